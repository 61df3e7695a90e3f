//! The files of a project at one moment, and all that spans them.

use std::fmt;
use std::path::Path;

use tsbind_binder::DeclarationId;
use tsbind_binder::query::whole_skeleton;
use tsbind_db::Db;
use tsbind_module_resolution::{self as link, KeyedSymbol, LoneSymbol};
use tsbind_project::{ProgramFile, Severity};

#[cfg(feature = "ide")]
use crate::Programs;
use crate::error::Cause;
use crate::host::Host;
use crate::identity::identity;
use crate::path::normal;
use crate::session::Session;
use crate::symbol::Repr;
use crate::{Declaration, Diagnostic, Error, File, NamespaceKind, Symbol, SymbolId};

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
        [libs, id.files(db)].concat().into_iter().map(move |file| self.name_only(file))
    }

    /// Its file at `path`. A relative path starts at the current folder.
    pub fn file(self, path: impl AsRef<Path>) -> Option<File<'a>> {
        let (db, path) = (self.db(), normal(path.as_ref()));
        let found = self.file_named(&path);
        Some(self.name_only(found.or_else(|| self.file_named(&tsbind_db::real_path(db, &path)))?))
    }

    /// The paths of further copies of one package version, each with the file that stands for it.
    /// As in tsc, they are not read.
    pub fn package_copies(self) -> impl Iterator<Item = (&'a str, File<'a>)> {
        let copies = self.data().copies().iter();
        copies.map(move |&(copy, original)| (copy.path(self.db()), self.wrap(original)))
    }

    /// It and the projects that it references as a workspace of their own, for the questions that
    /// [`Programs`] answers. No other project is searched, or renamed in.
    #[cfg(feature = "ide")]
    pub fn as_workspace(self) -> Programs<'a> {
        Programs {
            session: self.session,
            id: tsbind_project::Workspace::of_project(self.db(), self.id),
        }
    }

    /// Calls `work` for each of its files but the libs, in parallel, and keeps their order.
    #[cfg(feature = "ide")]
    pub fn map_files<T: Send>(self, work: impl Fn(File<'_>) -> T + Sync) -> Vec<T> {
        let id = self.id;
        tsbind_diagnostics::prepare(self.db(), id);
        self.session.map(self.id.files(self.db()), |session, &file| {
            work(Program { session, id }.wrap(file))
        })
    }

    /// The global of this name, merged from the libs, scripts and `declare global`.
    pub fn global(self, name: &str) -> Option<Symbol<'a>> {
        let key = link::View::new(self.db(), self.id).global(name)?;
        Some(self.keyed(KeyedSymbol::of_key(self.db(), self.id, key)))
    }

    /// All globals.
    pub fn globals(self) -> impl Iterator<Item = Symbol<'a>> {
        self.symbols(link::globals(self.db(), self.id)).into_iter()
    }

    /// The modules that `declare module "m"` declares, wildcard patterns too, sorted by name.
    ///
    /// ```
    /// let project = tsbind::Project::builder()
    ///     .in_memory()
    ///     .file("/a.d.ts", "declare module 'cart' {} declare module '*.css';")
    ///     .file("/b.ts", "export {}; declare global { var debug: boolean } declare module 'cart' {}")
    ///     .open("/")?;
    /// let program = project.program();
    /// assert!(program.ambient_modules().map(|it| it.name()).eq([r#""*.css""#, r#""cart""#]));
    /// assert_eq!(program.global_augmentations().next().unwrap().location().to_string(), "/b.ts:1:20");
    /// assert_eq!(program.module_augmentations().count(), 1);
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn ambient_modules(self) -> impl Iterator<Item = Symbol<'a>> {
        self.symbols(link::ambient_modules(self.db(), self.id)).into_iter()
    }

    /// Each `declare global`, in the order of its [files](Self::files).
    pub fn global_augmentations(self) -> impl Iterator<Item = Declaration<'a>> {
        self.augmentations(NamespaceKind::GlobalAugmentation)
    }

    /// Each `declare module "m"` that adds to a module, in the order of its [files](Self::files).
    pub fn module_augmentations(self) -> impl Iterator<Item = Declaration<'a>> {
        self.augmentations(NamespaceKind::ModuleAugmentation)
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
        id.find(self)
    }

    /// All that is wrong with it and with the projects that it references, sorted by path and
    /// position. The files are checked in parallel, and only those that a change could affect.
    #[cfg(feature = "ide")]
    pub fn diagnostics(self) -> Vec<Diagnostic> {
        let (db, projects) = (self.db(), self.id.with_references(self.db()));
        let found = tsbind_diagnostics::check_all(db, &projects, &[], |_, _| true, |_, _| {});
        found.into_iter().map(|(_, fault)| Diagnostic::of_fault(db, fault)).collect()
    }

    /// Fails as [`Project::open`](crate::Project::open) would, if its configuration is missing or
    /// broken or matches no files, or a `tsbind.json` over it has a mistake. This reads no source file.
    #[cfg(feature = "ide")]
    pub fn check_config(self) -> Result<(), Error> {
        let mut problems = self.id.config_problems(self.db()).into_iter();
        let fatal = problems.find(|it| it.severity == Severity::Fatal);
        let error = |it| Error(Box::new(Cause::Config(Diagnostic::of_problem(self.db(), it))));
        fatal.map(error).map_or(Ok(()), Err)?;
        self.as_workspace().check_settings(self.id.folder(self.db()))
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
        File { host: self.host(file), whole: whole_skeleton(self.db(), file.unit(self.db())) }
    }

    /// The handle of a file that a user's query may only pass on to another query. Reading the file
    /// at once, as [`wrap`](Self::wrap) does, would make it run again after every edit there.
    pub(crate) fn name_only(self, file: ProgramFile) -> File<'a> {
        match tsbind_db::is_in_query() {
            true => File { host: self.host(file), whole: None },
            false => self.wrap(file),
        }
    }

    fn host(self, file: ProgramFile) -> Host<'a> {
        Host::Program(Program { id: file.home(self.db()), ..self }, file)
    }

    /// The file whose [path](File::path) is exactly this.
    pub(crate) fn file_named(self, path: &str) -> Option<ProgramFile> {
        match self.id.is_lone(self.db()) {
            true => self.data().files().iter().copied().find(|it| it.path(self.db()) == path),
            false => self.data().get(tsbind_db::File::at(self.db(), path)),
        }
    }

    fn augmentations(self, kind: NamespaceKind) -> impl Iterator<Item = Declaration<'a>> {
        let all = link::augmentations(self.db(), self.id).into_iter();
        all.map(move |it| self.declaration(it)).filter(move |it| it.namespace_kind() == Some(kind))
    }

    pub(crate) fn symbol(self, symbol: link::Symbol) -> Symbol<'a> {
        self.keyed(KeyedSymbol::of(self.db(), symbol))
    }

    /// The symbol in the program of its lone file.
    pub(crate) fn lone_symbol(self, symbol: LoneSymbol) -> Option<Symbol<'a>> {
        Some(self.symbol(match symbol {
            LoneSymbol::Declared(id) => link::Symbol::Declared(*self.data().files().first()?, id),
            LoneSymbol::Builtin(builtin) => link::Symbol::Builtin(self.id, builtin),
        }))
    }

    pub(crate) fn keyed(self, symbol: KeyedSymbol) -> Symbol<'a> {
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
