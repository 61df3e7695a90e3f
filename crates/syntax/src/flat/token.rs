//! The tokens and comments that the flat tree leaves out. They are lexed again from the gaps between
//! its nodes, so what a string, a template or markup holds is never taken for one.

use std::iter;

use text_size::{TextRange, TextSize};

use super::Node;
use crate::lexer::{self, Lexer};
use crate::{Role, SyntaxKind as K};

/// A token, a comment or a run of whitespace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'t> {
    pub kind: K,
    pub range: TextRange,
    /// The text of the whole file.
    file: &'t str,
}

impl<'t> Token<'t> {
    #[inline]
    fn new(file: &'t str, token: lexer::Token) -> Token<'t> {
        Token {
            kind: token.kind,
            range: TextRange::new(token.start.into(), token.end.into()),
            file,
        }
    }

    #[inline]
    pub fn text(self) -> &'t str {
        &self.file[self.range]
    }

    #[inline]
    pub fn is_comment(self) -> bool {
        matches!(self.kind, K::SingleLineCommentTrivia | K::MultiLineCommentTrivia)
    }
}

impl<'t> Node<'t> {
    /// Every token, comment and run of whitespace in the node's range. A JSDoc comment is one token.
    pub fn tokens(self) -> impl Iterator<Item = Token<'t>> {
        let nodes = self.descendants_outside(|it| it.kind() == K::JSDoc);
        let mut nodes = nodes.filter(|it| it.kind() != K::JSDoc).peekable();
        let (mut open, mut offset) = (Vec::from_iter(nodes.next()), self.start());
        iter::from_fn(move || {
            loop {
                let parent = *open.last()?;
                let child = nodes.peek().copied().filter(|&it| parent.contains(it));
                let limit = child.map_or(parent.end(), Node::start);
                if let Some(token) = parent.token_in_gap(offset, limit) {
                    offset = token.range.end();
                    return Some(token);
                }
                match child {
                    Some(_) => open.extend(nodes.next()),
                    None => _ = open.pop(),
                }
            }
        })
    }

    /// The comments in the node's range.
    pub fn comments(self) -> impl Iterator<Item = Token<'t>> {
        self.tokens().filter(|it| it.is_comment())
    }

    /// The comments between the node and the token before it.
    pub fn leading_comments(self) -> Vec<Token<'t>> {
        let is_around = |it: &Node<'t>| it.start() == self.start() && it.role() != Role::Root;
        let outermost = self.ancestors().take_while(is_around).last().unwrap_or(self);
        let Some(parent) = outermost.parent() else { return Vec::new() };
        let before = outermost.previous_sibling().filter(|it| it.role() != Role::JsDoc);
        let mut comments = Vec::new();
        for token in parent.gap(before.map_or(parent.start(), Node::end), self.start()) {
            if token.is_comment() {
                comments.push(token);
            } else if !token.kind.is_trivia() {
                comments.clear();
            }
        }
        comments
    }

    /// The tokens that belong to the node itself and to none of its children, without trivia.
    pub fn own_tokens(self) -> impl Iterator<Item = Token<'t>> {
        let children = self.children().filter(|it| it.role() != Role::JsDoc);
        let starts = iter::once(self.start()).chain(children.clone().map(Node::end));
        let ends = children.map(Node::start).chain([self.end()]);
        let gaps = starts.zip(ends).flat_map(move |(start, end)| self.gap(start, end));
        gaps.filter(|it| !it.kind.is_trivia())
    }

    /// The first of the node's [own tokens](Self::own_tokens) that has this kind.
    pub fn own_token(self, kind: K) -> Option<Token<'t>> {
        self.own_tokens().find(|it| it.kind == kind)
    }

    /// The token that the node starts with, such as the keyword of a statement.
    #[inline]
    pub fn first_token(self) -> Token<'t> {
        self.token_at(self.start())
    }

    /// The first token after a node of code, such as the comma after an element.
    #[inline]
    pub fn token_after(self) -> Token<'t> {
        self.token_at(self.end())
    }

    /// The first token at or after an offset in the node's file.
    #[inline]
    pub(crate) fn token_at(self, offset: TextSize) -> Token<'t> {
        let text = self.tree().text();
        Token::new(text, Lexer::new(text).token_after(offset.into()))
    }

    fn gap(self, start: TextSize, end: TextSize) -> impl Iterator<Item = Token<'t>> {
        let after = move |offset| self.token_in_gap(offset, end);
        iter::successors(after(start), move |it| after(it.range.end()))
    }

    /// The piece at `start` of a stretch of this node that ends at `end` and has none of its children.
    fn token_in_gap(self, start: TextSize, end: TextSize) -> Option<Token<'t>> {
        if start >= end {
            return None;
        }
        let file = self.tree().text();
        if let Some(kind) = self.sole_token() {
            return Some(Token { kind, range: TextRange::new(start, end), file });
        }
        let lexer = Lexer::new(&file[..end.into()]);
        let token = lexer.trivia_at(start.into()).unwrap_or_else(|| lexer.token_at(start.into()));
        Some(Token::new(file, self.reread(lexer, token)))
    }

    /// The kind of the one token that this node is.
    #[inline]
    pub(crate) fn sole_token(self) -> Option<K> {
        match self.kind() {
            K::Name | K::NameRef | K::MemberName => Some(K::Identifier),
            K::PrivateName => Some(K::PrivateIdentifier),
            kind => (kind.is_token() && kind != K::EndOfFileToken).then_some(kind),
        }
    }

    /// What one of this node's own tokens is, where the lexer alone cannot tell.
    #[inline]
    pub(crate) fn reread(self, lexer: Lexer<'_>, token: lexer::Token) -> lexer::Token {
        match (token.kind, self.kind()) {
            (K::GreaterThanToken, K::BinaryExpression) => {
                lexer.greater_than_operator(token.start as usize)
            }
            (K::CloseBraceToken, K::TemplateSpan | K::TemplateLiteralTypeSpan) => {
                lexer.template(token.start as usize)
            }
            _ => token,
        }
    }
}
