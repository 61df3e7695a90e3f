//! Some programs of a workspace, and how much of each is wanted.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::Framework;
use tsbind_db::{Db, File, path};

use super::family::is_broken;
use super::key::Workspace;
use super::owner::Owner;
use crate::extension::is_javascript;
use crate::program::Origin;
use crate::program_file::ProgramFile;
use crate::project::Project;

/// What a user has asked for. All paths are normal.
#[derive(Debug, Clone, Default)]
pub struct Request {
    /// Configurations, folders and source files.
    pub paths: Vec<String>,
    /// A configuration or its folder. The paths then pick parts of that project.
    pub project: Option<String>,
    /// Whether nested projects are wanted too.
    pub is_recursive: bool,
}

/// The answer to a [`Request`].
#[derive(Debug)]
pub struct Selection {
    pub(crate) workspace: Workspace,
    parts: Vec<Part>,
    indexes: FxHashMap<Project, usize>,
    /// The folders whose whole content was asked for.
    pub(crate) folders: Vec<String>,
    pub(crate) is_recursive: bool,
    /// The paths in which the [named project](Request::project) has no file.
    pub unmatched: Vec<String>,
}

/// A program, and how much of it is wanted.
#[derive(Debug)]
pub struct Part {
    /// Its project.
    pub project: Project,
    /// The files and folders that are wanted, unless all of it is.
    paths: Option<FxHashSet<String>>,
    /// The files that are left to a project nested in this one.
    yielded: FxHashSet<String>,
    /// Whether what lies in `node_modules` is other people's code. It is not for a project that lies
    /// there itself, nor for files that were named.
    has_packages: bool,
}

impl Part {
    /// Whether the file at `path` is wanted, if the program has it.
    pub fn covers(&self, path: &str) -> bool {
        self.paths.as_ref().is_none_or(|paths| path::ancestors(path).any(|it| paths.contains(it)))
            && !self.yielded.contains(path)
            // A package's JavaScript and components were never written for this project's options.
            && !(self.is_installed(path)
                && (is_javascript(path) || Framework::from_path(path).is_some()))
    }

    /// Whether a file is an installed package's, even if `include` matches it, as Nuxt's does.
    fn is_installed(&self, path: &str) -> bool {
        self.has_packages && path::in_node_modules(path)
    }

    /// Whether no file is wanted, and only the faults of the configuration matter.
    pub fn is_empty(&self) -> bool {
        self.paths.as_ref().is_some_and(FxHashSet::is_empty)
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.paths.is_none()
    }

    /// The wanted files of the project's own code.
    pub fn files<'a>(&'a self, db: &'a dyn Db) -> impl Iterator<Item = ProgramFile> + 'a {
        let files = (!self.is_empty()).then(|| own_files(db, self.project));
        let is_wanted = move |path| self.covers(path) && !self.is_installed(path);
        files.into_iter().flatten().filter(move |file| is_wanted(file.path(db)))
    }
}

pub(super) fn own_files(db: &dyn Db, project: Project) -> impl Iterator<Item = ProgramFile> {
    let program = project.program(db);
    let is_own = |&it: &ProgramFile| matches!(program.origin(it), Origin::Root | Origin::Imported);
    program.non_libs().iter().copied().filter(is_own)
}

impl Selection {
    pub(super) fn new(workspace: Workspace, request: &Request) -> Selection {
        Selection {
            workspace,
            parts: Vec::new(),
            indexes: FxHashMap::default(),
            folders: Vec::new(),
            is_recursive: request.is_recursive,
            unmatched: Vec::new(),
        }
    }

    /// Each program once, after those that it references.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The part that is of this project.
    pub fn part(&self, project: Project) -> Option<&Part> {
        self.indexes.get(&project).map(|&index| &self.parts[index])
    }

    pub(super) fn files(&self, db: &dyn Db) -> FxHashSet<File> {
        let readable = self.parts.iter().filter(|part| !is_broken(db, part.project));
        readable.flat_map(|part| part.files(db)).map(|file| file.file(db)).collect()
    }

    /// The part of a project, which starts out empty.
    fn entry(&mut self, project: Project) -> &mut Part {
        let index = *self.indexes.entry(project).or_insert_with(|| {
            self.parts.push(Part {
                project,
                paths: Some(FxHashSet::default()),
                yielded: FxHashSet::default(),
                has_packages: false,
            });
            self.parts.len() - 1
        });
        &mut self.parts[index]
    }

    pub(super) fn add_path(&mut self, project: Project, path: &str) {
        if let Some(paths) = &mut self.entry(project).paths {
            paths.insert(path.to_owned());
        }
    }

    pub(super) fn add_owned(&mut self, Owner { project, entry }: Owner, path: &str) {
        self.add_path(project, path);
        self.entry(entry);
    }

    pub(super) fn yield_to_nested(&mut self, db: &dyn Db) {
        let configured = || self.parts.iter().filter(|it| it.project.options(db).has_config);
        let outer: FxHashSet<_> =
            configured().flat_map(|it| path::ancestors(it.project.folder(db)).skip(1)).collect();
        if !self.parts.iter().any(|it| outer.contains(it.project.folder(db))) {
            return;
        }
        // The innermost folder around each file whose project has it.
        let mut homes = FxHashMap::<&str, &str>::default();
        for part in configured().filter(|it| !is_broken(db, it.project)) {
            let folder = part.project.folder(db);
            for path in part.files(db).map(|it| it.path(db)) {
                if path::strip_folder(path, folder).is_some() {
                    homes.entry(path).and_modify(|it| *it = folder.max(it)).or_insert(folder);
                }
            }
        }
        for part in self.parts.iter_mut().filter(|it| outer.contains(it.project.folder(db))) {
            let folder = part.project.folder(db);
            let is_nested =
                |home: &&str| path::strip_folder(home, folder).is_some_and(|it| !it.is_empty());
            let paths = part.files(db).map(|it| it.path(db));
            part.yielded = paths
                .filter(|it| homes.get(it).is_some_and(is_nested))
                .map(str::to_owned)
                .collect();
        }
    }

    pub(super) fn add_whole(&mut self, db: &dyn Db, project: Project) {
        if !self.part(project).is_some_and(Part::is_whole) {
            for project in project.with_references(db) {
                let part = self.entry(project);
                part.paths = None;
                part.has_packages =
                    project.options(db).has_config && !path::in_node_modules(project.folder(db));
            }
        }
    }
}
