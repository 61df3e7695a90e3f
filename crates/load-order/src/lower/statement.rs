//! Statements. Every `break` and `continue` becomes a jump to the end of a label.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K, ensure_stack};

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
        let found = match jump.child(Role::Label).map(|it| last(JumpTarget::Named(it.text()))) {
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
        block.children_with(Role::Statement).map(|it| self.statement(it)).collect()
    }

    fn nested(&mut self, node: Node<'t>, role: Role) -> OpId {
        match node.child(role) {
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
        let op = match node.kind() {
            K::Block | K::ModuleBlock => {
                let statements = self.statements(node);
                return self.sequence(&statements);
            }
            K::ExpressionStatement => return self.child(node, Role::Expression),
            K::VariableStatement
            | K::FunctionDeclaration
            | K::ClassDeclaration
            | K::EnumDeclaration
            | K::ModuleDeclaration
            | K::ImportEqualsDeclaration => return self.declaration(node),
            K::IfStatement => Op::If {
                condition: self.tested(node, Role::Expression),
                then: self.nested(node, Role::ThenStatement),
                otherwise: self.nested(node, Role::ElseStatement),
            },
            K::DoStatement | K::WhileStatement | K::ForStatement => {
                return self.label(JumpTarget::Break, |this| this.conditional_loop(node));
            }
            K::ForInStatement | K::ForOfStatement => {
                return self.label(JumpTarget::Break, |this| this.each(node));
            }
            K::SwitchStatement => return self.label(JumpTarget::Break, |this| this.switch(node)),
            K::LabeledStatement => {
                let name = JumpTarget::Named(node.child(Role::Label).map_or("", Node::text));
                return self.label(name, |this| this.nested(node, Role::Statement));
            }
            K::BreakStatement | K::ContinueStatement => {
                Op::Jump { level: self.targets.level_of(node) }
            }
            K::ReturnStatement => Op::Return(self.child(node, Role::Expression)),
            K::ThrowStatement => Op::Throw(self.child(node, Role::Expression)),
            K::TryStatement => Op::Try {
                block: self.nested(node, Role::TryBlock),
                handler: node.child(Role::CatchClause).map(|it| self.catch_clause(it)),
                finalizer: node.child(Role::FinallyBlock).map(|it| self.statement(it)),
            },
            // The object may have any of the names in the body.
            K::WithStatement => {
                let (object, body) =
                    (self.child(node, Role::Expression), self.nested(node, Role::Statement));
                let ops = [object, self.maybe(body)];
                return self.sequence(&ops);
            }
            K::InterfaceDeclaration
            | K::TypeAliasDeclaration
            | K::ImportDeclaration
            | K::ExportDeclaration
            | K::ExportAssignment
            | K::MissingDeclaration => Op::Undefined,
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

    fn loop_body(&mut self, node: Node<'t>) -> OpId {
        self.label(JumpTarget::Continue, |this| this.nested(node, Role::Statement))
    }

    /// Only the first turn is followed. It runs if the condition holds at the start.
    fn conditional_loop(&mut self, node: Node<'t>) -> OpId {
        let initializer = match node.child(Role::Initializer) {
            Some(list) if list.kind() == K::VariableDeclarationList => {
                let declarations = list.children_with(Role::Declaration);
                let ops: Ops = declarations.map(|it| self.variable(it, list, false)).collect();
                self.sequence(&ops)
            }
            _ => self.child(node, Role::Initializer),
        };
        let role = if node.kind() == K::ForStatement { Role::Condition } else { Role::Expression };
        let test = node.child(role).map(|_| self.tested(node, role));
        let is_tested_last = node.kind() == K::DoStatement;
        let body = self.loop_body(node);
        let last = match test.filter(|_| is_tested_last) {
            Some(test) => test,
            None => self.child(node, Role::Incrementor),
        };
        let turn = self.sequence(&[body, last]);
        let (then, otherwise) = (self.op(Op::Repeat(turn)), self.op(Op::Undefined));
        let whole = match test.filter(|_| !is_tested_last) {
            Some(condition) => self.op(Op::If { condition, then, otherwise }),
            None => then,
        };
        self.sequence(&[initializer, whole])
    }

    fn each(&mut self, node: Node<'t>) -> OpId {
        let mut source = self.child(node, Role::Expression);
        if node.is_for_await() {
            source = self.op(Op::Await(source));
        }
        let declared = node.child(Role::Initializer).and_then(|it| it.child(Role::Declaration));
        let target = match declared {
            Some(declaration) => self.binding_element(declaration, Effect::Throws),
            None => self.child(node, Role::Initializer),
        };
        let over = if node.kind() == K::ForInStatement { Over::Keys } else { Over::Values };
        let each = Op::Each { target, source, body: self.loop_body(node), over };
        self.op_at(each, node.child(Role::Expression).unwrap_or(node))
    }

    /// A clause runs if one before it has run and fallen through, or its test holds.
    fn switch(&mut self, node: Node<'t>) -> OpId {
        let (subject, is_entered) = (self.temporary(), self.temporary());
        self.body.slots[is_entered.slot as usize].is_mutable = true;
        let (value, no) = (self.child(node, Role::Expression), self.op(Op::Bool(false)));
        let mut ops = Ops::from_slice(&[self.store(subject, value), self.store(is_entered, no)]);
        let block = node.child(Role::CaseBlock).unwrap_or(node);
        let mut clauses = block.children_with(Role::Clause).peekable();
        while let Some(clause) = clauses.next() {
            let right = match clause.child(Role::Expression) {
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

    fn catch_clause(&mut self, clause: Node<'t>) -> OpId {
        let mut ops = Ops::new();
        if let Some(variable) = clause.child(Role::VariableDeclaration) {
            let (target, error) =
                (self.binding_element(variable, Effect::Throws), self.op(Op::Unknown));
            ops.push(self.assign(target, error));
        }
        ops.push(self.nested(clause, Role::Block));
        self.sequence(&ops)
    }
}
