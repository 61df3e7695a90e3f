//! After any sequence of changes, a project answers as a fresh one does, on any number of threads.

use std::collections::BTreeMap;

use fastrand::Rng;
use tsbind::Project;

use crate::describe::describe;

type Files = BTreeMap<String, String>;

const SOURCES: &[&str] = &[
    "/a.ts",
    "/b.ts",
    "/c.ts",
    "/d.js",
    "/e.d.ts",
    "/b.d.ts",
    "/dir/index.ts",
    "/dir/a.ts",
    "/dir.ts",
    "/node_modules/pkg/index.d.ts",
    "/node_modules/pkg/other.d.ts",
    "/node_modules/@types/env/index.d.ts",
];
const SPECIFIERS: &[&str] =
    &["./a", "./b", "./c", "./d", "./e", "./dir", "../a", "pkg", "ambient", "x.css", "#b"];
const NAMES: &[&str] = &["x", "y", "Z", "Array"];

/// `$M` is a specifier, and `$A` and `$B` are names.
const STATEMENTS: &[&str] = &[
    "export const $A = $B;",
    "export interface $A { $B: $B }",
    "export class $A { static $B = 1; m() { return $B; } }",
    "export namespace $A { export const $B = 1; }",
    "export default $A;",
    "export = $A;",
    "export { $A as $B };",
    "export { $A as $B } from '$M';",
    "export type { $A } from '$M';",
    "export * from '$M';",
    "export * from '$M';",
    "export type * from '$M';",
    "export * as $A from '$M';",
    "export as namespace $A;",
    "import { $A } from '$M'; $A;",
    "import $A from '$M';",
    "import * as $A from '$M'; $A.$B;",
    "import $A = require('$M');",
    "import $A = $B.$A;",
    "type $A = import('$M').$B;",
    "var $A = $B;",
    "let $A: $B;",
    "interface $A { $B(): void }",
    "namespace $A { export var $B = $A; }",
    "enum $A { $B }",
    "function $A($B) { if ($B) return $A; import('$M'); }",
    "declare global { interface $A { $B: 1 } var $B: $A; }",
    "declare module '$M' { export const $A: $B; interface $B { $A: 1 } }",
    "declare module '*.css';",
    "const { $A } = require('$M');",
    "module.exports = { $A, $B };",
    "exports.$A = $B;",
    "$A.$B = function () { this.$A = 1; };",
    "/** @typedef {import('$M').$A} $B */",
    "/// <reference path='./c.ts' />",
    "// @ts-ignore",
    "globalThis.$A;",
    "function ({ $A",
];

const SETTINGS: &[(&str, &[&str])] = &[
    (
        "/tsconfig.json",
        &[
            r#"{ "compilerOptions": { "lib": ["es5"], "checkJs": true } }"#,
            r#"{ "compilerOptions": { "lib": ["es5"], "module": "nodenext", "types": ["env"] } }"#,
            r#"{ "compilerOptions": { "noLib": true, "moduleDetection": "force", "allowJs": true } }"#,
            r#"{ "compilerOptions": { "noLib": true, "paths": { "pkg": ["./b"] } }, "exclude": ["dir"] }"#,
            r#"{ "compilerOptions": { "noLib": true }, "files": ["c.ts", "a.ts"] }"#,
            r#"{ "compilerOptions": { "noLib": true, "#,
        ],
    ),
    ("/package.json", &[r#"{ "type": "module" }"#, r##"{ "imports": { "#b": "./b.ts" } }"##, "{"]),
    ("/node_modules/pkg/package.json", &[r#"{ "types": "other.d.ts" }"#, r#"{ "exports": {} }"#]),
];

pub(crate) fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

pub(crate) fn statement(rng: &mut Rng) -> String {
    let text = pick(rng, STATEMENTS).replace("$M", pick(rng, SPECIFIERS));
    text.replace("$A", pick(rng, NAMES)).replace("$B", pick(rng, NAMES)) + "\n"
}

fn source(rng: &mut Rng) -> String {
    (0..rng.usize(..6)).map(|_| statement(rng)).collect()
}

fn random_files(rng: &mut Rng) -> Files {
    let mut files: Files = SOURCES.iter().map(|&path| (path.to_owned(), source(rng))).collect();
    files.insert("/tsconfig.json".to_owned(), SETTINGS[0].1[0].to_owned());
    files
}

fn open(files: &Files, threads: usize) -> Project {
    let empty = Project::builder().in_memory().allow_broken_config().threads(threads);
    let builder = files.iter().fold(empty, |builder, (path, text)| builder.file(path, text));
    builder.open("/tsconfig.json").unwrap()
}

/// Makes one change to both the project and the files that it should now have.
fn change(rng: &mut Rng, project: &mut Project, files: &mut Files) {
    let path = pick(rng, SOURCES);
    let old = files.get(path).cloned().unwrap_or_default();
    let (path, text) = match rng.u32(..12) {
        0 => {
            files.remove(path);
            return project.delete(path);
        }
        1 => {
            let to = pick(rng, SOURCES);
            let moved = files.remove(path).map(|text| files.insert(to.to_owned(), text));
            return assert_eq!(project.move_path(path, to).is_ok(), moved.is_some());
        }
        2 => {
            let gone = pick(rng, &["/dir", "/node_modules/pkg", "/package.json"]);
            files.retain(|path, _| path != gone && !path.starts_with(&format!("{gone}/")));
            return project.delete(gone);
        }
        3 => {
            let (path, texts) = pick(rng, SETTINGS);
            (path, pick(rng, texts).to_owned())
        }
        4 => (path, old[..rng.usize(..=old.len())].to_owned()),
        5 => (path, format!("/* moved */ {{ let local; }}\n{old}")),
        6 => (path, old.split_inclusive('\n').filter(|_| rng.u32(..3) > 0).collect()),
        7 => (path, source(rng)),
        8 | 9 => (path, statement(rng) + &old),
        _ => (path, old + &statement(rng)),
    };
    project.set_text(path, &text);
    files.insert(path.to_owned(), text);
}

/// Set `TSBIND_SEEDS` to search for longer.
fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("TSBIND_SEEDS").map_or(default, |count| count.parse().unwrap())
}

#[track_caller]
fn assert_same(actual: &str, expected: &str, context: std::fmt::Arguments<'_>) {
    let difference = actual.lines().zip(expected.lines()).find(|(a, b)| a != b);
    assert!(actual == expected, "{context}\n{difference:#?}");
}

#[test]
fn changed_project_answers_as_a_fresh_one() {
    for seed in seeds(8) {
        let rng = &mut Rng::with_seed(seed);
        let mut files = random_files(rng);
        let mut project = open(&files, 1 + seed as usize % 2);
        for step in 0..20 {
            let (changed, fresh) =
                (describe(project.program()), describe(open(&files, 1).program()));
            assert_same(&changed, &fresh, format_args!("seed {seed}, step {step}: {files:#?}"));
            for _ in 0..rng.usize(1..3) {
                change(rng, &mut project, &mut files);
            }
        }
    }
}

#[test]
fn answers_are_the_same_on_any_number_of_threads() {
    for seed in seeds(12) {
        let files = random_files(&mut Rng::with_seed(seed));
        let [one, two, eight] = [1, 2, 8].map(|threads| describe(open(&files, threads).program()));
        assert_same(&two, &one, format_args!("seed {seed}, 2 threads: {files:#?}"));
        assert_same(&eight, &one, format_args!("seed {seed}, 8 threads: {files:#?}"));
    }
}
