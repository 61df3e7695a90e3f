//! The script that runs for each instance of a component. Its imports and exports are the module's.

use tsbind_components::Framework;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::builder::Builder;
use crate::builder::state::{Declaring, Holder};
use crate::{DeclarationKind, Meaning, Name, ROOT_SCOPE, ScopeId, Site, SymbolFlags, SymbolId};

impl<'t> Builder<'t> {
    /// Binds the script, and in its scope whatever `then` binds.
    pub(super) fn instance_script(&mut self, script: Node<'t>, then: impl FnOnce(&mut Self)) {
        let (mut hoisted, mut own, mut exports, mut reactive) = (vec![], vec![], vec![], vec![]);
        for statement in script.statements() {
            let list = match statement.kind() {
                // Both scripts may import one name.
                K::ImportDeclaration if !self.repeats_a_name(statement) => &mut hoisted,
                _ if is_export_list(statement) => &mut exports,
                _ if self.is_svelte() && is_reactive(statement) => &mut reactive,
                _ => &mut own,
            };
            list.push(statement);
        }
        hoisted.into_iter().for_each(|import| self.visit(import));
        self.in_component_function(script, |this| {
            let scope = this.context.scope;
            this.context.top = scope;
            this.component.iter_mut().for_each(|it| it.instance = Some(scope));
            for parameter in script.type_parameters() {
                this.type_parameter(parameter, Holder::Locals(scope), script);
            }
            let start = this.flow.current;
            this.hoisted(own.iter().copied());
            // Front matter that ends in a `return` leaves its markup to other calls.
            let end = std::mem::replace(&mut this.flow.current, start);
            if end != crate::UNREACHABLE_FLOW {
                this.flow.current = end;
            }
            exports.into_iter().for_each(|it| this.instance_exports(it));
            reactive.iter().for_each(|&it| this.declare_reactive(it));
            for statement in reactive {
                this.in_component_function(statement, |this| this.visit(statement));
            }
            then(this);
            this.flow.current = end;
        });
    }

    fn is_svelte(&self) -> bool {
        self.options.component == Some(Framework::Svelte)
    }

    fn repeats_a_name(&mut self, import: Node<'t>) -> bool {
        let is_binding = |it: &Node<'_>| it.kind() == K::Name && it.role() == Role::Name;
        let clause = import.as_import_like().and_then(|it| it.import_clause());
        clause.into_iter().flat_map(|it| it.descendants()).filter(is_binding).any(|name| {
            let name = self.names.of(name);
            self.symbols.find(Holder::Locals(ROOT_SCOPE), name).is_some()
        })
    }

    /// The module that takes what is declared with `export` in `scope`, if that is the instance's.
    /// In Svelte, an exported value is a property of the instance, and no export of the module.
    pub(crate) fn module_of_instance(&self, scope: ScopeId, what: &Declaring) -> Option<SymbolId> {
        let is_property = self.is_svelte() && what.includes.intersects(SymbolFlags::VALUE);
        let is_instance = self.component.as_ref()?.instance == Some(scope);
        self.symbols.module.filter(|_| is_instance && !is_property)
    }

    fn instance_exports(&mut self, statement: Node<'t>) {
        if self.is_svelte() {
            return self.listed_uses(statement);
        }
        self.nested(|this| {
            this.context.container = ROOT_SCOPE;
            this.visit(statement);
        });
    }

    /// Records the names of `export { a, b as c }` or `export default a`, and declares nothing.
    pub(super) fn listed_uses(&mut self, statement: Node<'t>) {
        self.visit_optional(statement.expression());
        if let Some(export) = statement.as_export_declaration()
            && export.module_specifier().is_none()
        {
            let specifiers = export.export_clause().into_iter().flat_map(Node::elements);
            for name in specifiers.filter_map(|it| it.as_specifier()?.original_name()) {
                self.entity_name(name, Meaning::Any, Site::ExportSpecifier);
            }
        }
    }

    /// `$: total = a + b` declares `total`, unless a script does or it is a store.
    fn declare_reactive(&mut self, statement: Node<'t>) {
        let body = statement.statements().find_map(Node::as_expression_statement);
        let assignment =
            body.and_then(|it| it.expression()?.without_parentheses().operands_of(K::EqualsToken));
        let mut targets = Vec::from_iter(assignment.map(|(target, _)| target));
        while let Some(target) = targets.pop() {
            match target.kind() {
                K::NameRef => {
                    let name = self.names.of(target);
                    if !target.text().starts_with('$') && self.top_level(name).is_none() {
                        let declaring = Declaring::new(DeclarationKind::Var, target, &self.context);
                        self.declare_in_container(declaring.called(name));
                    }
                }
                K::ObjectLiteralExpression | K::ArrayLiteralExpression => {
                    targets.extend(target.children());
                }
                K::PropertyAssignment => targets.extend(target.initializer()),
                K::ShorthandPropertyAssignment => targets.extend(target.name()),
                K::SpreadElement | K::SpreadAssignment | K::BinaryExpression => {
                    targets.extend(target.first_child());
                }
                _ => {}
            }
        }
    }

    /// Whether `node` is a `$:` statement that is being bound. Its label is no target of a jump.
    pub(crate) fn is_reactive_statement(&self, node: Node<'t>) -> bool {
        self.component.is_some()
            && self.context.function.is_some_and(|it| self.functions[it].range == node.range())
    }

    /// What either script declares under this name, outside any block.
    pub(super) fn top_level(&self, name: Name) -> Option<SymbolId> {
        let scopes = [self.component.as_ref()?.instance, Some(ROOT_SCOPE)];
        scopes.into_iter().find_map(|scope| self.symbols.find(Holder::Locals(scope?), name))
    }
}

/// Whether the statement exports and declares nothing.
pub(super) fn is_export_list(statement: Node<'_>) -> bool {
    matches!(statement.kind(), K::ExportDeclaration | K::ExportAssignment)
}

fn is_reactive(statement: Node<'_>) -> bool {
    statement.as_labeled_statement().and_then(|it| it.label()).is_some_and(|it| it.text() == "$")
}
