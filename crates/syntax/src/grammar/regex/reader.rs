//! A position in the pattern of a regular expression, and the errors found so far.

use text_size::TextRange;
use tsbind_rules::{Condition, Rule};

use crate::SyntaxKind as K;
use crate::grammar::report::Report;

/// Which of ECMAScript's three grammars of patterns the flags select.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PatternMode {
    /// Neither `u` nor `v`. Nearly anything that means nothing else stands for itself.
    Legacy,
    Unicode,
    /// `v`, which has classes in classes, and strings in them.
    Sets,
}

/// What one member of a class matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Atom {
    Character(u32),
    /// One character of a set.
    Set,
    /// Strings of other lengths than one, too.
    Strings,
    /// It has been reported.
    Broken,
}

pub(super) struct Reader<'a> {
    /// The file up to the end of the pattern, so that offsets are those of the file.
    text: &'a str,
    pub(super) offset: usize,
    pub(super) mode: PatternMode,
    report: &'a mut Report,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        text: &'a str,
        offset: usize,
        mode: PatternMode,
        report: &'a mut Report,
    ) -> Self {
        Reader { text, offset, mode, report }
    }

    pub(super) fn is_strict(&self) -> bool {
        self.mode != PatternMode::Legacy
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn next(&mut self) -> Option<char> {
        self.peek().inspect(|it| self.offset += it.len_utf8())
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.offset += if is_there { prefix.len() } else { 0 };
        is_there
    }

    pub(super) fn eat_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|it| !test(it)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    pub(super) fn digits(&mut self) -> &'a str {
        self.eat_while(|it| it.is_ascii_digit())
    }

    pub(super) fn expect(&mut self, token: K) {
        if !self.eat(token.text().unwrap_or_default()) {
            self.missing(token);
        }
    }

    pub(super) fn missing(&mut self, token: K) {
        if self.is_first_error_at(self.offset) {
            self.report.add_naming(Rule::ExpectedInPattern, range(self.offset, self.offset), token);
        }
    }

    /// Reports what has been read since `start`.
    pub(super) fn error(&mut self, rule: Rule, start: usize) {
        self.error_in(rule, start, self.offset);
    }

    pub(super) fn error_in(&mut self, rule: Rule, start: usize, end: usize) {
        if self.is_first_error_at(start) {
            self.report.add(rule, range(start, end));
        }
    }

    fn is_first_error_at(&self, start: usize) -> bool {
        self.report.violations.last().is_none_or(|last| {
            usize::from(last.range.start()) != start
                || last.rule.row().condition != Condition::Always
        })
    }
}

fn range(start: usize, end: usize) -> TextRange {
    TextRange::new((start as u32).into(), (end as u32).into())
}
