//! Internal to tsbind: questions that span all the programs of a workspace.
//!
//! ```text
//! position ─▶ mention ─▶ family, by counterparts ─▶ its mentions ─▶ navigation, calls, rename
//! ```
//!
//! An answer is worked out for one question and not kept, so it holds no memory and an edit has
//! nothing to undo. What makes it fast is that the layers below keep theirs.

mod built;
mod calls;
mod counterparts;
mod description;
mod family;
mod items;
mod mention;
mod navigation;
mod outline;
mod place;
mod rename;
mod stand_ins;
mod tree;

pub use crate::built::source_of;
pub use crate::calls::{Calls, callable_at, incoming, outgoing};
pub use crate::counterparts::counterparts;
pub use crate::description::{Description, describe};
pub use crate::items::{Item, find_items, items};
pub use crate::navigation::{Occurrence, definitions, highlights, implementations, occurrences};
pub use crate::place::Place;
pub use crate::rename::{Edit, Refusal, RefusalKind, move_files, prepare_rename, rename};
