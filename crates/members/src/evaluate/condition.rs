//! Reading a condition: which [`Test`] it makes of the subject, or of one of its properties.

use std::ops::Range;

use tsbind_syntax::flat::view::BinaryExpression;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Role, SyntaxKind as K, ensure_stack};

use super::Evaluator;
use super::narrow::Test;
use super::signature::Predicate;
use crate::outline::{PathId, constant_value, operand_of};
use crate::types::{Text, Ty, Tys};

/// How deep a condition is read, through operators and the constants that it names.
const DEEPEST: u8 = 16;

/// What is being narrowed.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub(super) target: Target<'a>,
    pub(super) declared: Ty,
}

#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Path(PathId),
    /// The variable that this name means, in an expression that the flow graph has no steps for.
    Variable(Node<'a>),
    /// The value that this pattern takes apart.
    Pattern(Node<'a>),
}

/// A subject's type, and whether the expression that is being read holds.
#[derive(Clone, Copy)]
struct Reading<'a> {
    subject: Subject<'a>,
    ty: Ty,
    holds: bool,
    room: u8,
}

impl Reading<'_> {
    fn negated(self) -> Self {
        Reading { holds: !self.holds, ..self }
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn after_condition(
        &mut self,
        subject: Subject<'a>,
        ty: Ty,
        condition: Node<'a>,
        holds: bool,
    ) -> Ty {
        let reading = Reading { subject, ty, holds, room: DEEPEST };
        let asks_presence = condition.parent().is_some_and(|it| match condition.role() {
            Role::Left => {
                matches!(it.operator(), K::QuestionQuestionToken | K::QuestionQuestionEqualsToken)
            }
            Role::Expression => it.has_question_dot(),
            _ => false,
        });
        if asks_presence {
            self.test(reading.negated(), condition, Test::Nullish)
        } else {
            self.read(reading, condition)
        }
    }

    pub(super) fn after_assertion(&mut self, subject: Subject<'a>, ty: Ty, call: Node<'a>) -> Ty {
        let reading = Reading { subject, ty, holds: true, room: DEEPEST };
        match self.guard_of(call).filter(|it| it.0.is_assertion) {
            Some((Predicate { ty: Some(guarded), .. }, operand)) => {
                self.test(reading, operand, Test::Is(guarded))
            }
            Some((_, operand)) => self.read(reading, operand),
            None => ty,
        }
    }

    /// Where some clauses of a `switch` have matched, or none has if the range is empty.
    pub(super) fn in_clauses(
        &mut self,
        subject: Subject<'a>,
        ty: Ty,
        switch: Node<'a>,
        range: Range<usize>,
    ) -> Ty {
        let Some((tested, block)) =
            switch.as_switch_statement().and_then(|it| it.expression().zip(it.case_block()))
        else {
            return ty;
        };
        let matches = |this: &mut Self, ty: Ty, case: Node<'a>, holds: bool| {
            let reading = Reading { subject, ty, holds, room: DEEPEST };
            if tested.kind() == K::TrueKeyword {
                this.read(reading, case)
            } else {
                this.read_equality(reading, tested, case, false)
            }
        };
        let cases = block.clauses().map(Node::expression).enumerate();
        let is_default =
            range.is_empty() || cases.clone().any(|it| it.1.is_none() && range.contains(&it.0));
        let is_ruled_out = |index: usize| {
            if is_default {
                !range.contains(&index)
            } else {
                index < range.start && tested.kind() == K::TrueKeyword
            }
        };
        let others = cases.clone().filter(|it| is_ruled_out(it.0)).filter_map(|it| it.1);
        let left = others.fold(ty, |ty, case| matches(self, ty, case, false));
        if is_default {
            return left;
        }
        let own = cases.filter(|it| range.contains(&it.0)).filter_map(|it| it.1);
        let own: Tys = own.map(|case| matches(self, left, case, true)).collect();
        self.types.union(&own)
    }

    /// The type that `test` holds for and for nothing else, of the parameter that `name` means.
    pub(super) fn guarded_by(
        &mut self,
        name: Node<'a>,
        declared: Ty,
        test: Node<'a>,
    ) -> Option<Ty> {
        let subject = Subject { target: Target::Variable(name), declared };
        let guarded =
            self.read(Reading { subject, ty: declared, holds: true, room: DEEPEST }, test);
        let is_narrower = guarded != declared && declared != Ty::BOOLEAN;
        (is_narrower
            && self.read(Reading { subject, ty: guarded, holds: false, room: DEEPEST }, test)
                == Ty::NEVER)
            .then_some(guarded)
    }

    fn read(&mut self, reading: Reading<'a>, condition: Node<'a>) -> Ty {
        let Some(room) = reading.room.checked_sub(1) else { return reading.ty };
        let reading = Reading { room, ..reading };
        let ty = ensure_stack(|| match condition.view() {
            View::ParenthesizedExpression(_) | View::NonNullExpression(_) => {
                Some(self.read(reading, condition.expression()?))
            }
            View::PrefixUnaryExpression(it) if it.operator() == K::ExclamationToken => {
                Some(self.read(reading.negated(), it.operand()?))
            }
            View::BinaryExpression(it) => self.read_binary(reading, it),
            View::CallExpression(_) => Some(self.read_call(reading, condition)),
            _ => {
                let ty = self.test(reading, condition, Test::Truthy);
                let value = self.aliased(reading.subject, condition).and_then(Node::initializer);
                Some(value.map_or(ty, |it| self.read(Reading { ty, ..reading }, it)))
            }
        });
        ty.unwrap_or(reading.ty)
    }

    /// The declaration of the constant that a name means, if what it says of the subject still holds.
    fn aliased(&mut self, subject: Subject<'a>, name: Node<'a>) -> Option<Node<'a>> {
        let source = self.source_of(name);
        let is_declaration = |&it: &_| {
            source
                .paths()
                .node(name.tree(), it)
                .is_some_and(|it| it.kind() == K::VariableDeclaration)
        };
        let is_constant = match subject.target {
            Target::Path(path) => source.paths().assignments(path).iter().all(is_declaration),
            _ => true,
        };
        constant_value(source.outline, source.bound, name)
            .filter(|_| is_constant && !self.is_subject(subject, name))
    }

    fn read_binary(&mut self, reading: Reading<'a>, binary: BinaryExpression<'a>) -> Option<Ty> {
        let (left, right) = (binary.left()?, binary.right()?);
        Some(match binary.operator() {
            K::EqualsEqualsEqualsToken => self.read_equality(reading, left, right, false),
            K::EqualsEqualsToken => self.read_equality(reading, left, right, true),
            K::ExclamationEqualsEqualsToken => {
                self.read_equality(reading.negated(), left, right, false)
            }
            K::ExclamationEqualsToken => self.read_equality(reading.negated(), left, right, true),
            K::CommaToken => self.read(reading, right),
            K::AmpersandAmpersandToken | K::BarBarToken => {
                let after_left = self.read(reading, left);
                if reading.holds == (binary.operator() == K::AmpersandAmpersandToken) {
                    return Some(self.read(Reading { ty: after_left, ..reading }, right));
                }
                let otherwise = self.read(reading.negated(), left);
                let after_right = self.read(Reading { ty: otherwise, ..reading }, right);
                self.rejoin(reading.ty, false, [after_left, after_right])
            }
            K::InstanceOfKeyword if self.is_about(reading.subject, left) => {
                let class = self.type_of(right);
                let instance =
                    self.filter_map_parts(class, Self::instance_of).unwrap_or(Ty::UNKNOWN);
                self.test(reading, left, Test::InstanceOf(instance))
            }
            K::InKeyword if self.is_about(reading.subject, right) => {
                let key = self.type_of(left);
                self.test(reading, right, Test::Has(self.types.as_literal(key)?.text))
            }
            operator if operator.is_assignment_operator() => self.test(reading, left, Test::Truthy),
            _ => return None,
        })
    }

    fn read_equality(
        &mut self,
        mut reading: Reading<'a>,
        left: Node<'a>,
        right: Node<'a>,
        is_loose: bool,
    ) -> Ty {
        for (tested, other) in [(left, right), (right, left)]
            .map(|it| (it.0.without_parentheses(), it.1.without_parentheses()))
        {
            let of_type = tested.as_type_of_expression().and_then(|it| it.expression());
            reading.ty = match (of_type, other.kind()) {
                (Some(operand), _) if let Some(name) = other.string_value() => {
                    let name = self.types.text(&name);
                    self.test(reading, operand, Test::TypeOf(name))
                }
                (_, K::TrueKeyword | K::FalseKeyword)
                    if !tested.is_access_expression() && tested.kind() != K::NameRef =>
                {
                    self.read(
                        if other.kind() == K::TrueKeyword { reading } else { reading.negated() },
                        tested,
                    )
                }
                _ if self.is_about(reading.subject, tested)
                    && (self.types.is_union(reading.subject.declared)
                        || reading.ty == Ty::TOP
                        || other.first_child().is_none()) =>
                {
                    let value = self.type_of(other);
                    self.test(
                        reading,
                        tested,
                        if is_loose && value.is_nullish() {
                            Test::Nullish
                        } else {
                            Test::Equals(value)
                        },
                    )
                }
                _ => reading.ty,
            };
        }
        reading.ty
    }

    fn read_call(&mut self, reading: Reading<'a>, call: Node<'a>) -> Ty {
        let ty = self.test(reading, call, Test::Truthy);
        let receiver =
            call.expression().filter(|it| it.is_access_expression()).and_then(Node::expression);
        let mut operands =
            call.as_call_expression().into_iter().flat_map(|it| it.arguments()).chain(receiver);
        if !operands.any(|it| self.is_about(reading.subject, it))
            || !reading.holds && call.is_optional_chain()
        {
            return ty;
        }
        match self.guard_of(call) {
            Some((Predicate { ty: Some(guarded), is_assertion: false, .. }, operand)) => {
                self.test(Reading { ty, ..reading }, operand, Test::Is(guarded))
            }
            // A callee that is not known may be a guard.
            None if call.expression().is_some_and(|it| self.type_of(it) == Ty::UNKNOWN) => {
                self.types.union(&[ty, Ty::DOUBT])
            }
            _ => ty,
        }
    }

    /// The predicate of the signature that a call takes, and the operand that it is about.
    fn guard_of(&mut self, node: Node<'a>) -> Option<(Predicate, Node<'a>)> {
        let call = self.call(node)?;
        self.choices_by_arity(&call)?.into_iter().find_map(|it| self.predicate(it.signature))?;
        let choices = self.choices(node)?;
        let predicate = self.predicate(choices.first()?.signature)?;
        let ty = self.combine(node, &choices, |this, it| {
            this.predicate(it.signature).map_or(Some(Ty::UNKNOWN), |it| it.ty)
        });
        let operand = match predicate.operand {
            Some(index) => *call.arguments.get(index)?,
            None => call.callee.without_parentheses().as_access_expression()?.expression()?,
        };
        Some((Predicate { ty, ..predicate }, operand))
    }

    fn is_subject(&self, subject: Subject<'a>, node: Node<'a>) -> bool {
        let source = self.source_of(node);
        match subject.target {
            Target::Path(path) => source.paths().of(source.bound, node) == Some(path),
            Target::Variable(name) => {
                let symbol = |it: Node<'a>| {
                    self.reference(it).filter(|_| it.kind() == K::NameRef).and_then(|it| it.1)
                };
                symbol(operand_of(node)) == symbol(name)
            }
            Target::Pattern(_) => false,
        }
    }

    /// The property of the subject that an expression is, or is a constant copy of.
    fn property_of(&mut self, subject: Subject<'a>, node: Node<'a>) -> Option<Text> {
        let node = operand_of(node);
        let copy = self.aliased(subject, node);
        if let Some(element) =
            copy.and_then(Node::as_binding_element).filter(|it| it.initializer().is_none())
        {
            let pattern = element.parent()?;
            let is_of_subject = match subject.target {
                Target::Pattern(own) => own == pattern,
                _ => pattern.parent()?.initializer().is_some_and(|it| self.is_subject(subject, it)),
            };
            return match pattern.kind() {
                _ if !is_of_subject => None,
                K::ObjectBindingPattern => {
                    self.name_of(element.property_name().or(element.name())?)
                }
                _ => Some(
                    self.types.text(&pattern.elements().position(|it| it == *element)?.to_string()),
                ),
            };
        }
        let access = copy.and_then(Node::initializer).unwrap_or(node).as_access_expression()?;
        let key = access
            .key()
            .filter(|_| access.expression().is_some_and(|it| self.is_subject(subject, it)))?;
        if key.role() == Role::Name {
            return self.name_of(key);
        }
        let key = self.type_of(key);
        Some(self.types.as_literal(key)?.text)
    }

    /// Whether an expression is an optional chain that ends early if the subject is absent.
    fn is_chain_from(&self, subject: Subject<'a>, node: Node<'a>) -> bool {
        let links = std::iter::successors(Some(operand_of(node)), |it| {
            it.expression().filter(|_| it.is_optional_chain())
        });
        links.skip(1).take(DEEPEST.into()).any(|it| self.is_subject(subject, it))
    }

    fn is_about(&mut self, subject: Subject<'a>, node: Node<'a>) -> bool {
        self.is_subject(subject, node)
            || self.is_chain_from(subject, node)
            || self.property_of(subject, node).is_some()
    }

    fn test(&mut self, reading: Reading<'a>, operand: Node<'a>, test: Test) -> Ty {
        let Reading { subject, mut ty, holds, .. } = reading;
        if self.is_subject(subject, operand) {
            return self.refine(ty, test, holds);
        }
        if self.is_chain_from(subject, operand)
            && self.refine(Ty::UNDEFINED, test, holds) == Ty::NEVER
        {
            ty = self.types.non_nullish(ty);
        }
        let is_divisible = self.types.is_union(subject.declared) || self.types.is_union(ty);
        let Some(name) = is_divisible.then(|| self.property_of(subject, operand)).flatten() else {
            return ty;
        };
        self.retain_parts(ty, |this, part| {
            let value = if part.is_nullish() { None } else { this.property_type(part, name) };
            this.refine(value.unwrap_or(Ty::UNDEFINED), test, holds) != Ty::NEVER
        })
    }
}
