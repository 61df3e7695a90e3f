//! What tells the short texts of a file apart.

use std::ops::Range;

/// A longer text seldom repeats.
const LONGEST: usize = 64;

/// A kind, and the first and last eight bytes of a text. Making one takes no branch on its length.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Key {
    head: u64,
    tail: u64,
    /// The kind is above the length, which is 0 only in the default.
    kind_and_length: u32,
}

impl Key {
    /// There is none for a range that is too long, or too near to an end of the file.
    #[inline(always)]
    pub(super) fn new(kind: u16, text: &str, Range { start, end }: Range<usize>) -> Option<Key> {
        let length = Some(end.wrapping_sub(start)).filter(|it| (1..=LONGEST).contains(it))?;
        let head = text.as_bytes().get(start..start + 8)?.first_chunk()?;
        let tail = text.as_bytes().get(..end)?.last_chunk()?;
        let outside = 8 * 8usize.saturating_sub(length);
        Some(Key {
            head: u64::from_le_bytes(*head) << outside,
            tail: u64::from_le_bytes(*tail) >> outside,
            kind_and_length: u32::from(kind) << 8 | length as u32,
        })
    }

    /// Whether the key holds all of the text.
    #[inline]
    pub(super) fn is_whole(self) -> bool {
        self.kind_and_length as u8 <= 16
    }

    /// Its place among `slots`, which is a power of two.
    #[inline]
    pub(super) fn place(self, slots: usize) -> usize {
        // The offsets are digits of pi.
        let a = self.head ^ u64::from(self.kind_and_length) ^ 0x243f_6a88_85a3_08d3;
        let product = u128::from(a) * u128::from(self.tail ^ 0x1319_8a2e_0370_7344);
        (product as usize ^ (product >> 64) as usize) & (slots - 1)
    }
}
