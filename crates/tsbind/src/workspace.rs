//! A workspace, and the ways in which it changes. None of them writes to the disk.

use std::fmt;
use std::path::{Path, PathBuf};

use salsa::Database as _;
use tsbind_db::Database;
use tsbind_project::WorkspaceSpec;

use crate::analysis::Gate;
use crate::path::normal;
use crate::session::Session;
use crate::{Error, Programs, Project, WorkspaceAnalysis};

/// All the projects of a repository. They share one database, so each lib and package is bound once.
///
/// It is found from any file or folder inside it: by the `workspaces` of npm, Yarn and Bun, by
/// `pnpm-workspace.yaml`, or by project references. It follows changes to files and
/// configurations, and notices when a package joins or leaves. Nothing is loaded until it is asked for.
///
/// ```
/// let workspace = tsbind::Project::builder()
///     .in_memory()
///     .file("/shop/package.json", r#"{ "workspaces": ["*"] }"#)
///     .file("/shop/core/tsconfig.json", "{}")
///     .file("/shop/core/index.ts", "export const total = 1;")
///     .file("/shop/web/tsconfig.json", "{}")
///     .file("/shop/web/main.ts", "import { total } from '../core'; total;")
///     .open_workspace(["/shop/core"])?;
///
/// let programs = workspace.programs();
/// let total = programs.file("/shop/core/index.ts").unwrap().symbol_at(13.into()).unwrap();
/// assert_eq!(total.uses().map(|it| it.file().path()).collect::<Vec<_>>(), ["/shop/web/main.ts"]);
/// # Ok::<(), tsbind::Error>(())
/// ```
///
/// # Changes
///
/// A relative path starts at the current folder. No change writes to the disk. Once a quarter as
/// much text has gone as is left, all results are dropped, to free those of the files that went.
///
/// A change waits for each running [read](crate::Analysis::read) to stop. It panics if it is made
/// from inside one, where it would wait for ever.
pub struct Workspace {
    session: Session,
    gate: Gate,
}

impl Workspace {
    /// Opens the workspace around a file or a folder. It is an error if nothing is at `path`.
    ///
    /// [`ProjectBuilder::open_workspace`](crate::ProjectBuilder::open_workspace) gives more say.
    pub fn open(path: impl AsRef<Path>) -> Result<Workspace, Error> {
        Project::builder().open_workspace([path])
    }

    pub(crate) fn new(db: Database, id: tsbind_project::Workspace) -> Workspace {
        Workspace { session: Session::new(db, id), gate: Gate::default() }
    }

    /// Its programs as they are now, for this thread.
    pub fn programs(&self) -> Programs<'_> {
        Programs::of(&self.session)
    }

    /// A snapshot for any thread, good until the next change.
    pub fn analysis(&self) -> WorkspaceAnalysis {
        self.gate.open(&self.session)
    }

    /// Makes it the workspace around other paths, as when an editor adds a folder. All that is known
    /// of the files stays. A [`Project`] stays the one that it is.
    pub fn set_paths(&mut self, paths: impl IntoIterator<Item: AsRef<Path>>) {
        let paths = paths.into_iter().map(|path| normal(path.as_ref())).collect();
        let spec = WorkspaceSpec { paths, ..self.spec().clone() };
        self.session.workspace = tsbind_project::Workspace::new(self.change(), spec);
    }

    /// Lays `text` over whatever the disk has at `path`, as an editor's unsaved buffer. It creates
    /// the file if there is none. It works for `tsconfig.json` and `package.json` too.
    pub fn set_text(&mut self, path: impl AsRef<Path>, text: impl Into<String>) {
        let path = self.programs().own_path(path);
        self.change().set_text(&path, text.into());
    }

    /// Undoes every change at and below `path`, so that the disk shows again.
    pub fn revert(&mut self, path: impl AsRef<Path>) {
        let path = self.programs().own_path(path);
        self.change().drop_overlay(&path);
    }

    /// Treats the file or folder at `path` as gone.
    pub fn delete(&mut self, path: impl AsRef<Path>) {
        let path = self.programs().own_path(path);
        self.remove(|db| db.delete(&path));
    }

    /// Treats the file or folder at `from` as moved to `to`. It is an error if nothing is at `from`.
    pub fn move_path(&mut self, from: impl AsRef<Path>, to: impl AsRef<Path>) -> Result<(), Error> {
        let (old, new) = (self.programs().own_path(&from), self.programs().own_path(to));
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

    fn spec(&self) -> &WorkspaceSpec {
        self.session.workspace.spec(self.session.db())
    }

    /// Makes a change by which files may go, and starts afresh once many have.
    fn remove<T>(&mut self, change: impl FnOnce(&mut Database) -> T) -> T {
        let result = change(self.change());
        if self.session.db().is_wasteful() {
            let db = self.session.db().fork();
            let id = tsbind_project::Workspace::new(&db, self.spec().clone());
            self.session = Session::new(db, id);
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

impl fmt::Debug for Workspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Workspace").field(&self.spec().paths).finish()
    }
}
