//! Facts about many subjects at once, which may rest on each other.

use std::fmt;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use tsbind_binder::{FlowId, flow_facts};

use crate::{File, FlowNode};

/// How a [`FlowSolver`] derives facts, such as the type of each variable, from the nodes before a point.
pub trait FlowAnalysis<'a>: Sized {
    /// What a fact is about, such as a [`Symbol`](crate::Symbol).
    type Subject: Clone + Eq + Hash;
    /// What is known of a subject just after a node.
    type Fact: Clone + PartialEq;

    /// The fact after `node` if the one before it does not matter, as after an assignment.
    fn decide(
        &mut self,
        subject: &Self::Subject,
        node: FlowNode<'a>,
        facts: &mut FlowFacts<'_, 'a, Self>,
    ) -> Option<Self::Fact>;

    /// The fact after `node`, given the one before it. In a loop, it is asked until facts settle.
    fn refine(
        &mut self,
        subject: &Self::Subject,
        node: FlowNode<'a>,
        before: Self::Fact,
        facts: &mut FlowFacts<'_, 'a, Self>,
    ) -> Self::Fact {
        let _ = (subject, node, facts);
        before
    }

    /// The fact where two paths meet. For a loop to settle, a fact may only grow when those that it
    /// rests on do, and only finitely often, as a union of finite sets does.
    fn join(&mut self, left: Self::Fact, right: Self::Fact) -> Self::Fact;
}

/// What a [`FlowAnalysis`] may ask in the middle of a walk.
pub struct FlowFacts<'s, 'a, A: FlowAnalysis<'a>> {
    file: File<'a>,
    ask: &'s mut dyn FnMut(A::Subject, FlowId) -> Option<A::Fact>,
}

impl<'a, A: FlowAnalysis<'a>> FlowFacts<'_, 'a, A> {
    /// The fact about `subject` just after `node`, which must be of the file that is being walked.
    ///
    /// `None` means that there is none so far. Whatever the caller then returns is dropped, and it is
    /// called again when there is one, and whenever that changes. So pass `None` on with `?`.
    pub fn fact_at(&mut self, subject: A::Subject, node: FlowNode<'a>) -> Option<A::Fact> {
        (node.file == self.file).then(|| (self.ask)(subject, node.id))?
    }
}

impl<'a, A: FlowAnalysis<'a>> fmt::Debug for FlowFacts<'_, 'a, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FlowFacts").field("file", &self.file).finish_non_exhaustive()
    }
}

/// A [`FlowWalk`](crate::FlowWalk) for many subjects, whose rules can ask it again: `x = y` takes the
/// fact about `y` in the middle of the walk for `x`.
///
/// Each fact is cached, facts that rest on each other in a loop settle together, and no chain of them
/// overflows the stack.
///
/// ```
/// use std::collections::BTreeSet;
///
/// use tsbind::{FlowAnalysis, FlowFacts, FlowNode, FlowSolver, Symbol};
///
/// /// The literals that a variable may hold.
/// struct Values;
///
/// impl<'a> FlowAnalysis<'a> for Values {
///     type Subject = Symbol<'a>;
///     type Fact = BTreeSet<String>;
///
///     fn decide(
///         &mut self,
///         variable: &Symbol<'a>,
///         node: FlowNode<'a>,
///         facts: &mut FlowFacts<'_, 'a, Self>,
///     ) -> Option<Self::Fact> {
///         let (file, target) = (node.file(), node.assignment_target()?);
///         let value = node.assigned_value().filter(|_| file.symbol_of(&target) == Some(*variable))?;
///         match file.symbol_of(&value) {
///             Some(other) => facts.fact_at(other, file.flow_at(value.range())?),
///             None => Some([value.text()].into()),
///         }
///     }
///
///     fn join(&mut self, left: Self::Fact, right: Self::Fact) -> Self::Fact {
///         &left | &right
///     }
/// }
///
/// let text = "let a = 1, b = 2, c = 3; while (more()) { (a) = b; b! = c; c = a; } a";
/// let bound = tsbind::bind("a.ts", text);
/// let last = bound.file().references().last().unwrap();
/// let values = FlowSolver::new(Values).fact_at(last.symbol().unwrap(), last.flow().unwrap());
/// assert_eq!(Vec::from_iter(values.unwrap()), ["1", "2", "3"]);
/// ```
pub struct FlowSolver<'a, A: FlowAnalysis<'a>> {
    analysis: A,
    facts: FxHashMap<File<'a>, flow_facts::Facts<A::Subject, A::Fact>>,
}

impl<'a, A: FlowAnalysis<'a>> FlowSolver<'a, A> {
    /// A solver that knows nothing yet.
    pub fn new(analysis: A) -> Self {
        FlowSolver { analysis, facts: FxHashMap::default() }
    }

    /// The fact about `subject` just after `node`, or `None` if no path to it has one.
    #[doc(alias = "getFlowTypeOfReference")]
    pub fn fact_at(&mut self, subject: A::Subject, node: FlowNode<'a>) -> Option<A::Fact> {
        let FlowNode { file, id } = node;
        let rules = &mut InFile(&mut self.analysis, file);
        self.facts.entry(file).or_default().at(&file.bound().flow, subject, id, rules)
    }

    pub(super) fn visited(&self) -> usize {
        self.facts.values().map(flow_facts::Facts::visited).sum()
    }
}

impl<'a, A: FlowAnalysis<'a>> fmt::Debug for FlowSolver<'a, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FlowSolver").field("visited", &self.visited()).finish_non_exhaustive()
    }
}

/// A user's analysis, which takes handles, as the binder's walk needs it.
struct InFile<'r, 'a, A>(&'r mut A, File<'a>);

type Others<'f, 'a, A> =
    flow_facts::Others<'f, <A as FlowAnalysis<'a>>::Subject, <A as FlowAnalysis<'a>>::Fact>;

impl<'a, A: FlowAnalysis<'a>> flow_facts::Rules<A::Subject, A::Fact> for InFile<'_, 'a, A> {
    fn decide(
        &mut self,
        subject: &A::Subject,
        node: FlowId,
        others: &mut Others<'_, 'a, A>,
    ) -> Option<A::Fact> {
        let facts =
            &mut FlowFacts { file: self.1, ask: &mut |subject, node| others.at(subject, node) };
        self.0.decide(subject, self.1.flow_node(node), facts)
    }

    fn refine(
        &mut self,
        subject: &A::Subject,
        node: FlowId,
        before: A::Fact,
        others: &mut Others<'_, 'a, A>,
    ) -> A::Fact {
        let facts =
            &mut FlowFacts { file: self.1, ask: &mut |subject, node| others.at(subject, node) };
        self.0.refine(subject, self.1.flow_node(node), before, facts)
    }

    fn join(&mut self, left: A::Fact, right: A::Fact) -> A::Fact {
        self.0.join(left, right)
    }
}
