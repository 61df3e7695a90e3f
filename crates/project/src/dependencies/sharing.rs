//! One file's dependencies, worked out once for all the programs that would find the same.
//!
//! Under project references, most of a program is other people's files. A file of a referenced project takes
//! that project's answer. A file of an installed package takes the answer under its program's
//! [`PackageRules`], unless an option that those leave out could change it.

use smol_str::SmolStr;
use tsbind_binder::Extent;
use tsbind_binder::query::{Unit, requests};
use tsbind_binder::specifier::{is_path, is_relative};
use tsbind_db::{Db, Purpose, path};
use tsbind_rules::Rule;
use tsbind_syntax::ReferenceKind;

use super::collect::{Resolved, collect};
use super::edges::Dependencies;
use super::viewpoint::{PackageRules, Viewpoint, package_rules};
use crate::extension::is_declaration;
use crate::format::{Modes, format_of};
use crate::installed::split_package_name;
use crate::outputs::Outputs;
use crate::problem::Problem;
use crate::program_file::{Placement, ProgramFile, placement};
use crate::project::Project;

impl ProgramFile {
    /// Why it cannot be read, or what is wrong with its triple-slash references.
    pub fn problems(self, db: &dyn Db) -> Vec<Problem> {
        let file = self.file(db);
        if let Some(error) = file.error(db) {
            let problem =
                Problem::error(Rule::UnreadableFile, format!("cannot read this file: {error}"));
            return vec![problem.in_file(Some(file))];
        }
        let locate = |(index, problem): &(usize, Problem)| {
            let range = self.skeleton(db).directives.references.get(*index).map(|it| it.range);
            Problem { file: Some(file), range, ..problem.clone() }
        };
        dependencies(db, self).broken_references.iter().map(locate).collect()
    }
}

/// Those that loading a program follows.
pub(crate) fn dependencies(db: &dyn Db, file: ProgramFile) -> &Dependencies {
    match imports_on_demand(db, file) {
        true => queries::references(db, file),
        false => all_dependencies(db, file),
    }
}

/// Whether a file's imports are left out of its program, and resolved only when a name leads there.
pub(crate) fn imports_on_demand(db: &dyn Db, file: ProgramFile) -> bool {
    db.database().purpose == Purpose::RunTime
        && file.unit(db).options(db).skeleton == Extent::Specifiers
}

pub(crate) fn all_dependencies(db: &dyn Db, file: ProgramFile) -> &Dependencies {
    let (project, place) = (file.home(db), placement(db, file));
    let shared = match place.owner == project {
        true if path::in_node_modules(file.path(db)) => of_package(db, project, place.unit),
        true => None,
        false => {
            let at_home = ProgramFile::new(db, place.owner, file.file(db));
            Some(queries::dependencies(db, at_home)).filter(|it| it.is_portable)
        }
    };
    shared.unwrap_or_else(|| queries::dependencies(db, file))
}

fn of_package(db: &dyn Db, project: Project, unit: Unit) -> Option<&Dependencies> {
    let options = project.options(db);
    // A linked workspace is one program, which has nobody to share with.
    if project.is_lone(db)
        || project.is_linked(db)
        || options.preserve_symlinks
        || path::in_node_modules(project.folder(db))
    {
        return None;
    }
    let redirects_all = options.base_url.is_some() || options.type_roots.is_some();
    let is_redirected = |specifier: &SmolStr| {
        redirects_all
            || options
                .paths
                .as_ref()
                .is_some_and(|it| specifier.starts_with('#') || it.pattern_for(specifier).is_some())
    };
    if (redirects_all || options.paths.is_some())
        && named_specifiers(db, unit).iter().any(is_redirected)
    {
        return None;
    }
    let rules = package_rules(db, project);
    let shared = package_dependencies(db, unit, rules).as_deref()?;
    // `rootDirs` matters only where a path leads nowhere, and references only outside `node_modules`.
    let has_failed_path =
        || shared.requests.iter().any(|it| it.found.is_none() && is_path(&it.specifier));
    let differs = (!options.root_dirs.is_empty() && has_failed_path())
        || (!Outputs::of(db, project).is_empty() && reaches_workspace(db, unit, rules));
    (!differs).then_some(shared)
}

#[salsa::tracked(returns(deref))]
fn named_specifiers(db: &dyn Db, unit: Unit) -> Vec<SmolStr> {
    let specifiers = requests(db, unit).specifiers.into_iter().map(|it| it.text);
    specifiers.filter(|it| !is_relative(it)).map(SmolStr::new).collect()
}

/// There are none for a source, whose implicit imports depend on the project, nor for a file that
/// references types or libs, which are sought from the project's folder.
#[salsa::tracked]
fn package_dependencies(db: &dyn Db, unit: Unit, rules: PackageRules) -> Option<Box<Dependencies>> {
    if !is_declaration(unit.file(db).path(db))
        || requests(db, unit).references.iter().any(|it| it.kind != ReferenceKind::Path)
    {
        return None;
    }
    let viewpoint = Viewpoint::Packages(rules);
    let (format, package) = format_of(db, viewpoint.options(db), unit.file(db).path(db));
    let mut found =
        collect(db, viewpoint, unit, Modes::new(viewpoint.options(db), format), Resolved::All);
    found.problems.extend(package.and_then(|package| package.problem.clone()));
    Some(Box::new(found))
}

/// Whether a package's file asks for something outside `node_modules`, be it there or not.
#[salsa::tracked(returns(copy))]
fn reaches_workspace(db: &dyn Db, unit: Unit, rules: PackageRules) -> bool {
    let folder = path::folder(unit.file(db).path(db));
    let resolved = package_dependencies(db, unit, rules).iter().flat_map(|it| &it.requests);
    let paths = requests(db, unit).references.iter().map(|it| path::join(folder, &it.value));
    let places = resolved.filter_map(|request| match &request.found {
        Some(found) => Some(found.file.path(db).to_owned()),
        None if is_path(&request.specifier) => Some(path::join(folder, &request.specifier)),
        None => {
            let root = Viewpoint::Packages(rules)
                .installed(db)
                .folder_of(folder, split_package_name(&request.specifier).0)?;
            Some(tsbind_db::real_path(db, &root))
        }
    });
    places.chain(paths).any(|place| !path::in_node_modules(&place))
}

mod queries {
    use super::*;

    #[salsa::tracked]
    pub(super) fn dependencies(db: &dyn Db, file: ProgramFile) -> Dependencies {
        of_program(db, file, Resolved::All)
    }

    #[salsa::tracked]
    pub(super) fn references(db: &dyn Db, file: ProgramFile) -> Dependencies {
        of_program(db, file, Resolved::References)
    }

    fn of_program(db: &dyn Db, file: ProgramFile, resolved: Resolved) -> Dependencies {
        let project = file.home(db);
        if project.is_lone(db) {
            return Dependencies::default();
        }
        let &Placement { owner, modes, unit, ref problem } = placement(db, file);
        let mut found = collect(db, Viewpoint::Program { project, owner }, unit, modes, resolved);
        found.problems.extend(problem.as_deref().cloned());
        found
    }
}
