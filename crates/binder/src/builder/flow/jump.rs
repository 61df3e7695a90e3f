//! `break`, `continue`, `return`, `throw` and labelled statements.

use tsbind_rules::Rule;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::{JumpStatement, LabeledStatement};

use crate::builder::Builder;
use crate::builder::syntax::is_declaration;
use crate::{ExitKind, FunctionFlags};

impl<'t> Builder<'t> {
    pub(crate) fn return_or_throw(&mut self, node: Node<'t>) {
        let is_live = self.flow.is_reachable();
        let is_return = node.kind() == K::ReturnStatement;
        if is_return && self.context.function.is_none() {
            self.misplaced(|this| this.visit_optional(node.expression()));
        } else {
            self.visit_optional(node.expression());
        }
        if !is_live {
            return;
        }
        if let Some(function) = self.context.function.filter(|_| is_return) {
            self.functions[function].flags |= FunctionFlags::EXPLICIT_RETURN;
        }
        self.jumps.await_disposals(&mut self.flow, self.jumps.targets.first_disposal);
        if !is_return {
            self.flow.record_exit(ExitKind::Throw(self.jumps.targets.catch), node.range());
        } else if !self.jumps.targets.is_inline {
            self.flow.record_exit(ExitKind::Return, node.range());
        }
        self.flow.jump(self.jumps.targets.on_return.filter(|_| is_return));
    }

    pub(crate) fn break_or_continue(&mut self, node: JumpStatement<'t>) {
        let is_live = self.flow.is_reachable();
        let is_break = node.kind() == K::BreakStatement;
        let label = node.label();
        let name = label.map(|label| {
            self.strictness().check_word(label);
            self.names.of(label)
        });
        let named =
            name.zip(label).map(|(name, label)| self.jumps.use_label(name, label.range(), is_live));
        let is_label_known = matches!(named, Some(Some(_)));
        let exits = named.unwrap_or(Some(self.jumps.targets.exits)).unwrap_or_default();
        let destination = if is_break { exits.on_break } else { exits.on_continue };
        if let Some(destination) = destination {
            if is_live {
                self.jumps.jump(&mut self.flow, destination);
            }
            return;
        }
        let kind = match name {
            _ if !is_label_known && self.context.function.is_some() => Rule::JumpOutOfFunction,
            None if is_break => Rule::BreakOutsideLoop,
            None => Rule::ContinueOutsideLoop,
            Some(_) if is_break => Rule::BreakLabel,
            Some(_) => Rule::ContinueLabel,
        };
        if self.context.is_checked() && !self.context.is_ambient() {
            self.reporter.report_grammar(kind, node.range(), name);
        }
    }

    pub(crate) fn labeled_statement(&mut self, node: LabeledStatement<'t>) {
        let (Some(label), Some(body)) = (node.label(), node.statement()) else {
            return self.statements(node.statement());
        };
        self.strictness().check_word(label);
        let name = self.names.of(label);
        if self.context.is_strict && self.options.target_year >= 2015 && is_declaration(body) {
            self.reporter.report(Rule::LabelInStrictCode, label.range(), None);
        }
        if self.jumps.has_label(name) && self.context.is_checked() {
            self.reporter.report_grammar(Rule::DuplicateLabel, label.range(), Some(name));
        }
        let is_live = self.flow.is_reachable();
        let after = self.flow.label();
        self.jumps.open_label(name, label.range(), *node, after);
        self.statements(node.statement());
        let is_used = self.jumps.close_label() || self.is_reactive_statement(*node);
        self.flow.continue_at(after);
        if is_live && !is_used && self.options.report_unused_labels && self.context.is_checked() {
            self.reporter.report(Rule::UnusedLabel, label.range(), Some(name));
        }
    }
}
