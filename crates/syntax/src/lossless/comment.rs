//! What lies around a node or a token: the next tokens of code, and the comments between.

use std::iter;

use text_size::{TextRange, TextSize};

use super::{SyntaxNode, SyntaxToken, SyntaxTree};
use crate::{Doc, SyntaxKind as K};

/// A comment, whether the tree has it as one token or as a `JSDoc` node.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Comment {
    range: TextRange,
    text: String,
}

impl Comment {
    /// Where it is.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// Its text, with the `//` or the `/*` and `*/`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its prose and tags, if it starts with `/**`.
    pub fn doc(&self) -> Option<Doc> {
        Doc::parse(&self.text, self.range.start())
    }
}

enum Piece {
    Code(SyntaxToken),
    Comment(Comment),
    Space { range: TextRange, has_line_break: bool },
}

impl Piece {
    fn at(tree: &SyntaxTree, offset: TextSize) -> Option<Piece> {
        let token = tree.root().token_at(offset)?;
        let (range, text) = (token.range(), token.text());
        Some(match token.kind() {
            _ if let Some(doc) = tree.js_doc_at(offset) => {
                Piece::Comment(Comment { range: doc.range(), text: doc.text() })
            }
            K::SingleLineCommentTrivia | K::MultiLineCommentTrivia => {
                Piece::Comment(Comment { range, text: text.to_owned() })
            }
            kind if kind.is_trivia() => Piece::Space {
                range,
                has_line_break: text.contains(['\n', '\r', '\u{2028}', '\u{2029}']),
            },
            _ => Piece::Code(token),
        })
    }

    fn after(tree: &SyntaxTree, offset: TextSize) -> impl Iterator<Item = Piece> {
        iter::successors(Piece::at(tree, offset), |it| Piece::at(tree, it.range().end()))
    }

    /// The nearest comes first.
    fn before(tree: &SyntaxTree, offset: TextSize) -> impl Iterator<Item = Piece> {
        let ending_at = |end: TextSize| Piece::at(tree, end.checked_sub(1.into())?);
        iter::successors(ending_at(offset), move |it| ending_at(it.range().start()))
    }

    fn range(&self) -> TextRange {
        match self {
            Piece::Code(token) => token.range(),
            Piece::Comment(Comment { range, .. }) | Piece::Space { range, .. } => *range,
        }
    }

    fn is_code(&self) -> bool {
        matches!(self, Piece::Code(_))
    }

    fn is_line_break(&self) -> bool {
        matches!(self, Piece::Space { has_line_break: true, .. })
    }

    fn code(self) -> Option<SyntaxToken> {
        if let Piece::Code(token) = self { Some(token) } else { None }
    }

    fn comment(self) -> Option<Comment> {
        if let Piece::Comment(comment) = self { Some(comment) } else { None }
    }
}

impl SyntaxTree {
    fn js_doc_at(&self, offset: TextSize) -> Option<SyntaxNode> {
        let all = &self.0.js_docs;
        let (doc, _) = all.get(all.partition_point(|(doc, _)| doc.range().end() <= offset))?;
        doc.range().contains(offset).then(|| self.node(*doc))?
    }
}

/// What is around it.
impl SyntaxNode {
    /// The token of code that it starts with. An empty node has none.
    #[doc(alias = "getFirstToken")]
    pub fn first_token(&self) -> Option<SyntaxToken> {
        let inside = |it: &Piece| it.range().start() < self.range().end();
        Piece::after(self.tree(), self.range().start()).take_while(inside).find_map(Piece::code)
    }

    /// The token of code that it ends with.
    #[doc(alias = "getLastToken")]
    pub fn last_token(&self) -> Option<SyntaxToken> {
        let inside = |it: &Piece| it.range().end() > self.range().start();
        Piece::before(self.tree(), self.range().end()).take_while(inside).find_map(Piece::code)
    }

    /// The token of code before it, past whitespace and comments.
    pub fn previous_token(&self) -> Option<SyntaxToken> {
        Piece::before(self.tree(), self.range().start()).find_map(Piece::code)
    }

    /// The token of code after it, past whitespace and comments.
    pub fn next_token(&self) -> Option<SyntaxToken> {
        Piece::after(self.tree(), self.range().end()).find_map(Piece::code)
    }

    /// The comments between it and the code before it, in source order. Those that end the line of
    /// that code are left out, since they are its [trailing ones](Self::trailing_comments).
    #[doc(alias = "getLeadingCommentRanges")]
    pub fn leading_comments(&self) -> Vec<Comment> {
        let before = Piece::before(self.tree(), self.range().start());
        let mut gap: Vec<_> = before.take_while(|it| !it.is_code()).collect();
        let follows_code = gap.last().is_some_and(|it| it.range().start() > 0.into());
        if follows_code && let Some(first_break) = gap.iter().rposition(Piece::is_line_break) {
            gap.truncate(first_break);
        }
        gap.into_iter().rev().filter_map(Piece::comment).collect()
    }

    /// The comments that follow it on its last line, before any more code.
    #[doc(alias = "getTrailingCommentRanges")]
    pub fn trailing_comments(&self) -> Vec<Comment> {
        let after = Piece::after(self.tree(), self.range().end());
        after
            .take_while(|it| !it.is_code() && !it.is_line_break())
            .filter_map(Piece::comment)
            .collect()
    }

    /// The comments inside it. For the root, those are all that the file has.
    pub fn comments(&self) -> Vec<Comment> {
        let may_start =
            |it: &SyntaxToken| it.text().starts_with("//") || it.text().starts_with("/*");
        let starts = self.tokens().filter(may_start).map(|it| it.range().start());
        let comment =
            |start| Piece::at(self.tree(), start)?.comment().filter(|it| it.range.start() == start);
        starts.filter_map(comment).collect()
    }
}

impl SyntaxToken {
    /// The token of code before it, past whitespace and comments.
    pub fn previous_token(&self) -> Option<SyntaxToken> {
        Piece::before(self.tree(), self.range().start()).find_map(Piece::code)
    }

    /// The token of code after it, past whitespace and comments.
    pub fn next_token(&self) -> Option<SyntaxToken> {
        Piece::after(self.tree(), self.range().end()).find_map(Piece::code)
    }
}
