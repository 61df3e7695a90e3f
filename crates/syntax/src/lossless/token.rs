//! A token of the lossless tree.

use std::fmt;
use std::hash::{Hash, Hasher};

use text_size::TextRange;

use super::{SyntaxNode, SyntaxTree, TypeScript};
use crate::SyntaxKind;

type Raw = rowan::SyntaxToken<TypeScript>;

/// A token of a [`SyntaxTree`]. Whitespace and comments are tokens too.
#[derive(Clone)]
pub struct SyntaxToken {
    // Declared first, so that it is dropped before the tree that it points into.
    raw: Raw,
    tree: SyntaxTree,
}

impl SyntaxToken {
    pub(super) fn new(raw: Raw, tree: SyntaxTree) -> SyntaxToken {
        SyntaxToken { raw, tree }
    }

    /// What this token is. A keyword that is used as a name is an `Identifier`.
    pub fn kind(&self) -> SyntaxKind {
        self.raw.kind().kind()
    }

    /// Where this token is.
    pub fn range(&self) -> TextRange {
        self.raw.text_range()
    }

    /// The text as it is written.
    pub fn text(&self) -> &str {
        self.raw.text()
    }

    /// The tree that holds it.
    pub fn tree(&self) -> &SyntaxTree {
        &self.tree
    }

    /// The node that holds this token.
    pub fn parent(&self) -> SyntaxNode {
        self.raw.parent().map_or_else(|| self.tree.root(), |raw| SyntaxNode::new(raw, &self.tree))
    }
}

impl PartialEq for SyntaxToken {
    fn eq(&self, other: &Self) -> bool {
        self.raw == other.raw
    }
}

impl Eq for SyntaxToken {}

impl Hash for SyntaxToken {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.raw.hash(state);
    }
}

impl fmt::Debug for SyntaxToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?} {:?}", self.kind(), self.range(), self.text())
    }
}
