//! The shapes of code that decide whether an assignment declares.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::builder::syntax::{is_function, unparenthesized};

/// The `value` of `a = b = value`.
pub(super) fn final_value(mut node: Node<'_>) -> Node<'_> {
    while node.operator() == K::EqualsToken
        && let Some(right) = node.child(Role::Right)
    {
        node = right;
    }
    node
}

/// The two sides of `a || b` or `a ?? b`.
pub(super) fn split_default(node: Node<'_>) -> Option<(Node<'_>, Node<'_>)> {
    let is_default = matches!(node.operator(), K::BarBarToken | K::QuestionQuestionToken);
    is_default.then(|| node.child(Role::Left).zip(node.child(Role::Right)))?
}

/// The `b` of `a || b` or `a ?? b`, or else the value itself.
pub(super) fn default_or_self(value: Node<'_>) -> Node<'_> {
    split_default(value).map_or(value, |(_, default)| default)
}

pub(super) fn is_empty_object(node: Node<'_>) -> bool {
    node.kind() == K::ObjectLiteralExpression && node.first_child().is_none()
}

/// Whether what holds this value can be given properties later: a function, a class, `{}` or the
/// result of a function that is called on the spot.
pub(super) fn is_extensible(value: Node<'_>) -> bool {
    match value.kind() {
        K::CallExpression => value.first_child().map(unparenthesized).is_some_and(is_function),
        K::ClassExpression => true,
        _ => is_function(value) || is_empty_object(value),
    }
}

/// Compilers write `exports.a = void 0` ahead of the real value, so it declares nothing.
pub(super) fn is_void_zero(node: Node<'_>) -> bool {
    node.kind() == K::VoidExpression
        && node.first_child().is_some_and(|it| it.kind() == K::NumericLiteral && it.text() == "0")
}

/// The member of an object literal that has this identifier as its name.
pub(super) fn property_named<'t>(object: Node<'t>, name: &str) -> Option<Node<'t>> {
    let mut properties = object.children_with(Role::Property);
    properties.find(|it| it.child(Role::Name).is_some_and(|own| own.text() == name))
}
