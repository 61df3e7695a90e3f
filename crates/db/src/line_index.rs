//! Offsets to lines and columns and back. Lines end where tsc ends them: at LF, CR, CRLF, U+2028
//! and U+2029. Every conversion is a binary search, so one huge line costs no more than many.
//!
//! The `line-index` crate cannot do this job: it ends lines at LF alone, so its line numbers differ
//! from tsc's, and it scans the line for each UTF-16 column.

/// A position in a text. Both numbers start at 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// The number of line breaks before the position.
    pub line: u32,
    /// The distance from the start of the line.
    pub column: u32,
}

/// What a column counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ColumnUnit {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, as tsc and most editors do.
    Utf16,
}

/// The line starts and non-ASCII characters of one text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LineIndex {
    starts: Box<[u32]>,
    wide: Box<[WideChar]>,
    len: u32,
}

/// A non-ASCII character, by where it ends in each unit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct WideChar {
    end: u32,
    end_utf16: u32,
    len: u8,
}

impl LineIndex {
    /// Indexes `text`.
    pub fn new(text: &str) -> LineIndex {
        let bytes = text.as_bytes();
        let mut starts = vec![0];
        let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes);
        starts
            .extend(breaks.filter(|&at| !bytes[at..].starts_with(b"\r\n")).map(|at| at as u32 + 1));

        let mut wide = Vec::new();
        if !text.is_ascii() {
            let mut surplus = 0;
            for (at, c) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
                let end = (at + c.len_utf8()) as u32;
                surplus += (c.len_utf8() - c.len_utf16()) as u32;
                wide.push(WideChar { end, end_utf16: end - surplus, len: c.len_utf8() as u8 });
                if matches!(c, '\u{2028}' | '\u{2029}') {
                    starts.push(end);
                }
            }
            starts.sort();
        }
        LineIndex { starts: starts.into(), wide: wide.into(), len: text.len() as u32 }
    }

    /// The number of lines; an empty text has one.
    pub fn line_count(&self) -> u32 {
        self.starts.len() as u32
    }

    /// The offsets of a line, with its line break.
    pub fn line_range(&self, line: u32) -> Option<std::ops::Range<u32>> {
        let start = *self.starts.get(line as usize)?;
        Some(start..self.starts.get(line as usize + 1).copied().unwrap_or(self.len))
    }

    /// The position of a byte offset. An offset past the end counts as the end.
    pub fn line_column(&self, offset: u32, unit: ColumnUnit) -> LineColumn {
        let offset = offset.min(self.len);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let start = self.starts[line];
        let column = match unit {
            ColumnUnit::Utf8 => offset - start,
            ColumnUnit::Utf16 => self.to_utf16(offset) - self.to_utf16(start),
        };
        LineColumn { line: line as u32, column }
    }

    /// The byte offset of a position, if it is on its line and not inside a character.
    pub fn offset(&self, position: LineColumn, unit: ColumnUnit) -> Option<u32> {
        let line = self.line_range(position.line)?;
        let offset = match unit {
            ColumnUnit::Utf8 => line.start.checked_add(position.column)?,
            ColumnUnit::Utf16 => {
                self.to_utf8(self.to_utf16(line.start).checked_add(position.column)?)?
            }
        };
        let is_last = position.line + 1 == self.line_count();
        let is_on_line = offset < line.end || (is_last && offset == line.end);
        (is_on_line && self.char_start(offset) == offset).then_some(offset)
    }

    /// A byte offset as a count of UTF-16 code units from the start of the text.
    pub fn to_utf16(&self, offset: u32) -> u32 {
        let offset = self.char_start(offset.min(self.len));
        let before = &self.wide[..self.wide.partition_point(|c| c.end <= offset)];
        before.last().map_or(offset, |c| c.end_utf16 + (offset - c.end))
    }

    /// The byte offset after so many UTF-16 code units, if that is between two characters.
    pub fn to_utf8(&self, utf16: u32) -> Option<u32> {
        let before = &self.wide[..self.wide.partition_point(|c| c.end_utf16 <= utf16)];
        let offset =
            before.last().map_or(Some(utf16), |c| c.end.checked_add(utf16 - c.end_utf16))?;
        (offset <= self.len && self.char_start(offset) == offset).then_some(offset)
    }

    fn char_start(&self, offset: u32) -> u32 {
        let next = self.wide.get(self.wide.partition_point(|c| c.end <= offset));
        next.map_or(offset, |c| offset.min(c.end - u32::from(c.len)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_break_of_tsc_ends_a_line() {
        let text = "a\nb\r\nc\rd\u{2028}e\u{2029}f";
        let index = LineIndex::new(text);
        for (line, letter) in (0..).zip('a'..='f') {
            let offset = text.find(letter).unwrap() as u32;
            assert_eq!(
                index.line_column(offset, ColumnUnit::Utf16),
                LineColumn { line, column: 0 }
            );
        }
    }

    #[test]
    fn positions_convert_both_ways() {
        let text = "é😀x\n名 = 1";
        let index = LineIndex::new(text);
        assert_eq!(index.line_column(6, ColumnUnit::Utf16), LineColumn { line: 0, column: 3 });
        for offset in (0..=text.len() as u32).filter(|&at| text.is_char_boundary(at as usize)) {
            for unit in [ColumnUnit::Utf8, ColumnUnit::Utf16] {
                assert_eq!(index.offset(index.line_column(offset, unit), unit), Some(offset));
            }
        }
    }

    #[test]
    fn positions_outside_the_text_have_no_offset() {
        let index = LineIndex::new("😀\nab");
        for (line, column) in [(0, 1), (0, 3), (1, 3), (2, 0), (1, u32::MAX)] {
            assert_eq!(index.offset(LineColumn { line, column }, ColumnUnit::Utf16), None);
        }
    }
}
