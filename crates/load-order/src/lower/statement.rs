//! Statements. Every `break` and `continue` becomes a jump to the end of a label.

use tsbind_syntax::flat::{Node, View, view};
use tsbind_syntax::{Modifiers, SyntaxKind as K, ensure_stack};

use super::{Lowerer, Ops};
use crate::code::{Comparison, Effect, Logical, Op, OpId, Over};

/// Levels are bits of a word, and level 0 is `return`. Deeper labels share the last.
const DEEPEST_LEVEL: usize = 63;

/// What a jump can leave, from the outside in.
#[derive(Default)]
pub(super) struct Targets<'t>(Vec<JumpTarget<'t>>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum JumpTarget<'t> {
    Named(&'t str),
    /// A loop or a `switch`.
    Break,
    /// The body of a loop.
    Continue,
}

impl Targets<'_> {
    fn level_of(&self, jump: Node<'_>) -> u8 {
        let is_break = jump.kind() == K::BreakStatement;
        let last = |wanted| self.0.iter().rposition(|&it| it == wanted);
        let found = match jump
            .as_jump_statement()
            .and_then(|it| it.label())
            .map(|it| last(JumpTarget::Named(it.text())))
        {
            None => last(if is_break { JumpTarget::Break } else { JumpTarget::Continue }),
            Some(named) if is_break => named,
            Some(named) => named.and_then(|from| {
                Some(from + self.0[from..].iter().position(|&it| it == JumpTarget::Continue)?)
            }),
        };
        found.map_or(0, |at| (at + 1).min(DEEPEST_LEVEL) as u8)
    }
}

impl<'t> Lowerer<'t> {
    pub(super) fn statements(&mut self, block: Node<'t>) -> Ops {
        block.statements().map(|it| self.statement(it)).collect()
    }

    fn nested(&mut self, node: Option<Node<'t>>) -> OpId {
        match node {
            Some(child) => self.statement(child),
            None => self.op(Op::Undefined),
        }
    }

    pub(super) fn statement(&mut self, node: Node<'t>) -> OpId {
        if node.modifiers().contains(Modifiers::DECLARE) {
            return self.op(Op::Undefined);
        }
        ensure_stack(|| self.emitted_statement(node))
    }

    fn emitted_statement(&mut self, node: Node<'t>) -> OpId {
        let op = match node.view() {
            View::Block(_) | View::ModuleBlock(_) => {
                let statements = self.statements(node);
                return self.sequence(&statements);
            }
            View::ExpressionStatement(it) => return self.operand(it.expression()),
            View::VariableStatement(_)
            | View::FunctionDeclaration(_)
            | View::ClassDeclaration(_)
            | View::EnumDeclaration(_)
            | View::ModuleDeclaration(_)
            | View::ImportEqualsDeclaration(_) => return self.declaration(node),
            View::IfStatement(it) => Op::If {
                condition: self.tested(it.expression()),
                then: self.nested(it.then_statement()),
                otherwise: self.nested(it.else_statement()),
            },
            View::DoStatement(it) => return self.breakable(|this| this.do_loop(it)),
            View::WhileStatement(it) => {
                return self
                    .breakable(|this| this.while_loop(it.expression(), it.statement(), None));
            }
            View::ForStatement(it) => return self.breakable(|this| this.for_loop(it)),
            View::ForInStatement(it) => {
                return self.breakable(|this| this.each(node, it.statement()));
            }
            View::ForOfStatement(it) => {
                return self.breakable(|this| this.each(node, it.statement()));
            }
            View::SwitchStatement(it) => return self.breakable(|this| this.switch(it)),
            View::LabeledStatement(it) => {
                let name = JumpTarget::Named(it.label().map_or("", Node::text));
                return self.label(name, |this| this.nested(it.statement()));
            }
            View::BreakStatement(_) | View::ContinueStatement(_) => {
                Op::Jump { level: self.targets.level_of(node) }
            }
            View::ReturnStatement(it) => Op::Return(self.operand(it.expression())),
            View::ThrowStatement(it) => Op::Throw(self.operand(it.expression())),
            View::TryStatement(it) => Op::Try {
                block: self.nested(it.try_block().map(Node::from)),
                handler: it.catch_clause().map(|it| self.catch_clause(it)),
                finalizer: it.finally_block().map(|it| self.statement(*it)),
            },
            // The object may have any of the names in the body.
            View::WithStatement(it) => {
                let (object, body) = (self.operand(it.expression()), self.nested(it.statement()));
                let ops = [object, self.maybe(body)];
                return self.sequence(&ops);
            }
            View::InterfaceDeclaration(_)
            | View::TypeAliasDeclaration(_)
            | View::ImportDeclaration(_)
            | View::ExportDeclaration(_)
            | View::ExportAssignment(_)
            | View::MissingDeclaration(_) => Op::Undefined,
            _ => return self.operands(node),
        };
        self.op(op)
    }

    fn label(&mut self, target: JumpTarget<'t>, lower: impl FnOnce(&mut Self) -> OpId) -> OpId {
        self.targets.0.push(target);
        let (level, body) = (self.targets.0.len().min(DEEPEST_LEVEL) as u8, lower(self));
        self.targets.0.pop();
        self.op(Op::Label { level, body })
    }

    fn breakable(&mut self, lower: impl FnOnce(&mut Self) -> OpId) -> OpId {
        self.label(JumpTarget::Break, lower)
    }

    fn loop_body(&mut self, body: Option<Node<'t>>) -> OpId {
        self.label(JumpTarget::Continue, |this| this.nested(body))
    }

    /// Only the first turn of a loop is followed. `last` is what ends it.
    fn turn(&mut self, body: OpId, last: OpId) -> OpId {
        let turn = self.sequence(&[body, last]);
        self.op(Op::Repeat(turn))
    }

    fn do_loop(&mut self, node: view::DoStatement<'t>) -> OpId {
        let (body, test) = (self.loop_body(node.statement()), self.tested(node.expression()));
        self.turn(body, test)
    }

    fn while_loop(
        &mut self,
        test: Option<Node<'t>>,
        body: Option<Node<'t>>,
        incrementor: Option<Node<'t>>,
    ) -> OpId {
        let condition = test.map(|_| self.tested(test));
        let (body, last) = (self.loop_body(body), self.operand(incrementor));
        let (then, otherwise) = (self.turn(body, last), self.op(Op::Undefined));
        condition.map_or(then, |condition| self.op(Op::If { condition, then, otherwise }))
    }

    fn for_loop(&mut self, node: view::ForStatement<'t>) -> OpId {
        let initializer = match node.initializer().and_then(Node::as_variable_declaration_list) {
            Some(list) => self.variables(list),
            None => self.operand(node.initializer()),
        };
        let rest = self.while_loop(node.condition(), node.statement(), node.incrementor());
        self.sequence(&[initializer, rest])
    }

    fn each(&mut self, node: Node<'t>, body: Option<Node<'t>>) -> OpId {
        let mut source = self.operand(node.expression());
        if node.is_for_await() {
            source = self.op(Op::Await(source));
        }
        let list = node.initializer().and_then(Node::as_variable_declaration_list);
        let target = match list.and_then(|it| it.declarations().next()) {
            Some(declaration) => self.binding_element(*declaration, Effect::Throws),
            None => self.operand(node.initializer()),
        };
        let over = if node.kind() == K::ForInStatement { Over::Keys } else { Over::Values };
        let each = Op::Each { target, source, body: self.loop_body(body), over };
        self.op_at(each, node.expression().unwrap_or(node))
    }

    /// A clause runs if one before it has run and fallen through, or its test holds.
    fn switch(&mut self, node: view::SwitchStatement<'t>) -> OpId {
        let (subject, is_entered) = (self.temporary(), self.temporary());
        self.body.slots[is_entered.slot as usize].is_mutable = true;
        let (value, no) = (self.operand(node.expression()), self.op(Op::Bool(false)));
        let mut ops = Ops::from_slice(&[self.store(subject, value), self.store(is_entered, no)]);
        let mut clauses = node.case_block().into_iter().flat_map(|it| it.clauses()).peekable();
        while let Some(clause) = clauses.next() {
            let right = match clause.expression() {
                Some(test) => {
                    let (left, right) = (self.op(Op::Var(subject)), self.expression(test));
                    self.op(Op::Compare { comparison: Comparison::Same, left, right })
                }
                None if clauses.peek().is_none() => self.op(Op::Bool(true)),
                None => self.op(Op::Unknown),
            };
            let (left, yes) = (self.op(Op::Var(is_entered)), self.op(Op::Bool(true)));
            let condition = self.op(Op::Logical { operator: Logical::Or, left, right });
            let mut statements = Ops::from_slice(&[self.assign(left, yes)]);
            statements.extend(self.statements(clause));
            let then = self.sequence(&statements);
            ops.push(self.op(Op::If { condition, then, otherwise: no }));
        }
        self.sequence(&ops)
    }

    fn catch_clause(&mut self, clause: view::CatchClause<'t>) -> OpId {
        let mut ops = Ops::new();
        if let Some(variable) = clause.variable_declaration() {
            let (target, error) =
                (self.binding_element(*variable, Effect::Throws), self.op(Op::Unknown));
            ops.push(self.assign(target, error));
        }
        ops.push(self.nested(clause.block().map(Node::from)));
        self.sequence(&ops)
    }
}
