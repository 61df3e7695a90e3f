//! Telling from a few tokens whether an arrow function starts here.
//!
//! `(a, b) =>` begins like a parenthesised expression, and `<T>(a) =>` like a type assertion or a JSX
//! element. The tables list the beginnings that an arrow function can have. No two rows match the same
//! text, and text that matches none is no arrow function.

use self::Is::{Modifier, NoneOf, OneOf, Word, WordButNoOperator, WordOr};
use self::Start::{Ambiguous, Unmistakable};
use crate::lexer::{Lexer, Token};
use crate::parser::modifier::modifier;
use crate::{Dialect, SyntaxKind as K};

/// What else could begin in the same way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    /// Nothing could, so a mistake further on is reported as one in an arrow function.
    Unmistakable,
    /// An expression could, and only parsing as far as the `=>` tells.
    Ambiguous,
}

/// What one token of a row must be.
#[derive(Clone, Copy)]
enum Is {
    OneOf(&'static [K]),
    NoneOf(&'static [K]),
    /// A word that is not reserved.
    Word,
    WordOr(K),
    /// A word that cannot continue an expression, as `as` and `satisfies` do.
    WordButNoOperator,
    /// `public`, `readonly` and the like. `async` is none here, as it may start an expression.
    Modifier,
}

type Row = (&'static [Is], Start);

const ANY: Is = NoneOf(&[]);
const CLOSE: Is = OneOf(&[K::CloseParenToken]);
const CONST: Is = OneOf(&[K::ConstKeyword]);
const EXTENDS: Is = OneOf(&[K::ExtendsKeyword]);
const PARAMETER: Is = WordOr(K::ThisKeyword);
const COMMA_OR_DEFAULT: Is = OneOf(&[K::CommaToken, K::EqualsToken]);
const PARAMETER_END: Is =
    OneOf(&[K::ColonToken, K::CommaToken, K::EqualsToken, K::CloseParenToken]);
/// What follows `extends` where that is not the name of a JSX attribute.
const CONSTRAINT: Is = NoneOf(&[K::EqualsToken, K::GreaterThanToken, K::SlashToken]);

const AFTER_PARENTHESIS: &[Row] = &[
    // `(a) =>` and `(a): T =>`
    (&[PARAMETER, CLOSE, OneOf(&[K::EqualsGreaterThanToken, K::ColonToken])], Ambiguous),
    // `() =>`, `(): T =>`, and `() {` with the arrow forgotten
    (&[CLOSE, OneOf(&[K::EqualsGreaterThanToken, K::ColonToken, K::OpenBraceToken])], Unmistakable),
    // `(a: T`
    (&[PARAMETER, OneOf(&[K::ColonToken])], Unmistakable),
    // `(a, b` and `(a = 1`
    (&[PARAMETER, COMMA_OR_DEFAULT], Ambiguous),
    // `({ a }` and `([a]`
    (&[OneOf(&[K::OpenBraceToken, K::OpenBracketToken])], Ambiguous),
    // `(...a`
    (&[OneOf(&[K::DotDotDotToken])], Unmistakable),
    // `(a?: T` and `(a?)`
    (&[PARAMETER, OneOf(&[K::QuestionToken]), PARAMETER_END], Unmistakable),
    // `(public a`
    (&[Modifier, WordButNoOperator], Unmistakable),
];

/// `<T` and `<const`, which may also be type assertions.
const AFTER_ANGLE: &[Row] = &[(&[WordOr(K::ConstKeyword)], Ambiguous)];

/// Where there is JSX, `<T>` is an element, so type parameters must show something that no tag has.
const AFTER_ANGLE_WITH_JSX: &[Row] = &[
    (&[Word, COMMA_OR_DEFAULT], Unmistakable),
    (&[Word, EXTENDS, CONSTRAINT], Unmistakable),
    (&[CONST, ANY, COMMA_OR_DEFAULT], Unmistakable),
    (&[CONST, ANY, EXTENDS, CONSTRAINT], Unmistakable),
];

/// `async a =>`
const AFTER_WORD: &[Row] = &[(&[OneOf(&[K::EqualsGreaterThanToken])], Unmistakable)];

const LONGEST_ROW: usize = 4;

/// How an arrow function starts at `first`, the token after any `async`, if one can.
pub(super) fn arrow_start(lexer: &Lexer<'_>, first: Token, dialect: Dialect) -> Option<Start> {
    let mut ahead = Ahead { lexer, end: first.end, kinds: [first.kind; LONGEST_ROW], count: 0 };
    match first.kind {
        K::OpenParenToken => ahead.find(AFTER_PARENTHESIS),
        K::LessThanToken if dialect.allows_jsx() => ahead.find(AFTER_ANGLE_WITH_JSX),
        K::LessThanToken => ahead.find(AFTER_ANGLE),
        kind if kind.is_unreserved_word() => ahead.find(AFTER_WORD),
        _ => None,
    }
}

/// The next few tokens, each lexed when a row first asks for it.
struct Ahead<'l> {
    lexer: &'l Lexer<'l>,
    /// The end of the last token that has been lexed.
    end: u32,
    kinds: [K; LONGEST_ROW],
    count: usize,
}

impl Ahead<'_> {
    #[inline(always)]
    fn find(&mut self, rows: &[Row]) -> Option<Start> {
        // The compiler unrolls these loops, and so turns a table into plain tests.
        'rows: for &(row, start) in rows {
            for (index, wanted) in row.iter().enumerate() {
                if !wanted.holds_of(self.kind(index)) {
                    continue 'rows;
                }
            }
            return Some(start);
        }
        None
    }

    /// A row asks for its tokens in order, so `index` is at most one past those that are known.
    #[inline(always)]
    fn kind(&mut self, index: usize) -> K {
        if index == self.count {
            let token = self.lexer.token_after(self.end);
            (self.kinds[index], self.end, self.count) = (token.kind, token.end, index + 1);
        }
        self.kinds[index]
    }
}

impl Is {
    #[inline(always)]
    fn holds_of(self, kind: K) -> bool {
        match self {
            OneOf(kinds) => kinds.contains(&kind),
            NoneOf(kinds) => !kinds.contains(&kind),
            Word => kind.is_unreserved_word(),
            WordOr(other) => kind.is_unreserved_word() || kind == other,
            WordButNoOperator => {
                kind.is_unreserved_word() && !matches!(kind, K::AsKeyword | K::SatisfiesKeyword)
            }
            Modifier => {
                kind.is_unreserved_word() && kind != K::AsyncKeyword && modifier(kind).is_some()
            }
        }
    }
}
