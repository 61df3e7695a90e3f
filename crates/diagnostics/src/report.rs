//! A diagnostic as it is handed out, in words and with positions.

use text_size::TextRange;
use tsbind_project::{ProgramFile, Severity};
use tsbind_rules::Rule;

/// Something that is wrong with a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    /// A warning is what tsc accepts and no engine does.
    pub severity: Severity,
    /// What sort of fault it is.
    pub rule: Rule,
    /// Where it is.
    pub range: TextRange,
    /// What is wrong.
    pub message: String,
    /// What may repair it.
    pub help: Option<String>,
    /// The other places that take part.
    pub related: Vec<Related>,
}

/// Another place that takes part in a [`Diagnostic`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Related {
    /// Its file.
    pub file: ProgramFile,
    /// Where it is.
    pub range: TextRange,
    /// How it takes part.
    pub message: String,
}

impl Diagnostic {
    pub(crate) fn error(rule: Rule, range: TextRange, message: String) -> Diagnostic {
        let severity = Severity::Error;
        Diagnostic { severity, rule, range, message, help: None, related: Vec::new() }
    }
}
