//! The programs of a workspace at one moment, and the questions that span them.

use std::fmt;
use std::path::Path;

use tsbind_db::Db;
use tsbind_ide as ide;
use tsbind_project::ProgramFile;

use crate::path::normal;
use crate::session::Session;
use crate::{File, Lines, Location, Note, Program, Request, Selection, Symbol};

/// The programs of a [`Workspace`](crate::Workspace) at one moment.
#[derive(Clone, Copy)]
pub struct Programs<'a> {
    pub(crate) session: &'a Session,
    pub(crate) id: tsbind_project::Workspace,
}

/// Its programs and files.
impl<'a> Programs<'a> {
    /// The real paths of the folders that hold its projects, sorted.
    pub fn roots(self) -> impl Iterator<Item = &'a str> {
        self.id.roots(self.db()).iter().map(String::as_str)
    }

    /// Each project with the files that it owns. The first call loads them all. Between them they hold
    /// every source file below the roots that Git does not ignore: those that no configuration has get
    /// default options.
    pub fn all(self) -> impl ExactSizeIterator<Item = Program<'a>> {
        self.id.members(self.db()).into_iter().map(move |id| self.program(id))
    }

    /// The file at `path`, in the project that owns it. The first call links the whole workspace.
    pub fn file(self, path: impl AsRef<Path>) -> Option<File<'a>> {
        self.id.file(self.db(), &normal(path.as_ref())).map(|file| self.wrap(file))
    }

    /// The file at `path` in each program that holds it. Only a [`Project`](crate::Project) that
    /// references others has several.
    pub fn files(self, path: impl AsRef<Path>) -> impl Iterator<Item = File<'a>> {
        let file = tsbind_db::File::at(self.db(), &self.own_path(path));
        let projects = self.id.projects(self.db()).iter();
        projects.filter_map(move |it| Some(self.wrap(it.program(self.db()).get(file)?)))
    }

    /// The path under which it knows a file: the real one if that lies below the [roots](Self::roots),
    /// and else `path` made absolute.
    pub fn own_path(self, path: impl AsRef<Path>) -> String {
        self.id.own_path(self.db(), &normal(path.as_ref()))
    }

    /// The text at the [path](Location::path) of any location, a `tsconfig.json`'s too.
    pub fn text(self, path: &str) -> Option<&'a str> {
        let source = tsbind_db::File::at(self.db(), path).source(self.db());
        source.error().is_none().then(|| source.text())
    }

    /// What some paths stand for, as for `tsbind check`. They need not lie below the roots.
    pub fn select(self, request: &Request) -> Selection<'a> {
        Selection { programs: self, inner: self.id.select(self.db(), &request.0) }
    }

    /// Every project below the roots, as for `tsbind check --all`.
    pub fn select_all(self) -> Selection<'a> {
        Selection { programs: self, inner: self.id.select_all(self.db()) }
    }

    /// Some files and folders as parts of the whole workspace. It loads all of that, where
    /// [`select`](Self::select) links only what its paths lead to, and so it costs nothing once a
    /// search has.
    pub fn select_within(self, paths: impl IntoIterator<Item: AsRef<Path>>) -> Selection<'a> {
        let paths = paths.into_iter().map(|path| normal(path.as_ref())).collect();
        Selection { programs: self, inner: self.id.select_linked(self.db(), paths) }
    }
}

/// From one program to the others.
impl<'a> Programs<'a> {
    /// The symbols by which all programs know what `symbol` declares, each once: its
    /// [source](Self::source_of) first, and `symbol` among them.
    ///
    /// A workspace is linked into one program, so only a [`Project`](crate::Project) that references
    /// others has several, and only an auto-import adds one. [`Symbol::uses`] searches them all.
    pub fn counterparts(self, symbol: Symbol<'a>) -> impl Iterator<Item = Symbol<'a>> {
        let (db, own) = (self.db(), self.own(symbol));
        let all = own.map(|it| ide::counterparts(db, self.id, self.id.projects(db), it));
        all.map_or(vec![symbol], |all| all.into_iter().map(|it| self.symbol(it)).collect())
            .into_iter()
    }

    /// The export that `symbol` stands for as an auto-import, or else `symbol` itself.
    pub fn source_of(self, symbol: Symbol<'a>) -> Symbol<'a> {
        let Some(inner) = self.own(symbol) else { return symbol };
        ide::source_of(self.db(), self.id, inner).map_or(symbol, |it| self.symbol(it))
    }

    /// Whether a file was built from the workspace's own sources. Such a file is not one to edit.
    pub fn is_built(self, file: File<'a>) -> bool {
        self.id.is_built(self.db(), tsbind_db::File::at(self.db(), file.path()))
    }

    /// Why a search may miss some uses of a symbol that `file` declares.
    pub fn gaps(self, file: File<'a>) -> Vec<Note> {
        let gaps = ide::gaps(self.db(), self.id, tsbind_db::File::at(self.db(), file.path()));
        gaps.into_iter().map(|note| Note::new(self.db(), note)).collect()
    }
}

impl<'a> Programs<'a> {
    /// Those of the workspace that was opened.
    pub(crate) fn of(session: &'a Session) -> Programs<'a> {
        Programs { session, id: session.workspace }
    }

    /// Ends the [read](crate::WorkspaceAnalysis::read) if a change is waiting for it. Every question
    /// does that by itself, so call this only in long work that asks none.
    pub fn stop_if_cancelled(self) {
        self.db().unwind_if_revision_cancelled();
    }

    pub(crate) fn db(self) -> &'a dyn Db {
        self.session.db()
    }

    pub(crate) fn program(self, id: tsbind_project::Project) -> Program<'a> {
        Program { session: self.session, id }
    }

    /// The handle of a file of any of its programs.
    pub(crate) fn wrap(self, file: ProgramFile) -> File<'a> {
        self.program(file.home(self.db())).wrap(file)
    }

    pub(crate) fn location(self, ide::Place { file, range }: ide::Place) -> Location {
        Location::new(file.path(self.db()), Lines(file.line_index(self.db())), range)
    }

    /// `None` for a file of another database, whose handles mean nothing in this one.
    pub(crate) fn own_file(self, file: File<'a>) -> Option<ProgramFile> {
        let (program, inner) = file.linked();
        std::ptr::eq(program.session, self.session).then_some(inner)
    }

    /// A symbol of this workspace's database, and not a checker's or another project's.
    fn own(self, symbol: Symbol<'a>) -> Option<tsbind_module_resolution::Symbol> {
        let (program, inner) = symbol.unless_transient()?.linked()?;
        std::ptr::eq(program.session, self.session).then_some(inner)
    }

    pub(crate) fn symbol(self, symbol: tsbind_module_resolution::Symbol) -> Symbol<'a> {
        self.program(symbol.project(self.db())).symbol(symbol)
    }
}

impl fmt::Debug for Programs<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Programs").field(&self.id.spec(self.db()).paths).finish()
    }
}
