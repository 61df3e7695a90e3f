//! Errors, and lists that outlive them.
//!
//! One mistake gives one error: after it, the parser is silent until a statement or member starts a
//! line. A list skips what it cannot use, and gives up at a token that belongs to what encloses it.

use tsbind_rules::Rule;

use super::Parser;
use crate::error::{Cause, Refusal};
use crate::{SyntaxError, SyntaxKind as K};

#[derive(Default)]
pub(super) struct Errors {
    code: Vec<SyntaxError>,
    jsdoc: Vec<SyntaxError>,
    is_recovering: bool,
    refusal: Option<(Refusal, u32)>,
}

#[derive(Clone, Copy)]
pub(super) struct ErrorsCheckpoint {
    code: usize,
    jsdoc: usize,
    is_recovering: bool,
}

impl Errors {
    /// Records a malformed token, which no earlier mistake can explain.
    pub(super) fn lexical(&mut self, problem: Rule, start: u32, end: u32) {
        let error = SyntaxError::new(problem, start, end);
        self.code.pop_if(|last| last.range().start() == error.range().start());
        self.code.push(error);
        self.is_recovering |= problem != Rule::ConflictMarker;
    }

    fn grammatical(&mut self, error: SyntaxError) {
        let is_repeat =
            self.code.last().is_some_and(|last| last.range().start() == error.range().start());
        if !self.is_recovering && !is_repeat {
            self.code.push(error);
        }
        self.is_recovering = true;
    }

    pub(super) fn stop_recovering(&mut self) {
        self.is_recovering = false;
    }

    pub(super) fn count(&self) -> usize {
        self.code.len()
    }

    pub(super) fn keep_first(&mut self, count: usize) {
        self.code.truncate(count);
    }

    pub(super) fn is_refused(&self) -> bool {
        self.refusal.is_some()
    }

    #[inline]
    pub(super) fn checkpoint(&self) -> ErrorsCheckpoint {
        ErrorsCheckpoint {
            code: self.code.len(),
            jsdoc: self.jsdoc.len(),
            is_recovering: self.is_recovering,
        }
    }

    #[inline]
    pub(super) fn rewind(&mut self, to: ErrorsCheckpoint) {
        self.code.truncate(to.code);
        self.jsdoc.truncate(to.jsdoc);
        self.is_recovering = to.is_recovering;
    }

    /// Counts the errors since the checkpoint as mistakes in JSDoc.
    pub(super) fn move_to_jsdoc(&mut self, since: ErrorsCheckpoint) {
        if self.code.len() > since.code {
            self.jsdoc.extend(self.code.drain(since.code..));
        }
        self.is_recovering = since.is_recovering;
    }

    /// The errors in code and those in JSDoc.
    pub(super) fn finish(self) -> Result<(Vec<SyntaxError>, Vec<SyntaxError>), (Refusal, u32)> {
        self.refusal.map_or(Ok((self.code, self.jsdoc)), Err)
    }
}

impl Parser<'_> {
    /// Reports a mistake at the token.
    #[cold]
    pub(super) fn error(&mut self, cause: impl Into<Cause>) {
        let (start, end) = (self.token.start, self.token.end);
        let cause = match self.token.kind {
            K::Unknown if self.text(start, end) == "\u{fffd}" => Rule::InvalidEncoding.into(),
            K::Unknown => Rule::InvalidCharacter.into(),
            _ => cause.into(),
        };
        self.error_at(cause, start, end);
    }

    #[cold]
    pub(super) fn error_at(&mut self, cause: impl Into<Cause>, start: u32, end: u32) {
        if self.speculation.is_active() {
            self.fail();
        } else {
            self.errors.grammatical(SyntaxError::new(cause, start, end));
        }
    }

    #[cold]
    pub(super) fn refuse(&mut self, refusal: Refusal) {
        self.errors.refusal.get_or_insert((refusal, self.token.start));
        self.halt();
    }

    /// Parses elements and the commas between them, up to but not including `close`.
    #[inline]
    pub(super) fn comma_list(&mut self, close: K, mut element: impl FnMut(&mut Self)) {
        while !self.at(close) {
            let start = self.token.start;
            element(self);
            if !self.eat(K::CommaToken) && !self.at(close) && !self.resume_list(close, start) {
                break;
            }
        }
    }

    /// Parses a comma-separated list and its brackets.
    #[inline]
    pub(super) fn delimited(&mut self, open: K, close: K, element: impl FnMut(&mut Self)) {
        if self.expect(open) {
            self.comma_list(close, element);
            self.expect(close);
        }
    }

    /// Reports a missing separator, and tells whether the list can go on.
    #[cold]
    fn resume_list(&mut self, close: K, element_start: u32) -> bool {
        let is_over = match self.token.kind {
            K::EndOfFileToken | K::CloseBraceToken => true,
            K::CloseParenToken | K::CloseBracketToken => {
                close != K::CloseBraceToken || self.token.start > element_start
            }
            // What follows a broken type in JSDoc is more likely prose than more types.
            next if self.lexer.in_jsdoc()
                && (next == K::AtToken || close == K::GreaterThanToken) =>
            {
                true
            }
            K::SemicolonToken => close != K::CloseBraceToken,
            K::OpenBraceToken | K::EqualsGreaterThanToken if close == K::CloseParenToken => true,
            K::OpenParenToken | K::OpenBraceToken | K::EqualsToken
                if close == K::GreaterThanToken =>
            {
                true
            }
            _ => self.at_stray_statement(),
        };
        self.error(Cause::Expected(if is_over { close } else { K::CommaToken }));
        if !is_over && (self.token.start == element_start || self.at(K::SemicolonToken)) {
            self.bump();
        }
        !is_over && !self.at(K::EndOfFileToken)
    }

    /// Parses statements or members until `is_over`, skipping the tokens that start none.
    #[inline]
    pub(super) fn sequence(
        &mut self,
        is_over: impl Fn(&Self) -> bool,
        mut element: impl FnMut(&mut Self),
    ) {
        while !is_over(self) && !self.at(K::EndOfFileToken) {
            let start = self.token.start;
            if self.errors.is_recovering {
                self.end_recovery();
            }
            element(self);
            if self.token.start == start {
                self.bump();
            }
        }
    }

    #[cold]
    fn end_recovery(&mut self) {
        let starts_something = self.token.kind.is_word()
            || matches!(self.token.kind, K::AtToken | K::PrivateIdentifier);
        self.errors.is_recovering = !(starts_something && self.token.starts_line());
    }

    /// Whether a line starts with what can only be a statement, so that an open bracket before it
    /// must have lost its partner.
    #[inline]
    pub(super) fn at_stray_statement(&self) -> bool {
        self.token.kind != K::Identifier && self.token.starts_line() && self.at_statement_keyword()
    }

    /// The same among members, where TypeScript's parser takes `export` for a modifier.
    #[inline]
    pub(super) fn at_statement_among_members(&self) -> bool {
        self.at_stray_statement()
            && (!self.at(K::ExportKeyword)
                || matches!(
                    self.peek().kind,
                    K::ConstKeyword
                        | K::LetKeyword
                        | K::VarKeyword
                        | K::FunctionKeyword
                        | K::ClassKeyword
                        | K::EnumKeyword
                        | K::InterfaceKeyword
                        | K::TypeKeyword
                        | K::DefaultKeyword
                        | K::OpenBraceToken
                ))
    }

    fn at_statement_keyword(&self) -> bool {
        let next_is = |test: fn(K) -> bool| {
            let next = self.peek();
            !next.starts_line() && test(next.kind)
        };
        match self.token.kind {
            K::VarKeyword
            | K::LetKeyword
            | K::ConstKeyword
            | K::ImportKeyword
            | K::ExportKeyword => next_is(|next| next.is_word() || next == K::OpenBraceToken),
            K::FunctionKeyword
            | K::ClassKeyword
            | K::EnumKeyword
            | K::ReturnKeyword
            | K::ThrowKeyword => next_is(K::is_word),
            K::InterfaceKeyword | K::TypeKeyword | K::NamespaceKeyword => {
                next_is(|next| next == K::Identifier)
            }
            _ => false,
        }
    }
}
