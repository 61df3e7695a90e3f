//! Decorators: what each of the two designs can decorate, and how a decorator is written.

use tsbind_rules::Rule as R;

use super::cursor::Cursor;
use super::report::Report;
use super::shape::name_kind;
use super::tokens::{first_token, written_modifiers};
use crate::flat::Node;
use crate::{Modifiers, SyntaxKind as K};

/// Which decorators a node takes: ECMAScript's, or those of `experimentalDecorators`.
enum Takes {
    Both,
    Standard,
    Legacy,
    Neither,
}

pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    if let Some(expression) = at.expression().filter(|&it| !is_well_formed(it)) {
        report.add(R::DecoratorExpression, expression.range());
    }
    let host = at.parent();
    if host.decorators().next() != Some(at.node) {
        return;
    }
    let rule = match takes(at) {
        Takes::Both => None,
        Takes::Standard => Some(R::DecoratorNotLegacy),
        Takes::Legacy => Some(R::DecoratorNotStandard),
        Takes::Neither if host.kind() == K::MethodDeclaration && !has_body(host) => {
            Some(R::DecoratedOverload)
        }
        Takes::Neither => Some(R::MisplacedDecorator),
    };
    if let Some(rule) = rule {
        report.add(rule, first_token(at.node));
    }
    check_order(host, report);
    check_metadata(at, report);
    if host.kind() == K::ClassDeclaration && host.children().any(is_static_private) {
        report.add(R::DecoratedStaticPrivate, at.range());
    }
}

fn takes(decorator: Cursor<'_>) -> Takes {
    let (host, owner) = (decorator.parent(), decorator.grandparent());
    let is_real = !host.modifiers().intersects(Modifiers::ABSTRACT | Modifiers::DECLARE);
    let is_legacy_member =
        owner.kind() == K::ClassDeclaration && name_kind(host) != Some(K::PrivateName);
    let (standard, legacy) = match host.kind() {
        K::ClassDeclaration => (true, true),
        K::ClassExpression => (true, false),
        K::PropertyDeclaration => (is_real, is_legacy_member),
        K::MethodDeclaration | K::GetAccessor | K::SetAccessor if has_body(host) => {
            (owner.is_class_like(), is_legacy_member)
        }
        K::Parameter => {
            let is_method =
                matches!(owner.kind(), K::Constructor | K::MethodDeclaration | K::SetAccessor);
            let is_declared = decorator.ancestor(3).kind() == K::ClassDeclaration;
            (false, is_method && is_declared && has_body(owner))
        }
        _ => (false, false),
    };
    match (standard, legacy) {
        (true, true) => Takes::Both,
        (true, false) => Takes::Standard,
        (false, true) => Takes::Legacy,
        (false, false) => Takes::Neither,
    }
}

/// `emitDecoratorMetadata` turns the types in a decorated signature into values.
fn check_metadata(decorator: Cursor<'_>, report: &mut Report) {
    let host = decorator.parent();
    let signature = match host.kind() {
        K::ClassDeclaration => {
            host.children().find(|&it| it.kind() == K::Constructor && has_body(it))
        }
        // The first decorated parameter speaks for all.
        K::Parameter => Some(decorator.grandparent()).filter(|function| {
            let mut parameters = function.parameters();
            parameters.find(|it| it.is_decorated()) == Some(host)
        }),
        _ => Some(host),
    };
    let typed = signature.into_iter().flat_map(|it| it.parameters().chain([it]));
    for name in typed.filter_map(|it| it.ty()?.as_type_reference()?.type_name()) {
        report.add_related(R::TypeInMetadata, name.range(), name.range());
    }
}

fn has_body(function: Node<'_>) -> bool {
    function.body().is_some()
}

fn is_static_private(member: Node<'_>) -> bool {
    member.modifiers().contains(Modifiers::STATIC) && name_kind(member) == Some(K::PrivateName)
}

/// Decorators stand together, either before all modifiers or right after `export [default]`.
fn check_order(host: Node<'_>, report: &mut Report) {
    let Some((_, first)) = written_modifiers(host).next() else { return };
    let mut decorators = host.decorators();
    let Some(late) = decorators.find(|it| it.start() > first.range.start()) else { return };
    let is_export = |it: Modifiers| (Modifiers::EXPORT | Modifiers::DEFAULT).contains(it);
    let is_in_turn = written_modifiers(host)
        .all(|(modifier, token)| is_export(modifier) == (token.range.start() < late.start()));
    match host.decorators().next().filter(|&early| early != late) {
        _ if !is_in_turn => report.add(R::DecoratorAmongModifiers, late.range()),
        Some(early) => report.add_related(R::DecoratorsAroundExport, late.range(), early.range()),
        None => {}
    }
}

/// `(anything)`, `a.b.c` or one call of that, with no `?.`.
fn is_well_formed(expression: Node<'_>) -> bool {
    let is_erased =
        |it: Node<'_>| matches!(it.kind(), K::NonNullExpression | K::ExpressionWithTypeArguments);
    let outermost = expression.inside(is_erased);
    let path = outermost.as_call_expression().and_then(|it| it.expression()).unwrap_or(outermost);
    let first = path.inside(|it| is_erased(it) || it.kind() == K::PropertyAccessExpression);
    expression.kind() == K::ParenthesizedExpression
        || first.kind() == K::NameRef && !outermost.is_optional_chain()
}

/// A legacy decorator gets the descriptor of a getter and setter together, so only one has any.
pub(super) fn check_pair(first: Node<'_>, second: Node<'_>, report: &mut Report) {
    if first.is_decorated() {
        report.add_any(R::DecoratedAccessors, second.decorators().next().map(first_token));
    }
}
