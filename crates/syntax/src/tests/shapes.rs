//! The helpers on the flat tree.

use super::{checked_parse, inputs};
use crate::flat::Node;
use crate::{Dialect, SyntaxKind as K, TextRange};

/// What `ask` says of the expression or the aliased type that `text` starts with.
fn ask<T>(text: &str, ask: impl FnOnce(Node<'_>) -> T) -> T {
    let parse = checked_parse(text, Dialect::Ts);
    let statement = parse.root().statements().next().unwrap();
    ask(statement.expression().or(statement.ty()).unwrap())
}

#[test]
fn wrappers_leave_their_operand() {
    ask("(<T>(a! as B)<C> satisfies D)", |it| {
        assert_eq!(it.without_wrappers().text(), "a");
        assert_eq!(it.without_wrappers().with_wrappers(), it);
        assert_eq!(it.without_parentheses().kind(), K::SatisfiesExpression);
    });
}

#[test]
fn a_path_has_only_written_keys() {
    let path = |it: Node<'_>| {
        Some(Vec::from_iter(it.property_path()?.iter().map(|it| it.cooked_text())).join(" "))
    };
    assert_eq!(ask("a /* . */ .b['c'][0]", path).unwrap(), "a b c 0");
    for text in ["a[b]", "a.#b", "f().b", "this.a"] {
        assert_eq!(ask(text, path), None, "{text}");
    }
    assert!(ask("module /* */ ['exports']", |it| it.module_of_exports().is_some()));
    assert!(ask("a.module.exports", |it| it.module_of_exports().is_none()));
}

#[test]
fn the_last_property_of_a_key_counts() {
    ask("({ a: 1, 'a': 2, [`a`]: 3, [a]: 4 })", |it| {
        let object = it.without_parentheses().as_object_literal_expression().unwrap();
        assert_eq!(object.property_named("a").unwrap().text(), "[`a`]: 3");
    });
}

#[test]
fn tokens_tell_what_has_no_node() {
    ask(r"`a\n${b}/* c */${d}`", |it| {
        assert_eq!(Vec::from_iter(it.template_texts()), ["a\n", "/* c */", ""]);
        assert_eq!(it.comments().count(), 0);
    });
    ask("type A = { - /* + */ readonly [K in B]?: C }", |it| {
        let mapped = it.as_mapped_type().unwrap();
        assert_eq!(mapped.changes(K::ReadonlyKeyword), Some(false));
        assert_eq!(mapped.changes(K::QuestionToken), Some(true));
    });
}

#[test]
fn leading_comments_follow_the_last_token() {
    ask("f('/* no */' /* a */, /* b */ // c\n x.y)", |it| {
        let last = it.as_call_expression().unwrap().arguments().last().unwrap();
        for node in [last, last.expression().unwrap()] {
            assert_eq!(
                Vec::from_iter(node.leading_comments().iter().map(|it| it.text())),
                ["/* b */", "// c"]
            );
        }
    });
}

#[test]
fn every_node_is_found_by_its_pointer() {
    for input in inputs("valid") {
        let parse = checked_parse(&input.text, input.dialect);
        for node in parse.root().descendants().filter(|it| !TextRange::is_empty(it.range())) {
            let found = parse.tree.find(node.pointer()).map(Node::pointer);
            assert_eq!(found, Some(node.pointer()), "{}", input.path.display());
        }
    }
}
