//! `break`, `continue`, `return` and `throw`, the labels that they go to, and what they leave.

use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::graph::Label;
use crate::builder::Builder;
use crate::builder::syntax::is_declaration;
use crate::{DiagnosticKind, FunctionFlags, Name, StepKind};

#[derive(Default)]
pub(in crate::builder) struct Jumps {
    pub(super) targets: Targets,
    /// The labelled statements around the walk, innermost last.
    named: Vec<NamedTarget>,
    /// The index in `named` of the innermost that has each name.
    by_name: FxHashMap<Name, usize>,
    /// The `await using` declarations in scope. Leaving their block suspends the function.
    disposals: Vec<TextRange>,
}

/// Where each kind of jump goes from here.
#[derive(Clone, Copy, Default)]
pub(super) struct Targets {
    pub(super) on_break: Option<Destination>,
    pub(super) on_continue: Option<Destination>,
    pub(super) on_return: Option<Label>,
    pub(super) on_exception: Option<Label>,
    /// Where the current function's part of `Jumps::named` and `Jumps::disposals` starts.
    pub(super) first_named: usize,
    pub(super) first_disposal: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Destination {
    label: Label,
    /// How many disposals are still in scope there.
    disposals: usize,
}

struct NamedTarget {
    on_break: Destination,
    on_continue: Option<Destination>,
    /// The index of the statement that has the label, past any further labels.
    statement: u32,
    is_used: bool,
}

impl Jumps {
    pub(super) fn fresh_targets(&self) -> Targets {
        Targets {
            first_named: self.named.len(),
            first_disposal: self.disposals.len(),
            ..Targets::default()
        }
    }

    pub(super) fn destination(&self, label: Label) -> Destination {
        Destination { label, disposals: self.disposals.len() }
    }

    /// Makes `label` the place where `continue name` goes, for each name of the loop.
    pub(super) fn name_loop(&mut self, node: Node<'_>, label: Label) {
        let destination = self.destination(label);
        for named in self.named.iter_mut().rev().take_while(|it| it.statement == node.index()) {
            named.on_continue = Some(destination);
        }
    }

    fn find(&mut self, name: Name) -> Option<&mut NamedTarget> {
        let index = self.by_name.get(&name).filter(|&&index| index >= self.targets.first_named)?;
        self.named.get_mut(*index)
    }

    pub(in crate::builder) fn disposal_count(&self) -> usize {
        self.disposals.len()
    }

    pub(in crate::builder) fn add_disposal(&mut self, declaration: TextRange) {
        self.disposals.push(declaration);
    }
}

impl<'t> Builder<'t> {
    /// An assignment or array mutation, which a `catch` or `finally` around it may see.
    #[inline]
    pub(in crate::builder) fn mutate(&mut self, kind: StepKind, range: TextRange) {
        self.flow.effect(kind, range);
        if let Some(handler) = self.jumps.targets.on_exception {
            self.flow.reach(handler);
        }
    }

    /// Ends the scope of all but the first `count` disposals.
    #[inline]
    pub(in crate::builder) fn dispose_since(&mut self, count: usize) {
        self.await_disposals(count);
        self.jumps.disposals.truncate(count);
    }

    /// One await point stands for all the disposals that are left behind.
    #[inline]
    fn await_disposals(&mut self, kept: usize) {
        if let Some(&declaration) = self.jumps.disposals.get(kept) {
            self.flow.suspend(StepKind::AwaitPoint, declaration);
        }
    }

    pub(in crate::builder) fn return_or_throw(&mut self, node: Node<'t>) {
        let is_live = self.flow.is_reachable();
        let is_return = node.kind() == K::ReturnStatement;
        if is_return && self.context.function.is_none() {
            self.misplaced(|this| this.visit_child(node, Role::Expression));
        } else {
            self.visit_child(node, Role::Expression);
        }
        if !is_live {
            return;
        }
        if let Some(function) = self.context.function.filter(|_| is_return) {
            self.file.functions[function].flags |= FunctionFlags::EXPLICIT_RETURN;
        }
        self.await_disposals(self.jumps.targets.first_disposal);
        self.flow.jump(self.jumps.targets.on_return.filter(|_| is_return));
    }

    pub(in crate::builder) fn break_or_continue(&mut self, node: Node<'t>) {
        let is_live = self.flow.is_reachable();
        let is_break = node.kind() == K::BreakStatement;
        let name = node.child(Role::Label).map(|label| {
            self.check_word(label);
            self.name(label)
        });
        let (destination, is_label_known) = match name.map(|name| self.jumps.find(name)) {
            None if is_break => (self.jumps.targets.on_break, false),
            None => (self.jumps.targets.on_continue, false),
            Some(None) => (None, false),
            Some(Some(named)) => {
                named.is_used |= is_live;
                (if is_break { Some(named.on_break) } else { named.on_continue }, true)
            }
        };
        if let Some(destination) = destination {
            if is_live {
                self.await_disposals(destination.disposals);
                self.flow.jump(Some(destination.label));
            }
            return;
        }
        let problem = match name {
            _ if !is_label_known && self.context.function.is_some() => {
                DiagnosticKind::JumpOutOfFunction
            }
            None if is_break => DiagnosticKind::BreakOutsideLoop,
            None => DiagnosticKind::ContinueOutsideLoop,
            Some(_) if is_break => DiagnosticKind::BreakLabel,
            Some(_) => DiagnosticKind::ContinueLabel,
        };
        if self.context.is_checked() && !self.context.is_ambient() {
            self.report_grammar(problem, node.range(), name);
        }
    }

    pub(in crate::builder) fn labeled_statement(&mut self, node: Node<'t>) {
        let (Some(label), Some(body)) = (node.child(Role::Label), node.child(Role::Statement))
        else {
            return self.statements(node, Role::Statement);
        };
        self.check_word(label);
        let name = self.name(label);
        if self.context.is_strict && self.options.target_year >= 2015 && is_declaration(body) {
            self.report(DiagnosticKind::LabelledDeclaration, label.range(), None);
        }
        if self.jumps.find(name).is_some() && self.context.is_checked() {
            self.report_grammar(DiagnosticKind::DuplicateLabel, label.range(), Some(name));
        }
        // Labels in a row belong to one statement, which the first of them has found.
        let outer = self.jumps.named.last().map(|outer| outer.statement);
        let statement =
            outer.filter(|&it| it > node.index()).unwrap_or_else(|| unlabeled(body).index());

        let is_live = self.flow.is_reachable();
        let after = self.flow.label();
        let on_break = self.jumps.destination(after);
        let shadowed = self.jumps.by_name.insert(name, self.jumps.named.len());
        self.jumps.named.push(NamedTarget {
            on_break,
            on_continue: None,
            statement,
            is_used: false,
        });
        self.statements(node, Role::Statement);
        let is_used = self.jumps.named.pop().is_some_and(|named| named.is_used);
        match shadowed {
            Some(index) => self.jumps.by_name.insert(name, index),
            None => self.jumps.by_name.remove(&name),
        };
        self.flow.continue_at(after);
        if is_live && !is_used && self.options.report_unused_labels && self.context.is_checked() {
            self.report(DiagnosticKind::UnusedLabel, label.range(), Some(name));
        }
    }
}

fn unlabeled(mut statement: Node<'_>) -> Node<'_> {
    while statement.kind() == K::LabeledStatement
        && let Some(body) = statement.child(Role::Statement)
    {
        statement = body;
    }
    statement
}
