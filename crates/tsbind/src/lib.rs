//! What does this name mean? tsbind answers that for TypeScript and JavaScript as the TypeScript
//! compiler does, without checking types.
//!
//! # One file
//!
//! [`bind`] needs no project and no disk.
//!
//! ```
//! let bound = tsbind::bind("cart.ts", "const price = 3; console.log(price);");
//! let file = bound.file();
//!
//! let price = file.symbols().find(|symbol| symbol.name() == "price").unwrap();
//! assert_eq!(price.references().count(), 1);
//! assert_eq!(file.implicit_globals().map(|it| it.name()).collect::<Vec<_>>(), ["console"]);
//! ```
//!
//! # A project
//!
//! A [`Project`] follows names across files, and after a change does only the work that the change
//! calls for.
//!
//! ```
//! use tsbind::Project;
//!
//! // On disk, this would be `Project::open("app/tsconfig.json")`.
//! let mut project = Project::builder()
//!     .in_memory()
//!     .file("/app/cart.ts", "export const total = 1;")
//!     .file("/app/main.ts", "import { totl } from './cart';")
//!     .open("/app")?;
//!
//! let problems = project.analysis().diagnostics()?;
//! assert_eq!(problems[0].location().unwrap().to_string(), "/app/main.ts:1:10");
//!
//! project.set_text("/app/main.ts", "import { total } from './cart';");
//! assert!(project.analysis().diagnostics()?.is_empty());
//!
//! let main = project.program().file("/app/main.ts").unwrap();
//! let total = main.symbol_at(9.into()).and_then(|alias| alias.target()).unwrap();
//! assert_eq!(total.declarations().next().unwrap().file().path(), "/app/cart.ts");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Handles
//!
//! Both lead to the same small `Copy` handles: [`File`], [`Symbol`], [`Declaration`], [`Reference`],
//! [`Scope`], [`Function`], [`Import`] and [`FlowNode`]. They can be compared and hashed. They borrow
//! what they came from, so none outlives a change, and they stay on the thread that made them.
//!
//! Offsets count bytes of UTF-8 after any byte-order mark. [`Lines`] converts them.
//!
//! # Features
//!
//! All are on by default. Without any, there is [`bind`] with its handles, trees and flow.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `ide` | Diagnostics, members, uses, erasure, and [`File::symbol_at`] and [`File::symbol_of`]. |
//! | `project` | [`Project`] and [`Workspace`], with the readers of Git's and Yarn's files, and all of `ide`. |
//! | `load-order`, `refactor`, `affected` | Import cycles; renames, moves and edits; the tests that a change reaches. Each has all of `project`. |

#![warn(missing_docs, missing_debug_implementations)]
// The core has helpers that only the modules of a feature call.
#![cfg_attr(not(feature = "default"), allow(dead_code, unused_imports))]

#[cfg(feature = "affected")]
mod affected;
#[cfg(feature = "project")]
mod analysis;
mod bound;
#[cfg(feature = "project")]
mod builder;
pub mod checker;
mod declaration;
mod diagnostic;
mod docs;
#[cfg(feature = "ide")]
mod editor;
#[cfg(feature = "ide")]
mod encoding;
#[cfg(feature = "ide")]
mod erasure;
mod error;
mod export;
mod file;
#[cfg(feature = "project")]
mod file_system;
mod flags;
mod flow;
mod function;
#[cfg(feature = "ide")]
mod globals;
#[cfg(feature = "ide")]
mod graph;
#[cfg(feature = "ide")]
mod hierarchy;
mod host;
mod identity;
mod import;
mod label;
#[cfg(feature = "load-order")]
mod load_order;
mod lookup;
#[cfg(feature = "ide")]
mod note;
mod options;
mod path;
mod position;
mod program;
#[cfg(feature = "ide")]
mod programs;
#[cfg(feature = "project")]
mod project;
#[cfg(feature = "ide")]
mod query_log;
mod reference;
mod rule;
mod scope;
#[cfg(feature = "ide")]
mod selection;
mod session;
#[cfg(feature = "ide")]
mod settings;
mod symbol;
pub mod syntax;
mod trace;
#[cfg(feature = "ide")]
mod uses;
mod variable;
#[cfg(feature = "project")]
mod workspace;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Guide;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/members.md")]
struct Members;

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

pub use tsbind_syntax::{TextRange, TextSize};

#[cfg(feature = "affected")]
pub use crate::affected::{Affected, AffectedTest, Cause, DoubtKind, OldVersion};
#[cfg(feature = "project")]
pub use crate::analysis::{Analysis, WorkspaceAnalysis};
pub use crate::bound::{BoundFile, bind, bind_with};
#[cfg(feature = "project")]
pub use crate::builder::ProjectBuilder;
pub use crate::declaration::{Declaration, DeclarationKind, NamespaceKind};
pub use crate::diagnostic::{Diagnostic, Related, Severity};
pub use crate::docs::{Doc, DocTag};
#[cfg(feature = "ide")]
pub use crate::editor::{Description, Item, Name, Occurrence, OccurrenceKind, Occurrences};
#[cfg(feature = "refactor")]
pub use crate::editor::{ImportEdits, Obstacle, Refactoring, Refusal, RefusalKind, TextEdit};
#[cfg(feature = "ide")]
pub use crate::encoding::{Encoding, RewriteError};
pub use crate::error::{Cancelled, Error};
pub use crate::export::Export;
pub use crate::file::{File, FileOrigin};
#[cfg(feature = "project")]
pub use crate::file_system::{FileSystem, PathKind};
pub use crate::flags::SymbolFlags;
pub use crate::flow::{
    FlowAnalysis, FlowExit, FlowFacts, FlowGraph, FlowKind, FlowNode, FlowRules, FlowSolver,
    FlowWalk, Walk,
};
pub use crate::function::{Function, FunctionKind};
#[cfg(feature = "ide")]
pub use crate::globals::MissingGlobal;
#[cfg(feature = "ide")]
pub use crate::graph::{Chain, Edge, EdgeKind, Graph, TargetRole, Timing};
pub use crate::import::{Import, ImportKind, ImportedName};
pub use crate::label::Label;
#[cfg(feature = "load-order")]
pub use crate::load_order::{
    Certainty, Cycle, EarlyRead, EntryKind, EntryPoint, LoadOrder, Omission, OmissionKind,
    ReadEffect, SuggestedEdit, Verdict,
};
#[cfg(feature = "ide")]
pub use crate::note::{Note, NoteKind};
pub use crate::options::{CompilerOptions, OptionValue};
pub use crate::position::{ColumnUnit, Lines, Location, Position};
pub use crate::program::Program;
#[cfg(feature = "ide")]
pub use crate::programs::Programs;
#[cfg(feature = "project")]
pub use crate::project::Project;
#[cfg(feature = "ide")]
pub use crate::query_log::QueryRun;
pub use crate::reference::{DeadZone, Meaning, Reference};
pub use crate::rule::Rule;
pub use crate::scope::{Scope, ScopeKind};
#[cfg(feature = "ide")]
pub use crate::selection::{Request, Selection};
pub use crate::symbol::{Symbol, SymbolId};
pub use crate::trace::{TraceKind, TraceStep};
#[cfg(feature = "ide")]
pub use crate::uses::{Use, UseKind};
pub use crate::variable::{Variable, VariableKind};
#[cfg(feature = "project")]
pub use crate::workspace::Workspace;
pub use tsbind_project::is_source;
