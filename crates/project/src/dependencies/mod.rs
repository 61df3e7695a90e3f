//! The files that one file asks for. The result has no positions and no repeats, so it stays equal
//! through any edit that keeps the specifiers and their order.

mod collect;
mod edges;
mod outpost;
mod sharing;
mod specifier;
mod viewpoint;

pub(crate) use self::edges::{Edge, EdgeKind};
pub(crate) use self::sharing::{all_dependencies, dependencies, imports_on_demand};
