//! Classes, interfaces, object types and enums: their heads, and what each member may have.

use text_size::{TextRange, TextSize};
use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::report::Report;
use super::shape::{base_class, is_binary, name_range};
use super::tokens::{first_token, followed_by};
use crate::flat::Node;
use crate::literal::cook_number;
use crate::{Modifiers as M, Role, SyntaxKind as K};

/// Whether the word is a type by itself, so that no declaration of a type can have it as its name.
#[rustfmt::skip]
pub fn is_built_in_type(name: &str) -> bool {
    matches!(
        name,
        "any" | "unknown" | "never" | "number" | "bigint" | "boolean" | "string" | "symbol" | "object"
            | "undefined"
    )
}

#[inline]
pub(super) fn check_type_name(declaration: Node<'_>, rule: R, report: &mut Report) {
    let keyword = declaration.name().filter(|it| it.keyword().is_some());
    report.add_any(rule, keyword.filter(|it| is_built_in_type(it.text())).map(Node::range));
}

pub(super) fn check_class(at: Cursor<'_>, report: &mut Report) {
    check_type_name(at.node, R::ReservedClassName, report);
    if at.kind() == K::ClassDeclaration && !at.has(M::DEFAULT) && at.name().is_none() {
        report.add(R::UnnamedClass, first_token(at.node));
    }
    check_heritage(at, report);
}

/// A class has one `extends` of one class, then one `implements`. An interface has one `extends`.
pub(super) fn check_heritage(at: Cursor<'_>, report: &mut Report) {
    let is_class = at.is_class_like();
    let head = at.children().take_while(|it| it.role() != Role::Member);
    let mut previous = None;
    for clause in head.filter(|it| it.kind() == K::HeritageClause) {
        let keyword = clause.operator();
        let misplaced = match (previous.replace(keyword), keyword) {
            (_, K::ImplementsKeyword) if !is_class => Some(R::InterfaceImplements),
            (Some(K::ExtendsKeyword), K::ExtendsKeyword) => Some(R::SecondExtends),
            (Some(_), K::ExtendsKeyword) => Some(R::ExtendsAfterImplements),
            (Some(K::ImplementsKeyword), _) => Some(R::SecondImplements),
            _ => None,
        };
        if let Some(rule) = misplaced {
            return report.add(rule, first_token(clause));
        }
        match clause.children().last() {
            Some(last) => report.add_any(R::TrailingComma, followed_by(last, b',')),
            None => report.add_naming(R::EmptyHeritage, TextRange::empty(clause.end()), keyword),
        }
        if is_class && keyword == K::ExtendsKeyword {
            report.add_any(R::SecondBaseClass, clause.children().nth(1).map(Node::range));
            continue;
        }
        let rule = if is_class { R::ImplementsExpression } else { R::ExtendsExpression };
        for base in clause.children().filter_map(Node::expression) {
            if !base.is_dotted_name() || base.is_optional_chain() {
                report.add(rule, base.range());
            }
        }
    }
}

/// The rules for any member that has a name, in a class, an object literal or an object type.
pub(super) fn check_member(at: Cursor<'_>, report: &mut Report) {
    let Some(name) = at.name() else { return };
    let owner = at.parent();
    let in_class = owner.is_class_like();
    match name.kind() {
        K::PrivateName if !in_class => report.add(R::PrivateNameOutsideClass, name.range()),
        K::PrivateName => report.add(R::PrivateNameBeforeEs2015, name.range()),
        K::BigIntLiteral if !at.is_function_like() => {
            report.add(R::BigIntKey, name.range());
        }
        K::ComputedPropertyName => check_computed_name(at, name, report),
        _ if in_class && at.has(M::STATIC) && name.cooked_text() == "prototype" => {
            report.add_any(R::StaticPrototype, (!at.is(Within::AMBIENT)).then(|| name.range()));
        }
        _ if in_class && name.cooked_text() == "constructor" => {
            let rule = match at.kind() {
                K::PropertyDeclaration => Some(R::FieldNamedConstructor),
                _ if name.kind() != K::Name => None,
                K::MethodDeclaration => at.has(M::GENERATOR).then_some(R::GeneratorConstructor),
                _ => Some(R::AccessorConstructor),
            };
            rule.into_iter().for_each(|rule| report.add(rule, name.range()));
        }
        _ => {}
    }
    if in_class && at.has(M::OVERRIDE) && base_class(owner).is_none() {
        report.add(R::OverrideWithoutBase, name.range());
    }
}

fn check_computed_name(at: Cursor<'_>, name: Node<'_>, report: &mut Report) {
    let Some(key) = name.expression() else { return };
    if is_binary(key, K::CommaToken) {
        report.add(R::CommaInComputedName, key.range());
    }
    // `[K in T]: V` among other members is a mapped type gone astray.
    if is_binary(key, K::InKeyword)
        && matches!(at.kind(), K::PropertySignature | K::PropertyDeclaration)
    {
        report.add_any(R::MappedTypeMembers, at.parent().members().next().map(name_range));
    }
}

/// A method or accessor has a body exactly where it can run.
pub(super) fn check_body(at: Cursor<'_>, report: &mut Report) {
    let owner = at.parent().kind();
    let is_in_type = !at.parent().is_class_like() && owner != K::ObjectLiteralExpression;
    let is_accessor = at.is_accessor();
    match at.body() {
        Some(_) if at.has(M::ABSTRACT) => {
            let rule = if is_accessor { R::AbstractAccessorBody } else { R::AbstractMethodBody };
            report.add(rule, name_range(at.node));
        }
        Some(body) if is_in_type => report.add(R::AmbientBody, first_token(body)),
        None if is_in_type || at.is_ambient() || at.has(M::ABSTRACT) => {}
        None if is_accessor || owner == K::ObjectLiteralExpression => {
            let last = at.end().checked_sub(TextSize::from(1)).unwrap_or_default();
            let last = at.tree().text().floor_char_boundary(last.into()) as u32;
            report.add(R::MissingBody, TextRange::new(last.into(), at.end()));
        }
        _ => {}
    }
}

pub(super) fn check_property(at: Cursor<'_>, report: &mut Report) {
    let Some(name) = at.name() else { return };
    if at.has(M::ABSTRACT) && at.initializer().is_some() {
        report.add(R::AbstractPropertyValue, name.range());
    }
    if at.has(M::ACCESSOR) {
        report.add_any(R::OptionalAutoAccessor, followed_by(name, b'?'));
        if !at.is_ambient() {
            report.add(R::AutoAccessorBeforeEs2015, name.range());
        }
    }
    let may_assert = !at.is(Within::AMBIENT) && !at.has(M::STATIC | M::ABSTRACT | M::DECLARE);
    check_definite_assignment(at.node, name, may_assert, report);
}

/// `name!: T` promises a value that is assigned elsewhere.
#[inline]
pub(super) fn check_definite_assignment(
    declaration: Node<'_>,
    name: Node<'_>,
    may_assert: bool,
    report: &mut Report,
) {
    let Some(mark) = followed_by(name, b'!').filter(|it| it.end() <= declaration.end()) else {
        return;
    };
    if declaration.initializer().is_some() {
        report.add(R::DefiniteWithValue, mark);
    } else if declaration.ty().is_none() {
        report.add(R::DefiniteWithoutType, mark);
    } else if !may_assert {
        report.add(R::MisplacedDefinite, mark);
    }
}

pub(super) fn check_property_signature(at: Cursor<'_>, report: &mut Report) {
    if let Some(value) = at.initializer() {
        let in_interface = at.parent().kind() == K::InterfaceDeclaration;
        let rule = if in_interface { R::InterfacePropertyValue } else { R::TypePropertyValue };
        report.add(rule, value.range());
    }
}

pub(super) fn check_enum(at: Cursor<'_>, report: &mut Report) {
    check_type_name(at.node, R::ReservedEnumName, report);
    if !at.is_ambient() {
        report.add(R::UnerasableEnum, name_range(at.node));
    }
    for name in at.members().filter_map(Node::name) {
        let is_computed = name.kind() == K::ComputedPropertyName;
        let key = name.expression().filter(|_| is_computed).unwrap_or(name);
        let rule = match key.kind() {
            K::Name => continue,
            K::PrivateName if !is_computed => R::PrivateEnumMember,
            K::NumericLiteral | K::BigIntLiteral => R::NumericEnumMember,
            K::StringLiteral | K::NoSubstitutionTemplateLiteral => {
                if !is_number(&key.cooked_text()) {
                    continue;
                }
                R::NumericEnumMember
            }
            _ => R::ComputedEnumMember,
        };
        report.add(rule, name.range());
    }
}

/// Whether the text is how JavaScript prints some finite number.
fn is_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits.starts_with(|it: char| it.is_ascii_digit())
        && cook_number(digits) == digits
        && text != "-0"
}
