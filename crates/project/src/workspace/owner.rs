//! Which projects may own a file, as far as their configurations tell.
//!
//! Each configuration above the file is asked in turn, the nearest first, together with the projects
//! that it references and the variants beside it. One that names or matches the file ends the search.
//! Those before it may import the file, which only [loading them](crate::program) shows.

use tsbind_db::{Db, File, path};

use super::family::{heirs, is_broken, is_project, root_set, variants_beside};
use crate::project::{Project, config_in};

#[derive(Default)]
pub(crate) struct Claimants {
    /// Those that would own the file if they imported it, the strongest claim first.
    pub(crate) importing: Vec<Project>,
    /// The project that names it, and the configuration above the file by which that was found.
    pub(crate) naming: Option<(Project, Project)>,
}

impl Claimants {
    /// They are opened as `like` is.
    pub(crate) fn of(db: &dyn Db, like: Project, file: File) -> Claimants {
        let (path, mut found) = (file.path(db), Claimants::default());
        let configs = path::ancestors(path::folder(path)).filter_map(|it| config_in(db, it));
        for entry in configs.map(|config| like.configured_at(db, &config)) {
            // What a broken configuration holds is unknown, so it is the thing to report.
            if is_broken(db, entry) {
                return Claimants { naming: Some((entry, entry)), ..found };
            }
            for group in candidates(db, entry) {
                if let Some(&project) = group.iter().find(|&&it| root_set(db, it).contains(&file)) {
                    return Claimants { naming: Some((project, entry)), ..found };
                }
                let is_around = |&it: &Project| path::strip_folder(path, it.folder(db)).is_some();
                let around = group.iter().copied().filter(is_around);
                found.importing.extend(around.filter(|&it| is_project(db, it)));
            }
        }
        found
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Project> {
        self.importing.iter().copied().chain(self.naming.map(|it| it.0))
    }
}

/// The projects that a configuration leads to, in groups by preference.
#[salsa::tracked]
fn candidates(db: &dyn Db, entry: Project) -> [Vec<Project>; 3] {
    let variants = variants_beside(db, entry);
    [heirs(db, entry, &variants), entry.with_references(db), variants]
}

/// Among the projects of one folder, those of a lower rank take their files first: the folder's own
/// configuration and what that references, then the variants, and then a base.
pub(crate) fn rank_in_folder(db: &dyn Db, project: Project) -> u8 {
    let entry = config_in(db, project.folder(db)).map(|it| project.configured_at(db, &it));
    let Some(entry) = entry else { return 1 };
    if entry != project {
        return u8::from(!entry.references(db).contains(&project));
    }
    let is_base = !crate::config::config(db, entry).picks_files
        && !heirs(db, entry, &variants_beside(db, entry)).is_empty();
    if is_base { 2 } else { 0 }
}
