//! The shapes of code that decide whether an assignment declares, each found in linear time.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::DeclarationId;
use crate::builder::syntax::{is_function, unparenthesized};

/// The expressions that declarations were given, where those may make them owners of properties.
#[derive(Default)]
pub(super) struct Values<'t>(Vec<(DeclarationId, Node<'t>)>);

impl<'t> Values<'t> {
    /// `declaration` must be the latest so far.
    #[inline]
    pub(super) fn note(&mut self, declaration: DeclarationId, value: Node<'t>) {
        self.0.push((declaration, value));
    }

    pub(super) fn of(&self, declaration: DeclarationId) -> Option<Node<'t>> {
        let index = self.0.binary_search_by_key(&declaration, |&(id, _)| id).ok()?;
        Some(self.0[index].1)
    }
}

/// The latest chain `a = b = value`: the link that the walk reaches next, and the value.
#[derive(Default)]
pub(super) struct Chains<'t>(Option<(Node<'t>, Node<'t>)>);

impl<'t> Chains<'t> {
    /// The [`final_value`] of `assignment`, whose right side is `right`.
    pub(super) fn final_value(&mut self, assignment: Node<'t>, right: Node<'t>) -> Node<'t> {
        let known = self.0.filter(|&(link, _)| link == assignment);
        let value = known.map_or_else(|| final_value(right), |(_, value)| value);
        self.0 = Some((right, value));
        value
    }
}

/// The indices of the expressions that stand in a statement of the file, under nothing but
/// binary operators. Found when first asked for.
#[derive(Default)]
pub(super) struct TopLevel(Option<Vec<u32>>);

impl TopLevel {
    pub(super) fn contains(&mut self, expression: Node<'_>) -> bool {
        let tree = expression.tree();
        let indices = self.0.get_or_insert_with(|| {
            let mut indices = Vec::new();
            for statement in tree.root().children() {
                let mut index = statement.index() + 1;
                while index < statement.subtree_end() {
                    indices.push(index);
                    let node = tree.node(index);
                    let is_binary = node.kind() == K::BinaryExpression;
                    index = if is_binary { index + 1 } else { node.subtree_end() };
                }
            }
            indices
        });
        indices.binary_search(&expression.index()).is_ok()
    }
}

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
