//! TypeScript's syntax in a JavaScript file. The parser reads it, so that one error can name it.

use tsbind_rules::Rule as R;

use super::cursor::Cursor;
use super::report::Report;
use super::shape::name_range;
use super::tokens::{own_token_range, written_modifiers};
use crate::flat::Node;
use crate::{Modifiers as M, Role, SyntaxKind as K};

/// The modifiers that JavaScript has.
const ECMASCRIPT: M =
    M::EXPORT.union(M::DEFAULT).union(M::STATIC).union(M::ACCESSOR).union(M::ASYNC);

/// Checks one node, and tells whether all of it is TypeScript, so that its parts need no errors.
pub(super) fn check(at: Cursor<'_>, report: &mut Report) -> bool {
    let (node, parent) = (at.node, at.parent());
    let is_first = || node.previous_sibling().is_none_or(|it| it.role() != node.role());
    let is_type_only = |it: Node<'_>| it.modifiers().contains(M::TYPE_ONLY);
    let (rule, range) = match (at.kind(), at.role()) {
        (K::ExpressionWithTypeArguments, Role::Type) => return false,
        (_, Role::Type) => match parent.kind() {
            K::AsExpression => (R::AssertionInJavaScript, at.range()),
            K::SatisfiesExpression => (R::SatisfiesInJavaScript, at.range()),
            _ => (R::AnnotationInJavaScript, at.range()),
        },
        (_, Role::TypeParameter) if is_first() => (R::GenericInJavaScript, at.range()),
        (_, Role::TypeArgument) if is_first() => (R::TypeArgumentsInJavaScript, at.range()),
        (_, Role::TypeParameter | Role::TypeArgument) => return true,
        (K::AsExpression, _) if at.ty().is_none() => {
            (R::AssertionInJavaScript, own_token_range(node, K::ConstKeyword))
        }
        (K::InterfaceDeclaration | K::EnumDeclaration | K::ModuleDeclaration, _) => {
            (R::DeclarationInJavaScript, name_range(node))
        }
        (K::TypeAliasDeclaration, _) => (R::TypeAliasInJavaScript, name_range(node)),
        (K::ImportClause, _) if is_type_only(node) => (R::TypeOnlyInJavaScript, parent.range()),
        (K::ImportEqualsDeclaration, _) => (R::ImportEqualsInJavaScript, at.range()),
        _ if is_type_only(node) => (R::TypeOnlyInJavaScript, at.range()),
        _ if at.is_export_equals() => (R::ExportEqualsInJavaScript, at.range()),
        (K::HeritageClause, _) if at.operator() == K::ImplementsKeyword => {
            (R::ImplementsInJavaScript, at.range())
        }
        (K::NonNullExpression, _) => (R::NonNullInJavaScript, at.range()),
        (K::FunctionDeclaration | K::MethodDeclaration | K::Constructor, _)
            if at.body().is_none() =>
        {
            (R::SignatureInJavaScript, name_range(node))
        }
        _ => {
            check_marks(at, report);
            return false;
        }
    };
    report.add(rule, range);
    true
}

fn check_marks(at: Cursor<'_>, report: &mut Report) {
    let kind = at.kind();
    if (at.modifiers() - ECMASCRIPT).is_empty() && kind != K::Parameter {
        return;
    }
    let is_member = matches!(kind, K::PropertyDeclaration | K::MethodDeclaration | K::Parameter);
    if at.has(M::OPTIONAL) && is_member {
        let mark = at.name().map(|name| name.token_after().range);
        report.add_any(R::ModifierInJavaScript, mark);
    }
    let mut written = written_modifiers(at.node);
    if kind == K::Parameter && !at.modifiers().is_empty() {
        report.add_any(R::ParameterModifierInJavaScript, written.next().map(|it| it.1.range));
    } else if at.is_function_like()
        || at.is_class_like()
        || matches!(kind, K::PropertyDeclaration | K::VariableStatement)
    {
        for (_, token) in written.filter(|&(modifier, _)| !ECMASCRIPT.contains(modifier)) {
            report.add(R::ModifierInJavaScript, token.range);
        }
    }
}
