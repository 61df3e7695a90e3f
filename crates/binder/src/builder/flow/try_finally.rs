//! `try`. Its block and its `catch` clause are *guarded regions*, and each ends in one of three ways.
//!
//! - A region may throw at its start and after each mutation in it. That enters the next region.
//! - A `finally` block is entered by every way in which the regions end, and is bound once. After it,
//!   each way goes on to where it was heading, through a reduce label that recalls its entries.

use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::{CatchClause, TryStatement};

use super::graph::{FlowBuilder, Label};
use super::targets::Targets;
use crate::builder::Builder;
use crate::builder::check::check_catch_block;
use crate::builder::variable::Binding;
use crate::{DeclarationKind, FlowId, FlowNode, ScopeKind, UNREACHABLE_FLOW};

/// The flows that leave the guarded regions, by how they do.
#[derive(Clone, Copy)]
struct Completions {
    normal: Label,
    thrown: Label,
    returned: Label,
}

impl Completions {
    /// Moves to the start of the `finally` block, and returns that node.
    fn enter_finally(self, flow: &mut FlowBuilder) -> FlowId {
        let all = [self.normal, self.thrown, self.returned];
        flow.current = UNREACHABLE_FLOW;
        if all.into_iter().any(|label| flow.is_reached(label)) {
            let entries = flow.list_of(&all);
            flow.current = flow.add(FlowNode::BranchLabel(entries));
        }
        flow.current
    }

    /// Sends each completion on from the end of the `finally` block that starts at `target`.
    fn leave_finally(self, flow: &mut FlowBuilder, target: FlowId, outer: Targets) {
        let (antecedent, after) = (flow.current, flow.label());
        let headings = [
            (self.returned, outer.on_return),
            (self.thrown, outer.on_exception),
            (self.normal, Some(after)),
        ];
        for (entry, heading) in headings {
            if let Some(heading) = heading.filter(|_| flow.is_reachable() && flow.is_reached(entry))
            {
                let reduced = flow.list_of(&[entry]);
                let exit = flow.add(FlowNode::ReduceLabel { target, reduced, antecedent });
                flow.link(heading, exit);
            }
        }
        flow.resume_at(after);
    }
}

impl<'t> Builder<'t> {
    pub(crate) fn try_statement(&mut self, node: TryStatement<'t>) {
        let (outer, finally) = (self.jumps.targets, node.finally_block());
        let (normal, returned) = (self.flow.label(), self.flow.label());
        let on_return = finally.map(|_| returned).or(outer.on_return);
        let region = |this: &mut Self, walk: &dyn Fn(&mut Self)| {
            let thrown = this.flow.label();
            (this.jumps.targets.on_exception, this.jumps.targets.on_return) =
                (Some(thrown), on_return);
            this.flow.reach(thrown);
            walk(this);
            this.flow.reach(normal);
            this.jumps.targets = outer;
            thrown
        };
        let catch = node.catch_clause();
        self.jumps.targets.catch = catch.map(|it| it.range()).or(outer.catch);
        let mut thrown = region(self, &|this| this.statements(node.try_block().map(Node::from)));
        if let Some(clause) = catch {
            self.flow.resume_at(thrown);
            thrown = region(self, &|this| this.catch_clause(clause));
        }
        let Some(finally) = finally else { return self.flow.resume_at(normal) };
        let completions = Completions { normal, thrown, returned };
        let start = completions.enter_finally(&mut self.flow);
        self.statements([*finally]);
        completions.leave_finally(&mut self.flow, start, outer);
    }

    fn catch_clause(&mut self, node: CatchClause<'t>) {
        self.in_block(ScopeKind::Catch, *node, |this| {
            let variable = node.variable_declaration();
            if let Some(variable) = variable {
                this.variable(*variable, Binding::plain(DeclarationKind::CatchVariable));
            }
            let Some(block) = node.block().map(Node::from) else { return };
            this.flow.record_statement(block.range());
            let inside = this.block(block);
            this.docs(block);
            if variable.is_some_and(|it| it.ty().is_none()) {
                check_catch_block(this.context.scope, inside, &this.symbols, &mut this.reporter);
            }
        });
    }
}
