//! A file as one project sees it. Two projects may give one file different options and imports.

use tsbind_binder::BoundFile;
use tsbind_binder::query::{Unit, bind_file};
use tsbind_db::{Db, File};

use crate::dependencies::dependencies;
use crate::extension::is_declaration;
use crate::format::{Modes, format_of};
use crate::outputs::Outputs;
use crate::resolver::{Goal, Resolver};
use crate::{
    CompilerOptions, Imports, Mode, ModuleDetection, Problem, Project, Step, Target, Usage,
};

/// The key of every query about one file of a program.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct ProgramFile {
    /// The project whose program it is in.
    #[returns(copy)]
    pub project: Project,
    /// Its path and text.
    #[returns(copy)]
    pub file: File,
}

impl ProgramFile {
    /// A normal path, or for a lib of the built-in table, a bare name such as `lib.es5.d.ts`.
    pub fn path(self, db: &dyn Db) -> &str {
        self.file(db).path(db)
    }

    /// The options that it is bound and resolved under: those of a referenced project, if it
    /// belongs to one.
    pub fn options(self, db: &dyn Db) -> &CompilerOptions {
        placement(db, self).owner.options(db)
    }

    /// Whether it is an ES module or CommonJS, unless the `module` option decides that.
    pub fn format(self, db: &dyn Db) -> Option<Mode> {
        placement(db, self).modes.format
    }

    /// The key under which it is bound.
    pub fn unit(self, db: &dyn Db) -> Unit {
        placement(db, self).unit
    }

    /// Its symbols, scopes and references. A query that reads this runs again on every edit to it.
    pub fn bound(self, db: &dyn Db) -> &BoundFile {
        bind_file(db, self.unit(db))
    }

    /// Where each of its specifiers leads.
    pub fn imports(self, db: &dyn Db) -> &Imports {
        crate::imports::imports(db, self)
    }

    /// The steps by which a specifier in this file is resolved.
    pub fn trace(self, db: &dyn Db, specifier: &str, usage: Usage) -> Vec<Step> {
        let Placement { owner, modes, .. } = *placement(db, self);
        let folder = tsbind_db::path::folder(self.path(db));
        Resolver::new(db, self.project(db), owner).traced(|resolver| {
            resolver.resolve(Goal::Module, folder, specifier, modes.resolution(usage));
        })
    }

    /// Why it cannot be read, or what is wrong with its triple-slash references.
    pub fn problems(self, db: &dyn Db) -> Vec<Problem> {
        let file = self.file(db);
        if let Some(error) = file.source(db).error() {
            let problem = Problem::error(5012, format!("cannot read this file: {error}"));
            return vec![problem.in_file(Some(file))];
        }
        let locate = |(index, problem): &(usize, Problem)| {
            let range = self.bound(db).directives.references.get(*index).map(|it| it.range);
            Problem { file: Some(file), range, ..problem.clone() }
        };
        dependencies(db, self).broken_references.iter().map(locate).collect()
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
    let (project, file) = (file.project(db), file.file(db));
    let owner = Outputs::of(db, project).owner(db, file).unwrap_or(project);
    let (options, path) = (owner.options(db), file.path(db));
    let (format, package) = format_of(db, options, path);
    Placement {
        owner,
        modes: Modes::new(options, format),
        unit: Unit::new(db, file, binder_options(options, path, format)),
        problem: package.and_then(|package| package.problem.clone()).map(Box::new),
    }
}

fn binder_options(
    options: &CompilerOptions,
    path: &str,
    format: Option<Mode>,
) -> tsbind_binder::Options {
    use tsbind_binder::ModuleDetection as Detection;
    let is_module_by_format = format == Some(Mode::Import)
        || [".cts", ".cjs"].iter().any(|extension| path.ends_with(extension));
    let all = tsbind_binder::Options {
        always_strict: options.always_strict,
        module_detection: match options.module_detection {
            ModuleDetection::Force => Detection::Forced,
            ModuleDetection::Auto if is_module_by_format => Detection::Forced,
            ModuleDetection::Auto if options.has_automatic_jsx() => Detection::Jsx,
            _ => Detection::SyntaxOnly,
        },
        target_year: match options.target {
            Target::Es5 => 2009,
            Target::Es(year) => year,
            Target::EsNext => u16::MAX,
        },
        standard_class_fields: options.use_define_for_class_fields
            && options.target >= Target::Es(2022),
        legacy_decorators: options.experimental_decorators,
        isolated_modules: options.isolated_modules,
        preserve_const_enums: options.preserve_const_enums,
        report_unreachable_code: options.allow_unreachable_code == Some(false),
        report_unused_labels: options.allow_unused_labels == Some(false),
    };
    if !is_declaration(path) {
        return all;
    }
    // The rest is about code that runs. Without it, projects share their libs and packages.
    tsbind_binder::Options { always_strict: all.always_strict, ..Default::default() }
}
