//! The flow graph. Edges point backwards: a node's antecedents are what can have run just before it.

use la_arena::{Arena, Idx};
use text_size::TextRange;

use crate::FunctionId;
use crate::arena::idx_at;

/// A flow node of one file. Only the back edges of a loop lead to greater ids.
pub type FlowId = Idx<FlowNode>;

/// The one node for all code that cannot run.
pub const UNREACHABLE_FLOW: FlowId = idx_at(0);
/// The start of the file.
const START: FlowId = idx_at(1);

#[derive(Debug, Clone)]
pub enum FlowNode {
    Unreachable,
    /// The start of the file, a namespace's body, a signature or a function.
    Start {
        function: Option<FunctionId>,
        /// Where a function expression, or a method of an expression, was created.
        outer: Option<FlowId>,
    },
    BranchLabel(FlowList),
    /// The first antecedent enters the loop, and the others are its back edges.
    LoopLabel(FlowList),
    Step {
        kind: StepKind,
        range: TextRange,
        antecedent: FlowId,
    },
    /// The clauses `from..to` of the switch at `range` matched. None matched if that is empty.
    SwitchClause {
        range: TextRange,
        from: u32,
        to: u32,
        antecedent: FlowId,
    },
    /// The end of a `finally` block. On a walk through here, its label `target` has only the
    /// antecedents `reduced`.
    ReduceLabel {
        target: FlowId,
        reduced: FlowList,
        antecedent: FlowId,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum StepKind {
    Assignment,
    TrueCondition,
    FalseCondition,
    /// A call that may assert something, or never return.
    Call,
    ArrayMutation,
    AwaitPoint,
    YieldPoint,
}

/// Some flow nodes; see [`FlowGraph::list`].
#[derive(Debug, Clone, Copy, Default)]
pub struct FlowList {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

/// The flow just before `this`, `super`, `import.meta`, a property access that can be narrowed, or
/// the name of a function or class expression.
#[derive(Debug, Clone, Copy)]
pub struct FlowUse {
    pub range: TextRange,
    pub flow: FlowId,
}

/// A `return` or a `throw` that can run. TypeScript's graph has no node for one, since nothing
/// is narrowed after it.
#[derive(Debug, Clone, Copy)]
pub struct FlowExit {
    pub kind: ExitKind,
    pub range: TextRange,
    /// The flow once its expression has been evaluated.
    pub flow: FlowId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ExitKind {
    Return,
    /// With the range of the `catch` clause of the same graph that takes it.
    Throw(Option<TextRange>),
}

#[derive(Debug, Clone)]
pub struct FlowGraph {
    pub nodes: Arena<FlowNode>,
    /// The uses, in the order of the walk, which is not that of the source.
    pub uses: Vec<FlowUse>,
    /// The `return` of a function that runs in place is no exit: its caller's graph goes on.
    pub exits: Vec<FlowExit>,
    /// The flow at the end of the file.
    pub end: FlowId,
    pub(crate) lists: Vec<FlowId>,
}

impl Default for FlowGraph {
    fn default() -> FlowGraph {
        FlowGraph {
            nodes: Arena::default(),
            uses: Vec::new(),
            exits: Vec::new(),
            end: START,
            lists: Vec::new(),
        }
    }
}

impl FlowGraph {
    pub fn antecedents(&self, id: FlowId) -> &[FlowId] {
        match &self.nodes[id] {
            FlowNode::Unreachable | FlowNode::Start { .. } => &[],
            FlowNode::BranchLabel(list) | FlowNode::LoopLabel(list) => self.list(*list),
            FlowNode::Step { antecedent, .. }
            | FlowNode::SwitchClause { antecedent, .. }
            | FlowNode::ReduceLabel { antecedent, .. } => std::slice::from_ref(antecedent),
        }
    }

    pub fn list(&self, list: FlowList) -> &[FlowId] {
        &self.lists[list.start as usize..list.end as usize]
    }
}

impl FlowNode {
    pub fn range(&self) -> Option<TextRange> {
        match self {
            FlowNode::Step { range, .. } | FlowNode::SwitchClause { range, .. } => Some(*range),
            _ => None,
        }
    }
}
