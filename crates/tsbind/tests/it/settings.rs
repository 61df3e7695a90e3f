//! The library obeys `tsbind.json`.

use tsbind::{Project, Severity};

use crate::fixture::codes;

#[test]
fn diagnostics_and_early_reads_follow_the_settings_as_they_change() {
    let builder = || {
        Project::builder()
            .in_memory()
            .file("/app/tsconfig.json", "{}")
            .file("/app/main.ts", "import './a'; nowhere;")
            .file("/app/a.ts", "import { b } from './b'; export const a = b;")
            .file("/app/b.ts", "import { a } from './a'; export const b = a;")
    };
    let mut project = builder().open("/app").unwrap();
    let reads = |project: &Project| {
        Vec::from_iter(project.program().load_order().early_reads().iter().map(|it| it.severity()))
    };
    assert_eq!((codes(&project), reads(&project)[0]), (vec![2304], Severity::Error));

    project.set_text(
        "/app/tsbind.json",
        r#"{ "exclude": "main.ts", "rules": { "early-read": "warning" } }"#,
    );
    assert_eq!((codes(&project), reads(&project)[0]), (vec![], Severity::Warning));
    assert!(project.program().file("/app/main.ts").unwrap().diagnostics().is_empty());

    let error = builder().file("/app/tsbind.json", r#"{ "tests": 1 }"#).open("/app").unwrap_err();
    assert!(error.to_string().ends_with("`tests` must be a glob or a list of globs"));
}
