//! The greens that have no parent yet.

use std::ptr::NonNull;

use rowan::{GreenNode, GreenNodeData, GreenToken, NodeOrToken, SyntaxKind};

/// A stack from which nothing can be taken, so all that is added lives as long as it does.
#[derive(Default)]
pub(super) struct Roots(Vec<NodeOrToken<GreenNode, GreenToken>>);

impl Roots {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(super) fn push(&mut self, green: NodeOrToken<GreenNode, GreenToken>) {
        self.0.push(green);
    }

    /// Puts the roots from `first` on under a new one, and gives its address.
    #[inline]
    pub(super) fn join(&mut self, kind: SyntaxKind, first: usize) -> NonNull<GreenNodeData> {
        let parent = GreenNode::new(kind, self.0.drain(first..));
        let address = NonNull::from(&*parent);
        self.0.push(parent.into());
        address
    }

    pub(super) fn last_node(&self) -> Option<GreenNode> {
        self.0.last()?.as_node().cloned()
    }

    pub(super) fn finish(self, kind: SyntaxKind) -> GreenNode {
        GreenNode::new(kind, self.0)
    }
}
