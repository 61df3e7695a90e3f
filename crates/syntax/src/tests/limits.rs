//! Generated code on a small stack, and what lies beyond the limits.
//!
//! Nothing here is timed. Speculation that is not linear exhausts its allowance and fails as a refusal.

use std::thread;

use super::checked_parse;
use crate::{Dialect, MAX_DEPTH, parse};

/// A start, a part to repeat, a middle, and a part to repeat as often.
type Shape = (Dialect, [&'static str; 4]);

const NESTS: &[Shape] = &[
    (Dialect::Ts, ["", "(", "a", ")"]),
    (Dialect::Ts, ["", "[", "", "]"]),
    (Dialect::Ts, ["", "{", "", "}"]),
    (Dialect::Ts, ["x = ", "{a:", "1", "}"]),
    (Dialect::Ts, ["", "f(function () {", "", "})"]),
    (Dialect::Ts, ["", "`${", "a", "}`"]),
    (Dialect::Ts, ["", "!", "a", ""]),
    (Dialect::Ts, ["", "new ", "a", ""]),
    (Dialect::Ts, ["", "a ** ", "a", ""]),
    (Dialect::Ts, ["", "a = ", "a", ""]),
    (Dialect::Ts, ["", "a => ", "a", ""]),
    (Dialect::Ts, ["", "a: ", ";", ""]),
    (Dialect::Ts, ["", "class A extends ", "B", " {}"]),
    (Dialect::Ts, ["namespace ", "A.", "B {}", ""]),
    (Dialect::Ts, ["for (let ", "[", "", "]"]),
    (Dialect::Ts, ["let a: ", "A<", "B", ">"]),
    (Dialect::Ts, ["let a: ", "keyof ", "B", ""]),
    (Dialect::Ts, ["let a: ", "({ a: ", "B", "})"]),
    (Dialect::Ts, ["let a: ", "(a: ", "B", ") => C"]),
    (Dialect::Tsx, ["", "<a>", "", "</a>"]),
    (Dialect::Tsx, ["", "<a b=", "''", "/>"]),
    // Each level of these is tried as something else first.
    (Dialect::Ts, ["", "(aaaaaaaaaaaaaaaa = ", "a", ")"]),
    (Dialect::Ts, ["", "(aaaaaaaaaaaaaaaa = ", "(a = (b))", ") => a"]),
    (Dialect::Ts, ["", "async (aaaaaaaaaaaaaaaa = ", "a", ")"]),
    (Dialect::Ts, ["", "<T>(aaaaaaaaaaaaaaaa = ", "a", ")"]),
    (Dialect::Ts, ["", "({ aaaaaaaaaaaaaaaa = ", "a", "})"]),
    (Dialect::Ts, ["", "aaaaaaaaaaaaaaaa < ", "a", ""]),
    (Dialect::Ts, ["", "aaaaaaaaaaaaaaaa < (", "a", ")"]),
    (Dialect::Ts, ["", "aaaaaaaaaaaaaaaa ? (b) : c => ", "a", ""]),
];

const CHAINS: &[Shape] = &[
    (Dialect::Ts, ["", "a + ", "a", ""]),
    (Dialect::Ts, ["", "a, ", "a", ""]),
    (Dialect::Ts, ["a", ".f()", "", ""]),
    (Dialect::Ts, ["", "if (a) b; else ", "c", ""]),
    (Dialect::Ts, ["", "a ? b : ", "c", ""]),
    (Dialect::Ts, ["type T = ", "A | ", "B", ""]),
    (Dialect::Ts, ["type T = ", "A extends B ? C : ", "D", ""]),
];

fn generate([start, open, middle, close]: [&str; 4], count: usize) -> String {
    let end = if start.starts_with("for") { " of a);" } else { "" };
    [start, &open.repeat(count), middle, &close.repeat(count), end].concat()
}

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

fn check_accepted(shapes: &'static [Shape], count: usize) {
    on_small_stack(move || {
        for &(dialect, shape) in shapes {
            let text = generate(shape, count);
            let parse = parse(&text, dialect);
            assert_eq!(parse.errors, [], "{shape:?}");
            assert_eq!(parse.tree.to_lossless("").root().range(), parse.tree.root().range());
        }
    });
}

fn check_refused(text: &str, dialect: Dialect, reason: &str) {
    let parse = parse(text, dialect);
    let start: String = text.chars().take(40).collect();
    assert!(parse.is_refused && parse.errors.len() == 1, "{start}");
    assert!(parse.errors[0].message().contains(reason), "{start}: {}", parse.errors[0].message());
}

#[test]
fn deep_nests_are_parsed() {
    check_accepted(NESTS, 3_000);
}

#[test]
fn long_chains_are_parsed() {
    check_accepted(CHAINS, 50_000);
}

#[test]
fn deeper_nests_are_refused() {
    on_small_stack(|| {
        for &(dialect, shape) in NESTS {
            check_refused(&generate(shape, 10_100), dialect, "levels deep");
        }
        check_refused(&"@".repeat(20_000), Dialect::Ts, "levels deep");
        check_refused(
            &format!("/** @type {{{} */ x", "(".repeat(20_000)),
            Dialect::Js,
            "levels deep",
        );
    });
}

#[test]
fn patterns_whose_flow_would_be_too_large_are_refused() {
    const PATTERN: Shape = (Dialect::Ts, ["", "[b, ", "a", "] = a"]);
    check_accepted(&[PATTERN], 1_500);
    check_refused(&generate(PATTERN.1, 3_000), Dialect::Ts, "patterns");
}

#[test]
fn longer_chains_are_refused() {
    check_refused(&generate(CHAINS[0].1, MAX_DEPTH as usize + 1), Dialect::Ts, "chain");
}

#[test]
fn a_node_may_outlive_a_deep_tree() {
    on_small_stack(|| {
        let tree = parse(&generate(CHAINS[0].1, 100_000), Dialect::Ts).tree.to_lossless("");
        let (token, mut rest) =
            (tree.root().token_at(0.into()).unwrap(), tree.root().descendants());
        drop(tree);
        assert_eq!(token.parent().ancestors().count(), 100_003);
        drop(token);
        assert!(rest.next().is_some());
    });
}

#[test]
fn binary_data_gets_one_error() {
    let mut rng = fastrand::Rng::with_seed(1);
    let bytes: Vec<u8> = (0..20_000).map(|_| rng.u8(..)).collect();
    check_refused(&String::from_utf8_lossy(&bytes), Dialect::Ts, "binary");
    assert_eq!(checked_parse("let a = '\0\0\0\0\0\0\0\0'", Dialect::Ts).errors, []);
}
