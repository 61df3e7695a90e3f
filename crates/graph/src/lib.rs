//! Internal to tsbind: every edge between the files of a repository.
//!
//! A repository is larger than TypeScript's program. Its files also name each other in mocks, globs,
//! URLs, markup and configurations. Each such place is an [`Edge`].
//!
//! ```text
//! code: a source's edges and mocks ─┐
//! documents: MDX and HTML ──────────┼─▶ Graph: all of them, both ways
//! configuration: the paths in it ───┘
//! ```
//!
//! An edge that cannot be followed is kept, with an [`Outcome`] that says why.

mod code;
mod configuration;
mod declared;
mod documents;
mod edge;
mod entry;
mod mock;
mod notes;
mod repository;
mod site;
pub mod specifier;
mod stale;
mod supply;
mod twins;

pub use crate::code::{edges, mocks};
pub use crate::configuration::set_up_edges;
pub use crate::edge::{Edge, EdgeKind, Form, Outcome, Spelling, Target, TargetRole, Timing};
pub use crate::entry::{Entry, Evidence, entries, tail, tails_meaning};
pub use crate::mock::{Factory, Key, Mock};
pub use crate::notes::{notes, unread_aliases, unread_configuration};
pub use crate::repository::{Graph, Link};
pub use crate::stale::{MissedRead, StaleMock, Staleness, names_runner, stale_mocks};
pub use crate::supply::{Supply, supplies};
pub use crate::twins::twins;
