//! JSDoc comments: which node they document, and their prose and links.
//!
//! In a comment the parser's position is `previous_end`. Prose is searched, not tokenized; tokens are
//! read only for types and the like, by a lexer that ends where the comment does. Afterwards the
//! parser's state is put back, so nothing in a comment can affect the code after it.

mod property;
mod tag;
mod types;

use std::mem;

use memchr::{memchr2, memchr3};
use tsbind_rules::Rule;

use super::node::Mark;
use super::{Context, Parser};
use crate::lexer::{Token, TokenFlags, word_kind};
use crate::{Role, SyntaxKind as K};

/// Which of the comments before a node document it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Placement {
    /// Not those on the line of the token before: they are remarks on that.
    OwnLine,
    SameLine,
}

/// Backticks quote a tag or link only in the text of a tag.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Prose {
    Summary,
    TagText,
}

impl<'t> Parser<'t> {
    /// Starts a node whose first children are the JSDoc comments before it.
    #[inline]
    pub(super) fn mark_documented(&mut self, reach: Placement) -> Mark {
        let mark = self.mark();
        if self.token.flags.contains(TokenFlags::AFTER_JSDOC) {
            self.jsdoc_comments(reach);
        }
        mark
    }

    /// In TypeScript only links mean anything, so only comments with one are read.
    fn wants_jsdoc(&self, start: u32, end: u32) -> bool {
        !self.lexer.in_jsdoc()
            && (self.dialect.is_javascript() || self.landmarks.has_link(start, end))
    }

    #[inline(never)]
    fn jsdoc_comments(&mut self, reach: Placement) {
        if !self.wants_jsdoc(self.previous_end, self.token.start) {
            return;
        }
        let is_in_reach = reach == Placement::SameLine || self.previous_end == 0;
        match self.lexer.sole_jsdoc(self.previous_end, self.token) {
            Some(comment) => {
                if is_in_reach || self.lexer.has_line_break(self.position(), comment.start as usize)
                {
                    self.jsdoc_comment(comment);
                }
            }
            None => self.jsdoc_among_trivia(is_in_reach),
        }
        if self.errors.is_refused() {
            self.halt();
        }
    }

    fn jsdoc_among_trivia(&mut self, mut is_in_reach: bool) {
        for piece in self.lexer.trivia(self.previous_end) {
            if piece.kind == K::WhitespaceTrivia {
                is_in_reach = is_in_reach
                    || self.lexer.has_line_break(piece.start as usize, piece.end as usize);
            } else if is_in_reach
                && piece.flags.contains(TokenFlags::AFTER_JSDOC)
                && self.wants_jsdoc(piece.start, piece.end)
            {
                self.jsdoc_comment(piece);
                if self.token.start - piece.end < "/***/".len() as u32 {
                    break;
                }
            }
        }
    }

    fn jsdoc_comment(&mut self, comment: Token) {
        self.token.flags.remove(TokenFlags::AFTER_JSDOC);
        let mark = Mark { first: self.tree.len(), start: comment.start };
        let (lexer, token, previous_end) = (self.lexer, self.token, self.previous_end);
        let speculation = mem::take(&mut self.speculation.state);
        let errors = self.errors.checkpoint();
        self.lexer = lexer.in_comment(comment.end);
        self.previous_end = comment.start + 3;

        self.prose(Prose::Summary);
        while let Some(name) = self.tag_name() {
            if self.dialect.is_javascript() {
                self.within(Context::empty(), |p| p.tag(name));
            } else {
                self.skip_tag_name(name);
                self.prose(Prose::TagText);
            }
        }
        self.previous_end = comment.end;
        self.finish(mark, K::JSDoc, Role::JsDoc);

        self.errors.move_to_jsdoc(errors);
        self.speculation.state = speculation;
        (self.lexer, self.token, self.previous_end) = (lexer, token, previous_end);
    }

    fn position(&self) -> usize {
        self.previous_end as usize
    }

    fn at_byte(&self, byte: u8) -> bool {
        self.lexer.byte(self.position()) == byte
    }

    fn eat_byte(&mut self, byte: u8) -> bool {
        let found = self.at_byte(byte);
        self.previous_end += u32::from(found);
        found
    }

    /// Skips whitespace and the `*` that starts a line.
    fn skip_margin(&mut self) {
        let mut starts_line = false;
        loop {
            match self.lexer.byte(self.position()) {
                b'\n' | b'\r' => starts_line = true,
                b'*' if starts_line => starts_line = false,
                b' ' | b'\t' => {}
                _ => return,
            }
            self.previous_end += 1;
        }
    }

    /// Parses with tokens from the position on.
    fn code<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.token = self.lexer.token_after(self.previous_end);
        parse(self)
    }

    /// The word at `start`. In JSDoc it may have hyphens.
    fn word_at(&self, start: usize) -> Option<Token> {
        let end = self.lexer.word_end(start)?;
        Some(self.lexer.hyphenated(Token::new(K::Identifier, start, end)))
    }

    #[cold]
    fn unusual_word(&self) -> Option<Token> {
        let word = self.word_at(self.position())?;
        Some(Token { kind: word_kind(self.text(word.start, word.end)), ..word })
    }

    /// Makes a name node of the word at the position, if there is one.
    fn eat_word(&mut self, kind: K, role: Role) -> bool {
        let plain = self.lexer.shortcut_at(self.position()).filter(|it| it.kind.is_word());
        let Some(word) = plain.map(|it| self.lexer.hyphenated(it)).or_else(|| self.unusual_word())
        else {
            return false;
        };
        self.token = word;
        self.push_word(kind, role);
        self.previous_end = word.end;
        true
    }

    fn expect_word(&mut self, kind: K, role: Role) {
        if !self.eat_word(kind, role) {
            self.error_at(Rule::ExpectedName, self.previous_end, self.previous_end);
        }
    }

    /// The name of the tag whose `@` is at the position.
    fn tag_name(&self) -> Option<&'t str> {
        self.tag_name_at(self.position())
    }

    #[inline]
    fn tag_name_at(&self, at: usize) -> Option<&'t str> {
        (self.lexer.byte(at) == b'@').then(|| self.word_text_at(at + 1))?
    }

    #[inline(never)]
    fn word_text_at(&self, start: usize) -> Option<&'t str> {
        self.word_at(start).map(|word| self.text(word.start, word.end))
    }

    fn skip_tag_name(&mut self, name: &str) {
        self.previous_end += 1 + name.len() as u32;
    }

    /// Moves to the next tag or the end of the comment, and parses the links on the way.
    fn prose(&mut self, prose: Prose) {
        let bytes = self.lexer.text().as_bytes();
        let start = self.position();
        while let Some(at) = self.lexer.find(self.position(), *b"@{`") {
            self.previous_end = at as u32;
            match bytes[at] {
                b'@' if (at == start || ends_in_space(&bytes[..at]))
                    && self.lexer.starts_word(at + 1) =>
                {
                    return;
                }
                b'{' if let Some(kind) = self.link_kind() => self.link(kind),
                b'`' if prose == Prose::TagText => {
                    let rest = &bytes[at + 1..];
                    self.previous_end += 1 + memchr2(b'`', b'\n', rest)
                        .map_or(rest.len(), |length| length + 1)
                        as u32;
                }
                _ => self.previous_end += 1,
            }
        }
        self.previous_end = bytes.len() as u32;
    }

    /// The kind of the link whose `{` is at the position.
    fn link_kind(&self) -> Option<K> {
        match self.at_byte(b'{').then(|| self.tag_name_at(self.position() + 1))?? {
            "link" => Some(K::JSDocLink),
            "linkcode" => Some(K::JSDocLinkCode),
            "linkplain" => Some(K::JSDocLinkPlain),
            _ => None,
        }
    }

    fn link(&mut self, kind: K) {
        let mark = self.mark_position();
        self.previous_end += 1;
        self.skip_tag_name(self.tag_name().unwrap_or_default());
        while self.lexer.byte(self.position()).is_ascii_whitespace() {
            self.previous_end += 1;
        }
        self.link_target();
        let rest = &self.lexer.text().as_bytes()[self.position()..];
        self.previous_end += memchr3(b'}', b'\n', b'\r', rest).unwrap_or(rest.len()) as u32;
        self.eat_byte(b'}');
        self.finish(mark, kind, Role::Link);
    }

    /// `A.B#c`, as far as it is well formed.
    fn link_target(&mut self) {
        let mark = self.mark_position();
        if !self.eat_word(K::NameRef, Role::Name) {
            return;
        }
        for (separator, kind) in [(b'.', K::QualifiedName), (b'#', K::JSDocMemberName)] {
            while self.at_byte(separator) && self.word_at(self.position() + 1).is_some() {
                self.previous_end += 1;
                self.recast(mark, Role::Left);
                self.eat_word(K::MemberName, Role::Right);
                self.finish(mark, kind, Role::Name);
            }
        }
    }
}

/// Whether text ends in whitespace, or in the `*` that starts a line.
fn ends_in_space(text: &[u8]) -> bool {
    match text {
        [line @ .., b'*'] => {
            matches!(line.iter().rfind(|byte| !matches!(byte, b' ' | b'\t')), Some(b'\n' | b'\r'))
        }
        _ => text.last().is_some_and(u8::is_ascii_whitespace),
    }
}
