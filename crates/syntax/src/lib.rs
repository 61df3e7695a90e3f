//! TypeScript and JavaScript text to a lossless syntax tree. Internal to `tsbind`: use that crate.
//!
//! [`parse`] never fails: any text gives a tree and a list of errors. The tree has two forms with
//! the same kinds and ranges, both described by `typescript.ungram`:
//!
//! - the [`flat`] tree is what the parser writes and the binder walks: nodes only, in one vector;
//! - the [`SyntaxTree`] adds tokens, trivia and parent links, and is built from the flat one on demand.

pub mod ast;
mod dialect;
mod directives;
mod doc;
mod error;
mod extension;
pub mod flat;
pub mod grammar;
mod kind;
mod lexer;
mod literal;
mod lossless;
mod parse;
mod parser;
mod pointer;
mod skim;
mod stack;
#[cfg(test)]
mod tests;

pub use text_size::{TextRange, TextSize};

pub use crate::dialect::Dialect;
pub use crate::directives::{
    Directives, Pragmas, ReferenceDirective, ReferenceKind, ResolutionMode, Suppression,
};
pub use crate::doc::{Doc, DocTag};
pub use crate::error::SyntaxError;
pub use crate::extension::Extension;
pub use crate::flat::{Modifiers, ModuleKeyword, VariableKind, Word};
pub use crate::kind::{KINDS, Role, SyntaxKind};
pub use crate::lossless::{Comment, Literal, SyntaxElement, SyntaxNode, SyntaxToken, SyntaxTree};
use crate::parse::Detail;
pub use crate::parse::{
    Detached, Goal, MAX_DEPTH, MAX_FILE_SIZE, MAX_NESTING, Parse, parse, parse_component,
    parse_skeleton, parse_with,
};
pub use crate::parser::host::{Bookmark, Code, Host, Marker, MarkupReader};
pub use crate::pointer::NodePointer;
pub use crate::skim::{Skim, SpecifierKind, skim};
pub use crate::stack::ensure_stack;
