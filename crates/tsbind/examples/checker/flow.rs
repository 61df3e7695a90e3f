//! Narrowing: the type of a variable at one use, from the assignments and guards that reach it.

use tsbind::syntax::ast::{AstNode, BinaryExpression, Expression};
use tsbind::syntax::{Role, SyntaxKind, SyntaxNode};
use tsbind::{
    File, FlowKind, FlowNode, FlowRules, FlowWalk, Program, Reference, Symbol, TextRange,
};

use super::infer::{declared_type, type_of};
use super::types::Type;

pub(crate) fn narrowed(reference: Reference) -> Type {
    let Some(variable) = reference.symbol() else { return Type::ANY };
    let (file, declared) = (reference.file(), declared_type(variable));
    let mut walk = FlowWalk::new(Narrowing { file, variable, declared });
    reference.flow().and_then(|it| walk.fact_at(it)).unwrap_or(declared)
}

struct Narrowing<'a> {
    file: File<'a>,
    variable: Symbol<'a>,
    declared: Type,
}

impl<'a> FlowRules<'a> for Narrowing<'a> {
    type Fact = Type;

    fn decide(&mut self, node: FlowNode<'a>) -> Option<Type> {
        match node.kind() {
            FlowKind::Start => Some(self.declared),
            FlowKind::Assignment => {
                let target = node.syntax().filter(|it| self.is_variable(it))?;
                Some(self.assigned(&target).map_or(self.declared, |it| it.and(self.declared)))
            }
            _ => None,
        }
    }

    fn refine(&mut self, node: FlowNode<'a>, before: Type) -> Type {
        let holds = match node.kind() {
            FlowKind::TrueCondition => true,
            FlowKind::FalseCondition => false,
            _ => return before,
        };
        match node.syntax().and_then(|it| self.guard(it)) {
            Some((tested, is_equality)) if holds == is_equality => before.and(tested),
            Some((tested, _)) => before.without(tested),
            None => before,
        }
    }

    fn join(&mut self, left: Type, right: Type) -> Type {
        left.or(right)
    }
}

impl Narrowing<'_> {
    fn is_variable(&self, node: &SyntaxNode) -> bool {
        node.kind() != SyntaxKind::PropertyAccessExpression
            && self.file.symbol_of(node) == Some(self.variable)
    }

    /// The type of the `y` of `x = y` or of `let x = y`. It takes a walk of its own, so it is a query:
    /// that keeps a chain of such assignments from taking exponential time.
    fn assigned(&self, target: &SyntaxNode) -> Option<Type> {
        let assignment = target.parent().filter(|it| it.token(SyntaxKind::EqualsToken).is_some());
        let value = target.child(Role::Initializer).or_else(|| assignment?.child(Role::Right))?;
        self.file.program()?.query(type_at, (self.file.path().to_owned(), value.range())).ok()?
    }

    /// For `typeof x === "string"`, `x !== null` and the like: the type that is tested for, and
    /// whether the test is for equality.
    fn guard(&self, condition: SyntaxNode) -> Option<(Type, bool)> {
        let is_equality = condition.token(SyntaxKind::EqualsEqualsEqualsToken).is_some();
        if !is_equality {
            condition.token(SyntaxKind::ExclamationEqualsEqualsToken)?;
        }
        let test = BinaryExpression::cast(condition)?;
        let (other, null) = (test.right()?.syntax().text(), Type::named("null"));
        let (subject, tested) = match test.left()? {
            Expression::TypeOfExpression(it) => match other.trim_matches(['"', '\'']) {
                "object" => (it.expression()?, Type::named("object").or(null)),
                name => (it.expression()?, Type::named(name)),
            },
            subject if matches!(&*other, "null" | "undefined") => (subject, Type::named(&other)),
            _ => return None,
        };
        (self.is_variable(subject.syntax()) && tested != Type::ANY).then_some((tested, is_equality))
    }
}

fn type_at(program: Program, (path, range): &(String, TextRange)) -> Option<Type> {
    let file = program.file(path)?;
    Some(type_of(file, &file.syntax().covering_node(*range)?))
}
