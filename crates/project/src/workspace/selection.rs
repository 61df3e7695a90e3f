//! Some files of a workspace, and the projects that have them.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use tsbind_binder::Framework;
use tsbind_db::{Database, Db, File, Kind, path};
use tsbind_tools::Tests;

use super::family::is_broken;
use super::key::Workspace;
use super::plan::{Plan, Want};
use super::select::{plan_in, plan_of};
use crate::checking::Checking;
use crate::extension::is_javascript;
use crate::program::Origin;
use crate::program_file::ProgramFile;
use crate::project::{Project, config_in};
use crate::repository::survey;
use crate::spec::{Request, Roots};

/// The answer to a [`Request`].
#[derive(Debug)]
pub struct Selection {
    /// The linked project, or else the one that was named. Others are opened as this one is.
    pub(crate) entry: Project,
    pub(crate) plan: Arc<Plan>,
    pub(crate) is_recursive: bool,
    /// The projects with default options that have files which were asked for.
    with_strays: OnceLock<FxHashSet<Project>>,
    /// The paths in which the [named project](Request::project) has no file.
    pub unmatched: Vec<String>,
}

/// A project, and its files that are asked for.
pub(crate) struct Part {
    pub(crate) project: Project,
    pub(crate) is_whole: bool,
    /// Without those of libs and packages.
    pub(crate) files: Vec<ProgramFile>,
}

impl Workspace {
    /// What a request stands for now. It need not lie inside the workspace, and only what it leads to
    /// is linked.
    pub fn select(self, db: &dyn Db, request: &Request) -> Selection {
        let request = match &request.project {
            Some(named) if request.is_recursive && request.paths.is_empty() => {
                Request { paths: vec![named.clone()], project: None, is_recursive: true }
            }
            Some(named) => {
                return self.select_in(db, &tsbind_db::spelling(db, named), &request.paths);
            }
            None => request.clone(),
        };
        let is_recursive = request.is_recursive;
        let whole = self.link(db, Some(request));
        Selection::new(whole, plan_of(db, whole).clone(), is_recursive)
    }

    /// Some paths in the [program of all of it](Self::linked), which other questions share.
    pub fn select_linked(self, db: &dyn Db, paths: Vec<String>) -> Selection {
        let (whole, request) = (self.linked(db), Request { paths, ..Request::default() });
        Selection::new(whole, plan_in(db, whole, Some(&request)).into(), false)
    }

    /// All of its projects.
    pub fn select_all(self, db: &dyn Db) -> Selection {
        if let Some(project) = self.only(db) {
            return Selection::new(project, whole_plan(db, project).into(), false);
        }
        let request = Request { paths: self.roots(db).to_vec(), project: None, is_recursive: true };
        let whole = self.linked(db);
        Selection::new(whole, plan_in(db, whole, Some(&request)).into(), true)
    }

    /// Some paths of one project and of those that it references, each as tsc sees it.
    fn select_in(self, db: &dyn Db, named: &str, paths: &[String]) -> Selection {
        let is_folder = tsbind_db::kind(db, named) == Some(Kind::Folder);
        let config = if is_folder { config_in(db, named) } else { Some(named.into()) };
        let entry = self.project(db, config.map_or(Roots::Folder(named.into()), Roots::Config));
        let paths: Vec<_> =
            paths.iter().map(|it| tsbind_db::spelling(db, it).into_owned()).collect();
        if paths.is_empty() {
            return Selection::new(entry, whole_plan(db, entry).into(), false);
        }
        let (mut plan, mut unmatched) = (Plan::default(), paths.clone());
        for project in entry.with_references(db) {
            let held: FxHashSet<_> =
                own_files(db, project).flat_map(|it| path::ancestors(it.path(db))).collect();
            unmatched.retain(|it| !is_broken(db, project) && !held.contains(it.as_str()));
            plan.add(project, if project == entry { Want::Faults } else { Want::Paths });
        }
        plan.paths.extend(paths);
        Selection { unmatched, ..Selection::new(entry, plan.into(), false) }
    }
}

/// The plan for all of a project that is not linked. Only a folder's own project stands for the folder.
fn whole_plan(db: &dyn Db, project: Project) -> Plan {
    let (mut plan, folder) = (Plan::default(), project.folder(db));
    plan.add_whole(db, project);
    let is_for_folder = match &project.spec(db).roots {
        Roots::Config(config) => config_in(db, folder).as_ref() == Some(config),
        roots => matches!(roots, Roots::Folder(_)),
    };
    plan.folders.extend(is_for_folder.then(|| folder.to_owned()));
    plan
}

fn has_defaults(db: &dyn Db, project: Project) -> bool {
    matches!(project.spec(db).roots, Roots::Defaults(_))
}

fn own_files(db: &dyn Db, project: Project) -> impl Iterator<Item = ProgramFile> {
    let program = project.program(db);
    let is_own = |&it: &ProgramFile| matches!(program.origin(it), Origin::Root | Origin::Imported);
    project.files(db).iter().copied().filter(is_own)
}

impl Selection {
    fn new(entry: Project, plan: Arc<Plan>, is_recursive: bool) -> Selection {
        Selection { entry, plan, is_recursive, with_strays: OnceLock::new(), unmatched: Vec::new() }
    }

    /// The projects that stand for its programs, which are not loaded yet. There is one, unless a
    /// [named project](Request::project) references others.
    pub fn wholes(&self, db: &dyn Db) -> Vec<Project> {
        if self.entry.is_linked(db) { vec![self.entry] } else { self.plan.projects.clone() }
    }

    /// The projects that have files or faults that are asked for, each after those that it references.
    pub fn projects(&self, db: &dyn Db) -> Vec<Project> {
        let members = self.entry.is_linked(db).then(|| self.entry.program(db).members());
        let with_defaults = members.into_iter().flatten().filter(|&it| has_defaults(db, it));
        let is_needed = |&project: &Project| {
            matches!(self.plan.want(project), Some(Want::Whole | Want::Faults))
                || self.files_of(db, project).next().is_some()
        };
        self.plan.projects.iter().copied().chain(with_defaults).filter(is_needed).collect()
    }

    /// The files that are asked for, without those of libs and packages.
    pub fn files(&self, db: &dyn Db) -> Vec<ProgramFile> {
        self.projects(db).into_iter().flat_map(|it| self.files_of(db, it)).collect()
    }

    /// The tests that a project which is asked for as a whole leaves out, as `exclude` often does,
    /// each as that project would see it.
    pub fn excluded_tests(&self, db: &dyn Db) -> Vec<ProgramFile> {
        if !self.entry.is_linked(db) {
            return Vec::new();
        }
        let program = self.entry.program(db);
        let sources = self.plan.folders.iter().flat_map(|it| &survey(db, it).sources);
        let mut left_out =
            Vec::from_iter(sources.filter(|it| program.standing_for(File::at(db, it)).is_none()));
        left_out.sort_by_key(|it| path::folder(it));
        let folders = Vec::from_iter(left_out.chunk_by(|a, b| path::folder(a) == path::folder(b)));
        let in_folder = |db: &Database, paths: &&[&String]| {
            let folder = path::folder(paths[0]);
            let config = path::ancestors(folder).find_map(|it| config_in(db, it))?;
            let project = Some(self.entry.configured_at(db, &config))
                .filter(|&it| self.is_whole(db, it) && !is_broken(db, it))?;
            let tests = Tests::in_folder(db, folder);
            let files = paths.iter().filter(|it| tests.has(it)).map(|it| File::at(db, it));
            Some(Vec::from_iter(files.map(|it| ProgramFile::new(db, project, it))))
        };
        db.database().map(&folders, in_folder).into_iter().flatten().flatten().collect()
    }

    /// Whether any of its files is checked for more than its syntax.
    pub fn checks_names(&self, db: &dyn Db) -> bool {
        let mut files = self.projects(db).into_iter().flat_map(|it| self.files_of(db, it));
        files.any(|it| Checking::of(db, it) >= Checking::Imports)
    }

    fn files_of(&self, db: &dyn Db, project: Project) -> impl Iterator<Item = ProgramFile> {
        let is_whole = self.is_whole(db, project);
        let is_wanted = move |path| {
            self.takes(db, project, is_whole, path) && !self.is_installed(db, project, path)
        };
        own_files(db, project).filter(move |it| is_wanted(it.path(db)))
    }

    /// Whether the file at `path` is asked for in a project, be it its own or a package's. In a linked
    /// workspace as a whole, the file's owner decides.
    pub fn covers(&self, db: &dyn Db, mut project: Project, path: &str) -> bool {
        if project.is_linked(db) && !project.is_member(db) {
            let owner = match project.program(db).standing_for(File::at(db, path)) {
                Some(file) => Some(file.home(db)),
                // JavaScript may run without being in any program.
                None => path::ancestors(path)
                    .find_map(|it| Some(project.configured_at(db, &config_in(db, it)?))),
            };
            project = owner.unwrap_or(project);
        }
        (project.is_linked(db) || self.plan.want(project).is_some())
            && self.takes(db, project, self.is_whole(db, project), path)
    }

    fn takes(&self, db: &dyn Db, project: Project, is_whole: bool, path: &str) -> bool {
        (is_whole || path::ancestors(path).any(|it| self.plan.paths.contains(it)))
            // A package's JavaScript and components were never written for this project's options.
            && !(self.is_installed(db, project, path)
                && (is_javascript(path) || Framework::from_path(path).is_some()))
    }

    /// Whether a file is an installed package's, even if `include` matches it, as Nuxt's does. It is
    /// not for a project that lies in `node_modules` itself, nor if it was named.
    fn is_installed(&self, db: &dyn Db, project: Project, path: &str) -> bool {
        path::in_node_modules(path)
            && self.plan.want(project) >= Some(Want::Leftovers)
            && project.options(db).has_config
            && !path::in_node_modules(project.folder(db))
    }

    fn is_whole(&self, db: &dyn Db, project: Project) -> bool {
        match self.plan.want(project) {
            Some(want) => want >= Want::Leftovers,
            // What the files without a project import is checked with them.
            None => self.with_strays(db).contains(&project),
        }
    }

    fn with_strays(&self, db: &dyn Db) -> &FxHashSet<Project> {
        let program = self.entry.program(db);
        self.with_strays.get_or_init(|| {
            let files =
                self.plan.strays.iter().filter_map(|it| program.standing_for(File::at(db, it)));
            files.map(|it| it.home(db)).filter(|it| has_defaults(db, *it)).collect()
        })
    }

    pub(crate) fn parts(&self, db: &dyn Db) -> Vec<Part> {
        let part = |project| Part {
            project,
            is_whole: self.is_whole(db, project),
            files: self.files_of(db, project).collect(),
        };
        self.projects(db).into_iter().map(part).collect()
    }
}
