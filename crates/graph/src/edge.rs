//! One place at which a file names others.

use smallvec::SmallVec;
use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_binder::ImportId;
use tsbind_db::{File, path};
use tsbind_tools::settings::Place;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edge {
    pub kind: EdgeKind,
    pub timing: Timing,
    /// The string's value, or a pattern with `*` for what is computed.
    pub specifier: SmolStr,
    /// The string, with its quotes. It lies in the file that the edge is from, except that a test's
    /// set-up file is named in a configuration.
    pub place: Place,
    /// There is none where no path is written, as for the module that JSX imports.
    pub spelling: Option<Spelling>,
    /// The binder's import, if it has one. Erasure knows why it is kept.
    pub import: Option<ImportId>,
    /// Files of the repository, and no installed ones.
    pub targets: SmallVec<[Target; 1]>,
    pub outcome: Outcome,
}

/// The facade's type of the same name explains each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum EdgeKind {
    /// An import statement, `import a = require("a")`, or the module that JSX imports.
    Import,
    Export,
    /// `import defer`.
    Deferred,
    Require,
    /// `import()`.
    Dynamic,
    /// `import()` as a type, `@import`, an augmentation or a `/// <reference>`.
    Type,
    /// `import.meta.glob`. An eager one has [`Timing::Load`].
    Glob,
    /// `require.context` and `import.meta.webpackContext`.
    Context,
    /// `import()` or `require()` of a template with a fixed folder.
    Template,
    /// An import that takes a file's content or address and does not run it, as with `?raw`.
    Asset,
    /// `new Worker(new URL(…))` and `?worker`.
    Worker,
    Url,
    /// `require.resolve` and `import.meta.resolve`.
    Resolve,
    /// A path that is joined to `__dirname` or its kin.
    Path,
    /// Angular's `templateUrl` and `styleUrls`, and the style sheets and images of HTML.
    Resource,
    /// A `<script>` of HTML or of Astro's markup.
    Script,
    /// `vi.mock` and its kin. It loads its target only if it needs the original.
    Mock,
    /// `vi.importActual` and its kin.
    Actual,
    Unmock,
    /// The file in `__mocks__` that takes a module's place.
    AutoMock,
    /// From a test to what its runner loads first.
    SetUp,
    /// A path in `package.json` or in a tool's configuration.
    Config,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Timing {
    /// While the file loads.
    Load,
    /// When a function is called, or after the file has loaded.
    Later,
    /// It is erased, or only names its target.
    Never,
}

/// How a path is written, for those who rewrite it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Spelling {
    /// The path alone, without quotes, a loader, a `?query` or a `<rootDir>/`. Of a template it is the
    /// fixed start, and of `join(folder, "a", "b")` it is `a/b`.
    pub text: SmolStr,
    pub range: TextRange,
    pub form: Form,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Form {
    /// It is resolved as an import is.
    Module,
    /// It is read from this folder. It may name a folder, and in a configuration lack its extension.
    Path { base: String },
    /// The same, and it is a pattern or the start of one.
    Glob { base: String },
    /// A pattern or a folder that starts with an alias.
    AliasedGlob,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Target {
    pub file: File,
    pub role: TargetRole,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum TargetRole {
    /// What is loaded under the project's own conditions. A glob has several.
    Runs,
    /// What is loaded in its place on another platform, under another condition or in tests.
    Twin,
    /// What TypeScript reads in its place.
    Types,
}

/// How far an edge could be followed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Outcome {
    /// To its targets.
    Files,
    /// To this package, installed or not, or to a module of the platform such as `node:fs`.
    Package(SmolStr),
    /// To this folder. It is empty for a pattern that matches nothing or leaves files out.
    Folder(String),
    /// It names a file of the repository, and that is not there.
    NotFound,
    /// Only running the code would tell what it names.
    Computed,
}

impl Edge {
    /// The files that are loaded under the project's own conditions, if the edge loads anything.
    pub fn runs(&self) -> impl Iterator<Item = File> {
        self.targets.iter().filter(|it| it.role == TargetRole::Runs).map(|it| it.file)
    }

    /// The same, with their twins.
    pub fn may_run(&self) -> impl Iterator<Item = File> {
        self.targets.iter().filter(|it| it.role != TargetRole::Types).map(|it| it.file)
    }

    pub fn package(&self) -> Option<&str> {
        if let Outcome::Package(name) = &self.outcome { Some(name) } else { None }
    }

    /// Whether it loads before the first statement of its file runs. Vite puts an eager glob's files
    /// before the imports, too.
    pub fn is_hoisted(&self) -> bool {
        self.timing == Timing::Load
            && matches!(self.kind, EdgeKind::Import | EdgeKind::Export | EdgeKind::Glob)
    }

    /// The path or the pattern that it spells, whether or not anything is there. An alias and a
    /// package spell none.
    pub fn named_path(&self, db: &dyn tsbind_db::Db) -> Option<String> {
        let Spelling { text, form, .. } = self.spelling.as_ref()?;
        match form {
            Form::Path { base } | Form::Glob { base } => Some(path::join(base, text)),
            Form::Module if tsbind_binder::specifier::is_relative(text) => {
                Some(path::join(path::folder(self.place.file.path(db)), text))
            }
            Form::Module | Form::AliasedGlob => None,
        }
    }

    /// One that leads nowhere yet.
    pub(crate) fn new(kind: EdgeKind, timing: Timing, specifier: &str, place: Place) -> Edge {
        let (specifier, targets, outcome) = (specifier.into(), SmallVec::new(), Outcome::Computed);
        Edge { kind, timing, specifier, place, spelling: None, import: None, targets, outcome }
    }

    pub(crate) fn add(&mut self, file: File, role: TargetRole) {
        if self.targets.iter().all(|it| it.file != file) {
            self.targets.push(Target { file, role });
        }
    }

    /// The same edge, to all of `files`.
    pub(crate) fn to(mut self, files: impl IntoIterator<Item = File>) -> Edge {
        self.targets =
            files.into_iter().map(|file| Target { file, role: TargetRole::Runs }).collect();
        self.outcome =
            if self.targets.is_empty() { Outcome::Folder(String::new()) } else { Outcome::Files };
        self
    }
}
