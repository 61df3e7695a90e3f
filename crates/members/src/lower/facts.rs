//! What the conditions around the walk say about variables and their properties.
//!
//! A fact is about a *path*, such as `node` or `this.parent`, and paths are compared as text.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use crate::outline::TermId;

/// Only the latest facts are searched, so that a function full of guards takes linear time.
pub(super) const MOST_FACTS: usize = 32;
const LONGEST_PATH: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct Fact<'t> {
    pub(super) path: &'t str,
    pub(super) term: TermId,
}

#[derive(Default)]
pub(super) struct Facts<'t> {
    /// A fact that an assignment has ended leaves a gap.
    held: Vec<Option<Fact<'t>>>,
    /// How many of them are from outside the current function.
    outer: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    held: usize,
    outer: usize,
}

impl<'t> Facts<'t> {
    pub(super) fn mark(&self) -> Mark {
        Mark { held: self.held.len(), outer: self.outer }
    }

    pub(super) fn enter_function(&mut self) -> Mark {
        let mark = self.mark();
        self.outer = self.held.len();
        mark
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        self.held.truncate(mark.held);
        self.outer = mark.outer;
    }

    pub(super) fn assume(&mut self, facts: &[Fact<'t>]) {
        self.held.extend(facts.iter().copied().map(Some));
    }

    /// What `node` has been narrowed to.
    #[inline]
    pub(super) fn narrowed(&self, node: Node<'t>) -> Option<TermId> {
        let mut latest = self.held.iter().enumerate().rev().take(MOST_FACTS);
        latest.find_map(|(index, fact)| {
            let fact = fact.filter(|it| it.path == node.text())?;
            (index >= self.outer || node.kind() == K::NameRef).then_some(fact.term)
        })
    }

    /// Ends the facts about a path that is assigned or shadowed, and about its properties.
    pub(super) fn forget(&mut self, node: Node<'t>) {
        for fact in self.held.iter_mut().rev().take(MOST_FACTS) {
            let rest = fact.and_then(|it| it.path.strip_prefix(node.text()));
            if rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '?'])) {
                *fact = None;
            }
        }
    }
}

/// The text of `node`, if it is a name or `this` and then only names after dots.
pub(super) fn path(node: Node<'_>) -> Option<&str> {
    let is_link = |it: &Node<'_>| it.kind() == K::PropertyAccessExpression;
    let mut links = std::iter::successors(Some(node), |it| it.first_child());
    let text = Some(node.text()).filter(|text| text.len() <= LONGEST_PATH)?;
    let root = links.find(|it| !is_link(it))?;
    matches!(root.kind(), K::NameRef | K::ThisKeyword).then_some(text)
}
