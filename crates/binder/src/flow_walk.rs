//! Walking the flow graph backwards, without recursion.
//!
//! A path that enters a `finally` block through a reduce label may leave it only by that label's
//! antecedents. So a walk's state is a node and the reduce labels that are open on the way to it.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;
use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::flow::{FlowGraph, FlowId, FlowNode};

/// Each open reduce label can triple the states of a node. Past this many, a walk takes every path
/// into the block, which adds paths and loses none.
const MOST_OPEN: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    node: FlowId,
    /// The open reduce labels, innermost first.
    open: [Option<FlowId>; MOST_OPEN],
}

impl State {
    fn new(node: FlowId) -> State {
        State { node, open: [None; MOST_OPEN] }
    }

    fn antecedents(self, graph: &FlowGraph) -> impl DoubleEndedIterator<Item = State> {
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

/// How [`Facts`] derives what is known just after a node.
pub trait Rules {
    type Fact: Clone + PartialEq;

    /// The fact after `node` if nothing before it matters. This is asked once for each node.
    fn decide(&mut self, node: FlowId) -> Option<Self::Fact>;

    /// The fact after `node`, given the one before it.
    fn refine(&mut self, node: FlowId, before: Self::Fact) -> Self::Fact;

    /// The fact where two paths meet.
    fn join(&mut self, left: Self::Fact, right: Self::Fact) -> Self::Fact;
}

/// The facts that one set of [`Rules`] has given so far in one graph.
pub struct Facts<F> {
    decisions: FxHashMap<FlowId, Option<F>>,
    facts: FxHashMap<State, Option<F>>,
}

impl<F> Default for Facts<F> {
    fn default() -> Self {
        Facts { decisions: FxHashMap::default(), facts: FxHashMap::default() }
    }
}

impl<F: Clone + PartialEq> Facts<F> {
    /// How many nodes the rules have been asked about.
    pub fn visited(&self) -> usize {
        self.decisions.len()
    }

    /// The fact just after `node`, or `None` if no path to it has one.
    pub fn at(
        &mut self,
        graph: &FlowGraph,
        node: FlowId,
        rules: &mut impl Rules<Fact = F>,
    ) -> Option<F> {
        let state = State::new(node);
        let undecided = self.discover(graph, state, rules);
        self.settle(graph, &undecided, rules);
        self.facts.get(&state).cloned().flatten()
    }

    /// Decides the new states before `from`, and returns the others, antecedents first.
    fn discover(
        &mut self,
        graph: &FlowGraph,
        from: State,
        rules: &mut impl Rules<Fact = F>,
    ) -> Vec<State> {
        enum Visit {
            Enter(State),
            Leave(State),
        }
        let mut undecided = Vec::new();
        let mut steps = vec![Visit::Enter(from)];
        while let Some(step) = steps.pop() {
            match step {
                Visit::Leave(state) => undecided.push(state),
                Visit::Enter(state) => {
                    let Entry::Vacant(slot) = self.facts.entry(state) else { continue };
                    let decide = || rules.decide(state.node);
                    let decision = self.decisions.entry(state.node).or_insert_with(decide);
                    if slot.insert(decision.clone()).is_none() {
                        steps.push(Visit::Leave(state));
                        steps.extend(state.antecedents(graph).rev().map(Visit::Enter));
                    }
                }
            }
        }
        undecided
    }

    /// Derives the fact of each state, and again whenever that of an antecedent changes.
    fn settle(&mut self, graph: &FlowGraph, states: &[State], rules: &mut impl Rules<Fact = F>) {
        let mut followers: FxHashMap<State, Vec<usize>> = FxHashMap::default();
        for (index, state) in states.iter().enumerate() {
            for antecedent in state.antecedents(graph) {
                followers.entry(antecedent).or_default().push(index);
            }
        }
        let mut stale: BTreeSet<usize> = (0..states.len()).collect();
        while let Some(index) = stale.pop_first() {
            let state = states[index];
            let before = state.antecedents(graph).filter_map(|it| self.facts.get(&it)?.clone());
            let before = before.reduce(|left, right| rules.join(left, right));
            let fact = before.map(|before| rules.refine(state.node, before));
            if self.facts.get(&state) != Some(&fact) {
                self.facts.insert(state, fact);
                stale.extend(followers.get(&state).into_iter().flatten());
            }
        }
    }
}
