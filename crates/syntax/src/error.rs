//! Syntax errors. They hold no text: a message is built when someone asks for it.

use text_size::TextRange;

use crate::SyntaxKind;

/// A mistake in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(crate) problem: Problem,
    pub(crate) range: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    Expected(SyntaxKind),
}

impl SyntaxError {
    /// Where the mistake is.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// TypeScript's code for this mistake.
    pub fn code(&self) -> u32 {
        1005
    }

    /// What is wrong.
    pub fn message(&self) -> String {
        let Problem::Expected(kind) = self.problem;
        format!("expected `{}`", kind.text().unwrap_or_default())
    }
}
