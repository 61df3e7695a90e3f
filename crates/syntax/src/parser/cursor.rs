//! Looking at tokens and consuming them. What is wrong with a token is reported as it is consumed.

use tsbind_rules::Rule;

use super::Parser;
use crate::error::Cause;
use crate::lexer::{Token, TokenFlags};
use crate::{Modifiers, Suppression, SyntaxKind as K};

impl<'t> Parser<'t> {
    #[inline]
    pub(super) fn at(&self, kind: K) -> bool {
        self.token.kind == kind
    }

    /// Whether the token is of this kind and on the line of the one before it.
    #[inline]
    pub(super) fn at_inline(&self, kind: K) -> bool {
        self.at(kind) && !self.token.starts_line()
    }

    #[inline]
    pub(super) fn peek(&self) -> Token {
        self.after(self.token)
    }

    #[inline]
    pub(super) fn after(&self, token: Token) -> Token {
        self.lexer.token_after(token.end)
    }

    pub(super) fn text(&self, start: u32, end: u32) -> &'t str {
        self.lexer.text().get(start as usize..end as usize).unwrap_or_default()
    }

    #[inline(never)]
    pub(super) fn bump(&mut self) {
        if !self.needs_inspection()
            && let Some(next) = self.lexer.shortcut_after(self.token.end as usize)
        {
            self.previous_end = self.token.end;
            self.token = next;
        } else {
            self.bump_past_trivia();
        }
    }

    #[inline(never)]
    fn bump_past_trivia(&mut self) {
        if self.needs_inspection() {
            self.inspect_token();
        }
        self.previous_end = self.token.end;
        self.token = self.lexer.token_after_trivia(self.token.end);
    }

    /// Consumes the token, given the one after it.
    #[inline]
    pub(super) fn bump_to(&mut self, next: Token) {
        if self.needs_inspection() {
            self.inspect_token();
        }
        self.previous_end = self.token.end;
        self.token = next;
    }

    #[inline(always)]
    fn needs_inspection(&self) -> bool {
        let unusual =
            TokenFlags::AFTER_COMMENT | TokenFlags::AFTER_BAD_TRIVIA | TokenFlags::ESCAPED;
        self.token.flags.intersects(unusual) | self.token.problem.is_some()
    }

    /// Records what is wrong with the token, and what its trivia says.
    #[cold]
    fn inspect_token(&mut self) {
        let Token { kind, flags, problem, start, end } = self.token;
        let has_suppression = self.landmarks.has_suppression(self.previous_end, start);
        if (has_suppression || flags.contains(TokenFlags::AFTER_BAD_TRIVIA))
            && !self.lexer.in_jsdoc()
        {
            for piece in self.lexer.trivia(self.previous_end) {
                self.suppressions.extend(Suppression::read(self.lexer.text(), piece));
                if let Some(problem) = piece.problem {
                    let line_end = self.lexer.line_end(piece.start as usize) as u32;
                    self.errors.lexical(problem.rule(), piece.start, line_end);
                }
            }
        }
        if let Some(problem) = problem {
            self.errors.lexical(problem.rule(), start, end);
        } else if flags.contains(TokenFlags::ESCAPED) && kind.is_keyword() {
            self.errors.lexical(Rule::EscapedKeyword, start, end);
        }
    }

    /// Replaces the token by another reading of the text at its start.
    #[inline]
    pub(super) fn reread(&mut self, token: Token) {
        self.token = Token { flags: self.token.flags, ..token };
    }

    /// Shortens the token to its first character, as for the `<<` in `f<<T>() => T>()`.
    pub(super) fn split_token(&mut self, kind: K) {
        self.token.kind = kind;
        self.token.end = self.token.start + 1;
    }

    #[inline]
    pub(super) fn eat(&mut self, kind: K) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Consumes a token of this kind, and gives `modifier` if there was one.
    #[inline]
    pub(super) fn eat_as(&mut self, kind: K, modifier: Modifiers) -> Modifiers {
        if self.eat(kind) { modifier } else { Modifiers::empty() }
    }

    /// Consumes the token if the one after it passes `test`.
    #[inline]
    pub(super) fn eat_before(&mut self, test: impl FnOnce(&Self, Token) -> bool) -> bool {
        let next = self.peek();
        let passes = test(self, next);
        if passes {
            self.bump_to(next);
        }
        passes
    }

    #[inline]
    pub(super) fn expect(&mut self, kind: K) -> bool {
        let found = self.eat(kind);
        if !found {
            self.error(Cause::Expected(kind));
        }
        found
    }

    /// Whether a semicolon is here, or may be inserted.
    #[inline]
    pub(super) fn at_statement_end(&self) -> bool {
        matches!(self.token.kind, K::SemicolonToken | K::CloseBraceToken | K::EndOfFileToken)
            || self.token.starts_line()
    }

    #[inline]
    pub(super) fn semicolon(&mut self) {
        if !self.eat(K::SemicolonToken) && !self.at_statement_end() {
            self.error(Cause::Expected(K::SemicolonToken));
        }
    }

    /// Jumps to the end of the text, so that every method returns at once.
    pub(super) fn halt(&mut self) {
        self.token = self.lexer.end_of_file();
    }

    pub(super) fn is_followed_inline(&self, token: Token, kind: K) -> bool {
        let next = self.after(token);
        next.kind == kind && !next.starts_line()
    }
}
