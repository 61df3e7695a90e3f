//! The one table of all that tsbind can report. Internal to `tsbind`: use that crate.
//!
//! Whoever finds a fault names its [`Rule`]. All else that decides whether and how the fault is shown
//! is in the rule's [`Row`], from which `cargo xtask codegen` also writes `docs/diagnostics.md`.

mod condition;
mod row;
mod rule;
mod table;

pub use crate::condition::{Condition, Feature};
pub use crate::row::{Authority, Lack, Row, Section};
pub use crate::table::{Rule, SECTIONS};
