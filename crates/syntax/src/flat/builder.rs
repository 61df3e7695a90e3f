//! The flat tree under construction.
//!
//! Nodes are pushed in postorder, so a parent that turns up after its first child (`a` in `a + b`)
//! costs no more than any other, and rewinding is truncating. One pass at the end gives preorder.

use std::cell::Cell;
use std::mem;

use super::{Nodes, RawNode};
use crate::kind::Tag;

/// Larger buffers are not kept for the next file.
const MAX_SPARE_NODES: usize = 1 << 17;

thread_local! {
    static SPARE: Cell<Vec<RawNode>> = const { Cell::new(Vec::new()) };
}

pub(crate) struct Builder {
    nodes: Vec<RawNode>,
}

impl Builder {
    pub(crate) fn with_capacity(capacity: usize) -> Builder {
        let mut nodes = SPARE.try_with(Cell::take).unwrap_or_default();
        nodes.reserve(capacity);
        Builder { nodes }
    }

    #[inline]
    pub(crate) fn len(&self) -> u32 {
        self.nodes.len() as u32
    }

    #[inline]
    pub(crate) fn truncate(&mut self, length: u32) {
        self.nodes.truncate(length as usize);
    }

    /// Adds a node whose descendants are all the nodes from `first` on.
    #[inline]
    pub(crate) fn push(&mut self, first: u32, tag: Tag, payload: u16, start: u32, end: u32) {
        let size = self.len() - first + 1;
        self.nodes.push(RawNode { tag, payload, start, end, size });
    }

    /// The nodes from `first` on. The last of them is the one most recently finished.
    #[inline]
    pub(crate) fn since(&mut self, first: u32) -> &mut [RawNode] {
        self.nodes.get_mut(first as usize..).unwrap_or_default()
    }

    /// The nodes in preorder, or the offset of a node that lies too deep.
    pub(crate) fn finish(self) -> Result<Nodes, u32> {
        Nodes::from_postorder(&self.nodes)
    }
}

impl Drop for Builder {
    fn drop(&mut self) {
        if self.nodes.capacity() <= MAX_SPARE_NODES {
            self.nodes.clear();
            _ = SPARE.try_with(|spare| spare.set(mem::take(&mut self.nodes)));
        }
    }
}
