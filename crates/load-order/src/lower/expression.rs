//! Expressions. Of most, all that matters is which operands are evaluated.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K, ensure_stack};

use super::function::Context;
use super::{Lowerer, Ops};
use crate::code::{Comparison, List, Logical, Op, OpId, PropertyKind};

/// The expression inside parentheses, assertions and type arguments.
pub(super) fn unwrapped(mut node: Node<'_>) -> Node<'_> {
    while matches!(
        node.kind(),
        K::ParenthesizedExpression
            | K::AsExpression
            | K::SatisfiesExpression
            | K::TypeAssertionExpression
            | K::NonNullExpression
            | K::ExpressionWithTypeArguments
    ) && let Some(inner) = node.child(Role::Expression)
    {
        node = inner;
    }
    node
}

impl<'t> Lowerer<'t> {
    pub(super) fn child(&mut self, node: Node<'t>, role: Role) -> OpId {
        match node.child(role) {
            Some(child) => self.expression(child),
            None => self.op(Op::Undefined),
        }
    }

    /// A child that is only asked whether it is there.
    pub(super) fn tested(&mut self, node: Node<'t>, role: Role) -> OpId {
        let op = self.child(node, role);
        match self.body.ops[op] {
            Op::Var(_) | Op::Member { .. } => self.op(Op::Tested(op)),
            _ => op,
        }
    }

    fn children(&mut self, node: Node<'t>, role: Role) -> List {
        let ops: Ops = node.children_with(role).map(|it| self.expression(it)).collect();
        self.list(&ops)
    }

    pub(super) fn expression(&mut self, node: Node<'t>) -> OpId {
        match node.kind() {
            K::NameRef => self.name(node),
            _ => ensure_stack(|| self.compound(unwrapped(node))),
        }
    }

    fn compound(&mut self, node: Node<'t>) -> OpId {
        let op = match node.kind() {
            K::NameRef => return self.name(node),
            K::ThisKeyword => self.context.this.map_or(Op::Unknown, Op::Var),
            K::NullKeyword => Op::Null,
            K::TrueKeyword => Op::Bool(true),
            K::FalseKeyword => Op::Bool(false),
            K::OmittedExpression => Op::Undefined,
            K::NumericLiteral => node.text().parse().map_or(Op::Unknown, Op::Number),
            K::StringLiteral | K::NoSubstitutionTemplateLiteral => {
                return self.string(&node.cooked_text());
            }
            K::PropertyAccessExpression | K::ElementAccessExpression | K::QualifiedName => {
                return self.access(node);
            }
            K::CallExpression | K::NewExpression | K::TaggedTemplateExpression => {
                return self.export_call(node).unwrap_or_else(|| self.call(node));
            }
            K::ArrowFunction => return self.function(node, self.context),
            K::FunctionExpression => return self.function(node, Context::default()),
            K::ClassExpression => return self.class(node, None),
            K::ArrayLiteralExpression => Op::Array(self.children(node, Role::Element)),
            K::ObjectLiteralExpression => {
                let members = node.children_with(Role::Property);
                let members: Ops = members.map(|it| self.object_member(it)).collect();
                Op::Object(self.list(&members))
            }
            K::SpreadElement | K::JsxSpreadAttribute => {
                let value = self.child(node, Role::Expression);
                return self.op_at(Op::Spread(value), node.child(Role::Expression).unwrap_or(node));
            }
            K::BinaryExpression => return self.binary(node),
            K::ConditionalExpression => Op::If {
                condition: self.tested(node, Role::Condition),
                then: self.child(node, Role::WhenTrue),
                otherwise: self.child(node, Role::WhenFalse),
            },
            K::PrefixUnaryExpression | K::PostfixUnaryExpression => match node.operator() {
                K::ExclamationToken => Op::Not(self.tested(node, Role::Operand)),
                K::PlusPlusToken | K::MinusMinusToken => {
                    let target = self.child(node, Role::Operand);
                    Op::Assign { target, value: self.opaque(Ops::from_slice(&[target])) }
                }
                _ => return self.operands(node),
            },
            K::TypeOfExpression => Op::TypeOf(self.tested(node, Role::Expression)),
            K::VoidExpression => {
                let ops = [self.child(node, Role::Expression), self.op(Op::Undefined)];
                return self.sequence(&ops);
            }
            K::DeleteExpression => Op::Assign {
                target: self.child(node, Role::Expression),
                value: self.op(Op::Unknown),
            },
            K::AwaitExpression => Op::Await(self.child(node, Role::Expression)),
            K::YieldExpression => Op::Yield(self.child(node, Role::Expression)),
            K::JsxClosingElement | K::JsxClosingFragment => Op::Unknown,
            _ => return self.operands(node),
        };
        self.op(op)
    }

    /// Evaluates all that a node holds. JSX is among these: an element does not call its component.
    pub(super) fn operands(&mut self, node: Node<'t>) -> OpId {
        let mut ops = Ops::new();
        if matches!(
            node.kind(),
            K::JsxOpeningElement | K::JsxSelfClosingElement | K::JsxOpeningFragment
        ) {
            ops.extend(self.jsx_factory(node.child(Role::TagName).unwrap_or(node)));
        }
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

    fn access(&mut self, node: Node<'t>) -> OpId {
        if let Some(export) = self.own_export(node) {
            return export;
        }
        let (left, right) = match node.kind() {
            K::QualifiedName => (Role::Left, Role::Right),
            K::PropertyAccessExpression => (Role::Expression, Role::Name),
            _ => (Role::Expression, Role::ArgumentExpression),
        };
        let is_super = node.child(left).is_some_and(|it| it.kind() == K::SuperKeyword);
        let object = match () {
            _ if is_super => self.home(),
            _ if node.has_question_dot() => self.tested(node, left),
            _ => self.child(node, left),
        };
        let Some(name) = node.child(right) else { return self.opaque(Ops::from_slice(&[object])) };
        let key = match right {
            Role::ArgumentExpression => self.expression(name),
            _ => self.key(name),
        };
        let op = match self.context.this.filter(|_| is_super) {
            Some(this) => Op::Super { home: object, key, this },
            None => Op::Member { object, key, is_optional: node.is_optional_chain() },
        };
        self.op_at(op, name)
    }

    fn call(&mut self, node: Node<'t>) -> OpId {
        let role =
            if node.kind() == K::TaggedTemplateExpression { Role::Tag } else { Role::Expression };
        let Some(written) = node.child(role).map(unwrapped) else { return self.operands(node) };
        if let Some(edge) = node.child(Role::Argument).and_then(|it| self.top.edge(it)) {
            let is_import = written.kind() == K::ImportKeyword;
            if is_import || self.bindings.is_global(written, "require") {
                return self
                    .op_at(if is_import { Op::LoadLater(edge) } else { Op::Load(edge) }, node);
            }
        }
        let callee =
            if node.has_question_dot() { self.tested(node, role) } else { self.child(node, role) };
        let arguments = match node.child(Role::Template) {
            Some(template) => {
                let mut ops = Ops::from_slice(&[self.op(Op::Unknown)]);
                ops.extend(template.children().map(|span| self.child(span, Role::Expression)));
                self.list(&ops)
            }
            None => self.children(node, Role::Argument),
        };
        let op = match (written.kind(), self.context.class, self.context.this) {
            (K::SuperKeyword, Some(class), Some(this)) => Op::SuperCall { class, this, arguments },
            _ if node.kind() == K::NewExpression => Op::New { callee, arguments },
            _ => Op::Call { callee, arguments, is_optional: node.is_optional_chain() },
        };
        let is_access = written.kind() == K::PropertyAccessExpression;
        self.op_at(op, written.child(Role::Name).filter(|_| is_access).unwrap_or(written))
    }

    fn object_member(&mut self, member: Node<'t>) -> OpId {
        let Some(name) = member.child(Role::Name) else {
            let value = self.child(member, Role::Expression);
            return self.op_at(Op::Spread(value), member.child(Role::Expression).unwrap_or(member));
        };
        let value = match member.kind() {
            K::PropertyAssignment => self.child(member, Role::Initializer),
            K::ShorthandPropertyAssignment => {
                let target = self.name(name);
                match member.child(Role::ObjectAssignmentInitializer).map(|it| self.expression(it))
                {
                    Some(fallback) => self.op(Op::Default { target, fallback }),
                    None => target,
                }
            }
            _ => self.function(member, Context::default()),
        };
        self.property(name, value, property_kind(member))
    }

    fn binary(&mut self, node: Node<'t>) -> OpId {
        let (Some(left), Some(right)) = (node.child(Role::Left), node.child(Role::Right)) else {
            return self.operands(node);
        };
        let token = node.operator();
        if let Some((comparison, is_negated)) = comparison(token) {
            let is_presence =
                |other: Node<'_>| matches!(other.text(), "undefined" | "null" | "void 0");
            let [left, right] = [(Role::Left, right), (Role::Right, left)].map(|(role, other)| {
                if is_presence(other) { self.tested(node, role) } else { self.child(node, role) }
            });
            let compare = self.op(Op::Compare { comparison, left, right });
            return if is_negated { self.op(Op::Not(compare)) } else { compare };
        }
        if let Some(operator) = logical(token) {
            let test = self.tested(node, Role::Left);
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
        _ if member.child(Role::Decorator).is_some() => PropertyKind::Decorated,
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
