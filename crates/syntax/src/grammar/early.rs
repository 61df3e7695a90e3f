//! The early errors of ECMAScript that tsc misses. They are looked for only in JavaScript, which
//! may run as it is written. They have no code, and are shown as warnings.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Within};
use super::problem::Problem as P;
use super::report::Report;
use super::shape::{bound_names, descendants_outside, is_function, name_range, unwrap, use_strict};
use super::statements::governed_statements;
use super::tokens::first_token;
use crate::flat::Node;
use crate::{Modifiers, Role, SyntaxKind as K, VariableKind, Word};

#[inline]
pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    match at.kind() {
        K::SourceFile | K::Block | K::CaseBlock => check_redeclarations(at, report),
        K::IfStatement | K::DoStatement | K::WhileStatement | K::WithStatement => {
            check_bodies(at, report);
        }
        K::ForStatement | K::ForInStatement | K::ForOfStatement => check_bodies(at, report),
        K::LabeledStatement => check_labelled(at, report),
        K::Name | K::NameRef if at.keyword().is_some() => check_word(at, report),
        K::MetaProperty => {
            let escaped = at.child(Role::Name).filter(|it| it.has_escape());
            report.add_any(P::EscapedMetaProperty, escaped.map(Node::range));
        }
        K::SuperKeyword => {
            let name = at.parent().child(Role::Name).filter(|it| it.kind() == K::PrivateName);
            report.add_any(P::PrivateOfSuper, name.map(Node::range));
        }
        K::BindingElement => {
            let key = at.child(Role::PropertyName).filter(|it| it.kind() == K::PrivateName);
            report.add_any(P::PrivateKeyInPattern, key.map(Node::range));
        }
        K::ImportSpecifier | K::ExportSpecifier | K::NamespaceExport => {
            let broken = at.children().find(|it| has_lone_surrogate(*it));
            report.add_any(P::LoneSurrogateInName, broken.map(Node::range));
        }
        _ => {}
    }
}

fn variable_kind(statement: Node<'_>) -> Option<VariableKind> {
    statement.child(Role::DeclarationList).map(Node::variable_kind)
}

/// The one kind of declaration that sloppy code may repeat in a block, label, or put under `if`.
fn is_legacy_function(at: Cursor<'_>, node: Node<'_>) -> bool {
    node.kind() == K::FunctionDeclaration
        && !node.modifiers().intersects(Modifiers::ASYNC | Modifiers::GENERATOR)
        && !at.is(Within::STRICT)
}

fn is_function_or_class(node: Node<'_>) -> bool {
    matches!(node.kind(), K::FunctionDeclaration | K::ClassDeclaration)
}

fn check_bodies(at: Cursor<'_>, report: &mut Report) {
    for body in governed_statements(at).filter(|&it| is_function_or_class(it)) {
        let is_arm = matches!(body.role(), Role::ThenStatement | Role::ElseStatement);
        if !is_arm || !is_legacy_function(at, body) {
            report.add(P::FunctionWithoutBlock, first_token(body));
        }
    }
}

fn check_labelled(at: Cursor<'_>, report: &mut Report) {
    let Some(statement) = at.child(Role::Statement) else { return };
    let is_scoped = variable_kind(statement).is_some_and(|it| it != VariableKind::Var);
    if is_scoped || is_function_or_class(statement) && !is_legacy_function(at, statement) {
        report.add(P::LabelledDeclaration, first_token(statement));
    }
}

/// In a block and at the top of a module, a function is scoped like a `let`: no other declaration
/// there can have its name. tsc treats it like a `var`, or like an overload.
fn check_redeclarations(at: Cursor<'_>, report: &mut Report) {
    let is_top = at.kind() == K::SourceFile;
    if !declares_function(at.node) {
        return;
    }
    // At the top of a script or a function, it is a `var`, which only a scoped declaration objects to.
    let is_var = is_top && !at.is(Within::MODULE_SYNTAX) || at.role() == Role::Body;
    let mut functions = FxHashMap::<Cow<'_, str>, Node<'_>>::default();
    for function in statements_of(at.node).filter(|it| it.kind() == K::FunctionDeclaration) {
        let Some(name) = function.child(Role::Name) else { continue };
        let first = *functions.entry(name.cooked_text()).or_insert(function);
        if first != function
            && !is_var
            && !(is_legacy_function(at, first) && is_legacy_function(at, function))
        {
            report.add_related(P::RedeclaredFunction, name.range(), name_range(first));
        }
    }
    let is_scoped = |it: &Node<'_>| variable_kind(*it).is_some_and(|it| it != VariableKind::Var);
    let scoped = statements_of(at.node).filter(is_scoped);
    // A block that declares functions of its own is searched when its turn comes.
    let is_opaque = |it: Node<'_>| {
        is_var
            || is_function(it.kind())
            || matches!(it.role(), Role::Expression | Role::Declaration | Role::Member)
            || it != at.node && declares_function(it)
    };
    let hoisted = descendants_outside(at.node, is_opaque).filter(|it| {
        it.kind() == K::VariableDeclarationList && it.variable_kind() == VariableKind::Var
    });
    let variables = scoped.filter_map(|it| it.child(Role::DeclarationList)).chain(hoisted);
    let classes = statements_of(at.node).filter(|it| it.kind() == K::ClassDeclaration);
    let caught = at.parent().child(Role::VariableDeclaration);
    let others = variables.flat_map(Node::children).chain(classes).chain(caught);
    for name in others.filter_map(|it| it.child(Role::Name)).flat_map(bound_names) {
        if let Some(&function) = functions.get(&name.cooked_text()) {
            report.add_related(P::RedeclaredFunction, name.range(), name_range(function));
        }
    }
}

/// The statements of a file or a block, or of all the clauses of a `switch`.
fn statements_of(scope: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let clauses = scope.children_with(Role::Clause).flat_map(Node::children);
    scope.children().chain(clauses)
}

fn declares_function(scope: Node<'_>) -> bool {
    matches!(scope.kind(), K::SourceFile | K::Block | K::CaseBlock)
        && statements_of(scope).any(|it| it.kind() == K::FunctionDeclaration)
}

fn check_word(at: Cursor<'_>, report: &mut Report) {
    let parent = at.parent();
    let is_binding = at.role() == Role::Name
        && matches!(
            parent.kind(),
            K::Parameter | K::BindingElement | K::FunctionDeclaration | K::FunctionExpression
        );
    let is_in_arrow_head = || {
        at.is_in_parameters()
            && at.context.container.is_some_and(|it| it.kind() == K::ArrowFunction)
    };
    let problem = match at.word() {
        Word::Eval | Word::Arguments if at.is(Within::STRICT) => {
            // tsc sees a function's `"use strict"` only when it comes to the body.
            let function = at.context.container.and_then(|it| it.child(Role::Body));
            let is_early =
                is_binding && at.is_in_parameters() && function.and_then(use_strict).is_some();
            (is_early || is_wrapped_target(at)).then_some(P::StrictName)
        }
        // The parameters of an arrow function are read as the code around it is.
        Word::Await | Word::Yield
            if (is_binding || at.kind() == K::NameRef) && is_in_arrow_head() =>
        {
            let is_await = at.word() == Word::Await;
            let keyword = if is_await { Within::AWAIT_AROUND } else { Within::YIELD_AROUND };
            at.is(keyword).then_some(P::KeywordInArrowHead)
        }
        _ => None,
    };
    problem.into_iter().for_each(|problem| report.add(problem, at.range()));
}

/// Whether a name is assigned to inside a pattern or parentheses.
fn is_wrapped_target(at: Cursor<'_>) -> bool {
    let parent = at.parent();
    let is_assigned = |it: Node<'_>| {
        it.operator().is_assignment_operator()
            && it
                .child(Role::Left)
                .is_some_and(|it| unwrap(it, &[K::ParenthesizedExpression]) == at.node)
    };
    at.kind() == K::NameRef
        && match parent.kind() {
            K::ParenthesizedExpression => is_assigned(at.grandparent()),
            K::BinaryExpression => false,
            _ => at.is_assignment_pattern(),
        }
}

fn has_lone_surrogate(name: Node<'_>) -> bool {
    let written = || name.text().to_ascii_lowercase();
    name.kind() == K::StringLiteral
        && name.cooked_text().contains(char::REPLACEMENT_CHARACTER)
        && (written().contains("\\ud") || written().contains("\\u{d"))
}
