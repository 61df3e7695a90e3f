//! Object literals, operators, private names and meta properties.

use std::borrow::Cow;

use text_size::TextRange;
use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::report::Report;
use super::shape::{is_binary, key_of};
use super::tokens::{followed_by, own_token_range};
use super::{modules, receiver};
use crate::flat::Node;
use crate::{Modifiers, Role, SyntaxKind as K};

/// An object literal that makes an object, as opposed to one that is assigned to.
pub(super) fn check_object(at: Cursor<'_>, report: &mut Report) {
    // One bit for each name so far, by a cheap hash. Most literals get by without a collision.
    let (mut filter, mut may_repeat) = ([0u64; 4], false);
    for member in at.children() {
        let Some(name) = member.name() else { continue };
        if let Some(shorthand) = member.as_shorthand_property_assignment()
            && shorthand.object_assignment_initializer().is_some()
        {
            report.add(R::ShorthandDefault, own_token_range(member, K::EqualsToken));
        }
        if member.modifiers().contains(Modifiers::OPTIONAL) {
            report.add_any(R::OptionalObjectMember, followed_by(name, b'?'));
        }
        report.add_any(R::MisplacedDefinite, followed_by(name, b'!'));
        if let Some(key) = key_of(name) {
            let hash = key.bytes().fold(0u8, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte));
            let (word, bit) = (&mut filter[usize::from(hash >> 6)], 1 << (hash & 63));
            may_repeat |= *word & bit != 0;
            *word |= bit;
        }
    }
    if may_repeat {
        check_repeated_keys(at.node, report);
    }
}

fn check_repeated_keys(object: Node<'_>, report: &mut Report) {
    let mut members: Vec<(Cow<'_, str>, K, TextRange)> = (object.children())
        .filter_map(|it| {
            let name = it.name()?;
            Some((key_of(name)?, it.kind(), name.range()))
        })
        .collect();
    members.sort_by(|a, b| a.0.cmp(&b.0));
    for group in members.chunk_by(|a, b| a.0 == b.0) {
        let (_, first_kind, first) = group[0];
        for (index, &(_, kind, range)) in group.iter().enumerate().skip(1) {
            let rule = match (first_kind, kind) {
                // The binder reports two methods, as it does in a class.
                (K::MethodDeclaration, K::MethodDeclaration) => continue,
                (a, b) if is_accessor(a) && is_accessor(b) && a != b && index == 1 => continue,
                (a, b) if is_accessor(a) && is_accessor(b) => R::RepeatedAccessor,
                (a, b) if is_property(a) && is_property(b) => R::RepeatedProperty,
                _ => R::RepeatedMember,
            };
            report.add_related(rule, range, first);
        }
    }
}

fn is_accessor(kind: K) -> bool {
    matches!(kind, K::GetAccessor | K::SetAccessor)
}

fn is_property(kind: K) -> bool {
    matches!(kind, K::PropertyAssignment | K::ShorthandPropertyAssignment)
}

/// `??` has no precedence over `||` and `&&`, nor they over it.
pub(super) fn check_logical(at: Cursor<'_>, report: &mut Report) {
    let is_coalescing = |it: Node<'_>| it.operator() == K::QuestionQuestionToken;
    let is_logical =
        |it| is_binary(it, K::BarBarToken) || is_binary(it, K::AmpersandAmpersandToken);
    for operand in at.children() {
        if is_coalescing(at.node) && is_logical(operand) {
            report.add_naming(R::MixedCoalescing, operand.range(), operand.operator());
        } else if !is_coalescing(at.node) && is_coalescing(operand) {
            report.add_naming(R::MixedCoalescing, operand.range(), at.operator());
        }
    }
}

/// A `#name` that is used. One that is declared is checked with its member.
pub(super) fn check_private_name(at: Cursor<'_>, report: &mut Report) {
    let parent = at.parent();
    let is_access = parent.kind() == K::PropertyAccessExpression;
    if matches!(at.role(), Role::Name | Role::PropertyName) && !is_access {
        return;
    }
    let is_brand_check = at.role() == Role::Left && is_binary(parent, K::InKeyword);
    if !at.is(Within::CLASS) {
        // In JavaScript, tsc lets an assignment declare the name, and the global `this` have any.
        let is_global = at.context.receiver.is_none() && !at.is(Within::MODULE);
        let is_on_name = parent.first_child().is_some_and(|it| it.kind() == K::NameRef);
        let may_pass = is_access
            && at.is(Within::JAVASCRIPT)
            && (parent.role() == Role::Left || is_global && !is_on_name);
        let rule = if may_pass { R::PrivateAccessOutsideClass } else { R::PrivateNameOutsideClass };
        report.add(rule, at.range());
    } else if !is_access && !is_brand_check {
        report.add(R::LonePrivateName, at.range());
    }
}

pub(super) fn check_tagged_template(at: Cursor<'_>, report: &mut Report) {
    let Some(tagged) = at.as_tagged_template_expression() else { return };
    if at.has_question_dot() || tagged.tag().is_some_and(Node::is_optional_chain) {
        report.add_any(R::TaggedOptionalChain, tagged.template().map(Node::range));
    }
}

pub(super) fn check_bigint(at: Cursor<'_>, report: &mut Report) {
    let is_type = [at.parent(), at.grandparent()].iter().any(|it| it.kind() == K::LiteralType);
    if !is_type && !at.is(Within::AMBIENT) && !matches!(at.role(), Role::Name | Role::PropertyName)
    {
        report.add(R::BigIntBeforeEs2020, at.range());
    }
}

pub(super) fn check_type_assertion(at: Cursor<'_>, report: &mut Report) {
    let angles = own_token_range(at.node, K::GreaterThanToken).cover_offset(at.start());
    report.add(R::AmbiguousTypeAssertion, angles);
    report.add(R::UnerasableTypeAssertion, angles);
}

pub(super) fn check_meta_property(at: Cursor<'_>, report: &mut Report) {
    let Some(name) = at.name() else { return };
    let is_callee = at.parent().kind() == K::CallExpression && at.role() == Role::Expression;
    match (at.operator(), &*name.cooked_text()) {
        (K::NewKeyword, "target") => receiver::check_new_target(at, report),
        (K::NewKeyword, _) => report.add(R::UnknownNewProperty, name.range()),
        (_, "meta") => {
            report.add(R::ImportMetaInCommonJs, at.range());
            report.add(R::ImportMetaInOldModule, at.range());
        }
        (_, "defer") if is_callee => modules::check_import_call(at, report),
        (_, "defer") => {
            report.add_naming(R::Expected, TextRange::empty(at.end()), K::OpenParenToken)
        }
        _ if is_callee => report.add(R::UnknownImportPhase, name.range()),
        _ => report.add(R::UnknownImportProperty, name.range()),
    }
}
