//! Walking the flow graph backwards, without recursion.
//!
//! A path that enters a `finally` block through a reduce label may leave it only by that label's
//! antecedents. So a walk's state is a node and the reduce labels that are open on the way to it.

use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::flow::{FlowGraph, FlowId, FlowNode};

/// Each open reduce label can triple the states of a node. Past this many, a walk takes every path
/// into the block, which adds paths and loses none.
const MOST_OPEN: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct State {
    pub(crate) node: FlowId,
    /// The open reduce labels, innermost first.
    open: [Option<FlowId>; MOST_OPEN],
}

impl State {
    pub(crate) fn new(node: FlowId) -> State {
        State { node, open: [None; MOST_OPEN] }
    }

    pub(crate) fn antecedents(self, graph: &FlowGraph) -> impl DoubleEndedIterator<Item = State> {
        let State { node, mut open } = self;
        let mut ids = graph.antecedents(node);
        match (&graph.nodes[node], open[0].map(|id| &graph.nodes[id])) {
            (_, Some(&FlowNode::ReduceLabel { target, reduced, .. })) if target == node => {
                ids = graph.list(reduced);
                open[0] = None;
                open.rotate_left(1);
            }
            (FlowNode::ReduceLabel { .. }, _) if open[MOST_OPEN - 1].is_none() => {
                open.rotate_right(1);
                open[0] = Some(node);
            }
            (FlowNode::Start { outer, .. }, _) => ids = outer.as_slice(),
            _ => {}
        }
        ids.iter().map(move |&node| State { node, open })
    }
}

/// Visits `from` and the nodes that can have come before it, depth first and each once. `visit`
/// ends a path by breaking.
pub fn walk_back(
    graph: &FlowGraph,
    from: FlowId,
    mut visit: impl FnMut(FlowId) -> ControlFlow<()>,
) {
    let mut verdicts = FxHashMap::default();
    let mut seen_in_finally = FxHashSet::default();
    let mut pending = vec![State::new(from)];
    while let Some(state) = pending.pop() {
        let (verdict, seen) =
            verdicts.entry(state.node).or_insert_with(|| (visit(state.node), false));
        let is_new = match state.open[0] {
            Some(_) => seen_in_finally.insert(state),
            None => !std::mem::replace(seen, true),
        };
        if is_new && verdict.is_continue() {
            pending.extend(state.antecedents(graph).rev());
        }
    }
}
