//! Questions about nodes that several parts of the walk ask. None looks at what has been bound.

use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

/// The expression inside any parentheses.
pub(super) fn unparenthesized(mut node: Node<'_>) -> Node<'_> {
    while node.kind() == K::ParenthesizedExpression
        && let Some(inner) = node.child(Role::Expression)
    {
        node = inner;
    }
    node
}

/// Whether this is `a` or `a.b.c`.
pub(super) fn is_entity_name(mut node: Node<'_>) -> bool {
    while node.kind() == K::PropertyAccessExpression
        && node.child(Role::Name).is_some_and(|name| name.kind() == K::MemberName)
        && let Some(object) = node.child(Role::Expression)
    {
        node = object;
    }
    node.kind() == K::NameRef
}

pub(super) fn is_function(node: Node<'_>) -> bool {
    matches!(node.kind(), K::FunctionExpression | K::ArrowFunction)
}

pub(super) fn is_string(node: Node<'_>) -> bool {
    matches!(node.kind(), K::StringLiteral | K::NoSubstitutionTemplateLiteral)
}

pub(super) fn is_string_or_number(node: Node<'_>) -> bool {
    is_string(node) || node.kind() == K::NumericLiteral
}

/// The range of the keyword that a statement starts with.
pub(super) fn first_word(node: Node<'_>) -> TextRange {
    let length = node.text().bytes().take_while(u8::is_ascii_alphabetic).count();
    TextRange::at(node.start(), (length as u32).into())
}

pub(super) fn is_pattern(node: Node<'_>) -> bool {
    matches!(node.kind(), K::ObjectBindingPattern | K::ArrayBindingPattern)
}

pub(super) fn is_parameter_property(parameter: Node<'_>) -> bool {
    let access = Modifiers::PUBLIC | Modifiers::PRIVATE | Modifiers::PROTECTED;
    parameter.modifiers().intersects(access | Modifiers::READONLY | Modifiers::OVERRIDE)
}

pub(super) fn is_declaration(statement: Node<'_>) -> bool {
    matches!(
        statement.kind(),
        K::VariableStatement
            | K::FunctionDeclaration
            | K::ClassDeclaration
            | K::InterfaceDeclaration
            | K::TypeAliasDeclaration
            | K::EnumDeclaration
            | K::ModuleDeclaration
            | K::ImportDeclaration
            | K::ImportEqualsDeclaration
            | K::ExportDeclaration
            | K::ExportAssignment
            | K::NamespaceExportDeclaration
            | K::MissingDeclaration
    )
}

/// Whether a file or a namespace's body says what it exports, so that the rest is not exported.
pub(super) fn has_export_statement(body: Node<'_>) -> bool {
    body.children().any(|child| matches!(child.kind(), K::ExportDeclaration | K::ExportAssignment))
}

/// Whether the last comment of `host` has a `@type`.
pub(super) fn has_type_tag(host: Node<'_>) -> bool {
    host.js_docs().last().is_some_and(|doc| doc.children().any(|tag| tag.kind() == K::JSDocTypeTag))
}

/// The `a` of the specifier `a as b`, or of `a` alone.
pub(super) fn original_name(specifier: Node<'_>) -> Option<Node<'_>> {
    specifier.child(Role::PropertyName).or_else(|| specifier.child(Role::Name))
}

/// Whether `"use strict"` is among the strings that a body starts with.
pub(super) fn has_use_strict(body: Node<'_>) -> bool {
    let mut directives = body.children_with(Role::Statement).map_while(|statement| {
        let is_expression = statement.kind() == K::ExpressionStatement;
        let string = statement.child(Role::Expression)?;
        (is_expression && string.kind() == K::StringLiteral).then(|| string.text())
    });
    directives.any(|text| matches!(text, "'use strict'" | "\"use strict\""))
}

/// The one argument of `require(…)`.
pub(super) fn required(call: Node<'_>) -> Option<Node<'_>> {
    let mut parts = (call.kind() == K::CallExpression).then(|| call.children())?;
    let is_require = parts.next()?.keyword() == Some(K::RequireKeyword);
    parts.next().filter(|it| is_require && it.role() == Role::Argument && parts.next().is_none())
}

pub(super) fn is_access(node: Node<'_>) -> bool {
    matches!(node.kind(), K::PropertyAccessExpression | K::ElementAccessExpression)
}

pub(super) fn is_logical_operator(operator: K) -> bool {
    matches!(
        operator,
        K::AmpersandAmpersandToken
            | K::BarBarToken
            | K::QuestionQuestionToken
            | K::AmpersandAmpersandEqualsToken
            | K::BarBarEqualsToken
            | K::QuestionQuestionEqualsToken
    )
}
