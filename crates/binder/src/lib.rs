//! The symbols, scopes, references and flow graph of one file. Internal to `tsbind`: use that crate.
//!
//! [`bind`] is a pure function of a text and a few [`Options`]. It walks the flat tree once, then
//! resolves the references that the walk recorded, and returns a [`BoundFile`].

mod arena;
mod bindings;
mod builder;
mod component;
mod declaration;
mod diagnostic;
mod digest;
mod file;
mod flow;
pub mod flow_facts;
pub mod flow_walk;
mod function;
mod import;
mod index;
mod label;
mod lookup;
mod name;
mod options;
mod outcomes;
mod parsed;
pub mod query;
mod reference;
mod requests;
mod scope;
mod skeleton;
pub mod specifier;
pub mod summary;
mod symbol;
mod table;
mod validate;

pub use tsbind_components::{Framework, provides};

pub use crate::arena::{Id, IdVec, Ids, OptionalId};
pub use crate::bindings::{Bindings, FileFlags};
pub use crate::builder::{bind, bind_keeping_tree, bind_skeleton, check_grammar};
pub use crate::component::Component;
pub use crate::declaration::{Declaration, DeclarationFlags, DeclarationId, DeclarationKind};
pub use crate::diagnostic::{Diagnostic, assignment_rule, conflict_rule};
pub use crate::digest::Digest;
pub use crate::file::BoundFile;
pub use crate::flow::{
    ExitKind, FlowExit, FlowGraph, FlowId, FlowList, FlowNode, FlowUse, StepKind, UNREACHABLE_FLOW,
};
pub use crate::function::{Function, FunctionFlags, FunctionId, FunctionKind};
pub use crate::import::{
    Alias, AliasId, AliasTarget, AssignedExports, Import, ImportId, ImportKind, Imported,
    ModuleDeclaration, ModuleDeclarationKind,
};
pub use crate::index::{CommentLookup, CommentName, NamespaceKind};
pub use crate::label::StatementLabel;
pub use crate::lookup::{Candidate, Candidates};
pub use crate::name::{Name, Names};
pub use crate::options::{Extent, JsxOptions, ModuleTrigger, Options};
pub use crate::outcomes::Outcomes;
pub use crate::parsed::{parse_count, parsed};
pub use crate::reference::{
    LazyArguments, Meaning, Pending, PendingId, Reference, ReferenceFlags, ReferenceId,
    ReferenceTarget, Site,
};
pub use crate::requests::{Requests, Skimmed, Specifier, Usage};
pub use crate::scope::{Fence, ROOT_SCOPE, Scope, ScopeFlags, ScopeId, ScopeKind};
pub use crate::skeleton::Skeleton;
pub use crate::symbol::{Symbol, SymbolFacts, SymbolFlags, SymbolId};
pub use crate::table::{TableId, Tables};
