//! What the paths of a request stand for.
//!
//! | A path to | Stands for |
//! | --- | --- |
//! | A configuration, or a folder that has one | That project, and those that it references. |
//! | The root of a workspace | Also each package that it lists. |
//! | A source file | That file in its [owner](super::owner), or else with default options. |
//! | Another folder | The topmost projects below it, and the source files outside those. |
//!
//! With [`Request::is_recursive`], the projects nested in those are added. A
//! [variant or a base](super::family) then gets only the files that no other project has.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tsbind_db::{Db, File, Kind, path};

use super::declared::Declared;
use super::family::{heirs, is_project, is_variant, most_specific_first};
use super::key::Workspace;
use super::owner::Claimants;
use super::plan::{Plan, Want};
use crate::built::is_output;
use crate::extension::is_source;
use crate::package_json::PackageJson;
use crate::project::{Project, config_in};
use crate::repository::{Survey, survey};
use crate::spec::{Request, Roots};

/// The plan of a linked project.
#[salsa::tracked]
pub(crate) fn plan_of(db: &dyn Db, whole: Project) -> Arc<Plan> {
    let request = whole.spec(db).link.as_ref().and_then(|it| it.request.as_ref());
    Arc::new(plan_in(db, whole, request))
}

/// What a request, or without one the whole workspace, means among the members of `whole`.
pub(super) fn plan_in(db: &dyn Db, whole: Project, request: Option<&Request>) -> Plan {
    let is_recursive = request.is_none_or(|it| it.is_recursive);
    let mut selector = Selector { db, whole, is_recursive, plan: Plan::default() };
    match (whole.workspace(db), request) {
        (Some(workspace), Some(Request { paths, .. })) => {
            paths.iter().for_each(|path| selector.path(&workspace.own_path(db, path)));
        }
        (Some(workspace), None) => selector.everything(workspace),
        (None, _) => {}
    }
    selector.plan
}

struct Selector<'db> {
    db: &'db dyn Db,
    whole: Project,
    is_recursive: bool,
    plan: Plan,
}

impl Selector<'_> {
    fn everything(&mut self, workspace: Workspace) {
        let db = self.db;
        let roots = workspace.roots(db);
        roots.iter().for_each(|root| self.path(root));
        let sources = self.plan.folders.iter().flat_map(|folder| &survey(db, folder).sources);
        self.plan.strays = sources.filter(|it| self.is_written(it)).cloned().collect();
        for named in workspace.spec(db).paths.iter().map(|it| workspace.own_path(db, it)) {
            if is_source(&named) && !path::in_node_modules(&named) {
                self.path(&named);
            }
        }
    }

    fn path(&mut self, path: &str) {
        let db = self.db;
        let is_folder = tsbind_db::kind(db, path) == Some(Kind::Folder);
        if !is_folder && is_source(path) {
            self.plan.paths.insert(path.to_owned());
            self.plan.strays.push(path.to_owned());
            self.claimants(path);
        } else if is_folder || !path.ends_with(".json") {
            self.folder(path);
        } else if config_in(db, path::folder(path)).as_deref() == Some(path) {
            // The root's configuration, unlike its folder, stands for no packages.
            match self.is_recursive {
                true => self.folder(path::folder(path)),
                false => {
                    self.plan.folders.push(path::folder(path).to_owned());
                    self.plan.add_whole(db, self.whole.configured_at(db, path));
                }
            }
        } else {
            self.plan.add_whole(db, self.whole.configured_at(db, path));
            if self.is_recursive && is_variant(path::file_name(path)) {
                self.nested(survey(db, path::folder(path)));
                self.plan.folders.push(path::folder(path).to_owned());
            }
        }
    }

    /// Adds the projects that may own a file. Returns the configuration by which one names it.
    fn claimants(&mut self, source: &str) -> Option<Project> {
        let claimants = Claimants::of(self.db, self.whole, File::at(self.db, source));
        claimants.all().for_each(|it| self.plan.add(it, Want::Paths));
        let (_, entry) = claimants.naming?;
        self.plan.add(entry, Want::Faults);
        Some(entry)
    }

    fn folder(&mut self, folder: &str) {
        let db = self.db;
        let before = (self.plan.projects.len(), self.plan.strays.len());
        self.plan.folders.push(folder.to_owned());
        if self.is_recursive {
            self.nested(survey(db, folder));
        }
        let packages = Declared::at(db, folder).map_or(&[][..], |it| &it.packages);
        let own = config_in(db, folder).map(|config| self.whole.configured_at(db, &config));
        match own {
            Some(_) if self.is_recursive => {}
            Some(project) if packages.is_empty() => self.plan.add_whole(db, project),
            Some(project) => self.root_project(project),
            None if packages.is_empty() || self.is_recursive => self.unconfigured(folder, |_| true),
            None => self.unconfigured(folder, |it| {
                let package = PackageJson::scope(db, path::folder(it));
                !is_in_project_below(db, it, folder)
                    && package.is_none_or(|it| it.folder.len() <= folder.len())
            }),
        }
        packages.iter().for_each(|package| self.package(package, folder));
        // With nothing else to check, the reason why this one is empty is the thing to report.
        if before == (self.plan.projects.len(), self.plan.strays.len())
            && (own.is_some() || self.plan.projects.is_empty())
        {
            let all = || self.whole.with_roots(db, Roots::Folder(folder.to_owned()));
            let last_resort = own.unwrap_or_else(all);
            if self.plan.want(last_resort).is_none() {
                self.plan.add_whole(db, last_resort);
            }
        }
    }

    /// One that takes every file below it was not meant for the examples and fixtures there.
    fn root_project(&mut self, project: Project) {
        let db = self.db;
        if crate::config::config(db, project).picks_files || super::is_broken(db, project) {
            return self.project(project);
        }
        project.references(db).iter().for_each(|&it| self.plan.add_whole(db, it));
        self.plan.add(project, Want::Leftovers);
    }

    fn project(&mut self, project: Project) {
        if is_project(self.db, project) {
            self.plan.add_whole(self.db, project);
        }
    }

    fn package(&mut self, package: &str, root: &str) {
        let db = self.db;
        // A survey of the root misses a package that lies outside it, or that Git ignores.
        let is_missed = path::strip_folder(package, root).is_none()
            || crate::repository::is_ignored(db, package, Kind::Folder);
        if is_missed {
            self.plan.folders.push(package.to_owned());
        }
        if self.is_recursive && is_missed {
            self.nested(survey(db, package));
        }
        match config_in(db, package).map(|config| self.whole.configured_at(db, &config)) {
            Some(project) if is_project(db, project) => {
                if !self.is_recursive {
                    self.plan.add_whole(db, project);
                }
            }
            _ => self.unconfigured(package, |_| true),
        }
    }

    /// The projects and files below a folder that has no project of its own, if `is_meant` takes them.
    fn unconfigured(&mut self, folder: &str, is_meant: impl Fn(&str) -> bool) {
        let (db, found) = (self.db, survey(self.db, folder));
        let is_hidden = |it: &str| {
            path::strip_folder(it, folder)
                .is_some_and(|it| it.starts_with('.') || it.contains("/."))
        };
        let configs = || found.configs.iter().filter(|it| !is_hidden(it));
        let homes = configs().map(|it| path::folder(it)).filter(|&it| it != folder);
        let homes: FxHashSet<_> = homes.collect();
        let is_in_home = |it: &str| path::ancestors(it).skip(1).any(|up| homes.contains(up));
        if !self.is_recursive {
            for config in configs().filter(|it| !is_in_home(path::folder(it)) && is_meant(it)) {
                self.project(self.whole.configured_at(db, config));
            }
        }

        let (mut strays, mut is_part_of_project) = (Vec::new(), false);
        for source in found.sources.iter().filter(|it| !is_in_home(it) && is_meant(it)) {
            self.plan.paths.insert(source.clone());
            if self.claimants(source).is_some() {
                is_part_of_project = true;
            } else if !is_hidden(source) && self.is_written(source) {
                strays.push(source.clone());
            }
        }
        // In a folder of a project, what that leaves out is not meant.
        if !is_part_of_project || !homes.is_empty() {
            self.plan.strays.extend(strays);
        }
    }

    fn is_written(&self, source: &str) -> bool {
        !source.ends_with(".min.js")
            && !tsbind_db::is_file(self.db, &format!("{source}.map"))
            && !is_output(self.db, self.whole, source)
    }

    fn nested(&mut self, found: &Survey) {
        let (db, whole) = (self.db, self.whole);
        let configs = found.configs.iter().map(|it| whole.configured_at(db, it));
        let configs: Vec<_> = configs.filter(|&it| is_project(db, it)).collect();
        let variants =
            most_specific_first(db, found.variants.iter().map(|it| whole.configured_at(db, it)));
        let all = [&configs[..], &variants[..]].concat();
        let (plain, bases): (Vec<Project>, Vec<Project>) =
            configs.iter().partition(|&&it| heirs(db, it, &all).is_empty());
        let referenced_by_bases = bases.iter().flat_map(|base| base.references(db));
        for &project in plain.iter().chain(referenced_by_bases) {
            self.plan.add_whole(db, project);
        }
        variants.into_iter().chain(bases).for_each(|it| self.plan.add(it, Want::Leftovers));
    }
}

/// Whether a configuration lies between a file and `folder`.
fn is_in_project_below(db: &dyn Db, file: &str, folder: &str) -> bool {
    let mut between = path::ancestors(path::folder(file)).take_while(|it| it.len() > folder.len());
    between.any(|it| config_in(db, it).is_some())
}
