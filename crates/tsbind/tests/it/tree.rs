//! What a node says of itself, and of the text around it.

use tsbind::ScopeKind;
use tsbind::syntax::{Comment, SyntaxKind as K, SyntaxNode};

use crate::fixture::project;

fn first(text: &str, kind: K) -> SyntaxNode {
    let root = tsbind::bind("a.ts", text).file().syntax();
    root.descendants().find(|it| it.kind() == kind).unwrap()
}

#[test]
fn operators_modifiers_and_wrappers() {
    let operator = first("a /* + */ ??= b", K::BinaryExpression).operator();
    assert_eq!(operator, Some(K::QuestionQuestionEqualsToken));
    let method = first("class A { private /* async */ static get() {} }", K::MethodDeclaration);
    let modifiers = Vec::from_iter(method.modifiers().map(|it| it.kind()));
    assert_eq!(modifiers, [K::PrivateKeyword, K::StaticKeyword]);
    let wrapped = first("((a! as T));", K::ParenthesizedExpression);
    assert_eq!(wrapped.without_parentheses().text(), "a! as T");
    assert_eq!(wrapped.without_wrappers().text(), "a");
}

#[test]
fn a_comment_belongs_to_the_statement_on_its_line() {
    let text = "a(); // after a\n// before b\nlet b /* inside */ = 1; // after b\n";
    let statement = first(text, K::VariableStatement);
    let texts = |all: Vec<Comment>| Vec::from_iter(all.iter().map(|it| it.text().to_owned()));
    assert_eq!(texts(statement.leading_comments()), ["// before b"]);
    assert_eq!(texts(statement.trailing_comments()), ["// after b"]);
    assert_eq!(statement.previous_token().unwrap().text(), ";");
}

#[test]
fn a_node_of_another_file_is_looked_up_in_that_file() {
    let project = project("//- /a.ts\nexport const aa = 1;\n//- /b.ts\nexport const bb = 1;");
    let [a, b] = ["/a.ts", "/b.ts"].map(|it| project.program().file(it).unwrap());
    let node = b.syntax().descendants().find(|it| it.kind() == K::VariableDeclaration).unwrap();
    assert_eq!(project.program().file_of(&node), Some(b));
    assert_eq!(a.symbol_of(&node).unwrap().name(), "bb");
    assert_eq!(a.symbol_of(&first("export const cc = 1;", K::VariableDeclaration)), None);
}

#[test]
fn the_name_of_a_function_expression_has_a_scope_of_its_own() {
    let bound = tsbind::bind("a.ts", "(function f(f) { f; })");
    let inner = bound.file().references().next().unwrap().scope();
    assert_eq!(inner.references().count(), 1);
    let outer = inner.parent().unwrap();
    assert_eq!((inner.kind(), outer.kind()), (ScopeKind::Function, ScopeKind::FunctionName));
    assert_eq!(outer.syntax().unwrap().kind(), K::FunctionExpression);
}
