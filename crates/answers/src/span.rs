//! A location as users see it. Its fields are the `location` of every JSON format.

use std::fmt;
use std::ops::Range;

use serde::Serialize;
use tsbind::{File, Location, Program, Programs, TextRange};

use crate::Base;

/// Lines and columns count from 1, columns in UTF-16 code units, and the end is exclusive.
///
/// It prints as `path:line:column`.
#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Span<'a> {
    pub path: String,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
    #[serde(skip)]
    file_text: Option<&'a str>,
    #[serde(skip)]
    range: Range<usize>,
}

impl<'a> Span<'a> {
    pub fn new(base: &Base, program: Program<'a>, location: &Location) -> Span<'a> {
        Span::in_workspace(base, program.as_workspace(), location)
    }

    pub fn in_workspace(base: &Base, programs: Programs<'a>, location: &Location) -> Span<'a> {
        Span::with_text(base, location, programs.text(location.path()))
    }

    pub fn in_file(base: &Base, file: File<'a>, range: TextRange) -> Span<'a> {
        Span::with_text(base, &file.location(range), Some(file.text()))
    }

    pub fn without_text(base: &Base, location: &Location) -> Span<'a> {
        Span::with_text(base, location, None)
    }

    fn with_text(base: &Base, location: &Location, text: Option<&'a str>) -> Span<'a> {
        let (path, start, end) = (location.path(), location.start(), location.end());
        // The built-in libs have bare names, and no text that a user could open.
        let file_text = text.filter(|_| path.contains('/'));
        Span {
            path: base.relative(path),
            line: start.line() + 1,
            column: start.column() + 1,
            end_line: end.line() + 1,
            end_column: end.column() + 1,
            file_text,
            range: location.range().into(),
        }
    }

    /// What to sort by.
    pub fn key(&self) -> (&str, u32, u32) {
        (&self.path, self.line, self.column)
    }

    /// `line:column`
    pub fn start(&self) -> String {
        format!("{}:{}", self.line, self.column)
    }

    /// `line:column-line:column`
    pub fn extent(&self) -> String {
        format!("{}-{}:{}", self.start(), self.end_line, self.end_column)
    }

    /// The text that it covers.
    pub fn code(&self) -> Option<&'a str> {
        self.file_text?.get(self.range.clone())
    }

    /// The text of its file, and its range in that.
    pub fn source(&self) -> Option<(&'a str, Range<usize>)> {
        Some((self.file_text?, self.range.clone()))
    }
}

impl fmt::Display for Span<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.path, self.line, self.column)
    }
}
