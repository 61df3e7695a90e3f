//! The part of a workspace that some paths stand for.

use std::path::Path;

use crate::path::normal;
use crate::{Diagnostic, File, Note, Program, Programs, QueryRun};

/// Paths to check, for [`Programs::select`]. A relative path starts at the current folder.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Request(pub(crate) tsbind_project::Request);

impl Request {
    /// Asks for configurations, folders and source files.
    pub fn new(paths: impl IntoIterator<Item: AsRef<Path>>) -> Request {
        let paths = paths.into_iter().map(|path| normal(path.as_ref())).collect();
        Request(tsbind_project::Request { paths, ..Default::default() })
    }

    /// Makes the paths pick parts of one project, named by its configuration or its folder. Without
    /// paths, all of that project is meant.
    pub fn in_project(mut self, project: impl AsRef<Path>) -> Request {
        self.0.project = Some(normal(project.as_ref()));
        self
    }

    /// Also asks for every project that is nested in those.
    pub fn recursive(mut self) -> Request {
        self.0.is_recursive = true;
        self
    }
}

/// The programs that a [`Request`] stands for, and how much of each.
///
/// ```
/// use tsbind::{NoteKind, Request};
///
/// let workspace = tsbind::Project::builder()
///     .in_memory()
///     .file("/app/tsconfig.json", r#"{ "files": ["main.ts"] }"#)
///     .file("/app/main.ts", "")
///     .file("/app/server/tsconfig.json", "{}")
///     .file("/app/server/main.ts", "nowhere;")
///     .open_workspace(["/app"])?;
///
/// let outer = workspace.programs().select(&Request::new(["/app"]));
/// assert!(outer.diagnostics().is_empty());
/// assert_eq!(outer.notes()[0].kind(), NoteKind::NestedProjects);
///
/// let all = workspace.programs().select(&Request::new(["/app"]).recursive());
/// assert_eq!((all.diagnostics().len(), all.notes().len()), (1, 0));
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Debug)]
pub struct Selection<'a> {
    pub(crate) programs: Programs<'a>,
    pub(crate) inner: tsbind_project::Selection,
}

impl<'a> Selection<'a> {
    /// Each program once, after those that it references.
    pub fn programs(&self) -> impl Iterator<Item = Program<'a>> {
        self.inner.projects(self.programs.db()).into_iter().map(|id| self.programs.program(id))
    }

    /// The programs in which all of those are linked: one, unless a [named](Request::in_project)
    /// project references others. Ask them what spans projects, such as the order of loading.
    pub fn linked(&self) -> impl Iterator<Item = Program<'a>> {
        self.inner.wholes(self.programs.db()).into_iter().map(|id| self.programs.program(id))
    }

    /// The files that were asked for, without those of libs and packages. One that two programs
    /// have comes once for each.
    pub fn files(&self) -> impl Iterator<Item = File<'a>> {
        let db = self.programs.db();
        tsbind_diagnostics::load_all(db, &self.inner.wholes(db));
        self.inner.files(db).into_iter().map(|file| self.programs.wrap(file))
    }

    /// Whether any of its files is checked for more than its syntax. Options and comments can turn
    /// that off for all of them.
    pub fn checks_names(&self) -> bool {
        self.inner.checks_names(self.programs.db())
    }

    /// Whether the file at `path` was asked for in this program. For a whole project, any file was.
    pub fn covers(&self, program: Program<'a>, path: &str) -> bool {
        self.inner.covers(self.programs.db(), program.id, path)
    }

    /// The paths in which the [named project](Request::in_project) has no file.
    pub fn unmatched(&self) -> impl Iterator<Item = &str> {
        self.inner.unmatched.iter().map(String::as_str)
    }

    /// What is wrong with the configurations and with the files that were asked for, each with the
    /// program that found it, sorted by path and position.
    pub fn diagnostics(&self) -> Vec<(Program<'a>, Diagnostic)> {
        self.diagnose(|_, _| {})
    }

    fn diagnose(&self, progress: impl Fn(usize, usize) + Sync) -> Vec<(Program<'a>, Diagnostic)> {
        let (db, projects) = (self.programs.db(), Vec::from_iter(self.programs().map(|it| it.id)));
        let is_wanted = |id, path: &str| self.covers(self.programs.program(id), path);
        let tests = self.inner.excluded_tests(db);
        let found =
            tsbind_diagnostics::check_all(db, &projects, &tests, is_wanted, progress).into_iter();
        found.map(|(id, it)| (self.programs.program(id), Diagnostic::of_fault(db, it))).collect()
    }

    /// Loads its programs, and meanwhile searches the disk for its [notes](Self::notes). This only
    /// makes a [check](Self::check) that follows end sooner.
    pub fn prepare_check(&self) {
        let (db, inner) = (self.programs.session.db(), &self.inner);
        db.alongside(|db| inner.prepare_notes(db), || drop(self.files()));
    }

    /// Its [diagnostics](Self::diagnostics) and its [notes](Self::notes). Finding both at once keeps
    /// more threads busy. `progress` is called from any thread after each file, with the number of
    /// files done and the number of all.
    pub fn check(
        &self,
        progress: impl Fn(usize, usize) + Sync,
    ) -> (Vec<(Program<'a>, Diagnostic)>, Vec<Note>) {
        let (db, inner) = (self.programs.session.db(), &self.inner);
        let (notes, diagnostics) = db.alongside(|db| notes(db, inner), || self.diagnose(progress));
        (diagnostics, notes.into_iter().map(|note| Note::new(db, note)).collect())
    }

    /// What checking it leaves out, the causes of errors first.
    pub fn notes(&self) -> Vec<Note> {
        let db = self.programs.db();
        notes(db, &self.inner).into_iter().map(|note| Note::new(db, note)).collect()
    }

    /// See [`Project::take_query_log`](crate::Project::take_query_log).
    pub fn take_query_log(&self) -> Vec<QueryRun> {
        QueryRun::take_all(self.programs.session, self.linked())
    }
}

fn notes(
    db: &dyn tsbind_db::Db,
    selection: &tsbind_project::Selection,
) -> Vec<tsbind_project::Note> {
    let mut notes = selection.notes(db);
    notes.extend(tsbind_graph::unread_aliases(db, &selection.files(db)));
    notes
}
