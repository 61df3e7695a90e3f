//! Moving through the nodes of a tree without tests of bounds. Walks do little else. With those
//! tests, and a table to read each node's kind, binding takes 3% to 7% longer.
//!
//! It rests on one rule, which [`Nodes`] keeps: a subtree has a node, and ends within the vector.

#![expect(unsafe_code, reason = "see the header")]

use std::iter;
use std::marker::PhantomData;
use std::ptr::NonNull;
use std::sync::Arc;

use super::RawNode;
use crate::MAX_DEPTH;

/// The nodes of a tree in preorder.
#[derive(Clone)]
pub(crate) struct Nodes(Arc<[RawNode]>);

impl Nodes {
    /// A tree of one node.
    pub(crate) fn leaf(node: RawNode) -> Nodes {
        Nodes(Arc::new([RawNode { size: 1, ..node }]))
    }

    /// Reorders a tree, or gives the offset of a node that lies too deep.
    pub(super) fn from_postorder(postorder: &[RawNode]) -> Result<Nodes, u32> {
        let mut nodes: Arc<[_]> = iter::repeat_n(RawNode::BLANK, postorder.len()).collect();
        let preorder = Arc::make_mut(&mut nodes);
        // For each index, how many of the subtrees seen so far start there.
        let mut starts = vec![0u32; postorder.len()];
        let mut depth = 0;
        for index in (0..postorder.len()).rev() {
            let node = &postorder[index];
            // In preorder, a subtree has moved right by one place for each of its ancestors.
            let (first, last) =
                (index.wrapping_sub(node.size.wrapping_sub(1) as usize), index + depth as usize);
            if depth > MAX_DEPTH || first > index || last >= postorder.len() {
                return Err(node.start);
            }
            preorder[first + depth as usize] = *node;
            depth = depth + u32::from(first < index) - starts[index];
            starts[first] += 1;
        }
        Ok(Nodes(nodes))
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(super) fn slot(&self, index: u32) -> Slot<'_> {
        assert!((index as usize) < self.len(), "no node has the index {index}");
        // SAFETY: the index is within the vector.
        Slot(unsafe { NonNull::from(&self.0[..]).cast().add(index as usize) }, PhantomData)
    }

    #[inline]
    pub(super) fn index_of(&self, slot: Slot<'_>) -> u32 {
        ((slot.0.addr().get() - self.0.as_ptr().addr()) / size_of::<RawNode>()) as u32
    }
}

/// One of the [`Nodes`]. Unlike a reference to it, this may read the others too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot<'t>(NonNull<RawNode>, PhantomData<&'t Nodes>);

// SAFETY: a slot only reads, as the `&Nodes` that it stands for would.
unsafe impl Send for Slot<'_> {}
// SAFETY: as above.
unsafe impl Sync for Slot<'_> {}

impl<'t> Slot<'t> {
    #[inline]
    pub(super) fn raw(self) -> &'t RawNode {
        // SAFETY: a slot points at a node of a vector that is borrowed for `'t`.
        unsafe { self.0.as_ref() }
    }

    /// This node and those below it, up to `limit` in all.
    #[inline]
    pub(super) fn subtree(
        self,
        limit: u32,
    ) -> impl DoubleEndedIterator<Item = Slot<'t>> + ExactSizeIterator + Clone {
        // SAFETY: the subtree ends within the vector.
        (0..self.raw().size.min(limit) as usize)
            .map(move |it| Slot(unsafe { self.0.add(it) }, PhantomData))
    }

    #[inline]
    pub(super) fn first_child(self) -> Option<Slot<'t>> {
        // SAFETY: the subtree, which ends within the vector, has a second node.
        (self.raw().size > 1).then(|| Slot(unsafe { self.0.add(1) }, PhantomData))
    }

    #[inline]
    pub(super) fn children(self) -> Siblings<'t> {
        // SAFETY: a subtree has a node and ends within the vector, so neither is past the end.
        let (next, end) = unsafe { (self.0.add(1), self.0.add(self.raw().size as usize)) };
        Siblings { next: Slot(next, PhantomData), end: end.addr().get() }
    }
}

/// The children of a node that are yet to come.
#[derive(Clone)]
pub(super) struct Siblings<'t> {
    /// It is no node, and is never read, once it has reached `end`.
    next: Slot<'t>,
    /// The address after the parent's subtree.
    end: usize,
}

impl<'t> Iterator for Siblings<'t> {
    type Item = Slot<'t>;

    #[inline]
    fn next(&mut self) -> Option<Slot<'t>> {
        let slot = Some(self.next).filter(|it| it.0.addr().get() < self.end)?;
        // SAFETY: the slot is in the parent's subtree, and its own ends within the vector.
        self.next.0 = unsafe { slot.0.add(slot.raw().size as usize) };
        Some(slot)
    }
}

#[test]
fn no_sizes_give_a_subtree_that_leaves_the_vector() {
    let reordered = |sizes: [u32; 4]| {
        let nodes = Nodes::from_postorder(&sizes.map(|size| RawNode { size, ..RawNode::BLANK }));
        nodes.ok().map(|nodes| Vec::from_iter(nodes.0.iter().map(|node| node.size as usize)))
    };
    assert_eq!(reordered([1, 2, 1, 4]), Some(vec![4, 2, 1, 1]));
    for digits in 0..6u32.pow(4) {
        let sizes = [1, 6, 36, 216].map(|place| digits / place % 6);
        for (index, size) in reordered(sizes).into_iter().flatten().enumerate() {
            assert!((1..=4 - index).contains(&size), "{sizes:?}");
        }
    }
}
