//! Lists of statements, and the statements that do not branch.

use text_size::TextRange;
use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::WithStatement;
use tsbind_syntax::{Modifiers, SyntaxKind as K, VariableKind};

use super::Builder;
use super::instantiation::Instance;
use super::syntax::is_declaration;
use crate::{ReferenceFlags, ScopeId, ScopeKind};

impl<'t> Builder<'t> {
    pub(super) fn block(&mut self, node: Node<'t>) -> ScopeId {
        self.in_block(ScopeKind::Block, node, |this| this.hoisted_statements(node))
    }

    /// Binds a block's functions before its other statements, as the language hoists them.
    pub(super) fn hoisted_statements(&mut self, block: Node<'t>) {
        self.hoisted(block.statements());
    }

    #[inline]
    pub(super) fn hoisted(&mut self, statements: impl Iterator<Item = Node<'t>> + Clone) {
        let is_function = |node: &Node<'_>| node.kind() == K::FunctionDeclaration;
        statements.clone().filter(is_function).for_each(|function| self.visit(function));
        let mut dead_run = None;
        for statement in statements {
            if statement.first_child().is_some_and(|it| it.kind() == K::Decorator)
                && statement.kind() != K::ClassDeclaration
            {
                self.misplaced(|this| statement.decorators().for_each(|it| this.visit(it)));
            }
            if is_function(&statement) {
                self.flow.record_statement(statement.range());
                self.end_dead_run(&mut dead_run);
            } else {
                self.statement_in_run(statement, &mut dead_run);
            }
        }
        self.end_dead_run(&mut dead_run);
    }

    /// Binds statements in order, with none hoisted.
    pub(super) fn statements(&mut self, statements: impl IntoIterator<Item = Node<'t>>) {
        let mut dead_run = None;
        for statement in statements {
            self.statement_in_run(statement, &mut dead_run);
        }
        self.end_dead_run(&mut dead_run);
    }

    /// Neighbours that cannot run share one diagnostic. `dead_run` covers those just before `node`.
    #[inline]
    fn statement_in_run(&mut self, node: Node<'t>, dead_run: &mut Option<TextRange>) {
        self.flow.record_statement(node.range());
        let is_dead = self.options.report_unreachable_code
            && !self.flow.is_reachable()
            && !self.context.in_dead_code
            && self.context.is_checked()
            && self.has_run_time_effect(node);
        if !is_dead {
            self.end_dead_run(dead_run);
            return self.visit(node);
        }
        *dead_run = Some(dead_run.map_or(node.range(), |run| run.cover(node.range())));
        self.nested(|this| {
            this.context.in_dead_code = true;
            this.visit(node);
        });
    }

    #[inline]
    fn end_dead_run(&mut self, dead_run: &mut Option<TextRange>) {
        if let Some(range) = dead_run.take() {
            self.reporter.report(Rule::Unreachable, range, None);
        }
    }

    /// Whether anything is lost when this statement is not reached.
    fn has_run_time_effect(&mut self, node: Node<'t>) -> bool {
        let keeps_const_enums = self.options.preserve_const_enums;
        match node.kind() {
            K::VariableStatement => node.variable_list().is_some_and(|list| {
                list.variable_kind() != VariableKind::Var
                    || list.declarations().any(|it| it.initializer().is_some())
            }),
            K::EnumDeclaration => keeps_const_enums || !node.modifiers().contains(Modifiers::CONST),
            K::ModuleDeclaration => match self.instantiation.of(node) {
                Instance::TypesOnly => false,
                Instance::ConstEnumsOnly => keeps_const_enums,
                Instance::Values => true,
            },
            K::ClassDeclaration => true,
            K::Block | K::EmptyStatement | K::InstanceScript | K::Markup => false,
            _ => !is_declaration(node),
        }
    }

    pub(super) fn expression_statement(&mut self, node: Node<'t>) {
        if let Some(expression) = node.expression() {
            self.discarded_expression(expression);
        }
    }

    pub(super) fn with_statement(&mut self, node: WithStatement<'t>) {
        if self.context.is_strict {
            self.reporter.report(Rule::StrictWith, node.first_token().range, None);
        }
        self.visit_optional(node.expression());
        let Some(body) = node.statement() else { return };
        self.nested(|this| {
            this.context.inherited |= ReferenceFlags::DYNAMIC;
            this.scopes.open(&mut this.context, ScopeKind::With, body.range());
            this.flow.record_statement(body.range());
            this.visit(body);
        });
    }
}
