//! From a specifier to a file, by TypeScript's rules. Every look at the file system reads an input,
//! a miss too, so a result is recomputed when a file appears that would change it.
//!
//! The resolver knows options and folders, and no project. `lookup` has the order of the rules, and
//! each other file has one rule.

mod aliases;
mod candidate;
mod file;
mod lookup;
mod maps;
mod package;
mod paths;
mod run_time;
mod search;
mod state;
mod trace;
mod types;

pub use self::aliases::is_dependency;
pub(crate) use self::file::{link_problem, resolve_path};
pub(crate) use self::lookup::{resolve_config, resolve_lib};
pub(crate) use self::state::{Builds, Client, Found, Goal, Request, Resolver};
pub use self::trace::ResolutionStep;
pub(crate) use self::types::{automatic_types, missing_types};
