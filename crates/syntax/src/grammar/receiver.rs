//! `this`, `super`, `new.target` and `arguments` mean something only where a function or a class
//! member gives them a meaning. Arrow functions pass on that of the code around them.

use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::report::Report;
use super::shape::base_class;
use crate::flat::Node;
use crate::{Modifiers, Role, SyntaxKind as K};

fn receiver_kind(at: Cursor<'_>) -> K {
    at.context.receiver.map_or(K::SourceFile, Node::kind)
}

#[inline]
pub(super) fn check_this(at: Cursor<'_>, report: &mut Report) {
    let rule = match receiver_kind(at) {
        _ if at.is(Within::CLASS_MEMBER_NAME) => R::ThisInComputedName,
        K::ModuleDeclaration => R::ThisInNamespace,
        K::EnumDeclaration => R::ThisInEnum,
        _ => return,
    };
    report.add(rule, at.range());
}

pub(super) fn check_super(at: Cursor<'_>, report: &mut Report) {
    let owner = at.context.owner;
    let is_call = at.parent().kind() == K::CallExpression && at.role() == Role::Expression;
    let in_constructor = at.context.container.is_some_and(|it| it.kind() == K::Constructor);
    let in_member = at.context.receiver.is_some_and(|it| {
        owner.is_class_like() && it.role() == Role::Member
            || owner.kind() == K::ObjectLiteralExpression
    });
    let has_meaning = if is_call { in_constructor } else { in_member };
    let rule = match has_meaning {
        false if at.is(Within::COMPUTED_NAME) => R::SuperInComputedName,
        false if is_call => R::MisplacedSuperCall,
        false => R::MisplacedSuper,
        true if !owner.is_class_like() => return,
        true if base_class(owner).is_none() && is_call => R::SuperCallWithoutBase,
        true if base_class(owner).is_none() => R::SuperWithoutBase,
        true if in_constructor && at.is_in_parameters() => R::SuperInParameters,
        true => return,
    };
    report.add(rule, at.range());
}

pub(super) fn check_new_target(at: Cursor<'_>, report: &mut Report) {
    match receiver_kind(at) {
        K::Constructor | K::FunctionDeclaration | K::FunctionExpression => {}
        K::SourceFile => report.add(R::NewTargetOutsideFunction, at.range()),
        _ => report.add(R::NewTargetInMember, at.range()),
    }
}

/// Where no function at all is around it, tsc takes `arguments` for an unknown name.
pub(super) fn check_arguments(at: Cursor<'_>, report: &mut Report) {
    if matches!(receiver_kind(at), K::PropertyDeclaration | K::ClassStaticBlockDeclaration)
        && at.role() != Role::ExprName
    {
        if at.is(Within::ARGUMENTS) {
            report.add(R::ArgumentsInInitializer, at.range());
        } else if at.is(Within::JAVASCRIPT) {
            report.add(R::ArgumentsInTopLevelClass, at.range());
        }
    }
}

/// The type `this` is that of an instance of the class or interface whose member it is in.
pub(super) fn check_this_type(at: Cursor<'_>, report: &mut Report) {
    let has_instance = at.context.receiver.is_some_and(|receiver| match receiver.kind() {
        K::InterfaceDeclaration => true,
        K::Constructor => !at.is_in_parameters() || at.context.container != Some(receiver),
        K::ClassStaticBlockDeclaration | K::TypeLiteral => false,
        _ => {
            let owner = at.context.owner;
            (owner.is_class_like() || owner.kind() == K::InterfaceDeclaration)
                && receiver.role() == Role::Member
                && !receiver.modifiers().contains(Modifiers::STATIC)
        }
    });
    if !has_instance && at.role() != Role::ParameterName && !at.is(Within::JAVASCRIPT) {
        report.add(R::MisplacedThisType, at.range());
    }
}
