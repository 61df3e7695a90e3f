//! How a file reaches others: its module specifiers, its aliases and the modules that it declares.

use text_size::TextRange;
use tsbind_syntax::ResolutionMode;

use crate::arena::define_id;
use crate::{DeclarationId, Name, ReferenceId, SymbolId};

define_id! {
    /// One occurrence of a module specifier in a file.
    pub ImportId
}
define_id! {
    /// What one alias declaration leads to.
    pub AliasId
}

#[derive(Debug, Clone)]
pub struct Import {
    pub specifier: Name,
    /// The string, quotes included.
    pub range: TextRange,
    pub kind: ImportKind,
    /// What a `resolution-mode` attribute asks for.
    pub mode: Option<ResolutionMode>,
    pub type_only: bool,
    /// Whether the program looks for a file of this name. It does not for an import that stands
    /// where none may, such as in a namespace, or that names an ambient module of its own
    /// declaration file. Only an ambient module can answer those.
    pub seeks_file: bool,
    /// Whether it stands where tsc may never look, so that a missing module is no error.
    pub is_quiet: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ImportKind {
    /// `import … from "m"`
    Import,
    /// `import "m"`
    SideEffect,
    /// `export … from "m"`
    Export,
    /// `import m = require("m")`
    ImportEquals,
    /// `import("m")`, as an expression
    Dynamic,
    /// `require("m")` in JavaScript
    Require,
    /// `import("m")`, as a type
    Type,
    /// `@import … from "m"`
    JsDoc,
    /// `declare module "m"` in a module. It is resolved, but adds no file to the program.
    Augmentation,
}

impl ImportKind {
    /// Whether the import is a statement. TypeScript loads those before all others.
    pub fn is_statement(self) -> bool {
        matches!(self, Self::Import | Self::SideEffect | Self::Export | Self::ImportEquals)
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Alias {
    pub target: AliasTarget,
    /// The name that is asked for, such as `a` in `import { a as b }`.
    pub range: TextRange,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum AliasTarget {
    Module(ImportId, Imported),
    /// What the last name of `a.b.c` refers to, in `export { a }`, `export = a.b.c` and the like.
    Reference(ReferenceId),
    /// A class expression, or the module itself for `export as namespace`.
    Symbol(SymbolId),
    /// The code is broken, or only a type would tell.
    Unknown,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Imported {
    /// `import a from "m"`
    Default,
    /// `import * as a from "m"`, `export * as a from "m"`, and `export * from "m"`
    Namespace,
    /// `import { a } from "m"`, `export { a } from "m"`, and `const { a } = require("m")`
    Named(Name),
    /// `import a = require("m")` and `const a = require("m")`: the module, or its `export =`
    Whole,
    /// `const a = require("m").b`
    Property(Name),
}

/// `declare module "m"` or `declare global`, where it takes effect on the program.
#[derive(Debug, Clone, Copy)]
pub struct ModuleDeclaration {
    pub kind: ModuleDeclarationKind,
    /// A shorthand, `declare module "m";`, lacks [`crate::DeclarationFlags::INITIALIZED`].
    pub declaration: DeclarationId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ModuleDeclarationKind {
    /// Declares the module of this name, without quotes, which may hold one `*`. The symbol is
    /// among the script's locals, under the quoted name.
    Ambient(Name),
    Augmentation(ImportId),
    Global,
}

/// What the one `module.exports = value` of a file offers beyond the symbols of `value` itself.
#[derive(Debug, Clone, Default)]
pub struct AssignedExports {
    /// The objects whose properties it takes over, the strongest first: `value` if that is a `require`,
    /// or else those that it spreads.
    pub forwards: Vec<AliasTarget>,
    /// Whether it has no properties but those that it writes out and those of `forwards`.
    pub is_complete: bool,
}
