//! Lines and columns. Everything else in the API counts bytes of UTF-8 after any byte-order mark.

use std::fmt;

use tsbind_db::{LineColumn, LineIndex};

use crate::{TextRange, TextSize};

/// A line and a column, both counted from 0 as in the Language Server Protocol.
///
/// It prints as `line:column` counted from 1, as compilers print it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    line: u32,
    column: u32,
}

impl Position {
    /// The position after `line` line breaks and `column` [units](ColumnUnit).
    pub fn new(line: u32, column: u32) -> Position {
        Position { line, column }
    }

    /// The number of line breaks before the position.
    pub fn line(self) -> u32 {
        self.line
    }

    /// The distance from the start of the line.
    pub fn column(self) -> u32 {
        self.column
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", u64::from(self.line) + 1, u64::from(self.column) + 1)
    }
}

/// What a column counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, as tsc and most editors do.
    Utf16,
}

impl ColumnUnit {
    fn inner(self) -> tsbind_db::ColumnUnit {
        match self {
            ColumnUnit::Utf8 => tsbind_db::ColumnUnit::Utf8,
            ColumnUnit::Utf16 => tsbind_db::ColumnUnit::Utf16,
        }
    }
}

/// Converts between the offsets and the positions of one text.
///
/// Lines end where tsc ends them: at LF, CR, CRLF, U+2028 and U+2029.
///
/// ```
/// use tsbind::{ColumnUnit, Position};
///
/// let bound = tsbind::bind("a.ts", "// 😀\nlet 名 = 1;");
/// let lines = bound.file().lines();
/// assert_eq!(lines.position(15.into(), ColumnUnit::Utf16), Position::new(1, 5));
/// assert_eq!(lines.offset(Position::new(1, 7), ColumnUnit::Utf8), Some(15.into()));
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Lines<'a>(pub(crate) &'a LineIndex);

impl Lines<'_> {
    /// The number of lines. An empty text has one.
    pub fn count(self) -> u32 {
        self.0.line_count()
    }

    /// The range of a line, with its line break.
    pub fn range(self, line: u32) -> Option<TextRange> {
        self.0.line_range(line).map(|range| TextRange::new(range.start.into(), range.end.into()))
    }

    /// The position of an offset. An offset past the end counts as the end.
    pub fn position(self, offset: TextSize, unit: ColumnUnit) -> Position {
        let LineColumn { line, column } = self.0.line_column(offset.into(), unit.inner());
        Position { line, column }
    }

    /// The offset of a position, unless that is past the end of its line or inside a character.
    pub fn offset(self, position: Position, unit: ColumnUnit) -> Option<TextSize> {
        let Position { line, column } = position;
        self.0.offset(LineColumn { line, column }, unit.inner()).map(TextSize::new)
    }

    /// An offset as JavaScript counts it: in UTF-16 code units from the start of the text.
    pub fn to_utf16(self, offset: TextSize) -> u32 {
        self.0.to_utf16(offset.into())
    }

    /// The offset after so many UTF-16 code units, unless that is past the end or inside a character.
    pub fn to_utf8(self, utf16: u32) -> Option<TextSize> {
        self.0.to_utf8(utf16).map(TextSize::new)
    }
}

/// A range of a file. Unlike a handle it borrows nothing, so it can be kept and sent.
///
/// It prints as `path:line:column`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Location {
    path: Box<str>,
    range: TextRange,
    start: Position,
    end: Position,
}

impl Location {
    pub(crate) fn new(path: &str, lines: Lines<'_>, range: TextRange) -> Location {
        let [start, end] =
            [range.start(), range.end()].map(|offset| lines.position(offset, ColumnUnit::Utf16));
        Location { path: path.into(), range, start, end }
    }

    /// The file's [path](crate::File::path).
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The range, in bytes.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// Where the range starts. The column counts UTF-16 code units, as tsc's does.
    pub fn start(&self) -> Position {
        self.start
    }

    /// Where the range ends, counted like [`start`](Self::start).
    pub fn end(&self) -> Position {
        self.end
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.path, self.start)
    }
}
