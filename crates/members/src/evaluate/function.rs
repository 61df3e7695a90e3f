//! A function's own parameters and result: as they are written, expected or returned.

use smallvec::SmallVec;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use super::Evaluator;
use super::memo::Steps;
use super::question::OfNode;
use super::signature::{Invocation, Predicate, Signature};
use super::symbol::is_nothing;
use crate::annotation::{Annotations, parameters_of};
use crate::types::{TupleKind, Ty, Type, Tys};

/// The nodes of one kind in a function's body, outside the functions in that.
fn own_nodes(function: Node<'_>, kind: K) -> impl Iterator<Item = Node<'_>> {
    // No statement is inside an expression, but for those of a function.
    let is_opaque = move |it: Node<'_>| {
        it.is_function_like()
            || it.is_class_like()
            || kind == K::ReturnStatement && it.is_expression()
    };
    function
        .body()
        .into_iter()
        .flat_map(move |it| it.descendants_outside(is_opaque))
        .filter(move |it| it.kind() == kind)
}

/// The expressions that a function returns. A bare `return` gives `None`.
pub(super) fn returned_by(function: Node<'_>) -> impl Iterator<Item = Option<Node<'_>>> {
    let body = function.body().filter(|it| it.kind() != K::Block);
    body.map(Some).into_iter().chain(own_nodes(function, K::ReturnStatement).map(Node::expression))
}

/// Whether a function has a `this` of its own, and uses it.
pub(super) fn uses_this(function: Node<'_>) -> bool {
    let has_own = |it: Node<'_>| it.is_function_like() && it.kind() != K::ArrowFunction;
    let body = function.body().filter(|_| has_own(function));
    body.is_some_and(|it| {
        it.descendants_outside(|it| has_own(it) || it.is_class_like())
            .any(|it| it.kind() == K::ThisKeyword)
    })
}

/// How many arguments a function with a body counts on.
pub(super) fn required_count(function: Node<'_>) -> usize {
    let may_lack = |it: Node<'_>| {
        it.initializer().is_some()
            || it.modifiers().intersects(Modifiers::OPTIONAL | Modifiers::REST)
    };
    parameters_of(function).take_while(|&it| !may_lack(it)).count()
}

impl<'a> Evaluator<'a> {
    pub(super) fn function_type(&mut self, node: Node<'a>) -> Ty {
        if let Some(written) =
            node.is_function_like().then(|| self.tag_type(node, K::JSDocTypeTag)).flatten()
        {
            return self.written(written);
        }
        let function = Type::Function(self.at(node), self.free_parameters(node));
        self.types.add(function)
    }

    pub(super) fn is_optional_parameter(&self, parameter: Node<'a>) -> bool {
        let is_marked = |it: Node<'a>| it.modifiers().contains(Modifiers::OPTIONAL);
        is_marked(parameter) || self.parameter_tag(parameter).is_some_and(is_marked)
    }

    pub(super) fn declared_parameters(&mut self, function: Node<'a>) -> Ty {
        self.of_node(function, OfNode::Parameters, |this| {
            let elements: Tys =
                parameters_of(function).map(|it| this.parameter_element(it)).collect();
            this.tuple(&elements, TupleKind::Mutable)
        })
    }

    fn parameter_element(&mut self, parameter: Node<'a>) -> Ty {
        let (ty, written) = (self.declared(parameter), self.annotation(parameter).map(Node::kind));
        if parameter.modifiers().contains(Modifiers::REST) || written == Some(K::JSDocVariadicType)
        {
            return self.spread(ty);
        }
        let is_optional = parameter.initializer().is_some()
            || self.is_optional_parameter(parameter)
            || written.map_or(self.is_javascript(parameter), |it| it == K::JSDocOptionalType);
        if is_optional { self.types.add(Type::Optional(ty)) } else { ty }
    }

    pub(super) fn untyped_parameter(&mut self, parameter: Node<'a>) -> Ty {
        match (self.expected_parameter(parameter), parameter.initializer()) {
            (Some(expected), default) => self.with_default(expected, default),
            (None, Some(default)) if !is_nothing(default) => {
                let default = self.type_of(default);
                self.widen(default)
            }
            (None, _) if parameter.modifiers().contains(Modifiers::REST) => self.array_of(Ty::ANY),
            (None, _) => Ty::ANY,
        }
    }

    /// What those who call a function are going to pass for a parameter.
    pub(super) fn expected_parameter(&mut self, parameter: Node<'a>) -> Option<Ty> {
        let function = parameter.parent()?;
        let index = parameters_of(function).position(|it| it == parameter)?;
        if function.kind() == K::SetAccessor {
            return Some(self.value(self.declared_by(function)?));
        }
        let whole = function.with_wrappers();
        if let Some(call) = whole
            .parent()
            .and_then(Node::as_call_expression)
            .filter(|it| it.expression() == Some(whole))
        {
            let argument = self.type_of(call.arguments().nth(index)?);
            return Some(self.widen(argument));
        }
        let Some(signatures) = self.expected_signatures(function) else { return Some(Ty::UNKNOWN) };
        let mut types = Tys::new();
        for signature in signatures {
            let parameters = self.parameters(signature);
            types.extend(match parameter.modifiers().contains(Modifiers::REST) {
                true => Some(self.elements_from(parameters, index)),
                false => self.element_at(parameters, index),
            });
        }
        let context = self.context(function);
        (!types.is_empty()).then(|| self.types.union_like(context, types))
    }

    /// What a function is expected to be, or `unknown` if nothing is.
    pub(super) fn context(&mut self, function: Node<'a>) -> Ty {
        self.of_node(function, OfNode::Context, |this| {
            let tag = function
                .is_function_like()
                .then(|| this.tag_type(function, K::JSDocTypeTag))
                .flatten();
            let expected = match tag {
                Some(written) => Some(this.written(written)),
                None if function.is_function_like() => this.expected(function, Some(function)),
                None => Some(Ty::UNKNOWN),
            };
            expected.map_or(Ty::TOP, |it| this.constraint(it))
        })
    }

    /// The signatures that a function is expected to have, unless they are unknown.
    pub(super) fn expected_signatures(
        &mut self,
        function: Node<'a>,
    ) -> Option<SmallVec<[Signature; 2]>> {
        let context = self.context(function);
        self.signatures_for(function, context)
    }

    pub(super) fn signatures_for(
        &mut self,
        function: Node<'a>,
        expected: Ty,
    ) -> Option<SmallVec<[Signature; 2]>> {
        let mut signatures = SmallVec::new();
        for part in self.types.parts(expected).into_iter().filter(|&it| it != Ty::ANY) {
            for &signature in self.signatures(part, Invocation::Call)?.iter() {
                let parameters = self.parameters(signature);
                let elements = self.elements_or_spread(parameters);
                if self
                    .length_range(&elements)
                    .1
                    .is_none_or(|most| most >= required_count(function))
                {
                    signatures.push(signature);
                }
            }
        }
        Some(signatures)
    }

    pub(super) fn declared_result(&mut self, function: Node<'a>) -> Ty {
        self.of_node(function, OfNode::Result, |this| match this.result_annotation(function) {
            Some(written) => this.written(written),
            None if function.body().is_some() => this.inferred_result(function),
            None => Ty::ANY,
        })
    }

    fn inferred_result(&mut self, function: Node<'a>) -> Ty {
        let (is_async, value) =
            (function.modifiers().contains(Modifiers::ASYNC), self.returned_value(function));
        let value = if is_async { self.awaited(value) } else { value };
        if !function.modifiers().contains(Modifiers::GENERATOR) {
            return if is_async { self.promise_of(value) } else { value };
        }
        let yields = own_nodes(function, K::YieldExpression).map(|it| {
            let value = it.expression().map_or(Ty::UNDEFINED, |it| self.type_of(it));
            if it.modifiers().contains(Modifiers::GENERATOR) {
                self.iterated(value, is_async)
            } else {
                value
            }
        });
        let yields: Tys = yields.collect();
        let item = self.join(&yields);
        self.global_instance(
            if is_async { "AsyncGenerator" } else { "Generator" },
            &[item, value, Ty::ANY],
        )
    }

    fn returned_value(&mut self, function: Node<'a>) -> Ty {
        let own = self.declared_by(function);
        let mut values = Tys::new();
        for value in returned_by(function) {
            // A function that returns its own result adds nothing by that.
            let callee = value
                .map(|it| it.inside(|it| it.kind() == K::AwaitExpression))
                .and_then(Node::as_call_expression)
                .and_then(|it| it.expression());
            let callee =
                callee.filter(|it| it.kind() == K::NameRef).and_then(|it| self.reference(it)?.1);
            let holder = function
                .parent()
                .filter(|it| it.kind() == K::VariableDeclaration)
                .and_then(|it| self.declared_by(it));
            if callee.is_none() || (callee != own && callee != holder) {
                values.push(value.map_or(Ty::UNDEFINED, |it| self.type_of(it)));
            }
        }
        if values.is_empty() { Ty::VOID } else { self.join(&values) }
    }

    pub(super) fn declared_predicate(&mut self, function: Node<'a>) -> Option<Predicate> {
        let written = self.result_annotation(function);
        if written.is_some_and(|it| it.kind() != K::TypePredicate) {
            return None;
        }
        self.remember(
            |it| &mut it.predicates,
            (self.at(function), Steps::Free),
            |this| {
                let Some(written) = written.and_then(Node::as_type_predicate) else {
                    return this.inferred_predicate(function);
                };
                let subject = written.parameter_name()?;
                let is_subject =
                    |it: Node<'a>| it.name().is_some_and(|it| it.text() == subject.text());
                let operand = if subject.kind() == K::ThisType {
                    None
                } else {
                    Some(parameters_of(function).position(is_subject)?)
                };
                Some(Predicate {
                    operand,
                    ty: written.ty().map(|it| this.written(it)),
                    is_assertion: written.is_assertion_predicate(),
                })
            },
        )
    }

    /// A function is a guard if all that it returns is a test that splits a parameter's type in two.
    fn inferred_predicate(&mut self, function: Node<'a>) -> Option<Predicate> {
        let mut values = returned_by(function);
        let test = values.next()?.filter(|_| values.next().is_none())?;
        let may_be_test = matches!(
            test.without_parentheses().kind(),
            K::BinaryExpression | K::PrefixUnaryExpression | K::CallExpression
        );
        if !may_be_test || function.modifiers().intersects(Modifiers::ASYNC | Modifiers::GENERATOR)
        {
            return None;
        }
        parameters_of(function).enumerate().find_map(|(index, parameter)| {
            let symbol = self.declared_by(parameter);
            let mut names = test.descendants().filter(|it| it.kind() == K::NameRef);
            let name = names.find(|&it| self.reference(it).is_some_and(|it| it.1 == symbol))?;
            let declared = self.declared(parameter);
            let ty = self.guarded_by(name, declared, test)?;
            Some(Predicate { operand: Some(index), ty: Some(ty), is_assertion: false })
        })
    }
}
