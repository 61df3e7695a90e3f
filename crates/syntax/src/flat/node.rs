//! A cursor into the flat tree. Its children are read through the [views](super::view).

use std::borrow::Cow;
use std::fmt;

use text_size::{TextRange, TextSize};

use super::slot::{Siblings, Slot};
use super::{RawNode, Tree};
use crate::{NodePointer, Role, SyntaxKind, literal};

/// A node of the flat tree.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    slot: Slot<'t>,
}

impl<'t> Node<'t> {
    #[inline]
    pub(super) fn new(tree: &'t Tree<'t>, index: u32) -> Node<'t> {
        Node { tree, slot: tree.nodes.slot(index) }
    }

    #[inline]
    pub(crate) fn raw(self) -> &'t RawNode {
        self.slot.raw()
    }

    /// The tree that holds this node.
    #[inline]
    pub fn tree(self) -> &'t Tree<'t> {
        self.tree
    }

    #[inline]
    pub fn kind(self) -> SyntaxKind {
        self.raw().tag.kind()
    }

    /// What this node is to its parent.
    #[inline]
    pub fn role(self) -> Role {
        self.raw().tag.role()
    }

    /// The position in preorder.
    #[inline]
    pub fn index(self) -> u32 {
        self.tree.nodes.index_of(self.slot)
    }

    /// The index after that of the last descendant.
    #[inline]
    pub fn subtree_end(self) -> u32 {
        self.index() + self.raw().size
    }

    /// Whether `other` is this node or one of its descendants.
    #[inline]
    pub fn contains(self, other: Node<'_>) -> bool {
        (self.index()..self.subtree_end()).contains(&other.index())
    }

    #[inline]
    pub fn start(self) -> TextSize {
        self.raw().start.into()
    }

    #[inline]
    pub fn end(self) -> TextSize {
        self.raw().end.into()
    }

    /// From the first token, modifiers and decorators included, to the last.
    #[inline]
    pub fn range(self) -> TextRange {
        TextRange::new(self.start(), self.end())
    }

    #[inline]
    pub fn pointer(self) -> NodePointer {
        NodePointer::new(self.kind(), self.range())
    }

    /// The text as it is written.
    #[inline]
    pub fn text(self) -> &'t str {
        &self.tree.text[self.raw().start as usize..self.raw().end as usize]
    }

    /// The value of a name, string or template without its quotes and escapes, or a number as
    /// JavaScript prints it. For any other node, its text.
    #[inline]
    pub fn cooked_text(self) -> Cow<'t, str> {
        match self.kind() {
            SyntaxKind::StringLiteral if self.is_attribute_string() => {
                Cow::Borrowed(literal::unquote(self.text()))
            }
            SyntaxKind::StringLiteral | SyntaxKind::NoSubstitutionTemplateLiteral => {
                literal::unescape(literal::unquote(self.text()))
            }
            SyntaxKind::NumericLiteral => literal::cook_number(self.text()),
            _ if self.has_escape() => literal::unescape(self.text()),
            _ => Cow::Borrowed(self.text()),
        }
    }

    /// The children in source order.
    #[inline]
    pub fn children(self) -> Children<'t> {
        Children { tree: self.tree, rest: self.slot.children() }
    }

    /// The number of nodes in the subtree, this one included.
    #[inline]
    pub fn size(self) -> u32 {
        self.raw().size
    }

    #[inline]
    pub(crate) fn is_leaf(self) -> bool {
        self.raw().size == 1
    }

    #[inline]
    pub fn first_child(self) -> Option<Node<'t>> {
        Some(Node { slot: self.slot.first_child()?, ..self })
    }

    /// The first child that has `role`.
    #[inline]
    pub(crate) fn child(self, role: Role) -> Option<Node<'t>> {
        self.children_with(role).next()
    }

    /// The children that have `role`.
    #[inline]
    pub(crate) fn children_with(self, role: Role) -> impl Iterator<Item = Node<'t>> + Clone {
        self.children().filter(move |child| child.raw().tag.has_role(role))
    }

    /// The `JSDoc` comments that document this node.
    #[inline]
    pub fn js_docs(self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.children().take_while(|child| child.raw().tag.has_role(Role::JsDoc))
    }

    /// This node and all below it, in preorder.
    #[inline]
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Node<'t>> + Clone {
        self.slot.subtree(u32::MAX).map(move |slot| Node { slot, ..self })
    }

    /// This node, its first child, and so on while `continues` holds, from the outside in.
    ///
    /// Generated code has chains such as `a + b + …` of any length. These nodes lie side by side, so a
    /// loop can go over them in either direction, and needs no stack.
    #[inline]
    pub fn left_spine(
        self,
        continues: impl Fn(Node<'t>) -> bool,
    ) -> impl DoubleEndedIterator<Item = Node<'t>> + Clone {
        let (mut innermost, mut length) = (self, 1);
        while let Some(next) = innermost.first_child().filter(|&it| continues(it)) {
            (innermost, length) = (next, length + 1);
        }
        self.slot.subtree(length).map(move |slot| Node { slot, ..self })
    }

    /// Whether `other` comes after this node and all below it.
    #[inline]
    pub(crate) fn ends_before(self, other: Node<'_>) -> bool {
        self.subtree_end() <= other.index()
    }
}

impl PartialEq for Node<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.slot == other.slot
    }
}

impl Eq for Node<'_> {}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind(), self.range())
    }
}

/// The children of a [`Node`].
#[derive(Clone)]
pub struct Children<'t> {
    tree: &'t Tree<'t>,
    rest: Siblings<'t>,
}

impl<'t> Iterator for Children<'t> {
    type Item = Node<'t>;

    #[inline]
    fn next(&mut self) -> Option<Node<'t>> {
        Some(Node { tree: self.tree, slot: self.rest.next()? })
    }
}
