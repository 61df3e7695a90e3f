//! Internal to tsbind: what `a.b` names.
//!
//! ```text
//! tree ─▶ outline: sites, paths ─ evaluate ─▶ type of the owner ─▶ member ─▶ uses, relatives
//! ```
//!
//! The evaluator works out what a value is, lazily, as far as it takes to name a member, and never to
//! report an error. Where a step takes a comparison that it cannot decide cheaply and surely, the owner
//! is unknown, and the place is a *possible* use of every member of that name.
//!
//! An outline is a query about one file. Evaluating is no query: what it has found is kept until the
//! next change, so no result holds on to another file's text.

mod annotation;
mod escape;
mod evaluate;
mod files;
mod hierarchy;
mod member_use;
mod missing;
mod namespaces;
mod outline;
mod search;
mod ties;
mod types;

pub use crate::annotation::Annotations;
pub use crate::files::{has_member, is_member_name};
pub use crate::hierarchy::{Hierarchy, Relatives};
pub use crate::member_use::{
    MemberUse, member_behind_expando, member_uses, member_uses_at, member_uses_named,
};
pub use crate::missing::{MissingMember, may_miss_members, missing_members};
pub use crate::outline::{Access, Form};
pub use crate::search::{Certainty, may_override_unknown, uses_of};
