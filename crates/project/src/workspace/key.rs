//! A workspace is how it was opened, and nothing more, as a project is.

use tsbind_db::Db;

use crate::project::{Project, Roots, Spec};

/// The programs around some paths. They share one database, and so every file that they bind alike.
// SAFETY: as for `Project`. No slot is ever reused, and no handle leaves its database.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct Workspace {
    /// How it was opened.
    pub spec: WorkspaceSpec,
}

/// How a workspace is opened. All paths are normal; see [`tsbind_db::path`].
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct WorkspaceSpec {
    /// Files or folders anywhere inside it.
    pub paths: Vec<String>,
    /// The [`Spec::lib_dir`] of each project.
    pub lib_dir: Option<String>,
    /// The [`Spec::overrides`] of each project.
    pub overrides: Option<String>,
    /// The one project that it consists of, with those that that references. `paths` is then unused.
    pub only: Option<Spec>,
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
