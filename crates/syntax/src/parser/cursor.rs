//! The parser's hands: consuming tokens, finishing nodes, and keeping context and depth.

use memchr::memmem;

use super::{Context, Parser};
use crate::error::{Cause, Problem, Refusal};
use crate::flat::RawNode;
use crate::kind::Tag;
use crate::lexer::{Token, TokenFlags};
use crate::{Dialect, MAX_NESTING, Modifiers, Role, Suppression, SyntaxKind as K, ensure_stack};

/// The stack is checked once in this many levels of nesting.
const STACK_CHECK_INTERVAL: u32 = 16;

/// Where a node starts, in the text and among the nodes.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) first: u32,
    pub(super) start: u32,
}

/// The offsets of the rare strings that make a comment worth reading. Finding them all in one
/// search spares every other comment a second look.
pub(super) struct Landmarks {
    suppressions: Vec<u32>,
    links: Vec<u32>,
}

impl Landmarks {
    pub(super) fn new(text: &str, dialect: Dialect) -> Landmarks {
        let find =
            |needle: &str| memmem::find_iter(text.as_bytes(), needle).map(|at| at as u32).collect();
        let links = if dialect.is_javascript() { Vec::new() } else { find("{@link") };
        Landmarks { suppressions: find("@ts-"), links }
    }

    pub(super) fn has_link(&self, start: u32, end: u32) -> bool {
        has_between(&self.links, start, end)
    }
}

fn has_between(offsets: &[u32], start: u32, end: u32) -> bool {
    offsets
        .get(offsets.partition_point(|&offset| offset < start))
        .is_some_and(|&offset| offset < end)
}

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
        self.consume();
        self.token = self.lexer.token_after_inline(self.token.end);
    }

    /// Consumes the token, given the one after it.
    #[inline]
    pub(super) fn bump_to(&mut self, next: Token) {
        self.consume();
        self.token = next;
    }

    #[inline]
    fn consume(&mut self) {
        let unusual =
            TokenFlags::AFTER_COMMENT | TokenFlags::AFTER_BAD_TRIVIA | TokenFlags::ESCAPED;
        if self.token.flags.intersects(unusual) | self.token.problem.is_some() {
            self.inspect_token();
        }
        self.previous_end = self.token.end;
    }

    /// Records what is wrong with the token, and what its trivia says.
    #[cold]
    fn inspect_token(&mut self) {
        let Token { kind, flags, problem, start, end } = self.token;
        let has_suppression = has_between(&self.landmarks.suppressions, self.previous_end, start);
        if (has_suppression || flags.contains(TokenFlags::AFTER_BAD_TRIVIA))
            && !self.lexer.in_jsdoc()
        {
            for piece in self.lexer.trivia(self.previous_end) {
                self.suppressions.extend(Suppression::read(self.lexer.text(), piece));
                if let Some(problem) = piece.problem {
                    let line_end = self.lexer.line_end(piece.start as usize) as u32;
                    self.errors.lexical(problem, piece.start, line_end);
                }
            }
        }
        if let Some(problem) = problem {
            self.errors.lexical(problem, start, end);
        } else if flags.contains(TokenFlags::ESCAPED) && kind.is_keyword() {
            self.errors.lexical(Problem::EscapedKeyword, start, end);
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

    #[inline]
    pub(super) fn mark(&self) -> Mark {
        Mark { first: self.tree.len(), start: self.token.start }
    }

    #[inline]
    pub(super) fn finish(&mut self, mark: Mark, kind: K, role: Role) {
        self.finish_with(mark, kind, role, 0);
    }

    #[inline]
    pub(super) fn finish_modified(
        &mut self,
        mark: Mark,
        kind: K,
        role: Role,
        modifiers: Modifiers,
    ) {
        self.finish_with(mark, kind, role, modifiers.pack(kind));
    }

    /// Makes a node of all that was consumed since `mark`. If that is nothing, there is no node.
    #[inline]
    pub(super) fn finish_with(&mut self, mark: Mark, kind: K, role: Role, payload: u16) {
        if self.previous_end > mark.start {
            self.tree.push(
                mark.first,
                Tag::new(kind, role),
                payload,
                mark.start,
                self.previous_end,
            );
        } else {
            self.tree.truncate(mark.first);
        }
    }

    /// Makes a node of the token.
    #[inline]
    pub(super) fn leaf(&mut self, kind: K, role: Role) {
        self.push_token(kind, role, 0);
        self.bump();
    }

    #[inline]
    pub(super) fn push_token(&mut self, kind: K, role: Role, payload: u16) {
        self.tree.push(
            self.tree.len(),
            Tag::new(kind, role),
            payload,
            self.token.start,
            self.token.end,
        );
    }

    /// Makes a node that has no text.
    pub(super) fn empty(&mut self, kind: K, role: Role) {
        self.tree.push(
            self.tree.len(),
            Tag::new(kind, role),
            0,
            self.previous_end,
            self.previous_end,
        );
    }

    /// The last node that was finished since `mark`.
    #[inline]
    pub(super) fn last(&mut self, mark: Mark) -> Option<&mut RawNode> {
        self.tree.since(mark.first).last_mut()
    }

    #[inline]
    pub(super) fn last_kind(&mut self, mark: Mark) -> Option<K> {
        self.last(mark).map(|node| node.tag.kind())
    }

    /// Gives the last node since `mark` another role, as it turns out to be an operand.
    #[inline]
    pub(super) fn recast(&mut self, mark: Mark, role: Role) {
        if let Some(node) = self.last(mark) {
            node.tag = node.tag.with_role(role);
        }
    }

    /// Finishes the links that were pushed on `chain` above `base`. Each is the `link_role` of the
    /// one before it.
    pub(super) fn finish_chain(&mut self, base: usize, kind: K, role: Role, link_role: Role) {
        while self.chain.len() > base
            && let Some(mark) = self.chain.pop()
        {
            self.finish(mark, kind, if self.chain.len() == base { role } else { link_role });
        }
    }

    #[inline]
    pub(super) fn within<T>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = parse(self);
        self.context = outer;
        result
    }

    /// Parses what brackets shield from the restrictions around them.
    #[inline]
    pub(super) fn bracketed<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.within(self.context & (Context::YIELD | Context::AWAIT), parse)
    }

    /// Parses one level deeper. Every cycle in the grammar passes through here.
    #[inline]
    pub(super) fn nested(&mut self, parse: impl FnOnce(&mut Self)) {
        self.nesting += 1;
        if self.nesting.is_multiple_of(STACK_CHECK_INTERVAL) {
            self.nested_with_checks(parse);
        } else {
            parse(self);
        }
        self.nesting -= 1;
    }

    #[cold]
    #[inline(never)]
    fn nested_with_checks(&mut self, parse: impl FnOnce(&mut Self)) {
        if self.nesting > MAX_NESTING {
            self.refuse(Refusal::TooNested);
        } else {
            ensure_stack(|| parse(self));
        }
    }

    /// Jumps to the end of the text, so that every method returns at once.
    pub(super) fn halt(&mut self) {
        self.token = self.lexer.end_of_file();
    }
}
