//! The state of the walk, one part for each concern. No part walks a tree or knows the walker.

mod component;
mod context;
mod declaring;
mod functions;
mod imports;
mod infer;
mod jsx;
mod patterns;
mod references;
mod reporter;
mod scopes;
mod symbols;

pub(super) use self::component::ComponentState;
pub(super) use self::context::Context;
pub(super) use self::declaring::Declaring;
pub(super) use self::functions::{Callable, FunctionsBuilder, Invocation};
pub(super) use self::imports::ImportsBuilder;
pub(super) use self::infer::InferTarget;
pub(super) use self::jsx::JsxFactories;
pub(super) use self::patterns::Patterns;
pub(super) use self::references::{ChainUse, DottedName, ReferenceRecorder, Usage, add_member};
pub(super) use self::reporter::Reporter;
pub(super) use self::scopes::ScopesBuilder;
pub(super) use self::symbols::{Clashes, Conflict, Declared, Holder, SharedStub, SymbolsBuilder};
