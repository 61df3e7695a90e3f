//! Opening projects, and keeping up with the disk.

use std::fs;

use expect_test::expect;
use tsbind::{FileOrigin, Project, Severity};

use crate::fixture::{OPTIONS, builder, codes, lines, project};

#[test]
fn errors_name_the_file_and_the_cause() {
    let error = |fixture, path| builder(fixture).open(path).unwrap_err();
    expect![[r#"
        cannot read /missing/tsconfig.json: it does not exist
        /missing.ts does not exist
        /tsconfig.json:1:12: tsconfig.json is not valid JSON: unterminated array
        /app/tsconfig.json:1:1: found no source files for /app/tsconfig.json
        cannot use the path /missing.ts: it does not exist
    "#]]
    .assert_eq(&lines([
        error("0", "/missing/tsconfig.json"),
        error("0", "/missing.ts"),
        error("//- /tsconfig.json\n{ \"files\": [", "/"),
        error("//- /app/tsconfig.json\n{}", "/app"),
        project("0").move_path("/missing.ts", "/b.ts").unwrap_err(),
    ]));
}

#[test]
fn broken_configuration_is_fatal_until_it_is_mended() {
    let fixture = "missing;\n//- /tsconfig.json\n{";
    let mut project = builder(fixture).allow_broken_config().open("/").unwrap();
    let severities: Vec<_> =
        project.program().diagnostics().iter().map(|it| it.severity()).collect();
    assert_eq!(severities, [Severity::Fatal]);
    project.set_text("/tsconfig.json", "{}");
    assert_eq!(codes(&project), [2304]);
}

#[test]
fn files_are_opened_alone_or_with_their_project() {
    let fixture = "//- /app/tsconfig.json\n{}\n//- /app/src/a.ts\nb;\n//- /app/src/b.ts\nvar b;";
    assert_eq!(codes(&builder(fixture).open("/app/src/a.ts").unwrap()), [2304]);
    assert_eq!(codes(&builder(fixture).open_enclosing("/app/src/a.ts").unwrap()), [0; 0]);
    let both = builder(fixture).open_files(["/app/src/a.ts", "/app/src/b.ts"]).unwrap();
    assert_eq!((both.program().folder(), codes(&both)), ("/app/src", vec![]));
}

#[test]
fn each_referenced_project_is_checked_once() {
    let project = project(
        r#"
        //- /tsconfig.json
        { "files": [], "references": [{ "path": "app" }, { "path": "lib" }] }
        //- /app/tsconfig.json
        { "references": [{ "path": "../lib" }] }
        //- /app/main.ts
        import { a, b } from "../lib/a";
        //- /lib/tsconfig.json
        { "compilerOptions": { "composite": true } }
        //- /lib/a.ts
        export const a = missing;
        "#,
    );
    assert_eq!(codes(&project), [2305, 2304]);
    let origins = project
        .program()
        .with_references()
        .map(|it| it.file("/lib/a.ts").map(|file| file.origin()));
    assert_eq!(
        Vec::from_iter(origins),
        [Some(FileOrigin::Root), Some(FileOrigin::Referenced), None]
    );
}

#[test]
fn set_text_hides_the_disk_until_it_is_reverted() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ts");
    fs::write(&path, "one;").unwrap();
    let mut project = Project::builder().compiler_options(OPTIONS).open(folder.path()).unwrap();
    let text = |project: &Project| project.program().file(&path).unwrap().text().to_owned();
    assert_eq!(text(&project), "one;");
    assert!(project.watched_folders().iter().any(|it| it == folder.path()));

    fs::write(&path, "two;").unwrap();
    assert!(project.refresh([&path]) && !project.refresh([&path]));
    project.set_text(&path, "unsaved;");
    fs::write(&path, "three;").unwrap();
    project.refresh([&path]);
    assert_eq!(text(&project), "unsaved;");
    project.revert(&path);
    assert_eq!(text(&project), "three;");

    project.delete(&path);
    assert!(project.program().file(&path).is_none() && path.exists());
}

#[test]
fn deferred_checks_find_the_same_errors() {
    let files = || builder("//- /tsconfig.json\n{}\n//- /main.ts\nconst a;\nreturn;\nb;");
    for builder in [files(), files().defer_checks()] {
        assert_eq!(codes(&builder.open("/").unwrap()), [1155, 1108, 2304]);
    }
}
