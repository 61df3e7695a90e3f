//! Every program of a workspace. Between them they hold each source file below its roots, so a
//! search through them misses no use: the files that no configuration has form one more program for
//! each package.

use std::collections::BTreeMap;

use tsbind_db::{Db, File, path};

use super::family::is_broken;
use super::key::Workspace;
use super::owner::{owner, owns};
use super::root::listed_packages;
use super::selection::Request;
use super::survey::survey;
use crate::package_json::PackageJson;
use crate::program_file::ProgramFile;
use crate::project::{Project, Roots};

impl Workspace {
    /// Its projects. The first call loads all their programs.
    pub fn projects(self, db: &dyn Db) -> &[Project] {
        projects(db, self)
    }

    /// A file in the configured project that owns it. This loads no more programs than it must.
    pub fn configured_file(self, db: &dyn Db, path: &str) -> Option<ProgramFile> {
        let in_owner =
            |path: &str| owner(db, self, path)?.project.program(db).get(File::at(db, path));
        let path = self.own_path(db, path);
        let real = tsbind_db::real_path(db, &path);
        // A link in `node_modules` leads to a package of the workspace, and no owner is above it.
        if path::in_node_modules(&path) {
            return Some(real).filter(|it| !path::in_node_modules(it)).and_then(|it| in_owner(&it));
        }
        in_owner(&path).or_else(|| in_owner(Some(&real).filter(|&it| *it != path)?))
    }

    /// A file in the program that owns it, or else in the first that holds it, or else alone.
    pub fn file(self, db: &dyn Db, path: &str) -> Option<ProgramFile> {
        let is_open = self.spec(db).only.is_none();
        is_open.then(|| self.configured_file(db, path)).flatten().or_else(|| {
            let (path, projects) = (self.own_path(db, path), self.projects(db));
            let file = File::at(db, &path);
            let owning = projects.iter().copied().find(|&it| owns(db, it, file));
            let holding = owning.into_iter().chain(projects.iter().copied());
            let alone =
                std::iter::once_with(|| self.unconfigured(db, vec![path]).filter(|_| is_open))
                    .flatten();
            holding.chain(alone).find_map(|project| project.program(db).get(file))
        })
    }

    /// The request that stands for all of it.
    pub fn everything(self, db: &dyn Db) -> Request {
        if let Some(project) = self.only(db) {
            let paths = match &project.spec(db).roots {
                Roots::Config(path) | Roots::Folder(path) => vec![path.clone()],
                Roots::Files { files, .. } => files.clone(),
                Roots::Lone(_) => Vec::new(),
            };
            return Request { paths, ..Request::default() };
        }
        let mut paths = self.roots(db).to_vec();
        for root in self.roots(db) {
            let ignored = &survey(db, root).ignored;
            let is_missed = |package: &String| {
                path::strip_folder(package, root).is_none()
                    || ignored.iter().any(|it| path::strip_folder(package, it).is_some())
            };
            paths.extend(listed_packages(db, root).into_iter().filter(is_missed));
        }
        Request { paths, project: None, is_recursive: true }
    }
}

#[salsa::tracked(returns(deref))]
fn projects(db: &dyn Db, workspace: Workspace) -> Vec<Project> {
    if let Some(project) = workspace.only(db) {
        return project.with_references(db);
    }
    let selection = workspace.select(db, &workspace.everything(db));
    let parts = selection.parts().iter().filter(|it| !it.is_empty() && !is_broken(db, it.project));
    let mut projects: Vec<_> = parts.map(|part| part.project).collect();

    let taken = selection.files(db);
    let mut by_package = BTreeMap::<_, Vec<_>>::new();
    for source in selection.folders.iter().flat_map(|folder| &survey(db, folder).sources) {
        let file = File::at(db, source);
        if !taken.contains(&file)
            && !source.ends_with(".min.js")
            && !tsbind_db::is_file(db, &format!("{source}.map"))
            && workspace.provenance(db, file).is_none()
        {
            let package = PackageJson::scope(db, path::folder(source));
            by_package.entry(package.map(|it| &it.folder)).or_default().push(source.clone());
        }
    }
    projects.extend(by_package.into_values().filter_map(|files| workspace.unconfigured(db, files)));
    projects
}
