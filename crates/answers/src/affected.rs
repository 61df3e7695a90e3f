//! The tests that a change can reach. Its fields are the format of `affected --format json`.

use serde::Serialize;
use tsbind::{Affected, AffectedTest, Cause, DoubtKind, Programs};

use crate::{Base, NoteInfo, Span, words};

/// How many files a note names.
const MOST_NAMED: usize = 3;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report<'a> {
    pub tests: Vec<Test<'a>>,
    pub packages: Vec<String>,
    /// How many tests there are.
    pub test_count: usize,
    /// How many of them load a changed file.
    pub test_count_by_file: usize,
    pub notes: Vec<NoteInfo>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Test<'a> {
    pub path: String,
    pub cause: &'static str,
    /// From the test to the change.
    pub reason: Vec<Span<'a>>,
    pub is_in_old_version: bool,
    /// The cause as a clause, whose subject is the test.
    #[serde(skip)]
    pub clause: &'static str,
}

impl<'a> Report<'a> {
    /// It has only the tests whose absolute path `is_wanted`.
    pub fn new(
        base: &Base,
        programs: Programs<'a>,
        affected: &Affected,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Report<'a> {
        let tests = affected.tests().iter().filter(|it| is_wanted(it.path()));
        Report {
            tests: tests.map(|it| Test::new(base, programs, it)).collect(),
            packages: affected.packages().map(str::to_owned).collect(),
            test_count: affected.all_tests().filter(|it| is_wanted(it)).count(),
            test_count_by_file: affected.tests_by_file().filter(|it| is_wanted(it)).count(),
            notes: affected.doubts().map(|(kind, paths)| note(base, kind, paths)).collect(),
        }
    }
}

impl<'a> Test<'a> {
    fn new(base: &Base, programs: Programs<'a>, test: &AffectedTest) -> Test<'a> {
        let (cause, clause) = match test.cause() {
            Cause::Loads => ("loads", "loads a module in which changed code runs at load"),
            Cause::Order => ("order", "loads its modules in another order"),
            Cause::Unfollowed => {
                ("unfollowed", "runs code that cannot be followed, and that may reach the change")
            }
            Cause::Untraced => {
                ("untraced", "may be governed by a changed file that cannot be traced")
            }
            _ => ("reaches", "can reach the change"),
        };
        let is_in_old_version = test.is_in_old_version();
        let span = |it| {
            if is_in_old_version {
                Span::without_text(base, it)
            } else {
                Span::in_workspace(base, programs, it)
            }
        };
        Test {
            path: base.relative(test.path()),
            cause,
            reason: test.chain().iter().map(span).collect(),
            is_in_old_version,
            clause,
        }
    }
}

fn note(base: &Base, kind: DoubtKind, paths: &[String]) -> NoteInfo {
    let paths: Vec<_> = paths.iter().map(|it| base.relative(it)).collect();
    let (files, named) = (words::count(paths.len(), "file"), words::some_of(&paths, MOST_NAMED));
    let (message, help) = match kind {
        DoubtKind::Untraced => (
            format!(
                "selected every test that may be governed by {files} whose readers are not known: {named}"
            ),
            None,
        ),
        DoubtKind::Unfollowed => (
            format!(
                "selected the tests that start a process or compute an import, in {files}: {named}"
            ),
            None,
        ),
        _ => (
            format!(
                "may lack tests, set-up files or aliases that only running {files} would tell: {named}"
            ),
            Some("list them under `tests` and `aliases` in tsbind.json".to_owned()),
        ),
    };
    NoteInfo { kind: format!("{kind:?}"), message, help, paths }
}
