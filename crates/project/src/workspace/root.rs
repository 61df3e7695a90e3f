//! Where a workspace ends.
//!
//! From a real path, the root is the outermost folder that declares a workspace, or that has a
//! configuration which leads to the path. The search ends at the top of the checkout, unless a
//! workspace further out lists the checkout among its packages.

use tsbind_db::{Db, File, Kind, path};

use super::declared::Declared;
use super::key::Workspace;
use super::owner::Claimants;
use crate::extension::is_source;
use crate::project::config_in;
use crate::repository::is_repository;
use crate::spec::Roots;

impl Workspace {
    /// The real paths of the folders that hold its projects, sorted. None lies inside another.
    pub fn roots(self, db: &dyn Db) -> &[String] {
        roots(db, self)
    }

    /// The path under which it knows a file or a folder: the real one, if that lies in the workspace.
    /// A configuration keeps its name, since its paths start where the link to it lies.
    pub fn own_path(self, db: &dyn Db, path: &str) -> String {
        let path = &*tsbind_db::spelling(db, path);
        if self.spec(db).only.is_some() {
            return path.to_owned();
        }
        let real = match path.ends_with(".json") {
            true => {
                path::join(&tsbind_db::real_path(db, path::folder(path)), path::file_name(path))
            }
            false => tsbind_db::real_path(db, path),
        };
        let is_inside = self.roots(db).iter().any(|root| path::strip_folder(&real, root).is_some());
        if is_inside && is_source(&real) == is_source(path) { real } else { path.to_owned() }
    }
}

#[salsa::tracked(returns(deref))]
fn roots(db: &dyn Db, workspace: Workspace) -> Vec<String> {
    if let Some(project) = workspace.only(db) {
        return vec![project.folder(db).to_owned()];
    }
    let starts = workspace
        .spec(db)
        .paths
        .iter()
        .map(|it| tsbind_db::real_path(db, &tsbind_db::spelling(db, it)));
    let mut found: Vec<_> = starts.filter_map(|it| root_around(db, workspace, &it)).collect();
    found.sort();
    found.dedup();
    let is_nested =
        |it: &&String| path::ancestors(it).skip(1).any(|up| found.iter().any(|it| it == up));
    found.iter().filter(|it| !is_nested(it)).cloned().collect()
}

/// A source file that has nothing around it has no root: the files beside it are strangers.
fn root_around(db: &dyn Db, workspace: Workspace, start: &str) -> Option<String> {
    let is_folder = tsbind_db::kind(db, start) == Some(Kind::Folder);
    let first = if is_folder { start } else { path::folder(start) };
    let claimants = |file| Claimants::of(db, workspace.project(db, Roots::Linked), file);
    let owning = (!is_folder).then(|| claimants(File::at(db, start)).naming).flatten();
    let mut root = (is_folder || start.ends_with(".json")).then_some(first);
    let (mut has_config, mut has_left_checkout) = (false, false);
    for folder in path::ancestors(first) {
        let declared = Declared::at(db, folder);
        let is_root = if has_left_checkout {
            declared.is_some_and(|it| it.lists(first))
        } else {
            let entry = config_in(db, folder).map(|config| workspace.configured(db, &config));
            let is_nearest = entry.is_some() && !std::mem::replace(&mut has_config, true);
            let references_start = entry.is_some_and(|entry| {
                let referenced = entry.with_references(db).into_iter().map(|it| it.folder(db));
                referenced
                    .filter(|&it| it != folder)
                    .any(|it| path::strip_folder(first, it).is_some())
            });
            declared.is_some()
                || is_nearest
                || references_start
                || owning.is_some_and(|it| Some(it.1) == entry)
        };
        root = if is_root { Some(folder) } else { root };
        has_left_checkout |= is_repository(db, folder);
    }
    root.map(str::to_owned)
}
