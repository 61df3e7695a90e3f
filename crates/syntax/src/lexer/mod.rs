//! Text to tokens. The lexer has no state: it tells which token follows an offset.
//!
//! So looking ahead and rewinding cost nothing to undo. A malformed token carries its problem, which
//! the parser reports when it consumes the token. Where the grammar decides what a token is (regular
//! expressions, the rest of a template, JSX, `>`), the parser asks again with the method for it.

mod block;
pub(crate) mod flaw;
mod number;
mod quoted;
mod shortcut;
mod skim;
pub(crate) mod trivia;
pub(crate) mod word;

use bitflags::bitflags;
use logos::Logos;

use self::flaw::Flaw;
pub(crate) use self::shortcut::{single_byte_token, word_kind};
use crate::SyntaxKind as K;

macro_rules! lexemes {
    ($($text:tt => $kind:ident,)*) => {
        /// The tokens that logos reads whole, and the starts of those that are finished by hand.
        #[derive(logos::Logos, Clone, Copy)]
        #[logos(utf8 = false)]
        pub(super) enum Lexeme {
            $(#[token($text)] $kind,)*
            #[regex("[a-zA-Z_$][a-zA-Z0-9_$]*")]
            Identifier,
            #[regex(r"\.?[0-9]")]
            NumericLiteral,
            #[regex("[\"']")]
            StringLiteral,
            #[token("`")]
            TemplateHead,
            #[token("#")]
            PrivateIdentifier,
        }

        impl Lexeme {
            #[inline]
            pub(super) fn kind(self) -> crate::SyntaxKind {
                use crate::SyntaxKind as K;
                match self {
                    $(Lexeme::$kind => K::$kind,)*
                    Lexeme::Identifier => K::Identifier,
                    Lexeme::NumericLiteral => K::NumericLiteral,
                    Lexeme::StringLiteral => K::StringLiteral,
                    Lexeme::TemplateHead => K::TemplateHead,
                    Lexeme::PrivateIdentifier => K::PrivateIdentifier,
                }
            }
        }
    };
}

#[path = "../generated/lexemes.rs"]
mod generated;

bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct TokenFlags: u8 {
        const AFTER_LINE_BREAK = 1 << 0;
        const AFTER_COMMENT = 1 << 1;
        /// After a conflict marker or an unterminated comment.
        const AFTER_BAD_TRIVIA = 1 << 2;
        /// After a `/** … */` that no node has taken yet.
        const AFTER_JSDOC = 1 << 3;
        /// A word with a `\u` escape.
        const ESCAPED = 1 << 4;
        const AFTER_SECOND_COMMENT = 1 << 5;
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: K,
    pub(crate) flags: TokenFlags,
    pub(crate) problem: Option<Flaw>,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Token {
    #[inline]
    pub(crate) fn new(kind: K, start: usize, end: usize) -> Token {
        Token {
            kind,
            flags: TokenFlags::empty(),
            problem: None,
            start: start as u32,
            end: end as u32,
        }
    }

    #[inline]
    fn with_problem(self, problem: Option<Flaw>) -> Token {
        Token { problem, ..self }
    }

    #[inline]
    pub(crate) fn starts_line(self) -> bool {
        self.flags.contains(TokenFlags::AFTER_LINE_BREAK)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'t> {
    /// The file up to where lexing must stop. Offsets are always those of the file.
    text: &'t str,
    /// What a search may read ahead into. That is `text`, but for a JSDoc comment it is the file,
    /// since no word or shortcut takes the `*` that ends the comment.
    ahead: &'t [u8],
    /// Inside JSDoc, the `*` that starts a line is trivia.
    in_jsdoc: bool,
}

impl<'t> Lexer<'t> {
    pub(crate) fn new(text: &'t str) -> Lexer<'t> {
        Lexer { text, ahead: text.as_bytes(), in_jsdoc: false }
    }

    /// A lexer for the code in a JSDoc comment whose content ends where `text` does.
    pub(crate) fn for_jsdoc(text: &'t str) -> Lexer<'t> {
        Lexer { in_jsdoc: true, ..Lexer::new(text) }
    }

    /// The same for all the rest of the comment that ends at `end`, which is quicker.
    pub(crate) fn in_comment(self, end: u32) -> Lexer<'t> {
        Lexer { text: &self.text[..end as usize - "*/".len()], in_jsdoc: true, ..self }
    }

    #[inline]
    pub(crate) fn text(&self) -> &'t str {
        self.text
    }

    #[inline]
    pub(crate) fn in_jsdoc(&self) -> bool {
        self.in_jsdoc
    }

    #[inline]
    fn bytes(&self) -> &'t [u8] {
        self.text.as_bytes()
    }

    /// The byte at `offset`, or zero past the end.
    #[inline]
    pub(crate) fn byte(&self, offset: usize) -> u8 {
        self.bytes().get(offset).copied().unwrap_or(0)
    }

    /// Whether what follows `token` at once rules out that a word is next.
    #[inline]
    pub(crate) fn is_punctuation_after(&self, token: Token) -> bool {
        matches!(
            self.byte(token.end as usize),
            b'}' | b';' | b'<' | b'.' | b',' | b')' | b'[' | b'|'
        )
    }

    #[inline]
    fn char_at(&self, offset: usize) -> Option<char> {
        self.text.get(offset..)?.chars().next()
    }

    pub(crate) fn end_of_file(&self) -> Token {
        Token::new(K::EndOfFileToken, self.text.len(), self.text.len())
    }

    /// The first token at or after `offset`.
    #[inline(never)]
    pub(crate) fn token_after(&self, offset: u32) -> Token {
        let shortcut = (offset != 0).then(|| self.shortcut_after(offset as usize)).flatten();
        shortcut.unwrap_or_else(|| self.rare_token_after(offset))
    }

    #[inline(never)]
    fn rare_token_after(&self, offset: u32) -> Token {
        self.token_after_trivia(offset)
    }

    /// The same, for a caller that has tried the [shortcut](Self::shortcut_after).
    #[inline(always)]
    pub(crate) fn token_after_trivia(&self, offset: u32) -> Token {
        let (start, flags) = self.skip_trivia(offset as usize);
        let token = self.token_at(start);
        Token { flags: token.flags | flags, ..token }
    }

    /// The token that starts at `start`, where there is no trivia.
    #[inline(always)]
    pub(crate) fn token_at(&self, start: usize) -> Token {
        match self.byte(start) {
            b'"' | b'\'' => self.string(start),
            _ => self.shortcut_at(start).unwrap_or_else(|| self.lexeme_at(start)),
        }
    }

    /// The offset of the first of these bytes at or after `offset`. Unlike `memchr`, this costs
    /// little when that is near.
    #[inline]
    pub(crate) fn find(&self, mut offset: usize, bytes: [u8; 3]) -> Option<usize> {
        loop {
            let length = block::Block::at(self.ahead, offset).length_before(bytes);
            offset += length;
            match self.bytes().get(offset)? {
                _ if length == block::WIDTH => {}
                0 => offset += 1,
                _ => return Some(offset),
            }
        }
    }

    #[inline(never)]
    fn lexeme_at(&self, start: usize) -> Token {
        let mut logos = generated::Lexeme::lexer(self.bytes().get(start..).unwrap_or_default());
        let kind = match logos.next() {
            Some(Ok(lexeme)) => lexeme.kind(),
            Some(Err(())) => return self.unusual_word(start),
            None => return self.end_of_file(),
        };
        let end = start + logos.span().end;
        match kind {
            _ if kind.is_word() => match self.byte(end) {
                b'\\' | 0x80.. => self.unusual_word(start),
                _ => Token::new(kind, start, end),
            },
            K::StringLiteral => self.string(start),
            K::NumericLiteral => self.number(start),
            K::TemplateHead => self.template(start),
            K::PrivateIdentifier => self.private_name(start),
            // `a?.5:b` is a conditional.
            K::QuestionDotToken if self.byte(end).is_ascii_digit() => {
                Token::new(K::QuestionToken, start, start + 1)
            }
            _ => Token::new(kind, start, end),
        }
    }

    /// The longest operator that starts with the `>` at `start`.
    pub(crate) fn greater_than_operator(&self, start: usize) -> Token {
        let (kind, length) = match self.bytes()[start + 1..] {
            [b'>', b'>', b'=', ..] => (K::GreaterThanGreaterThanGreaterThanEqualsToken, 4),
            [b'>', b'>', ..] => (K::GreaterThanGreaterThanGreaterThanToken, 3),
            [b'>', b'=', ..] => (K::GreaterThanGreaterThanEqualsToken, 3),
            [b'>', ..] => (K::GreaterThanGreaterThanToken, 2),
            [b'=', ..] => (K::GreaterThanEqualsToken, 2),
            _ => (K::GreaterThanToken, 1),
        };
        Token::new(kind, start, start + length)
    }
}
