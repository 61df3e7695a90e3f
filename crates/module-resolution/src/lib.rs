//! Internal to tsbind: what names mean across files.
//!
//! ```text
//! summaries ─▶ merge layers ─▶ view ─▶ `export *` tables ─▶ resolver ─▶ references, findings
//! ```
//!
//! A query about one file reads that file's bound form and only the *summaries* of others. What it
//! keeps names other files' symbols without positions. The public functions are no queries: they
//! turn those results into positions, and may read any file to do so.

mod anchor;
mod check;
mod diagnostic;
mod explain;
mod merge;
mod module;
mod names;
mod node;
mod references;
mod resolver;
mod star;
mod summaries;
mod suppression;
mod symbol;
mod view;

pub use crate::diagnostic::{Diagnostic, Related, diagnostics, prepare};
pub use crate::explain::{Step, StepKind, explain_alias, explain_import, explain_reference};
pub use crate::names::{global, globals, resolve_name, visible_names};
pub use crate::node::Builtin;
pub use crate::references::{resolve_import, resolve_reference};
pub use crate::symbol::{Export, Symbol};
