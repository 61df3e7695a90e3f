//! From what a file writes to an edge with its targets: a module, a path or a pattern.

use std::borrow::Cow;

use smol_str::SmolStr;
use tsbind_binder::specifier::{is_path, is_relative};
use tsbind_db::{Db, File, Kind, path};
use tsbind_project::{
    ProgramFile, Usage, is_declaration, is_dependency, is_node_module, split_package_name,
};
use tsbind_tools::value::{Literal, trimmed};
use tsbind_tools::{Glob, governing, is_in_mocks};

use crate::edge::{Edge, EdgeKind, Form, Outcome, Spelling, TargetRole, Timing};
use crate::twins::{stand_ins, stand_ins_of};

/// The file whose edges are made. It need not be in its program, nor be a source.
#[derive(Clone, Copy)]
pub(crate) struct Site<'db> {
    pub(crate) db: &'db dyn Db,
    pub(crate) file: ProgramFile,
    pub(crate) folder: &'db str,
}

impl<'db> Site<'db> {
    pub(crate) fn new(db: &'db dyn Db, file: ProgramFile) -> Site<'db> {
        Site { db, file, folder: path::folder(file.path(db)) }
    }

    /// An edge whose string is resolved as an import is.
    pub(crate) fn module(
        self,
        kind: EdgeKind,
        timing: Timing,
        literal: &Literal,
        usage: Usage,
    ) -> Edge {
        let typed = |specifier: &str| self.file.resolve(self.db, specifier, usage);
        self.module_with(
            Edge::new(kind, timing, &literal.text, literal.place),
            literal,
            usage,
            typed,
        )
    }

    /// The same, where `typed` gives the file that TypeScript finds.
    pub(crate) fn module_with(
        self,
        mut edge: Edge,
        literal: &Literal,
        usage: Usage,
        typed: impl FnOnce(&str) -> Option<File>,
    ) -> Edge {
        let db = self.db;
        let (loaders, request) =
            literal.text.split_at(literal.text.rfind('!').map_or(0, |it| it + 1));
        let (specifier, query) = request.split_at(request.find('?').unwrap_or(request.len()));
        let range = trimmed(literal.range, loaders.len(), query.len());
        edge.spelling = Some(Spelling { text: specifier.into(), range, form: Form::Module });
        if edge.kind != EdgeKind::Mock && edge.timing != Timing::Never {
            edge.kind = kind_by_query(query)
                .or((!loaders.is_empty()).then_some(EdgeKind::Asset))
                .unwrap_or(edge.kind);
        }

        if edge.kind == EdgeKind::Worker {
            edge.timing = Timing::Later;
        }

        let typed = typed(specifier);
        let is_code = |it: &File| !is_declaration(it.path(db));
        let running = match typed {
            // Nearly every import is one of these two, and needs no second search.
            Some(file) if is_relative(specifier) && is_code(&file) => vec![file],
            Some(file)
                if self.is_installed(file) && self.file.substitutions(db, specifier).is_empty() =>
            {
                Vec::new()
            }
            _ => self.at_run_time(specifier, usage),
        };
        let first = running.first().copied().or(typed);
        let is_package = first
            .map_or_else(|| self.names_package(specifier), |it| self.is_installed(it))
            || typed.is_none() && first.is_some_and(|it| self.is_stand_in(it, specifier));
        for file in
            running.iter().copied().chain(typed.filter(|it| running.is_empty() && is_code(it)))
        {
            let runs = !is_package && Some(file) == first;
            if !self.is_installed(file) {
                edge.add(file, if runs { TargetRole::Runs } else { TargetRole::Twin });
            }
        }
        if let Some(file) = typed.filter(|&it| !self.is_installed(it)) {
            edge.add(file, TargetRole::Types);
        }
        let twins = match first.filter(|_| !is_package) {
            Some(file) => Cow::Borrowed(stand_ins_of(db, file)),
            None if is_relative(specifier) => {
                stand_ins(db, &path::join(self.folder, specifier)).into()
            }
            None => Cow::default(),
        };
        twins.iter().for_each(|&file| edge.add(file, TargetRole::Twin));
        edge.outcome = match is_package {
            true => Outcome::Package(self.package_name(specifier, first)),
            false if edge.targets.is_empty() => Outcome::NotFound,
            false => Outcome::Files,
        };
        edge
    }

    /// A bundler reads a slash at the start from its root, also where it has no configuration.
    fn at_run_time(self, specifier: &str, usage: Usage) -> Vec<File> {
        let found = self.file.resolve_at_run_time(self.db, specifier, usage);
        match specifier.strip_prefix('/').filter(|_| found.is_empty()) {
            Some(way) => {
                self.file.resolve_at_run_time(self.db, &path::join(self.root(), way), usage)
            }
            None => found,
        }
    }

    /// An edge whose string is a path from `base`.
    pub(crate) fn path(
        self,
        kind: EdgeKind,
        timing: Timing,
        literal: &Literal,
        base: &str,
    ) -> Edge {
        let (mut edge, named) = (
            Edge::new(kind, timing, &literal.text, literal.place),
            path::join(base, &literal.text),
        );
        let form = Form::Path { base: base.to_owned() };
        edge.spelling = Some(Spelling { text: literal.text.clone(), range: literal.range, form });
        match tsbind_db::kind(self.db, &named) {
            Some(Kind::File) => edge.to([File::at(self.db, &named)]),
            Some(Kind::Folder) => Edge { outcome: Outcome::Folder(named), ..edge },
            // `a.js` may be built from `a.ts`, and a tool may add an extension.
            None => match self.file.resolve_at_run_time(self.db, &named, Usage::Require).first() {
                Some(&file) => edge.to([file]),
                None => Edge { outcome: Outcome::NotFound, ..edge },
            },
        }
    }

    /// How a pattern is spelt, and the globs that it stands for. There are none if it starts with a
    /// package's name, or with an alias that is not known.
    pub(crate) fn globs(
        self,
        literal: &Literal,
        pattern: &str,
        base: &str,
    ) -> (Spelling, Vec<Glob>) {
        let spelling = |form| Spelling { text: literal.text.clone(), range: literal.range, form };
        if is_relative(pattern) {
            return (
                spelling(Form::Glob { base: base.to_owned() }),
                vec![Glob::new(base, pattern)],
            );
        }
        if let Some(rest) =
            pattern.strip_prefix('/').or(Some(pattern).filter(|it| it.starts_with("**")))
        {
            let root = self.root();
            let range = trimmed(literal.range, pattern.len() - rest.len(), 0);
            let (text, form) =
                (literal.text.trim_start_matches('/').into(), Form::Glob { base: root.to_owned() });
            return (Spelling { text, range, form }, vec![Glob::new(root, rest)]);
        }
        let mut paths = self.file.substitutions(self.db, pattern).to_vec();
        let base_url = self.file.options(self.db).base_url.as_ref().filter(|_| paths.is_empty());
        let first = pattern.split('/').next().unwrap_or_default();
        let base_url =
            base_url.filter(|it| tsbind_db::kind(self.db, &path::join(it, first)).is_some());
        paths.extend(base_url.map(|it| path::join(it, pattern)));
        (spelling(Form::AliasedGlob), paths.iter().map(|it| Glob::new(self.root(), it)).collect())
    }

    /// The folder that a `/` at the start of a path means: Vite's root, or else the package's folder.
    pub(crate) fn root(self) -> &'db str {
        let holds_file = |it: &&String| path::strip_folder(self.folder, it).is_some();
        let mut homes = governing(self.db, self.folder);
        let is_package =
            |folder: &str| tsbind_db::is_file(self.db, &path::join(folder, "package.json"));
        let root = homes.find_map(|it| {
            it.roots.iter().find(holds_file).or(Some(&it.folder).filter(|it| is_package(it)))
        });
        root.map_or_else(|| self.file.owner(self.db).folder(self.db), String::as_str)
    }

    pub(crate) fn is_installed(self, file: File) -> bool {
        let path = file.path(self.db);
        // A project may itself lie in a `node_modules`.
        path::in_node_modules(path)
            && path::strip_folder(path, self.file.owner(self.db).folder(self.db))
                .is_none_or(|it| path::in_node_modules(&format!("/{it}")))
    }

    /// Whether a specifier that leads to no file means something outside the repository.
    pub(crate) fn names_package(self, specifier: &str) -> bool {
        let is_alias = || {
            // A pattern that takes any name, such as `"*": ["types/*"]`, says nothing of this one.
            let (name, _) = split_package_name(specifier);
            let count = |it: &str| self.file.substitutions(self.db, it).len();
            ["@/", "~/", "#"].iter().any(|it| specifier.starts_with(it))
                || count(specifier) > count(&specifier.replacen(name, "-", 1))
        };
        !is_path(specifier) && (self.is_dependency(specifier) || !is_alias())
    }

    pub(crate) fn is_dependency(self, specifier: &str) -> bool {
        is_dependency(self.db, self.folder, specifier)
    }

    /// Whether an alias leads to `file` in the place of a package, which may not be installed.
    fn is_stand_in(self, file: File, specifier: &str) -> bool {
        let (path, (name, _)) = (file.path(self.db), split_package_name(specifier));
        let is_own = || {
            governing(self.db, path::folder(path))
                .any(|it| it.package_name.as_deref() == Some(name))
        };
        !is_path(specifier)
            && (is_in_mocks(path) && !is_in_mocks(specifier)
                || self.is_dependency(specifier) && !is_own())
    }

    fn package_name(self, specifier: &str, file: Option<File>) -> SmolStr {
        let installed = file
            .filter(|_| is_path(specifier))
            .and_then(|it| path::after_node_modules(it.path(self.db)));
        match split_package_name(installed.unwrap_or(specifier)).0 {
            name if is_node_module(specifier) && !name.starts_with("node:") => {
                format!("node:{name}").into()
            }
            _ if specifier.contains("://") => specifier.into(),
            name => name.into(),
        }
    }
}

/// What Vite's queries make of an import. See <https://vite.dev/guide/assets>.
pub(crate) fn kind_by_query(query: &str) -> Option<EdgeKind> {
    let has = |words: &[&str]| query.split(['?', '&']).any(|it| words.contains(&it));
    match has(&["worker", "sharedworker"]) {
        true => Some(EdgeKind::Worker),
        false => has(&["raw", "url", "inline"]).then_some(EdgeKind::Asset),
    }
}
