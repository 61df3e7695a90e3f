//! Sixteen bytes of text, tested at once. Most words, strings and indents end within one block, so
//! finding their end takes no branch that depends on their length.

use wide::u8x16;

pub(super) const WIDTH: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Block(u8x16);

impl Block {
    /// The bytes from `offset` on, and zeros past the end.
    #[inline(always)]
    pub(super) fn at(text: &[u8], offset: usize) -> Block {
        match text.get(offset..offset + WIDTH).and_then(<[u8]>::first_chunk) {
            Some(bytes) => Block(u8x16::from_array(*bytes)),
            None => {
                std::hint::cold_path();
                Block(u8x16::from_array(padded(text.get(offset..).unwrap_or_default())))
            }
        }
    }

    /// The bytes as one little-endian number.
    #[inline(always)]
    pub(super) fn to_bits(self) -> u128 {
        u128::from_le_bytes(self.0.to_array())
    }

    #[inline(always)]
    fn is(self, byte: u8) -> u8x16 {
        self.0.simd_eq(u8x16::splat(byte))
    }

    #[inline(always)]
    fn is_between(self, low: u8, high: u8) -> u8x16 {
        (self.0 - u8x16::splat(low))
            .saturating_sub(u8x16::splat(high - low))
            .simd_eq(u8x16::splat(0))
    }

    /// How many ASCII letters, digits, `_` and `$` the block starts with.
    #[inline(always)]
    pub(super) fn word_length(self) -> usize {
        let letters = Block(self.0 | u8x16::splat(0x20)).is_between(b'a', b'z');
        run_length(letters | self.is_between(b'0', b'9') | self.is(b'_') | self.is(b'$'))
    }

    /// How much ASCII whitespace the block starts with.
    #[inline(always)]
    pub(super) fn whitespace_length(self) -> usize {
        run_length(self.is(b' ') | self.is_between(b'\t', b'\r'))
    }

    /// How many bytes come before a brace, a `(`, a slash, a quote of any kind or a zero.
    #[inline(always)]
    pub(super) fn plain_length(self) -> usize {
        let braces = self.is(b'{') | self.is(b'}');
        let quotes = self.is(b'"') | self.is(b'\'') | self.is(b'`');
        run_length(!(braces | quotes | self.is(b'(') | self.is(b'/') | self.is(0)))
    }

    /// How many bytes come before the first of these three, or a zero.
    #[inline(always)]
    pub(super) fn length_before(self, [a, b, c]: [u8; 3]) -> usize {
        run_length(!(self.is(a) | self.is(b) | self.is(c) | self.is(0)))
    }

    /// How many bytes come before `quote`, a backslash, or a control character up to `\r`.
    #[inline(always)]
    pub(super) fn string_length(self, quote: u8) -> usize {
        run_length(!(self.is(quote) | self.is(b'\\') | self.is_between(0, b'\r')))
    }
}

/// The last bytes of a text, and zeros after them.
#[inline(never)]
pub(super) fn padded<const N: usize>(tail: &[u8]) -> [u8; N] {
    let mut bytes = [0; N];
    bytes[..tail.len()].copy_from_slice(tail);
    bytes
}

#[inline(always)]
fn run_length(lanes: u8x16) -> usize {
    lanes.to_bitmask().trailing_ones() as usize
}

/// The end of the run at `offset`, given its `length` in each block. A zero must end the run.
#[inline(always)]
pub(super) fn run_end(text: &[u8], mut offset: usize, length: impl Fn(Block) -> usize) -> usize {
    loop {
        let length = length(Block::at(text, offset));
        offset += length;
        if length < WIDTH {
            return offset;
        }
    }
}
