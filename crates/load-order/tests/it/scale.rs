//! Long chains, deep nests and code that would run for ever all end, on an ordinary thread's stack.

use tsbind_load_order::{OmissionKind, Report};

use crate::support::{COMMON_JS, ESM, from_first, project};

const LENGTH: usize = 2_000;

/// A ring of files, in which `text` is given the specifier of the next.
fn ring(options: &str, text: impl Fn(&str) -> String) -> Report {
    let file =
        |index| format!("//- /m{index}.ts\n{}\n", text(&format!("'./m{}'", (index + 1) % LENGTH)));
    from_first(&project(options, &(0..LENGTH).map(file).collect::<String>()))
}

fn before_read(code: &str) -> Report {
    let text = format!(
        "//- /a.ts\nimport './b'; export const x = 1;\n//- /b.ts\nimport {{ x }} from './a';\n{code};\nx;"
    );
    let report = from_first(&project(ESM, &text));
    assert_eq!(report.reads.iter().filter(|it| it.doubt.is_none()).count(), 1);
    report
}

fn is_cut_short(report: &Report) -> bool {
    report.omissions.iter().any(|it| it.kind == OmissionKind::CutShort)
}

#[test]
fn a_long_chain_of_imports_keeps_its_ends() {
    let report = ring(ESM, |next| {
        format!("import {{ Base }} from {next}; class A extends Base {{}} export {{ A as Base }};")
    });
    let read = &report.reads[0];
    assert_eq!((read.doubt, read.imports.len(), read.omitted_imports), (None, 500, LENGTH - 501));
}

#[test]
fn a_circle_of_reexports_leads_nowhere() {
    for options in [ESM, COMMON_JS] {
        let report =
            ring(options, |next| format!("export * from {next}; import {{ x }} from {next}; x;"));
        assert!(report.reads.is_empty());
    }
}

#[test]
fn calls_that_multiply_are_cut_short_and_say_so() {
    let doubling = (0..60).map(|it| format!("function f{it}(o) {{ f{0}(o); f{0}(o); }}", it + 1));
    assert!(is_cut_short(&before_read(&format!("{} f0({{}})", doubling.collect::<String>()))));
}

#[test]
fn recursion_and_circular_values_end() {
    before_read("function f(n) { f(n + 1); f(n + 2); } f(0)");
    before_read(
        "const a = {}, b = Object.create(a); Object.setPrototypeOf(a, b); a.m(); a.a = a; use(a)",
    );
    before_read(&format!(
        "let s = [{{}}]; (() => {{ let a = s; {} }})()",
        "a = [...a, ...a];".repeat(100)
    ));
}

#[test]
fn deep_trees_do_not_overflow_the_stack() {
    before_read(&format!("{}1", "1 + ".repeat(100_000)));
    before_read(&format!("{}1{}", "(() => ".repeat(2_000), ")()".repeat(2_000)));
    before_read(&format!("const {}v{} = []", "[".repeat(5_000), "]".repeat(5_000)));
}
