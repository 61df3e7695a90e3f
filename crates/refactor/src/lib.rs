//! Internal to tsbind: renames and moves that are checked before they are given out.
//!
//! ```text
//! what must change ─▶ edits ─▶ trial, on a copy of the workspace ─┬─▶ plan
//!                  └─▶ sweep of every file for the old name ──────┘
//! ```
//!
//! Each gives a [`Plan`]: the edits that are certain, and every obstacle to calling them safe. None
//! changes the workspace or the disk.

mod data_folders;
mod declaration;
mod files;
mod location;
mod manifest;
mod moves;
mod patch;
mod plan;
mod rename;
mod trial;

pub use crate::declaration::{ImportEditor, movable_at, move_declaration};
pub use crate::files::move_files;
pub use crate::patch::edited;
pub use crate::plan::{Edit, Obstacle, ObstacleKind, Plan};
pub use crate::rename::{prepare_rename, rename};
