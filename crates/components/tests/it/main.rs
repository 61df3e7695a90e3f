//! Each test shows what is code in a small component, and under which scopes.

mod astro;
mod properties;
mod svelte;
mod vue;

use std::fmt::Write;

use expect_test::Expect;
use tsbind_components::{Framework, parse};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Parse, Role, SyntaxKind as K};

/// Parses, and checks what must hold for any text.
fn checked_parse(text: &str, framework: Framework) -> Parse<'_> {
    let parse = parse(text, framework);
    assert!(parse.tree.to_lossless("").root().text() == text, "the tokens do not spell {text:?}");
    assert!(parse.root().tokens().map(|it| it.text()).collect::<String>() == text, "{text:?}");
    for parent in parse.tree.root().descendants() {
        let mut end = parent.start();
        for child in parent.children().filter(|child| child.role() != Role::JsDoc) {
            assert!(end <= child.start() && child.end() <= parent.end(), "{child:?} in {text:?}");
            end = child.end();
        }
    }
    assert!(parse.errors.len() <= 1);
    for error in &parse.errors {
        assert!(text.get(std::ops::Range::from(error.range())).is_some(), "{error:?} in {text:?}");
    }
    parse
}

fn check(framework: Framework, text: &str, expected: Expect) {
    let parse = checked_parse(text, framework);
    let mut out = format!("{:?}\n", parse.dialect);
    outline(parse.tree.root(), 0, &mut out);
    for error in &parse.errors {
        writeln!(out, "error at {:?}: {}", &text[error.range()], error.message()).unwrap();
    }
    expected.assert_eq(&out);
}

/// One line for each text, with its one error.
fn check_broken(framework: Framework, texts: &[&str], expected: Expect) {
    let line = |text: &&str| match checked_parse(text, framework).errors.first() {
        Some(error) => format!("{:?}: {}\n", &text[error.range()], error.message()),
        None => "no error\n".to_owned(),
    };
    expected.assert_eq(&texts.iter().map(line).collect::<String>());
}

fn is_structure(node: Node<'_>) -> bool {
    matches!(
        node.kind(),
        K::InstanceScript | K::ClientScript | K::Markup | K::MarkupScope | K::MarkupSnippet
    )
}

fn outline(parent: Node<'_>, depth: usize, out: &mut String) {
    let is_shown = |node: &Node<'_>| {
        !matches!(node.kind(), K::MarkupText | K::EndOfFileToken)
            && (node.kind(), parent.kind()) != (K::Name, K::MarkupAttribute)
    };
    for node in parent.children().filter(is_shown) {
        let indent = "  ".repeat(depth);
        if let Some(prop) = node.as_markup_attribute() {
            let (tag, key) = (prop.tag().unwrap().text(), prop.key().map_or("...", Node::text));
            writeln!(out, "{indent}{:?}: {tag}.{key}", node.role()).unwrap();
            outline(node, depth + 1, out);
            continue;
        }
        if is_structure(node) {
            if node.children().any(|it| is_shown(&it)) {
                writeln!(out, "{indent}{:?}", node.kind()).unwrap();
                outline(node, depth + 1, out);
            }
            continue;
        }
        let label = match (node.role(), node.kind()) {
            (_, kind @ (K::ForeignCode | K::MarkupBinding)) => format!("{kind:?}: "),
            (Role::Child | Role::Statement, _) => String::new(),
            (role, _) => format!("{role:?}: "),
        };
        writeln!(out, "{indent}{label}{}", node.text().trim().replace('\n', " ")).unwrap();
        let mut next = node.index();
        for markup in node.descendants().filter(|it| it.kind() == K::Markup) {
            if markup.index() >= next {
                outline(markup, depth + 1, out);
                next = markup.subtree_end();
            }
        }
    }
}
