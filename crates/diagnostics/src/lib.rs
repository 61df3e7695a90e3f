//! Internal to tsbind: what is wrong with a file in the light of the others.
//!
//! An import whose target is unknown has every meaning. So one fault is reported once, and nothing is
//! reported that a type could excuse.

mod aliases;
mod casing;
mod checker;
mod component;
mod conditions;
mod const_enums;
mod declarations;
mod diagnostic;
mod duplicates;
mod exports;
mod finding;
mod findings;
mod formats;
mod globals;
mod grammar;
mod imports;
mod isolation;
mod jsdoc;
mod members;
mod merges;
mod missing_name;
mod mocks;
mod private_names;
mod report;
mod schedule;
mod settings;
mod spelling;
mod suppression;
mod unused;
mod uses;

pub use crate::diagnostic::{diagnostics, prepare};
pub use crate::globals::{MissingGlobal, missing_globals};
pub use crate::report::{Diagnostic, Related};
pub use crate::schedule::{Fault, check_all, load_all};
pub use crate::settings::{excluded, mistakes_over, severity, shown_diagnostics};
