//! Export statements. What is exported by a modifier is declared in [`super::scope`].

use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::ExportDeclaration;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use super::Builder;
use super::import::from_module;
use super::state::{Declared, Declaring, Holder};
use crate::{
    AliasTarget, DeclarationFlags, DeclarationKind, FileFlags, ImportKind, Imported, Meaning, Name,
    ROOT_SCOPE, Site,
};

impl<'t> Builder<'t> {
    /// Where an export goes. In a function, where none belongs, it is a local.
    pub(super) fn exports(&self) -> Holder {
        let container = self.context.container;
        self.scopes.module_of(container).map_or(Holder::Locals(container), Holder::Exports)
    }

    pub(super) fn export_declaration(&mut self, node: ExportDeclaration<'t>) {
        let import = self.module_specifier(*node, ImportKind::Export, node.modifiers());
        let is_type_only = node.modifiers().contains(Modifiers::TYPE_ONLY);
        let clause = node.export_clause();
        if let Some(list) = clause.and_then(Node::as_named_exports) {
            let is_local = node.module_specifier().is_none();
            for specifier in list.elements().filter_map(|it| it.as_specifier()) {
                let Some(original) = specifier.original_name() else { continue };
                let target = if is_local {
                    self.alias_of_name(original, Meaning::Any, Site::ExportSpecifier)
                } else {
                    from_module(import, Imported::Named(self.names.of(original)))
                };
                let is_type_only = is_type_only || self.is_type_only(*specifier, None);
                let declaring = self
                    .declaring_export(*specifier)
                    .with(DeclarationFlags::TYPE_ONLY, is_type_only);
                let declaring = self.symbols.leading_to(declaring, target, original.range());
                self.symbols.declare(self.exports(), declaring);
                self.docs(*specifier);
            }
            return;
        }
        let declaring = match clause {
            Some(namespace) => self.declaring_export(namespace),
            None => Declaring::new(DeclarationKind::ExportStar, *node, &self.context)
                .called(Name::EXPORT_STAR),
        };
        let declaring = declaring.with(DeclarationFlags::TYPE_ONLY, is_type_only);
        let declaring = self.symbols.leading_to(
            declaring,
            from_module(import, Imported::Namespace),
            declaring.name_range,
        );
        self.declare_among_exports(declaring);
    }

    /// An exported name is no binding, so it may be any word or a string.
    fn declaring_export(&mut self, node: Node<'t>) -> Declaring {
        let mut declaring = Declaring::new(DeclarationKind::Export, node, &self.context);
        if let Some(name) = node.name() {
            declaring =
                Declaring { name_range: name.range(), ..declaring.called(self.names.of(name)) };
        }
        let is_default = node.kind() == K::ExportSpecifier && declaring.name == Some(Name::DEFAULT);
        declaring.with(DeclarationFlags::EXPORTED, true).with(DeclarationFlags::DEFAULT, is_default)
    }

    fn declare_among_exports(&mut self, declaring: Declaring) -> Declared {
        match self.scopes.module_of(self.context.container) {
            Some(module) => self.symbols.declare(Holder::Exports(module), declaring),
            None => self.symbols.declare_anonymous(declaring, Name::MISSING),
        }
    }

    pub(super) fn export_assignment(&mut self, node: Node<'t>) {
        let is_default = !node.is_export_equals();
        let name = if is_default { Name::DEFAULT } else { Name::EXPORT_EQUALS };
        let value = node.expression();
        let alias =
            value.and_then(|value| Some((self.exported_value(value, name)?, value.range())));
        let kind = if alias.is_some() {
            DeclarationKind::ExportedName
        } else {
            DeclarationKind::ExportedValue
        };
        let mut declaring = Declaring::new(kind, node, &self.context).called(name);
        declaring = declaring
            .with(DeclarationFlags::EXPORTED, true)
            .with(DeclarationFlags::DEFAULT, is_default);
        if let Some((target, range)) = alias {
            declaring = self.symbols.leading_to(declaring, target, range);
        }
        let declared = self.declare_among_exports(declaring);
        if !is_default {
            self.symbols.count_as_value(declared);
        }
    }

    /// Binds the value of an export assignment, and returns what it is an alias of, if anything.
    fn exported_value(&mut self, value: Node<'t>, name: Name) -> Option<AliasTarget> {
        if value.is_dotted_name() {
            return Some(self.alias_of_name(value, Meaning::Any, Site::ExportAssignment));
        }
        let inferred = Some(name).filter(|&name| name == Name::DEFAULT);
        if value.kind() == K::ClassExpression {
            return Some(AliasTarget::Symbol(self.class(value, inferred)));
        }
        self.visit_named(value, inferred);
        None
    }

    /// `export as namespace Name`
    pub(super) fn umd_global(&mut self, node: Node<'t>) {
        let module = self.symbols.module.filter(|_| self.flags.contains(FileFlags::ES_MODULE));
        let kind = match module {
            _ if self.context.scope != ROOT_SCOPE => Rule::UmdGlobalNested,
            None => Rule::UmdGlobalInScript,
            Some(_) if !self.dialect.is_declaration() => Rule::UmdGlobalInSource,
            Some(module) => {
                let declaring = self.declaring_name(DeclarationKind::UmdGlobal, node, node.name());
                let declaring = self.symbols.leading_to(
                    declaring,
                    AliasTarget::Symbol(module),
                    declaring.name_range,
                );
                self.symbols.declare(Holder::UmdGlobals, declaring);
                return;
            }
        };
        self.reporter.report(kind, node.range(), None);
    }
}
