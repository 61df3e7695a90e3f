//! The constructor of a derived class: it calls `super`, and does so before it touches `this`.

use tsbind_rules::Rule as R;

use super::cursor::Cursor;
use super::overloads::head_range;
use super::report::Report;
use super::shape::{base_class, name_kind, without_assertions};
use crate::flat::Node;
use crate::{Modifiers, Role, SyntaxKind as K, ensure_stack};

pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    let (Some(base), Some(body)) = (base_class(at.parent()), at.body()) else { return };
    let call = body.descendants_outside(|it| it.is_function_like()).find(|&it| is_super_call(it));
    if without_assertions(base).kind() == K::NullKeyword {
        return report.add_any(R::SuperCallOfNull, call.map(Node::range));
    }
    let mut order = Order { report, is_touched: false };
    at.children().fold(false, |called, child| order.after(child, called));
    let is_touched = order.is_touched;

    let Some(call) = call else { return report.add(R::MissingSuperCall, head_range(at.node)) };
    // Where fields become assignments, they are put right after the call.
    let is_statement = |statement: Node<'_>| {
        statement.kind() == K::ExpressionStatement
            && statement.expression().is_some_and(|it| without_assertions(it) == call)
    };
    let violation = match body.children().any(is_statement) {
        false => (R::NestedSuperCall, call.range()),
        true if is_touched => (R::LateSuperCall, head_range(at.node)),
        true => return,
    };
    if at.children().chain(at.parent().children()).any(is_assigned_field) {
        report.add(violation.0, violation.1);
    }
}

fn is_super_call(node: Node<'_>) -> bool {
    node.kind() == K::CallExpression
        && node.expression().is_some_and(|it| it.kind() == K::SuperKeyword)
}

fn is_assigned_field(node: Node<'_>) -> bool {
    match node.kind() {
        K::Parameter => node.is_parameter_property(),
        _ if name_kind(node) == Some(K::PrivateName) => true,
        K::PropertyDeclaration => {
            !node.modifiers().contains(Modifiers::STATIC) && node.initializer().is_some()
        }
        _ => false,
    }
}

/// Follows the code in the order in which it runs, until `super` is certain to have been called.
struct Order<'r> {
    report: &'r mut Report,
    /// Whether a statement ahead of the call has `this` or `super.x`.
    is_touched: bool,
}

impl Order<'_> {
    /// Whether every path that comes out of `node` has called `super`. Where that is hard to tell,
    /// as in a loop, the answer is yes.
    fn after(&mut self, node: Node<'_>, called: bool) -> bool {
        called || ensure_stack(|| self.before_call(node))
    }

    fn before_call(&mut self, node: Node<'_>) -> bool {
        match node.kind() {
            K::ThisKeyword | K::SuperKeyword => {
                let is_this = node.kind() == K::ThisKeyword;
                let rule = if is_this { R::ThisBeforeSuper } else { R::SuperMemberBeforeSuper };
                self.report.add(rule, node.range());
                self.is_touched = true;
                false
            }
            _ if let Some(call) = node.as_call_expression().filter(|_| is_super_call(node)) => {
                let is_touched = self.is_touched;
                self.in_turn(call.arguments());
                self.is_touched = is_touched;
                true
            }
            K::ReturnStatement | K::ThrowStatement | K::BreakStatement | K::ContinueStatement => {
                self.in_turn(node.children());
                true
            }
            K::IfStatement | K::ConditionalExpression => {
                let mut parts = node.children().filter(|it| it.role() != Role::JsDoc);
                let called = self.in_turn(parts.next());
                let arms = [parts.next(), parts.next()];
                arms.map(|arm| called || self.in_turn(arm)) == [true, true]
            }
            K::CaseBlock => node.children().fold(false, |any, it| self.after(it, false) | any),
            K::ClassStaticBlockDeclaration | K::JSDoc => false,
            // Of a member, only the decorators and a computed name are evaluated here.
            kind if node.is_function_like() || kind == K::PropertyDeclaration => {
                let is_outside =
                    |it: &Node<'_>| matches!(it.kind(), K::Decorator | K::ComputedPropertyName);
                let is_touched = self.is_touched;
                let called = self.in_turn(node.children().filter(is_outside));
                self.is_touched &= is_touched || kind != K::PropertyDeclaration;
                called
            }
            _ => self.in_turn(node.children()),
        }
    }

    fn in_turn<'t>(&mut self, nodes: impl IntoIterator<Item = Node<'t>>) -> bool {
        nodes.into_iter().any(|node| self.after(node, false))
    }
}
