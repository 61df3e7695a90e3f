//! The tokens that the flat tree leaves out, read again from the text between its nodes.

use std::iter;

use text_size::{TextRange, TextSize};

use crate::flat::Node;
use crate::lexer::{Lexer, Token};
use crate::parser::modifier;
use crate::{Modifiers, Role, SyntaxKind as K};

impl Token {
    pub(super) fn range(self) -> TextRange {
        TextRange::new(self.start.into(), self.end.into())
    }
}

/// The first token at or after an offset in the file of `node`.
pub(super) fn token_at(node: Node<'_>, offset: TextSize) -> Token {
    Lexer::new(node.tree().text()).token_after(offset.into())
}

pub(super) fn first_token(node: Node<'_>) -> TextRange {
    token_at(node, node.start()).range()
}

pub(super) fn token_after(node: Node<'_>) -> Token {
    token_at(node, node.end())
}

/// The token after `node`, if it is the one-byte `punctuation`. One look at the text mostly tells.
#[inline]
pub(super) fn followed_by(node: Node<'_>, punctuation: u8) -> Option<TextRange> {
    let text = node.tree().text().as_bytes();
    let next = match text.get(usize::from(node.end())..)? {
        [b' ', next, ..] | [next, ..] => *next,
        [] => return None,
    };
    if next != punctuation && !matches!(next, 0..=b' ' | b'/' | 0x80..) {
        return None;
    }
    let token = token_after(node);
    (token.end == token.start + 1 && text[token.start as usize] == punctuation)
        .then(|| token.range())
}

/// The first token of this kind that belongs to `node` itself, and not to a child.
pub(super) fn own_token(node: Node<'_>, kind: K) -> Option<Token> {
    own_tokens(node).find(|token| token.kind == kind)
}

/// Where [`own_token`] is, or all of the node.
pub(super) fn own_token_range(node: Node<'_>, kind: K) -> TextRange {
    own_token(node, kind).map_or(node.range(), Token::range)
}

/// The tokens of `node` that are in none of its children.
pub(super) fn own_tokens(node: Node<'_>) -> impl Iterator<Item = Token> {
    let mut children = node.children().skip_while(|it| it.role() == Role::JsDoc).peekable();
    let mut offset = node.start();
    iter::from_fn(move || {
        loop {
            let token = token_at(node, offset);
            match children.next_if(|child| child.start() <= token.start.into()) {
                Some(child) => offset = child.end().max(offset),
                None if token.start >= node.end().into() => return None,
                None => {
                    offset = token.end.into();
                    return Some(token);
                }
            }
        }
    })
}

/// The modifiers of a declaration, in the order in which they are written.
pub(super) fn written_modifiers(node: Node<'_>) -> impl Iterator<Item = (Modifiers, Token)> {
    let all = node.modifiers();
    let as_modifier = move |token: Token| Some((modifier(token.kind)?, token));
    own_tokens(node).map_while(as_modifier).take_while(move |&(it, _)| all.contains(it))
}

/// The modifier of a declaration that has `all`, if its first token and a glance past that show it
/// to be the only one. Most are, and this spares them [`written_modifiers`].
pub(super) fn sole_modifier(node: Node<'_>, all: Modifiers) -> Option<(Modifiers, Token)> {
    let (text, first) = (node.tree().text().as_bytes(), token_at(node, node.start()));
    let is_last = match text.get(first.end as usize..)? {
        [b' ', next, ..] => next.is_ascii_alphabetic() && *next != text[first.start as usize],
        _ => false,
    };
    let is_sole =
        is_last && modifier(first.kind) == Some(all) && text[first.start as usize] != b'\\';
    is_sole.then_some((all, first))
}

/// From the `<` after `node` to its `>`, if there is nothing between.
#[inline]
pub(super) fn empty_angles_after(node: Node<'_>) -> Option<TextRange> {
    let open = followed_by(node, b'<')?;
    let close = token_at(node, open.end());
    (close.kind == K::GreaterThanToken).then(|| open.cover(close.range()))
}
