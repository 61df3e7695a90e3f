//! Numeric literals. A malformed one is still one token.

use super::flaw::Flaw;
use super::{Lexer, Token};
use crate::SyntaxKind as K;

impl Lexer<'_> {
    pub(super) fn number(&self, start: usize) -> Token {
        let mut number = Number { lexer: self, end: start, problem: None };
        let is_integer = match (self.byte(start), self.byte(start + 1)) {
            (b'0', b'x' | b'X') => number.prefixed(16),
            (b'0', b'o' | b'O') => number.prefixed(8),
            (b'0', b'b' | b'B') => number.prefixed(2),
            _ => number.decimal(),
        };
        let mut kind = K::NumericLiteral;
        if number.eat(b"n") {
            kind = K::BigIntLiteral;
            number.require(is_integer, Flaw::FractionalBigInt);
        }
        if let Some(end) = self.word_end(number.end) {
            number.end = end;
            number.require(false, Flaw::WordAfterNumber);
        }
        Token::new(kind, start, number.end).with_problem(number.problem)
    }
}

struct Number<'a> {
    lexer: &'a Lexer<'a>,
    end: usize,
    problem: Option<Flaw>,
}

impl Number<'_> {
    fn require(&mut self, holds: bool, problem: Flaw) {
        if !holds {
            self.problem.get_or_insert(problem);
        }
    }

    fn eat(&mut self, any_of: &[u8]) -> bool {
        let found = any_of.contains(&self.lexer.byte(self.end));
        self.end += usize::from(found);
        found
    }

    /// Reads digits and separators, and tells whether there were any.
    fn digits(&mut self, radix: u32) -> bool {
        let is_digit = |offset| char::from(self.lexer.byte(offset)).is_digit(radix);
        let start = self.end;
        loop {
            if self.lexer.byte(self.end) == b'_' {
                self.require(self.end > start && is_digit(self.end + 1), Flaw::MisplacedSeparator);
            } else if !is_digit(self.end) {
                return self.end > start;
            }
            self.end += 1;
        }
    }

    /// Reads `0x…`, `0o…` or `0b…`, which is always an integer.
    fn prefixed(&mut self, radix: u32) -> bool {
        self.end += 2;
        let has_digits = self.digits(radix);
        self.require(has_digits, Flaw::MissingDigits);
        true
    }

    /// Reads a decimal number, and tells whether it is written as an integer.
    fn decimal(&mut self) -> bool {
        let start = self.end;
        self.digits(10);
        if let [b'0', rest @ ..] = &self.lexer.bytes()[start..self.end]
            && !rest.is_empty()
        {
            let is_octal = rest.iter().all(|digit| matches!(digit, b'0'..=b'7'));
            self.require(false, if is_octal { Flaw::LegacyOctal } else { Flaw::LeadingZero });
        }
        let integer_end = self.end;
        if self.eat(b".") {
            self.digits(10);
        }
        if self.eat(b"eE") {
            self.eat(b"+-");
            let has_digits = self.digits(10);
            self.require(has_digits, Flaw::MissingDigits);
        }
        self.end == integer_end
    }
}
