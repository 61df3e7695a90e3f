//! The form in which names are hashed and compared.

use std::hash::Hasher;
use std::ops::Range;

use rustc_hash::FxHasher;

/// A key as one number, which hashes and compares without a loop. It holds a short key whole, with
/// its length in the top byte, and only the hash of a long one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Packed(u128);

impl Packed {
    pub(super) const LONGEST_WHOLE: usize = 15;

    pub(super) fn of(key: &[u8]) -> Packed {
        if key.len() > Self::LONGEST_WHOLE {
            return Packed(u128::MAX << 64 | u128::from(hash_bytes(key)));
        }
        let mut window = [0; 16];
        window[..key.len()].copy_from_slice(key);
        Packed::whole(window, key.len())
    }

    /// The same as [`Self::of`] a piece of `text`, but quicker, as it may read past the piece.
    #[inline(always)]
    pub(super) fn within(text: &str, range: Range<usize>) -> Packed {
        match text.as_bytes()[range.start..].first_chunk() {
            Some(&window) if range.len() <= Self::LONGEST_WHOLE => {
                Packed::whole(window, range.len())
            }
            _ => Packed::of(&text.as_bytes()[range]),
        }
    }

    /// Packs the first `length` bytes.
    #[inline]
    pub(super) fn whole(window: [u8; 16], length: usize) -> Packed {
        // For each length, the bits of that many bytes. Shifting a `u128` takes longer.
        static MASKS: [u128; 16] = {
            let (mut masks, mut length) = ([0; 16], 0);
            while length < masks.len() {
                masks[length] = (1 << (8 * length)) - 1;
                length += 1;
            }
            masks
        };
        Packed(u128::from_le_bytes(window) & MASKS[length] | (length as u128) << 120)
    }

    /// The folded product of the halves, each offset by digits of pi.
    #[inline]
    pub(super) fn hash(self) -> u64 {
        let (low, high) = (self.0 as u64, (self.0 >> 64) as u64);
        let product =
            u128::from(low ^ 0x243f_6a88_85a3_08d3) * u128::from(high ^ 0x1319_8a2e_0370_7344);
        product as u64 ^ (product >> 64) as u64
    }
}

#[inline]
pub(super) fn hash_bytes(key: &[u8]) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(key);
    hasher.finish()
}
