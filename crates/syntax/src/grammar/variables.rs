//! Variables: which need a value, which cannot have one, and where `using` may stand.

use text_size::TextRange;
use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::members::check_definite_assignment;
use super::report::Report;
use super::shape::name_range;
use super::suspension;
use super::tokens::followed_by;
use crate::flat::Node;
use crate::{Modifiers, SyntaxKind as K, VariableKind as V};

pub(super) fn check_list(at: Cursor<'_>, report: &mut Report) {
    let mut last = None;
    for variable in at.children() {
        check_variable(at, variable, report);
        last = Some(variable);
    }
    match last {
        None => return report.add(R::NoVariables, TextRange::empty(at.end())),
        Some(last) if last.end() < at.end() => {
            report.add_any(R::TrailingComma, followed_by(last, b','));
        }
        Some(_) => {}
    }
    if is_loop_variable(at) {
        check_loop_head(at, report);
    }
    if matches!(at.variable_kind(), V::Using | V::AwaitUsing) {
        check_using(at, report);
    }
}

fn is_loop_variable(list: Cursor<'_>) -> bool {
    matches!(list.parent().kind(), K::ForInStatement | K::ForOfStatement)
}

fn check_variable(list: Cursor<'_>, variable: Node<'_>, report: &mut Report) {
    let Some(name) = variable.name() else { return };
    let (kind, statement) = (list.variable_kind(), list.parent());
    let is_pattern = name.is_binding_pattern();
    let value = variable.initializer();
    let lacks_value = value.is_none() && !is_loop_variable(list) && !list.is(Within::AMBIENT);
    match kind {
        V::Using | V::AwaitUsing if is_pattern => report.add(R::UsingPattern, name.range()),
        _ if lacks_value && is_pattern => report.add(R::PatternWithoutValue, name.range()),
        V::Const | V::Using | V::AwaitUsing if lacks_value => {
            report.add(R::ConstantWithoutValue, name.range());
        }
        _ => {
            let may_assert = statement.kind() == K::VariableStatement && !list.is(Within::AMBIENT);
            check_definite_assignment(variable, name, may_assert, report);
        }
    }
    if list.is(Within::AMBIENT) && (kind != V::Const || variable.ty().is_some()) {
        report.add_any(R::AmbientValue, value.map(Node::range));
    }
    for name in name.bound_names() {
        if name.keyword() == Some(K::LetKeyword) && kind != V::Var {
            report.add(R::VariableNamedLet, name.range());
        } else if name.text() == "__esModule"
            && statement.modifiers().contains(Modifiers::EXPORT)
            && !list.is(Within::AMBIENT)
        {
            report.add(R::EsModuleMarker, name.range());
        }
    }
}

/// A `for…in` or `for…of` declares one variable, and gives it its value and its type.
fn check_loop_head(list: Cursor<'_>, report: &mut Report) {
    let is_for_in = list.parent().kind() == K::ForInStatement;
    let mut variables = list.children();
    let Some(first) = variables.next() else { return };
    let name = name_range(first);
    let is_pattern = first.name().is_some_and(|it| it.is_binding_pattern());
    report.add_any(R::ForInPattern, (is_pattern && is_for_in).then_some(name));
    let (for_in, for_of, range) = match variables.next() {
        Some(second) => (R::ForInVariables, R::ForOfVariables, name_range(second)),
        None if first.initializer().is_some() => (R::ForInValue, R::ForOfValue, name),
        None if first.ty().is_some() => (R::ForInType, R::ForOfType, name),
        None => return,
    };
    report.add(if is_for_in { for_in } else { for_of }, range);
}

fn check_using(list: Cursor<'_>, report: &mut Report) {
    let is_await = list.variable_kind() == V::AwaitUsing;
    let (using, await_using) = match (list.parent().kind(), list.grandparent().kind()) {
        (K::ForInStatement, _) => (R::UsingInForIn, R::AwaitUsingInForIn),
        (K::VariableStatement, K::CaseClause | K::DefaultClause) => {
            (R::UsingInCase, R::AwaitUsingInCase)
        }
        _ if list.is(Within::AMBIENT) => (R::AmbientUsing, R::AmbientAwaitUsing),
        _ if is_await => return suspension::check_await(list, &suspension::USING, report),
        _ => return,
    };
    report.add(if is_await { await_using } else { using }, list.range());
}

/// Anything can be thrown. A name in the annotation may stand for `any`, so only the rest is judged.
pub(super) fn check_catch(at: Cursor<'_>, report: &mut Report) {
    let Some(variable) = at.as_catch_clause().and_then(|it| it.variable_declaration()) else {
        return;
    };
    report.add_any(R::CatchValue, variable.initializer().map(Node::range));
    let is_narrow = |ty: &Node<'_>| match ty.kind() {
        K::StringKeyword | K::NumberKeyword | K::BooleanKeyword | K::ObjectKeyword => true,
        K::TypeLiteral | K::ArrayType | K::TupleType | K::LiteralType | K::FunctionType => true,
        K::TypeReference => ty.text() == "Error",
        _ => false,
    };
    report.add_any(R::CatchType, variable.ty().filter(is_narrow).map(Node::range));
}
