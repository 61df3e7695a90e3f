//! Where a jump from the current place goes, and which `await using` variables it leaves behind.

use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_syntax::flat::Node;

use super::graph::{FlowBuilder, Label};
use crate::{Name, StatementLabel, StepKind};

#[derive(Default)]
pub(crate) struct Jumps {
    pub(super) targets: Targets,
    /// The labelled statements around the walk, innermost last.
    open: Vec<Labelled>,
    /// The index in `open` of the innermost statement that has each name.
    by_name: FxHashMap<Name, usize>,
    /// The labels of the statements that have ended.
    closed: Vec<StatementLabel>,
    /// The `await using` declarations in scope. Leaving their block suspends the function.
    disposals: Vec<TextRange>,
}

/// Where each kind of jump without a label goes from here.
#[derive(Clone, Copy, Default)]
pub(super) struct Targets {
    pub(super) exits: Exits,
    pub(super) on_return: Option<Label>,
    pub(super) on_exception: Option<Label>,
    /// The `catch` clause that takes a `throw`.
    pub(super) catch: Option<TextRange>,
    /// Whether the current function runs in place, as a part of its caller's flow.
    pub(super) is_inline: bool,
    /// Where the current function's part of `Jumps::open` and `Jumps::disposals` starts.
    first_label: usize,
    pub(super) first_disposal: usize,
}

/// Where `break` and `continue` go.
#[derive(Clone, Copy, Default)]
pub(super) struct Exits {
    pub(super) on_break: Option<Destination>,
    pub(super) on_continue: Option<Destination>,
}

#[derive(Clone, Copy)]
pub(super) struct Destination {
    label: Label,
    /// How many disposals are still in scope there.
    disposals: usize,
}

struct Labelled {
    label: StatementLabel,
    exits: Exits,
    /// The index of the statement that has the label, past any further labels.
    statement: u32,
    /// The entry of `Jumps::by_name` that this one hides.
    shadowed: Option<usize>,
    /// Whether a jump that can run names it.
    is_used: bool,
}

impl Jumps {
    /// The targets at the start of a function, from which no jump leads out.
    pub(super) fn fresh_targets(&self, on_return: Option<Label>) -> Targets {
        Targets {
            on_return,
            catch: on_return.and(self.targets.catch),
            is_inline: on_return.is_some(),
            first_label: self.open.len(),
            first_disposal: self.disposals.len(),
            ..Targets::default()
        }
    }

    pub(super) fn destination(&self, label: Label) -> Destination {
        Destination { label, disposals: self.disposals.len() }
    }

    pub(super) fn jump(&self, flow: &mut FlowBuilder, to: Destination) {
        self.await_disposals(flow, to.disposals);
        flow.jump(Some(to.label));
    }

    /// Adds an assignment or array mutation, which a `catch` or `finally` around it may see.
    #[inline]
    pub(crate) fn mutate(&self, flow: &mut FlowBuilder, kind: StepKind, range: TextRange) {
        flow.effect(kind, range);
        if let Some(handler) = self.targets.on_exception {
            flow.reach(handler);
        }
    }

    /// Enters the labelled statement `node`, whose `break` goes to `after`.
    pub(super) fn open_label(
        &mut self,
        name: Name,
        range: TextRange,
        node: Node<'_>,
        after: Label,
    ) {
        // Labels in a row belong to one statement, which the first of them has found.
        let outer = self.open.last().map(|outer| outer.statement).filter(|&it| it > node.index());
        self.open.push(Labelled {
            label: StatementLabel { name, range, uses: Vec::new() },
            exits: Exits { on_break: Some(self.destination(after)), on_continue: None },
            statement: outer.unwrap_or_else(|| node.without_labels().index()),
            shadowed: self.by_name.insert(name, self.open.len()),
            is_used: false,
        });
    }

    /// Leaves the innermost labelled statement, and tells whether a jump that can run has named it.
    pub(super) fn close_label(&mut self) -> bool {
        let Some(Labelled { label, shadowed, is_used, .. }) = self.open.pop() else { return false };
        match shadowed {
            Some(index) => self.by_name.insert(label.name, index),
            None => self.by_name.remove(&label.name),
        };
        self.closed.push(label);
        is_used
    }

    /// Makes `label` the place where `continue name` goes, for each name of the loop `node`.
    pub(super) fn name_loop(&mut self, node: Node<'_>, label: Label) {
        let destination = self.destination(label);
        for named in self.open.iter_mut().rev().take_while(|it| it.statement == node.index()) {
            named.exits.on_continue = Some(destination);
        }
    }

    pub(super) fn has_label(&self, name: Name) -> bool {
        self.index_of(name).is_some()
    }

    /// Notes that a jump names a label at `range`, and returns where such jumps go.
    pub(super) fn use_label(
        &mut self,
        name: Name,
        range: TextRange,
        is_live: bool,
    ) -> Option<Exits> {
        let index = self.index_of(name)?;
        let named = &mut self.open[index];
        named.label.uses.push(range);
        named.is_used |= is_live;
        Some(named.exits)
    }

    fn index_of(&self, name: Name) -> Option<usize> {
        self.by_name.get(&name).copied().filter(|&index| index >= self.targets.first_label)
    }

    /// All labels of the file, in source order.
    pub(crate) fn into_labels(mut self) -> Vec<StatementLabel> {
        self.closed.sort_by_key(|label| label.range.start());
        self.closed
    }

    pub(crate) fn disposal_count(&self) -> usize {
        self.disposals.len()
    }

    pub(crate) fn add_disposal(&mut self, declaration: TextRange) {
        self.disposals.push(declaration);
    }

    /// Ends the scope of all but the first `count` disposals.
    #[inline]
    pub(crate) fn dispose_since(&mut self, flow: &mut FlowBuilder, count: usize) {
        self.await_disposals(flow, count);
        self.disposals.truncate(count);
    }

    /// One await point stands for all the disposals that are left behind.
    #[inline]
    pub(super) fn await_disposals(&self, flow: &mut FlowBuilder, kept: usize) {
        if let Some(&declaration) = self.disposals.get(kept) {
            flow.suspend(StepKind::AwaitPoint, declaration);
        }
    }
}
