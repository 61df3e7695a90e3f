//! Edits to a text, made in the bytes that it was decoded from. All other bytes stay as they are:
//! a byte-order mark, the line ends, and whatever is not valid in the encoding.

use anyhow::{Context, ensure};

use super::Change;

/// A file's bytes before and after, and the same as text to show.
pub(super) struct Rewrite<'a> {
    pub(super) path: &'a str,
    pub(super) bytes: [Vec<u8>; 2],
    pub(super) texts: [String; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16 { is_big_endian: bool },
}

impl Encoding {
    /// With the length of the byte-order mark.
    fn of(bytes: &[u8]) -> (Encoding, usize) {
        match bytes {
            [0xFF, 0xFE, ..] => (Encoding::Utf16 { is_big_endian: false }, 2),
            [0xFE, 0xFF, ..] => (Encoding::Utf16 { is_big_endian: true }, 2),
            [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
            _ => (Encoding::Utf8, 0),
        }
    }

    /// Each character, with the number of bytes that it was decoded from.
    fn decode(self, bytes: &[u8]) -> Vec<(char, usize)> {
        const BAD: char = char::REPLACEMENT_CHARACTER;
        let Encoding::Utf16 { is_big_endian } = self else {
            let chunks = bytes.utf8_chunks().flat_map(|chunk| {
                let bad = Some((BAD, chunk.invalid().len())).filter(|it| it.1 > 0);
                chunk.valid().chars().map(|it| (it, it.len_utf8())).chain(bad)
            });
            return chunks.collect();
        };
        let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let letters = char::decode_utf16(bytes.as_chunks().0.iter().map(|&it| unit(it)));
        letters.map(|it| it.unwrap_or(BAD)).map(|it| (it, 2 * it.len_utf16())).collect()
    }

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Encoding::Utf8 => text.into(),
            Encoding::Utf16 { is_big_endian: true } => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            Encoding::Utf16 { is_big_endian: false } => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
        }
    }
}

pub(super) fn rewrite<'a>(
    &Change { path, text, edits }: &Change<'a>,
) -> anyhow::Result<Rewrite<'a>> {
    let old = std::fs::read(path).with_context(|| format!("cannot read {path}"))?;
    let (encoding, mark) = Encoding::of(&old);
    let letters = encoding.decode(&old[mark..]);
    ensure!(letters.iter().map(|it| it.0).eq(text.chars()), "{path} has changed since it was read");
    let is_legacy = encoding == Encoding::Utf8 && str::from_utf8(&old).is_err();
    ensure!(
        !is_legacy || edits.iter().all(|it| it.text().is_ascii()),
        "{path} is in an encoding that is not known, so only ASCII can be written to it"
    );

    let (mut letters, mut in_text, mut in_bytes) = (letters.into_iter(), 0, mark);
    let mut byte_offset = |offset: tsbind::TextSize| {
        while in_text < offset.into()
            && let Some((letter, length)) = letters.next()
        {
            (in_text, in_bytes) = (in_text + letter.len_utf8(), in_bytes + length);
        }
        in_bytes
    };
    let (mut new, mut done) = (Vec::new(), 0);
    for edit in edits {
        new.extend(&old[done..byte_offset(edit.location().range().start())]);
        new.extend(encoding.encode(edit.text()));
        done = byte_offset(edit.location().range().end());
    }
    new.extend(&old[done..]);
    let texts = [&old, &new].map(|it| encoding.decode(it).into_iter().map(|it| it.0).collect());
    Ok(Rewrite { path, bytes: [old, new], texts })
}
