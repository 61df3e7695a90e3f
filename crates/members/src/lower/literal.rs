//! Object and array literals. A key is a use of the member of that name in what is expected.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::terms::{Key, UNKNOWN};
use super::{Frame, Lowerer};
use crate::outline::{Access, Base, Form, Term, TermId};

impl<'t> Lowerer<'t> {
    pub(super) fn object_literal(&mut self, node: Node<'t>, expected: Option<TermId>) -> TermId {
        let literal = self.terms.instance(node);
        let this = expected.unwrap_or(literal);
        let (mut has_key, mut has_spread, mut may_overwrite) = (false, false, false);
        for property in node.children() {
            if property.kind() == K::SpreadAssignment {
                (has_spread, may_overwrite) = (true, has_key);
                self.visit_except(property, &[Role::Expression]);
                if let Some(spread) = property.child(Role::Expression) {
                    self.visit_expecting(spread, |_| expected);
                }
            } else {
                has_key = true;
                self.property(property, expected, this);
            }
        }
        if has_spread {
            self.terms.add_base(self.terms.symbol(node), Base::Extends(UNKNOWN));
        }
        if may_overwrite { UNKNOWN } else { literal }
    }

    fn property(&mut self, node: Node<'t>, owner: Option<TermId>, this: TermId) {
        let name = node.child(Role::Name);
        let is_shorthand = node.kind() == K::ShorthandPropertyAssignment;
        let form = if is_shorthand { Form::ShorthandKey } else { Form::Key };
        let member = name.and_then(Key::of).map_or(UNKNOWN, |key| {
            self.terms.site(key, owner.unwrap_or(UNKNOWN), form, Access::Write)
        });
        let expected = owner.and(Some(member));
        if !is_shorthand && node.kind() != K::PropertyAssignment {
            return self.method(node, Frame::with_this(this), expected);
        }
        let role = if is_shorthand { Role::Name } else { Role::Initializer };
        self.visit_except(node, &[role]);
        let Some(value) = node.child(role) else { return };
        let written = self.type_tag(node);
        self.describe(node, Some(value));
        let value = match value.kind() {
            K::FunctionExpression => self.function_value(value, written.or(expected), Some(this)),
            _ => self.value(value, written.or(expected)),
        };
        self.terms.declare_either(node, written, value);
    }

    pub(super) fn array_literal(&mut self, node: Node<'t>, expected: Option<TermId>) -> TermId {
        let expected = expected.map(|array| self.terms.derive(array, Term::Element));
        node.children().for_each(|element| self.visit_expecting(element, |_| expected));
        // It may be an array, a tuple or a read-only one.
        self.terms.add(Term::Foreign)
    }

    /// The left of `({ a: b } = source)` or `[a] = source`.
    pub(super) fn assignment_pattern(&mut self, node: Node<'t>, source: TermId) {
        for part in node.children() {
            let name = part.child(Role::Name).filter(|_| part.role() == Role::Property);
            let (target, form) = match part.kind() {
                K::PropertyAssignment => (part.child(Role::Initializer), Form::Pattern),
                K::ShorthandPropertyAssignment => (name, Form::ShorthandPattern),
                _ => (Some(part), Form::Pattern),
            };
            let taken = name.and_then(Key::of);
            let taken = taken.map_or(UNKNOWN, |it| self.terms.site(it, source, form, Access::Read));
            if name.is_some() {
                self.visit_except(part, &[Role::Initializer]);
            }
            if let Some(target) = target {
                self.target(target, Access::Write, taken);
            }
        }
    }
}
