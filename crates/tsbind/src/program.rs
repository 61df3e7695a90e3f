//! The files of a project at one moment, and all that spans them.

use std::fmt;
use std::path::Path;

use tsbind_binder::DeclarationId;
use tsbind_db::Db;
use tsbind_module_resolution as link;
use tsbind_project::{ProgramFile, Severity};

use crate::error::Cause;
use crate::host::Host;
use crate::identity::identity;
use crate::path::normal;
use crate::session::Session;
use crate::symbol::Repr;
use crate::{Declaration, Diagnostic, Error, File, Programs, Symbol, SymbolId};

/// The files of a project, linked to each other. They are loaded on first use.
///
/// Get one from [`Project::program`](crate::Project::program) or
/// [`Analysis::read`](crate::Analysis::read).
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub(crate) session: &'a Session,
    pub(crate) id: tsbind_project::Project,
}

identity!(Program, |it| (std::ptr::from_ref(it.session), it.id));

impl<'a> Program<'a> {
    /// The folder of its configuration, or the one that it was opened with.
    pub fn folder(self) -> &'a str {
        self.id.folder(self.db())
    }

    /// The path of its `tsconfig.json` or `jsconfig.json`, if it has one.
    pub fn config_path(self) -> Option<&'a str> {
        self.id.config_file(self.db()).map(|file| file.path(self.db()))
    }

    /// The folder that its libs come from. Without one, the built-in table of their names stands in.
    pub fn lib_dir(self) -> Option<&'a str> {
        self.id.lib_dir(self.db())
    }

    /// The programs of the projects that it references at any remove, each after those that it
    /// references, and then itself.
    ///
    /// A root configuration with `"files": []` has all of its code in the others.
    pub fn with_references(self) -> impl Iterator<Item = Program<'a>> {
        self.id.with_references(self.db()).into_iter().map(move |id| Program { id, ..self })
    }

    /// Its files in TypeScript's order: the libs, then each other file after those that it imports.
    pub fn files(self) -> impl ExactSizeIterator<Item = File<'a>> {
        let (db, id) = (self.db(), self.id);
        let libs = if id.is_member(db) { id.libs(db) } else { self.data().libs() };
        [libs, id.files(db)].concat().into_iter().map(move |file| self.wrap(file))
    }

    /// Its file at `path`. A relative path starts at the current folder.
    pub fn file(self, path: impl AsRef<Path>) -> Option<File<'a>> {
        let (db, path) = (self.db(), normal(path.as_ref()));
        let find = |path: &str| self.data().get(tsbind_db::File::at(db, path));
        find(&path).or_else(|| find(&tsbind_db::real_path(db, &path))).map(|file| self.wrap(file))
    }

    /// The paths of further copies of one package version, each with the file that stands for it.
    /// As in tsc, they are not read.
    pub fn package_copies(self) -> impl Iterator<Item = (&'a str, File<'a>)> {
        let copies = self.data().copies().iter();
        copies.map(move |&(copy, original)| (copy.path(self.db()), self.wrap(original)))
    }

    /// It and the projects that it references as a workspace of their own, for the questions that
    /// [`Programs`] answers. No other project is searched, or renamed in.
    pub fn as_workspace(self) -> Programs<'a> {
        Programs {
            session: self.session,
            id: tsbind_project::Workspace::of_project(self.db(), self.id),
        }
    }

    /// Calls `work` for each of its files but the libs, in parallel, and keeps their order.
    pub fn map_files<T: Send>(self, work: impl Fn(File<'_>) -> T + Sync) -> Vec<T> {
        let id = self.id;
        tsbind_diagnostics::prepare(self.db(), id);
        self.session.map(self.id.files(self.db()), |session, &file| {
            work(Program { session, id }.wrap(file))
        })
    }

    /// The global of this name, merged from the libs, scripts and `declare global`.
    pub fn global(self, name: &str) -> Option<Symbol<'a>> {
        link::global(self.db(), self.id, name).map(|symbol| self.symbol(symbol))
    }

    /// All globals.
    pub fn globals(self) -> impl Iterator<Item = Symbol<'a>> {
        self.symbols(link::globals(self.db(), self.id)).into_iter()
    }

    /// The symbol that has this [id](Symbol::id). It is `None` if the id is from another project or
    /// from before a change, or is that of a [transient](crate::checker) symbol.
    ///
    /// ```
    /// let mut project = tsbind::Project::builder().in_memory().file("/a.ts", "var a;").open("/")?;
    /// let id = project.program().global("a").unwrap().id();
    /// assert_eq!(project.program().symbol_by_id(id).unwrap().name(), "a");
    ///
    /// project.set_text("/a.ts", "var b;");
    /// assert_eq!(project.program().symbol_by_id(id), None);
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn symbol_by_id(self, id: SymbolId) -> Option<Symbol<'a>> {
        let symbol = id.in_epoch(self.session.epoch())?;
        Some(Program { id: symbol.project(self.db()), ..self }.symbol(symbol))
    }

    /// All that is wrong with it and with the projects that it references, sorted by path and
    /// position. The files are checked in parallel, and only those that a change could affect.
    pub fn diagnostics(self) -> Vec<Diagnostic> {
        let (db, projects) = (self.db(), self.id.with_references(self.db()));
        let found = tsbind_diagnostics::check_all(db, &projects, |_, _| true, |_, _| {});
        found.into_iter().map(|(_, fault)| Diagnostic::of_fault(db, fault)).collect()
    }

    /// Fails as [`Project::open`](crate::Project::open) would, if its configuration is missing or
    /// broken or matches no files. This reads no source file.
    pub fn check_config(self) -> Result<(), Error> {
        let mut problems = self.id.config_problems(self.db()).into_iter();
        let fatal = problems.find(|it| it.severity == Severity::Fatal);
        let error = |it| Error(Box::new(Cause::Config(Diagnostic::of_problem(self.db(), it))));
        fatal.map(error).map_or(Ok(()), Err)
    }
}

impl<'a> Program<'a> {
    pub(crate) fn db(self) -> &'a dyn Db {
        self.session.db()
    }

    pub(crate) fn data(self) -> &'a tsbind_project::Program {
        self.id.program(self.db())
    }

    pub(crate) fn wrap(self, file: ProgramFile) -> File<'a> {
        let home = Program { id: file.home(self.db()), ..self };
        File { host: Host::Program(home, file), skeleton: file.skeleton(self.db()) }
    }

    pub(crate) fn symbol(self, symbol: link::Symbol) -> Symbol<'a> {
        Symbol(Repr::Linked(self, symbol))
    }

    pub(crate) fn symbols(self, symbols: Vec<link::Symbol>) -> Vec<Symbol<'a>> {
        symbols.into_iter().map(|symbol| self.symbol(symbol)).collect()
    }

    pub(crate) fn declaration(self, (file, id): (ProgramFile, DeclarationId)) -> Declaration<'a> {
        Declaration { file: self.wrap(file), id }
    }
}

impl fmt::Debug for Program<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Program").field(&self.config_path().unwrap_or(self.folder())).finish()
    }
}
