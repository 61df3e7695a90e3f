//! What a module takes from others, and what it offers them.

use std::fmt;

use tsbind_binder::{self as binder, ImportId};
use tsbind_db::Db;
use tsbind_module_resolution as link;
use tsbind_project::{ProgramFile, Usage};

use crate::macros::identity;
use crate::{Declaration, File, Symbol, TextRange};

/// One module specifier in a file, in any construct that can have one.
///
/// The names that it brings in are declarations: see [`Declaration::import`](crate::Declaration::import).
#[derive(Clone, Copy)]
pub struct Import<'a> {
    pub(crate) file: File<'a>,
    pub(crate) id: ImportId,
}

identity!(Import, |it| (it.file, it.id));

/// The construct that an [`Import`] stands in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ImportKind {
    /// `import … from "m"`
    Import,
    /// `import "m"`
    SideEffect,
    /// `export … from "m"`
    Export,
    /// `import m = require("m")`
    ImportEquals,
    /// `import("m")`, as an expression.
    Dynamic,
    /// `require("m")` in JavaScript.
    Require,
    /// `import("m")`, as a type.
    Type,
    /// `@import … from "m"`
    JsDoc,
    /// `declare module "m"` in a module.
    Augmentation,
}

impl<'a> Import<'a> {
    fn data(self) -> &'a binder::Import {
        &self.file.bound.imports[self.id]
    }

    /// The file that it is written in.
    pub fn file(self) -> File<'a> {
        self.file
    }

    /// The specifier, without quotes.
    pub fn specifier(self) -> &'a str {
        self.file.bound.names.text(self.data().specifier)
    }

    /// The range of the specifier, with its quotes.
    pub fn range(self) -> TextRange {
        self.data().range
    }

    /// The construct that it stands in.
    pub fn kind(self) -> ImportKind {
        use binder::ImportKind as Inner;
        match self.data().kind {
            Inner::Import => ImportKind::Import,
            Inner::SideEffect => ImportKind::SideEffect,
            Inner::Export => ImportKind::Export,
            Inner::ImportEquals => ImportKind::ImportEquals,
            Inner::Dynamic => ImportKind::Dynamic,
            Inner::Require => ImportKind::Require,
            Inner::Type => ImportKind::Type,
            Inner::JsDoc => ImportKind::JsDoc,
            Inner::Augmentation => ImportKind::Augmentation,
        }
    }

    /// Whether the whole statement is marked `type`.
    pub fn is_type_only(self) -> bool {
        self.data().type_only
    }

    /// The module that it gets: a file's symbol, or an ambient module.
    pub fn module(self) -> Option<Symbol<'a>> {
        let (program, file) = self.file.linked()?;
        link::resolve_import(program.db(), file, self.id).map(|it| program.symbol(it))
    }

    /// The file of the program that it leads to.
    pub fn target(self) -> Option<File<'a>> {
        let (program, file) = self.file.linked()?;
        resolution(program.db(), file, self.id)?.target.ok().map(|it| program.wrap(it))
    }

    /// The path that it resolves to: that of its [target](Self::target), or of one of the program's
    /// [package copies](crate::Program::package_copies).
    pub fn resolved_path(self) -> Option<&'a str> {
        let (program, file) = self.file.linked()?;
        Some(resolution(program.db(), file, self.id)?.named?.path(program.db()))
    }
}

pub(crate) fn resolution(
    db: &dyn Db,
    file: ProgramFile,
    id: ImportId,
) -> Option<&tsbind_project::Import> {
    let bound = file.bound(db);
    let import = &bound.imports[id];
    file.imports(db).get(bound.names.text(import.specifier), Usage::of(import))
}

impl fmt::Debug for Import<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Import({:?} at {})", self.specifier(), self.file.location(self.range()))
    }
}

/// A name that a module offers. See [`Symbol::resolved_exports`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Export<'a> {
    name: &'a str,
    symbol: Symbol<'a>,
    is_type_only: bool,
}

impl<'a> Export<'a> {
    pub(crate) fn new(name: &str, symbol: Symbol<'a>, is_type_only: bool) -> Export<'a> {
        // An augmentation of a renamed re-export merges with the original, which keeps its own name.
        let as_declared = |it: Declaration<'a>| {
            let names = &it.file.bound.names;
            names.get(name).map(|name| names.text(name))
        };
        let name = match symbol.name() {
            own if own == name => own,
            own => symbol.declarations().find_map(as_declared).unwrap_or(own),
        };
        Export { name, symbol, is_type_only }
    }

    /// The name that importers ask for.
    pub fn name(self) -> &'a str {
        self.name
    }

    /// The exported symbol, which may be an alias, and after `export *` is another module's.
    pub fn symbol(self) -> Symbol<'a> {
        self.symbol
    }

    /// Whether an `export type` on the way keeps importers from using it as a value.
    pub fn is_type_only(self) -> bool {
        self.is_type_only
    }
}
