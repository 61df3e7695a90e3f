//! `if` and `switch`.

use smallvec::SmallVec;
use text_size::TextRange;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::{CaseBlock, IfStatement, SwitchStatement};

use crate::builder::Builder;
use crate::{FlowId, FlowNode, ScopeKind, UNREACHABLE_FLOW};

/// A `switch`, as its clauses see it.
#[derive(Clone, Copy)]
struct Switch {
    range: TextRange,
    /// The flow after its expression.
    entry: FlowId,
    narrows: bool,
}

impl<'t> Builder<'t> {
    /// `if`, and in a loop each `else if` after it.
    pub(crate) fn if_statement(&mut self, mut node: IfStatement<'t>) {
        let mut ends = SmallVec::<[_; 4]>::new();
        loop {
            let branches = self.flow.branches();
            let after = self.flow.label();
            ends.push(after);
            self.condition(node.expression(), branches);
            self.flow.resume_at(branches.on_true);
            self.statements(node.then_statement());
            self.flow.reach(after);
            self.flow.resume_at(branches.on_false);
            match node.else_statement().and_then(Node::as_if_statement) {
                // An `else if` that is dead or has a comment needs all that `statements` does.
                Some(next) if self.flow.is_reachable() && next.js_docs().next().is_none() => {
                    self.flow.record_statement(next.range());
                    node = next;
                }
                _ => break self.statements(node.else_statement()),
            }
        }
        ends.into_iter().rev().for_each(|after| self.flow.continue_at(after));
    }

    pub(crate) fn switch_statement(&mut self, node: SwitchStatement<'t>) {
        let subject = node.expression();
        self.visit_optional(subject);
        let Some(block) = node.case_block() else { return };
        let narrows =
            subject.is_some_and(|it| it.kind() == K::TrueKeyword || self.narrowing.is_guard(it));
        let switch = Switch { range: node.range(), entry: self.flow.current, narrows };

        let exit = self.flow.label();
        let outer = self.jumps.targets.exits.on_break.replace(self.jumps.destination(exit));
        self.in_block(ScopeKind::Switch, *block, |this| this.clauses(block, switch));
        self.jumps.targets.exits.on_break = outer;
        self.flow.reach(exit);
        if block.clauses().all(|clause| clause.kind() != K::DefaultClause) {
            let unmatched = self.matched(switch, 0, 0);
            self.flow.link(exit, unmatched);
        }
        self.flow.resume_at(exit);
    }

    /// Empty clauses form one group with the clause that they fall into.
    fn clauses(&mut self, block: CaseBlock<'t>, switch: Switch) {
        let mut fallthrough = UNREACHABLE_FLOW;
        let mut group = 0;
        let mut clauses = (1..).zip(block.clauses()).peekable();
        while let Some((end, clause)) = clauses.next() {
            self.flow.current = switch.entry;
            self.visit_optional(clause.expression());
            if clause.statements().next().is_some() || clauses.peek().is_none() {
                let start = self.flow.label();
                let matched =
                    if switch.narrows { self.matched(switch, group, end) } else { switch.entry };
                self.flow.link(start, matched);
                self.flow.link(start, fallthrough);
                self.flow.resume_at(start);
                self.statements(clause.statements());
                fallthrough = self.flow.current;
                group = end;
            }
            self.docs(clause);
        }
    }

    fn matched(&mut self, switch: Switch, from: u32, to: u32) -> FlowId {
        if switch.entry == UNREACHABLE_FLOW {
            return UNREACHABLE_FLOW;
        }
        self.flow.add(FlowNode::SwitchClause {
            range: switch.range,
            from,
            to,
            antecedent: switch.entry,
        })
    }
}
