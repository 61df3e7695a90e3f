//! Rows whose columns line up. One very wide cell pushes only its own row out of line.

use std::io::{self, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::Stream;

const WIDEST_COLUMN: usize = 64;
/// Deeper levels are not indented further, which keeps the output linear in the input.
const DEEPEST_INDENT: usize = 32;

pub(crate) struct Table<const N: usize> {
    styles: [Style; N],
    rows: Vec<[String; N]>,
}

impl<const N: usize> Table<N> {
    pub(crate) fn new(styles: [Style; N], rows: impl IntoIterator<Item = [String; N]>) -> Self {
        Table { styles, rows: rows.into_iter().collect() }
    }

    pub(crate) fn write(&self, out: &mut Stream) -> io::Result<()> {
        let widths: [usize; N] = std::array::from_fn(|column| {
            let widths = self.rows.iter().map(|row| row[column].width());
            widths.map(|width| width.min(WIDEST_COLUMN)).max().unwrap_or_default()
        });
        for row in &self.rows {
            let mut gap = 0;
            for ((cell, style), width) in row.iter().zip(self.styles).zip(widths) {
                if !cell.is_empty() {
                    write!(out, "{:gap$}{}", "", out.paint(style, cell))?;
                    gap = 0;
                }
                if width > 0 {
                    gap += width.saturating_sub(cell.width()) + 2;
                }
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// The indentation of a row of a tree.
pub(crate) fn indent(depth: usize) -> String {
    "  ".repeat(depth.min(DEEPEST_INDENT))
}
