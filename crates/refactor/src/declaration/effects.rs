//! What a statement does when its module loads, as far as its syntax tells.

use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, SyntaxKind as K};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Activity {
    /// It declares a type, a function or a value that depends on nothing.
    Inert,
    /// It reads a property or spreads something, so its value depends on when it runs.
    Reads,
    /// It calls something for a value, and the call may do anything.
    Calls,
    /// It is there only for what it does.
    Acts,
}

/// The globals that make a value and do nothing else.
const MAKERS: [&str; 9] =
    ["Map", "Set", "WeakMap", "WeakSet", "RegExp", "Error", "Symbol", "BigInt", "freeze"];

pub(super) fn activity(node: Node<'_>) -> Activity {
    let is_declaration = node.is_class_like()
        || node.is_function_like()
        || matches!(
            node.kind(),
            K::VariableStatement
                | K::VariableDeclaration
                | K::ExportAssignment
                | K::EnumDeclaration
                | K::ModuleDeclaration
        );
    match node.view() {
        View::ImportDeclaration(it) if it.import_clause().is_none() => Activity::Acts,
        // A directive, or a property that is given to a function, is part of a declaration.
        View::ExpressionStatement(it) if it.expression().is_some_and(is_declarative) => {
            of_code(node)
        }
        _ if is_declaration => of_code(node),
        _ if node.is_import_like() => Activity::Inert,
        _ => match node.kind() {
            K::InterfaceDeclaration
            | K::TypeAliasDeclaration
            | K::ExportDeclaration
            | K::ImportEqualsDeclaration
            | K::NamespaceExportDeclaration
            | K::EmptyStatement => Activity::Inert,
            _ => Activity::Acts,
        },
    }
}

fn is_declarative(expression: Node<'_>) -> bool {
    let path = expression.operands_of(K::EqualsToken).and_then(|(left, _)| left.property_path());
    let is_declared_here = |name: Node<'_>| {
        let statements = name.tree().root().statements();
        let mut names = statements.filter_map(|it| it.first_variable().unwrap_or(it).name());
        names.any(|it| it.text() == name.text())
    };
    expression.is_string() || path.is_some_and(|it| it.len() > 1 && is_declared_here(it[0]))
}

fn of_code(node: Node<'_>) -> Activity {
    let is_later = |it: Node<'_>| {
        it.is_function_like()
            || it.is_type() && it.kind() != K::ExpressionWithTypeArguments
            || it.kind() == K::PropertyDeclaration && !it.modifiers().contains(Modifiers::STATIC)
    };
    let of_node = |it: Node<'_>| match it.kind() {
        K::CallExpression | K::NewExpression => {
            let callee = it.expression().map(|it| it.name().unwrap_or(it).text());
            let is_pure = callee.is_some_and(|it| MAKERS.contains(&it))
                || it.leading_comments().iter().any(|it| it.text().contains("__PURE__"));
            if is_pure { Activity::Reads } else { Activity::Calls }
        }
        K::TaggedTemplateExpression
        | K::AwaitExpression
        | K::Decorator
        | K::DeleteExpression
        | K::PostfixUnaryExpression => Activity::Calls,
        K::PrefixUnaryExpression
            if matches!(it.operator(), K::PlusPlusToken | K::MinusMinusToken) =>
        {
            Activity::Calls
        }
        K::BinaryExpression
            if it.operator().is_assignment_operator() && it.parent() != Some(node) =>
        {
            Activity::Calls
        }
        _ if is_later(it) && it.decorators().next().is_some() => Activity::Calls,
        K::PropertyAccessExpression
        | K::ElementAccessExpression
        | K::SpreadElement
        | K::SpreadAssignment
        | K::ObjectBindingPattern
        | K::ArrayBindingPattern => Activity::Reads,
        _ => Activity::Inert,
    };
    node.descendants_outside(is_later).map(of_node).max().unwrap_or(Activity::Inert)
}
