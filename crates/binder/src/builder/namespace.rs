//! Namespaces, ambient modules and augmentations.

use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, ModuleKeyword, Role, SyntaxKind as K};

use super::Builder;
use super::instantiation::Instance;
use super::state::{Declared, Declaring, Holder};
use super::syntax::has_export_statement;
use crate::specifier::is_path;
use crate::{
    DeclarationFlags, DeclarationKind, FileFlags, ImportKind, ModuleDeclaration,
    ModuleDeclarationKind, Name, ROOT_SCOPE, ScopeFlags, ScopeKind,
};

impl<'t> Builder<'t> {
    pub(super) fn namespace(&mut self, node: Node<'t>) {
        let outer = self.context;
        self.context.apply_declare(node.modifiers());
        let name = node.name();
        let is_global = node.module_keyword() == ModuleKeyword::Global;
        let is_module = name.is_some_and(|name| name.kind() == K::StringLiteral);
        let Declared { symbol, .. } = match name {
            Some(name) if is_global || is_module => self.declare_ambient_module(node, name),
            _ => {
                let declaring = self.declaring_namespace(node, name).modified(node.modifiers());
                // In `namespace A.B`, `A` exports `B`.
                let is_dotted = node.role() == Role::Body;
                self.declare_in_container(declaring.with(DeclarationFlags::EXPORTED, is_dotted))
            }
        };

        let body = node.body();
        let scope = self.scopes.open_container(
            &mut self.context,
            ScopeKind::Namespace,
            body.unwrap_or(node).range(),
        );
        let is_ambient = self.context.is_ambient();
        self.scopes[scope].symbol = symbol.into();
        self.scopes[scope].flags.set(ScopeFlags::REEXPORTS, is_ambient && !is_global);
        self.context.exports_all = is_ambient && !body.is_some_and(has_export_statement);
        self.context.in_ambient_module = (is_module || is_global)
            && outer.scope == ROOT_SCOPE
            && !self.flags.contains(FileFlags::ES_MODULE);
        let enclosing = self.instantiation.enter(node);
        match body {
            Some(block) if block.kind() == K::ModuleBlock => self.namespace_body(block),
            _ => self.visit_optional(body),
        }
        self.instantiation.enter(enclosing);
        self.docs(node);
        self.context = outer;
    }

    fn namespace_body(&mut self, block: Node<'t>) {
        self.apply_use_strict(block);

        self.in_flow_of_namespace(|this| this.hoisted_statements(block));
    }

    pub(super) fn declaring_namespace(
        &mut self,
        node: Node<'t>,
        name: Option<Node<'t>>,
    ) -> Declaring {
        let instance = self.instantiation.of(node);
        let kind = match instance {
            Instance::TypesOnly => DeclarationKind::TypeNamespace,
            _ => DeclarationKind::ValueNamespace,
        };
        self.declaring_name(kind, node, name)
            .with(DeclarationFlags::CONST_ENUMS_ONLY, instance == Instance::ConstEnumsOnly)
            .with(DeclarationFlags::INITIALIZED, node.body().is_some())
    }

    /// Declares `module "name"` or `global`, which is never exported.
    fn declare_ambient_module(&mut self, node: Node<'t>, name: Node<'t>) -> Declared {
        if node.modifiers().contains(Modifiers::EXPORT) {
            self.reporter.report(Rule::ExportedAmbientModule, node.first_token().range, None);
        }
        let is_top = self.context.scope == self.context.top;
        let augments = if is_top {
            self.flags.contains(FileFlags::ES_MODULE)
        } else {
            self.context.in_ambient_module && self.context.scope == self.context.container
        };
        let mut declaring =
            Declaring { name_range: name.range(), ..self.declaring_namespace(node, None) };
        if !augments {
            declaring.kind = DeclarationKind::ValueNamespace;
            declaring.includes = declaring.kind.includes();
        }
        let (symbol_name, effect) = if name.kind() == K::StringLiteral {
            let quoted = self.names.intern(&format!("\"{}\"", name.cooked_text()));
            (quoted, self.effect_of_module(name, augments))
        } else {
            (Name::GLOBAL, self.effect_of_global(name, augments))
        };
        if effect.is_some() && augments {
            self.check_augmentation(node);
        }
        let locals = Holder::Locals(self.context.container);
        let declared = self.symbols.declare(locals, declaring.called(symbol_name));
        let declaration = declared.declaration;
        self.imports
            .module_declarations
            .extend(effect.map(|kind| ModuleDeclaration { kind, declaration }));
        declared
    }

    fn effect_of_module(
        &mut self,
        name: Node<'t>,
        augments: bool,
    ) -> Option<ModuleDeclarationKind> {
        let specifier = self.names.of(name);
        let is_top = self.context.scope == self.context.top;
        let text = self.names.key(specifier);
        let (is_path, wildcards) = (is_path(text), text.matches('*').count());
        if augments {
            let takes_effect = self.context.is_ambient() && (is_top || !is_path);
            let import = takes_effect.then(|| {
                self.imports.add(name, ImportKind::Augmentation, &mut self.names, &self.context)
            })?;
            return Some(ModuleDeclarationKind::Augmentation(import));
        }
        if wildcards > 1 {
            self.reporter.report(Rule::SeveralWildcards, name.range(), Some(specifier));
        }
        if !is_top && self.scopes.module_of(self.context.scope).is_some() {
            self.reporter.report(Rule::AmbientModuleInNamespace, name.range(), None);
        } else if is_top && is_path {
            self.reporter.report(Rule::RelativeAmbientModule, name.range(), Some(specifier));
        }
        is_top.then_some(ModuleDeclarationKind::Ambient(specifier))
    }

    fn effect_of_global(
        &mut self,
        name: Node<'t>,
        augments: bool,
    ) -> Option<ModuleDeclarationKind> {
        let is_ambient = self.context.is_ambient();
        if !is_ambient {
            self.reporter.report(Rule::GlobalWithoutDeclare, name.range(), None);
        }
        let is_element = self.context.scope == self.context.top
            || self.scopes.module_of(self.context.scope).is_some();
        if !augments && is_element {
            self.reporter.report(Rule::MisplacedGlobal, name.range(), None);
        }
        (augments && is_ambient).then_some(ModuleDeclarationKind::Global)
    }

    /// Module resolution withdraws these reports from an augmentation that finds nothing to add to.
    fn check_augmentation(&mut self, node: Node<'t>) {
        for statement in node.body().into_iter().flat_map(Node::children) {
            let requires = |it: Node<'_>| it.kind() == K::ExternalModuleReference;
            let kind = match statement.kind() {
                K::ExportAssignment | K::ExportDeclaration => Rule::ExportInAugmentation,
                K::ImportDeclaration => Rule::ImportInAugmentation,
                K::ImportEqualsDeclaration if statement.children().any(requires) => {
                    Rule::ImportInAugmentation
                }
                _ => continue,
            };
            self.reporter.report_grammar(kind, statement.first_token().range, None);
        }
    }
}
