//! Tokens that run to a delimiter: strings, templates, regular expressions and JSX text.

use memchr::{memchr, memchr2, memchr3};

use super::block::run_end;
use super::flaw::Flaw;
use super::{Lexer, Token};
use crate::{SyntaxKind as K, literal};

impl Lexer<'_> {
    pub(super) fn string(&self, start: usize) -> Token {
        let (bytes, quote) = (self.bytes(), self.byte(start));
        let token = |end, problem| Token::new(K::StringLiteral, start, end).with_problem(problem);
        let (mut offset, mut problem) = (start + 1, None);
        loop {
            offset = run_end(bytes, offset, |block| block.string_length(quote));
            match self.byte(offset) {
                b'\\' => offset = self.escape(offset, &mut problem),
                byte if byte == quote => return token(offset + 1, problem),
                byte if matches!(byte, b'\n' | b'\r') || offset == bytes.len() => {
                    return token(offset, Some(Flaw::UnterminatedString));
                }
                _ => offset += 1,
            }
        }
    }

    /// Checks the escape whose backslash is at `start`, and gives an offset from which to search on.
    fn escape(&self, start: usize, problem: &mut Option<Flaw>) -> usize {
        match &self.bytes()[start + 1..] {
            [] => return start + 1,
            [b'\r', b'\n', ..] => return start + 3,
            [b'0', b'0'..=b'9', ..] | [b'1'..=b'9', ..] => *problem = Some(Flaw::OctalEscape),
            rest @ [b'u' | b'x', ..] if literal::hex_escape(rest).is_none() => {
                *problem = Some(Flaw::InvalidHexEscape);
            }
            _ => {}
        }
        start + 2
    }

    /// The piece of a template that starts with the backtick or `}` at `start`.
    pub(crate) fn template(&self, start: usize) -> Token {
        let (closed, open) = match self.byte(start) {
            b'`' => (K::NoSubstitutionTemplateLiteral, K::TemplateHead),
            _ => (K::TemplateTail, K::TemplateMiddle),
        };
        let (mut offset, mut problem) = (start + 1, None);
        while let Some(length) = memchr3(b'`', b'$', b'\\', &self.bytes()[offset..]) {
            offset += length;
            match self.bytes()[offset..] {
                [b'`', ..] => return Token::new(closed, start, offset + 1).with_problem(problem),
                [b'$', b'{', ..] => {
                    return Token::new(open, start, offset + 2).with_problem(problem);
                }
                [b'$', ..] => offset += 1,
                _ => offset = self.escape(offset, &mut problem),
            }
        }
        Token::new(closed, start, self.text.len()).with_problem(Some(Flaw::UnterminatedTemplate))
    }

    /// The regular expression that starts with the `/` at `start`. Its pattern is not checked.
    pub(crate) fn regex(&self, start: usize) -> Token {
        let token = |end| Token::new(K::RegularExpressionLiteral, start, end);
        let (mut in_class, mut is_escaped) = (false, false);
        let mut end = start + 1;
        while end < self.text.len() && !self.is_line_break(end) {
            match self.byte(end) {
                _ if is_escaped => is_escaped = false,
                b'\\' => is_escaped = true,
                b'[' => in_class = true,
                b']' => in_class = false,
                b'/' if !in_class => {
                    let flags = &self.text[end + 1..];
                    let rest = flags.trim_start_matches(super::word::is_word_part);
                    return token(self.text.len() - rest.len());
                }
                _ => {}
            }
            end += 1;
        }
        token(end).with_problem(Some(Flaw::UnterminatedRegex))
    }

    /// The string of a JSX attribute, which has no escapes and may span lines.
    pub(crate) fn jsx_string(&self, start: usize) -> Token {
        match memchr(self.byte(start), &self.bytes()[start + 1..]) {
            Some(length) => Token::new(K::StringLiteral, start, start + length + 2),
            None => Token::new(K::StringLiteral, start, self.text.len())
                .with_problem(Some(Flaw::UnterminatedString)),
        }
    }

    /// The token at `start` among the children of a JSX element.
    pub(crate) fn jsx_child(&self, start: usize) -> Token {
        let rest = &self.bytes()[start..];
        match rest {
            [] => self.end_of_file(),
            [b'{', ..] => Token::new(K::OpenBraceToken, start, start + 1),
            [b'<', ..] if self.conflict_marker_end(start).is_some() => {
                let marker = Token::new(K::JsxText, start, self.line_end(start));
                marker.with_problem(Some(Flaw::ConflictMarker))
            }
            [b'<', ..] => Token::new(K::LessThanToken, start, start + 1),
            _ => {
                let text = &rest[..memchr2(b'{', b'<', rest).unwrap_or(rest.len())];
                let problem = memchr2(b'}', b'>', text).map(|index| match text[index] {
                    b'}' => Flaw::BraceInJsxText,
                    _ => Flaw::AngleInJsxText,
                });
                Token::new(K::JsxText, start, start + text.len()).with_problem(problem)
            }
        }
    }
}
