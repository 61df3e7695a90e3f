//! Imports, exports and namespaces: where they may stand, and what they ask of the module format.

use tsbind_rules::Rule as R;

use super::cursor::{Cursor, Within};
use super::report::Report;
use super::shape::{is_module_body, name_range};
use super::tokens::{first_token, followed_by};
use crate::flat::Node;
use crate::flat::View;
use crate::flat::view::{
    ExportDeclaration, ImportAttributes, ImportDeclaration, ImportEqualsDeclaration,
};
use crate::{Modifiers, ModuleKeyword, Role, SyntaxKind as K};

/// Checks an import, an export or a namespace.
pub(super) fn check(at: Cursor<'_>, report: &mut Report) {
    if !is_module_body(at.parent().kind()) && at.role() != Role::Body {
        return report.add(misplaced(at), first_token(at.node));
    }
    match at.view() {
        View::ImportDeclaration(import) => check_import(at, import, report),
        View::ImportEqualsDeclaration(import) => check_import_equals(at, import, report),
        View::ExportDeclaration(export) => check_export(at, export, report),
        View::ExportAssignment(_) => check_export_assignment(at, report),
        _ => check_namespace(at, report),
    }
}

fn misplaced(at: Cursor<'_>) -> R {
    match (at.kind(), at.is(Within::JAVASCRIPT)) {
        (K::ImportDeclaration | K::ImportEqualsDeclaration, true) => R::NestedImportInJavaScript,
        (K::ImportDeclaration | K::ImportEqualsDeclaration, false) => R::NestedImport,
        (K::ExportDeclaration, true) => R::NestedExportInJavaScript,
        (K::ExportDeclaration, false) => R::NestedExport,
        (K::ExportAssignment, _) if at.is_export_equals() => R::NestedExportEquals,
        (K::ExportAssignment, _) => R::NestedDefaultExport,
        _ if at.node.is_ambient_module() => R::NestedAmbientModule,
        _ => R::NestedNamespace,
    }
}

/// Whether the statement is in a namespace, and not at the top of a file or an ambient module.
fn is_in_namespace(at: Cursor<'_>) -> bool {
    at.parent().kind() == K::ModuleBlock && !at.grandparent().is_ambient_module()
}

fn check_namespace(at: Cursor<'_>, report: &mut Report) {
    let name = name_range(at.node);
    match (at.module_keyword(), at.node.is_ambient_module()) {
        (ModuleKeyword::Module, true) if !at.is_ambient() => report.add(R::QuotedNamespace, name),
        (ModuleKeyword::Module, false) => report.add(R::ModuleKeyword, name),
        _ => {}
    }
}

/// Checks the name of the module that a statement reaches for, and tells whether it is sound.
fn check_specifier(at: Cursor<'_>, specifier: Node<'_>, report: &mut Report) -> bool {
    let is_relative = || {
        let path = specifier.cooked_text();
        matches!(path.split(['/', '\\']).next(), Some("." | "..")) || path.starts_with('/')
    };
    // An augmentation has rules of its own, which the binder keeps.
    let declares_module = at.parent().kind() == K::ModuleBlock
        && at.ancestor(3).kind() == K::SourceFile
        && !at.is(Within::MODULE);
    let (rule, range) = match at.kind() {
        _ if specifier.kind() != K::StringLiteral => (R::SpecifierNotString, specifier.range()),
        K::ExportDeclaration if is_in_namespace(at) => (R::ExportInNamespace, specifier.range()),
        _ if is_in_namespace(at) => (R::ImportInNamespace, specifier.range()),
        _ if declares_module && is_relative() => (R::RelativeImportInAmbientModule, at.range()),
        _ => return true,
    };
    report.add(rule, range);
    false
}

fn check_import(at: Cursor<'_>, import: ImportDeclaration<'_>, report: &mut Report) {
    let clause = import.import_clause();
    let modifiers = clause.map_or(Modifiers::empty(), |it| it.modifiers());
    check_attributes(import.attributes(), modifiers, report);
    let is_sound = import.module_specifier().is_some_and(|it| check_specifier(at, it, report));
    let Some(clause) = clause.filter(|_| is_sound) else { return };
    let (default, bindings) = (clause.name(), clause.named_bindings());
    let named = bindings.filter(|it| it.kind() == K::NamedImports);
    let rule = match modifiers {
        Modifiers::TYPE_ONLY => default.and(bindings).map(|_| R::TypeImportOfBoth),
        Modifiers::DEFER if default.is_some() => Some(R::DeferredDefault),
        Modifiers::DEFER if named.is_some() => Some(R::DeferredNames),
        Modifiers::DEFER => Some(R::DeferInOldModule),
        _ => None,
    };
    if let Some(rule) = rule {
        report.add(rule, clause.range());
    }
    check_names(named, modifiers, R::RedundantTypeInImport, report);
}

/// The specifiers in the braces of an import or export that has these `modifiers`.
fn check_names(list: Option<Node<'_>>, modifiers: Modifiers, redundant: R, report: &mut Report) {
    for specifier in list.into_iter().flat_map(Node::children) {
        if (specifier.modifiers() & modifiers).contains(Modifiers::TYPE_ONLY) {
            report.add(redundant, first_token(specifier));
        }
        for name in specifier.descendants().filter(|it| it.kind() == K::StringLiteral) {
            report.add(R::QuotedNameInOldModule, name.range());
        }
    }
}

fn check_import_equals(at: Cursor<'_>, import: ImportEqualsDeclaration<'_>, report: &mut Report) {
    let Some(reference) = import.module_reference() else { return };
    let is_type_only = at.has(Modifiers::TYPE_ONLY);
    if !at.is_ambient() {
        report.add(R::UnerasableImportEquals, at.range());
    }
    if reference.kind() != K::ExternalModuleReference {
        return report.add_any(R::TypeOnlyAlias, is_type_only.then(|| at.range()));
    }
    let is_sound = reference.first_child().is_some_and(|it| check_specifier(at, it, report));
    if is_sound && !is_type_only && !at.is_ambient() {
        report.add(R::ImportEqualsInEsModule, at.range());
    }
}

fn check_export(at: Cursor<'_>, export: ExportDeclaration<'_>, report: &mut Report) {
    check_attributes(export.attributes(), at.modifiers(), report);
    let clause = export.export_clause();
    check_names(clause, at.modifiers(), R::RedundantTypeInExport, report);
    if let Some(specifier) = export.module_specifier() {
        check_specifier(at, specifier, report);
        return;
    }
    if is_in_namespace(at) && !at.is_ambient() {
        report.add(R::ExportInNamespace, at.range());
    }
    let specifiers = clause.into_iter().flat_map(Node::children);
    for local in specifiers.filter_map(|it| it.as_specifier()?.property_name()) {
        report.add_any(R::QuotedLocal, (local.kind() == K::StringLiteral).then(|| local.range()));
    }
}

fn check_export_assignment(at: Cursor<'_>, report: &mut Report) {
    let rules: &[R] = match (at.is_export_equals(), at.is_ambient()) {
        (true, _) if is_in_namespace(at) => {
            return report.add(R::ExportEqualsInNamespace, at.range());
        }
        (false, _) if is_in_namespace(at) => return report.add(R::DefaultInNamespace, at.range()),
        (true, true) => &[R::ExportEqualsInEsDeclarations],
        (true, false) => {
            &[R::ExportEqualsInEsModule, R::ExportEqualsInSystem, R::UnerasableExportEquals]
        }
        (false, true) => &[],
        (false, false) => &[R::VerbatimEsSyntax],
    };
    rules.iter().for_each(|&rule| report.add(rule, at.range()));
    let value = at.expression().filter(|&it| at.is_ambient() && !it.is_dotted_name());
    report.add_any(R::AmbientExportedExpression, value.map(Node::range));
}

/// A type-only import takes `resolution-mode` and nothing else. Any other takes anything but that.
fn check_attributes(
    attributes: Option<ImportAttributes<'_>>,
    modifiers: Modifiers,
    report: &mut Report,
) {
    let Some(attributes) = attributes else { return };
    let is_assert = attributes.first_token().kind == K::AssertKeyword;
    let pick = |with, assert| if is_assert { assert } else { with };
    for value in attributes.elements().filter_map(|it| it.value()) {
        let range = (value.kind() != K::StringLiteral).then(|| value.range());
        report.add_any(pick(R::AttributeValue, R::AssertionValue), range);
    }
    let mistake = resolution_mode_mistake(attributes, is_assert);
    match (modifiers.contains(Modifiers::TYPE_ONLY), mistake) {
        (true, None) => return,
        (true, Some((rule, place))) => {
            report.add_any(rule, place.map(Node::range));
            report.add(pick(R::TypeOnlyAttributes, R::TypeOnlyAssertions), attributes.range());
        }
        (false, None) => report.add(R::ResolutionModeOfValues, attributes.range()),
        (false, Some(_)) => {}
    }
    report.add(pick(R::AttributesInOldModule, R::AssertionsInOldModule), attributes.range());
    report.add(pick(R::AttributesInCommonJs, R::AssertionsInCommonJs), attributes.range());
    report.add_any(R::Assertions, is_assert.then(|| first_token(*attributes)));
}

/// Why the attributes are not just a `resolution-mode`, and where to say so, if tsc does.
fn resolution_mode_mistake(
    attributes: ImportAttributes<'_>,
    is_assert: bool,
) -> Option<(R, Option<Node<'_>>)> {
    let pick = |with, assert| if is_assert { assert } else { with };
    let mut all = attributes.elements();
    let (Some(only), None) = (all.next(), all.next()) else {
        return Some((pick(R::TypeAttributeCount, R::TypeAssertionCount), Some(*attributes)));
    };
    let (key, value) = (only.name()?, only.value()?);
    if key.cooked_text() != "resolution-mode" {
        let place = Some(key).filter(|it| it.kind() == K::StringLiteral);
        return Some((pick(R::TypeAttributeKey, R::TypeAssertionKey), place));
    }
    let is_mode = matches!(&*value.cooked_text(), "import" | "require");
    (!is_mode).then_some((R::ResolutionModeValue, Some(value)))
}

pub(super) fn check_import_type(at: Cursor<'_>, report: &mut Report) {
    let Some(import) = at.as_import_type() else { return };
    let is_string = |it: &Node<'_>| {
        it.type_literal_value().is_some_and(|literal| literal.kind() == K::StringLiteral)
    };
    let argument = import.argument().filter(|it| !is_string(it));
    report.add_any(R::SpecifierNotString, argument.map(Node::range));
    if let Some(argument) = import.argument().filter(|_| import.qualifier().is_none()) {
        let rule = if at.is_typeof_import() { R::ModuleAsValue } else { R::ModuleAsType };
        report.add_related(rule, at.range(), argument.range());
    }
    let Some(attributes) = import.attributes() else { return };
    let is_assert = at.own_token(K::AssertKeyword).is_some();
    if let Some((rule, place)) = resolution_mode_mistake(attributes, is_assert) {
        report.add_any(rule, place.map(Node::range));
    }
}

/// `import(…)` or `import.defer(…)`, given its `import` or `import.defer`.
pub(super) fn check_import_call(callee: Cursor<'_>, report: &mut Report) {
    let call = callee.parent().as_call_expression();
    let Some(call) = call.filter(|it| it.type_arguments().next().is_none()) else {
        return report.add(R::ImportWithTypeArguments, callee.parent().range());
    };
    let is_deferred = callee.kind() == K::MetaProperty;
    let rule = if is_deferred { R::DeferInOldModule } else { R::DynamicImportInOldModule };
    report.add(rule, call.range());
    report.add(R::VerbatimDynamicImport, call.range());
    let arguments = call.arguments();
    report.add_any(R::ImportOptionsInOldModule, arguments.clone().nth(1).map(Node::range));
    let comma = arguments.clone().last().and_then(|last| followed_by(last, b','));
    report.add_any(R::ImportCommaInOldModule, comma);
    if !matches!(arguments.clone().count(), 1 | 2) {
        return report.add(R::ImportArguments, call.range());
    }
    let spread = arguments.into_iter().find(|it| it.kind() == K::SpreadElement);
    report.add_any(R::ImportSpread, spread.map(Node::range));
}
