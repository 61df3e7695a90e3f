//! What a request asks for, as far as folders and configurations tell. No source file is read for it.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::Db;

use crate::project::Project;

/// How much of a project is asked for, from the least to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Want {
    /// Its files among the [paths](Plan::paths), if it has any.
    Paths,
    /// Those, and the faults of its configuration in any case.
    Faults,
    /// The source files that no other project takes. Without any, it is not loaded.
    Leftovers,
    Whole,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Plan {
    /// Each after those that it references.
    pub(crate) projects: Vec<Project>,
    wants: FxHashMap<Project, Want>,
    /// The files and folders that are asked for, whichever project has them.
    pub(crate) paths: FxHashSet<String>,
    /// The files that get default options unless a project has them.
    pub(crate) strays: Vec<String>,
    /// The folders whose whole content is asked for.
    pub(crate) folders: Vec<String>,
}

impl Plan {
    pub(crate) fn want(&self, project: Project) -> Option<Want> {
        self.wants.get(&project).copied()
    }

    pub(super) fn add(&mut self, project: Project, want: Want) {
        let known = self.wants.entry(project).or_insert_with(|| {
            self.projects.push(project);
            want
        });
        *known = want.max(*known);
    }

    /// Asks for all of a project and of those that it references.
    pub(super) fn add_whole(&mut self, db: &dyn Db, project: Project) {
        if self.want(project) != Some(Want::Whole) {
            project.with_references(db).into_iter().for_each(|it| self.add(it, Want::Whole));
        }
    }
}
