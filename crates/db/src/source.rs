//! Bytes to text. A file that cannot be source code has an empty text and one error that says why.

use std::borrow::Cow;
use std::ops::Range;

use crate::encoding::Encoding;

/// The largest file that is read, in bytes.
pub const MAX_FILE_SIZE: u64 = 256 << 20;

/// How many bytes from the start of a file decide whether it is text.
const SAMPLE: usize = 4096;

/// A file's decoded content.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Source {
    text: Cow<'static, str>,
    encoding: Encoding,
    error: Option<ReadError>,
}

/// Why a file has no text. Reads as the end of "cannot read FILE: …".
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    /// Nothing is at the path.
    #[error("it does not exist")]
    NotFound,
    /// The operating system refused, with this message.
    #[error("{0}")]
    Io(Box<str>),
    /// The file has this many bytes, which is more than [`MAX_FILE_SIZE`].
    #[error("it has {0} bytes, and the limit is {limit} MiB", limit = MAX_FILE_SIZE >> 20)]
    TooLarge(u64),
    /// The bytes are no text.
    #[error("it holds binary data, not text")]
    Binary,
    /// Every other byte is zero.
    #[error("it is encoded as UTF-16 without a byte-order mark; save it as UTF-8")]
    Utf16WithoutMark,
    /// It was read twice, and was not the same.
    #[error("it changed while it was being checked")]
    Changed,
}

impl Source {
    /// Decodes the bytes of a file.
    pub fn decode(bytes: Vec<u8>) -> Source {
        let (text, encoding) = Encoding::decode(&bytes);
        match why_not_text(&bytes[..bytes.len().min(SAMPLE)]).filter(|_| !encoding.is_utf16()) {
            Some(error) => error.into(),
            None if text.len() as u64 > MAX_FILE_SIZE => {
                ReadError::TooLarge(text.len() as u64).into()
            }
            None => Source { text: text.into_owned().into(), encoding, error: None },
        }
    }

    /// A text that is already decoded. Offsets count from after its byte-order mark.
    pub fn new(text: impl Into<Cow<'static, str>>) -> Source {
        let text = text.into();
        if text.len() as u64 > MAX_FILE_SIZE {
            return ReadError::TooLarge(text.len() as u64).into();
        }
        Source::of_any_size(text)
    }

    pub(crate) fn of_any_size(mut text: Cow<'static, str>) -> Source {
        if text.starts_with('\u{FEFF}') {
            text.to_mut().remove(0);
        }
        Source { text, encoding: Encoding::Utf8, error: None }
    }

    /// Stands for a text that is gone. It is as many blanks, so that its positions stay in range.
    pub(crate) fn changed(size: usize) -> Source {
        Source { text: " ".repeat(size).into(), ..ReadError::Changed.into() }
    }

    /// The text, which is blank if there is an [`error`](Self::error).
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What the text was decoded from.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Why there is no text.
    pub fn error(&self) -> Option<&ReadError> {
        self.error.as_ref()
    }

    /// Whether `range` starts or ends at bytes that were not UTF-8, which makes the encoding the
    /// likely cause of a syntax error there.
    pub fn touches_undecoded(&self, range: Range<usize>) -> bool {
        let is_bad_edge = |offset| {
            self.text.split_at_checked(offset).is_some_and(|(before, after)| {
                before.ends_with(char::REPLACEMENT_CHARACTER)
                    || after.starts_with(char::REPLACEMENT_CHARACTER)
            })
        };
        self.encoding == Encoding::Legacy && (is_bad_edge(range.start) || is_bad_edge(range.end))
    }
}

impl From<ReadError> for Source {
    fn from(error: ReadError) -> Source {
        Source { text: Cow::Borrowed(""), encoding: Encoding::Utf8, error: Some(error) }
    }
}

fn why_not_text(sample: &[u8]) -> Option<ReadError> {
    let is_control = |byte: u8| (byte < b'\t') | (0x0E..0x20).contains(&byte);
    // A few control characters may sit in a string or a comment.
    let count = |bytes: &[u8]| bytes.iter().map(|&byte| u8::from(is_control(byte))).sum::<u8>();
    let controls: usize = sample.chunks(128).map(|chunk| usize::from(count(chunk))).sum();
    if controls < 4 {
        return None;
    }
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.max(odd) * 5 > sample.len() && even.min(odd) * 20 < sample.len() {
        return Some(ReadError::Utf16WithoutMark);
    }
    let undecodable: usize = sample.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    ((controls + undecodable) * 4 > sample.len()).then_some(ReadError::Binary)
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "const größe = '😀';\r\n";

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn marked_encodings_give_the_same_text() {
        let marked = format!("\u{FEFF}{TEXT}");
        for bytes in
            [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), marked.into()]
        {
            assert_eq!(Source::decode(bytes).text(), TEXT);
        }
    }

    #[test]
    fn utf16_without_a_mark_is_named() {
        for bytes in [utf16(TEXT, u16::to_le_bytes), utf16(TEXT, u16::to_be_bytes)] {
            assert_eq!(Source::decode(bytes).error(), Some(&ReadError::Utf16WithoutMark));
        }
    }

    #[test]
    fn windows_1252_is_kept_and_located() {
        let source = Source::decode(b"let caf\xE9 = 1;".to_vec());
        assert_eq!(source.text(), "let caf\u{FFFD} = 1;");
        assert!(source.touches_undecoded(4..7));
        assert!(!source.touches_undecoded(0..3));
    }

    #[test]
    fn a_video_segment_is_binary() {
        let mut packet = vec![0x47, 0x40, 0x00, 0x10, 0x00, 0x00, 0xB0, 0x0D, 0x00, 0x01];
        packet.resize(188, 0xFF);
        assert_eq!(Source::decode(packet.repeat(50)).error(), Some(&ReadError::Binary));
        assert_eq!(Source::decode(vec![0; 100]).error(), Some(&ReadError::Binary));
    }

    #[test]
    fn control_characters_in_a_string_are_text() {
        let source = Source::decode(b"export const magic = '\0\x01\x02\x03\x1B';".to_vec());
        assert_eq!(source.error(), None);
    }
}
