//! Bytes to text, and edits of a text back to its bytes.
//!
//! As in tsc, a byte-order mark decides the encoding, and a file without one is UTF-8. An edit
//! leaves all other bytes as they are: the mark, the line ends, and whatever could not be decoded.

use std::borrow::Cow;
use std::ops::Range;

/// What a text was decoded from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, with or without a byte-order mark.
    Utf8,
    /// UTF-16 with the low byte first, and a byte-order mark.
    Utf16Le,
    /// UTF-16 with the high byte first, and a byte-order mark.
    Utf16Be,
    /// Something else, usually Windows-1252. As in tsc, each bad sequence became U+FFFD.
    Legacy,
}

/// Why edits cannot be made in a file's bytes. Reads as the end of "cannot edit FILE: …".
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum RewriteError {
    /// The bytes do not spell the text that the edits are for.
    #[error("it has changed since it was read")]
    Changed,
    /// The file's encoding is [not known](Encoding::Legacy), and a new text is not ASCII.
    #[error("its encoding is not known, so only ASCII can be written to it")]
    NotAscii,
    /// The edits overlap, are out of order, or do not fit the text.
    #[error("two edits overlap, or one does not fit its text")]
    Misplaced,
}

impl Encoding {
    /// The text that `bytes` hold after any byte-order mark, and its encoding.
    pub fn decode(bytes: &[u8]) -> (Cow<'_, str>, Encoding) {
        let (text, used, has_faults) = encoding_rs::UTF_8.decode(bytes);
        let encoding = match used {
            _ if used == encoding_rs::UTF_16LE => Encoding::Utf16Le,
            _ if used == encoding_rs::UTF_16BE => Encoding::Utf16Be,
            _ if has_faults => Encoding::Legacy,
            _ => Encoding::Utf8,
        };
        (text, encoding)
    }

    /// Whether it is UTF-16 of either order.
    pub fn is_utf16(self) -> bool {
        matches!(self, Encoding::Utf16Le | Encoding::Utf16Be)
    }

    fn encode(self, text: &str, bytes: &mut Vec<u8>) {
        match self {
            Encoding::Utf8 | Encoding::Legacy => bytes.extend(text.as_bytes()),
            Encoding::Utf16Le => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
            Encoding::Utf16Be => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        }
    }

    /// Splits off the bytes that `text` was decoded from.
    fn take<'b>(self, text: &str, bytes: &mut &'b [u8]) -> &'b [u8] {
        let length = match self {
            Encoding::Utf8 => text.len(),
            Encoding::Utf16Le | Encoding::Utf16Be => 2 * text.encode_utf16().count(),
            // No character and no bad sequence is longer than four bytes.
            Encoding::Legacy => text.chars().fold(0, |at, letter| {
                let next = bytes[at..bytes.len().min(at + 4)].utf8_chunks().next();
                let bad = next.filter(|it| it.valid().is_empty());
                at + bad.map_or(letter.len_utf8(), |it| it.invalid().len())
            }),
        };
        // UTF-16 may end in half a unit.
        let (taken, rest) = bytes.split_at(length.min(bytes.len()));
        *bytes = rest;
        taken
    }
}

/// The bytes of a file once each range of its `text` is replaced. The edits are in order.
pub fn rewrite<'e>(
    bytes: &[u8],
    text: &str,
    edits: impl IntoIterator<Item = (Range<usize>, &'e str)>,
) -> Result<Vec<u8>, RewriteError> {
    let (decoded, encoding) = Encoding::decode(bytes);
    if decoded != text {
        return Err(RewriteError::Changed);
    }
    let (mark, mut rest) =
        bytes.split_at(encoding_rs::Encoding::for_bom(bytes).map_or(0, |it| it.1));
    let (mut new, mut done) = (mark.to_vec(), 0);
    for (range, replacement) in edits {
        if encoding == Encoding::Legacy && !replacement.is_ascii() {
            return Err(RewriteError::NotAscii);
        }
        let kept = text.get(done..range.start).ok_or(RewriteError::Misplaced)?;
        let replaced = text.get(range.clone()).ok_or(RewriteError::Misplaced)?;
        new.extend(encoding.take(kept, &mut rest));
        encoding.take(replaced, &mut rest);
        encoding.encode(replacement, &mut new);
        done = range.end;
    }
    new.extend(rest);
    Ok(new)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rename(bytes: &[u8], name: &str) -> Result<Vec<u8>, RewriteError> {
        let text = Encoding::decode(bytes).0;
        rewrite(bytes, &text, text.match_indices('x').map(|(at, _)| (at..at + 1, name)))
    }

    #[test]
    fn bytes_that_cannot_be_decoded_stay_as_they_are() {
        let legacy = b"\xE9\xE8 x \xEF\xBF\xBD\xF0\x9F\x98x\xC3\xA9";
        assert_eq!(
            rename(legacy, "yy").unwrap(),
            b"\xE9\xE8 yy \xEF\xBF\xBD\xF0\x9F\x98yy\xC3\xA9"
        );
        assert_eq!(rename(legacy, "é"), Err(RewriteError::NotAscii));
        assert_eq!(rename(b"\xFF\xFE\x3D\xD8x\0!", "é").unwrap(), b"\xFF\xFE\x3D\xD8\xE9\0!");
    }

    #[test]
    fn edits_must_fit_the_bytes() {
        assert_eq!(rewrite(b"new", "old", []), Err(RewriteError::Changed));
        assert_eq!(rewrite(b"abc", "abc", [(0..2, ""), (1..3, "")]), Err(RewriteError::Misplaced));
    }
}
