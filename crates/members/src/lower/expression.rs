//! Expressions: accesses, assignments, and those that hand on what is inside them.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K, ensure_stack};

use super::Lowerer;
use super::terms::{Key, NOTHING, UNKNOWN, last_name};
use crate::outline::{Access, Evidence, Form, Primitive, Term, TermId};

/// Whether walking such an expression takes more than walking its children.
pub(super) fn has_sites(kind: K) -> bool {
    takes_expectation(kind)
        || matches!(
            kind,
            K::PropertyAccessExpression
                | K::ElementAccessExpression
                | K::CallExpression
                | K::NewExpression
                | K::AsExpression
                | K::TypeAssertionExpression
                | K::SatisfiesExpression
                | K::ClassExpression
        )
}

/// Whether what is expected of such an expression can reach a key or a parameter inside it.
pub(super) fn takes_expectation(kind: K) -> bool {
    matches!(
        kind,
        K::ObjectLiteralExpression
            | K::ArrayLiteralExpression
            | K::ArrowFunction
            | K::FunctionExpression
            | K::ParenthesizedExpression
            | K::ConditionalExpression
            | K::BinaryExpression
            | K::AsExpression
            | K::JsxExpression
    )
}

impl<'t> Lowerer<'t> {
    /// Walks an expression, and gives its term.
    pub(super) fn value(&mut self, node: Node<'t>, expected: Option<TermId>) -> TermId {
        match node.kind() {
            K::NameRef if node.keyword() == Some(K::UndefinedKeyword) => NOTHING,
            K::NameRef => {
                self.facts.narrowed(node).unwrap_or_else(|| self.terms.named(node, Term::Value))
            }
            K::ThisKeyword => self.facts.narrowed(node).unwrap_or(self.frame.this),
            K::SuperKeyword => self.frame.base,
            K::NullKeyword => NOTHING,
            _ => ensure_stack(|| self.compound_value(node, expected)),
        }
    }

    fn compound_value(&mut self, node: Node<'t>, expected: Option<TermId>) -> TermId {
        match node.kind() {
            K::PropertyAccessExpression | K::ElementAccessExpression => {
                let member = self.access(node, Access::Read);
                self.facts.narrowed(node).unwrap_or(member)
            }
            K::CallExpression => self.call(node, None),
            K::NewExpression => self.construction(node),
            K::ObjectLiteralExpression => self.object_literal(node, expected),
            K::ArrayLiteralExpression => self.array_literal(node, expected),
            K::ArrowFunction | K::FunctionExpression => self.function_value(node, expected, None),
            K::ClassExpression => self.class(node),
            K::ConditionalExpression => self.conditional(node, expected),
            K::BinaryExpression => self.binary(node, expected),
            K::NonNullExpression | K::ExpressionWithTypeArguments | K::JsxExpression => {
                self.operand(node, expected)
            }
            K::ParenthesizedExpression
            | K::AsExpression
            | K::TypeAssertionExpression
            | K::SatisfiesExpression => self.assertion(node, expected),
            K::AwaitExpression => {
                let promise = self.operand(node, None);
                self.terms.derive(promise, Term::Awaited)
            }
            kind => {
                self.visit(node);
                primitive(kind).map_or(UNKNOWN, |it| self.terms.add(Term::Primitive(it)))
            }
        }
    }

    pub(super) fn child_value(
        &mut self,
        node: Node<'t>,
        role: Role,
        expected: Option<TermId>,
    ) -> TermId {
        node.child(role).map_or(UNKNOWN, |child| self.value(child, expected))
    }

    /// Walks a node that holds one expression, and gives the term of that.
    pub(super) fn operand(&mut self, node: Node<'t>, expected: Option<TermId>) -> TermId {
        self.visit_except(node, &[Role::Expression]);
        self.child_value(node, Role::Expression, expected)
    }

    /// Walks an expression whose own term nobody needs. `expected` is asked for only if it matters.
    pub(super) fn visit_expecting(
        &mut self,
        node: Node<'t>,
        expected: impl FnOnce(&mut Self) -> Option<TermId>,
    ) {
        if takes_expectation(node.kind()) {
            let expected = expected(self);
            self.value(node, expected);
        } else {
            self.visit(node);
        }
    }

    /// `as T`, `<T>`, `satisfies T`, and parentheses, which a comment can make into either.
    fn assertion(&mut self, node: Node<'t>, expected: Option<TermId>) -> TermId {
        let written = self.written_type(node);
        let (asserted, satisfied) = match node.kind() {
            K::SatisfiesExpression => (None, written),
            _ => (written, self.tag_type(node, K::JSDocSatisfiesTag)),
        };
        self.visit_except(node, &[Role::Expression, Role::Type]);
        let value = self.child_value(node, Role::Expression, asserted.or(satisfied).or(expected));
        asserted.map_or(value, |it| self.terms.bounded(it))
    }

    /// `a.b` or `a[b]`
    fn access(&mut self, node: Node<'t>, access: Access) -> TermId {
        let owner = self.child_value(node, Role::Expression, None);
        self.access_on(node, owner, access)
    }

    fn access_on(&mut self, node: Node<'t>, owner: TermId, access: Access) -> TermId {
        if let Some(index) = node.child(Role::ArgumentExpression) {
            if let Some(key) = Key::of_string(index) {
                return self.terms.site(key, owner, Form::Bracket, access);
            }
            self.visit(index);
            return self.terms.derive(owner, Term::Element);
        }
        let Some(name) = node.child(Role::Name) else { return UNKNOWN };
        if self.is_module_exports(node, name)
            && let Some(module) = self.terms.commonjs_exports()
        {
            let (key, owner) = (
                Key { range: name.range(), name: "exports".into() },
                self.terms.add(Term::ModuleVariable),
            );
            self.terms.site(key, owner, Form::Dot, access);
            return module;
        }
        match Key::of(name) {
            // A Vue template has unwrapped a `Ref` already.
            Some(key) if key.name == "value" && self.terms.is_in_markup(owner) => {
                self.terms.site(key, UNKNOWN, Form::Dot, access)
            }
            Some(key) => self.terms.site(key, owner, Form::Dot, access),
            // The binder has resolved the `#private` name.
            None => self.terms.named(name, Term::Value),
        }
    }

    fn is_module_exports(&self, access: Node<'t>, name: Node<'t>) -> bool {
        let is_module = |it: Node<'t>| it.kind() == K::NameRef && self.terms.is_module_variable(it);
        self.is_javascript
            && name.text() == "exports"
            && access.first_child().is_some_and(is_module)
    }

    pub(super) fn unary(&mut self, node: Node<'t>) {
        let Some(operand) = node.first_child() else { return };
        match (node.kind(), node.operator()) {
            (K::DeleteExpression, _) => _ = self.target(operand, Access::Write, UNKNOWN),
            (_, K::PlusPlusToken | K::MinusMinusToken) => {
                self.target(operand, Access::ReadWrite, UNKNOWN);
            }
            _ => self.visit(operand),
        }
    }

    fn binary(&mut self, node: Node<'t>, expected: Option<TermId>) -> TermId {
        let (Some(left), Some(right)) = (node.child(Role::Left), node.child(Role::Right)) else {
            self.visit_children(node);
            return UNKNOWN;
        };
        match node.operator() {
            K::AmpersandAmpersandToken | K::BarBarToken | K::QuestionQuestionToken => {
                self.test(Some(node), expected).value
            }
            K::EqualsToken if is_pattern(left) => {
                let value = self.value(right, None);
                self.target(left, Access::Write, value);
                value
            }
            K::EqualsToken => self.assignment(node, left, right),
            operator if operator.is_assignment_operator() => {
                let held = self.target(left, Access::ReadWrite, UNKNOWN);
                let value = self.value(right, Some(held));
                self.terms.union(vec![held, value])
            }
            K::CommaToken => {
                self.visit(left);
                self.value(right, expected)
            }
            K::InKeyword if let Some(key) = Key::of_string(left) => {
                let owner = self.value(right, None);
                self.terms.site(key, owner, Form::String, Access::Read);
                UNKNOWN
            }
            _ => {
                self.visit_children(node);
                UNKNOWN
            }
        }
    }

    /// `left = right`, which may declare a property.
    fn assignment(&mut self, node: Node<'t>, left: Node<'t>, right: Node<'t>) -> TermId {
        let host = self.host_of(node);
        let written = host.and_then(|host| self.type_tag(host));
        // What is known of the old value still holds on the right, as in `a = a.parent`.
        let held = match left.kind() {
            K::NameRef => self.terms.named(left, Term::Value),
            K::PropertyAccessExpression | K::ElementAccessExpression => {
                self.access(left, Access::Write)
            }
            _ => self.target(left, Access::Write, UNKNOWN),
        };
        self.describe(host.unwrap_or(node), Some(right));
        let expected = written.or(Some(held));
        let value = match right.kind() {
            // A function that is put in a property is called on the object that has it.
            K::FunctionExpression => {
                self.function_value(right, expected, self.terms.owner_of(held))
            }
            _ => self.value(right, expected),
        };
        self.facts.forget(left);
        let evidence = match written {
            Some(_) => Evidence::Written,
            None if self.frame.is_constructor => Evidence::Initializer,
            None => Evidence::Value,
        };
        for declaration in [left, node] {
            self.terms.declare(declaration, written.unwrap_or(value), evidence);
        }
        self.join_constructor(left, right);
        value
    }

    /// Walks something that is assigned to, and gives its term. A pattern takes `source` apart.
    pub(super) fn target(&mut self, node: Node<'t>, access: Access, source: TermId) -> TermId {
        self.facts.forget(node);
        ensure_stack(|| match node.kind() {
            K::PropertyAccessExpression | K::ElementAccessExpression => self.access(node, access),
            K::NonNullExpression | K::SpreadElement | K::SpreadAssignment => {
                node.first_child().map_or(UNKNOWN, |inner| self.target(inner, access, UNKNOWN))
            }
            K::ParenthesizedExpression if node.js_docs().next().is_none() => {
                node.first_child().map_or(UNKNOWN, |inner| self.target(inner, access, source))
            }
            K::ObjectLiteralExpression | K::ArrayLiteralExpression => {
                self.assignment_pattern(node, source);
                UNKNOWN
            }
            _ => self.value(node, None),
        })
    }

    pub(super) fn expression_statement(&mut self, node: Node<'t>) {
        self.visit_except(node, &[Role::Expression]);
        let Some(expression) = node.child(Role::Expression) else { return };
        self.describe(node, Some(expression));
        if is_assertion_call(expression) {
            let mut facts = Vec::new();
            self.call(expression, Some(&mut facts));
            return self.facts.assume(&facts);
        }
        self.visit(expression);
        // `/** @type {T} */ this.a;` declares the property.
        if expression.kind() == K::PropertyAccessExpression
            && let Some(written) = self.type_tag(node)
        {
            self.terms.declare(expression, written, Evidence::Written);
        }
    }
}

fn is_pattern(node: Node<'_>) -> bool {
    matches!(node.kind(), K::ObjectLiteralExpression | K::ArrayLiteralExpression)
}

/// Only a call such as `assertCart(a)` is looked at. Asking every callee would read its file.
fn is_assertion_call(node: Node<'_>) -> bool {
    let callee = node.first_child().filter(|_| node.kind() == K::CallExpression);
    callee.is_some_and(|callee| last_name(callee).text().starts_with("assert"))
}

fn primitive(literal: K) -> Option<Primitive> {
    match literal {
        K::StringLiteral | K::NoSubstitutionTemplateLiteral | K::TemplateExpression => {
            Some(Primitive::String)
        }
        K::NumericLiteral => Some(Primitive::Number),
        K::TrueKeyword | K::FalseKeyword => Some(Primitive::Boolean),
        K::RegularExpressionLiteral => Some(Primitive::RegExp),
        _ => None,
    }
}
