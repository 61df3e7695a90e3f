//! Facts that follow from the flow graph, such as the type of a variable at a point.
//!
//! A fact is about a *subject* at a node. It may rest on those at the node's antecedents, and on any
//! that the rules ask for, as `x = y` does on the fact about `y`. An answer is never waited for on the
//! stack: the fact that asked is derived again once it is there, and whenever it changes. So chains
//! of any length take no stack, and facts that rest on each other in a loop settle together.

use std::collections::BTreeSet;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::flow::{FlowGraph, FlowId};
use crate::flow_walk::State;

/// How [`Facts`] derives what is known of a subject just after a node.
pub trait Rules<S, F> {
    /// The fact after `node` if the one before it does not matter. Unless this asks for other facts,
    /// it is called once for each subject and node.
    fn decide(&mut self, subject: &S, node: FlowId, others: &mut Others<'_, S, F>) -> Option<F>;

    /// The fact after `node`, given the one before it.
    fn refine(&mut self, subject: &S, node: FlowId, before: F, others: &mut Others<'_, S, F>) -> F;

    /// The fact where two paths meet.
    fn join(&mut self, left: F, right: F) -> F;
}

/// The facts that one set of [`Rules`] has given so far in one graph.
pub struct Facts<S, F> {
    /// The decisions that asked for nothing, and so cannot change.
    decisions: FxHashMap<(S, FlowId), Option<F>>,
    indices: FxHashMap<(S, State), usize>,
    cells: Vec<Cell<S, F>>,
    /// Each pair of a cell and one of its followers.
    links: FxHashSet<(usize, usize)>,
    /// The cells to derive, by their rank.
    stale: BTreeSet<(usize, usize)>,
    ranks: usize,
}

struct Cell<S, F> {
    subject: S,
    state: State,
    fact: Option<F>,
    /// The cells that rest on this one.
    followers: Vec<usize>,
    is_entered: bool,
    /// It is greater than those of the cells that this one rests on, but in a loop.
    rank: usize,
}

/// The facts so far, as the rules see them in the middle of a walk.
pub struct Others<'f, S, F> {
    facts: &'f mut Facts<S, F>,
    asked: Vec<usize>,
    is_waiting: bool,
}

impl<S: Clone + Eq + Hash, F: Clone + PartialEq> Others<'_, S, F> {
    /// The fact about `subject` just after `node`. If there is none yet, whatever the caller returns
    /// is dropped, and it is called again when there is one.
    pub fn at(&mut self, subject: S, node: FlowId) -> Option<F> {
        let fact = self.read(subject, State::new(node));
        self.is_waiting |= fact.is_none();
        fact
    }

    fn read(&mut self, subject: S, state: State) -> Option<F> {
        let index = self.facts.index_of(subject, state);
        self.asked.push(index);
        self.facts.cells[index].fact.clone()
    }

    fn derive(
        &mut self,
        graph: &FlowGraph,
        index: usize,
        rules: &mut impl Rules<S, F>,
    ) -> Option<F> {
        let Cell { subject, state, .. } = &self.facts.cells[index];
        let (subject, state) = (subject.clone(), *state);
        let key = (subject.clone(), state.node);
        let decision = self.facts.decisions.get(&key).cloned().unwrap_or_else(|| {
            let decision = rules.decide(&subject, state.node, self);
            if self.asked.is_empty() {
                self.facts.decisions.insert(key, decision.clone());
            }
            decision
        });
        if decision.is_some() || self.is_waiting {
            return decision;
        }
        let before = state.antecedents(graph).filter_map(|it| self.read(subject.clone(), it));
        let before = before.reduce(|left, right| rules.join(left, right))?;
        Some(rules.refine(&subject, state.node, before, self))
    }
}

impl<S, F> Default for Facts<S, F> {
    fn default() -> Self {
        let (decisions, indices, cells, links, stale) = Default::default();
        Facts { decisions, indices, cells, links, stale, ranks: 0 }
    }
}

impl<S, F> Facts<S, F> {
    /// How many facts the rules have been asked for.
    pub fn visited(&self) -> usize {
        self.cells.len()
    }
}

impl<S: Clone + Eq + Hash, F: Clone + PartialEq> Facts<S, F> {
    /// The fact about `subject` just after `node`, or `None` if no path to it has one.
    pub fn at(
        &mut self,
        graph: &FlowGraph,
        subject: S,
        node: FlowId,
        rules: &mut impl Rules<S, F>,
    ) -> Option<F> {
        let index = self.index_of(subject, State::new(node));
        self.discover(graph, vec![index], rules);
        while let Some((_, stale)) = self.stale.pop_first() {
            let new = self.update(graph, stale, rules);
            self.discover(graph, new, rules);
        }
        self.cells[index].fact.clone()
    }

    fn index_of(&mut self, subject: S, state: State) -> usize {
        *self.indices.entry((subject.clone(), state)).or_insert_with(|| {
            let followers = Vec::new();
            self.cells.push(Cell {
                subject,
                state,
                fact: None,
                followers,
                is_entered: false,
                rank: 0,
            });
            self.cells.len() - 1
        })
    }

    /// Goes depth first through the new cells that these rest on, and ranks each after its sources.
    fn discover(&mut self, graph: &FlowGraph, from: Vec<usize>, rules: &mut impl Rules<S, F>) {
        enum Visit {
            Enter(usize),
            Leave(usize),
        }
        let mut visits = Vec::from_iter(from.into_iter().map(Visit::Enter));
        while let Some(visit) = visits.pop() {
            match visit {
                Visit::Enter(index) if self.cells[index].is_entered => {}
                Visit::Enter(index) => {
                    self.cells[index].is_entered = true;
                    visits.push(Visit::Leave(index));
                    let sources = self.update(graph, index, rules);
                    visits.extend(sources.into_iter().rev().map(Visit::Enter));
                }
                Visit::Leave(index) => {
                    self.ranks += 1;
                    self.cells[index].rank = self.ranks;
                    self.stale.insert((self.ranks, index));
                }
            }
        }
    }

    /// Derives a cell's fact from what is known now, and returns the cells that it newly rests on.
    fn update(
        &mut self,
        graph: &FlowGraph,
        index: usize,
        rules: &mut impl Rules<S, F>,
    ) -> Vec<usize> {
        let mut others = Others { facts: self, asked: Vec::new(), is_waiting: false };
        let fact = others.derive(graph, index, rules);
        let Others { asked: mut sources, is_waiting, .. } = others;
        sources.retain(|&source| self.links.insert((source, index)));
        sources.iter().for_each(|&source| self.cells[source].followers.push(index));
        if !is_waiting && self.cells[index].fact != fact {
            self.cells[index].fact = fact;
            // One without a rank is still being discovered, and is derived after that in any case.
            let followers = self.cells[index].followers.iter().map(|&it| (self.cells[it].rank, it));
            self.stale.extend(followers.filter(|&(rank, _)| rank > 0));
        }
        sources
    }
}
