//! The comments that silence the errors of the next line.

use rustc_hash::FxHashMap;
use text_size::TextSize;
use tsbind_db::{ColumnUnit, Db, LineIndex};
use tsbind_project::ProgramFile;

use crate::checker::checked;

/// A file's `@ts-ignore` and `@ts-expect-error` comments.
pub(crate) struct Suppressions<'a> {
    text: &'a str,
    lines: &'a LineIndex,
    /// By line, whether the next line of code is silenced. It starts with the comments' lines, and
    /// remembers each answer, so that no run of blank lines is searched twice.
    silences: FxHashMap<u32, bool>,
}

impl<'a> Suppressions<'a> {
    pub(crate) fn of(db: &'a dyn Db, file: ProgramFile) -> Option<Suppressions<'a>> {
        let comments = &checked(db, file).directives.suppressions;
        if comments.is_empty() {
            return None;
        }
        let (text, lines) = (file.file(db).text(db), file.file(db).line_index(db));
        let silences = comments.iter().map(|it| (line_of(lines, it.range.end()), true)).collect();
        Some(Suppressions { text, lines, silences })
    }

    /// Whether such a comment stands above `offset`, with only blank lines and `//` comments between.
    pub(crate) fn cover(&mut self, offset: TextSize) -> bool {
        let Some(above) = line_of(self.lines, offset).checked_sub(1) else { return false };
        let verdict = |line| match self.silences.get(&line) {
            Some(&known) => Some(known),
            None => self.has_code(line).then_some(false),
        };
        let covers = (0..=above).rev().find_map(verdict).unwrap_or(false);
        self.silences.insert(above, covers);
        covers
    }

    fn has_code(&self, line: u32) -> bool {
        let range = self.lines.line_range(line).unwrap_or_default();
        let text =
            self.text.get(range.start as usize..range.end as usize).unwrap_or_default().trim();
        !text.is_empty() && !text.starts_with("//")
    }
}

fn line_of(lines: &LineIndex, offset: TextSize) -> u32 {
    lines.line_column(offset.into(), ColumnUnit::Utf8).line
}
