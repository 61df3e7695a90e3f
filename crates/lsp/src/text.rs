//! Positions as the protocol counts them.
//!
//! The facade's lines will not do: they also end at U+2028 and U+2029, as tsc's do, and an editor's
//! do not. A position past the end of its line, or inside a character, moves back to the nearest offset.

use gen_lsp_types::{Position, Range};
use tsbind::{ColumnUnit, TextRange};

pub(crate) struct LineTable<'t> {
    text: &'t str,
    unit: ColumnUnit,
    starts: Vec<usize>,
    /// The length of a byte-order mark that the client counts, and that is not in `text`.
    mark: u32,
}

impl<'t> LineTable<'t> {
    pub(crate) fn new(text: &'t str, unit: ColumnUnit) -> LineTable<'t> {
        let breaks = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes())
            .filter(|&at| !text[at..].starts_with("\r\n"));
        LineTable {
            text,
            unit,
            starts: [0].into_iter().chain(breaks.map(|at| at + 1)).collect(),
            mark: 0,
        }
    }

    pub(crate) fn after_byte_order_mark(self) -> LineTable<'t> {
        LineTable { mark: self.width('\u{FEFF}') as u32, ..self }
    }

    fn width(&self, letter: char) -> usize {
        if self.unit == ColumnUnit::Utf8 { letter.len_utf8() } else { letter.len_utf16() }
    }

    pub(crate) fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.starts.get(line as usize) else { return self.text.len() };
        let end = self.starts.get(line as usize + 1).copied().unwrap_or(self.text.len());
        let content = self.text[start..end].trim_end_matches(['\n', '\r']);
        let (wanted, mut column) =
            (character.saturating_sub(if line == 0 { self.mark } else { 0 }), 0);
        let past = content.find(|letter| {
            column += self.width(letter);
            column > wanted as usize
        });
        start + past.unwrap_or(content.len())
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let before = &self.text[self.starts[line]..offset];
        let column = if before.is_ascii() {
            before.len()
        } else {
            before.chars().map(|it| self.width(it)).sum()
        };
        Position {
            line: line as u32,
            character: column as u32 + if line == 0 { self.mark } else { 0 },
        }
    }

    pub(crate) fn range(&self, range: TextRange) -> Range {
        Range { start: self.position(range.start().into()), end: self.position(range.end().into()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
