//! The program of a whole workspace. It holds each source file below the roots, so a search through it
//! misses no use.

use tsbind_db::{Db, File};

use super::key::Workspace;
use super::select::plan_of;
use crate::program::Origin;
use crate::program_file::ProgramFile;
use crate::project::Project;
use crate::repository::repository_files;
use crate::spec::Request;

impl Workspace {
    /// The projects that stand for its programs. There is one, unless it is the workspace of a
    /// project that references others.
    pub fn projects(self, db: &dyn Db) -> &[Project] {
        projects(db, self)
    }

    /// The file at `path`. One that is ignored or lies outside gets a program of its own.
    pub fn file(self, db: &dyn Db, path: &str) -> Option<ProgramFile> {
        let path = self.own_path(db, path);
        let file = File::at(db, &path);
        if self.spec(db).only.is_some() {
            let holding = || self.projects(db).iter().filter_map(|it| it.program(db).get(file));
            let is_own = |it: &ProgramFile| {
                matches!(it.home(db).program(db).origin(*it), Origin::Root | Origin::Imported)
            };
            return holding().find(is_own).or_else(|| holding().next());
        }
        self.linked(db).program(db).standing_for(file).or_else(|| {
            let alone = self.link(db, Some(Request { paths: vec![path], ..Request::default() }));
            crate::extension::is_source(file.path(db)).then(|| alone.program(db).get(file))?
        })
    }

    /// The projects that own its files.
    pub fn members(self, db: &dyn Db) -> Vec<Project> {
        self.projects(db).iter().flat_map(|it| it.program(db).members()).collect()
    }

    /// The paths of its [files of any kind](repository_files), sorted.
    pub fn tracked_files(self, db: &dyn Db) -> &[String] {
        tracked_files(db, self)
    }

    /// Whether a file is built from the workspace's own sources. Such a file is not one to edit.
    pub fn is_built(self, db: &dyn Db, file: File) -> bool {
        is_built(db, self, file)
    }

    /// A project that is opened as its own are.
    pub(crate) fn any_project(self, db: &dyn Db) -> Project {
        self.only(db).unwrap_or_else(|| self.linked(db))
    }
}

#[salsa::tracked(returns(deref))]
fn projects(db: &dyn Db, workspace: Workspace) -> Vec<Project> {
    let project = workspace.any_project(db);
    project.whole(db).with_references(db)
}

#[salsa::tracked(returns(copy))]
fn is_built(db: &dyn Db, workspace: Workspace, file: File) -> bool {
    workspace.any_project(db).source_of_output(db, file.path(db)).is_some()
}

#[salsa::tracked(returns(deref))]
fn tracked_files(db: &dyn Db, workspace: Workspace) -> Vec<String> {
    let whole = workspace.any_project(db).whole(db);
    if whole.is_lone(db) {
        return Vec::new();
    }
    let folders = match whole.is_linked(db) {
        true => plan_of(db, whole).folders.iter().map(String::as_str).collect(),
        false => Vec::from_iter(workspace.projects(db).iter().map(|it| it.folder(db))),
    };
    let mut files: Vec<_> = folders.into_iter().flat_map(|it| repository_files(db, it)).collect();
    files.sort_unstable();
    files.dedup();
    files.into_iter().cloned().collect()
}
