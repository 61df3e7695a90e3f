//! Under `skipLibCheck` a package's file is skimmed until a name leads to it. Without that option
//! every file is bound, so the two must agree on the project's own files.

use fastrand::Rng;
use tsbind::{Project, ProjectBuilder};

const PACKAGES: usize = 6;

/// What a package's file may say. `#` is a name's number, and `@` a specifier.
const IN_PACKAGES: &[&str] = &[
    "export declare const v#: number;",
    "export interface v# { a: 1 }",
    "export declare const enum e# { A }",
    "export * from '@';",
    "export * from '@';",
    "export { v# } from '@';",
    "export type { e# } from '@';",
    "export * as all# from '@';",
    "import m# = require('@'); export { m# };",
    "export type t# = { lazy: `${import('@').v#}` };",
    "import '@';",
    "export declare const text#: 'declare global { var g#: 1 }';",
    "declare global { var g#: number; interface G# { a: 1 } }",
    "declare global { let g#: number; type G# = 1; }",
    "declare module '@' { export const v#: 1; }",
    "export as namespace g#;",
];
/// What a script in a package may say.
const IN_SCRIPTS: &[&str] = &[
    "declare module 'p#' { export const v#: 1; }",
    "declare module 'virtual#' { export const v#: 1; }",
    "declare const g#: 1;",
];
const IN_PROJECT: &[&str] = &[
    "import { v# as a% } from '@'; a%;",
    "import { e# as a% } from '@'; a%.A;",
    "import * as a% from '@'; a%.v#; let b%: a%.v#;",
    "import { v# as a% } from 'virtual#';",
    "export * from '@';",
    "g#; let b%: G#;",
    "declare global { var g#: number; interface G# { a(): 1 } }",
    "declare module '@' { interface v# { a(): 1 } }",
];

fn lines(rng: &mut Rng, forms: &[&str], most: usize, specifiers: &[String]) -> String {
    let line = |index: usize| {
        let form = forms[rng.usize(..forms.len())].replace('%', &index.to_string());
        let specifier = &specifiers[rng.usize(..specifiers.len())];
        form.replace('#', &rng.usize(..3).to_string()).replace('@', specifier) + "\n"
    };
    (0..most).map(line).collect()
}

fn generate(seed: u64) -> ProjectBuilder {
    let rng = &mut Rng::with_seed(seed);
    let packages: Vec<_> = (0..PACKAGES).map(|it| format!("p{it}")).collect();
    let inner = [&packages[..], &["./part".into(), "./part".into(), "./script".into()]].concat();
    let mut builder = Project::builder().in_memory();
    for package in &packages {
        let path = |name| format!("/app/node_modules/{package}/{name}.d.ts");
        for name in ["index", "part"] {
            builder = builder.file(path(name), lines(rng, IN_PACKAGES, 3, &inner) + "export {};");
        }
        builder = builder.file(path("script"), lines(rng, IN_SCRIPTS, 1, &inner));
    }
    let outer = [&packages[..3], &["./a".into(), "./b".into()]].concat();
    for name in ["a", "b"] {
        let text = lines(rng, IN_PROJECT, 5, &outer) + "export {};";
        builder = builder.file(format!("/app/{name}.ts"), text);
    }
    builder
}

fn open(builder: ProjectBuilder, skip_lib_check: bool) -> Project {
    let options =
        format!(r#""module": "preserve", "lib": ["es5"], "skipLibCheck": {skip_lib_check}"#);
    let config = format!(r#"{{ "compilerOptions": {{ {options} }} }}"#);
    builder.file("/app/tsconfig.json", config).open("/app").unwrap()
}

fn own_errors(project: &Project) -> Vec<String> {
    let all = project.program().diagnostics().into_iter();
    let own = all.filter(|it| it.location().is_some_and(|it| !it.path().contains("node_modules")));
    own.map(|it| format!("{it:?}")).collect()
}

#[test]
fn the_errors_of_a_projects_own_files_are_those_of_reading_every_package() {
    let mut errors = 0;
    for seed in 0..100 {
        let eager = own_errors(&open(generate(seed), false));
        assert_eq!(own_errors(&open(generate(seed), true)), eager, "seed {seed}");
        assert_eq!(own_errors(&open(generate(seed).check_once(), true)), eager, "seed {seed}");
        errors += eager.len();
    }
    assert!(errors > 100);
}

fn chain() -> ProjectBuilder {
    Project::builder()
        .in_memory()
        .log_queries()
        .file("/app/node_modules/p/index.d.ts", "export { Mode } from './mode'; import './idle';")
        .file("/app/node_modules/p/mode.d.ts", "export declare const enum Mode { On }")
        .file("/app/node_modules/p/idle.d.ts", "export type Broken = ;")
        .file("/app/main.ts", "import { Mode } from 'p'; Mode.On;")
}

#[test]
fn a_package_is_bound_only_as_far_as_a_name_leads() {
    let project = open(chain(), true);
    assert_eq!(project.program().diagnostics(), []);
    let log = project.take_query_log();
    let reached = log.iter().map(|it| it.to_string()).filter(|it| it.starts_with("reached_file"));
    assert_eq!(
        Vec::from_iter(reached),
        ["index", "mode"].map(|it| format!("reached_file(/app/node_modules/p/{it}.d.ts)"))
    );
}

#[test]
fn for_what_runs_a_name_still_leads_into_files_that_are_left_out() {
    let project = open(chain().run_time_only(), true);
    assert!(project.program().files().all(|it| !it.path().ends_with("idle.d.ts")));
    let main = project.program().file("/app/main.ts").unwrap();
    assert!(main.imports().all(|it| it.is_erased()));
}
