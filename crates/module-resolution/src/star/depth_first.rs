//! Depth-first search without recursion, over vertices that are numbers and lists of their edges.

use std::ops::Range;

pub(super) struct Finished {
    pub(super) vertex: usize,
    pub(super) root: usize,
    /// The postorder numbers of its subtree. Its own is the last.
    pub(super) subtree: Range<usize>,
}

/// Every vertex that the roots reach, in postorder.
pub(super) fn depth_first(
    edges: &[Vec<usize>],
    roots: impl Iterator<Item = usize>,
) -> Vec<Finished> {
    let mut finished = Vec::with_capacity(edges.len());
    let mut seen = vec![false; edges.len()];
    for root in roots {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut stack = vec![(root, finished.len(), edges[root].iter())];
        while let Some((vertex, first, rest)) = stack.last_mut() {
            if let Some(&next) = rest.find(|&&next| !seen[next]) {
                seen[next] = true;
                stack.push((next, finished.len(), edges[next].iter()));
            } else {
                finished.push(Finished {
                    vertex: *vertex,
                    root,
                    subtree: *first..finished.len() + 1,
                });
                stack.pop();
            }
        }
    }
    finished
}

pub(super) fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    reversed
}
