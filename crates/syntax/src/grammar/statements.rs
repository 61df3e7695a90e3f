//! Statements: where each may stand. Ambient code declares, and runs nothing.

use text_size::TextRange;
use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::report::Report;
use super::shape::name_range;
use super::tokens::{first_token, own_token_range};
use super::{suspension, targets};
use crate::flat::Node;
use crate::flat::view::VariableDeclarationList;
use crate::{Modifiers, Role, SyntaxKind as K, VariableKind};

#[rustfmt::skip]
fn is_declaration(kind: K) -> bool {
    matches!(
        kind,
        K::VariableStatement | K::FunctionDeclaration | K::ClassDeclaration | K::EnumDeclaration
            | K::ModuleDeclaration
    )
}

/// Whether the statement needs no `declare`, since it never runs.
#[rustfmt::skip]
fn is_inert(kind: K) -> bool {
    matches!(
        kind,
        K::InterfaceDeclaration | K::TypeAliasDeclaration | K::ImportDeclaration
            | K::ImportEqualsDeclaration | K::ExportDeclaration | K::ExportAssignment
            | K::NamespaceExportDeclaration
    )
}

/// A file, a namespace's body or a block that is ambient. Each rule is reported once for it.
pub(super) fn check_ambient_body(at: Cursor<'_>, report: &mut Report) {
    if at.parent().is_function_like() {
        return report.add(R::AmbientBody, first_token(at.node));
    }
    let mut statements = at.statements();
    if at.kind() == K::SourceFile {
        let marks = Modifiers::DECLARE | Modifiers::EXPORT;
        let is_bare =
            |it: &Node<'_>| is_declaration(it.kind()) && !it.modifiers().intersects(marks);
        report.add_any(R::MissingDeclare, statements.clone().find(is_bare).map(first_token));
    }
    let runs = statements.find(|it| !is_declaration(it.kind()) && !is_inert(it.kind()));
    report.add_any(R::AmbientStatement, runs.map(first_token));
}

/// The statement that an `if`, a loop or a `with` governs, past its labels.
pub(super) fn governed_statements(at: Cursor<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_governed = |it: &Node<'_>| {
        matches!(it.role(), Role::Statement | Role::ThenStatement | Role::ElseStatement)
    };
    at.node.children().filter(is_governed).map(Node::without_labels)
}

/// An `if`, a loop or a `with`. What is scoped to a block cannot be the whole of its body.
pub(super) fn check_control(at: Cursor<'_>, report: &mut Report) {
    for statement in governed_statements(at) {
        let is_scoped =
            |list: VariableDeclarationList<'_>| list.variable_kind() != VariableKind::Var;
        match statement.kind() {
            K::VariableStatement if statement.variable_list().is_some_and(is_scoped) => {
                report.add(R::DeclarationWithoutBlock, first_token(statement));
            }
            K::InterfaceDeclaration | K::TypeAliasDeclaration => {
                report.add(R::DeclarationWithoutBlock, name_range(statement));
            }
            K::EmptyStatement if statement.role() == Role::ThenStatement => {
                report.add(R::EmptyIf, statement.range());
            }
            _ => {}
        }
    }
}

pub(super) fn check_for_each(at: Cursor<'_>, report: &mut Report) {
    if at.is_for_await() {
        suspension::check_await(at, &suspension::LOOP, report);
    }
    let Some(target) = at.initializer() else { return };
    if target.kind() != K::VariableDeclarationList {
        targets::check_loop_target(at, target, report);
    }
    // `for (async of` could be the start of an arrow function.
    if target.text() == "async" && at.kind() == K::ForOfStatement && !at.is_for_await() {
        report.add(R::ForAsyncOf, target.range());
    }
}

pub(super) fn check_return(at: Cursor<'_>, report: &mut Report) {
    let container = at.context.container;
    let rule = match container.map(Node::kind) {
        _ if at.is(Within::AMBIENT) => return,
        Some(K::SetAccessor) if at.expression().is_some() => R::SetterReturnsValue,
        Some(K::ClassStaticBlockDeclaration) => R::ReturnInStaticBlock,
        // Astro's front matter may return a response.
        Some(K::InstanceScript) => return,
        _ if container.is_some_and(Node::is_function_like) => return,
        _ => R::ReturnOutsideFunction,
    };
    report.add(rule, first_token(at.node));
}

pub(super) fn check_throw(at: Cursor<'_>, report: &mut Report) {
    if at.expression().is_none() {
        report.add(R::LineBreakAfterThrow, TextRange::empty(first_token(at.node).end()));
    }
}

pub(super) fn check_with(at: Cursor<'_>, report: &mut Report) {
    report.add(R::With, first_token(at.node));
    if suspension::is_in(at, Modifiers::ASYNC) {
        report.add(R::WithInAsync, first_token(at.node));
    }
}

pub(super) fn check_switch(at: Cursor<'_>, report: &mut Report) {
    let mut defaults = at.children().filter(|it| it.kind() == K::DefaultClause).map(clause_head);
    if let (Some(first), Some(second)) = (defaults.next(), defaults.next()) {
        report.add_related(R::SecondDefault, second, first);
    }
}

pub(super) fn clause_head(clause: Node<'_>) -> TextRange {
    own_token_range(clause, K::ColonToken).cover_offset(clause.start())
}
