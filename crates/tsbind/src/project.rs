//! A project, and the ways in which it changes. None of them writes to the disk.

use std::fmt;
use std::path::{Path, PathBuf};

use salsa::Database as _;
use tsbind_db::Database;

use crate::analysis::Gate;
use crate::path::{absolute, normal};
use crate::session::Session;
use crate::{Analysis, Error, Program, ProjectBuilder};

/// A set of files that are compiled together, and all that is known about them so far.
///
/// Nothing is read or bound until it is asked for. After a change, only the changed files are bound
/// again, and other files do work only if something that they can see has changed.
///
/// There are two ways to read it. [`program`](Self::program) borrows it, so nothing can change it
/// meanwhile. An [`analysis`](Self::analysis) can go to other threads, and a change cancels it.
///
/// # Changes
///
/// A relative path starts at the current folder. No change writes to the disk. Once a quarter as
/// much text has gone as is left, all results are dropped, to free those of the files that went.
///
/// A change waits for each running [`Analysis::read`] to stop. It panics if it is made from inside
/// one, where it would wait for ever.
pub struct Project {
    session: Session,
    id: tsbind_project::Project,
    gate: Gate,
}

impl Project {
    /// Opens a `tsconfig.json` or `jsconfig.json` under any name, a folder, or one source file.
    ///
    /// A folder stands for its configuration, or if it has none, for every source file below it.
    /// It is an error if the configuration is missing or broken, or if it matches no files.
    ///
    /// ```no_run
    /// let project = tsbind::Project::open("app/tsconfig.json")?;
    /// for diagnostic in project.program().diagnostics() {
    ///     println!("{diagnostic}");
    /// }
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Project, Error> {
        Project::builder().open(path)
    }

    /// A builder for all the other ways to open a project.
    pub fn builder() -> ProjectBuilder {
        ProjectBuilder::default()
    }

    pub(crate) fn new(db: Database, id: tsbind_project::Project) -> Project {
        Project { session: Session::new(db), id, gate: Gate::default() }
    }

    /// Its files as they are now, for this thread.
    pub fn program(&self) -> Program<'_> {
        Program { session: &self.session, id: self.id }
    }

    /// A snapshot for any thread, good until the next change.
    pub fn analysis(&self) -> Analysis {
        self.gate.open(&self.session, self.id)
    }

    /// Lays `text` over whatever the disk has at `path`, as an editor's unsaved buffer. It creates
    /// the file if there is none. It works for `tsconfig.json` and `package.json` too.
    pub fn set_text(&mut self, path: impl AsRef<Path>, text: impl Into<String>) {
        self.change().set_text(&normal(path.as_ref()), text.into());
    }

    /// Undoes every change at and below `path`, so that the disk shows again.
    pub fn revert(&mut self, path: impl AsRef<Path>) {
        self.change().drop_overlay(&normal(path.as_ref()));
    }

    /// Treats the file or folder at `path` as gone.
    pub fn delete(&mut self, path: impl AsRef<Path>) {
        self.remove(|db| db.delete(&normal(path.as_ref())));
    }

    /// Treats the file or folder at `from` as moved to `to`. It is an error if nothing is at `from`.
    pub fn rename(&mut self, from: impl AsRef<Path>, to: impl AsRef<Path>) -> Result<(), Error> {
        let (old, new) = (absolute(from.as_ref())?, absolute(to.as_ref())?);
        self.remove(|db| db.rename(&old, &new)).map_err(|cause| Error::path(from.as_ref(), cause))
    }

    /// Reads again what it knows at and below each path, after the disk has changed there. Texts
    /// that were [set](Self::set_text) stay. Returns whether anything differed.
    pub fn refresh(&mut self, paths: impl IntoIterator<Item: AsRef<Path>>) -> bool {
        let paths: Vec<_> = paths.into_iter().map(|path| normal(path.as_ref())).collect();
        self.remove(|db| db.refresh(paths.iter().map(String::as_str)))
    }

    /// The folders in which a change could alter an answer given so far, sorted. A watcher watches
    /// each, none recursively, and passes what changes to [`refresh`](Self::refresh).
    pub fn watched_folders(&self) -> Vec<PathBuf> {
        self.session.db().observed_folders().into_iter().map(PathBuf::from).collect()
    }

    /// Makes a change by which files may go, and starts afresh once many have.
    fn remove<T>(&mut self, change: impl FnOnce(&mut Database) -> T) -> T {
        let result = change(self.change());
        let old = self.session.db();
        if old.is_wasteful() {
            let db = old.fork();
            self.id = tsbind_project::Project::new(&db, self.id.spec(old).clone());
            self.session = Session::new(db);
        }
        result
    }

    /// The database, once nothing else reads it.
    fn change(&mut self) -> &mut Database {
        self.gate.close();
        self.session.db_mut().trigger_cancellation();
        self.session.db_mut()
    }
}

impl fmt::Debug for Project {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Project").field(&self.program().folder()).finish()
    }
}
