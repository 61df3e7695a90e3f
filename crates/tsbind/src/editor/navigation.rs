//! What an editor asks about a position, answered for a whole workspace.

use tsbind_ide as ide;
use tsbind_project::ProgramFile;

use crate::{File, Lines, Location, Programs, TextRange, TextSize};

/// A word that names something. See [`Programs::occurrences`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Occurrence {
    location: Location,
    inner: ide::Occurrence,
}

impl Occurrence {
    /// The word, with its quotes if it is a string.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// Whether it declares the thing itself. An import or a re-export of it does not.
    pub fn is_definition(&self) -> bool {
        self.inner.is_definition
    }

    /// Whether it declares the thing or gives it a value.
    pub fn is_write(&self) -> bool {
        self.inner.is_write
    }

    /// Whether it only may name the thing: it is a member of an owner that is not known, or is
    /// imported from a module that is not found.
    pub fn is_possible(&self) -> bool {
        self.inner.is_possible
    }
}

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
    /// The text at the [path](Location::path) of any location.
    pub fn text(self, path: &str) -> Option<&'a str> {
        let source = tsbind_db::File::at(self.db(), path).source(self.db());
        source.error().is_none().then(|| source.text())
    }

    /// The declarations of what is named at `offset`, past all imports and re-exports.
    pub fn definitions(self, file: File<'a>, offset: TextSize) -> Vec<Location> {
        self.locations(
            self.own_file(file)
                .map(|it| ide::definitions(self.db(), self.id, it, offset))
                .unwrap_or_default(),
        )
    }

    /// Every word that names what is named at `offset`, or may: under any alias, and for a member,
    /// with all that is [related](crate::Symbol::related) to it. See also [`gaps`](Self::gaps).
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
    pub fn occurrences(self, file: File<'a>, offset: TextSize) -> Vec<Occurrence> {
        self.with_locations(
            self.own_file(file)
                .map(|it| ide::occurrences(self.db(), self.id, it, offset))
                .unwrap_or_default(),
        )
    }

    /// The certain [occurrences](Self::occurrences) in `file` under the name at `offset`. This loads
    /// no other program.
    pub fn highlights(self, file: File<'a>, offset: TextSize) -> Vec<Occurrence> {
        self.with_locations(
            self.own_file(file)
                .map(|it| ide::highlights(self.db(), it, offset))
                .unwrap_or_default(),
        )
    }

    /// What extends or implements the class or interface at `offset`, or
    /// [overrides](crate::Symbol::overriding) the member there, at any remove.
    pub fn implementations(self, file: File<'a>, offset: TextSize) -> Vec<Location> {
        self.locations(
            self.own_file(file)
                .map(|it| ide::implementations(self.db(), self.id, it, offset))
                .unwrap_or_default(),
        )
    }

    /// The declaration of what is named at `offset`, its doc comment, and the way there.
    pub fn describe(self, file: File<'a>, offset: TextSize) -> Option<Description> {
        let inner = ide::describe(self.db(), self.id, self.own_file(file)?, offset)?;
        let declaration = inner.declaration.map(|it| self.location(it));
        Some(Description { declaration, reexports: self.locations(inner.reexports.clone()), inner })
    }

    /// `None` for a file of another database, whose handles mean nothing in this one.
    pub(super) fn own_file(self, file: File<'a>) -> Option<ProgramFile> {
        let (program, inner) = file.linked();
        std::ptr::eq(program.session, self.session).then_some(inner)
    }

    pub(super) fn location(self, ide::Place { file, range }: ide::Place) -> Location {
        Location::new(file.path(self.db()), Lines(file.line_index(self.db())), range)
    }

    fn locations(self, places: Vec<ide::Place>) -> Vec<Location> {
        places.into_iter().map(|it| self.location(it)).collect()
    }

    fn with_locations(self, found: Vec<ide::Occurrence>) -> Vec<Occurrence> {
        found
            .into_iter()
            .map(|inner| Occurrence { location: self.location(inner.place), inner })
            .collect()
    }
}
