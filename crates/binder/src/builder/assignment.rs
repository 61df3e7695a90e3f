//! Assignments. A target is walked twice: for its references, and after the value, for its flow.

use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::BinaryExpression;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Builder;
use super::state::{ChainUse, Usage};
use crate::{Name, ReferenceFlags, StepKind};

impl<'t> Builder<'t> {
    /// `a = b`, `a += b` and the like, but not the logical assignments.
    pub(super) fn assignment(&mut self, node: BinaryExpression<'t>) {
        let Some(left) = node.left() else { return self.visit_children(*node) };
        let is_live = self.flow.is_reachable();
        let is_plain = node.operator() == K::EqualsToken;
        self.strictness().check_assignable(left);
        if is_plain {
            self.target_and_value(node, left, ReferenceFlags::WRITE);
        } else {
            self.target(left, ReferenceFlags::READ | ReferenceFlags::WRITE);
            self.visit_optional(node.right());
        }
        if !is_live {
            return;
        }
        self.assign(left);
        if is_plain
            && left.kind() == K::ElementAccessExpression
            && left.expression().is_some_and(|array| self.narrowing.is_operand(array))
        {
            self.jumps.mutate(&mut self.flow, StepKind::ArrayMutation, node.range());
        }
    }

    fn target_and_value(
        &mut self,
        node: BinaryExpression<'t>,
        left: Node<'t>,
        access: ReferenceFlags,
    ) {
        let exported =
            left.is_access_expression().then(|| self.idioms().assignment(node, left)).flatten();
        let name = self.named_target(left, access);
        let Some(value) = node.right() else { return };
        if self.dialect.is_javascript() {
            self.idioms().note_default(left, value);
        }
        match exported {
            Some(aliases) => self.aliased_value(value, aliases),
            None => self.visit_named(value, name),
        }
    }

    /// Records the references in `target`, and returns its name if it is a plain one.
    #[inline]
    pub(super) fn named_target(
        &mut self,
        target: Node<'t>,
        access: ReferenceFlags,
    ) -> Option<Name> {
        if target.kind() != K::NameRef {
            self.target(target, access);
            return None;
        }
        let reference = self.value_reference(target, Usage::access(access));
        Some(self.references.arena[reference].name)
    }

    /// Records the references in something that is assigned to.
    pub(super) fn target(&mut self, node: Node<'t>, access: ReferenceFlags) {
        self.descend(node, |this| match node.kind() {
            K::NameRef => {
                this.value_reference(node, Usage::access(access));
            }
            K::PropertyAccessExpression => this.access_chain(node, ChainUse::Assigned(access)),
            K::ObjectLiteralExpression => this.object_target(node, access),
            _ if let Some(binary) = node.as_binary_expression()
                && binary.operator() == K::EqualsToken =>
            {
                this.defaulted_target(binary, access)
            }
            K::ParenthesizedExpression | K::ArrayLiteralExpression | K::SpreadElement => {
                node.children().for_each(|child| this.target(child, access));
                this.docs(node);
            }
            _ if node.is_assertion() && !node.is_optional_chain() => {
                let is_cast = node.kind() != K::NonNullExpression;
                let access = if is_cast { access | ReferenceFlags::CAST } else { access };
                node.children().for_each(|child| this.target(child, access));
            }
            _ => this.visit(node),
        });
    }

    fn object_target(&mut self, node: Node<'t>, access: ReferenceFlags) {
        let owner = self.declare_object(node, Name::OBJECT);
        for property in node.children() {
            match property.kind() {
                K::ShorthandPropertyAssignment => {
                    self.declare_member(property, owner);
                    self.shorthand(property, access);
                }
                K::PropertyAssignment | K::SpreadAssignment => {
                    self.declare_member(property, owner);
                    for part in property.children() {
                        match part.role() {
                            Role::Initializer | Role::Expression => self.target(part, access),
                            _ => self.visit(part),
                        }
                    }
                }
                _ => {}
            }
            self.docs(property);
        }
    }

    /// `target = default` inside a pattern.
    fn defaulted_target(&mut self, node: BinaryExpression<'t>, access: ReferenceFlags) {
        let Some(left) = node.left() else { return self.visit_children(*node) };
        self.strictness().check_assignable(left);
        if !left.is_literal_pattern() {
            return self.target_and_value(node, left, access);
        }
        let is_live = self.flow.is_reachable();
        self.visit_optional(node.right());
        self.target(left, access);
        if is_live {
            self.assign(left);
        }
    }

    /// Adds an assignment to the flow for each part of `target` that can be narrowed.
    pub(super) fn assign(&mut self, target: Node<'t>) {
        if target.is_literal_pattern() {
            for &range in self.patterns.targets(target, &mut self.narrowing) {
                self.jumps.mutate(&mut self.flow, StepKind::Assignment, range);
            }
        } else if self.narrowing.is_reference(target) {
            self.jumps.mutate(&mut self.flow, StepKind::Assignment, target.range());
        }
    }
}
