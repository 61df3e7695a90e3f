//! The early errors of ECMAScript that tsc misses. They are looked for only in JavaScript, which
//! may run as it is written. They have no code, and are shown as warnings.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::report::Report;
use super::shape::{name_range, use_strict};
use super::statements::governed_statements;
use super::tokens::{first_token, has_line_break_after_keyword};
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
            let escaped = at.name().filter(|it| it.has_escape());
            report.add_any(R::EscapedMetaProperty, escaped.map(Node::range));
        }
        K::SuperKeyword => {
            let name = at.parent().name().filter(|it| it.kind() == K::PrivateName);
            report.add_any(R::PrivateOfSuper, name.map(Node::range));
        }
        K::BindingElement => {
            let key = at
                .as_binding_element()
                .and_then(|it| it.property_name())
                .filter(|it| it.kind() == K::PrivateName);
            report.add_any(R::PrivateKeyInPattern, key.map(Node::range));
        }
        K::ImportSpecifier | K::ExportSpecifier | K::NamespaceExport => {
            let broken = at.children().find(|it| has_lone_surrogate(*it));
            report.add_any(R::LoneSurrogateInName, broken.map(Node::range));
        }
        _ => {}
    }
}

fn variable_kind(statement: Node<'_>) -> Option<VariableKind> {
    statement.variable_list().map(|it| it.variable_kind())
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
            report.add(R::FunctionWithoutBlock, first_token(body));
        }
    }
}

fn check_labelled(at: Cursor<'_>, report: &mut Report) {
    let Some(statement) = at.statements().next() else { return };
    // In sloppy code, a `let` that ends its line is a name.
    let is_name =
        || statement.first_token().kind == K::LetKeyword && has_line_break_after_keyword(statement);
    let is_scoped =
        variable_kind(statement).is_some_and(|it| it != VariableKind::Var) && !is_name();
    if is_scoped || is_function_or_class(statement) && !is_legacy_function(at, statement) {
        report.add(R::LabelledDeclaration, first_token(statement));
    }
}

/// A class is scoped like a `let`, and so is a function in a block or at the top of a module: no
/// other declaration there can have its name. tsc treats such a function like a `var`.
fn check_redeclarations(at: Cursor<'_>, report: &mut Report) {
    if !declares_function_or_class(at.node) {
        return;
    }
    let is_top = at.kind() == K::SourceFile;
    let are_functions_vars = is_top && !at.is(Within::MODULE_SYNTAX) || at.role() == Role::Body;
    let is_var = |it: Node<'_>| are_functions_vars && it.kind() == K::FunctionDeclaration;
    let mut declared = FxHashMap::<Cow<'_, str>, Node<'_>>::default();
    for this in statements_of(at.node).filter(|&it| is_function_or_class(it)) {
        let Some(name) = this.name() else { continue };
        let first = *declared.entry(name.cooked_text()).or_insert(this);
        let both = |test: &dyn Fn(Node<'_>) -> bool| test(first) && test(this);
        let rule = match first == this {
            true => continue,
            // Only the file's extension or its package can make it a module now.
            false if both(&is_var) && is_top => R::RedeclaredInModule,
            false if both(&is_var) || both(&|it| is_legacy_function(at, it)) => continue,
            false => R::RedeclaredFunction,
        };
        report.add_related(rule, name.range(), name_range(first));
    }
    let own = statements_of(at.node).filter_map(|it| it.variable_list());
    let scoped = own.filter(|it| it.variable_kind() != VariableKind::Var);
    let caught =
        at.parent().as_catch_clause().and_then(|it| it.variable_declaration()).map(Node::from);
    let scoped = scoped.flat_map(|it| it.children()).chain(caught).map(|it| (it, false));
    for (variable, is_hoisted) in scoped.chain(hoisted_variables(at.node).map(|it| (it, true))) {
        for name in variable.name().into_iter().flat_map(Node::bound_names) {
            let other =
                declared.get(&name.cooked_text()).filter(|&&it| !(is_hoisted && is_var(it)));
            if let Some(&other) = other {
                report.add_related(R::RedeclaredFunction, name.range(), name_range(other));
            }
        }
    }
}

/// The `var`s that are hoisted through a scope. To stay linear, this leaves out the blocks that are
/// searched for their own sake.
fn hoisted_variables(scope: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_opaque = move |it: Node<'_>| {
        it.is_function_like()
            || matches!(it.role(), Role::Expression | Role::Declaration | Role::Member)
            || it != scope && declares_function_or_class(it)
    };
    let lists =
        scope.descendants_outside(is_opaque).filter(|it| it.kind() == K::VariableDeclarationList);
    lists.filter(|it| it.variable_kind() == VariableKind::Var).flat_map(Node::children)
}

/// The statements of a file or a block, or of all the clauses of a `switch`.
fn statements_of(scope: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let clauses =
        scope.as_case_block().into_iter().flat_map(|it| it.clauses()).flat_map(Node::children);
    scope.children().chain(clauses)
}

fn declares_function_or_class(scope: Node<'_>) -> bool {
    matches!(scope.kind(), K::SourceFile | K::Block | K::CaseBlock)
        && statements_of(scope).any(is_function_or_class)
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
    let rule = match at.word() {
        Word::Eval | Word::Arguments if at.is(Within::STRICT) => {
            // tsc sees a function's `"use strict"` only when it comes to the body.
            let function = at.context.container.and_then(Node::body);
            let is_early =
                is_binding && at.is_in_parameters() && function.and_then(use_strict).is_some();
            (is_early || is_wrapped_target(at)).then_some(R::StrictName)
        }
        // The parameters of an arrow function are read as the code around it is.
        Word::Await | Word::Yield
            if (is_binding || at.kind() == K::NameRef) && is_in_arrow_head() =>
        {
            let is_await = at.word() == Word::Await;
            let keyword = if is_await { Within::AWAIT_AROUND } else { Within::YIELD_AROUND };
            at.is(keyword).then_some(R::KeywordInArrowHead)
        }
        _ => None,
    };
    rule.into_iter().for_each(|rule| report.add(rule, at.range()));
}

/// Whether a name is assigned to inside a pattern or parentheses.
fn is_wrapped_target(at: Cursor<'_>) -> bool {
    let parent = at.parent();
    let is_assigned = |it: Node<'_>| {
        it.operator().is_assignment_operator()
            && it
                .as_binary_expression()
                .and_then(|it| it.left())
                .is_some_and(|it| it.without_parentheses() == at.node)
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
