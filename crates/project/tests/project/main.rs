//! Projects from their configuration to their resolved imports.

mod config;
mod disk;
mod incremental;
mod libs;
mod packages;
mod plug_n_play;
mod program;
mod sharing;
mod specifiers;
mod systems;

use std::fmt::Write;

use expect_test::Expect;
use tsbind_db::{ColumnUnit, Database};
use tsbind_project::fixture::Fixture;
use tsbind_project::{Mode, Problem, Project};

/// The files but the libs, in order, each with its imports; then the problems.
fn describe(db: &Database, project: Project) -> String {
    let program = project.program(db);
    let mut text = String::new();
    for &file in program.non_libs() {
        writeln!(text, "{}", file.path(db)).unwrap();
        let imports = file.imports(db).all();
        for import in imports {
            let is_twofold =
                imports.iter().filter(|it| it.specifier == import.specifier).count() > 1;
            let mode = match import.mode.filter(|_| is_twofold) {
                Some(Mode::Import) => " (import)",
                Some(Mode::Require) => " (require)",
                None => "",
            };
            let target = match import.target {
                Ok(target) => target.path(db).to_owned(),
                Err(failure) => failure.rule().map_or("untyped".to_owned(), |rule| rule.id()),
            };
            writeln!(text, "  {}{mode} -> {target}", import.specifier).unwrap();
        }
    }
    for (copy, original) in program.copies() {
        writeln!(text, "{} = {}", copy.path(db), original.path(db)).unwrap();
    }
    let of_files = program.files().iter().flat_map(|file| file.problems(db));
    for problem in project.problems(db).into_iter().chain(of_files) {
        writeln!(text, "{}", describe_problem(db, &problem)).unwrap();
    }
    text
}

fn describe_problem(db: &Database, problem: &Problem) -> String {
    let mut text = format!("{:?}", problem.severity);
    text.extend(problem.rule.code().map(|code| format!(" TS{code}")));
    if let Some(file) = problem.file {
        write!(text, " {}", file.path(db)).unwrap();
        if let Some(range) = problem.range {
            let at = file.line_index(db).line_column(range.start().into(), ColumnUnit::Utf16);
            write!(text, ":{}:{}", at.line + 1, at.column + 1).unwrap();
        }
    }
    format!("{text}: {}", problem.message)
}

#[track_caller]
fn check(fixture: &str, expect: Expect) {
    let Fixture { db, project, .. } = Fixture::new(fixture);
    expect.assert_eq(&describe(&db, project));
}
