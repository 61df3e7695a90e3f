//! The braces of an import, cut into items that can be removed, moved and added with their comments.
//!
//! A comment belongs to the name after it, unless it ends the line of the name before it.

use text_size::{TextRange, TextSize};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::{Node, Token};

use super::pieces::line_before;

/// One name and the comments around it.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Item {
    /// The whitespace before it.
    space: String,
    /// The comments before it, and the whitespace after those.
    lead: String,
    pub(super) code: String,
    /// What stands between it and its comma.
    inner: String,
    /// The comments that end its line.
    trail: String,
    has_line_comment: bool,
    /// Its indentation, if it starts a line.
    indent: Option<String>,
    /// Where it was read from, with its comments.
    pub(super) extent: TextRange,
}

impl Item {
    pub(super) fn with_code(self, code: String) -> Item {
        Item { code, ..self }
    }

    pub(super) fn has_comments(&self) -> bool {
        [&self.lead, &self.inner, &self.trail].iter().any(|it| !it.trim().is_empty())
    }
}

impl From<String> for Item {
    fn from(code: String) -> Item {
        Item { code, ..Item::default() }
    }
}

pub(super) struct Braces {
    pub(super) items: Vec<Item>,
    /// The whitespace after `{`.
    opening: String,
    /// What stands between the last item and `}`.
    tail: String,
    has_trailing_comma: bool,
    /// The indentation of the items, if they start lines.
    indent: Option<String>,
}

impl Braces {
    pub(super) fn new(padding: &str) -> Braces {
        let [opening, tail] = [padding; 2].map(str::to_owned);
        Braces { items: Vec::new(), opening, tail, has_trailing_comma: false, indent: None }
    }

    pub(super) fn read(node: Node<'_>) -> Braces {
        let (text, tokens) = (node.tree().text(), Vec::from_iter(node.tokens()));
        let between = |start: TextSize, end: TextSize| text[TextRange::new(start, end)].to_owned();
        let from = |offset| &tokens[tokens.partition_point(|it| it.range.start() < offset)..];
        let (mut braces, mut done) = (Braces::new(" "), node.first_token().range.end());
        for element in node.elements() {
            let first = from(done).iter().find(|it| it.is_comment() || !it.kind.is_trivia());
            let first = first.map_or(element.start(), |it| it.range.start());
            let comma = Some(element.token_after())
                .filter(|it| it.kind == K::CommaToken)
                .map(|it| it.range);
            let after = comma.map_or(element.end(), TextRange::end);
            let end = end_of_line(from(after)).unwrap_or(after);
            let mut own = from(first).iter().take_while(|it| it.range.end() <= end);
            let starts_line = between(done, element.start()).contains('\n');
            let indent =
                line_before(text, element.start()).chars().take_while(|it| it.is_whitespace());
            let item = Item {
                space: between(done, first),
                lead: between(first, element.start()),
                code: element.text().to_owned(),
                inner: between(element.end(), comma.map_or(element.end(), TextRange::start)),
                trail: between(after, end),
                has_line_comment: own.any(|it| it.kind == K::SingleLineCommentTrivia),
                indent: starts_line.then(|| indent.collect()),
                extent: TextRange::new(first, end),
            };
            braces.indent = braces.indent.or(item.indent.clone());
            (braces.has_trailing_comma, done) = (comma.is_some(), end);
            braces.items.push(item);
        }
        let close = node.own_token(K::CloseBraceToken).map_or(node.end(), |it| it.range.start());
        braces.tail = between(done, close.max(done));
        braces.opening = braces.items.first().map_or(braces.tail.clone(), |it| it.space.clone());
        braces
    }

    /// Items that had lines of their own get them again. `newline` ends with the statement's indentation.
    pub(super) fn push(&mut self, item: Item, newline: &str) {
        let had_lines =
            item.indent.is_some() && self.items.first().is_some_and(|it| it.indent.is_some());
        if self.indent.is_none() && (item.has_line_comment || had_lines) {
            let indent = item
                .indent
                .clone()
                .unwrap_or(format!("{}  ", newline.trim_start_matches(['\r', '\n'])));
            self.opening = line(newline, &indent);
            self.items.iter_mut().for_each(|it| it.space.clone_from(&self.opening));
            self.tail = self.tail.trim_end().to_owned() + newline;
            (self.indent, self.has_trailing_comma) = (Some(indent), true);
        }
        let space = self.indent.as_ref().map_or(" ".to_owned(), |it| line(newline, it));
        self.items.push(Item { space, ..item });
    }

    pub(super) fn write(&self, newline: &str) -> String {
        let (mut out, mut is_in_comment) = (String::from("{"), false);
        let own_line = self.indent.as_ref().map_or(newline.to_owned(), |it| line(newline, it));
        for (index, Item { space, lead, code, inner, trail, has_line_comment, .. }) in
            self.items.iter().enumerate()
        {
            // The item that started this line may have gone.
            let space = if is_in_comment && !space.contains('\n') { &own_line } else { space };
            let comma =
                if index + 1 < self.items.len() || self.has_trailing_comma { "," } else { "" };
            out.extend([
                if index == 0 { &self.opening } else { space },
                lead,
                code,
                inner,
                comma,
                trail,
            ]);
            is_in_comment = *has_line_comment && !trail.is_empty();
        }
        let breaks =
            is_in_comment && !self.tail.trim_start_matches([' ', '\t']).starts_with(['\r', '\n']);
        out + if breaks { newline } else { "" } + &self.tail + "}"
    }
}

/// The line break of `newline`, with another indentation.
fn line(newline: &str, indent: &str) -> String {
    newline.trim_end_matches([' ', '\t']).to_owned() + indent
}

/// The end of the comments that `tokens` starts with, if nothing else follows on their line, or only `}`.
fn end_of_line(tokens: &[Token<'_>]) -> Option<TextSize> {
    let mut end = None;
    for token in tokens {
        match token.kind {
            _ if token.is_comment() => end = Some(token.range.end()),
            K::CloseBraceToken => break,
            kind if !kind.is_trivia() => return None,
            _ if token.text().contains('\n') => break,
            _ => {}
        }
    }
    end
}
