//! What the rules ask of the tokens between nodes. Most of these are asked of every declaration, so
//! they first try whether a glance at the next bytes settles the answer.

use text_size::{TextRange, TextSize};

use crate::flat::{Node, Token};
use crate::lexer::Lexer;
use crate::parser::modifier;
use crate::{Modifiers, SyntaxKind as K};

pub(super) fn first_token(node: Node<'_>) -> TextRange {
    node.first_token().range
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
    let token = node.token_after();
    (token.text().as_bytes() == [punctuation]).then_some(token.range)
}

/// Where the node's [own token](Node::own_token) of this kind is, or else all of the node.
pub(super) fn own_token_range(node: Node<'_>, kind: K) -> TextRange {
    node.own_token(kind).map_or(node.range(), |it| it.range)
}

/// The arrow of a function whose head has its last node end at `head_end`, if it starts a line.
#[inline]
pub(super) fn arrow_on_new_line(function: Node<'_>, head_end: TextSize) -> Option<TextRange> {
    let text = function.tree().text();
    if [" =>", ") =>", "() =>"].iter().any(|it| text[head_end.into()..].starts_with(it)) {
        return None;
    }
    let arrow = function.own_token(K::EqualsGreaterThanToken)?.range;
    let before = function.own_tokens().take_while(|it| it.range != arrow).last();
    let end = before.map_or(head_end, |it| it.range.end().max(head_end));
    Lexer::new(text).has_line_break(end.into(), arrow.start().into()).then_some(arrow)
}

/// Whether a line break follows the first token of `node`.
pub(super) fn has_line_break_after_keyword(node: Node<'_>) -> bool {
    Lexer::new(node.tree().text()).token_after(first_token(node).end().into()).starts_line()
}

/// The modifiers of a declaration, in the order in which they are written.
pub(super) fn written_modifiers(node: Node<'_>) -> impl Iterator<Item = (Modifiers, Token<'_>)> {
    let all = node.modifiers();
    node.own_tokens()
        .map_while(|token| Some((modifier(token.kind)?, token)))
        .take_while(move |&(it, _)| all.contains(it))
}

/// The modifier of a declaration that has `all`, if its first token and a glance past that show it
/// to be the only one. Most are, and this spares them [`written_modifiers`].
pub(super) fn sole_modifier(node: Node<'_>, all: Modifiers) -> Option<(Modifiers, Token<'_>)> {
    let (text, first) = (node.tree().text().as_bytes(), node.first_token());
    let is_last = match text.get(usize::from(first.range.end())..)? {
        [b' ', next, ..] => next.is_ascii_alphabetic() && *next != text[usize::from(node.start())],
        _ => false,
    };
    let is_sole =
        is_last && modifier(first.kind) == Some(all) && text[usize::from(node.start())] != b'\\';
    is_sole.then_some((all, first))
}

/// From the `<` after `node` to its `>`, if there is nothing between.
#[inline]
pub(super) fn empty_angles_after(node: Node<'_>) -> Option<TextRange> {
    let open = followed_by(node, b'<')?;
    let close = node.token_at(open.end());
    (close.kind == K::GreaterThanToken).then(|| open.cover(close.range))
}
