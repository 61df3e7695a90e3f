//! The `return` and `throw` statements by which control leaves a flow graph.

use tsbind_binder::ExitKind;

use crate::identity::identity;
use crate::{File, FlowNode, TextRange};

/// A `return` or a `throw` that can run. It is no [`FlowNode`], since nothing is narrowed after it.
///
/// ```
/// let bound = tsbind::bind("a.ts", "function f(a) { if (a) return 1; throw a; return 2; }");
/// let file = bound.file();
/// let exits: Vec<_> = file.flow_exits().map(|it| &file.text()[it.range()]).collect();
/// assert_eq!(exits, ["return 1;", "throw a;"]);
/// ```
#[derive(Debug, Clone, Copy)]
pub struct FlowExit<'a> {
    file: File<'a>,
    index: usize,
}

identity!(FlowExit, |it| (it.file, it.index));

impl<'a> File<'a> {
    /// The exits of all its flow graphs. The `return` of a function that is called on the spot is
    /// not among them, because the caller's graph goes on from there.
    pub fn flow_exits(self) -> impl ExactSizeIterator<Item = FlowExit<'a>> {
        (0..self.bound().flow.exits.len()).map(move |index| FlowExit { file: self, index })
    }
}

impl<'a> FlowExit<'a> {
    fn data(self) -> tsbind_binder::FlowExit {
        self.file.bound().flow.exits[self.index]
    }

    /// The range of the statement.
    pub fn range(self) -> TextRange {
        self.data().range
    }

    /// The flow once its expression has been evaluated.
    pub fn flow(self) -> FlowNode<'a> {
        FlowNode { file: self.file, id: self.data().flow }
    }

    /// Whether it is a `throw`, and not a `return`.
    pub fn is_throw(self) -> bool {
        self.data().kind != ExitKind::Return
    }

    /// For a `throw`, the range of the `catch` clause in the same graph that takes it.
    pub fn catch_clause(self) -> Option<TextRange> {
        match self.data().kind {
            ExitKind::Return => None,
            ExitKind::Throw(clause) => clause,
        }
    }
}
