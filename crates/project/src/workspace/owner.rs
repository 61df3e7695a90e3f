//! Which project a file belongs to. Other options than its own would raise false alarms.
//!
//! Each configuration above the file is asked in turn, the nearest first, together with the projects
//! that it references and the variants beside it. One that names or matches the file comes before
//! one that only imports it.

use tsbind_db::{Db, File, path};

use super::family::{heirs, is_broken, root_set, variants_beside};
use super::key::Workspace;
use crate::program::Origin;
use crate::project::{Project, config_in};

#[derive(Clone, Copy)]
pub(super) struct Owner {
    pub(super) project: Project,
    /// The configuration above the file by which the project was found.
    pub(super) entry: Project,
}

pub(super) fn owner(db: &dyn Db, workspace: Workspace, path: &str) -> Option<Owner> {
    let file = File::at(db, path);
    let configs = path::ancestors(path::folder(path)).filter_map(|folder| config_in(db, folder));
    configs.map(|config| workspace.configured(db, &config)).find_map(|entry| {
        // What a broken configuration holds is unknown, so it is the thing to report.
        if is_broken(db, entry) {
            return Some(Owner { project: entry, entry });
        }
        let project = candidates(db, workspace, entry).iter().find_map(|group| {
            let named = group.iter().find(|&&it| root_set(db, it).contains(&file));
            named.or_else(|| group.iter().find(|&&it| owns(db, it, file)))
        });
        Some(Owner { project: *project?, entry })
    })
}

/// Whether a file is the code of a project, and not a lib's, a package's or another project's.
pub(super) fn owns(db: &dyn Db, project: Project, file: File) -> bool {
    let program = project.program(db);
    program
        .get(file)
        .is_some_and(|it| matches!(program.origin(it), Origin::Root | Origin::Imported))
}

/// The projects that a configuration leads to, in groups by preference.
#[salsa::tracked]
fn candidates(db: &dyn Db, workspace: Workspace, entry: Project) -> [Vec<Project>; 3] {
    let variants = variants_beside(db, workspace, entry.folder(db));
    [heirs(db, entry, &variants), entry.with_references(db), variants]
}
