//! Loops. Each starts with a label, to which the end of its body and every `continue` lead back.

use tsbind_syntax::Modifiers;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::ForStatement;

use super::graph::{Branches, Label};
use crate::builder::Builder;
use crate::{ReferenceFlags, ScopeKind, StepKind, UNREACHABLE_FLOW};

impl<'t> Builder<'t> {
    pub(crate) fn while_statement(&mut self, node: Node<'t>) {
        let start = self.flow.open_loop();
        self.jumps.name_loop(node, start.label);
        let exit = self.loop_condition(node.expression());
        self.loop_body(node, exit, start.label);
        self.flow.close_loop(start);
        self.flow.resume_at(exit);
    }

    pub(crate) fn do_statement(&mut self, node: Node<'t>) {
        let start = self.flow.open_loop();
        let (test, exit) = (self.flow.label(), self.flow.label());
        self.jumps.name_loop(node, test);
        self.loop_body(node, exit, test);
        self.flow.continue_at(test);
        self.condition(node.expression(), Branches { on_true: start.label, on_false: exit });
        // The condition has made the back edges.
        self.flow.current = UNREACHABLE_FLOW;
        self.flow.close_loop(start);
        self.flow.resume_at(exit);
    }

    pub(crate) fn for_statement(&mut self, statement: ForStatement<'t>) {
        let node = *statement;
        let repeats = self.context.in_loop;
        self.in_loop_scope(node, |this| {
            this.nested(|this| {
                this.context.in_loop = repeats;
                this.visit_optional(node.initializer());
            });
            let start = this.flow.open_loop();
            // As in TypeScript, a `continue` with a label skips the incrementor.
            this.jumps.name_loop(node, start.label);
            let exit = this.loop_condition(statement.condition());
            let increment = this.flow.label();
            this.loop_body(node, exit, increment);
            this.flow.continue_at(increment);
            this.visit_optional(statement.incrementor());
            this.flow.close_loop(start);
            this.flow.resume_at(exit);
        });
    }

    /// `for…in`, `for…of` and `for await…of`
    pub(crate) fn for_each_statement(&mut self, node: Node<'t>) {
        self.in_loop_scope(node, |this| {
            let iterated = node.expression();
            let iterated_range = iterated.unwrap_or(node).range();
            this.visit_optional(iterated);
            let start = this.flow.open_loop();
            this.jumps.name_loop(node, start.label);
            if node.is_for_await() {
                this.note_await();
                this.flow.suspend(StepKind::AwaitPoint, iterated_range);
            }
            let exit = this.flow.label();
            this.flow.reach(exit);

            let disposals = this.jumps.disposal_count();
            let outer = this.jumps.targets;
            this.set_loop_targets(exit, start.label);
            match node.initializer() {
                Some(head) if let Some(list) = head.as_variable_declaration_list() => {
                    this.variable_list(list, Modifiers::empty(), Some(iterated_range));
                }
                Some(target) => {
                    this.target(target, ReferenceFlags::WRITE);
                    if this.flow.is_reachable() {
                        this.assign(target);
                    }
                }
                None => {}
            }
            this.statements(node.statements());
            this.jumps.dispose_since(&mut this.flow, disposals);
            this.jumps.targets = outer;
            this.flow.close_loop(start);
            this.flow.resume_at(exit);
        });
    }

    fn in_loop_scope(&mut self, node: Node<'t>, walk: impl FnOnce(&mut Self)) {
        self.nested(|this| {
            this.context.in_loop = true;
            this.in_block(ScopeKind::For, node, walk);
        });
    }

    /// Moves to where the condition holds, and returns the label for where it does not.
    fn loop_condition(&mut self, condition: Option<Node<'t>>) -> Label {
        let branches = self.flow.branches();
        self.condition(condition, branches);
        self.flow.resume_at(branches.on_true);
        branches.on_false
    }

    fn loop_body(&mut self, node: Node<'t>, on_break: Label, on_continue: Label) {
        let outer = self.jumps.targets;
        self.set_loop_targets(on_break, on_continue);
        self.nested(|this| {
            this.context.in_loop = true;
            this.statements(node.statements());
        });
        self.jumps.targets = outer;
    }

    fn set_loop_targets(&mut self, on_break: Label, on_continue: Label) {
        self.jumps.targets.exits.on_break = Some(self.jumps.destination(on_break));
        self.jumps.targets.exits.on_continue = Some(self.jumps.destination(on_continue));
    }
}
