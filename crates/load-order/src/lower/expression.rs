//! Expressions. Of most, all that matters is which operands are evaluated.

use tsbind_syntax::flat::{Node, View, view};
use tsbind_syntax::{Role, SyntaxKind as K, ensure_stack};

use super::function::Context;
use super::{Lowerer, Ops};
use crate::code::{Comparison, List, Logical, Op, OpId, PropertyKind};

impl<'t> Lowerer<'t> {
    /// An expression that may be left out, or be missing from broken code.
    pub(super) fn operand(&mut self, node: Option<Node<'t>>) -> OpId {
        match node {
            Some(node) => self.expression(node),
            None => self.op(Op::Undefined),
        }
    }

    /// An operand that is only asked whether it is there.
    pub(super) fn tested(&mut self, node: Option<Node<'t>>) -> OpId {
        let op = self.operand(node);
        match self.body.ops[op] {
            Op::Var(_) | Op::Member { .. } => self.op(Op::Tested(op)),
            _ => op,
        }
    }

    fn expressions(&mut self, nodes: impl Iterator<Item = Node<'t>>) -> List {
        let ops: Ops = nodes.map(|it| self.expression(it)).collect();
        self.list(&ops)
    }

    pub(super) fn expression(&mut self, node: Node<'t>) -> OpId {
        match node.kind() {
            K::NameRef => self.name(node),
            _ => ensure_stack(|| self.compound(node.without_wrappers())),
        }
    }

    fn compound(&mut self, node: Node<'t>) -> OpId {
        let op = match node.view() {
            View::NameRef(_) => return self.name(node),
            View::ThisKeyword(_) => self.context.this.map_or(Op::Unknown, Op::Var),
            View::NullKeyword(_) => Op::Null,
            View::TrueKeyword(_) => Op::Bool(true),
            View::FalseKeyword(_) => Op::Bool(false),
            View::OmittedExpression(_) => Op::Undefined,
            View::NumericLiteral(_) => node.text().parse().map_or(Op::Unknown, Op::Number),
            View::StringLiteral(_) | View::NoSubstitutionTemplateLiteral(_) => {
                return self.string(&node.cooked_text());
            }
            View::PropertyAccessExpression(it) => {
                return self.access(node, it.expression(), it.name());
            }
            View::ElementAccessExpression(it) => {
                return self.access(node, it.expression(), it.argument_expression());
            }
            View::QualifiedName(it) => return self.access(node, it.left(), it.right()),
            View::CallExpression(call) => {
                let special = self
                    .export_call(call)
                    .or_else(|| self.rune(call))
                    .or_else(|| self.load(call))
                    .or_else(|| self.glob(call));
                return special.unwrap_or_else(|| self.call(node, call.expression()));
            }
            View::NewExpression(it) => return self.call(node, it.expression()),
            View::TaggedTemplateExpression(it) => return self.call(node, it.tag()),
            View::ArrowFunction(_) => return self.function(node, self.context),
            View::FunctionExpression(_) => return self.function(node, Context::default()),
            View::ClassExpression(_) => return self.class(node, None),
            View::ArrayLiteralExpression(it) => Op::Array(self.expressions(it.elements())),
            View::ObjectLiteralExpression(it) => {
                let members: Ops = it.properties().map(|it| self.object_member(it)).collect();
                Op::Object(self.list(&members))
            }
            View::SpreadElement(_) | View::JsxSpreadAttribute(_) => return self.spread(node),
            View::BinaryExpression(it) => return self.binary(it),
            View::ConditionalExpression(it) => Op::If {
                condition: self.tested(it.condition()),
                then: self.operand(it.when_true()),
                otherwise: self.operand(it.when_false()),
            },
            View::PrefixUnaryExpression(it) => return self.unary(node, it.operand()),
            View::PostfixUnaryExpression(it) => return self.unary(node, it.operand()),
            View::TypeOfExpression(it) => Op::TypeOf(self.tested(it.expression())),
            View::VoidExpression(it) => {
                let ops = [self.operand(it.expression()), self.op(Op::Undefined)];
                return self.sequence(&ops);
            }
            View::DeleteExpression(it) => {
                Op::Assign { target: self.operand(it.expression()), value: self.op(Op::Unknown) }
            }
            View::AwaitExpression(it) => Op::Await(self.operand(it.expression())),
            View::YieldExpression(it) => Op::Yield(self.operand(it.expression())),
            View::JsxClosingElement(_) | View::JsxClosingFragment(_) => Op::Unknown,
            _ => return self.operands(node),
        };
        self.op(op)
    }

    fn spread(&mut self, node: Node<'t>) -> OpId {
        let value = self.operand(node.expression());
        self.op_at(Op::Spread(value), node.expression().unwrap_or(node))
    }

    fn unary(&mut self, node: Node<'t>, operand: Option<Node<'t>>) -> OpId {
        let op = match node.operator() {
            K::ExclamationToken => Op::Not(self.tested(operand)),
            K::PlusPlusToken | K::MinusMinusToken => {
                let target = self.operand(operand);
                Op::Assign { target, value: self.opaque(Ops::from_slice(&[target])) }
            }
            _ => return self.operands(node),
        };
        self.op(op)
    }

    /// Evaluates all that a node holds. JSX is among these: an element does not call its component.
    pub(super) fn operands(&mut self, node: Node<'t>) -> OpId {
        let tag = node.as_jsx_opening_like().and_then(|it| it.tag_name());
        let tag = tag.or((node.kind() == K::JsxOpeningFragment).then_some(node));
        let mut ops = Ops::from_iter(tag.and_then(|it| self.jsx_factory(it)));
        for child in node.children() {
            let is_inert = child.first_child().is_none() && child.kind() != K::NameRef;
            match child.role() {
                Role::JsDoc | Role::Type | Role::TypeArgument => {}
                _ if is_inert => {}
                Role::Statement => ops.push(self.statement(child)),
                _ => ops.push(self.expression(child)),
            }
        }
        self.opaque(ops)
    }

    fn access(&mut self, node: Node<'t>, left: Option<Node<'t>>, right: Option<Node<'t>>) -> OpId {
        if let Some(export) = self.own_export(node) {
            return export;
        }
        let is_super = left.is_some_and(|it| it.kind() == K::SuperKeyword);
        let object = match () {
            _ if is_super => self.home(),
            _ if node.has_question_dot() => self.tested(left),
            _ => self.operand(left),
        };
        let Some(name) = right else { return self.opaque(Ops::from_slice(&[object])) };
        let key = match node.kind() {
            K::ElementAccessExpression => self.expression(name),
            _ => self.key(name),
        };
        let op = match self.context.this.filter(|_| is_super) {
            Some(this) => Op::Super { home: object, key, this },
            None => Op::Member { object, key, is_optional: node.is_optional_chain() },
        };
        self.op_at(op, name)
    }

    /// A call, a `new` or a tagged template.
    fn call(&mut self, node: Node<'t>, callee: Option<Node<'t>>) -> OpId {
        let Some(written) = callee.map(Node::without_wrappers) else { return self.operands(node) };
        let callee =
            if node.has_question_dot() { self.tested(callee) } else { self.operand(callee) };
        let arguments = match node.as_invocation() {
            Some(invocation) => self.expressions(invocation.arguments()),
            None => {
                let template = node.as_tagged_template_expression().and_then(|it| it.template());
                let spans = template.into_iter().flat_map(Node::children);
                let mut ops = Ops::from_slice(&[self.op(Op::Unknown)]);
                ops.extend(spans.map(|span| self.operand(span.expression())));
                self.list(&ops)
            }
        };
        let op = match (written.kind(), self.context.class, self.context.this) {
            (K::SuperKeyword, Some(class), Some(this)) => Op::SuperCall { class, this, arguments },
            _ if node.kind() == K::NewExpression => Op::New { callee, arguments },
            _ => Op::Call { callee, arguments, is_optional: node.is_optional_chain() },
        };
        let method = written.as_property_access_expression().and_then(|it| it.name());
        self.op_at(op, method.unwrap_or(written))
    }

    fn object_member(&mut self, member: Node<'t>) -> OpId {
        let Some(name) = member.name() else { return self.spread(member) };
        let value = match member.view() {
            View::PropertyAssignment(it) => self.operand(it.initializer()),
            View::ShorthandPropertyAssignment(it) => {
                let target = self.name(name);
                match it.object_assignment_initializer().map(|it| self.expression(it)) {
                    Some(fallback) => self.op(Op::Default { target, fallback }),
                    None => target,
                }
            }
            _ => self.function(member, Context::default()),
        };
        self.property(name, value, property_kind(member))
    }

    fn binary(&mut self, node: view::BinaryExpression<'t>) -> OpId {
        let (Some(left), Some(right)) = (node.left(), node.right()) else {
            return self.operands(*node);
        };
        let token = node.operator();
        if let Some((comparison, is_negated)) = comparison(token) {
            let is_presence = |other: Node<'_>| {
                other.is_reference_to("undefined")
                    || matches!(other.kind(), K::NullKeyword | K::VoidExpression)
            };
            let [left, right] = [(left, right), (right, left)].map(|(side, other)| {
                if is_presence(other) { self.tested(Some(side)) } else { self.expression(side) }
            });
            let compare = self.op(Op::Compare { comparison, left, right });
            return if is_negated { self.op(Op::Not(compare)) } else { compare };
        }
        if let Some(operator) = logical(token) {
            let test = self.tested(Some(left));
            let right = match token.is_assignment_operator() {
                true => {
                    let (target, value) = (self.untested(test), self.expression(right));
                    self.assign(target, value)
                }
                false => self.expression(right),
            };
            return self.op(Op::Logical { operator, left: test, right });
        }
        if token == K::EqualsToken {
            return self.assignment(left, right);
        }
        let ops = [self.expression(left), self.expression(right)];
        if token == K::CommaToken {
            return self.sequence(&ops);
        }
        let value = self.opaque(Ops::from_slice(&ops));
        if token.is_assignment_operator() { self.assign(ops[0], value) } else { value }
    }

    fn untested(&self, op: OpId) -> OpId {
        if let Op::Tested(inner) = self.body.ops[op] { inner } else { op }
    }
}

pub(super) fn property_kind(member: Node<'_>) -> PropertyKind {
    match member.kind() {
        K::GetAccessor => PropertyKind::Getter,
        K::SetAccessor => PropertyKind::Setter,
        _ if member.is_decorated() => PropertyKind::Decorated,
        _ => PropertyKind::Value,
    }
}

/// With whether the operator is the opposite of the comparison.
fn comparison(operator: K) -> Option<(Comparison, bool)> {
    Some(match operator {
        K::EqualsEqualsEqualsToken => (Comparison::Same, false),
        K::ExclamationEqualsEqualsToken => (Comparison::Same, true),
        K::EqualsEqualsToken => (Comparison::LooselyEqual, false),
        K::ExclamationEqualsToken => (Comparison::LooselyEqual, true),
        K::LessThanToken => (Comparison::Less, false),
        K::GreaterThanEqualsToken => (Comparison::Less, true),
        K::GreaterThanToken => (Comparison::Greater, false),
        K::LessThanEqualsToken => (Comparison::Greater, true),
        _ => return None,
    })
}

fn logical(operator: K) -> Option<Logical> {
    Some(match operator {
        K::AmpersandAmpersandToken | K::AmpersandAmpersandEqualsToken => Logical::And,
        K::BarBarToken | K::BarBarEqualsToken => Logical::Or,
        K::QuestionQuestionToken | K::QuestionQuestionEqualsToken => Logical::Coalesce,
        _ => return None,
    })
}
