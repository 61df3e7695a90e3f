//! Walking the flow graph backwards, without recursion.
//!
//! A path that enters a `finally` block through a reduce label may leave it only by that label's
//! antecedents. So a walk's state is a node and the reduce labels that are open on the way to it.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;
use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{FlowId, FlowNode as Inner};

use crate::FlowNode;

/// Each open reduce label can triple the states of a node. Past this many, a walk takes every path
/// into the block, which adds paths and loses none.
const MOST_OPEN: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State<'a> {
    node: FlowNode<'a>,
    /// Innermost first.
    open: [Option<FlowId>; MOST_OPEN],
}

impl<'a> State<'a> {
    fn new(node: FlowNode<'a>) -> State<'a> {
        State { node, open: [None; MOST_OPEN] }
    }

    fn antecedents(self) -> impl DoubleEndedIterator<Item = State<'a>> {
        let State { node, mut open } = self;
        let graph = &node.file.bound.flow;
        let mut ids = graph.antecedents(node.id);
        match (node.data(), open[0].map(|id| &graph.nodes[id])) {
            (_, Some(&Inner::ReduceLabel { target, reduced, .. })) if target == node.id => {
                ids = graph.list(reduced);
                open[0] = None;
                open.rotate_left(1);
            }
            (Inner::ReduceLabel { .. }, _) if open[MOST_OPEN - 1].is_none() => {
                open.rotate_right(1);
                open[0] = Some(node.id);
            }
            (Inner::Start { outer, .. }, _) => ids = outer.as_slice(),
            _ => {}
        }
        ids.iter().map(move |&id| State { node: FlowNode { id, ..node }, open })
    }
}

/// What [`FlowNode::walk_back`] does after a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Walk {
    /// Go on to its antecedents, or from a start to its [outer](FlowNode::outer) flow.
    Continue,
    /// Go no further on this path.
    Stop,
}

impl<'a> FlowNode<'a> {
    /// Visits this node and those that can have come before it, depth first and each once.
    ///
    /// ```
    /// use tsbind::{FlowKind, Walk};
    ///
    /// let text = "let a = 0; while (more()) a = 1; a";
    /// let bound = tsbind::bind("a.ts", text);
    /// let last = bound.file().references().last().unwrap();
    /// let mut assignments = Vec::new();
    /// last.flow().unwrap().walk_back(|node| match node.kind() {
    ///     FlowKind::Assignment => {
    ///         assignments.extend(node.range().map(|range| &text[range]));
    ///         Walk::Stop
    ///     }
    ///     _ => Walk::Continue,
    /// });
    /// assert_eq!(assignments, ["a = 0", "a"]);
    /// ```
    pub fn walk_back(self, mut visit: impl FnMut(FlowNode<'a>) -> Walk) {
        let mut verdicts = FxHashMap::default();
        let mut seen_in_finally = FxHashSet::default();
        let mut pending = vec![State::new(self)];
        while let Some(state) = pending.pop() {
            let (verdict, seen) =
                verdicts.entry(state.node.id).or_insert_with(|| (visit(state.node), false));
            let is_new = match state.open[0] {
                Some(_) => seen_in_finally.insert((state.node.id, state.open)),
                None => !std::mem::replace(seen, true),
            };
            if is_new && *verdict == Walk::Continue {
                pending.extend(state.antecedents().rev());
            }
        }
    }
}

/// How a [`FlowWalk`] derives a fact, such as the type of one variable, from the nodes before a point.
pub trait FlowRules<'a> {
    /// What is known just after a node.
    type Fact: Clone + PartialEq;

    /// The fact after `node` if nothing before it matters, as after an assignment. The walk then
    /// goes no further on that path. It asks about each node once.
    fn decide(&mut self, node: FlowNode<'a>) -> Option<Self::Fact>;

    /// The fact after `node`, given the one before it. In a loop, it is asked until facts settle.
    fn refine(&mut self, node: FlowNode<'a>, before: Self::Fact) -> Self::Fact {
        let _ = node;
        before
    }

    /// The fact where two paths meet. Joining must settle after finitely many steps, as the union
    /// of finite sets does.
    fn join(&mut self, left: Self::Fact, right: Self::Fact) -> Self::Fact;
}

/// A backward walk that caches its fact at each flow node, so that all questions about a function
/// together cost one pass over it. Loops are safe, and no graph overflows the stack.
///
/// ```
/// use tsbind::{FlowKind, FlowNode, FlowRules, FlowWalk};
///
/// /// Whether the function may have been suspended since it started.
/// struct Suspended;
///
/// impl FlowRules<'_> for Suspended {
///     type Fact = bool;
///
///     fn decide(&mut self, node: FlowNode) -> Option<bool> {
///         match node.kind() {
///             FlowKind::AwaitPoint => Some(true),
///             FlowKind::Start => Some(false),
///             _ => None,
///         }
///     }
///
///     fn join(&mut self, left: bool, right: bool) -> bool {
///         left || right
///     }
/// }
///
/// let bound = tsbind::bind("a.ts", "async function f() { first; while (second) await 0; }");
/// let mut walk = FlowWalk::new(Suspended);
/// let facts = bound.file().references().map(|it| walk.fact_at(it.flow().unwrap()));
/// assert_eq!(facts.collect::<Vec<_>>(), [Some(false), Some(true)]);
/// ```
pub struct FlowWalk<'a, R: FlowRules<'a>> {
    rules: R,
    decisions: FxHashMap<FlowNode<'a>, Option<R::Fact>>,
    facts: FxHashMap<State<'a>, Option<R::Fact>>,
}

impl<'a, R: FlowRules<'a>> fmt::Debug for FlowWalk<'a, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FlowWalk").field("visited", &self.decisions.len()).finish_non_exhaustive()
    }
}

impl<'a, R: FlowRules<'a>> FlowWalk<'a, R> {
    /// A walk that knows nothing yet.
    pub fn new(rules: R) -> Self {
        FlowWalk { rules, decisions: FxHashMap::default(), facts: FxHashMap::default() }
    }

    /// The fact just after `node`, or `None` if no path to it has one.
    pub fn fact_at(&mut self, node: FlowNode<'a>) -> Option<R::Fact> {
        let state = State::new(node);
        let undecided = self.discover(state);
        self.settle(&undecided);
        self.facts.get(&state).cloned().flatten()
    }

    /// Decides the new states before `from`, and returns the others, antecedents first.
    fn discover(&mut self, from: State<'a>) -> Vec<State<'a>> {
        enum Step<'a> {
            Enter(State<'a>),
            Leave(State<'a>),
        }
        let mut undecided = Vec::new();
        let mut steps = vec![Step::Enter(from)];
        while let Some(step) = steps.pop() {
            match step {
                Step::Leave(state) => undecided.push(state),
                Step::Enter(state) => {
                    let Entry::Vacant(slot) = self.facts.entry(state) else { continue };
                    let decide = || self.rules.decide(state.node);
                    let decision = self.decisions.entry(state.node).or_insert_with(decide);
                    if slot.insert(decision.clone()).is_none() {
                        steps.push(Step::Leave(state));
                        steps.extend(state.antecedents().rev().map(Step::Enter));
                    }
                }
            }
        }
        undecided
    }

    /// Derives the fact of each state, and again whenever that of an antecedent changes.
    fn settle(&mut self, states: &[State<'a>]) {
        let mut followers: FxHashMap<State<'a>, Vec<usize>> = FxHashMap::default();
        for (index, state) in states.iter().enumerate() {
            for antecedent in state.antecedents() {
                followers.entry(antecedent).or_default().push(index);
            }
        }
        let mut stale: BTreeSet<usize> = (0..states.len()).collect();
        while let Some(index) = stale.pop_first() {
            let state = states[index];
            let before = state.antecedents().filter_map(|it| self.facts.get(&it)?.clone());
            let before = before.reduce(|left, right| self.rules.join(left, right));
            let fact = before.map(|before| self.rules.refine(state.node, before));
            if self.facts.get(&state) != Some(&fact) {
                self.facts.insert(state, fact);
                stale.extend(followers.get(&state).into_iter().flatten());
            }
        }
    }
}
