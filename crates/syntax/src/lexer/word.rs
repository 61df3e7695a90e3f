//! The words that logos leaves alone: those with escapes or letters beyond ASCII, and private names.

use super::block::{Block, run_end};
use super::{Lexer, Token, TokenFlags, word_kind};
use crate::{SyntaxKind as K, literal};

pub(crate) fn is_word_start(character: char) -> bool {
    matches!(character, '$' | '_') || unicode_id_start::is_id_start(character)
}

pub(crate) fn is_word_part(character: char) -> bool {
    matches!(character, '$' | '_' | '\u{200c}' | '\u{200d}')
        || unicode_id_start::is_id_continue(character)
}

impl Lexer<'_> {
    /// The word at `start`, or else one unknown character.
    #[cold]
    pub(super) fn unusual_word(&self, start: usize) -> Token {
        let Some(end) = self.word_end(start) else {
            let length = self.char_at(start).map_or(1, char::len_utf8);
            return Token::new(K::Unknown, start, start + length);
        };
        let mut token = self.word_token(K::Identifier, start, end);
        token.kind = word_kind(&literal::unescape(&self.text[start..end]));
        token
    }

    pub(super) fn private_name(&self, start: usize) -> Token {
        match self.word_end(start + 1) {
            Some(end) => self.word_token(K::PrivateIdentifier, start, end),
            None => Token::new(K::Unknown, start, start + 1),
        }
    }

    /// Extends a word over the hyphens that JSX and JSDoc allow in names.
    #[inline]
    pub(crate) fn hyphenated(&self, word: Token) -> Token {
        if self.byte(word.end as usize) == b'-' { self.over_hyphens(word) } else { word }
    }

    fn over_hyphens(&self, word: Token) -> Token {
        let mut end = word.end as usize;
        while self.byte(end) == b'-' {
            end = self.word_parts_end(end + 1);
        }
        let token = self.word_token(K::Identifier, word.start as usize, end);
        Token { flags: token.flags | word.flags, ..token }
    }

    fn word_token(&self, kind: K, start: usize, end: usize) -> Token {
        let mut token = Token::new(kind, start, end);
        token.flags.set(TokenFlags::ESCAPED, self.bytes()[start..end].contains(&b'\\'));
        token
    }

    #[inline]
    pub(crate) fn starts_word(&self, start: usize) -> bool {
        self.byte(start).is_ascii_alphabetic() || self.any_word_end(start).is_some()
    }

    /// The end of the word that starts at `start`, if one does.
    #[inline]
    pub(crate) fn word_end(&self, start: usize) -> Option<usize> {
        if self.byte(start).is_ascii_alphabetic() {
            let end = run_end(self.ahead, start, Block::word_length);
            if !matches!(self.byte(end), b'\\' | 0x80..) {
                return Some(end);
            }
        }
        self.any_word_end(start)
    }

    fn any_word_end(&self, start: usize) -> Option<usize> {
        let (first, length) = self.word_character(start)?;
        is_word_start(first).then(|| self.word_parts_end(start + length))
    }

    fn word_parts_end(&self, mut offset: usize) -> usize {
        loop {
            offset = run_end(self.bytes(), offset, Block::word_length);
            match self.byte(offset) {
                b'\\' | 0x80.. => match self.word_character(offset) {
                    Some((character, length)) if is_word_part(character) => offset += length,
                    _ => return offset,
                },
                _ => return offset,
            }
        }
    }

    /// The character that is written or escaped at `offset`, and its length in the text.
    fn word_character(&self, offset: usize) -> Option<(char, usize)> {
        match self.char_at(offset)? {
            '\\' if self.byte(offset + 1) == b'u' => {
                let (value, length) = literal::hex_escape(&self.bytes()[offset + 1..])?;
                Some((char::from_u32(value)?, length + 1))
            }
            character => Some((character, character.len_utf8())),
        }
    }
}
