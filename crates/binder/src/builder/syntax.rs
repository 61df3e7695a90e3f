//! Classes of statements and operators that several parts of the walk ask about.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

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
