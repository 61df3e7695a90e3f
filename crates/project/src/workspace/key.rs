//! A workspace is how it was opened, and nothing more, as a project is.

use tsbind_db::Db;

use crate::project::Project;
use crate::spec::{Roots, Spec, WorkspaceSpec};

/// The programs around some paths. They share one database, and so every file that they bind alike.
// SAFETY: as for `Project`. No slot is ever reused, and no handle leaves its database.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct Workspace {
    /// How it was opened.
    pub spec: WorkspaceSpec,
}

impl Workspace {
    /// The workspace that has `project`, those that it references, and nothing else.
    pub fn of_project(db: &dyn Db, project: Project) -> Workspace {
        let only = project.spec(db).clone();
        let (lib_dir, overrides) = (only.lib_dir.clone(), only.overrides.clone());
        Workspace::new(
            db,
            WorkspaceSpec { paths: Vec::new(), lib_dir, overrides, only: Some(only) },
        )
    }

    /// The project that it was [made of](Self::of_project), if it was.
    pub fn only(self, db: &dyn Db) -> Option<Project> {
        self.spec(db).only.clone().map(|spec| Project::new(db, spec))
    }

    pub(crate) fn project(self, db: &dyn Db, roots: Roots) -> Project {
        let WorkspaceSpec { lib_dir, overrides, .. } = self.spec(db);
        let (lib_dir, overrides) = (lib_dir.clone(), overrides.clone());
        Project::new(db, Spec { roots, lib_dir, overrides, link: None })
    }

    pub(crate) fn configured(self, db: &dyn Db, config: &str) -> Project {
        self.project(db, Roots::Config(config.to_owned()))
    }
}
