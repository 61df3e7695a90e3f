//! Syntax errors. They hold no text: a message is built when someone asks for it.

use text_size::TextRange;
use tsbind_rules::Rule;

use crate::{MAX_DEPTH, MAX_FILE_SIZE, MAX_NESTING, SyntaxKind};

/// A mistake in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    cause: Cause,
    range: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Expected(SyntaxKind),
    ReservedWord(SyntaxKind),
    /// A mistake whose message is always the same.
    Rule(Rule),
    Refusal(Refusal),
}

/// Why a file is not parsed at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    Binary,
    TooLarge,
    TooNested,
    TooDeep,
    TooAmbiguous,
    TooReassigned,
}

impl From<Rule> for Cause {
    fn from(rule: Rule) -> Cause {
        Cause::Rule(rule)
    }
}

impl SyntaxError {
    pub(crate) fn new(cause: impl Into<Cause>, start: u32, end: u32) -> SyntaxError {
        SyntaxError {
            cause: cause.into(),
            range: TextRange::new(start.into(), end.max(start).into()),
        }
    }

    /// The token that is missing, if that is the mistake.
    pub(crate) fn expected(&self) -> Option<SyntaxKind> {
        if let Cause::Expected(kind) = self.cause { Some(kind) } else { None }
    }

    /// Where the mistake is.
    pub fn range(&self) -> TextRange {
        self.range
    }

    pub fn rule(&self) -> Rule {
        match self.cause {
            Cause::Expected(_) => Rule::ExpectedToken,
            Cause::ReservedWord(_) => Rule::ReservedWordAsName,
            Cause::Rule(rule) => rule,
            Cause::Refusal(Refusal::Binary) => Rule::BinaryFile,
            Cause::Refusal(_) => Rule::BeyondLimit,
        }
    }

    /// What is wrong.
    pub fn message(&self) -> String {
        match self.cause {
            Cause::Expected(token) | Cause::ReservedWord(token) => {
                self.rule().message("", token.text().unwrap_or_default())
            }
            Cause::Refusal(refusal) if let Some(limit) = refusal.limit() => {
                format!("this file is skipped: {limit}")
            }
            _ => self.rule().message("", ""),
        }
    }
}

impl Refusal {
    fn limit(self) -> Option<String> {
        Some(match self {
            Refusal::Binary => return None,
            Refusal::TooLarge => format!("it is larger than {} MiB", MAX_FILE_SIZE >> 20),
            Refusal::TooNested => format!("it nests more than {MAX_NESTING} levels deep"),
            Refusal::TooDeep => format!("it has a chain of more than {MAX_DEPTH} links"),
            Refusal::TooReassigned => {
                "it nests too many assignment patterns that have defaults".to_owned()
            }
            Refusal::TooAmbiguous => {
                "it nests too much that could be an arrow function or type arguments".to_owned()
            }
        })
    }
}
