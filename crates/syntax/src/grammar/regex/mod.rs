//! The flags and the pattern of a regular expression: its groups, quantifiers and backreferences.
//!
//! The crates that parse these patterns stop at the first error, or give no position, and none
//! tells apart what tsc rejects and ECMAScript's legacy grammar allows. So this is our own.

mod class;
mod escape;
mod property;
mod reader;

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;
use tsbind_rules::Rule as R;

use self::escape::EscapeIn;
use self::reader::{PatternMode, Reader};
use super::report::Report;
use crate::SyntaxKind as K;
use crate::flat::Node;
use crate::lexer::Lexer;
use crate::lexer::word::is_word_part;
use crate::literal::unescape;

/// Each flag, whether a group can switch it, and what is said where the target is too old for it.
const FLAGS: [(char, bool, Option<R>); 8] = [
    ('g', false, None),
    ('i', true, None),
    ('m', true, None),
    ('u', false, Some(R::FlagOfEs2015)),
    ('y', false, Some(R::FlagOfEs2015)),
    ('s', true, Some(R::FlagOfEs2018)),
    ('d', false, Some(R::FlagOfEs2022)),
    ('v', false, Some(R::FlagOfEs2024)),
];

pub(super) fn check(literal: Node<'_>, report: &mut Report) {
    let text = &literal.tree().text()[..literal.end().into()];
    let start = usize::from(literal.start()) + 1;
    let Some(end) = text.rfind('/').filter(|&end| end >= start) else { return };
    let mut flags = String::new();
    read_flags(
        &mut Reader::new(text, end + 1, PatternMode::Legacy, report),
        &mut flags,
        Switch::No,
    );
    let mode = match (flags.contains('u'), flags.contains('v')) {
        (_, true) => PatternMode::Sets,
        (true, _) => PatternMode::Unicode,
        _ => PatternMode::Legacy,
    };
    let text = &text[..end];
    let mut pattern = Pattern {
        reader: Reader::new(text, start, mode, report),
        lexer: Lexer::new(text),
        open: vec![Group { start: 0, alternative: 0, is_repeatable: false }],
        captures: 0,
        names: FxHashMap::default(),
        references: Vec::new(),
    };
    pattern.terms();
    pattern.check_references();
}

/// Whether flags are those of a group, as in `(?i-m:…)`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Switch {
    Yes,
    No,
}

/// Reads flags, and adds the sound ones to `seen`.
fn read_flags(reader: &mut Reader<'_>, seen: &mut String, switch: Switch) {
    while let Some(letter) = reader.peek().filter(|&it| is_word_part(it)) {
        let start = reader.offset;
        reader.next();
        let rule = match FLAGS.iter().find(|it| it.0 == letter) {
            None => Some(R::UnknownFlag),
            Some(_) if seen.contains(letter) => Some(R::RepeatedFlag),
            Some((_, false, _)) if switch == Switch::Yes => Some(R::FixedFlag),
            Some(('u' | 'v', ..)) if seen.contains(['u', 'v']) => Some(R::BothUnicodeFlags),
            Some(&(.., too_new)) => {
                seen.push(letter);
                too_new
            }
        };
        rule.into_iter().for_each(|rule| reader.error(rule, start));
    }
}

/// A group whose `)` has not come yet, or the whole pattern.
struct Group {
    start: usize,
    /// Where its current alternative starts.
    alternative: usize,
    is_repeatable: bool,
}

enum Backreference<'a> {
    Number(&'a str),
    Name(Cow<'a, str>),
    /// `\k` without a name, which is the letter in a legacy pattern that names no group.
    Nameless,
}

struct Pattern<'a> {
    reader: Reader<'a>,
    lexer: Lexer<'a>,
    open: Vec<Group>,
    captures: usize,
    /// Where the last group of each name is, and how many groups were open around it.
    names: FxHashMap<Cow<'a, str>, (usize, usize)>,
    references: Vec<(Backreference<'a>, Range<usize>)>,
}

impl<'a> Pattern<'a> {
    fn terms(&mut self) {
        let mut is_repeatable = false;
        loop {
            let start = self.reader.offset;
            let Some(first) = self.reader.next() else { break };
            is_repeatable = match first {
                '*' | '+' | '?' | '{' if first != '{' || self.bounds(start) => {
                    self.reader.eat("?");
                    if !is_repeatable {
                        self.reader.error(R::NothingToRepeat, start);
                    }
                    false
                }
                '^' | '$' => false,
                '|' => {
                    self.open.last_mut().into_iter().for_each(|it| it.alternative = start);
                    false
                }
                '(' => {
                    let is_repeatable = self.group_head();
                    self.open.push(Group { start, alternative: start, is_repeatable });
                    false
                }
                ')' if self.open.len() > 1 => self.open.pop().is_some_and(|it| it.is_repeatable),
                ')' | ']' | '}' if first == ')' || self.reader.is_strict() => {
                    self.reader.error(R::UnescapedInPattern, start);
                    true
                }
                '[' => {
                    class::read(&mut self.reader);
                    true
                }
                '\\' => self.escape(start),
                _ => true,
            };
        }
        if self.open.len() > 1 {
            self.reader.missing(K::CloseParenToken);
        }
    }

    /// Reads on from a `{`, and tells whether it opens a quantifier or stands for itself.
    fn bounds(&mut self, brace: usize) -> bool {
        let reader = &mut self.reader;
        let least = reader.digits();
        let most = reader.eat(",").then(|| reader.digits());
        let is_closed = reader.rest().starts_with('}');
        if !reader.is_strict() && (least.is_empty() || !is_closed) {
            return false;
        }
        if least.is_empty() && most.is_none_or(|most| most.is_empty() && !is_closed) {
            reader.error_in(R::UnescapedInPattern, brace, brace + 1);
            return false;
        }
        if least.is_empty() {
            reader.error_in(R::QuantifierWithoutLeast, brace + 1, brace + 1);
        } else if most.is_some_and(|most| !most.is_empty() && number(least) > number(most)) {
            reader.error(R::QuantifierOrder, brace + 1);
        }
        reader.expect(K::CloseBraceToken);
        true
    }

    /// Reads what follows a `(`, and tells whether the group can be repeated.
    fn group_head(&mut self) -> bool {
        let reader = &mut self.reader;
        if reader.eat("?=") || reader.eat("?!") {
            return !reader.is_strict();
        }
        if reader.eat("?<=") || reader.eat("?<!") {
            return false;
        }
        if reader.eat("?<") {
            self.named_group();
        } else if reader.eat("?") {
            let (start, mut flags) = (reader.offset, String::new());
            read_flags(reader, &mut flags, Switch::Yes);
            if reader.eat("-") {
                read_flags(reader, &mut flags, Switch::Yes);
                if reader.offset == start + 1 {
                    reader.error(R::NoFlagsToSwitch, start);
                }
            }
            reader.expect(K::ColonToken);
        } else {
            self.captures += 1;
        }
        true
    }

    /// Two groups may share a name only if a `|` keeps them from matching both.
    fn named_group(&mut self) {
        let start = self.reader.offset;
        self.captures += 1;
        if let Some(name) = self.name()
            && let Some((earlier, depth)) = self.names.insert(name, (start, self.open.len()))
        {
            let shared = self.open.partition_point(|group| group.start < earlier);
            if self.open[..shared].last().is_some_and(|group| group.alternative < earlier) {
                // tsc forgets the names inside a group when that ends.
                let rule = if shared == depth { R::RepeatedGroupName } else { R::NestedGroupName };
                self.reader.error(rule, start);
            }
        }
        self.reader.expect(K::GreaterThanToken);
        self.reader.error(R::NamedGroupBeforeEs2018, start - 1);
    }

    fn name(&mut self) -> Option<Cow<'a, str>> {
        let start = self.reader.offset;
        let Some(end) = self.lexer.word_end(start) else {
            self.reader.error(R::MissingGroupName, start);
            return None;
        };
        self.reader.offset = end;
        Some(unescape(&self.lexer.text()[start..end]))
    }

    /// Reads on from a backslash outside a class, and tells whether the escape can be repeated.
    fn escape(&mut self, backslash: usize) -> bool {
        let reader = &mut self.reader;
        match reader.peek() {
            Some('b' | 'B') => return reader.next().is_none(),
            Some('1'..='9') => {
                let number = Backreference::Number(reader.digits());
                self.references.push((number, backslash + 1..reader.offset));
            }
            Some('k') if reader.eat("k<") => {
                let start = reader.offset;
                let name = self.name().map(Backreference::Name);
                self.references.extend(name.map(|it| (it, start..self.reader.offset)));
                self.reader.expect(K::GreaterThanToken);
            }
            Some('k') => {
                reader.next();
                self.references.push((Backreference::Nameless, backslash..reader.offset));
            }
            _ => _ = escape::read(reader, EscapeIn::Pattern),
        }
        true
    }

    fn check_references(&mut self) {
        for (reference, place) in &self.references {
            let rule = match reference {
                Backreference::Number(_) if self.captures == 0 => R::NoGroups,
                Backreference::Number(it) if number(it) > self.captures as f64 => R::TooFewGroups,
                Backreference::Name(name) if !self.names.contains_key(name) => R::UnknownGroupName,
                Backreference::Nameless if self.reader.is_strict() || !self.names.is_empty() => {
                    R::NamelessBackreference
                }
                _ => continue,
            };
            self.reader.error_in(rule, place.start, place.end);
        }
    }
}

/// There may be more digits than any integer holds.
fn number(digits: &str) -> f64 {
    digits.parse().unwrap_or(0.0)
}
