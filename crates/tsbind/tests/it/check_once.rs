//! A project that is opened for one check keeps little of each file, and answers as any other.

use std::fs;

use fastrand::Rng;
use tsbind::{Project, ProjectBuilder};

use crate::describe::describe;
use crate::random_changes::{pick, statement};

const PATHS: [&str; 5] = ["/a.ts", "/b.ts", "/c.ts", "/e.d.ts", "/dir/index.ts"];

/// What the random statements can import and name.
const GLOBALS: &str = "declare var x: any; declare class Z {} declare const enum y { x, Z }
    declare namespace Z { const x: 1; interface y {} } interface Array<T> { x: 1 }
    declare module 'ambient' { const x: 1; enum Z { x } const enum y { y } interface Array {} }";

/// Each `$` is a statement.
const PLACES: &[&str] = &[
    "$",
    "$",
    "$ export {};",
    "$ $",
    "import * as y from 'ambient'; $",
    "import { y, Z } from 'ambient'; $",
    "import type { x } from 'ambient'; $",
    "function f(x) { $ } $",
    "export function f() { $ { $ } }",
    "export namespace N { $ } namespace N { $ }",
    "namespace Z { export const x = 1; namespace M { let Z = 1; $ } }",
    "export class C<Z> { m() { $ } }",
];

const USES: &[&str] = &[
    "x; x = 1;",
    "y.x; y.Z;",
    "Z.x; Z.y;",
    "let v: Z.y, w: Z.x;",
    "const { y: v } = Z;",
    "y.Z.y;",
];

fn source(rng: &mut Rng) -> String {
    let mut parts = pick(rng, PLACES).split('$');
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |text, rest| {
        let filling = if rng.u8(..3) == 0 { pick(rng, USES).to_owned() } else { statement(rng) };
        text + &filling + rest
    })
}

#[test]
fn one_check_finds_what_any_other_would() {
    let (mut rng, mut spared) = (Rng::with_seed(1), 0);
    for round in 0..600 {
        let option = pick(&mut rng, &["strict", "isolatedModules", "verbatimModuleSyntax"]);
        let config = format!(r#"{{ "compilerOptions": {{ "noLib": true, "{option}": true }} }}"#);
        let sources = PATHS.map(|path| (path, source(&mut rng)));
        let start = Project::builder().in_memory().threads(1).file("/tsconfig.json", config);
        let files = sources.iter().fold(start, |it, (path, text)| it.file(path, text));
        let files = files.file("/globals.d.ts", GLOBALS);

        let general = files.clone().open("/").unwrap();
        let once = files.check_once().log_queries().open("/").unwrap();
        let found = |it: &Project| format!("{:#?}", it.program().diagnostics());
        assert_eq!(found(&once), found(&general), "{option}: {sources:#?}");
        let log = once.take_query_log();
        spared += PATHS.len().saturating_sub(
            log.iter().filter(|it| it.to_string().starts_with("bind_file")).count(),
        );
        if round % 20 == 0 {
            assert_eq!(describe(once.program()), describe(general.program()), "{sources:#?}");
        }
    }
    assert!(spared > 200, "only {spared} files were checked by their digests");
}

fn messages(project: &Project) -> Vec<String> {
    project.program().diagnostics().iter().map(|it| it.message().to_owned()).collect()
}

#[test]
fn a_file_that_changes_between_two_reads_is_reported_until_it_is_refreshed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ts");
    fs::write(&path, "export const größe = missing;").unwrap();
    let mut project = ProjectBuilder::default().check_once().open(&path).unwrap();
    assert!(project.program().file(&path).is_some());

    fs::write(&path, "gone;").unwrap();
    let changed = "cannot read this file: it changed while it was being checked".to_owned();
    assert!(messages(&project).contains(&changed), "{:?}", messages(&project));

    project.refresh([&path]);
    assert_eq!(messages(&project), ["cannot find `gone`"]);
}

#[test]
fn a_refresh_sees_a_change_to_a_text_that_was_not_kept() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ts");
    fs::write(&path, "export let a;").unwrap();
    let mut project = ProjectBuilder::default().check_once().open(&path).unwrap();
    assert!(messages(&project).is_empty());

    fs::write(&path, "export let a = b;").unwrap();
    project.refresh([&path]);
    assert_eq!(messages(&project), ["cannot find `b`"]);
}
