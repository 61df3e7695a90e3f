//! The flow graph, which is TypeScript's with suspension points added. Edges point backwards.

mod exit;
mod solver;
mod walk;

use std::fmt;
use std::ops::Range;

use tsbind_binder::{FlowId, FlowNode as Inner, StepKind};

pub use self::exit::FlowExit;
pub use self::solver::{FlowAnalysis, FlowFacts, FlowSolver};
pub use self::walk::{FlowRules, FlowWalk, Walk};
use crate::identity::identity;
use crate::{File, Function, TextRange};

/// A point in the flow of control, just after something that can narrow a type or change a value.
///
/// Get one from [`Reference::flow`](crate::Reference::flow) or [`File::flow_at`], and go back from
/// it with [`walk_back`](Self::walk_back) or a [`FlowWalk`].
#[derive(Clone, Copy)]
pub struct FlowNode<'a> {
    pub(crate) file: File<'a>,
    pub(crate) id: FlowId,
}

identity!(FlowNode, |it| (it.file, it.id));

/// What happened at a [`FlowNode`]. It prints with TypeScript's name for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FlowKind {
    /// A file, a namespace's body, a signature or a function starts.
    Start,
    /// Nothing leads here. A file has one such node.
    Unreachable,
    /// Branches meet.
    BranchLabel,
    /// A loop starts. The first antecedent enters it, and the others are its back edges.
    LoopLabel,
    /// A variable or a property was assigned or initialised.
    Assignment,
    /// A condition held.
    TrueCondition,
    /// A condition did not hold.
    FalseCondition,
    /// Some [clauses](FlowNode::clauses) of a `switch` matched.
    SwitchClause,
    /// A call that may assert something, or never return.
    Call,
    /// `a.push(x)`, `a.unshift(x)` or `a[i] = x`.
    ArrayMutation,
    /// A `finally` block ended. See [`FlowNode::reduction`].
    ReduceLabel,
    /// The function may have been suspended by `await`, `for await` or `await using`.
    AwaitPoint,
    /// The function may have been suspended by `yield`.
    YieldPoint,
}

impl fmt::Display for FlowKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl<'a> FlowNode<'a> {
    fn data(self) -> &'a Inner {
        &self.file.bound().flow.nodes[self.id]
    }

    fn all(self, ids: &'a [FlowId]) -> impl ExactSizeIterator<Item = FlowNode<'a>> {
        ids.iter().map(move |&id| FlowNode { id, ..self })
    }

    /// The file that it is in.
    pub fn file(self) -> File<'a> {
        self.file
    }

    /// What happened here.
    pub fn kind(self) -> FlowKind {
        match self.data() {
            Inner::Unreachable => FlowKind::Unreachable,
            Inner::Start { .. } => FlowKind::Start,
            Inner::BranchLabel(_) => FlowKind::BranchLabel,
            Inner::LoopLabel(_) => FlowKind::LoopLabel,
            Inner::SwitchClause { .. } => FlowKind::SwitchClause,
            Inner::ReduceLabel { .. } => FlowKind::ReduceLabel,
            Inner::Step { kind, .. } => match kind {
                StepKind::Assignment => FlowKind::Assignment,
                StepKind::TrueCondition => FlowKind::TrueCondition,
                StepKind::FalseCondition => FlowKind::FalseCondition,
                StepKind::Call => FlowKind::Call,
                StepKind::ArrayMutation => FlowKind::ArrayMutation,
                StepKind::AwaitPoint => FlowKind::AwaitPoint,
                StepKind::YieldPoint => FlowKind::YieldPoint,
            },
        }
    }

    /// Whether any path leads here, as far as can be told without types.
    pub fn is_reachable(self) -> bool {
        self.kind() != FlowKind::Unreachable
    }

    /// The range of the condition, call, `switch` or assigned target. Starts and labels have none.
    pub fn range(self) -> Option<TextRange> {
        self.data().range()
    }

    /// The nodes that can have come just before it.
    pub fn antecedents(self) -> impl ExactSizeIterator<Item = FlowNode<'a>> {
        self.all(self.file.bound().flow.antecedents(self.id))
    }

    /// For the start of a function expression, or of a method of an expression: where it was created.
    pub fn outer(self) -> Option<FlowNode<'a>> {
        match *self.data() {
            Inner::Start { outer, .. } => outer.map(|id| FlowNode { id, ..self }),
            _ => None,
        }
    }

    /// For a [`FlowKind::SwitchClause`], which clauses matched, counted from 0. An empty range
    /// means that none did.
    pub fn clauses(self) -> Option<Range<u32>> {
        match *self.data() {
            Inner::SwitchClause { from, to, .. } => Some(from..to),
            _ => None,
        }
    }

    /// For a [`FlowKind::ReduceLabel`], the label that starts the `finally` block, and the only
    /// antecedents that it has on a walk through here. The walks of this crate apply that.
    pub fn reduction(self) -> Option<(FlowNode<'a>, impl ExactSizeIterator<Item = FlowNode<'a>>)> {
        let Inner::ReduceLabel { target, reduced, .. } = *self.data() else { return None };
        Some((FlowNode { id: target, ..self }, self.all(self.file.bound().flow.list(reduced))))
    }

    /// The graph that it is part of, unless it cannot be reached.
    pub fn graph(self) -> Option<FlowGraph<'a>> {
        let start = self.file.bound().flow_start_of(self.id);
        start.map(|id| FlowGraph { start: FlowNode { id, ..self } })
    }
}

impl fmt::Debug for FlowNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.range() {
            Some(range) => write!(f, "FlowNode({} at {})", self.kind(), self.file.location(range)),
            None => write!(f, "FlowNode({})", self.kind()),
        }
    }
}

/// The flow nodes that follow from one [`FlowKind::Start`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct FlowGraph<'a> {
    pub(crate) start: FlowNode<'a>,
}

impl<'a> FlowGraph<'a> {
    /// Where it starts.
    pub fn start(self) -> FlowNode<'a> {
        self.start
    }

    /// The function that it is the flow of. That of a file, a namespace or a signature has none.
    pub fn function(self) -> Option<Function<'a>> {
        match *self.start.data() {
            Inner::Start { function, .. } => {
                function.map(|id| Function { file: self.start.file, id })
            }
            _ => None,
        }
    }

    /// Its nodes. Each comes after its antecedents, but for the back edges of loops.
    pub fn nodes(self) -> impl ExactSizeIterator<Item = FlowNode<'a>> {
        self.start.all(self.start.file.bound().flow_nodes_from(self.start.id))
    }
}
