//! `try`. A handler may be entered from the start of what it guards, or after any mutation in it.

use tsbind_syntax::Role;
use tsbind_syntax::flat::Node;

use super::graph::Label;
use crate::arena::End;
use crate::builder::Builder;
use crate::builder::variable::Binding;
use crate::{DeclarationKind, FlowId, FlowNode, ScopeKind, UNREACHABLE_FLOW};

/// The three ways into a `finally` block, each of which goes on to a different place after it.
#[derive(Clone, Copy)]
struct Exits {
    normal: Label,
    exception: Label,
    returned: Label,
}

impl<'t> Builder<'t> {
    pub(in crate::builder) fn try_statement(&mut self, node: Node<'t>) {
        let outer = self.jumps.targets;
        let finally = node.child(Role::FinallyBlock);
        let (normal, returned) = (self.flow.label(), self.flow.label());
        if finally.is_some() {
            self.jumps.targets.on_return = Some(returned);
        }
        let mut exception = self.start_guarded();
        self.visit_child(node, Role::TryBlock);
        self.flow.reach(normal);
        if let Some(clause) = node.child(Role::CatchClause) {
            self.flow.resume_at(exception);
            exception = self.start_guarded();
            self.catch_clause(clause);
            self.flow.reach(normal);
        }
        self.jumps.targets = outer;
        match finally {
            Some(block) => self.finally_block(block, Exits { normal, exception, returned }),
            None => self.flow.resume_at(normal),
        }
    }

    fn start_guarded(&mut self) -> Label {
        let handler = self.flow.label();
        self.flow.reach(handler);
        self.jumps.targets.on_exception = Some(handler);
        handler
    }

    fn catch_clause(&mut self, node: Node<'t>) {
        self.in_block(ScopeKind::Catch, node, |this| {
            let variable = node.child(Role::VariableDeclaration);
            if let Some(variable) = variable {
                this.variable(variable, Binding::plain(DeclarationKind::CatchVariable));
            }
            let Some(block) = node.child(Role::Block) else { return };
            let block_scope = this.file.scopes.next_id();
            this.visit(block);
            if variable.is_some_and(|it| it.child(Role::Type).is_none()) {
                this.check_catch_block(this.context.scope, block_scope);
            }
        });
    }

    /// The block is walked once. A reduce label for each way out remembers the way in.
    fn finally_block(&mut self, block: Node<'t>, exits: Exits) {
        let all = [exits.normal, exits.exception, exits.returned];
        self.flow.current = if all.iter().any(|&label| self.flow.is_reached(label)) {
            let entries = self.flow.list_of(&all);
            self.flow.add(FlowNode::BranchLabel(entries))
        } else {
            UNREACHABLE_FLOW
        };
        let entry = self.flow.current;
        self.visit(block);
        let targets = self.jumps.targets;
        for (way_in, way_out) in
            [(exits.returned, targets.on_return), (exits.exception, targets.on_exception)]
        {
            if let Some(way_out) = way_out {
                let reduced = self.reduce(entry, way_in);
                self.flow.link(way_out, reduced);
            }
        }
        self.flow.current = self.reduce(entry, exits.normal);
    }

    fn reduce(&mut self, target: FlowId, way_in: Label) -> FlowId {
        if !self.flow.is_reachable() || !self.flow.is_reached(way_in) {
            return UNREACHABLE_FLOW;
        }
        let reduced = self.flow.list_of(&[way_in]);
        self.flow.add(FlowNode::ReduceLabel { target, reduced, antecedent: self.flow.current })
    }
}
