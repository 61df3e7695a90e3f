//! What the paths of a request stand for.
//!
//! | A path to | Stands for |
//! | --- | --- |
//! | A configuration, or a folder that has one | That project, and those that it references. |
//! | A source file | That file in its [owner](super::owner), or else with default options. |
//! | Another folder | The topmost projects below it, and the source files outside those. |
//!
//! With [`Request::is_recursive`], the projects nested in those are added. A
//! [variant or a base](super::family) then gets only the files that no other project has, and an
//! outer project leaves to a nested one the files that both have.

use rustc_hash::FxHashSet;
use tsbind_db::{Db, File, Kind, path};

use super::family::{heirs, is_broken, is_project, most_specific_first};
use super::key::Workspace;
use super::owner::{Owner, owner};
use super::selection::{Request, Selection, own_files};
use super::survey::{Survey, is_variant, survey};
use crate::extension::is_source;
use crate::project::{Project, Roots, config_in};

impl Workspace {
    /// What a request stands for now. It need not lie inside the workspace.
    pub fn select(self, db: &dyn Db, request: &Request) -> Selection {
        let selection = Selection::new(self, request);
        let mut selector = Selector { db, workspace: self, selection, strays: Vec::new() };
        let spelt = |path: &String| tsbind_db::spelling(db, path).into_owned();
        let paths: Vec<_> = request.paths.iter().map(spelt).collect();
        match &request.project.as_ref().map(spelt) {
            Some(project) if !paths.is_empty() => selector.parts_of(project, &paths),
            Some(project) => selector.path(project),
            None => paths.iter().for_each(|path| selector.path(path)),
        }
        let Selector { mut selection, strays, .. } = selector;
        if let Some(project) = self.unconfigured(db, strays) {
            selection.add_whole(db, project);
        }
        if request.is_recursive {
            selection.yield_to_nested(db);
        }
        selection
    }
}

struct Selector<'db> {
    db: &'db dyn Db,
    workspace: Workspace,
    selection: Selection,
    /// The files that no configuration has. They form one program.
    strays: Vec<String>,
}

impl Selector<'_> {
    fn path(&mut self, path: &str) {
        let (db, workspace) = (self.db, self.workspace);
        let is_folder = tsbind_db::kind(db, path) == Some(Kind::Folder);
        if !is_folder && is_source(path) {
            match owner(db, workspace, path) {
                Some(owner) => self.selection.add_owned(owner, path),
                None => self.strays.push(path.to_owned()),
            }
        } else if is_folder || !path.ends_with(".json") {
            self.folder(path, config_in(db, path));
        } else if config_in(db, path::folder(path)).as_deref() == Some(path) {
            self.folder(path::folder(path), Some(path.to_owned()));
        } else {
            self.selection.add_whole(db, workspace.configured(db, path));
            if self.selection.is_recursive && is_variant(path::file_name(path)) {
                self.nested(survey(db, path::folder(path)));
                self.selection.folders.push(path::folder(path).to_owned());
            }
        }
    }

    fn folder(&mut self, folder: &str, config: Option<String>) {
        let db = self.db;
        self.selection.folders.push(folder.to_owned());
        if self.selection.is_recursive {
            self.nested(survey(db, folder));
        }
        match config.map(|config| self.workspace.configured(db, &config)) {
            Some(project) if !self.selection.is_recursive => self.selection.add_whole(db, project),
            // With nothing else to check, the reason why this one is empty is the thing to report.
            Some(project) if self.selection.parts().is_empty() => {
                self.selection.add_whole(db, project)
            }
            Some(_) => {}
            None => self.unconfigured_folder(folder, survey(db, folder)),
        }
    }

    fn unconfigured_folder(&mut self, folder: &str, found: &Survey) {
        let (db, workspace) = (self.db, self.workspace);
        let is_hidden = |it: &str| {
            path::strip_folder(it, folder)
                .is_some_and(|it| it.starts_with('.') || it.contains("/."))
        };
        let configs = || found.configs.iter().filter(|it| !is_hidden(it));
        let homes: FxHashSet<_> = configs().map(|it| path::folder(it)).collect();
        let is_in_home = |it: &str| path::ancestors(it).skip(1).any(|up| homes.contains(up));
        if !self.selection.is_recursive {
            let topmost = configs().filter(|it| !is_in_home(path::folder(it)));
            for project in
                topmost.map(|it| workspace.configured(db, it)).filter(|&it| is_project(db, it))
            {
                self.selection.add_whole(db, project);
            }
        }

        let taken = if self.selection.is_recursive {
            self.selection.files(db)
        } else {
            FxHashSet::default()
        };
        let (mut strays, mut has_project) = (Vec::new(), !homes.is_empty() || !taken.is_empty());
        for source in
            found.sources.iter().filter(|it| !is_in_home(it) && !taken.contains(&File::at(db, it)))
        {
            match owner(db, workspace, source) {
                Some(owner) if path::strip_folder(owner.entry.folder(db), folder).is_none() => {
                    has_project = true;
                    self.selection.add_owned(owner, if homes.is_empty() { folder } else { source });
                }
                None if !is_hidden(source) && !source.ends_with(".min.js") => {
                    strays.push(source.clone())
                }
                _ => {}
            }
        }
        if !has_project {
            self.selection.add_whole(db, workspace.project(db, Roots::Folder(folder.to_owned())));
        } else if !homes.is_empty() || !taken.is_empty() {
            self.strays.extend(strays);
        }
    }

    fn nested(&mut self, found: &Survey) {
        let (db, workspace) = (self.db, self.workspace);
        let configs = found.configs.iter().map(|it| workspace.configured(db, it));
        let configs: Vec<_> = configs.filter(|&it| is_project(db, it)).collect();
        let variants =
            most_specific_first(db, found.variants.iter().map(|it| workspace.configured(db, it)));
        let all = [&configs[..], &variants[..]].concat();
        let (plain, bases): (Vec<Project>, Vec<Project>) =
            configs.iter().partition(|&&it| heirs(db, it, &all).is_empty());
        let referenced_by_bases = bases.iter().flat_map(|base| base.references(db));
        for &project in plain.iter().chain(referenced_by_bases) {
            self.selection.add_whole(db, project);
        }
        if variants.is_empty() && bases.is_empty() {
            return;
        }
        let mut taken = self.selection.files(db);
        for project in variants.into_iter().chain(most_specific_first(db, bases.into_iter())) {
            // Build output that a base happens to match is no reason to load it.
            let is_left = |it: &File| {
                !taken.contains(it)
                    && found
                        .sources
                        .binary_search_by(|source| source.as_str().cmp(it.path(db)))
                        .is_ok()
            };
            if project.root_files(db).iter().any(is_left) {
                for file in own_files(db, project).filter(|it| taken.insert(it.file(db))) {
                    self.selection.add_path(project, file.path(db));
                }
            }
        }
    }

    fn parts_of(&mut self, project: &str, paths: &[String]) {
        let db = self.db;
        let entry = match tsbind_db::kind(db, project) {
            Some(Kind::Folder) => self.workspace.project(db, Roots::Folder(project.to_owned())),
            _ => self.workspace.configured(db, project),
        };
        let mut unmatched: FxHashSet<_> = paths.iter().collect();
        for project in entry.with_references(db) {
            let held: FxHashSet<_> =
                own_files(db, project).flat_map(|it| path::ancestors(it.path(db))).collect();
            for path in
                paths.iter().filter(|it| is_broken(db, project) || held.contains(it.as_str()))
            {
                self.selection.add_owned(Owner { project, entry }, path);
                unmatched.remove(path);
            }
        }
        self.selection.unmatched =
            paths.iter().filter(|it| unmatched.contains(it)).cloned().collect();
    }
}
