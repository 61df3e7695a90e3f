//! Internal to tsbind: what is wrong with a file in the light of the others.
//!
//! An import whose target is unknown has every meaning. So one fault is reported once, and nothing is
//! reported that a type could excuse.

mod aliases;
mod checker;
mod declarations;
mod diagnostic;
mod duplicates;
mod exports;
mod finding;
mod findings;
mod imports;
mod jsdoc;
mod members;
mod missing_name;
mod report;
mod spelling;
mod suppression;
mod uses;

pub use crate::diagnostic::{diagnostics, prepare};
pub use crate::report::{Diagnostic, Related};
