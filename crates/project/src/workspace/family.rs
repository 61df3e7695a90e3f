//! What a configuration is to those around it.
//!
//! A *variant* is a configuration that is not named `tsconfig.json` or `jsconfig.json`. It counts
//! as a project only if it picks its files, since otherwise it is just a set of options.
//!
//! A *base* is a configuration that takes every file below it, while others there extend it and pick
//! their own. Those are its *heirs*. Angular's `tsconfig.json` is one: its options were never meant
//! for the files that it takes.

use rustc_hash::FxHashSet;
use tsbind_db::{Db, File, path};

use crate::config::{config, root_files};
use crate::problem::Severity;
use crate::project::Project;

pub(crate) fn is_variant(name: &str) -> bool {
    name.ends_with(".json") && name.contains("tsconfig") && name != "tsconfig.json"
}

/// The path of a project's configuration, or else its folder.
pub(crate) fn config_path(db: &dyn Db, project: Project) -> &str {
    project.config_file(db).map_or(project.folder(db), |file| file.path(db))
}

/// Whether a project's configuration cannot be read, so that its files are unknown.
pub(crate) fn is_broken(db: &dyn Db, project: Project) -> bool {
    config(db, project).problems.iter().any(|problem| problem.severity == Severity::Fatal)
}

/// Whether a configuration that was found, and not named, has anything to check or to report. One
/// that only shares its options has not.
pub(crate) fn is_project(db: &dyn Db, project: Project) -> bool {
    if is_variant(path::file_name(config_path(db, project))) {
        return config(db, project).picks_files && !project.root_files(db).is_empty();
    }
    !root_files(db, project).is_blank
        || is_broken(db, project)
        || !project.references(db).is_empty()
        || !config(db, project).missing_bases.is_empty()
        || !config(db, project).missing_references.is_empty()
}

/// Those of `others` that make `base` a base.
pub(crate) fn heirs(db: &dyn Db, base: Project, others: &[Project]) -> Vec<Project> {
    let Some(file) = base.config_file(db).filter(|_| !config(db, base).picks_files) else {
        return Vec::new();
    };
    let is_heir = |&other: &Project| {
        path::strip_folder(other.folder(db), base.folder(db)).is_some()
            && config(db, other).bases.contains(&file)
            && (config(db, other).picks_files || other.folder(db) != base.folder(db))
            && is_project(db, other)
    };
    others.iter().copied().filter(is_heir).collect()
}

/// The variants beside a configuration that are projects, the most specific first.
pub(super) fn variants_beside(db: &dyn Db, entry: Project) -> Vec<Project> {
    let folder = entry.folder(db);
    let names = tsbind_db::list(db, folder).children().iter().map(|child| &*child.name);
    let paths = names.filter(|name| is_variant(name)).map(|name| path::join(folder, name));
    most_specific_first(db, paths.map(|path| entry.configured_at(db, &path)))
}

pub(super) fn most_specific_first(
    db: &dyn Db,
    found: impl Iterator<Item = Project>,
) -> Vec<Project> {
    let mut projects: Vec<_> = found.filter(|&it| is_project(db, it)).collect();
    projects.sort_by_key(|project| project.root_files(db).len());
    projects
}

/// A project's root files as a set. Asking it loads no program.
#[salsa::tracked]
pub(crate) fn root_set(db: &dyn Db, project: Project) -> FxHashSet<File> {
    project.root_files(db).iter().copied().collect()
}
