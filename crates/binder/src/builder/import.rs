//! Imports: the specifiers that they name, and the aliases that they declare.

use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::{
    ImportAttributes, ImportClause, ImportEqualsDeclaration, ImportLike, ImportType,
};
use tsbind_syntax::{Modifiers, ResolutionMode, SyntaxKind as K};

use super::Builder;
use super::state::Holder;
use crate::{
    AliasTarget, DeclarationFlags, DeclarationKind, ImportId, ImportKind, Imported, Meaning, Site,
};

impl<'t> Builder<'t> {
    /// Records the `from "m"` of a statement.
    pub(super) fn module_specifier(
        &mut self,
        node: Node<'t>,
        kind: ImportKind,
        modifiers: Modifiers,
    ) -> Option<ImportId> {
        let node = node.as_import_or_export()?;
        let string = node.module_specifier()?;
        if string.kind() != K::StringLiteral {
            // In a comment, this is likely the `@import url(…)` of a style sheet.
            if kind == ImportKind::JsDoc {
                self.misplaced(|this| this.visit(string));
            } else {
                self.visit(string);
            }
            return None;
        }
        let id = self.imports.add(string, kind, &mut self.names, &self.context);
        let import = &mut self.imports[id];
        import.type_only |= modifiers.contains(Modifiers::TYPE_ONLY);
        import.mode = node.attributes().and_then(resolution_mode).filter(|_| import.type_only);
        self.visit_optional(node.attributes().map(Node::from));
        Some(id)
    }

    pub(super) fn import_declaration(&mut self, node: ImportLike<'t>) {
        let clause = node.import_clause();
        let kind = if clause.is_some() { ImportKind::Import } else { ImportKind::SideEffect };
        let import =
            self.module_specifier(*node, kind, clause.map(|it| it.modifiers()).unwrap_or_default());
        if let Some(clause) = clause {
            self.import_clause(clause, import);
        }
    }

    pub(super) fn import_clause(&mut self, clause: ImportClause<'t>, import: Option<ImportId>) {
        for child in clause.children() {
            match child.kind() {
                K::Name => self.import_binding(*clause, import, Imported::Default, child.range()),
                K::NamespaceImport => {
                    let range = child.name().unwrap_or(child).range();
                    self.import_binding(child, import, Imported::Namespace, range);
                }
                _ => {
                    for specifier in child.elements().filter_map(Node::as_specifier) {
                        let Some(original) = specifier.original_name() else { continue };
                        let imported = Imported::Named(self.names.of(original));
                        self.import_binding(*specifier, import, imported, original.range());
                        self.docs(*specifier);
                    }
                }
            }
        }
    }

    fn import_binding(
        &mut self,
        node: Node<'t>,
        import: Option<ImportId>,
        what: Imported,
        at: TextRange,
    ) {
        let declaring = self.declaring_name(DeclarationKind::Import, node, node.name());
        let declaring = self.symbols.leading_to(declaring, from_module(import, what), at);
        let declaring =
            declaring.with(DeclarationFlags::TYPE_ONLY, self.is_type_only(node, import));
        self.symbols.declare(Holder::Locals(self.context.container), declaring);
    }

    pub(super) fn is_type_only(&self, node: Node<'t>, import: Option<ImportId>) -> bool {
        node.modifiers().contains(Modifiers::TYPE_ONLY)
            || import.is_some_and(|import| self.imports[import].type_only)
    }

    pub(super) fn import_equals(&mut self, node: ImportEqualsDeclaration<'t>) {
        let modifiers = node.modifiers();
        let is_type_only = modifiers.contains(Modifiers::TYPE_ONLY);
        let reference = node.module_reference();
        let target = match reference {
            None => AliasTarget::Unknown,
            Some(call) if call.kind() == K::ExternalModuleReference => {
                let string = call.expression().filter(|it| it.kind() == K::StringLiteral);
                self.visit_children(call);
                let import = string.map(|string| {
                    self.imports.add(
                        string,
                        ImportKind::ImportEquals,
                        &mut self.names,
                        &self.context,
                    )
                });
                if let Some(import) = import {
                    self.imports[import].type_only = is_type_only;
                }
                from_module(import, Imported::Whole)
            }
            Some(name) => {
                let meaning =
                    if name.kind() == K::NameRef { Meaning::Namespace } else { Meaning::Any };
                self.alias_of_name(name, meaning, Site::ImportEquals)
            }
        };
        let declaring = self
            .declaring_name(DeclarationKind::Import, *node, node.name())
            .modified(modifiers)
            .with(DeclarationFlags::TYPE_ONLY, is_type_only);
        let declaring =
            self.symbols.leading_to(declaring, target, reference.unwrap_or(*node).range());
        let locals = Holder::Locals(self.context.container);
        self.symbols.declare(
            if modifiers.contains(Modifiers::EXPORT) { self.exports() } else { locals },
            declaring,
        );
    }

    pub(super) fn alias_of_name(
        &mut self,
        name: Node<'t>,
        meaning: Meaning,
        site: Site,
    ) -> AliasTarget {
        self.entity_name(name, meaning, site).map_or(AliasTarget::Unknown, AliasTarget::Reference)
    }

    /// `import("m").A.B<T>`
    pub(super) fn import_type(&mut self, node: ImportType<'t>) {
        let argument = node.argument();
        let string = argument.and_then(Node::type_literal_value).filter(|&it| it.is_string());
        self.visit_optional(argument);
        if let Some(string) = string {
            let import = self.imports.add(string, ImportKind::Type, &mut self.names, &self.context);
            self.imports[import].mode = node.attributes().and_then(resolution_mode);
            if let Some(qualifier) = node.qualifier() {
                let (meaning, site) = if node.is_typeof_import() {
                    (Meaning::Value, Site::TypeQuery)
                } else {
                    (Meaning::Type, Site::TypeReference)
                };
                self.entity_name_in(Some(import), qualifier, meaning, site);
            }
        }
        node.type_arguments().for_each(|argument| self.visit(argument));
    }
}

pub(super) fn from_module(import: Option<ImportId>, what: Imported) -> AliasTarget {
    import.map_or(AliasTarget::Unknown, |import| AliasTarget::Module(import, what))
}

/// What `with { "resolution-mode": … }` says. It counts only as the sole attribute.
fn resolution_mode(attributes: ImportAttributes<'_>) -> Option<ResolutionMode> {
    let mut attributes = attributes.elements();
    let (Some(only), None) = (attributes.next(), attributes.next()) else { return None };
    match (&*only.name()?.string_value()?, &*only.value()?.string_value()?) {
        ("resolution-mode", "import") => Some(ResolutionMode::Import),
        ("resolution-mode", "require") => Some(ResolutionMode::Require),
        _ => None,
    }
}
