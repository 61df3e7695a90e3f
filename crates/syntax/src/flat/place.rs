//! Where a node is: what is around it, and which node is at a range.

use std::iter;

use text_size::TextRange;

use super::{Node, Tree};
use crate::NodePointer;

impl Tree<'_> {
    /// The innermost node whose range holds all of `range`, which may be one in a JSDoc comment. An
    /// empty range between two nodes belongs to the first.
    pub fn covering(&self, range: TextRange) -> Node<'_> {
        // A comment lies before the node that it is a child of, so only ends are sure to nest.
        let way = iter::successors(Some(self.root()), |node| {
            node.children().find(|child| child.end() >= range.end())
        });
        way.filter(|it| it.start() <= range.start()).last().unwrap_or(self.root())
    }

    /// The node that `pointer` names, if it is of this tree.
    pub fn find(&self, pointer: NodePointer) -> Option<Node<'_>> {
        let innermost = self.covering(pointer.range());
        let around = iter::once(innermost).chain(innermost.ancestors());
        around.take_while(|it| it.range() == pointer.range()).find(|it| it.kind() == pointer.kind())
    }

    /// The index of each node's parent. The root is its own.
    #[inline]
    pub(crate) fn parents(&self) -> &[u32] {
        self.parents.get_or_init(|| {
            // A first child follows its parent. Any other node follows the subtree of a sibling,
            // which is the outermost of those that end there. So this takes no branch on a node.
            let count = self.root().size();
            let mut parents: Vec<_> = (0..=count).map(|index| index.saturating_sub(1)).collect();
            for (index, node) in self.root().descendants().enumerate() {
                let after = index + node.size() as usize;
                parents[after] = parents[after].min(parents[index]);
            }
            parents
        })
    }
}

impl<'t> Node<'t> {
    /// The first call on a tree reads all of it, and later ones take constant time.
    #[inline]
    pub fn parent(self) -> Option<Node<'t>> {
        let index = self.index() as usize;
        (index > 0).then(|| self.tree().node(self.tree().parents()[index]))
    }

    /// From the parent out to the root.
    #[inline]
    pub fn ancestors(self) -> impl Iterator<Item = Node<'t>> + Clone {
        iter::successors(self.parent(), |it| it.parent())
    }

    /// The outermost of the [wrappers](Self::is_wrapper) around this expression, or else itself.
    pub fn with_wrappers(mut self) -> Node<'t> {
        while let Some(parent) = self.parent()
            && parent.is_wrapper()
            && parent.expression() == Some(self)
        {
            self = parent;
        }
        self
    }

    /// The child of the same parent that comes just before this one.
    pub fn previous_sibling(self) -> Option<Node<'t>> {
        let parent = self.parent()?;
        let before = self.tree().node(self.index() - 1);
        iter::once(before).chain(before.ancestors()).take_while(|&it| it != parent).last()
    }
}
