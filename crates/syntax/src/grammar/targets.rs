//! What can be assigned to: a name, a member that is not reached through `?.`, or a pattern of
//! such things whose rest comes last.

use tsbind_rules::Rule as R;

use super::cursor::Cursor;
use super::report::Report;
use super::shape::{is_binary, name_range, without_assertions};
use super::tokens::{followed_by, own_token_range};
use crate::flat::Node;
use crate::{Modifiers, Role, SyntaxKind as K};

/// What is said of a target that is no reference, and of one that is an optional chain.
type Writing = (R, R);

const ASSIGNMENT: Writing = (R::AssignmentTarget, R::OptionalAssignmentTarget);
const UPDATE: Writing = (R::UpdateTarget, R::OptionalUpdateTarget);
const FOR_IN: Writing = (R::ForInTarget, R::OptionalForInTarget);
const FOR_OF: Writing = (R::ForOfTarget, R::OptionalForOfTarget);
const OBJECT_REST: Writing = (R::ObjectRestTarget, R::OptionalObjectRestTarget);

fn check_target(target: Node<'_>, (no_reference, optional): Writing, report: &mut Report) {
    let inner = without_assertions(target);
    match inner.kind() {
        K::NameRef => {}
        K::PropertyAccessExpression | K::ElementAccessExpression => {
            report.add_any(optional, inner.is_optional_chain().then(|| target.range()));
        }
        _ => report.add(no_reference, target.range()),
    }
}

pub(super) fn check_assignment(at: Cursor<'_>, report: &mut Report) {
    let Some(left) = at.as_binary_expression().and_then(|it| it.left()) else { return };
    if at.operator() != K::EqualsToken || !left.is_literal_pattern() {
        check_target(left, ASSIGNMENT, report);
    }
}

pub(super) fn check_update(at: Cursor<'_>, report: &mut Report) {
    if let (K::PlusPlusToken | K::MinusMinusToken, Some(operand)) =
        (at.operator(), at.as_unary_expression().and_then(|it| it.operand()))
    {
        check_target(operand, UPDATE, report);
    }
}

/// The expression on the left of `in` or `of` in a loop's head.
pub(super) fn check_loop_target(at: Cursor<'_>, target: Node<'_>, report: &mut Report) {
    match (at.kind(), target.is_literal_pattern()) {
        (K::ForInStatement, true) => report.add(R::ForInPattern, target.range()),
        (K::ForInStatement, false) => check_target(target, FOR_IN, report),
        (_, true) => {}
        (_, false) => check_target(target, FOR_OF, report),
    }
}

pub(super) fn check_delete(at: Cursor<'_>, report: &mut Report) {
    let Some(operand) = at.expression() else { return };
    let operand = operand.without_parentheses();
    match (operand.kind(), operand.name().map(Node::kind)) {
        (K::PropertyAccessExpression, Some(K::PrivateName)) => {
            report.add(R::DeletePrivate, operand.range());
        }
        (K::PropertyAccessExpression | K::ElementAccessExpression, _) => {}
        _ => report.add(R::DeleteOperand, operand.range()),
    }
}

/// An array or object literal that is assigned to. The patterns inside it have their own turn.
pub(super) fn check_pattern(at: Cursor<'_>, report: &mut Report) {
    for element in at.children() {
        let target = match element.kind() {
            K::SpreadElement | K::SpreadAssignment => {
                check_rest(at, element, report);
                continue;
            }
            K::PropertyAssignment => element.initializer(),
            K::ShorthandPropertyAssignment | K::OmittedExpression => None,
            _ if element.role() == Role::Property => {
                report.add(R::MethodInPattern, name_range(element));
                None
            }
            _ => Some(element),
        };
        let is_checked = |it: &Node<'_>| it.is_literal_pattern() || is_binary(*it, K::EqualsToken);
        if let Some(target) = target.filter(|it| !is_checked(it)) {
            check_target(target, ASSIGNMENT, report);
        }
    }
}

fn check_rest(pattern: Cursor<'_>, rest: Node<'_>, report: &mut Report) {
    let Some(target) = rest.expression() else { return };
    if rest.subtree_end() != pattern.subtree_end() {
        return report.add(R::RestElementNotLast, rest.range());
    }
    report.add_any(R::CommaAfterRest, followed_by(rest, b','));
    match rest.kind() {
        K::SpreadElement if is_binary(target, K::EqualsToken) => {
            report.add(R::RestElementDefault, own_token_range(target, K::EqualsToken));
        }
        K::SpreadElement if target.is_literal_pattern() => {}
        K::SpreadElement => check_target(target, ASSIGNMENT, report),
        _ if target.is_literal_pattern() => report.add(R::ObjectRestPattern, target.range()),
        _ => check_target(target, OBJECT_REST, report),
    }
}

/// The same rules for an element of a pattern that declares.
pub(super) fn check_binding_element(at: Cursor<'_>, report: &mut Report) {
    let key = at.as_binding_element().and_then(|it| it.property_name());
    report.add_any(R::BigIntKey, key.filter(|it| it.kind() == K::BigIntLiteral).map(Node::range));
    if !at.has(Modifiers::REST) {
        return;
    }
    if at.subtree_end() != at.parent().subtree_end() {
        return report.add(R::RestElementNotLast, name_range(at.node));
    }
    report.add_any(R::CommaAfterRest, followed_by(at.node, b','));
    if key.is_some() {
        report.add(R::RestElementKey, name_range(at.node));
    } else if at.initializer().is_some() {
        report.add(R::RestElementDefault, own_token_range(at.node, K::EqualsToken));
    }
}
