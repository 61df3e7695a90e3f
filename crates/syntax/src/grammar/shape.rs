//! Questions about the shape of a node that several families of rules ask.

use std::borrow::Cow;

use text_size::TextRange;

use crate::SyntaxKind as K;
use crate::flat::Node;

/// Whether the kind holds the statements of a file, a namespace or a component's script.
#[inline]
pub(super) fn is_module_body(kind: K) -> bool {
    matches!(kind, K::SourceFile | K::ModuleBlock | K::InstanceScript | K::ClientScript)
}

pub(super) fn is_binary(node: Node<'_>, operator: K) -> bool {
    node.kind() == K::BinaryExpression && node.operator() == operator
}

#[inline]
pub(super) fn name_kind(node: Node<'_>) -> Option<K> {
    node.name().map(Node::kind)
}

/// The name of a declaration, or all of it if it has none.
pub(super) fn name_range(node: Node<'_>) -> TextRange {
    node.name().unwrap_or(node).range()
}

/// The expression inside any parentheses and assertions. Unlike those, `a<T>` cannot be assigned to.
pub(super) fn without_assertions(node: Node<'_>) -> Node<'_> {
    node.inside(|it| it.is_assertion() || it.kind() == K::ParenthesizedExpression)
}

/// What the node extends, if it is a class.
pub(super) fn base_class(node: Node<'_>) -> Option<Node<'_>> {
    node.as_class_like()?.base_class()
}

/// The key of a member, where its name alone tells. A well-known symbol is `[Symbol.name]`, which no
/// plain name can be unless it is quoted.
pub(super) fn key_of(name: Node<'_>) -> Option<Cow<'_, str>> {
    name.fixed_key().or_else(|| {
        let key = name.expression()?.as_property_access_expression()?;
        let symbol =
            key.name().filter(|_| key.expression().is_some_and(|it| it.text() == "Symbol"))?;
        Some(format!("[Symbol.{}]", symbol.text()).into())
    })
}

/// The `"use strict"` among the directives of a file or a block.
pub(super) fn use_strict(body: Node<'_>) -> Option<Node<'_>> {
    body.directive("use strict")
}
