//! The commonest tokens, ASCII words and one-byte punctuation, read from tables.
//!
//! Logos reads these too, but takes a hard-to-predict jump for each letter of a keyword. A shortcut
//! gives the token that logos would, or none.

use super::block::{Block, WIDTH, padded};
use super::{Lexer, Token, TokenFlags};
use crate::SyntaxKind as K;

/// The bytes that can lengthen an operator, as classes.
const OPERATOR: u8 = 1 << 0;
const DOT_OR_DIGIT: u8 = 1 << 1;

#[derive(Clone, Copy)]
struct Byte {
    /// The token that this byte is by itself, or `Identifier` if it starts a word.
    starts: Option<K>,
    /// The classes of byte that may make that token longer.
    grows_by: u8,
    class: u8,
}

static BYTES: [Byte; 256] = {
    let mut table = [Byte { starts: None, grows_by: 0, class: 0 }; 256];
    let mut index = 0;
    while index < table.len() {
        let byte = index as u8;
        table[index] = Byte {
            starts: match byte {
                b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => Some(K::Identifier),
                // These may start a private name, start a comment, and end one or be its margin.
                b'#' | b'/' | b'*' => None,
                _ => punctuation(byte),
            },
            grows_by: match byte {
                b'.' => DOT_OR_DIGIT,
                b'?' => DOT_OR_DIGIT | OPERATOR,
                b'=' | b'!' | b'<' | b'+' | b'-' | b'%' | b'&' | b'|' | b'^' => OPERATOR,
                _ => 0,
            },
            class: match byte {
                b'.' | b'0'..=b'9' => DOT_OR_DIGIT,
                b'=' | b'<' | b'>' | b'+' | b'-' | b'*' | b'&' | b'|' | b'?' => OPERATOR,
                _ => 0,
            },
        };
        index += 1;
    }
    table
};

const fn spelling(kind: K) -> &'static [u8] {
    match kind.text() {
        Some(text) => text.as_bytes(),
        None => &[],
    }
}

const fn punctuation(byte: u8) -> Option<K> {
    let mut index = 0;
    while index < K::BreakKeyword as usize {
        if matches!(spelling(K::ALL[index]), [only] if *only == byte) {
            return Some(K::ALL[index]);
        }
        index += 1;
    }
    None
}

const SLOT_BITS: u32 = 10;

/// A perfect hash table of the keywords.
struct Keywords {
    multiplier: u64,
    slots: [K; 1 << SLOT_BITS],
    /// The letters of each keyword as a little-endian number, by its kind.
    letters: [u128; 256],
}

static KEYWORDS: Keywords = {
    let mut multiplier: u64 = 0x9e37_79b9_7f4a_7c15;
    loop {
        if let Some(keywords) = Keywords::with_multiplier(multiplier) {
            break keywords;
        }
        multiplier = multiplier.wrapping_mul(0x2545_f491_4f6c_dd1d);
    }
};

/// For each length, the bits of that many bytes.
static PREFIXES: [u128; WIDTH] = {
    let mut masks = [0; WIDTH];
    let mut length = 1;
    while length < WIDTH {
        masks[length] = masks[length - 1] << 8 | 0xff;
        length += 1;
    }
    masks
};

impl Keywords {
    /// The table, unless two keywords collide.
    const fn with_multiplier(multiplier: u64) -> Option<Keywords> {
        let mut table =
            Keywords { multiplier, slots: [K::Identifier; 1 << SLOT_BITS], letters: [0; 256] };
        let mut index = K::BreakKeyword as usize;
        while index < K::Identifier as usize {
            let (text, mut padded) = (spelling(K::ALL[index]), [0; WIDTH]);
            padded.split_at_mut(text.len()).0.copy_from_slice(text);
            table.letters[index] = u128::from_le_bytes(padded);
            let slot = table.slot(table.letters[index]);
            if !matches!(table.slots[slot], K::Identifier) {
                return None;
            }
            table.slots[slot] = K::ALL[index];
            index += 1;
        }
        Some(table)
    }

    #[inline(always)]
    const fn slot(&self, letters: u128) -> usize {
        ((letters as u64).wrapping_mul(self.multiplier) >> (u64::BITS - SLOT_BITS)) as usize
    }

    #[inline(always)]
    fn kind(&self, letters: u128) -> K {
        let kind = self.slots[self.slot(letters)];
        std::hint::select_unpredictable(
            self.letters[usize::from(kind as u8)] == letters,
            kind,
            K::Identifier,
        )
    }
}

/// The longest run of whitespace, and the longest word, that a shortcut takes.
const LONGEST_RUN: usize = 2 * WIDTH;

/// The text that a shortcut may read. One test of bounds covers every byte of it.
type Window = [u8; 2 * LONGEST_RUN + 1];

impl Lexer<'_> {
    /// The next token, if at most a space, or a line break and its indent, lies before it.
    #[inline(always)]
    pub(crate) fn shortcut_after(&self, offset: usize) -> Option<Token> {
        let window: &Window = self.ahead.get(offset..)?.first_chunk()?;
        let (gap, flags) = match window[0] {
            b'\n' | b'\r' => {
                let gap = run(window, 0, Block::whitespace_length)?;
                // This may be a conflict marker.
                if window[gap] == b'>' {
                    return None;
                }
                (gap, TokenFlags::AFTER_LINE_BREAK)
            }
            first => (usize::from(first == b' '), TokenFlags::empty()),
        };
        let (kind, length) = token_in(window, gap)?;
        Some(Token { flags, ..Token::new(kind, offset + gap, offset + gap + length) })
    }

    /// The token that starts at `start`.
    #[inline(always)]
    pub(crate) fn shortcut_at(&self, start: usize) -> Option<Token> {
        let rest = self.ahead.get(start..)?;
        let (kind, length) = match rest.first_chunk() {
            Some(window) => token_in(window, 0),
            None => token_in(&padded(rest), 0),
        }?;
        Some(Token::new(kind, start, start + length))
    }
}

/// The kind of the word whose value is `text`.
#[inline]
pub(crate) fn word_kind(text: &str) -> K {
    match text.len() < WIDTH {
        true => KEYWORDS.kind(u128::from_le_bytes(padded(text.as_bytes()))),
        false => K::Identifier,
    }
}

/// The token or the one space that `byte` is before `next`, wherever in code they stand.
#[inline]
pub(crate) fn single_byte_token(byte: u8, next: u8) -> Option<K> {
    let Byte { starts, grows_by, .. } = BYTES[usize::from(byte)];
    match byte {
        b' ' => next.is_ascii_graphic().then_some(K::WhitespaceTrivia),
        // The parser may read these as the start of something longer.
        b'>' | b'}' => None,
        _ => starts
            .filter(|&it| it != K::Identifier && grows_by & BYTES[usize::from(next)].class == 0),
    }
}

/// The kind and the length of the token at `start`.
#[inline(always)]
fn token_in(window: &Window, start: usize) -> Option<(K, usize)> {
    let first = BYTES[usize::from(window[start])];
    let kind = first.starts?;
    if kind != K::Identifier {
        let may_grow = first.grows_by & BYTES[usize::from(window[start + 1])].class != 0;
        return (!may_grow).then_some((kind, 1));
    }
    let length = run(window, start, Block::word_length)?;
    let kind = match PREFIXES.get(length) {
        Some(prefix) => KEYWORDS.kind(Block::at(window, start).to_bits() & prefix),
        None => K::Identifier,
    };
    (!matches!(window[start + length], b'\\' | 0x80..)).then_some((kind, length))
}

/// The length of the run at `start`, if it is shorter than [`LONGEST_RUN`].
#[inline(always)]
fn run(window: &Window, start: usize, length: impl Fn(Block) -> usize) -> Option<usize> {
    match length(Block::at(window, start)) {
        short @ ..WIDTH => Some(short),
        _ => Some(WIDTH + length(Block::at(window, start + WIDTH))).filter(|&it| it < LONGEST_RUN),
    }
}

#[test]
fn shortcuts_agree_with_logos() {
    let words = (14..=34).map(|length| "w".repeat(length));
    let spellings = K::ALL.iter().filter_map(|kind| kind.text());
    let spellings = spellings.chain(["a", "Z", "_$", "constructo", ">>>>>>>", "======="]);
    let gaps = ["", " ", "  ", "\n", "\r\n\t"].map(str::to_owned);
    let gaps =
        Vec::from_iter(gaps.into_iter().chain([15, 30, 31].map(|it| format!("\n{:it$}", ""))));
    let facts = |it: Token| (it.kind, it.start, it.end, it.flags);
    for start in spellings.map(str::to_owned).chain(words) {
        for next in (0..=0x80).filter_map(char::from_u32) {
            for gap in &gaps {
                let text = format!(";{gap}{start}{next}{:64}", "");
                for lexer in [Lexer::new(&text), Lexer::for_jsdoc(&text)] {
                    let (at, flags) = lexer.skip_trivia(1);
                    let expected = facts(Token { flags, ..lexer.lexeme_at(at) });
                    let direct = lexer.shortcut_at(at).map(|it| Token { flags, ..it });
                    for token in [lexer.shortcut_after(1), direct].into_iter().flatten() {
                        assert_eq!(facts(token), expected, "{text:?}");
                    }
                }
            }
        }
    }
    let text = format!("\n  instanceof{:64}", "");
    assert_eq!(Lexer::new(&text).shortcut_after(0).map(|it| it.kind), Some(K::InstanceOfKeyword));
}

#[test]
fn single_bytes_agree_with_logos() {
    let pairs = (0..0x80).flat_map(|byte| (0..0x80).map(move |next| (byte, next)));
    let mut found = 0;
    for (byte, next) in pairs {
        let Some(kind) = single_byte_token(byte, next) else { continue };
        let text = format!(";{}{}", char::from(byte), char::from(next));
        let lexer = Lexer::new(&text);
        let token = lexer.trivia_at(1).unwrap_or_else(|| lexer.lexeme_at(1));
        assert_eq!((token.kind, token.end), (kind, 2), "{text:?}");
        found += 1;
    }
    assert!(found > 1_000);
}
