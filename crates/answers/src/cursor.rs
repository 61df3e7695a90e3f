//! `FILE:LINE:COL`, as editors and tsc count it: from 1, in UTF-16 code units.

use std::num::NonZeroU32;
use std::path::PathBuf;
use std::str::FromStr;

use tsbind::{ColumnUnit, File, Position, TextSize};

use crate::Error;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cursor {
    pub file: PathBuf,
    pub line: Option<NonZeroU32>,
    pub column: Option<NonZeroU32>,
}

impl FromStr for Cursor {
    type Err = String;

    /// Reads from the end, since a path may hold colons too.
    fn from_str(text: &str) -> Result<Cursor, String> {
        let mut file = text;
        let mut numbers = Vec::new();
        while numbers.len() < 2
            && let Some((rest, digits)) = file.rsplit_once(':')
            && let Ok(number) = digits.parse::<u32>()
        {
            numbers.push(NonZeroU32::new(number).ok_or("lines and columns count from 1")?);
            file = rest;
        }
        Ok(Cursor { file: file.into(), line: numbers.pop(), column: numbers.pop() })
    }
}

impl Cursor {
    /// Parses a place that has both a line and a column.
    pub fn exact(text: &str) -> Result<Cursor, String> {
        let place = Some(text.parse::<Cursor>()?).filter(|it| it.column.is_some());
        place.ok_or_else(|| "expected a line and a column, as in src/main.ts:3:10".to_owned())
    }

    /// Its offset in `file`. Without a column that is the start of the line.
    pub fn offset(&self, file: File<'_>) -> Result<TextSize, Error> {
        let [line, column] = [self.line, self.column].map(|it| it.map_or(1, NonZeroU32::get));
        let (lines, path) = (file.lines(), || self.file.display().to_string());
        if line > lines.count() {
            return Err(Error::NoLine { path: path(), line });
        }
        let offset = lines.offset(Position::new(line - 1, column - 1), ColumnUnit::Utf16);
        offset.ok_or_else(|| Error::NoColumn { path: path(), line, column })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_may_hold_colons() {
        let place = Cursor::exact(r"C:\a:1\b.ts:3:14").unwrap();
        assert_eq!(place.file, PathBuf::from(r"C:\a:1\b.ts"));
        assert_eq!((place.line, place.column), (NonZeroU32::new(3), NonZeroU32::new(14)));
    }
}
