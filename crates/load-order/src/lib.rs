//! Internal to tsbind: what runs when a module is loaded, and what it reads too early.
//!
//! ```text
//! edges ─▶ graph ─┐
//! lower ─▶ code ──┴▶ run ─▶ trace ─▶ schedule ─▶ simulation ─▶ findings ─▶ remedy ─▶ report
//! ```
//!
//! The costly step, running a top level, does not depend on the entry, and is done once for each
//! module of a cycle. An entry then costs one walk over the `schedule`, which holds only numbers.
//!
//! Everything up to the report is free of positions, and depends only on the bodies that ran.

mod analysis;
mod caution;
mod code;
mod cut;
mod deadlock;
mod edges;
mod edit;
mod entries;
mod findings;
mod footprint;
mod graph;
mod lower;
mod omission;
mod own_reads;
mod remedy;
mod report;
mod run;
mod schedule;
mod side_effects;
mod simulation;
mod standing;
mod trace;
mod wording;

pub use crate::analysis::Verdict;
pub use crate::code::Effect;
pub use crate::edit::Edit;
pub use crate::entries::{Entry, EntryKind};
pub use crate::footprint::{Footprint, Footprints, Start, footprints};
pub use crate::omission::{Omission, OmissionKind};
pub use crate::report::{Cycle, EarlyRead, FileRange, Import, Report, report};
pub use crate::trace::Doubt;
