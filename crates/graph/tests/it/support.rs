use std::fmt::Write;

use expect_test::Expect;
use tsbind_db::Database;
use tsbind_graph::{Graph, Outcome, TargetRole};
use tsbind_project::fixture::split;
use tsbind_project::{Workspace, WorkspaceSpec};

pub(crate) fn open(text: &str) -> (Database, Workspace) {
    let mut db = Database::in_memory();
    for (path, text) in split(text) {
        db.set_text(&path, text);
    }
    let overrides = Some(r#"{ "lib": ["es5"] }"#.to_owned());
    let spec = WorkspaceSpec { paths: vec!["/".to_owned()], overrides, ..Default::default() };
    let workspace = Workspace::new(&db, spec);
    (db, workspace)
}

/// Each edge of `files`: its kind, its timing, the text that spells its path, and where it leads.
pub(crate) fn check(text: &str, files: &[&str], expect: Expect) {
    let (db, workspace) = open(text);
    let mut lines = String::new();
    for path in files {
        for edge in Graph::of(&db, workspace).edges(tsbind_db::File::at(&db, path)) {
            let text = edge.place.file.text(&db);
            let spelt = edge.spelling.as_ref().map_or("-", |it| &text[it.range]);
            write!(lines, "{path} {:?} {:?} [{spelt}]", edge.kind, edge.timing).unwrap();
            if edge.outcome != Outcome::Files {
                write!(lines, " {:?}", edge.outcome).unwrap();
            }
            for target in &edge.targets {
                let role = if target.role == TargetRole::Runs {
                    String::new()
                } else {
                    format!("{:?}:", target.role)
                };
                write!(lines, " {role}{}", target.file.path(&db)).unwrap();
            }
            lines.push('\n');
        }
    }
    expect.assert_eq(&lines);
}
