//! Prints the diagnostics of a fixture.

use std::fmt::Write;

use expect_test::Expect;
use text_size::TextRange;
use tsbind_db::{ColumnUnit, Db};
use tsbind_diagnostics::diagnostics;
use tsbind_project::ProgramFile;
use tsbind_project::fixture::Fixture;

pub(crate) fn sources(fixture: &Fixture) -> Vec<ProgramFile> {
    let mut files = fixture.project.program(&fixture.db).non_libs().to_vec();
    files.sort_by_key(|file| file.path(&fixture.db));
    files
}

fn place(db: &dyn Db, file: ProgramFile, range: TextRange) -> String {
    let at = file.file(db).line_index(db).line_column(range.start().into(), ColumnUnit::Utf16);
    format!("{}:{}:{}", file.path(db), at.line + 1, at.column + 1)
}

pub(crate) fn check_diagnostics(text: &str, expect: Expect) {
    expect.assert_eq(&all_diagnostics(&Fixture::new(text)));
}

pub(crate) fn all_diagnostics(fixture: &Fixture) -> String {
    let (db, mut out) = (&fixture.db, String::new());
    for file in sources(fixture) {
        for it in diagnostics(db, file) {
            let code = it.rule.code().map_or("warning".to_owned(), |code| code.to_string());
            writeln!(out, "{} {code}: {}", place(db, file, it.range), it.message).unwrap();
            it.help.iter().for_each(|help| writeln!(out, "  help: {help}").unwrap());
            for related in it.related {
                writeln!(out, "  {}: {}", place(db, related.file, related.range), related.message)
                    .unwrap();
            }
        }
    }
    out
}
