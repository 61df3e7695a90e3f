//! The commonest tokens, ASCII words and one-byte punctuation, read from tables.
//!
//! Logos reads these too, but takes a hard-to-predict jump for each letter of a keyword. A shortcut
//! gives the token that logos would, or none.

use super::block::{Block, WIDTH, run_end};
use super::{Lexer, Token};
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
                b'#' => None,
                _ => punctuation(byte),
            },
            grows_by: match byte {
                b'.' => DOT_OR_DIGIT,
                b'?' => DOT_OR_DIGIT | OPERATOR,
                b'=' | b'!' | b'<' | b'+' | b'-' | b'*' | b'/' | b'%' | b'&' | b'|' | b'^' => {
                    OPERATOR
                }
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

impl Lexer<'_> {
    #[inline(always)]
    pub(super) fn shortcut(&self, start: usize) -> Option<Token> {
        let first = BYTES[usize::from(self.byte(start))];
        let kind = first.starts?;
        if kind != K::Identifier {
            let may_grow = first.grows_by & BYTES[usize::from(self.byte(start + 1))].class != 0;
            return (!may_grow).then(|| Token::new(kind, start, start + 1));
        }
        let block = Block::at(self.bytes(), start);
        let length = block.word_length();
        let (kind, end) = match PREFIXES.get(length) {
            Some(prefix) => (KEYWORDS.kind(block.to_bits() & prefix), start + length),
            None => (K::Identifier, run_end(self.bytes(), start + WIDTH, Block::word_length)),
        };
        (!matches!(self.byte(end), b'\\' | 0x80..)).then(|| Token::new(kind, start, end))
    }
}

#[test]
fn shortcuts_agree_with_logos() {
    let spellings = K::ALL.iter().filter_map(|kind| kind.text());
    for start in spellings.chain(["a", "Z", "_$", "instanceofinstanceof", "constructo"]) {
        for next in (0..=0x80).filter_map(char::from_u32) {
            let text = format!("{start}{next}");
            let lexer = Lexer::new(&text);
            let expected = lexer.token_at(0);
            if let Some(token) = lexer.shortcut(0) {
                assert_eq!((token.kind, token.end), (expected.kind, expected.end), "{text:?}");
            }
        }
    }
    assert!(
        Lexer::new("instanceof")
            .shortcut(0)
            .is_some_and(|token| token.kind == K::InstanceOfKeyword)
    );
}
