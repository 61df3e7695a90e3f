//! What `this` and `super` are.

use tsbind_binder::SymbolFlags;
use tsbind_module_resolution::SymbolKey;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Evaluator;
use crate::annotation::Annotations;
use crate::types::{Ty, Tys};

/// The function or the member whose `this` code at a node sees.
fn container(node: Node<'_>) -> Option<Node<'_>> {
    let mut inner = node;
    node.ancestors().find(|&it| {
        let is_outside = matches!(inner.kind(), K::ComputedPropertyName | K::Decorator);
        inner = it;
        !is_outside
            && (it.is_function_like() && it.kind() != K::ArrowFunction
                || it.is_class_element()
                || it.kind() == K::ModuleBlock)
    })
}

fn is_static(member: Node<'_>) -> bool {
    member.modifiers().contains(Modifiers::STATIC)
        || member.kind() == K::ClassStaticBlockDeclaration
}

impl<'a> Evaluator<'a> {
    pub(super) fn this_at(&mut self, node: Node<'a>) -> Option<Ty> {
        let Some(container) = container(node) else {
            return match self.source_of(node).bound.module_symbol() {
                Some(_) => self.common_js_exports(node),
                None => Some(self.value(SymbolKey::GLOBAL_THIS)),
            };
        };
        if let Some(written) = self.this_annotation(container) {
            return Some(self.written(written));
        }
        if let Some(class) = container.parent().filter(|it| it.is_class_like()) {
            return match is_static(container) {
                true => Some(self.value(self.declared_by(class)?)),
                false => self.this_type(container),
            };
        }
        if let Some(class) = self.class_of_function(container) {
            return Some(self.declared_type(class));
        }
        self.expected_this(container).or_else(|| self.holder_of(container))
    }

    /// The class that JavaScript's idioms have made of a function, or of the variable that holds it.
    pub(super) fn class_of_function(&self, function: Node<'a>) -> Option<SymbolKey> {
        let is_plain = matches!(function.kind(), K::FunctionDeclaration | K::FunctionExpression);
        let variable = function.parent().filter(|it| it.kind() == K::VariableDeclaration);
        let nodes = variable
            .into_iter()
            .chain([function])
            .filter(|_| is_plain && self.is_javascript(function));
        nodes
            .filter_map(|it| self.declared_by(it))
            .find(|&it| self.flags(it).contains(SymbolFlags::CLASS))
    }

    fn expected_this(&mut self, function: Node<'a>) -> Option<Ty> {
        let signatures = self.expected_signatures(function)?;
        let types: Tys = signatures.into_iter().filter_map(|it| self.this_parameter(it)).collect();
        (!types.is_empty()).then(|| self.types.union(&types))
    }

    /// The object that a function is put in, and so is called on.
    fn holder_of(&mut self, function: Node<'a>) -> Option<Ty> {
        let parent = function.with_wrappers().parent()?;
        let literal = match (parent.kind(), parent.operands_of(K::EqualsToken)) {
            (_, Some((target, _))) => {
                return Some(self.type_of(target.as_access_expression()?.expression()?));
            }
            (K::PropertyAssignment, _) => parent.parent()?,
            (K::ObjectLiteralExpression, _) => parent,
            _ => return None,
        };
        let target = literal.parent().and_then(|it| it.operands_of(K::EqualsToken)).map(|it| it.0);
        if let Some(prototype) =
            target.filter(|it| it.name().is_some_and(|it| it.text() == "prototype"))
        {
            let class = self.type_of(prototype.expression()?);
            return self.instance_of(class);
        }
        let marked = std::iter::successors(Some(literal), |it| {
            it.parent().filter(|it| it.role() == Role::Property)?.parent()
        });
        for outer in marked {
            let Some(expected) = self.expected(outer, Some(function)) else { break };
            let mut factors = self
                .types
                .parts(expected)
                .into_iter()
                .flat_map(|it| self.types.factors(it))
                .collect::<Tys>()
                .into_iter();
            if let Some(marker) = factors.find_map(|it| self.global_arguments(it, &["ThisType"])) {
                return marker.first().copied();
            }
        }
        let expected = self.expected(literal, Some(function)).map(|it| self.types.non_nullish(it));
        Some(expected.filter(|&it| it != Ty::TOP).unwrap_or_else(|| self.type_of(literal)))
    }

    pub(super) fn super_at(&mut self, node: Node<'a>) -> Option<Ty> {
        let member = container(node)?;
        let class = member.parent().filter(|it| it.is_class_like())?;
        let is_called = node.parent().is_some_and(|it| it.kind() == K::CallExpression);
        if is_called || is_static(member) {
            Some(self.base_class(class)?.0)
        } else {
            self.base_instance(class)
        }
    }

    /// The node with the type arguments that `super(…)` passes on.
    pub(super) fn base_of_call(&mut self, call: Node<'a>) -> Option<Node<'a>> {
        Some(self.base_class(container(call)?.parent()?)?.1)
    }
}
