//! Internal to tsbind: what differs between two versions, and which tests can reach it.
//!
//! ```text
//! a tree ─▶ pieces ─┬─▶ fingerprint ─▶ difference ─▶ goals ─┐
//!                   └─▶ sketch ─┬─▶ web ────────────────────┴─▶ search ─▶ selection
//!       load-order's footprints ┘
//! ```
//!
//! A file is cut into *pieces*: its top-level statements, the methods of its classes, and each name
//! that it imports or passes on. The *web* links each piece to all that it can run or read, and a
//! test is selected if a search from it meets a piece that differs.
//!
//! Every link errs towards being there. A needless one costs a test run; a missing one hides a fault.

mod code;
mod difference;
mod fingerprint;
mod goals;
mod loading;
mod pieces;
mod report;
mod search;
mod selection;
mod side;
mod sketch;
mod snapshot;
mod untraced;
mod web;

pub use crate::report::{Affected, Cause, Doubt, DoubtKind, Test, Version};
pub use crate::selection::affected;
pub use crate::snapshot::{Snapshot, database_with};
