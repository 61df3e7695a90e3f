//! Questions about the shape of a node that several families of rules ask.

use std::borrow::Cow;
use std::iter;

use text_size::TextRange;

use crate::flat::Node;
use crate::{Modifiers, Role, SyntaxKind as K};

pub(super) const ACCESSIBILITY: Modifiers =
    Modifiers::PUBLIC.union(Modifiers::PROTECTED).union(Modifiers::PRIVATE);
/// The modifiers that make a parameter a property too.
pub(super) const PROPERTY_MODIFIERS: Modifiers =
    ACCESSIBILITY.union(Modifiers::READONLY).union(Modifiers::OVERRIDE);

#[inline]
pub(super) fn is_class(kind: K) -> bool {
    matches!(kind, K::ClassDeclaration | K::ClassExpression)
}

/// Whether the kind has parameters, and may have a body.
#[inline]
#[rustfmt::skip]
pub(super) fn is_function(kind: K) -> bool {
    matches!(
        kind,
        K::FunctionDeclaration | K::FunctionExpression | K::ArrowFunction | K::MethodDeclaration
            | K::Constructor | K::GetAccessor | K::SetAccessor
    )
}

#[inline]
pub(super) fn is_accessor(kind: K) -> bool {
    matches!(kind, K::GetAccessor | K::SetAccessor)
}

#[inline]
pub(super) fn is_binding_pattern(kind: K) -> bool {
    matches!(kind, K::ObjectBindingPattern | K::ArrayBindingPattern)
}

/// Whether an expression of this kind is a pattern when it is assigned to.
#[inline]
pub(super) fn is_literal_pattern(kind: K) -> bool {
    matches!(kind, K::ObjectLiteralExpression | K::ArrayLiteralExpression)
}

/// Whether the kind holds the statements of a file, a namespace or a component's script.
#[inline]
pub(super) fn is_module_body(kind: K) -> bool {
    matches!(kind, K::SourceFile | K::ModuleBlock | K::InstanceScript | K::ClientScript)
}

pub(super) fn is_binary(node: Node<'_>, operator: K) -> bool {
    node.kind() == K::BinaryExpression && node.operator() == operator
}

/// Whether this is `declare module "m"` or `declare global`.
pub(super) fn is_ambient_module(node: Node<'_>) -> bool {
    node.kind() == K::ModuleDeclaration
        && (node.module_keyword() == crate::ModuleKeyword::Global
            || name_kind(node) == Some(K::StringLiteral))
}

#[inline]
pub(super) fn name_kind(node: Node<'_>) -> Option<K> {
    node.child(Role::Name).map(Node::kind)
}

/// The name of a declaration, or all of it if it has none.
pub(super) fn name_range(node: Node<'_>) -> TextRange {
    node.child(Role::Name).unwrap_or(node).range()
}

/// The expression inside any nodes of the given kinds.
pub(super) fn unwrap<'t>(node: Node<'t>, wrappers: &[K]) -> Node<'t> {
    let inner =
        |it: &Node<'t>| wrappers.contains(&it.kind()).then(|| it.child(Role::Expression))?;
    iter::successors(Some(node), inner).last().unwrap_or(node)
}

/// The wrappers that leave nothing behind at run time.
pub(super) const TRANSPARENT: &[K] = &[
    K::ParenthesizedExpression,
    K::AsExpression,
    K::SatisfiesExpression,
    K::TypeAssertionExpression,
    K::NonNullExpression,
];

/// Whether the expression is `a` or `a.b.c`.
pub(super) fn is_dotted_name(node: Node<'_>) -> bool {
    unwrap(node, &[K::PropertyAccessExpression]).kind() == K::NameRef
}

/// What a class extends.
pub(super) fn base_class(class: Node<'_>) -> Option<Node<'_>> {
    let mut head = class.children().take_while(|it| it.role() != Role::Member);
    let clause = head.find(|it| it.operator() == K::ExtendsKeyword)?;
    clause.child(Role::Type)?.child(Role::Expression)
}

/// The key of a member, where its name alone tells. A well-known symbol is its own text, which no
/// plain name can be unless it is quoted.
pub(super) fn key_of(name: Node<'_>) -> Option<Cow<'_, str>> {
    if name.kind() != K::ComputedPropertyName {
        return Some(name.cooked_text());
    }
    let key = name.child(Role::Expression)?;
    match key.kind() {
        K::StringLiteral | K::NumericLiteral | K::NoSubstitutionTemplateLiteral => {
            Some(key.cooked_text())
        }
        K::PrefixUnaryExpression => {
            let number = key.child(Role::Operand).filter(|it| it.kind() == K::NumericLiteral)?;
            match key.operator() {
                K::PlusToken => Some(number.cooked_text()),
                K::MinusToken => Some(format!("-{}", number.cooked_text()).into()),
                _ => None,
            }
        }
        K::PropertyAccessExpression if key.child(Role::Expression)?.text() == "Symbol" => {
            Some(name.text().into())
        }
        _ => None,
    }
}

/// The `"use strict"` among the directives of a file or a block.
pub(super) fn use_strict(body: Node<'_>) -> Option<Node<'_>> {
    let directive = |statement: Node<'_>| {
        let literal = (statement.kind() == K::ExpressionStatement)
            .then(|| statement.child(Role::Expression))?
            .filter(|it| it.kind() == K::StringLiteral)?;
        Some(matches!(literal.text(), "'use strict'" | "\"use strict\""))
    };
    let statements = body.children_with(Role::Statement);
    let mut directives = statements.map_while(|it| Some((it, directive(it)?)));
    directives.find(|&(_, is_strict)| is_strict).map(|(statement, _)| statement)
}

/// `node` and its descendants, except for those below a node that `is_opaque`.
pub(super) fn descendants_outside<'t>(
    node: Node<'t>,
    is_opaque: impl Fn(Node<'t>) -> bool,
) -> impl Iterator<Item = Node<'t>> {
    iter::successors(Some(node), move |&it| {
        let next = if is_opaque(it) { it.subtree_end() } else { it.index() + 1 };
        (next < node.subtree_end()).then(|| node.tree().node(next))
    })
}

/// The names that a name or a pattern binds.
pub(super) fn bound_names(name: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_opaque = |it: Node<'_>| !is_binding_pattern(it.kind()) && it.kind() != K::BindingElement;
    descendants_outside(name, is_opaque)
        .filter(|it| it.kind() == K::Name && it.role() == Role::Name)
}
