//! What a parse tells beside the shape of the tree.

use expect_test::expect;

use crate::{Dialect, Goal, SyntaxKind, Word, parse, parse_with};

#[test]
fn literals_are_cooked() {
    let cases = [
        (r"'a\n\x41\u{1F600}\uD83D\uDE00\q'", "a\nA😀😀q"),
        ("'a\\\r\nb'", "ab"),
        (r"`\``", "`"),
        (r"\u0061b", "ab"),
        ("0x1_0", "16"),
        ("1.50", "1.5"),
        (".5e1", "5"),
        ("1e21", "1e+21"),
        ("0.0000001", "1e-7"),
        ("9007199254740993", "9007199254740992"),
        ("1e999", "Infinity"),
    ];
    for (text, value) in cases {
        let parse = parse(text, Dialect::Ts);
        assert_eq!((parse.tree.node(2).cooked_text(), &parse.errors[..]), (value.into(), &[][..]));
    }
}

#[test]
fn names_know_special_words() {
    let tree =
        parse(r"[a, static, yield, await, eval, \u0061rguments, evaluate]", Dialect::Js).tree;
    let words: Vec<_> = tree.node(2).children().map(|name| name.word()).collect();
    use Word::*;
    assert_eq!(words, [Ordinary, StrictReserved, Yield, Await, Eval, Arguments, Ordinary]);
}

#[test]
fn await_is_an_operator_at_the_top_of_a_module() {
    let kind = |text, goal| parse_with(text, Dialect::Ts, goal).tree.node(2).kind();
    assert_eq!(kind("await (a)", Goal::Detect), SyntaxKind::CallExpression);
    assert_eq!(kind("await (a); export {}", Goal::Detect), SyntaxKind::AwaitExpression);
    assert_eq!(kind("await (a)", Goal::Module), SyntaxKind::AwaitExpression);
}

#[test]
fn only_module_syntax_makes_a_module() {
    for text in ["import 'a'", "export let a", "import a = require('a')", "() => import.meta"] {
        assert!(parse(text, Dialect::Ts).is_es_module, "{text}");
    }
    for text in ["import('a')", "import a = b.c", "namespace N { export let a }"] {
        assert!(!parse(text, Dialect::Ts).is_es_module, "{text}");
    }
}

#[test]
fn file_names_pick_dialects() {
    let names = ["a.d/b.ts", "a.D.TSX", "a.d.mts", "a.d.css.ts", "a.cjs", "a.json", "a"];
    use Dialect::*;
    assert_eq!(names.map(Dialect::from_path), [Ts, Tsx, Dts, Dts, Js, Json, Ts]);
}

#[test]
fn comments_give_directives() {
    let text = r#"/// <reference types = 'node' resolution-mode="import" />
/// <reference no-default-lib="true"/>
// @ts-nocheck
/** @jsx h
 * @jsxImportSource preact */
let a = <p>// @ts-ignore</p>;
/// <reference path="too-late.ts" />
(a, /* @ts-expect-error */ b);
// @ts-ignore: why
"#;
    expect![[r#"
        Directives {
            references: [
                ReferenceDirective {
                    kind: Types,
                    value: "node",
                    range: 24..28,
                    resolution_mode: Some(
                        Import,
                    ),
                },
            ],
            pragmas: Pragmas {
                check: Some(
                    false,
                ),
                jsx: Some(
                    "h",
                ),
                jsx_frag: None,
                jsx_import_source: Some(
                    "preact",
                ),
                jsx_runtime: None,
            },
            suppressions: [
                Suppression {
                    range: 224..246,
                },
                Suppression {
                    range: 251..269,
                },
            ],
        }
    "#]]
    .assert_debug_eq(&parse(text, Dialect::Tsx).directives);
}

#[test]
fn one_text_keeps_its_two_meanings_in_the_lossless_tree() {
    let text = "function a() { f(await (x)); } async function b() { f(await (x)); }";
    let root = parse(text, Dialect::Ts).tree.to_lossless("").root();
    let kinds = root.descendants().filter(|it| it.text() == "await (x)").map(|it| it.kind());
    assert!(kinds.eq([SyntaxKind::CallExpression, SyntaxKind::AwaitExpression]));
}
