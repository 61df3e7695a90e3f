//! Internal to tsbind: questions that span all the programs of a workspace.

mod built;
mod counterparts;
mod outline;

pub use crate::built::source_of;
pub use crate::counterparts::counterparts;
