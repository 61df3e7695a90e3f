//! Projects that are linked into one program, which has each of their files once.
//!
//! The *whole* is the project that stands for that program. Its *members* are the configured projects
//! in it, and one with default options for each package that has files outside those. Each file
//! belongs to one member, which gives it its options and its globals.

use std::sync::Arc;

use tsbind_db::Db;

use super::key::Workspace;
use crate::project::Project;
use crate::spec::{Link, Request, Roots, Spec};

impl Workspace {
    /// The project whose program has every source file of the workspace, and all that they import.
    pub fn linked(self, db: &dyn Db) -> Project {
        self.link(db, None)
    }

    pub(super) fn link(self, db: &dyn Db, request: Option<Request>) -> Project {
        let link = Link { workspace: self.spec(db).clone(), request };
        let plain = self.project(db, Roots::Linked);
        Project::new(db, Spec { link: Some(Arc::new(link)), ..plain.spec(db).clone() })
    }
}

impl Project {
    /// Whether it is a linked workspace or a member of one, and not a program as tsc sees it.
    pub fn is_linked(self, db: &dyn Db) -> bool {
        self.spec(db).link.is_some()
    }

    /// The project that stands for all of its [program](Self::program). Only a member of a linked
    /// workspace is not that itself.
    pub fn whole(self, db: &dyn Db) -> Project {
        if self.is_linked(db) { whole(db, self) } else { self }
    }

    /// Whether it is one of the projects of a linked workspace.
    pub fn is_member(self, db: &dyn Db) -> bool {
        self.is_linked(db) && self.spec(db).roots != Roots::Linked
    }

    /// The same project as tsc sees it.
    pub(crate) fn unlinked(self, db: &dyn Db) -> Project {
        Project::new(db, Spec { link: None, ..self.spec(db).clone() })
    }

    /// The workspace in which it is linked.
    pub fn workspace(self, db: &dyn Db) -> Option<Workspace> {
        Some(Workspace::new(db, self.spec(db).link.as_ref()?.workspace.clone()))
    }

    /// The project with other roots that is opened as this one is.
    pub(crate) fn with_roots(self, db: &dyn Db, roots: Roots) -> Project {
        Project::new(db, Spec { roots, ..self.spec(db).clone() })
    }

    pub(crate) fn configured_at(self, db: &dyn Db, config: &str) -> Project {
        self.with_roots(db, Roots::Config(config.to_owned()))
    }
}

#[salsa::tracked(returns(copy))]
fn whole(db: &dyn Db, project: Project) -> Project {
    project.with_roots(db, Roots::Linked)
}
