//! Character classes. Under the `v` flag they nest, and combine by one operator at a time.

use tsbind_rules::Rule as R;

use super::escape::{self, EscapeIn};
use super::reader::{Atom, PatternMode, Reader};
use crate::{SyntaxKind as K, ensure_stack};

/// Under `v`, these need a backslash.
const RESERVED: &str = "()[]{}/-|";
/// Under `v`, two of these in a row are kept for operators to come.
const RESERVED_IN_PAIRS: &str = "&!#$%*+,.:;<=>?@^`~";
const OPERATORS: [(&str, K); 2] = [("--", K::MinusMinusToken), ("&&", K::AmpersandAmpersandToken)];

/// Reads on from a `[`.
pub(super) fn read(reader: &mut Reader<'_>) -> Atom {
    let is_negated = reader.eat("^");
    let mut has_strings = false;
    if reader.mode == PatternMode::Sets {
        let strings = ensure_stack(|| set(reader));
        has_strings = strings.is_some() && !is_negated;
        if let Some((start, end)) = strings.filter(|_| is_negated) {
            reader.error_in(R::NegatedStrings, start, end);
        }
    }
    while !is_at_end(reader) {
        member(reader);
    }
    reader.expect(K::CloseBracketToken);
    if has_strings { Atom::Strings } else { Atom::Set }
}

fn is_at_end(reader: &Reader<'_>) -> bool {
    matches!(reader.peek(), None | Some(']'))
}

fn eat_operator(reader: &mut Reader<'_>) -> Option<K> {
    OPERATORS.into_iter().find(|(text, _)| reader.eat(text)).map(|(_, operator)| operator)
}

/// Reads the inside of a class under `v`. Gives the member through which it may match a string.
fn set(reader: &mut Reader<'_>) -> Option<(usize, usize)> {
    let mut strings = None;
    // The operator after the first member decides for the whole class. A union has none.
    let mut chosen = None;
    let mut is_first = true;
    while !is_at_end(reader) {
        let before = reader.offset;
        let operator = eat_operator(reader);
        match (operator, chosen) {
            (Some(_), _) if is_first => reader.error_in(R::MissingOperand, before, before),
            (None, Some(Some(expected))) => reader.missing(expected),
            (_, Some(expected)) if operator != expected => reader.error(R::MixedOperators, before),
            _ => {}
        }
        if !is_first || operator.is_some() {
            chosen = chosen.or(Some(operator));
        }
        if operator == Some(K::AmpersandAmpersandToken) && reader.eat("&") {
            reader.error(R::UnescapedInPattern, reader.offset - 1);
        }
        let start = reader.offset;
        if is_at_end(reader) {
            reader.error(R::MissingOperand, start);
            break;
        }
        let (atom, is_range) = member(reader);
        let place = (atom == Atom::Strings).then_some((start, reader.offset));
        strings = match chosen.flatten() {
            Some(K::MinusMinusToken) => strings,
            Some(_) => strings.filter(|_| place.is_some()),
            None => strings.or(place),
        };
        // Only a union can hold a range.
        if is_range && chosen.get_or_insert(None).is_some() {
            reader.error(R::MixedOperators, start);
        }
        is_first = false;
    }
    strings
}

/// Reads an atom or a range, and tells whether it was a range.
fn member(reader: &mut Reader<'_>) -> (Atom, bool) {
    let start = reader.offset;
    let first = atom(reader);
    let hyphen = reader.offset;
    let is_range = match reader.rest().as_bytes() {
        [b'-', b'-', ..] => reader.mode != PatternMode::Sets,
        [b'-', next, ..] => *next != b']',
        _ => false,
    };
    if !is_range {
        return (first, false);
    }
    reader.next();
    let last = atom(reader);
    for (bound, from, to) in [(first, start, hyphen), (last, hyphen + 1, reader.offset)] {
        if reader.is_strict() && matches!(bound, Atom::Set | Atom::Strings) {
            reader.error_in(R::RangeOfSets, from, to);
        }
    }
    if let (Atom::Character(first), Atom::Character(last)) = (first, last) {
        // A legacy pattern is UTF-16, so a range takes only the nearer half of a surrogate pair.
        let half = |it: u32, base: u32, shift: u32| match it.checked_sub(0x10000) {
            Some(offset) if !reader.is_strict() => base + ((offset >> shift) & 0x3ff),
            _ => it,
        };
        if half(first, 0xdc00, 0) > half(last, 0xd800, 10) {
            reader.error(R::RangeOrder, start);
        }
    }
    (Atom::Set, true)
}

fn atom(reader: &mut Reader<'_>) -> Atom {
    let mode = reader.mode;
    match mode {
        PatternMode::Sets if reader.eat("[") => read(reader),
        PatternMode::Sets if reader.eat(r"\q{") => strings(reader),
        _ => character(reader),
    }
}

fn character(reader: &mut Reader<'_>) -> Atom {
    let start = reader.offset;
    match reader.next() {
        None => Atom::Broken,
        Some('\\') => escape::read(reader, EscapeIn::Class),
        Some(it) if reader.mode != PatternMode::Sets => Atom::Character(it.into()),
        Some(it) if RESERVED_IN_PAIRS.contains(it) && reader.peek() == Some(it) => {
            reader.next();
            reader.error(R::ReservedPair, start);
            Atom::Broken
        }
        Some(it) => {
            if RESERVED.contains(it) {
                reader.error(R::UnescapedInPattern, start);
            }
            Atom::Character(it.into())
        }
    }
}

/// Reads on from `\q{`.
fn strings(reader: &mut Reader<'_>) -> Atom {
    let mut result = Atom::Set;
    loop {
        let mut length = 0;
        while !matches!(reader.peek(), None | Some('|' | '}')) {
            character(reader);
            length += 1;
        }
        if length != 1 {
            result = Atom::Strings;
        }
        if !reader.eat("|") {
            reader.expect(K::CloseBraceToken);
            return result;
        }
    }
}
