//! Opening a project or a workspace.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tsbind_db::{Database, Purpose, ReadError, path};
use tsbind_project::{Roots, Spec, WorkspaceSpec};

use crate::file_system::Supplied;
use crate::path::absolute;
use crate::{Error, FileSystem, Project, Workspace};

/// Opens a [`Project`] with more say than [`Project::open`] gives.
///
/// ```
/// let project = tsbind::Project::builder()
///     .in_memory()
///     .file("/app/main.js", "document.title = titel;")
///     .compiler_options(r#"{ "checkJs": true }"#)
///     .threads(1)
///     .open("/app/main.js")?;
/// assert_eq!(project.program().diagnostics().len(), 1);
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct ProjectBuilder {
    lib_dir: Option<PathBuf>,
    compiler_options: Option<String>,
    threads: usize,
    is_in_memory: bool,
    file_system: Option<Supplied>,
    purpose: Purpose,
    logs_queries: bool,
    allows_broken_config: bool,
    files: Vec<(PathBuf, String)>,
}

impl ProjectBuilder {
    /// Reads `lib.*.d.ts` from this folder.
    ///
    /// The default is the TypeScript that the project has installed, or else a built-in table of the
    /// libs' names.
    pub fn lib_dir(self, folder: impl AsRef<Path>) -> Self {
        Self { lib_dir: Some(folder.as_ref().to_owned()), ..self }
    }

    /// Sets `compilerOptions`, as a JSON object, that win over those of the configuration.
    pub fn compiler_options(self, json: impl Into<String>) -> Self {
        Self { compiler_options: Some(json.into()), ..self }
    }

    /// Loads and checks on this many threads. The default, 0, is one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Says that the diagnostics of few files will be asked for, as in an editor. Loading then does
    /// less, and checking a file parses it again. No answer changes.
    pub fn defer_checks(self) -> Self {
        Self { purpose: Purpose::FewChecks, ..self }
    }

    /// Says that little but diagnostics will be asked for, as in a build. Loading then keeps no text
    /// and a fraction of each file, and any other question reads and binds its file again.
    ///
    /// No answer changes, unless a file does between two such reads. It then counts as unreadable
    /// until it is [refreshed](Workspace::refresh). Of this and [`defer_checks`](Self::defer_checks),
    /// the later call holds.
    pub fn check_once(self) -> Self {
        Self { purpose: Purpose::OneCheck, ..self }
    }

    /// Says that only what runs will be asked for: the load order and the graph. A declaration file
    /// that only another package imports is then not opened, unless a name leads to it.
    ///
    /// It is no [file of the program](crate::Program::files), and the globals and ambient modules
    /// that it declares are unknown, so diagnostics may be wrong. It replaces
    /// [`defer_checks`](Self::defer_checks) and [`check_once`](Self::check_once).
    pub fn run_time_only(self) -> Self {
        Self { purpose: Purpose::RunTime, ..self }
    }

    /// Hides the disk, but for the [`lib_dir`](Self::lib_dir). The project has only the files that
    /// are given to [`file`](Self::file) and [`Workspace::set_text`].
    pub fn in_memory(self) -> Self {
        Self { is_in_memory: true, ..self }
    }

    /// Reads everything, the libs too, from `file_system` and not from the disk. It wins over
    /// [`in_memory`](Self::in_memory).
    pub fn file_system(self, file_system: impl FileSystem) -> Self {
        Self { file_system: Some(Supplied(Arc::new(file_system))), ..self }
    }

    /// Sets the text of a file before the project opens. See [`Workspace::set_text`].
    pub fn file(mut self, path: impl AsRef<Path>, text: impl Into<String>) -> Self {
        self.files.push((path.as_ref().to_owned(), text.into()));
        self
    }

    /// Opens the project even if its configuration is missing or broken or matches no files, as an
    /// editor or a watcher must. Its diagnostics are [fatal](crate::Severity::Fatal) until that is
    /// mended.
    pub fn allow_broken_config(self) -> Self {
        Self { allows_broken_config: true, ..self }
    }

    /// Records the work that the project does, for [`Project::take_query_log`].
    pub fn log_queries(self) -> Self {
        Self { logs_queries: true, ..self }
    }

    /// Opens a configuration, a folder or one source file. See [`Project::open`].
    pub fn open(self, path: impl AsRef<Path>) -> Result<Project, Error> {
        let path = absolute(path.as_ref())?;
        self.finish(|db| Roots::discover(db, &path))
    }

    /// Opens these source files and all that they import, with no configuration.
    pub fn open_files(self, paths: impl IntoIterator<Item: AsRef<Path>>) -> Result<Project, Error> {
        let files = paths.into_iter().map(|path| absolute(path.as_ref()));
        let files = files.collect::<Result<Vec<_>, _>>()?;
        let common = path::common_folder(&files);
        let folder = common.map_or_else(|| absolute(Path::new(".")), |it| Ok(it.to_owned()))?;
        self.finish(|_| Roots::Files { folder, files })
    }

    /// Opens the nearest `tsconfig.json` or `jsconfig.json` in or above the folder or file at
    /// `path`. If there is none, it opens `path` itself.
    pub fn open_enclosing(self, path: impl AsRef<Path>) -> Result<Project, Error> {
        let path = absolute(path.as_ref())?;
        self.finish(|db| Roots::enclosing(db, &path).unwrap_or_else(|| Roots::discover(db, &path)))
    }

    /// Opens the [`Workspace`] around these files or folders. It is an error if nothing is at one of
    /// them. A broken configuration is none, and shows in the diagnostics of its project.
    pub fn open_workspace(
        mut self,
        paths: impl IntoIterator<Item: AsRef<Path>>,
    ) -> Result<Workspace, Error> {
        let (db, lib_dir) = self.database()?;
        let existing = |path: &Path| {
            let found = Some(absolute(path)?).filter(|it| tsbind_db::kind(&db, it).is_some());
            found.ok_or_else(|| Error::path(path, ReadError::NotFound))
        };
        let paths = paths.into_iter().map(|it| existing(it.as_ref())).collect::<Result<_, _>>()?;
        let spec = WorkspaceSpec { paths, lib_dir, overrides: self.compiler_options, only: None };
        let id = tsbind_project::Workspace::new(&db, spec);
        Ok(Workspace::new(db, id))
    }

    /// The database with the given files in it, and the folder of the libs.
    fn database(&mut self) -> Result<(Database, Option<String>), Error> {
        let mut db = match &self.file_system {
            Some(supplied) => Database::new(Arc::new(supplied.clone())),
            None if self.is_in_memory => Database::in_memory(),
            None => Database::on_disk(),
        };
        if self.logs_queries {
            db = db.with_query_log();
        }
        db.set_threads(self.threads);
        db.purpose = self.purpose;
        let lib_dir = self.lib_dir.as_deref().map(absolute).transpose()?;
        if let Some(folder) =
            lib_dir.as_ref().filter(|_| self.is_in_memory && self.file_system.is_none())
        {
            db.mount(folder);
        }
        for (path, text) in self.files.drain(..) {
            db.set_text(&absolute(&path)?, text);
        }
        Ok((db, lib_dir))
    }

    fn finish(mut self, roots: impl FnOnce(&Database) -> Roots) -> Result<Project, Error> {
        let (db, lib_dir) = self.database()?;
        let spec =
            Spec { roots: roots(&db), lib_dir, overrides: self.compiler_options, link: None };
        let id =
            tsbind_project::Workspace::of_project(&db, tsbind_project::Project::new(&db, spec));
        let project = Project(Workspace::new(db, id));
        if !self.allows_broken_config {
            project.program().check_config()?;
        }
        Ok(project)
    }
}
