//! The shapes of a component's markup.

use super::Node;
use super::view::{MarkupAttribute, MarkupTag};
use crate::SyntaxKind as K;

impl<'t> MarkupAttribute<'t> {
    /// The tag that it stands in.
    pub fn tag(self) -> Option<MarkupTag<'t>> {
        let mut before = std::iter::successors(self.previous_sibling(), |it| it.previous_sibling());
        before.find_map(Node::as_markup_tag)
    }

    /// The word that names the prop, as it is written: Vue takes `max-size` for `maxSize`. In a
    /// shorthand it is a use of a variable too. A spread has none.
    pub fn key(self) -> Option<Node<'t>> {
        self.name().or_else(|| self.value()?.as_markup_name()?.name())
    }

    /// Its code, if that is one expression or a shorthand. Svelte may have text around it.
    pub fn value(self) -> Option<Node<'t>> {
        let mut children = self.children();
        let only = children.next().filter(|_| children.next().is_none())?;
        match only.kind() {
            K::MarkupBinding => only.as_markup_binding()?.children().next(),
            _ => Some(only),
        }
    }
}
