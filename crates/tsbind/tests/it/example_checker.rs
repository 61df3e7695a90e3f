//! The example `checker`, which is also the test of users' queries under edits.

#[path = "../../examples/checker/main.rs"]
#[expect(dead_code, reason = "only its own binary calls `main`")]
mod checker;

use std::collections::{BTreeMap, BTreeSet};

use expect_test::expect;
use fastrand::Rng;
use tsbind::Project;

use crate::fixture::{builder, lines, project};

fn output(project: &Project) -> String {
    let reports = checker::check(project.program()).into_iter();
    let render = |it: &tsbind::Diagnostic| it.render(|path| project.programs().text(path));
    reports
        .map(|it| lines(&it.variables) + &String::from_iter(it.errors.iter().map(render)))
        .collect()
}

/// The files about which the checker has done any work, if it is asked now.
fn redone(project: &Project) -> Vec<String> {
    project.take_query_log();
    checker::check(project.program());
    let own = project.take_query_log().into_iter().filter(|it| it.is_own());
    Vec::from_iter(own.filter_map(|it| Some(it.path()?.to_owned())).collect::<BTreeSet<_>>())
}

const SHOP: &str = "
    //- /price.ts
    export type Price = number | null;
    export const currency = 'EUR';
    export function price(id: string) { return id === '' ? null : 1; }
    //- /index.ts
    export * from './price';
    //- /main.ts
    import { currency, price, type Price } from './index';
    import * as shop from './index';
    let cost: Price = price('tea');
    const sign = shop.currency;
    if (cost !== null) { const known = cost; }
    const wrong: number = currency;
    //- /other.ts
    export const alone = true;";

#[test]
fn types_follow_imports_and_the_flow() {
    expect![[r#"
        /price.ts:2:14 currency: string
        /main.ts:3:5 cost: number | null
        /main.ts:4:7 sign: string
        /main.ts:5:28 known: number
        /main.ts:6:7 wrong: number
        error[TS2322]: `string` does not fit `number`
         --> /main.ts:6:23
        6 | const wrong: number = currency;
          |                       ^^^^^^^^
          = help: change the value, or the type of `wrong`
        /other.ts:1:14 alone: boolean
    "#]]
    .assert_eq(&output(&project(SHOP)));
}

#[test]
fn assignments_guards_loops_and_cycles() {
    let text = "
        //- /a.ts
        function f(x: string | number | undefined, y: string | number) {
          if (typeof y === 'string') { x = y; const copied = x; }
          if (x === undefined) return;
          const defined = x;
          x = 1;
          while (y !== null) { const looped = x; x = ''; }
        }
        var hen = egg, egg = hen;";
    expect![[r#"
        /a.ts:2:45 copied: string
        /a.ts:4:9 defined: string | number
        /a.ts:6:30 looped: string | number
        /a.ts:8:5 hen: any
        /a.ts:8:16 egg: any
    "#]]
    .assert_eq(&output(&project(text)));
}

#[test]
fn an_edit_in_a_body_redoes_one_file() {
    let mut project = builder(SHOP).log_queries().open("/").unwrap();
    assert_eq!(redone(&project), ["/index.ts", "/main.ts", "/other.ts", "/price.ts"]);
    assert!(redone(&project).is_empty());

    let text = project.programs().text("/price.ts").unwrap().replace("{ ret", "{ let tax = 2; ret");
    project.set_text("/price.ts", format!("// Prices.\n{text}"));
    assert_eq!(redone(&project), ["/price.ts"]);

    // This one changes the type that the function returns.
    project.set_text("/price.ts", text.replace("? null", "? ''"));
    assert_eq!(redone(&project), ["/main.ts", "/price.ts"]);
}

#[test]
fn a_clashing_name_in_an_earlier_star_export_is_seen() {
    let mut project = project(
        "
        //- /first.ts
        export {};
        //- /second.ts
        export const size = 1;
        //- /index.ts
        export * from './first'; export * from './second';
        //- /main.ts
        import { size } from './index'; const copy = size;",
    );
    assert!(output(&project).contains("copy: number"));
    project.set_text("/first.ts", "export const size = '';");
    assert!(output(&project).contains("copy: string"));
}

/// `$M` is a specifier, `$A` and `$B` are names, `$T` is a type and `$V` is a value.
const STATEMENTS: &[&str] = &[
    "export const $A = $V;",
    "export const $A = $V;",
    "export let $A: $T = $V;",
    "export function $A() { const $B = $V; return $V; }",
    "export function $A($B: $T) { if (typeof $B === 'string') return $B; $B = $V; return $B; }",
    "export type $A = $T;",
    "export * from '$M';",
    "export * from '$M';",
    "export { $A as $B } from '$M';",
    "import { $A } from '$M'; { const seen = $A; }",
    "import { $A } from '$M'; { const seen = $A(); }",
    "import * as all from '$M'; { const seen = all.$A; }",
    "declare global { var $A: $T; }",
    "var $A = $V;",
    "{ let a: $T = $V, b = a; while (b !== null) { a = b; b = $V; } const last = a; }",
    "// A comment.",
];

fn statement(rng: &mut Rng) -> String {
    let mut text = rng.choice(STATEMENTS).unwrap().to_string();
    let holes: [(&str, &[&str]); 5] = [
        ("$V", &["1", "''", "null", "$A", "$B", "$B()", "$A ? $B : true"]),
        ("$T", &["string", "number | null", "string | number", "$A", "$B | undefined"]),
        ("$M", &["./a", "./b", "./c", "./d"]),
        ("$A", &["x", "y", "z"]),
        ("$B", &["x", "y", "z"]),
    ];
    for (hole, choices) in holes {
        text = text.replace(hole, rng.choice(choices).unwrap());
    }
    text
}

#[test]
fn after_any_edit_it_equals_a_fresh_run() {
    let seeds = std::env::var("TSBIND_SEEDS").map_or(12, |it| it.parse().unwrap());
    for seed in 0..seeds {
        let rng = &mut Rng::with_seed(seed);
        let open = |files: &BTreeMap<&str, Vec<String>>| {
            let empty = builder("//- /keep.ts\n").compiler_options(r#"{ "noLib": true }"#);
            files
                .iter()
                .fold(empty, |it, (path, text)| it.file(path, lines(text)))
                .open("/")
                .unwrap()
        };
        let mut files = BTreeMap::new();
        let mut project = open(&files);
        for step in 0..40 {
            let path = rng.choice(["/a.ts", "/b.ts", "/c.ts", "/d.ts"]).unwrap();
            let statements = files.entry(path).or_default();
            if !statements.is_empty() && rng.u8(..3) == 0 {
                statements.remove(rng.usize(..statements.len()));
            }
            statements.insert(rng.usize(..=statements.len()), statement(rng));
            project.set_text(path, lines(&*statements));
            if rng.u8(..25) == 0 {
                files.remove(path);
                project.delete(path);
            }
            assert_eq!(
                output(&project),
                output(&open(&files)),
                "seed {seed}, step {step}: {files:#?}"
            );
        }
    }
}
