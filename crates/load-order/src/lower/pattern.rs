//! What can be assigned to: the patterns of declarations, and those that are written as expressions.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K, ensure_stack};

use super::{Lowerer, Ops};
use crate::code::{Effect, Op, OpId, PropertyKind};

impl<'t> Lowerer<'t> {
    /// A parameter, or an element of a pattern.
    pub(super) fn binding_element(&mut self, node: Node<'t>, effect: Effect) -> OpId {
        let fallback = node.initializer().map(|it| self.expression(it));
        let target = match node.name() {
            Some(name) => self.binding(name, effect),
            None => self.op(Op::Unknown),
        };
        match fallback {
            Some(fallback) => self.op(Op::Default { target, fallback }),
            None if node.modifiers().contains(Modifiers::REST) => self.op(Op::Spread(target)),
            None => target,
        }
    }

    pub(super) fn binding(&mut self, name: Node<'t>, effect: Effect) -> OpId {
        let is_object = match name.kind() {
            K::ObjectBindingPattern => true,
            K::ArrayBindingPattern => false,
            _ => {
                let var = self.declared(name);
                return self.bind(var, name, effect);
            }
        };
        let mut elements = Ops::new();
        for element in name.elements() {
            let value = ensure_stack(|| self.binding_element(element, effect));
            let local = element.name();
            let key = element.as_binding_element().and_then(|it| it.property_name()).or(local);
            elements.push(match key.filter(|_| is_object) {
                Some(key) if !element.modifiers().contains(Modifiers::REST) => {
                    let is_unused =
                        local.is_some_and(|it| it.is_name() && !self.bindings.is_used(it));
                    let property = self.property(key, value, PropertyKind::Value);
                    if is_unused { self.op(Op::Unused(property)) } else { property }
                }
                _ => value,
            });
        }
        let elements = self.list(&elements);
        self.op_at(if is_object { Op::Object(elements) } else { Op::Array(elements) }, name)
    }

    pub(super) fn property(&mut self, name: Node<'t>, value: OpId, kind: PropertyKind) -> OpId {
        let key = self.key(name);
        self.op_at(Op::Property { key, value, kind }, name)
    }

    pub(super) fn key(&mut self, name: Node<'t>) -> OpId {
        match name.kind() {
            K::ComputedPropertyName => self.operand(name.expression()),
            _ => self.string(&name.cooked_text()),
        }
    }

    /// `left = right`
    pub(super) fn assignment(&mut self, left: Node<'t>, right: Node<'t>) -> OpId {
        let value = self.expression(right);
        if let Some(target) = self.export_target(left, right) {
            return self.assign(target, value);
        }
        let target = self.expression(left);
        let assignment = self.assign(target, value);
        if self.is_top() {
            self.note_assignment(assignment, target);
        }
        assignment
    }

    /// `A.b = …` at the top level is a part of the value of `A`.
    fn note_assignment(&mut self, assignment: OpId, mut target: OpId) {
        self.top.mark(assignment);
        if let Op::Member { .. } = self.body.ops[target] {
            self.top.note_addition();
        }
        while let Op::Member { object, .. } = self.body.ops[target] {
            target = object;
        }
        if let Op::Var(var) = self.body.ops[target] {
            self.top.touch(var.slot);
        }
    }
}
