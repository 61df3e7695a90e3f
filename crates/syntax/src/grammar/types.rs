//! Types that only their place or their parts make wrong, and lists of type parameters and arguments.

use rustc_hash::FxHashMap;
use text_size::{TextRange, TextSize};
use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::members::check_type_name;
use super::report::Report;
use super::shape::name_range;
use super::tokens::{empty_angles_after, first_token, followed_by};
use crate::flat::Node;
use crate::{Modifiers as M, Role, SyntaxKind as K, VariableKind};

/// The type arguments of a type, a call, a `new`, a tag or an element, which follow its first child.
#[inline]
pub(super) fn check_arguments(at: Cursor<'_>, report: &mut Report) {
    let mut children = at.children();
    let Some(generic) = children.next().filter(|it| it.end() < at.end()) else { return };
    match children.take_while(|it| it.role() == Role::TypeArgument).last() {
        Some(last) => report.add_any(R::TrailingComma, followed_by(last, b',')),
        None => report.add_any(R::NoTypeArguments, empty_angles_after(generic)),
    }
    if at.kind() == K::TypeReference {
        report.add_any(R::JsDocType, followed_by(generic, b'.'));
    }
}

/// The type parameters of a declaration or a signature.
#[inline]
pub(super) fn check_parameters(at: Cursor<'_>, report: &mut Report) {
    let is_ahead = |it: &Node<'_>| matches!(it.role(), Role::JsDoc | Role::Decorator | Role::Name);
    let mut name = None;
    let mut rest = at.children().skip_while(|it| {
        name = Some(*it).filter(|it| it.role() == Role::Name).or(name);
        is_ahead(it)
    });
    if rest.next().is_some_and(|it| it.role() == Role::TypeParameter) {
        return check_parameter_list(at.type_parameters(), report);
    }
    let empty = match name {
        Some(name) => empty_angles_after(name),
        None => empty_angles_of_unnamed(at.node),
    };
    report.add_any(R::NoTypeParameters, empty);
    if let Some(angles) = empty.filter(|_| at.kind() == K::Constructor) {
        report.add(R::GenericConstructor, TextRange::empty(angles.start() + TextSize::of('<')));
    }
}

fn empty_angles_of_unnamed(node: Node<'_>) -> Option<TextRange> {
    if node.kind() == K::ArrowFunction || node.first_token().kind == K::OpenParenToken {
        return None;
    }
    let open = node
        .own_tokens()
        .take_while(|it| !matches!(it.kind, K::OpenParenToken | K::OpenBraceToken))
        .find(|it| it.kind == K::LessThanToken)?;
    Some(open.range.cover(node.token_at(open.range.end()).range))
}

/// Defaults come last, and each sees only the parameters before it.
pub(super) fn check_parameter_list<'t>(
    parameters: impl Iterator<Item = Node<'t>> + Clone,
    report: &mut Report,
) {
    let mut follows_default = false;
    let mut by_name: Option<FxHashMap<&str, Node<'_>>> = None;
    for parameter in parameters.clone() {
        check_type_name(parameter, R::ReservedTypeParameterName, report);
        let Some(default) = parameter.as_type_parameter().and_then(|it| it.default()) else {
            report.add_any(R::RequiredTypeParameter, follows_default.then(|| parameter.range()));
            continue;
        };
        follows_default = true;
        // These declare type parameters of their own, which may hide ours.
        let is_opaque =
            |it: Node<'_>| it.kind() == K::ConditionalType || it.type_parameters().next().is_some();
        let types = default.descendants_outside(is_opaque);
        for name in types.filter(|it| it.role() == Role::TypeName && it.kind() == K::NameRef) {
            let by_name = by_name.get_or_insert_with(|| {
                parameters.clone().filter_map(|it| Some((it.name()?.text(), it))).collect()
            });
            if by_name.get(name.text()).is_some_and(|it| it.start() >= parameter.start()) {
                report.add(R::DefaultSeesLaterParameter, name.range());
            }
        }
    }
}

/// Required elements come first, then optional ones, then one rest, and after that none that is
/// optional. `...T` is a rest only if `T` is an array, which only `T[]` shows.
pub(super) fn check_tuple(at: Cursor<'_>, report: &mut Report) {
    let (mut has_optional, mut has_rest) = (false, false);
    for element in at.children() {
        let inner = element.ty();
        let is_spread = element.kind() == K::RestType || element.modifiers().contains(M::REST);
        let is_optional =
            element.kind() == K::OptionalType || element.modifiers().contains(M::OPTIONAL);
        if element.kind() == K::NamedTupleMember {
            check_tuple_label(element, inner, report);
        }
        let is_rest = is_spread && inner.is_some_and(is_array);
        let rule = match (is_spread, is_optional) {
            (true, false) => (is_rest && has_rest).then_some(R::SecondRestElement),
            (_, true) => has_rest.then_some(R::OptionalAfterRest),
            (false, false) => has_optional.then_some(R::RequiredElementAfterOptional),
        };
        if let Some(rule) = rule {
            return report.add(rule, element.range());
        }
        has_optional |= is_optional;
        has_rest |= is_rest;
    }
}

fn is_array(ty: Node<'_>) -> bool {
    ty.kind() == K::ArrayType
        || ty
            .as_type_reference()
            .and_then(|it| it.type_name())
            .is_some_and(|it| it.text() == "Array")
}

fn check_tuple_label(member: Node<'_>, ty: Option<Node<'_>>, report: &mut Report) {
    if member.modifiers().contains(M::REST | M::OPTIONAL) {
        report.add(R::OptionalRestElement, member.range());
    }
    match ty {
        Some(ty) if ty.kind() == K::OptionalType => report.add(R::MarkAfterLabel, ty.range()),
        Some(ty) if ty.kind() == K::RestType => report.add(R::RestAfterLabel, ty.range()),
        _ => {}
    }
}

pub(super) fn check_operator(at: Cursor<'_>, report: &mut Report) {
    let Some(operand) = at.ty() else { return };
    match (at.operator(), operand.kind()) {
        (K::ReadonlyKeyword, K::ArrayType | K::TupleType) => {}
        (K::ReadonlyKeyword, _) => report.add(R::ReadonlyOperand, first_token(at.node)),
        (K::UniqueKeyword, K::SymbolKeyword) => check_unique_symbol(at, report),
        (K::UniqueKeyword, _) => report.add_naming(R::Expected, operand.range(), K::SymbolKeyword),
        _ => {}
    }
}

/// A `unique symbol` is the type of one declaration that can never hold another value.
fn check_unique_symbol(at: Cursor<'_>, report: &mut Report) {
    let mut outer = at.ancestors().skip_while(|it| it.kind() == K::ParenthesizedType);
    let (Some(holder), list, statement) = (outer.next(), outer.next(), outer.next()) else {
        return;
    };
    let needs = |modifiers, rule| {
        (!holder.modifiers().contains(modifiers)).then(|| (rule, name_range(holder)))
    };
    let violation = match holder.kind() {
        K::PropertySignature => needs(M::READONLY, R::UniqueSymbolSignature),
        K::PropertyDeclaration => needs(M::READONLY | M::STATIC, R::UniqueSymbolProperty),
        K::VariableDeclaration => match holder.name() {
            Some(name) if name.is_binding_pattern() => Some((R::UniqueSymbolPattern, at.range())),
            _ if statement.is_none_or(|it| it.kind() != K::VariableStatement) => {
                Some((R::UniqueSymbolInLoop, at.range()))
            }
            _ => (list.is_some_and(|it| it.variable_kind() != VariableKind::Const))
                .then(|| (R::UniqueSymbolVariable, name_range(holder))),
        },
        _ => Some((R::MisplacedUniqueSymbol, at.range())),
    };
    if let Some((rule, range)) = violation {
        report.add(rule, range);
    }
}

/// `a is T` is the return type of a function, and `a` is one of its plain parameters.
#[rustfmt::skip]
pub(super) fn check_predicate(at: Cursor<'_>, report: &mut Report) {
    let function = at.parent();
    let returns_it = at.role() == Role::Type && matches!(
        function.kind(),
        K::ArrowFunction | K::CallSignature | K::FunctionDeclaration | K::FunctionExpression
            | K::FunctionType | K::MethodDeclaration | K::MethodSignature
    );
    if !returns_it {
        return report.add(R::MisplacedPredicate, at.range());
    }
    let Some(subject) = at.as_type_predicate().and_then(|it| it.parameter_name()).filter(|it| it.kind() == K::NameRef) else {
        return;
    };
    let declares = |parameter: Node<'_>| {
        let name = parameter.name()?;
        name.bound_names().any(|it| it.cooked_text() == subject.cooked_text()).then(|| {
            let is_rest = parameter.modifiers().contains(M::REST);
            match name.is_binding_pattern() {
                true => Some(R::PredicateOfElement),
                false => is_rest.then_some(R::PredicateOfRest),
            }
        })
    };
    let verdict = function.parameters().find_map(declares);
    if let Some(rule) = verdict.unwrap_or(Some(R::PredicateOfNothing)) {
        report.add(rule, subject.range());
    }
}

/// One of the kinds that only JSDoc has, outside a comment.
pub(super) fn check_jsdoc_type(at: Cursor<'_>, report: &mut Report) {
    let is_postfix = at.first_child().is_some_and(|it| it.start() == at.start());
    let mark = match at.kind() {
        _ if at.is(Within::JAVASCRIPT) => return,
        K::JSDocNullableType => K::QuestionToken,
        K::JSDocNonNullableType => K::ExclamationToken,
        _ => return report.add(R::JsDocType, at.range()),
    };
    let rule = if is_postfix { R::MarkAfterType } else { R::MarkBeforeType };
    report.add_naming(rule, at.range(), mark);
}
