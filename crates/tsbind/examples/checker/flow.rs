//! Narrowing: the type of a variable at one use, from the assignments and guards that reach it.

use tsbind::syntax::ast::{AstNode, BinaryExpression, Expression};
use tsbind::syntax::{Literal, SyntaxKind, SyntaxNode};
use tsbind::{File, FlowAnalysis, FlowFacts, FlowKind, FlowNode, FlowSolver, Symbol};

use super::infer::{declared_type, type_with};
use super::types::Type;

/// The type of an expression, whose variables are narrowed.
pub(crate) fn type_of(file: File, node: &SyntaxNode) -> Type {
    let mut solver = FlowSolver::new(Narrowing);
    type_with(file, node, &mut |variable, flow| solver.fact_at(variable, flow)).unwrap_or(Type::ANY)
}

struct Narrowing;

impl<'a> FlowAnalysis<'a> for Narrowing {
    type Subject = Symbol<'a>;
    type Fact = Type;

    fn decide(
        &mut self,
        &variable: &Symbol<'a>,
        node: FlowNode<'a>,
        facts: &mut FlowFacts<'_, 'a, Self>,
    ) -> Option<Type> {
        if node.kind() != FlowKind::Start
            && !names(node.file(), &node.assignment_target()?, variable)
        {
            return None;
        }
        let declared = declared_type(variable);
        let Some(value) = node.assigned_value() else { return Some(declared) };
        // `x = y` asks about `y` in the middle of the walk for `x`.
        Some(
            type_with(node.file(), &value, &mut |other, flow| facts.fact_at(other, flow))?
                .and(declared),
        )
    }

    fn refine(
        &mut self,
        &variable: &Symbol<'a>,
        node: FlowNode<'a>,
        before: Type,
        _: &mut FlowFacts<'_, 'a, Self>,
    ) -> Type {
        let holds = match node.kind() {
            FlowKind::TrueCondition => true,
            FlowKind::FalseCondition => false,
            _ => return before,
        };
        match node.syntax().and_then(guard).filter(|it| names(node.file(), &it.subject, variable)) {
            Some(guard) if holds == guard.is_equality => before.and(guard.tested),
            Some(guard) => before.without(guard.tested),
            None => before,
        }
    }

    fn join(&mut self, left: Type, right: Type) -> Type {
        left.or(right)
    }
}

fn names<'a>(file: File<'a>, node: &SyntaxNode, variable: Symbol<'a>) -> bool {
    matches!(node.kind(), SyntaxKind::Name | SyntaxKind::NameRef)
        && file.symbol_of(node) == Some(variable)
}

/// `typeof x === "string"`, `x !== null` and the like.
struct Guard {
    subject: SyntaxNode,
    tested: Type,
    is_equality: bool,
}

fn guard(condition: SyntaxNode) -> Option<Guard> {
    let test = BinaryExpression::cast(condition.without_parentheses())?;
    let is_equality = match test.syntax().operator()? {
        SyntaxKind::EqualsEqualsEqualsToken => true,
        SyntaxKind::ExclamationEqualsEqualsToken => false,
        _ => return None,
    };
    let (other, null) = (test.right()?.syntax().clone(), Type::named("null"));
    let (subject, tested) = match (test.left()?, other.literal()) {
        (Expression::TypeOfExpression(it), Some(Literal::String(name))) => (
            it.expression()?,
            Type::named(&name).or(if name == "object" { null } else { Type::NEVER }),
        ),
        (subject, Some(Literal::Null)) => (subject, null),
        (subject, None) if other.text() == "undefined" => (subject, Type::named("undefined")),
        _ => return None,
    };
    let subject = subject.syntax().without_wrappers();
    (tested != Type::ANY).then_some(Guard { subject, tested, is_equality })
}
