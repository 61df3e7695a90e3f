//! One mistake gives one error, and the declaration after it is still a statement of the file.

use super::checked_parse;
use crate::{Dialect, Role};

const MISTAKES: &[(&str, u32)] = &[
    ("let a = ;", 1109),
    ("let a = b +", 1109),
    ("let a: = 1;", 1110),
    ("let a:", 1110),
    ("const class = 1;", 1359),
    ("let a = 1 2 3;", 1005),
    ("a.", 1003),
    ("f(a, b", 1005),
    ("f(a b);", 1005),
    ("f(a,, b);", 1109),
    ("f(a));", 1005),
    ("x = [1, 2", 1005),
    ("x = { a: 1", 1005),
    ("x = {\n  a: 1\n  b: 2,\n};", 1005),
    ("x = {\n  a: 1;\n  b: 2,\n};", 1005),
    ("x = {\n  a: f(1,\n  b: 2,\n};", 1005),
    ("x = a ? b;", 1005),
    ("x = (a, b = ) => {\n  return a;\n};", 1109),
    ("x = 'open", 1002),
    ("x = /open", 1161),
    ("x = 1__0;", 6188),
    ("x = 010;", 1121),
    ("x = 3px;", 1351),
    ("x = '\\u12';", 1125),
    ("x = `${a b}`;", 1005),
    ("x = -a ** b;", 17006),
    ("x = a § b;", 1127),
    ("v\\u0061r a;", 1260),
    ("if (a {\n  b();\n}", 1005),
    ("if a) {\n  b();\n}", 1005),
    ("for (let i = 0; i < n) {\n  b();\n}", 1005),
    ("try {}", 1472),
    ("else {\n  b();\n}", 1128),
    ("}", 1128),
    ("function (a) {\n  b();\n}", 1003),
    ("function f(a {\n  b();\n}", 1005),
    ("function f(a: string, {\n  b();\n}", 1005),
    ("function f<T(a) {\n  b();\n}", 1005),
    ("class A {\n  m() {}", 1005),
    ("class A {\n  a = 1,\n  b = 2;\n}", 1005),
    ("class A {\n  function m() {}\n  n() {}\n}", 1068),
    ("interface I {\n  a: string", 1005),
    ("interface I {\n  a string;\n  b: number;\n}", 1005),
    ("enum E { A, B", 1005),
    ("type T = Array<string;", 1005),
    ("import { a, from 'm';", 1005),
    ("import { a } 'm';", 1005),
    ("import { a } from", 1109),
    ("export { a", 1005),
];

#[test]
fn one_mistake_gives_one_error() {
    let mut failures = Vec::new();
    for &(mistake, code) in MISTAKES {
        let text = format!("{mistake}\nconst after = 1;");
        let parse = checked_parse(&text, Dialect::Ts);
        let codes: Vec<_> = parse.errors.iter().map(|error| error.rule().code().unwrap()).collect();
        let last = parse.tree.root().children_with(Role::Statement).last();
        if codes != [code] || last.is_none_or(|last| last.text() != "const after = 1;") {
            failures.push(format!("{mistake:?} gave {codes:?} and ended in {last:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn mistakes_on_separate_lines_are_all_reported() {
    assert_eq!(checked_parse("let a = ;\nlet b: = 1;\nf(a b);", Dialect::Ts).errors.len(), 3);
}

#[test]
fn a_lost_brace_keeps_later_declarations() {
    let parse = checked_parse("function f() {\n  a();\nfunction g() {}", Dialect::Ts);
    assert_eq!(parse.errors.len(), 1);
    assert!(parse.tree.root().descendants().any(|node| node.text() == "function g() {}"));
}

#[test]
fn json_holds_only_literals() {
    let parse = checked_parse(r#"{ a: 'b', "c": f(x), "d": [-1, null] }"#, Dialect::Json);
    assert!(parse.errors.iter().map(|error| error.rule().code().unwrap()).eq([1327, 1327, 1328]));
}

#[test]
fn malformed_references_are_reported() {
    let text = "/// <reference path=a.ts />\n/// <reference types='a' resolution-mode='esm' />";
    assert!(
        checked_parse(text, Dialect::Ts)
            .errors
            .iter()
            .map(|error| error.rule().code().unwrap())
            .eq([1084, 1453])
    );
}
