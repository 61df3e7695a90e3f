//! Generated code, on a thread with a small stack. Nothing here is timed: a step that is quadratic
//! at these sizes does not finish.

use expect_test::expect;
use tsbind::{File, Meaning, Project, Symbol, TextSize, Walk};

use crate::fixture::{builder, codes, lines, symbol};

const CHAIN: usize = 50_000;
const NEST: usize = 1_000;

fn on_small_stack(test: impl FnOnce() + Send) {
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, test).unwrap().join().unwrap());
}

/// Uses each part of the API that could recurse, and drops what it built.
fn exercise(file: File<'_>) {
    assert_eq!(lines(file.diagnostics().iter().take(3)), "");
    assert_eq!(file.validate(), [""; 0]);
    assert_eq!(file.syntax().range().len(), TextSize::of(file.text()));
    let a = file.scope().symbols().find(|it| it.name() == "a").unwrap();
    let uses: Vec<_> = a.references().collect();
    for reference in [uses[0], uses[uses.len() - 1]] {
        assert_eq!(file.lookup(reference.range().start(), "a", Meaning::Value), Some(a));
        assert_eq!(file.symbol_of(&reference.syntax().unwrap()), Some(a));
        reference.flow().into_iter().for_each(|flow| flow.walk_back(|_| Walk::Continue));
    }
    assert!(file.functions().all(|it| it.captures().all(|captured| captured == a)));
}

fn check(path: &str, code: &str) {
    let text = format!("declare let a: any;\n{code}");
    on_small_stack(|| {
        exercise(builder("").file(path, &text).open("/").unwrap().program().file(path).unwrap());
    });
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), core, &close.repeat(depth)].concat()
}

#[test]
fn operator_chains() {
    check("/sum.ts", &nest("", "a", " + a", CHAIN));
    check("/and.ts", &nest("", "a", " && a", CHAIN));
    check("/conditional.ts", &nest("a ? 1 : ", "a", "", CHAIN));
}

#[test]
fn call_chain() {
    check("/calls.ts", &nest("", "a", ".f()", CHAIN));
}

#[test]
fn else_if_chain() {
    check("/branches.ts", &nest("if (a) a = 1; else ", "a;", "", CHAIN));
}

#[test]
fn wide_union() {
    let members: String = (0..CHAIN).map(|index| format!(" | 'm{index}'")).collect();
    check("/union.ts", &format!("type U = typeof a{members};"));
}

#[test]
fn nested_code() {
    let shapes = [
        ("(", ")"),
        ("[", "]"),
        ("!", ""),
        ("a(", ")"),
        ("`${", "}`"),
        ("({ b: ", " })"),
        ("{ ", " }"),
        ("() => ", ""),
        ("(b = ", ") => 1"),
        ("async <T,>(b: T) => ", ""),
        ("function f() { ", " }"),
        ("class C { m() { ", " } }"),
        ("namespace N { ", " }"),
        ("for (const b of a) ", ""),
        ("try {} finally { ", " }"),
        ("switch (a) { case 1: ", " }"),
        ("<b>{", "}</b>"),
    ];
    for (open, close) in shapes {
        check("/nest.tsx", &nest(open, "a", close, NEST));
    }
}

#[test]
fn nested_types_and_patterns() {
    let shapes =
        [("Array<", ">"), ("[", "]"), ("{ b: ", " }"), ("() => ", ""), ("1 extends 1 ? ", " : 0")];
    for (open, close) in shapes {
        check("/types.ts", &format!("type T = {};", nest(open, "typeof a", close, NEST)));
    }
    check("/pattern.ts", &format!("const {} = a;", nest("[{ b: ", "c", " }]", NEST)));
}

#[test]
fn thousands_of_declarations_of_one_name() {
    check("/overloads.ts", &("declare function f(b: typeof a): void;\n".repeat(10_000)));
    on_small_stack(|| {
        assert_eq!(codes(&builder(&"let b;".repeat(10_000)).open("/").unwrap()), [2451; 10_000])
    });
}

#[test]
fn thousands_of_unknown_names() {
    let text: String = (0..5_000).map(|index| format!("let name{index} = nmae{index};")).collect();
    assert_eq!(codes(&builder(&text).open("/").unwrap()).len(), 5_000);
}

#[test]
fn fifty_megabytes() {
    // Mostly embedded data, as such files are. Dense code of this size is in the benchmarks.
    let line = format!("a.push({{ data: '{}', load: () => a }});\n", "QUJD".repeat(2_500));
    check("/large.ts", &line.repeat(50_000_000 / line.len()));
}

#[test]
fn nest_beyond_the_limit_is_refused_alone() {
    on_small_stack(|| {
        let mut files = builder("missing;");
        for (name, open, close) in [("round", "(", ")"), ("block", "{", "}"), ("chain", "", ".f()")]
        {
            files = files.file(format!("/{name}.ts"), nest(open, "a", close, 1_000_000));
        }
        let project = files.open("/").unwrap();
        expect![[r#"
            /block.ts(1,10016): error TS2563: this file is skipped: it nests more than 10000 levels deep
            /chain.ts(1,1): error TS2563: this file is skipped: it has a chain of more than 250000 links
            /main.ts(1,1): error TS2304: cannot find `missing`
            /round.ts(1,10015): error TS2563: this file is skipped: it nests more than 10000 levels deep
        "#]].assert_eq(&lines(project.program().diagnostics()));
        let refused = project.program().file("/round.ts").unwrap();
        assert_eq!(refused.syntax().to_string(), refused.text());
    });
}

fn modules(count: usize, text: impl Fn(usize) -> String, main: &str) -> Project {
    let files =
        (0..count).fold(builder(main), |all, index| all.file(format!("/m{index}.ts"), text(index)));
    files.open("/").unwrap()
}

fn check_chain_of_files(clause: &str) {
    let text = |index| match index {
        9_999 => "export const end = 1;".to_owned(),
        _ => format!("export {clause} from './m{}';", index + 1),
    };
    on_small_stack(|| {
        let project = modules(10_000, text, "import { end } from './m0'; end;");
        assert_eq!(codes(&project), [0; 0]);
        let end = symbol(project.program(), "/m9999.ts", "end");
        assert_eq!(symbol(project.program(), "/main.ts", "end").target(), Some(end));
        assert_eq!(end.uses().count(), 1);
    });
}

#[test]
fn chain_of_files_that_reexport_a_name() {
    check_chain_of_files("{ end }");
}

#[test]
fn chain_of_files_that_reexport_everything() {
    check_chain_of_files("*");
}

#[test]
fn cycle_of_star_exports() {
    let text =
        |index| format!("export const a{index} = 1; export * from './m{}';", (index + 1) % 1_000);
    on_small_stack(|| {
        let project = modules(1_000, text, "import { a0, missing } from './m1';");
        assert_eq!(codes(&project), [2305]);
        assert_eq!(project.program().file("/m500.ts").unwrap().exports().count(), 1_000);
        let a0 = symbol(project.program(), "/main.ts", "a0").target();
        assert_eq!(a0.map(Symbol::name), Some("a0"));
    });
}

#[test]
fn a_name_in_deep_namespaces_is_that_of_the_nearest_that_any_file_adds_it_to() {
    const DEPTH: usize = 40;
    let project = Project::builder()
        .in_memory()
        .file("/tsconfig.json", "{}")
        .file(
            "/added.ts",
            format!("declare var a: 0;\nnamespace N{} {{ export var a; }}", ".N".repeat(19)),
        )
        .file("/main.ts", nest("namespace N { a; export ", "var b;", " a; }", DEPTH))
        .open("/")
        .unwrap();
    let main = project.program().file("/main.ts").unwrap();
    let is_global: Vec<_> =
        main.references().map(|it| it.symbol().unwrap().parent().is_none()).collect();
    let levels = (1..=DEPTH).chain((1..=DEPTH).rev());
    assert_eq!(is_global, Vec::from_iter(levels.map(|level| level < 20)));
}
