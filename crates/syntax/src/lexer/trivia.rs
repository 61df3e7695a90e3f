//! What lies between tokens: whitespace, comments, the shebang and merge-conflict markers.

use std::iter;

use memchr::{memchr, memchr3};

use super::block::{Block, run_end};
use super::flaw::Flaw;
use super::{Lexer, Token, TokenFlags};
use crate::SyntaxKind as K;

/// The first byte of U+2028 and U+2029.
const SEPARATOR_LEAD: u8 = 0xe2;
const MARKER_LENGTH: usize = 7;

fn is_whitespace(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
}

/// Whether the text of a comment is that of JSDoc.
fn is_jsdoc(comment: &[u8]) -> bool {
    matches!(comment, [b'/', b'*', b'*', fourth, ..] if *fourth != b'/')
}

impl Lexer<'_> {
    /// The start of the next token, and what lies before it.
    #[inline(always)]
    pub(super) fn skip_trivia(&self, offset: usize) -> (usize, TokenFlags) {
        let (mut start, mut flags) =
            (offset + usize::from(self.byte(offset) == b' '), TokenFlags::empty());
        let first = self.byte(start);
        if !matches!(first, 0..=b' ' | b'/' | 0x80..) && offset != 0 {
            return (start, flags);
        }
        if matches!(first, b'\n' | b'\r') {
            start = run_end(self.bytes(), start, Block::whitespace_length);
            flags = TokenFlags::AFTER_LINE_BREAK;
            if !matches!(self.byte(start), b'/' | b'*' | b'<' | b'=' | b'>' | b'|' | 0x80..) {
                return (start, flags);
            }
        }
        self.skip_any_trivia(start, flags)
    }

    #[inline(never)]
    fn skip_any_trivia(&self, mut offset: usize, mut flags: TokenFlags) -> (usize, TokenFlags) {
        let mut has_margin = !self.in_jsdoc;
        loop {
            if let Some(piece) = self.trivia_at(offset) {
                let end = piece.end as usize;
                if (flags & piece.flags).contains(TokenFlags::AFTER_COMMENT) {
                    flags |= TokenFlags::AFTER_SECOND_COMMENT;
                }
                flags |= piece.flags;
                if !flags.contains(TokenFlags::AFTER_LINE_BREAK) && self.has_line_break(offset, end)
                {
                    flags |= TokenFlags::AFTER_LINE_BREAK;
                }
                has_margin &= !(self.in_jsdoc && self.has_line_break(offset, end));
                offset = end;
            } else if !has_margin
                && flags.contains(TokenFlags::AFTER_LINE_BREAK)
                && self.byte(offset) == b'*'
            {
                has_margin = true;
                offset += 1;
            } else {
                return (offset, flags);
            }
        }
    }

    /// The pieces of trivia from `offset` to the next token.
    #[inline]
    pub(crate) fn trivia(self, mut offset: u32) -> impl Iterator<Item = Token> {
        iter::from_fn(
            #[inline(always)]
            move || self.trivia_at(offset as usize).inspect(|piece| offset = piece.end),
        )
    }

    /// The JSDoc comment between `offset` and `token`, if there is only whitespace beside it. Unlike
    /// [`Self::trivia`], this does not search the comment for its end.
    #[inline]
    pub(crate) fn sole_jsdoc(&self, offset: u32, token: Token) -> Option<Token> {
        let start = self.whitespace_end(offset as usize);
        let comment = self.bytes().get(start..token.start as usize)?.trim_ascii_end();
        let others = TokenFlags::AFTER_SECOND_COMMENT | TokenFlags::AFTER_BAD_TRIVIA;
        (!token.flags.intersects(others) && is_jsdoc(comment) && comment.ends_with(b"*/"))
            .then(|| Token::new(K::MultiLineCommentTrivia, start, start + comment.len()))
    }

    /// The piece of trivia at `start`. Its flags are those that it gives the next token.
    #[inline(always)]
    pub(crate) fn trivia_at(&self, start: usize) -> Option<Token> {
        let piece = |kind, end, flags| Some(Token { flags, ..Token::new(kind, start, end) });
        match self.bytes().get(start..)? {
            [b'/', b'/', ..] => {
                piece(K::SingleLineCommentTrivia, self.line_end(start), TokenFlags::AFTER_COMMENT)
            }
            [b'/', b'*', ..] => Some(self.block_comment(start)),
            [b'#', b'!', ..] if matches!(&self.text[..start], "" | "\u{feff}") => {
                piece(K::ShebangTrivia, self.line_end(start), TokenFlags::empty())
            }
            [b'<' | b'=' | b'>' | b'|', ..] => piece(
                K::ConflictMarkerTrivia,
                self.conflict_marker_end(start)?,
                TokenFlags::AFTER_BAD_TRIVIA,
            )
            .map(|marker| marker.with_problem(Some(Flaw::ConflictMarker))),
            [b'!'..=b'~', ..] => None,
            _ => {
                let end = self.whitespace_end(start);
                piece(K::WhitespaceTrivia, end, TokenFlags::empty()).filter(|_| end > start)
            }
        }
    }

    #[inline]
    fn whitespace_end(&self, mut offset: usize) -> usize {
        loop {
            match self.byte(offset) {
                b' ' | b'\t'..=b'\r' => {
                    offset = run_end(self.bytes(), offset, Block::whitespace_length)
                }
                0x80.. => {
                    match self.char_at(offset).filter(|&character| is_whitespace(character)) {
                        Some(space) => offset += space.len_utf8(),
                        None => return offset,
                    }
                }
                _ => return offset,
            }
        }
    }

    fn block_comment(&self, start: usize) -> Token {
        let bytes = self.bytes();
        // Slashes are rarer in comments than asterisks are.
        let mut end = start + 3;
        while let Some(length) = bytes.get(end..).and_then(|rest| memchr(b'/', rest)) {
            end += length + 1;
            if bytes[end - 2] == b'*' {
                let mut flags = TokenFlags::AFTER_COMMENT;
                flags.set(TokenFlags::AFTER_JSDOC, is_jsdoc(&bytes[start..end]));
                return Token { flags, ..Token::new(K::MultiLineCommentTrivia, start, end) };
            }
        }
        let comment = Token::new(K::MultiLineCommentTrivia, start, bytes.len());
        Token {
            flags: TokenFlags::AFTER_BAD_TRIVIA,
            problem: Some(Flaw::UnterminatedComment),
            ..comment
        }
    }

    /// The end of the conflict marker at `start`. Only the first side of a conflict is parsed, so
    /// `|||||||` and `=======` reach to the next marker.
    pub(super) fn conflict_marker_end(&self, start: usize) -> Option<usize> {
        let mut end = self.is_conflict_marker(start).then(|| self.line_end(start))?;
        if matches!(self.byte(start), b'|' | b'=') {
            while end < self.text.len() && !self.is_conflict_marker(end) {
                end += 1;
            }
        }
        Some(end)
    }

    fn is_conflict_marker(&self, start: usize) -> bool {
        let first = self.byte(start);
        matches!(first, b'<' | b'=' | b'>' | b'|')
            && (start == 0 || matches!(self.byte(start - 1), b'\n' | b'\r'))
            && self.bytes()[start..].starts_with(&[first; MARKER_LENGTH])
            && (first == b'=' || self.byte(start + MARKER_LENGTH) == b' ')
    }

    #[inline]
    pub(super) fn is_line_break(&self, offset: usize) -> bool {
        matches!(
            self.bytes()[offset..],
            [b'\n' | b'\r', ..] | [SEPARATOR_LEAD, 0x80, 0xa8 | 0xa9, ..]
        )
    }

    /// The offset of the next line break, or the end of the text.
    pub(crate) fn line_end(&self, offset: usize) -> usize {
        self.find_line_break(offset, self.text.len()).unwrap_or(self.text.len())
    }

    #[inline]
    pub(crate) fn has_line_break(&self, start: usize, end: usize) -> bool {
        start < end && self.byte(start) == b'\n' || self.find_line_break(start, end).is_some()
    }

    fn find_line_break(&self, mut offset: usize, end: usize) -> Option<usize> {
        loop {
            offset += memchr3(b'\n', b'\r', SEPARATOR_LEAD, &self.bytes()[offset..end])?;
            if self.is_line_break(offset) {
                return Some(offset);
            }
            offset += 1;
        }
    }
}
