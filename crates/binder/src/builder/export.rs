//! Export statements. What is exported by a modifier is declared in [`super::declare`].

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Builder;
use super::declare::{Declaring, Holder};
use super::import::from_module;
use super::syntax::{is_entity_name, original_name};
use crate::arena::End;
use crate::{
    AliasTarget, DeclarationFlags, DeclarationKind, DiagnosticKind, FileFlags, ImportKind,
    Imported, Meaning, Name, ROOT_SCOPE, Site, SymbolId,
};

impl<'t> Builder<'t> {
    /// Where an export goes. In a function, where none belongs, it is a local.
    pub(super) fn exports(&self) -> Holder {
        let container = self.context.container;
        self.module_of(container).map_or(Holder::Locals(container), Holder::Exports)
    }

    pub(super) fn export_declaration(&mut self, node: Node<'t>) {
        let import = self.module_specifier(node, ImportKind::Export, node.modifiers());
        let is_type_only = node.modifiers().contains(Modifiers::TYPE_ONLY);
        let clause = node.child(Role::ExportClause);
        if let Some(list) = clause.filter(|it| it.kind() == K::NamedExports) {
            let is_local = node.child(Role::ModuleSpecifier).is_none();
            for specifier in list.children_with(Role::Element) {
                let Some(original) = original_name(specifier) else { continue };
                let target = if is_local {
                    self.alias_of_name(original, Meaning::Any, Site::ExportSpecifier)
                } else {
                    from_module(import, Imported::Named(self.name(original)))
                };
                let is_type_only = is_type_only || self.is_type_only(specifier, None);
                let declaring = self
                    .declaring_export(specifier)
                    .with(DeclarationFlags::TYPE_ONLY, is_type_only);
                let declaring = self.leading_to(declaring, target, original.range());
                self.declare(self.exports(), declaring);
                self.docs(specifier);
            }
            return;
        }
        let declaring = match clause {
            Some(namespace) => self.declaring_export(namespace),
            None => self.declaring(DeclarationKind::ExportStar, node).called(Name::EXPORT_STAR),
        };
        let declaring = declaring.with(DeclarationFlags::TYPE_ONLY, is_type_only);
        let declaring = self.leading_to(
            declaring,
            from_module(import, Imported::Namespace),
            declaring.name_range,
        );
        self.declare_among_exports(declaring);
    }

    /// An exported name is no binding, so it may be any word or a string.
    fn declaring_export(&mut self, node: Node<'t>) -> Declaring {
        let mut declaring = self.declaring(DeclarationKind::Export, node);
        if let Some(name) = node.child(Role::Name) {
            declaring = Declaring { name_range: name.range(), ..declaring.called(self.name(name)) };
        }
        let is_default = node.kind() == K::ExportSpecifier && declaring.name == Some(Name::DEFAULT);
        declaring.with(DeclarationFlags::EXPORTED, true).with(DeclarationFlags::DEFAULT, is_default)
    }

    fn declare_among_exports(&mut self, declaring: Declaring) -> SymbolId {
        match self.module_of(self.context.container) {
            Some(module) => self.declare(Holder::Exports(module), declaring),
            None => self.declare_anonymous(declaring, Name::MISSING),
        }
    }

    pub(super) fn export_assignment(&mut self, node: Node<'t>) {
        let is_default = !node.is_export_equals();
        let name = if is_default { Name::DEFAULT } else { Name::EXPORT_EQUALS };
        let value = node.child(Role::Expression);
        let alias =
            value.and_then(|value| Some((self.exported_value(value, name)?, value.range())));
        let kind = if alias.is_some() {
            DeclarationKind::ExportedName
        } else {
            DeclarationKind::ExportedValue
        };
        let mut declaring = self.declaring(kind, node).called(name);
        declaring = declaring
            .with(DeclarationFlags::EXPORTED, true)
            .with(DeclarationFlags::DEFAULT, is_default);
        if let Some((target, range)) = alias {
            declaring = self.leading_to(declaring, target, range);
        }
        let symbol = self.declare_among_exports(declaring);
        let symbol = &mut self.file.symbols[symbol];
        if !is_default {
            symbol.value_declaration = symbol.value_declaration.or(symbol.last_declaration);
        }
    }

    /// Binds the value of an export assignment, and returns what it is an alias of, if anything.
    fn exported_value(&mut self, value: Node<'t>, name: Name) -> Option<AliasTarget> {
        if is_entity_name(value) {
            return Some(self.alias_of_name(value, Meaning::Any, Site::ExportAssignment));
        }
        let first = self.file.symbols.next_id();
        self.visit_named(value, Some(name).filter(|&name| name == Name::DEFAULT));
        (value.kind() == K::ClassExpression).then_some(AliasTarget::Symbol(first))
    }

    /// `export as namespace Name`
    pub(super) fn umd_global(&mut self, node: Node<'t>) {
        let module =
            self.file.module_symbol().filter(|_| self.file.flags.contains(FileFlags::ES_MODULE));
        let problem = match module {
            _ if self.context.scope != ROOT_SCOPE => DiagnosticKind::UmdGlobalNested,
            None => DiagnosticKind::UmdGlobalInScript,
            Some(_) if !self.file.dialect.is_declaration() => DiagnosticKind::UmdGlobalInSource,
            Some(module) => {
                let declaring =
                    self.declaring_name(DeclarationKind::UmdGlobal, node, node.child(Role::Name));
                let declaring =
                    self.leading_to(declaring, AliasTarget::Symbol(module), declaring.name_range);
                self.declare(Holder::UmdGlobals, declaring);
                return;
            }
        };
        self.report(problem, node.range(), None);
    }
}
