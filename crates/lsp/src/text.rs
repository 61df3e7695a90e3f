//! Positions as the protocol counts them.
//!
//! The facade's lines will not do: they also end at U+2028 and U+2029, as tsc's do, and an editor's
//! do not. A position past the end of its line, or inside a character, moves back to the nearest offset.

use std::cell::OnceCell;

use gen_lsp_types::{Position, Range};
use tsbind::{ColumnUnit, TextRange};

/// Counting the line ends of a block is far quicker than listing them, and few lines are asked for.
const BLOCK: usize = 1024;
/// A column of UTF-16 is counted from the start of its line only up to this many bytes.
const STRIDE: usize = 128;

pub(crate) struct LineTable<'t> {
    text: &'t str,
    unit: ColumnUnit,
    /// How many lines end before each block.
    ends_before: Vec<usize>,
    /// How many units of UTF-16 come before each stride, once a long line has needed that.
    units_before: OnceCell<Vec<usize>>,
    /// The length of a byte-order mark that the client counts, and that is not in `text`.
    mark: u32,
}

impl<'t> LineTable<'t> {
    pub(crate) fn new(text: &'t str, unit: ColumnUnit) -> LineTable<'t> {
        let has_returns = memchr::memchr(b'\r', text.as_bytes()).is_some();
        let mut table =
            LineTable { text, unit, ends_before: vec![0], units_before: OnceCell::new(), mark: 0 };
        let mut ends = 0;
        for (index, block) in text.as_bytes().chunks(BLOCK).enumerate() {
            ends += match has_returns {
                true => table.ends_in(index * BLOCK, index * BLOCK + block.len()).count(),
                false => memchr::memchr_iter(b'\n', block).count(),
            };
            table.ends_before.push(ends);
        }
        table
    }

    /// The last byte of each line end from `start` to `end`.
    fn ends_in(&self, start: usize, end: usize) -> impl Iterator<Item = usize> {
        let bytes = self.text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[start..end]).map(move |at| start + at);
        ends.filter(|&at| !bytes[at..].starts_with(b"\r\n"))
    }

    pub(crate) fn line_start(&self, line: usize) -> Option<usize> {
        let Some(previous) = line.checked_sub(1) else { return Some(0) };
        let block = self.ends_before.partition_point(|&ends| ends < line) - 1;
        let mut ends = self.ends_in(self.text.len().min(block * BLOCK), self.text.len());
        Some(ends.nth(previous - self.ends_before[block])? + 1)
    }

    pub(crate) fn after_byte_order_mark(self) -> LineTable<'t> {
        LineTable { mark: self.width('\u{FEFF}') as u32, ..self }
    }

    fn width(&self, letter: char) -> usize {
        if self.unit == ColumnUnit::Utf8 { letter.len_utf8() } else { letter.len_utf16() }
    }

    pub(crate) fn offset(&self, position: Position) -> usize {
        let (Ok(offset) | Err(offset)) = self.exact_offset(position);
        offset
    }

    /// For a position inside a character, the error is where that character starts.
    pub(crate) fn exact_offset(
        &self,
        Position { line, character }: Position,
    ) -> Result<usize, usize> {
        let Some(start) = self.line_start(line as usize) else { return Ok(self.text.len()) };
        let end = self.line_start(line as usize + 1).unwrap_or(self.text.len());
        let content = self.text[start..end].trim_end_matches(['\n', '\r']);
        let mut left = character.saturating_sub(if line == 0 { self.mark } else { 0 }) as usize;
        for (at, letter) in content.char_indices() {
            left = match left.checked_sub(self.width(letter)) {
                Some(left) => left,
                None if left == 0 => return Ok(start + at),
                None => return Err(start + at),
            };
        }
        Ok(start + content.len())
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.ends_before[offset / BLOCK]
            + self.ends_in(offset - offset % BLOCK, offset).count();
        let start = self.line_start(line).unwrap_or(offset);
        let column = match self.unit {
            ColumnUnit::Utf8 => offset - start,
            _ if offset - start <= 2 * STRIDE => utf16_units(&self.text.as_bytes()[start..offset]),
            _ => self.units_before(offset) - self.units_before(start),
        };
        Position {
            line: line as u32,
            character: column as u32 + if line == 0 { self.mark } else { 0 },
        }
    }

    fn units_before(&self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let sums = self.units_before.get_or_init(|| {
            let mut sums = vec![0];
            for stride in bytes.chunks(STRIDE) {
                sums.push(sums[sums.len() - 1] + utf16_units(stride));
            }
            sums
        });
        sums[offset / STRIDE] + utf16_units(&bytes[offset - offset % STRIDE..offset])
    }

    pub(crate) fn range(&self, range: TextRange) -> Range {
        Range { start: self.position(range.start().into()), end: self.position(range.end().into()) }
    }
}

/// Each character counts at its first byte, so the bytes may be cut anywhere.
fn utf16_units(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        return bytes.len();
    }
    bytes.iter().map(|&byte| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_is_found_wherever_the_blocks_end() {
        for end in ["\n", "\r\n", "\r"] {
            let lines: Vec<_> = (0..3000).map(|it| "a".repeat(1 + it % 7) + end).collect();
            let text = lines.concat();
            let (table, mut start) = (LineTable::new(&text, ColumnUnit::Utf8), 0);
            for (number, line) in (0..).zip(&lines) {
                assert_eq!(table.position(start + 1), Position::new(number, 1));
                assert_eq!(table.offset(Position::new(number, 1)), start + 1);
                start += line.len();
            }
            assert_eq!(table.position(start), Position::new(3000, 0));
            assert_eq!(table.offset(Position::new(4000, 0)), start);
        }
    }

    #[test]
    fn every_column_of_a_long_line_is_found() {
        let line = "a©名😀".repeat(300);
        let text = format!("é\n{line}");
        let table = LineTable::new(&text, ColumnUnit::Utf16);
        for (at, _) in line.char_indices() {
            let column = line[..at].encode_utf16().count() as u32;
            assert_eq!(table.position(3 + at), Position::new(1, column));
        }
    }

    #[test]
    fn lines_end_where_an_editor_ends_them() {
        let text = "a\u{2028}😀b\r\nc\rd\n";
        let lines = LineTable::new(text, ColumnUnit::Utf16);
        let at = |letter| lines.position(text.find(letter).unwrap());
        assert_eq!(
            ['b', 'c', 'd'].map(at),
            [Position::new(0, 4), Position::new(1, 0), Position::new(2, 0)]
        );
        assert_eq!(LineTable::new(text, ColumnUnit::Utf8).position(8), Position::new(0, 8));
    }

    #[test]
    fn a_position_that_is_nowhere_moves_back() {
        let lines = LineTable::new("😀b\r\nc", ColumnUnit::Utf16);
        let offsets = [(0, 1), (0, 2), (0, 99), (1, 1), (7, 0)]
            .map(|(line, column)| lines.offset(Position::new(line, column)));
        assert_eq!(offsets, [0, 4, 5, 8, 8]);
    }
}
