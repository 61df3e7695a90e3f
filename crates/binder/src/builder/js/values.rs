//! The expressions that declarations were given, where those may make them owners of properties.

use tsbind_syntax::flat::Node;

use crate::DeclarationId;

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
