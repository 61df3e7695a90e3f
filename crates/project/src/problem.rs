//! What is wrong with a project apart from its code. Each problem names a file and a cause.

use text_size::TextRange;
use tsbind_db::File;
use tsbind_rules::Rule;

/// A fault in a configuration, a `package.json`, a triple-slash reference or the file system.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Problem {
    /// How much it matters.
    pub severity: Severity,
    /// What sort of fault it is.
    pub rule: Rule,
    /// The file at fault. Without one, the message names the place.
    pub file: Option<File>,
    /// Where in the file.
    pub range: Option<TextRange>,
    /// What is wrong.
    pub message: String,
}

/// How much a [`Problem`] matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// tsc goes on in silence, but it may be the cause of other errors.
    Warning,
    /// The rest of the project can still be analysed.
    Error,
    /// What the project was meant to hold is unknown, so no analysis of it can be trusted.
    Fatal,
}

impl Problem {
    pub(crate) fn warning(rule: Rule, message: String) -> Problem {
        Problem { severity: Severity::Warning, rule, file: None, range: None, message }
    }

    pub(crate) fn error(rule: Rule, message: String) -> Problem {
        Problem { severity: Severity::Error, ..Problem::warning(rule, message) }
    }

    pub(crate) fn fatal(rule: Rule, message: String) -> Problem {
        Problem { severity: Severity::Fatal, ..Problem::error(rule, message) }
    }

    pub(crate) fn in_file(self, file: Option<File>) -> Problem {
        Problem { file, ..self }
    }

    pub(crate) fn at(self, span: JsonSpan) -> Problem {
        Problem { file: span.file, range: span.file.map(|_| span.range), ..self }
    }
}

/// Where a setting was written. One that was given by the caller has no file.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct JsonSpan {
    pub(crate) file: Option<File>,
    pub(crate) range: TextRange,
}

/// A value and where it was written.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Spanned<T> {
    pub(crate) value: T,
    pub(crate) span: JsonSpan,
}
