//! Which edits make the analysis of the whole program run again.

use tsbind_load_order::report;

use crate::support::{ESM, line, project};

const B: &str = "import { x } from './a';
export function idle() { IDLE }
function running() { const later = () => { LATER }; RUNNING x; }
running();";

/// The queries that span files and run after `/b.ts` gets `code` in the place of `hole`.
fn rerun_after(hole: &str, code: &str) -> Vec<String> {
    let text =
        "//- /main.ts\nimport './a';\n//- /a.ts\nimport './b'; export const x = 1;\n//- /b.ts\n";
    let mut fixture = project(ESM, &format!("{text}{B}"));
    report(&fixture.db, fixture.project, None);
    fixture.db.take_query_log();

    fixture.db.set_text("/b.ts", B.replace(hole, code));
    let read = report(&fixture.db, fixture.project, None).reads.pop().unwrap();
    assert_eq!(line(&fixture, read.read), format!("/b.ts:{}", 3 + code.matches('\n').count()));
    let log = fixture.db.take_query_log();
    assert_eq!(log.iter().filter(|it| it.name == "lowered").count(), 1);
    let names = log.into_iter().map(|it| it.name);
    names.filter(|it| ["graph", "entries", "analysis"].contains(&it.as_str())).collect()
}

#[test]
fn an_edit_in_a_body_that_does_not_run_stays_in_its_file() {
    let code = "const more = () => class { v = x; };\n\nmore();";
    assert_eq!(rerun_after("IDLE", code), [""; 0]);
    assert_eq!(rerun_after("LATER", code), [""; 0]);
}

#[test]
fn an_edit_in_a_body_that_runs_reaches_the_analysis() {
    assert_eq!(rerun_after("RUNNING", "use(1);"), ["analysis"]);
}
