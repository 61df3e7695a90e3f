//! What an editor asks about a position, answered for a whole workspace.

use tsbind_ide::{self as ide, Mention, Scope};

use crate::{File, Location, Occurrence, Occurrences, Programs, TextRange, TextSize};

/// What there is to say of a name without types. See [`Programs::describe`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Description {
    inner: ide::Description,
    declaration: Option<Location>,
    reexports: Vec<Location>,
}

impl Description {
    /// The name that was asked about.
    pub fn range(&self) -> TextRange {
        self.inner.range
    }

    /// Its declarations as they are written, without their bodies. Long ones are cut short.
    pub fn code(&self) -> &str {
        &self.inner.code
    }

    /// The first of their doc comments, without its stars.
    pub fn documentation(&self) -> Option<&str> {
        self.inner.documentation.as_deref()
    }

    /// Its first declaration, unless that is in the built-in table of the libs.
    pub fn declaration(&self) -> Option<&Location> {
        self.declaration.as_ref()
    }

    /// The re-exports between the name and its declaration, the nearest first.
    pub fn reexports(&self) -> &[Location] {
        &self.reexports
    }
}

/// From a position to other places, in any program. A `file` of another workspace has none.
///
/// Each list is sorted by path and position, and leads to sources where there are
/// [built](Self::is_built) files.
impl<'a> Programs<'a> {
    /// The places of the [definitions](crate::Name::definitions) of the name at `offset`, but for those in
    /// the built-in table of the libs, which is no file.
    pub fn definitions(self, file: File<'a>, offset: TextSize) -> Vec<Location> {
        let found = self.ask(file, offset, |it| ide::definitions(self.db(), self.id, it));
        self.places(found.unwrap_or_default())
    }

    /// Every word that names what is named at `offset`, or may: under any alias, and for a member,
    /// with all that is [related](crate::Symbol::related) to it. For a module, they include
    /// the specifiers that lead to it.
    ///
    /// ```
    /// let workspace = tsbind::Project::builder()
    ///     .in_memory()
    ///     .file("/shop/core/tsconfig.json", "{}")
    ///     .file("/shop/core/index.ts", "export const total = 1;")
    ///     .file("/shop/web/tsconfig.json", "{}")
    ///     .file("/shop/web/main.ts", "import { total as sum } from '../core';")
    ///     .open_workspace(["/shop"])?;
    ///
    /// let programs = workspace.programs();
    /// let found = programs.occurrences(programs.file("/shop/core/index.ts").unwrap(), 13.into());
    /// let places: Vec<_> = found.iter().map(|it| it.location().to_string()).collect();
    /// assert_eq!(places, ["/shop/core/index.ts:1:14", "/shop/web/main.ts:1:10", "/shop/web/main.ts:1:19"]);
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn occurrences(self, file: File<'a>, offset: TextSize) -> Occurrences {
        let search = |it: &Mention<'a>| ide::occurrences(self.db(), self.id, Scope::Workspace, it);
        Occurrences::new(self, self.ask(file, offset, search))
    }

    /// The certain [occurrences](Self::occurrences) in `file` under the name at `offset`. This loads
    /// no other program.
    pub fn highlights(self, file: File<'a>, offset: TextSize) -> Vec<Occurrence> {
        let search =
            |it: &Mention<'a>| ide::occurrences(self.db(), self.id, Scope::File(it.file), it);
        Occurrences::new(self, self.ask(file, offset, search)).into_iter().collect()
    }

    /// What extends or implements the class or interface at `offset`, or
    /// [overrides](crate::Symbol::overriding) the member there, at any remove.
    pub fn implementations(self, file: File<'a>, offset: TextSize) -> Vec<Location> {
        self.places(self.ask(file, offset, |it| ide::implementations(self.db(), self.id, it)))
    }

    /// The declaration of what is named at `offset`, its doc comment, and the way there.
    pub fn describe(self, file: File<'a>, offset: TextSize) -> Option<Description> {
        let inner = ide::describe(self.db(), self.id, self.own_file(file)?, offset)?;
        let declaration = inner.declaration.map(|it| self.location(it));
        let reexports = inner.reexports.iter().map(|&it| self.location(it)).collect();
        Some(Description { declaration, reexports, inner })
    }

    fn ask<T: Default>(
        self,
        file: File<'a>,
        offset: TextSize,
        question: impl FnOnce(&Mention<'a>) -> T,
    ) -> T {
        self.name_at(file, offset).map(|it| question(&it.mention)).unwrap_or_default()
    }

    fn places(self, names: Vec<Mention<'a>>) -> Vec<Location> {
        let in_files = names.iter().filter(|it| !ide::is_built_in(self.db(), it.file));
        in_files.map(|it| self.location(it.place(self.db()))).collect()
    }
}
