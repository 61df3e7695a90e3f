//! Variables, and the patterns that they share with parameters. A name holds what its annotation
//! says, or else what it is first given.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K, ensure_stack};

use super::Lowerer;
use super::terms::{Key, UNKNOWN};
use crate::outline::{Access, Evidence, Form, Primitive, Term, TermId};

impl<'t> Lowerer<'t> {
    pub(super) fn variable_statement(&mut self, node: Node<'t>) {
        self.visit_except(node, &[Role::DeclarationList]);
        let variables = node.child(Role::DeclarationList).into_iter().flat_map(Node::children);
        for (index, variable) in variables.enumerate() {
            // The statement's comment is about its first variable.
            let is_host = index > 0 || variable.js_docs().next().is_some();
            self.variable(variable, if is_host { variable } else { node }, None);
        }
    }

    /// `given` is the value that a loop or a `catch` gives it. `host` has its comment.
    pub(super) fn variable(&mut self, node: Node<'t>, host: Node<'t>, given: Option<TermId>) {
        let written = self.written_type(node).or_else(|| self.type_tag(host));
        let expected = written.or_else(|| self.tag_type(host, K::JSDocSatisfiesTag));
        self.visit_except(node, &[Role::Name, Role::Type, Role::Initializer]);
        let initializer = node.child(Role::Initializer);
        self.describe(host, initializer);
        let value = match initializer {
            Some(function) if function.kind() == K::FunctionExpression => {
                let class = self.terms.class_symbol(node);
                let this = class.map(|class| self.terms.add(Term::Instance(class)));
                Some(self.function_value(function, expected, this))
            }
            _ => initializer.map(|it| self.value(it, expected)),
        };
        if let Some(initializer) = initializer {
            self.join_constructor(node, initializer);
        }
        self.bind(node, written, value.or(given).unwrap_or(UNKNOWN));
    }

    /// Declares the name or the pattern of a variable, a parameter or an element of a pattern.
    pub(super) fn bind(&mut self, node: Node<'t>, written: Option<TermId>, value: TermId) {
        let Some(name) = node.child(Role::Name) else { return };
        if name.is_name() {
            self.facts.forget(name);
            return self.terms.declare_either(node, written, value);
        }
        let source = written.map_or(value, |it| self.terms.bounded(it));
        for element in name.children().filter(|it| it.kind() == K::BindingElement) {
            ensure_stack(|| self.element(element, name.kind(), source));
        }
    }

    fn element(&mut self, node: Node<'t>, pattern: K, source: TermId) {
        let taken = if node.modifiers().contains(Modifiers::REST) {
            source
        } else if pattern == K::ArrayBindingPattern {
            self.terms.derive(source, Term::Element)
        } else {
            let (name, form) = match node.child(Role::PropertyName) {
                Some(name) => (Some(name), Form::Pattern),
                None => (node.child(Role::Name), Form::ShorthandPattern),
            };
            let key = name.and_then(Key::of);
            key.map_or(UNKNOWN, |key| self.terms.site(key, source, form, Access::Read))
        };
        self.visit_except(node, &[Role::Name, Role::Initializer]);
        if let Some(default) = node.child(Role::Initializer) {
            self.visit_expecting(default, |_| Some(taken));
        }
        self.bind(node, None, taken);
    }

    /// `for…of` and `for…in`
    pub(super) fn for_each(&mut self, node: Node<'t>) {
        let collection = self.child_value(node, Role::Expression, None);
        let item = match node.kind() {
            K::ForInStatement => self.terms.add(Term::Primitive(Primitive::String)),
            _ if node.is_for_await() => UNKNOWN,
            _ => self.terms.derive(collection, Term::Element),
        };
        self.assuming(&[], |this| {
            match node.child(Role::Initializer) {
                Some(list) if list.kind() == K::VariableDeclarationList => {
                    list.children().for_each(|it| this.variable(it, it, Some(item)));
                }
                Some(target) => _ = this.target(target, Access::Write, item),
                None => {}
            }
            this.visit_except(node, &[Role::Initializer, Role::Expression]);
        });
    }

    pub(super) fn catch_clause(&mut self, node: Node<'t>) {
        if let Some(variable) = node.child(Role::VariableDeclaration) {
            let thrown = self.terms.add(Term::Any);
            self.variable(variable, variable, Some(thrown));
        }
        self.visit_except(node, &[Role::VariableDeclaration]);
    }

    /// A class's field, or a property of an interface or a type literal.
    pub(super) fn field(&mut self, node: Node<'t>) {
        let written = self.written_type(node);
        self.visit_except(node, &[Role::Type, Role::Initializer]);
        let initializer = node.child(Role::Initializer);
        self.describe(node, initializer);
        match (initializer.map(|it| self.value(it, written)), written) {
            (Some(value), _) => self.terms.declare_either(node, written, value),
            (None, Some(written)) => self.terms.declare(node, written, Evidence::Written),
            (None, None) => {}
        }
    }
}
