//! Internal to tsbind: what is at a position, and where it is used.
//!
//! ```text
//! position or address ─ classify ─▶ mention ─▶ family ─ search, in a scope ─▶ mentions ─▶ uses, occurrences, calls
//! ```
//!
//! The command, the server and both APIs all ask this one model. An answer is worked out for one
//! question and not kept, so it holds no memory and an edit has nothing to undo. What makes it fast
//! is that the layers below keep theirs.

mod address;
mod calls;
mod classify;
mod counterparts;
mod description;
mod family;
mod gaps;
mod items;
mod mention;
mod navigation;
mod occurrences;
mod offers;
mod own_name;
mod place;
mod search;
mod stand_ins;
mod supplied;
mod sweep;
mod syntax;
mod words;

pub use crate::address::resolve_address;
pub use crate::calls::{Calls, callable_at, incoming, outgoing};
pub use crate::classify::classify;
pub use crate::counterparts::{counterparts, source_of};
pub use crate::description::{Description, describe};
pub use crate::family::{Family, Scope, is_local, related};
pub use crate::gaps::{gaps, gaps_of, is_shared};
pub use crate::items::{Item, find_items, items};
pub use crate::mention::{Job, Mention, declared_name};
pub use crate::navigation::{definitions, implementations, origins};
pub use crate::occurrences::{Occurrence, OccurrenceKind, Occurrences, occurrences};
pub use crate::offers::{Offer, module_of};
pub use crate::place::{Place, is_built, is_built_in, is_foreign, loaded_file, own_files};
pub use crate::search::{is_lost, uses};
pub use crate::stand_ins::{StandIn, declared_by};
pub use crate::sweep::{Doubt, Hit, sweep, text_files};
pub use crate::syntax::is_instance_export;
pub use crate::words::{find_word, kebab_case};
