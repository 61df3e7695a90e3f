//! What the rules find. A violation holds no text: its message is built when someone asks for it.

use text_size::TextRange;
use tsbind_rules::Rule;

use crate::SyntaxKind;

/// One place where a file breaks a rule, provided that the rule's
/// condition holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    pub rule: Rule,
    pub range: TextRange,
    /// Another place that takes part, or whose name decides whether this is a mistake.
    pub related: Option<TextRange>,
    /// The keyword or operator that the message names.
    token: SyntaxKind,
}

/// A message quotes at most this many bytes of the source.
const LONGEST_QUOTE: usize = 60;

impl Violation {
    /// What is wrong, and what to do if that does not say it, given the text of the file.
    pub fn message(&self, text: &str) -> (String, Option<String>) {
        let written = text.get(std::ops::Range::from(self.range)).unwrap_or_default();
        let line = written.lines().next().unwrap_or_default();
        let quote = &line[..line.floor_char_boundary(LONGEST_QUOTE)];
        self.rule.message_and_remedy(quote, self.token.text().unwrap_or_default())
    }
}

#[derive(Default)]
pub(super) struct Report {
    pub(super) violations: Vec<Violation>,
}

impl Report {
    pub(super) fn add(&mut self, rule: Rule, range: TextRange) {
        self.add_naming(rule, range, SyntaxKind::Unknown);
    }

    /// Adds a violation for the place, if there is one.
    #[inline]
    pub(super) fn add_any(&mut self, rule: Rule, range: Option<TextRange>) {
        if let Some(range) = range {
            self.add(rule, range);
        }
    }

    pub(super) fn add_naming(&mut self, rule: Rule, range: TextRange, token: SyntaxKind) {
        self.violations.push(Violation { rule, range, related: None, token });
    }

    pub(super) fn add_related(&mut self, rule: Rule, range: TextRange, related: TextRange) {
        let (related, token) = (Some(related), SyntaxKind::Unknown);
        self.violations.push(Violation { rule, range, related, token });
    }
}
