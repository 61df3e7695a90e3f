//! Many projects in one database, and the questions that span them.

use std::fmt;
use std::path::{Path, PathBuf};

use tsbind_db::Db;
use tsbind_project::WorkspaceSpec;

use crate::path::normal;
use crate::session::Session;
use crate::symbol::Repr;
use crate::{Analysis, Cancelled, Error, File, Note, Program, Project, Request, Selection, Symbol};

/// All the projects of a repository. They share one database, so each lib and package is bound once.
///
/// It is found from any file or folder inside it: by the `workspaces` of npm, Yarn and Bun, by
/// `pnpm-workspace.yaml`, or by project references. It follows changes as a [`Project`] does, and
/// also when a package joins or leaves. Nothing is loaded until it is asked for.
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
/// let uses = programs.counterparts(total).flat_map(|it| it.all_references());
/// assert_eq!(uses.map(|it| it.file().path()).collect::<Vec<_>>(), ["/shop/web/main.ts"]);
/// # Ok::<(), tsbind::Error>(())
/// ```
pub struct Workspace {
    /// A project without files. It holds the database, and makes the changes.
    pub(crate) holder: Project,
    pub(crate) id: tsbind_project::Workspace,
}

impl Workspace {
    /// Opens the workspace around a file or a folder. It is an error if nothing is at `path`.
    ///
    /// [`ProjectBuilder::open_workspace`](crate::ProjectBuilder::open_workspace) gives more say.
    pub fn open(path: impl AsRef<Path>) -> Result<Workspace, Error> {
        Project::builder().open_workspace([path])
    }

    /// Its programs as they are now, for this thread.
    pub fn programs(&self) -> Programs<'_> {
        Programs { session: self.holder.program().session, id: self.id }
    }

    /// A snapshot for any thread, good until the next change.
    pub fn analysis(&self) -> WorkspaceAnalysis {
        WorkspaceAnalysis { holder: self.holder.analysis(), id: self.id }
    }

    /// Makes it the workspace around other paths, as when an editor adds a folder. All that is known
    /// of the files stays.
    pub fn set_paths(&mut self, paths: impl IntoIterator<Item: AsRef<Path>>) {
        let db = self.programs().db();
        let paths = paths.into_iter().map(|path| normal(path.as_ref())).collect();
        self.id =
            tsbind_project::Workspace::new(db, WorkspaceSpec { paths, ..self.id.spec(db).clone() });
    }

    /// See [`Project::set_text`].
    pub fn set_text(&mut self, path: impl AsRef<Path>, text: impl Into<String>) {
        self.holder.set_text(self.programs().own_path(path), text);
    }

    /// See [`Project::revert`].
    pub fn revert(&mut self, path: impl AsRef<Path>) {
        self.holder.revert(self.programs().own_path(path));
    }

    /// See [`Project::delete`].
    pub fn delete(&mut self, path: impl AsRef<Path>) {
        let path = self.programs().own_path(path);
        self.remove(|holder| holder.delete(path));
    }

    /// See [`Project::rename`].
    pub fn rename(&mut self, from: impl AsRef<Path>, to: impl AsRef<Path>) -> Result<(), Error> {
        let (from, to) = (self.programs().own_path(from), self.programs().own_path(to));
        self.remove(|holder| holder.rename(from, to))
    }

    /// See [`Project::refresh`].
    pub fn refresh(&mut self, paths: impl IntoIterator<Item: AsRef<Path>>) -> bool {
        self.remove(|holder| holder.refresh(paths))
    }

    /// See [`Project::watched_folders`].
    pub fn watched_folders(&self) -> Vec<PathBuf> {
        self.holder.watched_folders()
    }

    /// Makes a change by which files may go, after which the holder may have a new database.
    fn remove<T>(&mut self, change: impl FnOnce(&mut Project) -> T) -> T {
        let spec = self.id.spec(self.programs().db()).clone();
        let result = change(&mut self.holder);
        self.id = tsbind_project::Workspace::new(self.programs().db(), spec);
        result
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Workspace").field(&self.id.spec(self.programs().db()).paths).finish()
    }
}

/// A cheap, read-only snapshot of a [`Workspace`]. It behaves as an [`Analysis`] does.
#[derive(Debug, Clone)]
pub struct WorkspaceAnalysis {
    holder: Analysis,
    id: tsbind_project::Workspace,
}

impl WorkspaceAnalysis {
    /// Runs `reader` on the programs. See [`Analysis::read`].
    pub fn read<T>(&self, reader: impl FnOnce(Programs<'_>) -> T) -> Result<T, Cancelled> {
        self.holder.read(|holder| reader(Programs { session: holder.session, id: self.id }))
    }
}

/// The programs of a [`Workspace`] at one moment.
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

    /// All programs, which the first call loads. Between them they hold every source file below the
    /// roots that Git does not ignore: those that no configuration has get default options.
    pub fn all(self) -> impl ExactSizeIterator<Item = Program<'a>> {
        self.id.projects(self.db()).iter().map(move |&id| self.program(id))
    }

    /// The file at `path`, in the program that gives it the right options.
    ///
    /// That is the nearest configuration above it that has it, which loads no other program. Or
    /// else it is the first of [`all`](Self::all) that holds it, or else one with default options.
    pub fn file(self, path: impl AsRef<Path>) -> Option<File<'a>> {
        let file = self.id.file(self.db(), &normal(path.as_ref()))?;
        Some(self.program(file.project(self.db())).wrap(file))
    }

    /// The file at `path` in each of [`all`](Self::all) that holds it.
    pub fn files(self, path: impl AsRef<Path>) -> impl Iterator<Item = File<'a>> {
        let file = tsbind_db::File::at(self.db(), &self.own_path(path));
        self.all().filter_map(move |program| Some(program.wrap(program.data().get(file)?)))
    }

    /// The path under which it knows a file. That is `path` made absolute, unless `path` lies
    /// outside the [roots](Self::roots) and leads into them through a symbolic link.
    pub fn own_path(self, path: impl AsRef<Path>) -> String {
        self.id.own_path(self.db(), &normal(path.as_ref()))
    }

    /// What some paths stand for, as for `tsbind check`. They need not lie below the roots.
    pub fn select(self, request: &Request) -> Selection<'a> {
        Selection { programs: self, inner: self.id.select(self.db(), &request.0) }
    }

    /// Every project below the roots, as for `tsbind check --all`.
    pub fn select_all(self) -> Selection<'a> {
        self.select(&Request(self.id.everything(self.db())))
    }
}

/// From one program to the others.
impl<'a> Programs<'a> {
    /// The symbols by which all programs know what `symbol` declares, each once: its
    /// [source](Self::source_of) first, and `symbol` among them.
    ///
    /// A program has one if it holds a file that declares it, or a declaration file built from such
    /// a file. The [references](Symbol::all_references) of them all are its uses in the workspace,
    /// of which one in a file that several programs hold comes several times.
    pub fn counterparts(self, symbol: Symbol<'a>) -> impl Iterator<Item = Symbol<'a>> {
        self.counterparts_in(self.id.projects(self.db()), symbol).into_iter()
    }

    /// The symbol of the sources that `symbol` was built from, or that it stands for as an
    /// auto-import, or else `symbol` itself.
    pub fn source_of(self, symbol: Symbol<'a>) -> Symbol<'a> {
        let Some(inner) = self.own(symbol) else { return symbol };
        tsbind_ide::source_of(self.db(), self.id, inner).map_or(symbol, |it| self.symbol(it))
    }

    /// Whether a declaration map or an `outDir` shows that a file was built from the workspace's
    /// own sources. Such a file is not one to edit.
    pub fn is_built(self, file: File<'a>) -> bool {
        self.id.provenance(self.db(), tsbind_db::File::at(self.db(), file.path())).is_some()
    }

    /// Why [`counterparts`](Self::counterparts) may miss some for a symbol that `file` declares.
    pub fn gaps(self, file: File<'a>) -> Vec<Note> {
        let gaps = self.id.gaps(self.db(), tsbind_db::File::at(self.db(), file.path()));
        gaps.into_iter().map(|note| Note::new(self.db(), note)).collect()
    }
}

impl<'a> Programs<'a> {
    pub(crate) fn db(self) -> &'a dyn Db {
        self.session.db()
    }

    pub(crate) fn program(self, id: tsbind_project::Project) -> Program<'a> {
        Program { session: self.session, id }
    }

    pub(crate) fn counterparts_in(
        self,
        projects: &[tsbind_project::Project],
        symbol: Symbol<'a>,
    ) -> Vec<Symbol<'a>> {
        let Some(inner) = self.own(symbol) else { return vec![symbol] };
        let all = tsbind_ide::counterparts(self.db(), self.id, projects, inner);
        all.into_iter().map(|it| self.symbol(it)).collect()
    }

    /// A symbol of this workspace's database, and not a checker's or another project's.
    fn own(self, symbol: Symbol<'a>) -> Option<tsbind_module_resolution::Symbol> {
        let Repr::Linked(program, inner) = symbol.0 else { return None };
        std::ptr::eq(program.session, self.session).then_some(inner)
    }

    fn symbol(self, symbol: tsbind_module_resolution::Symbol) -> Symbol<'a> {
        self.program(symbol.project(self.db())).symbol(symbol)
    }
}

impl fmt::Debug for Programs<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Programs").field(&self.id.spec(self.db()).paths).finish()
    }
}
