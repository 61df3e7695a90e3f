//! Where a workspace ends.
//!
//! From a real path, the root is the outermost folder that declares a workspace, or that has a
//! configuration which leads to the path. The search ends at the top of the checkout, unless a
//! workspace further out lists the checkout among its packages.

use saphyr_parser::{Event, Parser};
use tsbind_db::{Db, File, Kind, path};

use super::key::Workspace;
use super::owner::owner;
use super::survey::is_repository;
use crate::package_json::PackageJson;
use crate::project::config_in;

const PNPM: &str = "pnpm-workspace.yaml";

/// The files by which other tools mark the top of a monorepo.
const MARKERS: [&str; 3] = ["lerna.json", "nx.json", "rush.json"];

impl Workspace {
    /// The real paths of the folders that hold its projects, sorted. None lies inside another.
    pub fn roots(self, db: &dyn Db) -> &[String] {
        roots(db, self)
    }

    /// The path under which it knows a file, which may have been named by way of a link to it.
    pub fn own_path(self, db: &dyn Db, path: &str) -> String {
        let path = &*tsbind_db::spelling(db, path);
        let is_inside =
            |it: &str| self.roots(db).iter().any(|root| path::strip_folder(it, root).is_some());
        if self.spec(db).only.is_some() || is_inside(path) {
            return path.to_owned();
        }
        Some(tsbind_db::real_path(db, path))
            .filter(|it| is_inside(it))
            .unwrap_or_else(|| path.to_owned())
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
    let owning = if is_folder { None } else { owner(db, workspace, start) };
    let mut root = (is_folder || start.ends_with(".json")).then_some(first);
    let (mut has_config, mut has_left_checkout) = (false, false);
    for folder in path::ancestors(first) {
        let patterns = member_patterns(db, folder);
        let is_root = if has_left_checkout {
            patterns.is_some_and(|it| path::ancestors(first).any(|up| is_member(folder, &it, up)))
        } else {
            let entry = config_in(db, folder).map(|config| workspace.configured(db, &config));
            let is_nearest = entry.is_some() && !std::mem::replace(&mut has_config, true);
            let references_start = entry.is_some_and(|entry| {
                let referenced = entry.with_references(db).into_iter().map(|it| it.folder(db));
                referenced
                    .filter(|&it| it != folder)
                    .any(|it| path::strip_folder(first, it).is_some())
            });
            patterns.is_some()
                || is_nearest
                || references_start
                || owning.is_some_and(|it| Some(it.entry) == entry)
        };
        root = if is_root { Some(folder) } else { root };
        has_left_checkout |= is_repository(db, folder);
    }
    root.map(str::to_owned)
}

/// The patterns for the packages of the workspace that `folder` declares, if it declares one.
fn member_patterns(db: &dyn Db, folder: &str) -> Option<Vec<String>> {
    let has = |name| tsbind_db::kind(db, &path::join(folder, name)) == Some(Kind::File);
    if has(PNPM) {
        return Some(pnpm_patterns(File::at(db, &path::join(folder, PNPM)).text(db)));
    }
    let listed = PackageJson::of(db, folder).and_then(|package| package.workspaces.as_ref());
    let listed = listed.map(|patterns| patterns.iter().map(ToString::to_string).collect());
    listed.or_else(|| MARKERS.into_iter().any(has).then(Vec::new))
}

/// The list under the top-level key `packages`, as far as the text is well formed.
fn pnpm_patterns(yaml: &str) -> Vec<String> {
    let (mut patterns, mut depth, mut is_wanted) = (Vec::new(), 0, false);
    for (event, _) in Parser::new_from_str(yaml).map_while(Result::ok) {
        match event {
            Event::MappingStart(..) | Event::SequenceStart(..) => depth += 1,
            Event::MappingEnd | Event::SequenceEnd => depth -= 1,
            Event::Scalar(key, ..) if depth == 1 => is_wanted = key == "packages",
            Event::Scalar(item, ..) if depth == 2 && is_wanted => patterns.push(item.into_owned()),
            _ => {}
        }
    }
    patterns
}

/// The last pattern that matches decides, and one that starts with `!` leaves a folder out.
fn is_member(root: &str, patterns: &[String], folder: &str) -> bool {
    let way = path::relative(root, folder);
    let deciding = patterns.iter().rfind(|pattern| {
        let glob = pattern.trim_start_matches('!').trim_start_matches("./").trim_end_matches('/');
        fast_glob::glob_match(glob, &way)
    });
    deciding.is_some_and(|pattern| !pattern.starts_with('!'))
}

/// The packages that a root lists by a name or by `*`. A survey of the root misses those that lie
/// outside it, or that Git ignores.
pub(super) fn listed_packages(db: &dyn Db, root: &str) -> Vec<String> {
    let patterns = member_patterns(db, root).unwrap_or_default();
    let expand = |pattern: &String| {
        let pattern = path::join(root, pattern);
        if !path::file_name(&pattern).contains(['*', '{']) {
            return vec![pattern];
        }
        let parent = path::folder(&pattern);
        tsbind_db::list(db, parent)
            .children()
            .iter()
            .map(|it| path::join(parent, &it.name))
            .collect()
    };
    let folders = patterns.iter().filter(|it| !it.starts_with('!')).flat_map(expand);
    let packages =
        folders.filter(|it| is_member(root, &patterns, it) && PackageJson::of(db, it).is_some());
    packages.map(|folder| tsbind_db::real_path(db, &folder)).collect()
}
