//! The record of a lookup, which `tsbind explain` prints.

use std::fmt;

/// One thing that was done to resolve a specifier.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ResolutionStep {
    /// A file was looked for.
    Probe {
        /// Where.
        path: String,
        /// Whether it is there.
        exists: bool,
    },
    /// A rule was applied, as this says.
    Note(String),
}

impl fmt::Display for ResolutionStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ResolutionStep::Probe { path, exists: true } => write!(f, "found {path}"),
            ResolutionStep::Probe { path, exists: false } => write!(f, "no {path}"),
            ResolutionStep::Note(note) => f.write_str(note),
        }
    }
}
