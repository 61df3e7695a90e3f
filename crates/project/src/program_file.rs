//! A file as one program has it. Two programs may give one file different options and imports.

use tsbind_binder::query::{Unit, bind_file, skeleton};
use tsbind_binder::{BoundFile, Extent, Framework, JsxOptions, ModuleTrigger, Skeleton};
use tsbind_db::{Db, File, Purpose, path};
use tsbind_syntax::{Dialect, Parse};

use crate::Jsx;
use crate::extension::{Extension, is_declaration};
use crate::format::{Mode, Modes, format_of};
use crate::options::{CompilerOptions, ModuleDetection, ScriptTarget};
use crate::outputs::Outputs;
use crate::problem::Problem;
use crate::project::Project;
use crate::start::lacks_types;

/// The key of every query about one file of a program.
// SAFETY: as for `Project`. No slot is ever reused, and no handle leaves its database.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct ProgramFile {
    /// The project whose globals it sees and that checks it: its owner in a linked workspace, and
    /// else the one whose program it is in.
    #[returns(copy)]
    pub home: Project,
    /// Its path and text.
    #[returns(copy)]
    pub file: File,
}

impl ProgramFile {
    /// The project that stands for all of its program, which may be a linked workspace.
    pub fn project(self, db: &dyn Db) -> Project {
        self.home(db).whole(db)
    }

    /// A normal path, or for a lib of the built-in table, a bare name such as `lib.es5.d.ts`.
    pub fn path(self, db: &dyn Db) -> &str {
        self.file(db).path(db)
    }

    /// The options that it is bound and resolved under: those of a referenced project, if it
    /// belongs to one.
    pub fn options(self, db: &dyn Db) -> &CompilerOptions {
        self.owner(db).options(db)
    }

    /// The project whose [options](Self::options) those are.
    pub fn owner(self, db: &dyn Db) -> Project {
        placement(db, self).owner
    }

    /// Whether it is an ES module or CommonJS, unless the `module` option decides that.
    pub fn format(self, db: &dyn Db) -> Option<Mode> {
        placement(db, self).modes.format
    }

    /// The key under which it is bound.
    pub fn unit(self, db: &dyn Db) -> Unit {
        placement(db, self).unit
    }

    /// Its tree. A query that reads this runs again on every edit to it.
    pub fn parsed(self, db: &dyn Db) -> Parse<'_> {
        tsbind_binder::parsed(db, self.unit(db))
    }

    /// Its symbols, scopes and references. A query that reads this runs again on every edit to it.
    pub fn bound(self, db: &dyn Db) -> &BoundFile {
        bind_file(db, self.unit(db))
    }

    /// Its directives and imports. For a declaration file whose errors are not
    /// shown, this costs a fraction of [`bound`](Self::bound).
    pub fn skeleton(self, db: &dyn Db) -> Skeleton<'_> {
        skeleton(db, self.unit(db))
    }
}

/// What follows from where a file lies, whatever its text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Placement {
    /// The project whose options apply.
    pub(crate) owner: Project,
    pub(crate) modes: Modes,
    pub(crate) unit: Unit,
    /// The fault of the `package.json` that should have given the format.
    pub(crate) problem: Option<Box<Problem>>,
}

#[salsa::tracked]
pub(crate) fn placement(db: &dyn Db, file: ProgramFile) -> Placement {
    let (project, file) = (file.home(db), file.file(db));
    let referenced = (!project.is_linked(db)).then(|| Outputs::of(db, project).owner(db, file));
    let owner = referenced.flatten().unwrap_or(project);
    let (options, path) = (owner.options(db), file.path(db));
    let (format, package) = format_of(db, options, path);
    let is_checked = will_be_checked(options, path, owner == project);
    let (dialect, purpose) = (Dialect::from_path(path), db.database().purpose);
    let skeleton = match project.lib_dir(db) {
        _ if project.is_lone(db) => Extent::Whole,
        _ if is_checked || !dialect.is_declaration() => {
            let is_enough =
                purpose == Purpose::OneCheck && may_be_checked_by_digest(db, owner, path, dialect);
            if is_enough { Extent::Digest } else { Extent::Whole }
        }
        // Not even the syntax errors of a lib or of such a package are shown.
        Some(folder) if folder == path::folder(path) && has_lib_name(path) => Extent::Outside,
        _ if path::in_node_modules(path) && !path::in_node_modules(project.folder(db)) => {
            Extent::Specifiers
        }
        _ => Extent::Whole,
    };
    let check_grammar = is_checked && matches!(purpose, Purpose::General | Purpose::OneCheck);
    let binder_options =
        tsbind_binder::Options { check_grammar, skeleton, ..binder_options(options, path, format) };
    Placement {
        owner,
        modes: Modes::new(options, format),
        unit: Unit::new(db, file, binder_options),
        problem: package.and_then(|package| package.problem.clone()).map(Box::new),
    }
}

/// Whether the errors of a file will be shown, as far as its path tells. This only saves time: where
/// it wrongly says no, the file is parsed again to check it.
fn will_be_checked(options: &CompilerOptions, path: &str, is_own: bool) -> bool {
    !options.no_check
        && (!is_declaration(path) || is_own && !options.skip_lib_check && !has_lib_name(path))
}

/// This too only saves time: a file whose checks prove to need more is bound again.
fn may_be_checked_by_digest(db: &dyn Db, owner: Project, path: &str, dialect: Dialect) -> bool {
    let options = owner.options(db);
    let reads_every_name = options.no_unused_locals || options.no_unused_parameters;
    match dialect {
        Dialect::Dts => true,
        // Without its types, most files of a project would have an unknown name.
        Dialect::Ts | Dialect::Tsx => {
            !reads_every_name && Framework::from_path(path).is_none() && !lacks_types(db, owner)
        }
        _ => false,
    }
}

fn has_lib_name(path: &str) -> bool {
    path::file_name(path).starts_with("lib.")
}

pub(crate) fn binder_options(
    options: &CompilerOptions,
    path: &str,
    format: Option<Mode>,
) -> tsbind_binder::Options {
    let is_module_by_format = format == Some(Mode::Import)
        || matches!(Extension::of(path), Some(Extension::Cts | Extension::Cjs));
    let all = tsbind_binder::Options {
        always_strict: options.always_strict,
        module_detection: match options.module_detection {
            ModuleDetection::Force => ModuleTrigger::Forced,
            ModuleDetection::Auto if is_module_by_format => ModuleTrigger::Forced,
            ModuleDetection::Auto if options.has_automatic_jsx() => ModuleTrigger::Jsx,
            _ => ModuleTrigger::SyntaxOnly,
        },
        target_year: match options.target {
            ScriptTarget::Es5 => 2009,
            ScriptTarget::Es(year) => year,
            ScriptTarget::EsNext => u16::MAX,
        },
        standard_class_fields: options.use_define_for_class_fields
            && options.target >= ScriptTarget::Es(2022),
        legacy_decorators: options.experimental_decorators,
        isolated_modules: options.isolated_modules,
        preserve_const_enums: options.preserve_const_enums,
        report_unreachable_code: options.allow_unreachable_code == Some(false),
        report_unused_labels: options.allow_unused_labels == Some(false),
        check_grammar: false,
        skeleton: Extent::Whole,
        component: Framework::from_path(path),
        jsx: JsxOptions {
            is_automatic: options.has_automatic_jsx() || options.jsx_import_source.is_some(),
            needs_factory: options.jsx == Some(Jsx::React),
            factory: options.jsx_factory.as_deref().map(Into::into),
            fragment_factory: options.jsx_fragment_factory.as_deref().map(Into::into),
        },
    };
    if !is_declaration(path) {
        return all;
    }
    // The other options are about code that runs. Leaving them out lets projects
    // share their libs and packages.
    tsbind_binder::Options { always_strict: all.always_strict, ..Default::default() }
}
