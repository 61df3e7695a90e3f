//! Each input beside its tree. `UPDATE_EXPECT=1` rewrites the trees.

use std::fmt::Write;

use expect_test::expect_file;

use super::{Input, checked_parse, inputs};
use crate::ast::{self, AstNode};
use crate::{Dialect, SyntaxKind, parse};

fn check(input: &Input, actual: &str) {
    expect_file![input.path.with_added_extension("tree")].assert_eq(actual);
}

#[test]
fn valid_code() {
    for input in inputs("valid") {
        let parse = checked_parse(&input.text, input.dialect);
        assert_eq!(
            (&parse.errors[..], &parse.jsdoc_errors[..]),
            (&[][..], &[][..]),
            "{:?}",
            input.path
        );
        check(&input, &format!("{:?}", parse.tree));
    }
}

#[test]
fn broken_code() {
    for input in inputs("broken") {
        let parse = checked_parse(&input.text, input.dialect);
        let mut actual = format!("{:?}", parse.tree);
        for (label, errors) in [("error", &parse.errors), ("JSDoc error", &parse.jsdoc_errors)] {
            for error in errors {
                writeln!(
                    actual,
                    "{label} TS{} at {:?}: {}",
                    error.rule().code().unwrap(),
                    error.range(),
                    error.message()
                )
                .unwrap();
            }
        }
        check(&input, &actual);
    }
}

#[test]
fn lossless_tokens() {
    for input in inputs("lossless") {
        let tree = checked_parse(&input.text, input.dialect).tree.to_lossless("");
        check(&input, &format!("{tree:#?}"));
    }
}

#[test]
fn pointers_and_comments_find_their_nodes() {
    for input in inputs("valid") {
        let flat = parse(&input.text, input.dialect).tree;
        let tree = flat.to_lossless("");
        for node in flat.root().descendants() {
            let found = tree.node(node.pointer()).unwrap();
            assert_eq!(found.pointer(), node.pointer());
            assert!(
                found
                    .js_docs()
                    .iter()
                    .map(|doc| doc.pointer())
                    .eq(node.js_docs().map(|doc| doc.pointer()))
            );
        }
    }
}

#[test]
fn typed_accessors_follow_roles() {
    let tree = parse("async function f(a, b: T = 1) {}", Dialect::Ts).tree.to_lossless("");
    let Some(ast::Statement::FunctionDeclaration(function)) =
        tree.source_file().statements().next()
    else {
        panic!("not a function");
    };
    assert_eq!(function.name().unwrap().syntax().text(), "f");
    assert!(function.syntax().token(SyntaxKind::AsyncKeyword).is_some());
    assert!(function.ty().is_none());
    let second = function.parameters().nth(1).unwrap();
    assert!(matches!(second.initializer(), Some(ast::Expression::NumericLiteral(_))));
    let token = tree.root().token_at(23.into()).unwrap();
    assert_eq!(
        (token.text(), token.parent().ancestors().find_map(ast::Parameter::cast)),
        ("T", Some(second))
    );
}
