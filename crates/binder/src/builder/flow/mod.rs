//! Building the flow graph. It is TypeScript's, with await and yield points added.
//!
//! Code that cannot run adds no nodes. Whether a construct can run is decided where it begins, so
//! one that ends in dead code, such as a call of a function that only throws, still has its effect.

mod activation;
mod branch;
mod condition;
mod graph;
mod jump;
mod loops;
mod narrowing;
mod targets;
mod try_finally;

pub(super) use self::graph::FlowBuilder;
pub(super) use self::narrowing::Narrowing;
pub(super) use self::targets::Jumps;
