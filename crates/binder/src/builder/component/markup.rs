//! The code in a component's markup, under the scopes that its elements and blocks open.

use tsbind_components::{Framework, camel_case, tag_spellings};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::builder::Builder;
use crate::builder::state::{Holder, Usage};
use crate::builder::variable::Binding;
use crate::{DeclarationKind, Name, ROOT_SCOPE, ReferenceFlags, ScopeKind, Site, SymbolFlags};

impl<'t> Builder<'t> {
    pub(super) fn all_markup(&mut self, file: Node<'t>) {
        let has_code = |node: Node<'_>| node.children().any(|it| it.role() == Role::Child);
        for markup in file.children().filter(|&it| it.kind() == K::Markup && has_code(it)) {
            self.in_component_function(markup, |this| {
                this.context.inherited |= ReferenceFlags::MARKUP;
                this.markup_children(markup, Role::Child);
            });
        }
    }

    /// Binds a node that only components have.
    #[cold]
    pub(crate) fn component_node(&mut self, node: Node<'t>) {
        match node.kind() {
            K::MarkupScope => self.nested(|this| this.markup_scope(node)),
            K::MarkupSnippet => self.snippet(node),
            K::MarkupName => self.markup_name(node, ReferenceFlags::READ),
            K::MarkupBinding => self.two_way_binding(node),
            K::MarkupAttribute => self.markup_children(node, Role::Child),
            // Markup inside an expression of Astro.
            K::Markup if node.role() != Role::Statement => self.markup_children(node, Role::Child),
            // The file's own parts have their turn after the module script.
            _ => {}
        }
    }

    /// Each piece of code may or may not run, so none goes on from where another has left the flow.
    fn markup_children(&mut self, parent: Node<'t>, role: Role) {
        let start = self.flow.current;
        for child in parent.children_with(role) {
            self.visit(child);
            self.flow.current = start;
        }
    }

    fn markup_scope(&mut self, node: Node<'t>) {
        self.markup_children(node, Role::Expression);
        self.markup_children(node, Role::Type);
        if node.child(Role::Variable).is_some() {
            self.scopes.open(&mut self.context, ScopeKind::Block, node.range());
            self.markup_parameters(node, Role::Variable);
        }
        self.markup_children(node, Role::Attribute);
        let declares = |it: Node<'_>| {
            it.role() == Role::Parameter
                || matches!(it.kind(), K::MarkupSnippet | K::VariableDeclarationList)
        };
        if node.children().any(declares) {
            self.scopes.open(&mut self.context, ScopeKind::Block, node.range());
            self.markup_parameters(node, Role::Parameter);
        }
        self.markup_children(node, Role::Child);
    }

    fn markup_parameters(&mut self, parent: Node<'t>, role: Role) {
        for parameter in parent.children_with(role) {
            self.visit_child(parameter, Role::Type);
            self.element(parameter, Binding::plain(DeclarationKind::Parameter));
        }
    }

    /// A snippet outside all elements is in scope in both scripts, unless one has its name.
    fn snippet(&mut self, node: Node<'t>) {
        let declaring =
            self.declaring_name(DeclarationKind::Function, node, node.child(Role::Name));
        let function = self.context.function.map(|it| &self.functions[it]);
        let is_outermost =
            function.is_some_and(|it| it.syntax == K::Markup && it.scope == self.context.scope);
        let is_free = declaring.name.is_some_and(|name| self.top_level(name).is_none());
        let scope = if is_outermost && is_free { ROOT_SCOPE } else { self.context.scope };
        self.symbols.declare(Holder::Locals(scope), declaring);
        self.in_component_function(node, |this| {
            for parameter in node.children_with(Role::TypeParameter) {
                this.type_parameter(parameter, Holder::Locals(this.context.scope), node);
            }
            this.markup_parameters(node, Role::Parameter);
            this.markup_children(node, Role::Child);
        });
    }

    /// `bind:value={name}` reads and writes `name`.
    fn two_way_binding(&mut self, node: Node<'t>) {
        let access = ReferenceFlags::READ | ReferenceFlags::WRITE;
        for child in node.children_with(Role::Child) {
            match child.kind() {
                K::NameRef => _ = self.value_reference(child, Usage::access(access)),
                K::MarkupName => self.markup_name(child, access),
                _ => self.visit(child),
            }
        }
    }

    fn markup_name(&mut self, node: Node<'t>, access: ReferenceFlags) {
        let Some(word) = node.first_child() else { return };
        let (name, site) = match word.role() {
            Role::TagName => (self.name_of_tag(word.text()), Site::JsxTag),
            Role::Directive => (self.names.intern(&camel_case(word.text())), Site::Expression),
            _ => (self.names.intern(&camel_case(word.text())), Site::Shorthand),
        };
        let usage = Usage::access(access).at(site);
        self.references.add(name, word.range(), usage, self.flow.current, &self.context);
    }

    /// Of the spellings that a Vue tag may stand for, an import wins: with `import Modal` and
    /// `const modal`, `<modal>` is the import.
    fn name_of_tag(&mut self, tag: &str) -> Name {
        debug_assert_eq!(self.options.component, Some(Framework::Vue));
        let [camel, pascal] = tag_spellings(tag).map(|it| self.names.intern(&it));
        let exposed = self.component.as_ref().and_then(|it| it.exposed.as_ref());
        let rank = |name| match (exposed, self.top_level(name)) {
            (Some(exposed), _) => u8::from(exposed.contains_key(&name)),
            (None, Some(it)) => 1 + u8::from(self.symbols[it].flags.contains(SymbolFlags::ALIAS)),
            (None, None) => 0,
        };
        if rank(camel) > 0 && rank(camel) >= rank(pascal) { camel } else { pascal }
    }
}
