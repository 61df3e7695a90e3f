//! All that can run or read what, in one version of a workspace.

mod builder;
mod edges;
mod exports;
mod paths;
mod strands;

pub(crate) use self::builder::web;
pub(crate) use self::strands::{Key, NodeId, Strand, Web};
