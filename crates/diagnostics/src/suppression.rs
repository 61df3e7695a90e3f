//! Which diagnostics of a file are shown, as in tsc. Syntax errors always are.

use rustc_hash::FxHashMap;
use text_size::TextSize;
use tsbind_db::{ColumnUnit, Db, LineIndex};
use tsbind_project::{Origin, ProgramFile};
use tsbind_syntax::Dialect;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Checking {
    Off,
    /// JavaScript with no word on `checkJs`: only what would fail at run time is reported.
    PlainJs,
    Full,
}

/// The codes, of those that tsbind knows, that tsc reports in unchecked JavaScript.
const PLAIN_JS_CODES: [u32; 19] = [
    1100, 1101, 1102, 1104, 1105, 1107, 1114, 1115, 1116, 1210, 1214, 1215, 1262, 1344, 1359, 2451,
    2492, 2528, 18012,
];

impl Checking {
    pub(crate) fn of(db: &dyn Db, file: ProgramFile) -> Checking {
        let project = file.project(db);
        let (options, bound) = (project.options(db), file.bound(db));
        let pragma = bound.directives.pragmas.check;
        if options.no_check
            || pragma == Some(false)
            || project.program(db).origin(file) == Origin::Referenced
        {
            return Checking::Off;
        }
        match (bound.dialect, pragma.or(options.check_js)) {
            (Dialect::Json, _) | (Dialect::Js, Some(false)) => Checking::Off,
            (Dialect::Dts, _) if options.skip_lib_check => Checking::Off,
            (Dialect::Js, None) => Checking::PlainJs,
            _ => Checking::Full,
        }
    }

    pub(crate) fn shows(self, code: u32) -> bool {
        match self {
            Checking::Off => false,
            Checking::PlainJs => PLAIN_JS_CODES.contains(&code),
            Checking::Full => true,
        }
    }
}

/// A file's `@ts-ignore` and `@ts-expect-error` comments.
pub(crate) struct Suppressions<'a> {
    text: &'a str,
    lines: &'a LineIndex,
    /// Whether a line silences the next line of code, for the comments and each line asked about.
    silences: FxHashMap<u32, bool>,
}

impl<'a> Suppressions<'a> {
    pub(crate) fn of(db: &'a dyn Db, file: ProgramFile) -> Option<Suppressions<'a>> {
        let comments = &file.bound(db).directives.suppressions;
        if comments.is_empty() {
            return None;
        }
        let (text, lines) = (file.file(db).text(db), file.file(db).line_index(db));
        let silences = comments.iter().map(|it| (line_of(lines, it.range.end()), true)).collect();
        Some(Suppressions { text, lines, silences })
    }

    /// Whether one stands above `offset`, with only blank lines and `//` comments between.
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
