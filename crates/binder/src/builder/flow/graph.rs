//! The graph under construction, and the place in it where the walk stands.

use la_arena::Arena;
use rustc_hash::FxHashSet;
use text_size::TextRange;

use crate::arena::{Id, define_id};
use crate::{
    ExitKind, FlowExit, FlowGraph, FlowId, FlowList, FlowNode, FlowUse, IdVec, StepKind,
    UNREACHABLE_FLOW,
};

define_id! {
    /// A place where flows meet. It becomes a node only if several do.
    pub(crate) Label
}
define_id!(LinkId);

/// The flows that lead to a label. Most labels get one, which needs no link.
#[derive(Default)]
struct Incoming {
    first: Option<FlowId>,
    /// The others, latest first.
    rest: Option<LinkId>,
}

struct Link {
    flow: FlowId,
    earlier: Option<LinkId>,
}

/// Where the two outcomes of a condition go.
#[derive(Clone, Copy)]
pub(super) struct Branches {
    pub(super) on_true: Label,
    pub(super) on_false: Label,
}

/// What a branching value has to know when its flows meet again.
pub(super) struct Fork {
    before: FlowId,
    suspension: Option<FlowId>,
    had_effects: bool,
    pub(super) after: Label,
}

/// A loop's label is a node from the start, and learns its back edges later.
#[derive(Clone, Copy)]
pub(super) struct LoopStart {
    pub(super) label: Label,
    node: FlowId,
}

pub(crate) struct FlowBuilder {
    graph: FlowGraph,
    labels: IdVec<Label, Incoming>,
    links: IdVec<LinkId, Link>,
    pub(crate) current: FlowId,
    /// The flow before each statement so far, if that is wanted.
    pub(crate) statements: Option<Vec<FlowUse>>,
    /// Whether something has happened that keeps an expression's branches in the graph.
    pub(super) has_effects: bool,
    /// The latest await or yield point of the current function.
    pub(super) last_suspension: Option<FlowId>,
}

impl FlowBuilder {
    pub(crate) fn with_capacity(nodes: usize) -> FlowBuilder {
        let mut graph = FlowGraph {
            nodes: Arena::with_capacity(nodes + 2),
            uses: Vec::with_capacity(nodes),
            ..FlowGraph::default()
        };
        graph.nodes.alloc(FlowNode::Unreachable);
        FlowBuilder {
            current: graph.nodes.alloc(FlowNode::Start { function: None, outer: None }),
            graph,
            labels: IdVec::with_capacity(nodes.min(64)),
            links: IdVec::with_capacity(nodes.min(64)),
            has_effects: false,
            statements: None,
            last_suspension: None,
        }
    }

    pub(crate) fn finish(self) -> FlowGraph {
        FlowGraph { end: self.current, ..self.graph }
    }

    #[inline]
    pub(crate) fn is_reachable(&self) -> bool {
        self.current != UNREACHABLE_FLOW
    }

    #[inline]
    pub(crate) fn record_use(&mut self, range: TextRange) {
        self.record_use_at(range, self.current);
    }

    #[inline]
    pub(crate) fn record_use_at(&mut self, range: TextRange, flow: FlowId) {
        self.graph.uses.push(FlowUse { range, flow });
    }

    #[inline]
    pub(crate) fn record_statement(&mut self, range: TextRange) {
        if let Some(statements) = &mut self.statements {
            statements.push(FlowUse { range, flow: self.current });
        }
    }

    pub(super) fn record_exit(&mut self, kind: ExitKind, range: TextRange) {
        self.graph.exits.push(FlowExit { kind, range, flow: self.current });
    }

    #[inline]
    pub(super) fn add(&mut self, node: FlowNode) -> FlowId {
        self.graph.nodes.alloc(node)
    }

    /// A node that follows the current one. The walk stays where it is.
    #[inline]
    pub(super) fn step(&mut self, kind: StepKind, range: TextRange) -> FlowId {
        self.add(FlowNode::Step { kind, range, antecedent: self.current })
    }

    #[inline]
    pub(crate) fn effect(&mut self, kind: StepKind, range: TextRange) {
        self.has_effects = true;
        self.current = self.step(kind, range);
    }

    pub(crate) fn suspend(&mut self, kind: StepKind, range: TextRange) {
        if self.is_reachable() {
            self.current = self.step(kind, range);
            self.last_suspension = Some(self.current);
        }
    }

    /// Goes back to `flow`, as if an expression without effects had not branched. If it could
    /// suspend the function, one point for that remains.
    fn rewind(&mut self, flow: FlowId, suspension_before: Option<FlowId>) {
        self.current = flow;
        let suspension = self.last_suspension.filter(|&it| Some(it) != suspension_before);
        if let Some(&FlowNode::Step { kind, range, .. }) =
            suspension.map(|it| &self.graph.nodes[it])
        {
            self.suspend(kind, range);
        }
    }

    #[inline]
    pub(crate) fn label(&mut self) -> Label {
        self.labels.push(Incoming::default())
    }

    #[inline]
    pub(crate) fn link(&mut self, label: Label, flow: FlowId) {
        if flow == UNREACHABLE_FLOW {
            return;
        }
        let incoming = &mut self.labels[label];
        if *incoming.first.get_or_insert(flow) != flow {
            incoming.rest = Some(self.links.push(Link { flow, earlier: incoming.rest }));
        }
    }

    /// Lets the current flow reach `label`.
    #[inline]
    pub(super) fn reach(&mut self, label: Label) {
        self.link(label, self.current);
    }

    /// Leaves for `label`, if there is one. What follows cannot run.
    pub(super) fn jump(&mut self, label: Option<Label>) {
        if let Some(label) = label {
            self.reach(label);
        }
        self.current = UNREACHABLE_FLOW;
        self.has_effects = true;
    }

    /// Moves the walk to a label that gets no more flows.
    #[inline]
    pub(super) fn resume_at(&mut self, label: Label) {
        let incoming = &self.labels[label];
        self.current = match incoming.rest {
            None => incoming.first.unwrap_or(UNREACHABLE_FLOW),
            Some(_) => {
                let list = self.list_of(&[label]);
                self.add(FlowNode::BranchLabel(list))
            }
        };
    }

    /// Falls through to `label`, where the other flows join.
    #[inline]
    pub(crate) fn continue_at(&mut self, label: Label) {
        self.reach(label);
        self.resume_at(label);
    }

    pub(super) fn branches(&mut self) -> Branches {
        Branches { on_true: self.label(), on_false: self.label() }
    }

    /// Starts an expression that branches, and whose flows meet again at its end.
    pub(super) fn fork(&mut self) -> Fork {
        Fork {
            before: self.current,
            suspension: self.last_suspension,
            had_effects: self.has_effects,
            after: self.label(),
        }
    }

    /// Ends such an expression. Its branches stay in the graph only if something happened on them.
    pub(super) fn join(&mut self, fork: Fork) {
        if self.has_effects {
            self.resume_at(fork.after);
        } else {
            self.rewind(fork.before, fork.suspension);
        }
        self.has_effects |= fork.had_effects;
    }

    pub(super) fn is_reached(&self, label: Label) -> bool {
        self.labels[label].first.is_some()
    }

    pub(super) fn open_loop(&mut self) -> LoopStart {
        let label = self.label();
        if self.is_reachable() {
            self.reach(label);
            self.current = self.add(FlowNode::LoopLabel(FlowList::default()));
        }
        LoopStart { label, node: self.current }
    }

    /// Adds the back edge from the current flow, which is the loop's last.
    pub(super) fn close_loop(&mut self, start: LoopStart) {
        if start.node != UNREACHABLE_FLOW {
            self.reach(start.label);
            self.graph.nodes[start.node] = FlowNode::LoopLabel(self.list_of(&[start.label]));
        }
    }

    /// The flows that reach any of the labels, each once, in the order of their arrival.
    pub(super) fn list_of(&mut self, labels: &[Label]) -> FlowList {
        let lists = &mut self.graph.lists;
        let start = lists.len();
        for &label in labels {
            let incoming = &self.labels[label];
            lists.extend(incoming.first);
            let rest = lists.len();
            let links = std::iter::successors(incoming.rest, |&link| self.links[link].earlier);
            lists.extend(links.map(|link| self.links[link].flow));
            lists[rest..].reverse();
        }
        dedup_from(lists, start);
        FlowList { start: start as u32, end: lists.len() as u32 }
    }

    /// Marks the start of a function. No flow outside it reaches its labels, so its end frees them.
    #[inline]
    pub(super) fn label_mark(&self) -> (usize, usize) {
        (self.labels.next_id().index(), self.links.next_id().index())
    }

    #[inline]
    pub(super) fn free_labels(&mut self, (labels, links): (usize, usize)) {
        self.labels.truncate(labels);
        self.links.truncate(links);
    }
}

/// Keeps the first of each flow in `flows[start..]`.
fn dedup_from(flows: &mut Vec<FlowId>, start: usize) {
    const LONGEST_SCAN: usize = 16;
    let mut seen = (flows.len() - start > LONGEST_SCAN).then(FxHashSet::default);
    let mut end = start;
    for index in start..flows.len() {
        let flow = flows[index];
        let is_new = match &mut seen {
            Some(seen) => seen.insert(flow),
            None => !flows[start..end].contains(&flow),
        };
        if is_new {
            flows[end] = flow;
            end += 1;
        }
    }
    flows.truncate(end);
}
