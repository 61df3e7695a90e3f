//! The record of a lookup. While none is kept, a step costs one test and builds nothing.

use std::fmt;

use super::Resolver;

/// One thing that was done to resolve a specifier.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Step {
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

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Step::Probe { path, exists: true } => write!(f, "found {path}"),
            Step::Probe { path, exists: false } => write!(f, "no {path}"),
            Step::Note(note) => f.write_str(note),
        }
    }
}

impl Resolver<'_> {
    /// The steps that `lookup` takes.
    pub(crate) fn traced(mut self, lookup: impl FnOnce(&mut Self)) -> Vec<Step> {
        self.trace = Some(Vec::new());
        lookup(&mut self);
        self.trace.unwrap_or_default()
    }

    pub(super) fn record(&mut self, step: impl FnOnce() -> Step) {
        if let Some(trace) = &mut self.trace {
            trace.push(step());
        }
    }

    pub(super) fn note(&mut self, text: impl FnOnce() -> String) {
        self.record(|| Step::Note(text()));
    }
}
