//! Internal to tsbind: what `a.b` names, where the source spells out what `a` is.
//!
//! ```text
//! tree ─ lower ─▶ outline ─ evaluate ─▶ shape of the owner ─▶ member ─▶ uses, overrides, misses
//! ```
//!
//! Lowering is a query that reads one file, and runs only for the files that a question reaches.
//! Evaluating follows names across outlines. It is no query, so no result holds on to another file's
//! text, and an edit costs one outline. It instantiates no generics, picks no overloads and compares
//! no types: where that is needed, the owner is unknown and the place is a *possible* use.

mod escape;
mod evaluate;
mod files;
mod hierarchy;
mod lower;
mod member_use;
mod missing;
mod outline;
mod search;

pub use crate::hierarchy::Hierarchy;
pub use crate::member_use::{
    MemberUse, constructor_at, member_behind_expando, member_uses, member_uses_at,
};
pub use crate::missing::{MissingMember, may_miss_members, missing_members};
pub use crate::outline::{Access, Form};
pub use crate::search::{Certainty, uses_of};
