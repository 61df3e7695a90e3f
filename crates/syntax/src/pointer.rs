//! A name for a node that outlives its tree.

use text_size::TextRange;

use crate::SyntaxKind;

/// The kind and range of a node, which identify it in both forms of the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodePointer {
    kind: SyntaxKind,
    range: TextRange,
}

impl NodePointer {
    /// Points at the node of this kind and range.
    #[inline]
    pub fn new(kind: SyntaxKind, range: TextRange) -> NodePointer {
        NodePointer { kind, range }
    }

    /// The node's kind.
    #[inline]
    pub fn kind(self) -> SyntaxKind {
        self.kind
    }

    /// The node's range.
    #[inline]
    pub fn range(self) -> TextRange {
        self.range
    }
}
