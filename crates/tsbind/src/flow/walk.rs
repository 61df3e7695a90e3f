//! Walking the flow graph backwards: for one question, or for many that share their work.

use std::fmt;
use std::ops::ControlFlow;

use tsbind_binder::flow_walk;

use crate::{FlowAnalysis, FlowFacts, FlowNode, FlowSolver};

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
        flow_walk::walk_back(&self.file.bound().flow, self.id, |id| {
            match visit(self.file.flow_node(id)) {
                Walk::Continue => ControlFlow::Continue(()),
                Walk::Stop => ControlFlow::Break(()),
            }
        });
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
/// together cost one pass over it. Loops are safe, and no graph overflows the stack. Where one fact
/// needs another, as in `x = y`, use a [`FlowSolver`].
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
    solver: FlowSolver<'a, OneSubject<R>>,
}

impl<'a, R: FlowRules<'a>> fmt::Debug for FlowWalk<'a, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FlowWalk").field("visited", &self.solver.visited()).finish_non_exhaustive()
    }
}

impl<'a, R: FlowRules<'a>> FlowWalk<'a, R> {
    /// A walk that knows nothing yet.
    pub fn new(rules: R) -> Self {
        FlowWalk { solver: FlowSolver::new(OneSubject(rules)) }
    }

    /// The fact just after `node`, or `None` if no path to it has one.
    pub fn fact_at(&mut self, node: FlowNode<'a>) -> Option<R::Fact> {
        self.solver.fact_at((), node)
    }
}

struct OneSubject<R>(R);

impl<'a, R: FlowRules<'a>> FlowAnalysis<'a> for OneSubject<R> {
    type Subject = ();
    type Fact = R::Fact;

    fn decide(
        &mut self,
        (): &(),
        node: FlowNode<'a>,
        _: &mut FlowFacts<'_, 'a, Self>,
    ) -> Option<R::Fact> {
        self.0.decide(node)
    }

    fn refine(
        &mut self,
        (): &(),
        node: FlowNode<'a>,
        before: R::Fact,
        _: &mut FlowFacts<'_, 'a, Self>,
    ) -> R::Fact {
        self.0.refine(node, before)
    }

    fn join(&mut self, left: R::Fact, right: R::Fact) -> R::Fact {
        self.0.join(left, right)
    }
}
