//! From a project in one string, and an edit to it, to the tests that are selected.

use tsbind_db::{Database, path};
use tsbind_impact::{Affected, Snapshot, affected};
use tsbind_project::fixture::split;
use tsbind_project::{Workspace, WorkspaceSpec};

fn open(text: &str) -> (Database, Workspace) {
    let mut db = Database::in_memory();
    split(text).into_iter().for_each(|(path, text)| db.set_text(&path, text));
    let overrides = Some(r#"{ "lib": ["es5"] }"#.to_owned());
    let workspace = Workspace::new(
        &db,
        WorkspaceSpec { paths: vec!["/".to_owned()], overrides, ..Default::default() },
    );
    (db, workspace)
}

pub(crate) fn compare<T>(old: &str, new: &str, read: impl FnOnce(Affected, &Database) -> T) -> T {
    let (old, new) = (open(old), open(new));
    let [before, now] = [&old, &new].map(|(db, workspace)| Snapshot { db, workspace: *workspace });
    read(affected(now, before, &now.files_differing_from(before)), &new.0)
}

/// The names of the selected tests, without their endings.
pub(crate) fn selected(old: &str, new: &str) -> String {
    compare(old, new, |affected, _| {
        let names =
            affected.tests.iter().filter_map(|it| path::file_name(&it.path).split('.').next());
        names.collect::<Vec<_>>().join(" ")
    })
}

/// Each edit replaces the one place that has its first text with its second, and selects its third.
#[track_caller]
pub(crate) fn check(text: &str, edits: &[(&str, &str, &str)]) {
    for &(from, to, expected) in edits {
        assert_eq!(text.matches(from).count(), 1, "`{from}` must stand once");
        assert_eq!(
            selected(text, &text.replace(from, to)),
            expected,
            "for `{from}` to `{to}` in\n{text}"
        );
    }
}
