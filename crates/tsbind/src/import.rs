//! What a module takes from others.

use std::fmt;

use tsbind_binder::{self as binder, ImportId};
use tsbind_module_resolution as link;

use crate::identity::identity;
use crate::{File, Symbol, TextRange};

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
        &self.file.bound().imports[self.id]
    }

    /// The file that it is written in.
    pub fn file(self) -> File<'a> {
        self.file
    }

    /// The specifier, without quotes.
    pub fn specifier(self) -> &'a str {
        self.file.bound().names.text(self.data().specifier)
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
        let (program, file) = self.file.linked();
        link::KeyedSymbol::of_import(program.db(), file, self.id).map(|it| program.keyed(it))
    }

    /// The file of the program that it leads to.
    pub fn target(self) -> Option<File<'a>> {
        let (program, file) = self.file.linked();
        link::import_of(program.db(), file, self.id)?.target.ok().map(|it| program.name_only(it))
    }

    /// The path that it resolves to: that of its [target](Self::target), or of one of the program's
    /// [package copies](crate::Program::package_copies).
    pub fn resolved_path(self) -> Option<&'a str> {
        let (program, file) = self.file.linked();
        Some(link::import_of(program.db(), file, self.id)?.named?.path(program.db()))
    }
}

impl fmt::Debug for Import<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Import({:?} at {})", self.specifier(), self.file.location(self.range()))
    }
}

/// What an import or a re-export takes from its module.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ImportedName<'a> {
    /// `import a from "m"`
    Default,
    /// `import * as a from "m"`, `export * as a from "m"` and `export * from "m"`
    Namespace,
    /// `import a = require("m")` and `const a = require("m")`: the module, or its `export =`.
    Module,
    /// The name `a` of `import { a as b } from "m"` or `const b = require("m").a`, and its range.
    Named(&'a str, TextRange),
}
