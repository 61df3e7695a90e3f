//! The escapes that stand for a character or for a set of them.

use tsbind_rules::Rule as R;

use super::property;
use super::reader::{Atom, PatternMode, Reader};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EscapeIn {
    Pattern,
    Class,
}

const SYNTAX_CHARACTERS: &str = r"^$\.*+?()[]{}|/";
/// What else a class can escape under the `v` flag.
const SET_PUNCTUATION: &str = "&-!#%,:;<=>@`~";
const CONTROLS: [(char, u32); 6] = [('b', 8), ('t', 9), ('n', 10), ('v', 11), ('f', 12), ('r', 13)];

/// Reads on from a backslash.
pub(super) fn read(reader: &mut Reader<'_>, place: EscapeIn) -> Atom {
    let backslash = reader.offset - 1;
    let Some(letter) = reader.next() else { return Atom::Broken };
    let in_set = place == EscapeIn::Class && reader.mode == PatternMode::Sets;
    let is_literal = SYNTAX_CHARACTERS.contains(letter)
        || letter == '-' && place == EscapeIn::Class
        || in_set && SET_PUNCTUATION.contains(letter);
    let rule = match letter {
        _ if let Some(&(_, value)) = CONTROLS.iter().find(|it| it.0 == letter) => {
            return Atom::Character(value);
        }
        'd' | 'D' | 's' | 'S' | 'w' | 'W' => return Atom::Set,
        'p' | 'P' if reader.eat("{") => return property::read(reader, backslash, letter == 'P'),
        'x' => return hex(reader, 2).map_or(Atom::Broken, Atom::Character),
        'u' => return unicode(reader, backslash).map_or(Atom::Broken, Atom::Character),
        '0'..='9' => return digit(reader, backslash, letter, place),
        'c' if reader.peek().is_some_and(|it| it.is_ascii_alphabetic()) => {
            return Atom::Character(reader.next().map_or(0, |it| it as u32 % 32));
        }
        'c' if !reader.is_strict() => return Atom::Broken,
        _ if is_literal || !reader.is_strict() => return Atom::Character(letter.into()),
        'c' => R::ControlEscape,
        'p' | 'P' => R::PropertyWithoutBraces,
        'q' if in_set => R::StringsWithoutBraces,
        'q' if reader.mode == PatternMode::Sets => R::StringsOutsideClass,
        _ => R::NeedlessEscape,
    };
    reader.error(rule, backslash);
    Atom::Broken
}

/// `\0` is the null character. Any other digits are a legacy octal escape, or just a digit.
fn digit(reader: &mut Reader<'_>, backslash: usize, first: char, place: EscapeIn) -> Atom {
    if first == '0' && !reader.peek().is_some_and(|it| it.is_ascii_digit()) {
        return Atom::Character(0);
    }
    let Some(mut value) = first.to_digit(8) else {
        reader.error(R::DigitEscapeInClass, backslash);
        return Atom::Character(first.into());
    };
    for _ in 0..if value < 4 { 2 } else { 1 } {
        let Some(next) = reader.peek().and_then(|it| it.to_digit(8)) else { break };
        reader.next();
        value = value * 8 + next;
    }
    let is_backreference_like = first != '0' && place == EscapeIn::Class;
    reader
        .error(if is_backreference_like { R::OctalInClass } else { R::OctalInPattern }, backslash);
    Atom::Character(value)
}

fn hex(reader: &mut Reader<'_>, length: usize) -> Option<u32> {
    (0..length).try_fold(0, |value, _| {
        let Some(digit) = reader.peek().and_then(|it| it.to_digit(16)) else {
            reader.error(R::MissingHexDigit, reader.offset);
            return None;
        };
        reader.next();
        Some(value * 16 + digit)
    })
}

/// Reads on from `\u`.
fn unicode(reader: &mut Reader<'_>, backslash: usize) -> Option<u32> {
    if reader.eat("{") {
        return code_point(reader, backslash);
    }
    let unit = hex(reader, 4)?;
    let next = reader.rest().strip_prefix("\\u").and_then(|it| it.get(..4));
    let low = next.and_then(|it| u32::from_str_radix(it, 16).ok());
    match (unit, low) {
        (0xd800..0xdc00, Some(low @ 0xdc00..0xe000)) if reader.is_strict() => {
            reader.offset += r"\uDC00".len();
            Some(0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00))
        }
        _ => Some(unit),
    }
}

/// Reads on from `\u{`.
fn code_point(reader: &mut Reader<'_>, backslash: usize) -> Option<u32> {
    let start = reader.offset;
    let digits = reader.eat_while(|it| it.is_ascii_hexdigit());
    let value = u32::from_str_radix(digits, 16).ok().filter(|&it| it <= char::MAX.into());
    if value.is_none() {
        reader.error(if digits.is_empty() { R::MissingHexDigit } else { R::CodePointRange }, start);
    }
    if !reader.eat("}") {
        reader.error(R::UnclosedCodePoint, reader.offset);
    }
    if !reader.is_strict() {
        reader.error(R::CodePointWithoutFlag, backslash);
    }
    value
}
