//! What the rules find. A finding holds no text: its message is built when someone asks for it.

use text_size::TextRange;

use super::problem::Problem;
use crate::SyntaxKind;

/// One place where a file breaks a rule, provided that the rule's
/// [condition](Problem::condition) holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Finding {
    pub problem: Problem,
    pub range: TextRange,
    /// Another place that takes part; [`Problem::related_label`] says how.
    pub related: Option<TextRange>,
    /// The keyword or operator that the message names.
    token: SyntaxKind,
}

/// A message quotes at most this many bytes of the source.
const LONGEST_QUOTE: usize = 60;

impl Finding {
    /// What is wrong, and what to do if that does not say it, given the text of the file.
    pub fn message(&self, text: &str) -> (String, Option<String>) {
        let written = text.get(std::ops::Range::from(self.range)).unwrap_or_default();
        let line = written.lines().next().unwrap_or_default();
        let quote = &line[..line.floor_char_boundary(LONGEST_QUOTE)];
        let token = format!("`{}`", self.token.text().unwrap_or_default());
        let fill =
            |it: &str| it.replace("`{token}`", &token).replace("`{}`", &format!("`{quote}`"));
        let template = self.problem.template();
        template.split_once("; ").map_or((fill(template), None), |(a, b)| (fill(a), Some(fill(b))))
    }
}

#[derive(Default)]
pub(super) struct Report {
    pub(super) findings: Vec<Finding>,
}

impl Report {
    pub(super) fn add(&mut self, problem: Problem, range: TextRange) {
        self.add_naming(problem, range, SyntaxKind::Unknown);
    }

    /// Adds a finding for the place, if there is one.
    #[inline]
    pub(super) fn add_any(&mut self, problem: Problem, range: Option<TextRange>) {
        if let Some(range) = range {
            self.add(problem, range);
        }
    }

    pub(super) fn add_naming(&mut self, problem: Problem, range: TextRange, token: SyntaxKind) {
        self.findings.push(Finding { problem, range, related: None, token });
    }

    pub(super) fn add_related(&mut self, problem: Problem, range: TextRange, related: TextRange) {
        let (related, token) = (Some(related), SyntaxKind::Unknown);
        self.findings.push(Finding { problem, range, related, token });
    }
}
