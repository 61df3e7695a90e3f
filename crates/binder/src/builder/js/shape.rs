//! The shapes of code that decide whether an assignment declares.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

/// The `b` of `a || b` or `a ?? b`, or else the value itself.
pub(super) fn default_or_self(value: Node<'_>) -> Node<'_> {
    value.value_and_default().map_or(value, |(_, default)| default)
}

pub(super) fn is_empty_object(node: Node<'_>) -> bool {
    node.kind() == K::ObjectLiteralExpression && node.first_child().is_none()
}

/// Whether what holds this value can be given properties later: a function, a class, `{}` or the
/// result of a function that is called on the spot.
pub(super) fn is_extensible(value: Node<'_>) -> bool {
    match value.kind() {
        K::CallExpression => {
            value.first_child().map(Node::without_parentheses).is_some_and(Node::is_function_value)
        }
        K::ClassExpression => true,
        _ => value.is_function_value() || is_empty_object(value),
    }
}

/// Compilers write `exports.a = void 0` ahead of the real value, so it declares nothing.
pub(super) fn is_void_zero(node: Node<'_>) -> bool {
    node.kind() == K::VoidExpression
        && node.first_child().is_some_and(|it| it.kind() == K::NumericLiteral && it.text() == "0")
}
