//! From a project in one string to a readable report.

use expect_test::Expect;
use tsbind_db::ColumnUnit;
use tsbind_load_order::{EarlyRead, FileRange, Report, report};
use tsbind_project::fixture::Fixture;

pub(crate) const ESM: &str = r#""module": "esnext", "target": "es2022""#;
pub(crate) const COMMON_JS: &str = r#""module": "commonjs", "target": "es2022""#;

/// The files of `text` under these compiler options.
pub(crate) fn project(options: &str, text: &str) -> Fixture {
    let mut fixture = Fixture::new(text);
    let config =
        format!(r#"{{ "compilerOptions": {{ "lib": ["es5"], "allowJs": true, {options} }} }}"#);
    fixture.db.set_text("/tsconfig.json", config);
    let roots = tsbind_project::Roots::Config("/tsconfig.json".to_owned());
    fixture.project = tsbind_project::Project::new(&fixture.db, tsbind_project::Spec::from(roots));
    fixture
}

/// The report with the first file as the only entry.
pub(crate) fn from_first(fixture: &Fixture) -> Report {
    report(&fixture.db, fixture.project, Some(vec![fixture.files[0]]))
}

pub(crate) fn line(fixture: &Fixture, FileRange { file, range }: FileRange) -> String {
    let lines = file.file(&fixture.db).line_index(&fixture.db);
    let line = lines.line_column(range.start().into(), ColumnUnit::Utf8).line + 1;
    format!("{}:{line}", file.path(&fixture.db))
}

pub(crate) fn certainty(read: &EarlyRead) -> String {
    read.doubt.map_or("certain".to_owned(), |doubt| format!("{doubt:?}"))
}

/// Lists the verdicts, and the reads that loading the first file causes.
pub(crate) fn check(options: &str, text: &str, expect: Expect) {
    let fixture = project(options, text);
    let report = from_first(&fixture);
    let mut actual =
        format!("{:?}\n", report.cycles.iter().map(|it| it.verdict).collect::<Vec<_>>());
    for read in report.reads.iter().filter(|it| !it.entries.is_empty()) {
        let (at, declaration) = (line(&fixture, read.read), line(&fixture, read.declaration));
        actual += &format!(
            "{} {:?}: `{}` at {at}, from {declaration}",
            certainty(read),
            read.effect,
            read.name
        );
        read.calls.iter().for_each(|&call| actual += &format!(", via {}", line(&fixture, call)));
        actual.push('\n');
    }
    expect.assert_eq(&actual);
}
