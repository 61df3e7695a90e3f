//! The code in a component's markup, under the scopes that its elements and blocks open.

use tsbind_components::{Framework, camel_case, tag_spellings};
use tsbind_syntax::flat::view::{MarkupBinding, MarkupName, MarkupScope, MarkupSnippet, Parameter};
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::builder::Builder;
use crate::builder::state::{Holder, Usage};
use crate::builder::variable::Binding;
use crate::{DeclarationKind, Name, ROOT_SCOPE, ReferenceFlags, ScopeKind, Site, SymbolFlags};

impl<'t> Builder<'t> {
    pub(super) fn all_markup(&mut self, file: Node<'t>) {
        let stretches = file.statements().filter_map(Node::as_markup);
        for markup in stretches.filter(|it| it.children().next().is_some()) {
            self.in_component_function(*markup, |this| {
                this.context.inherited |= ReferenceFlags::MARKUP;
                this.markup_code(markup.children());
            });
        }
    }

    /// Binds a node that only components have.
    #[cold]
    pub(crate) fn component_node(&mut self, node: Node<'t>) {
        match node.view() {
            View::MarkupScope(scope) => self.nested(|this| this.markup_scope(scope)),
            View::MarkupSnippet(snippet) => self.snippet(snippet),
            View::MarkupName(name) => self.markup_name(name, ReferenceFlags::READ),
            View::MarkupBinding(binding) => self.two_way_binding(binding),
            View::MarkupAttribute(attribute) => self.markup_code(attribute.children()),
            // Markup inside an expression of Astro.
            View::Markup(markup) if node.role() != Role::Statement => {
                self.markup_code(markup.children());
            }
            // The file's own parts have their turn after the module script.
            _ => {}
        }
    }

    /// Each piece of code may or may not run, so none goes on from where another has left the flow.
    fn markup_code(&mut self, pieces: impl Iterator<Item = Node<'t>>) {
        let start = self.flow.current;
        for piece in pieces {
            self.visit(piece);
            self.flow.current = start;
        }
    }

    fn markup_scope(&mut self, node: MarkupScope<'t>) {
        self.markup_code(node.expressions().chain(node.types()));
        if node.variables().next().is_some() {
            self.scopes.open(&mut self.context, ScopeKind::Block, node.range());
            self.markup_parameters(node.variables());
        }
        self.markup_code(node.attributes());
        let declares =
            |it: Node<'_>| matches!(it.kind(), K::MarkupSnippet | K::VariableDeclarationList);
        if node.parameters().next().is_some() || node.children().any(declares) {
            self.scopes.open(&mut self.context, ScopeKind::Block, node.range());
            self.markup_parameters(node.parameters());
        }
        self.markup_code(node.children());
    }

    fn markup_parameters(&mut self, parameters: impl Iterator<Item = Parameter<'t>>) {
        for parameter in parameters {
            self.visit_optional(parameter.ty());
            self.element(*parameter, Binding::plain(DeclarationKind::Parameter));
        }
    }

    /// A snippet outside all elements is in scope in both scripts, unless one has its name.
    fn snippet(&mut self, node: MarkupSnippet<'t>) {
        let declaring = self.declaring_name(DeclarationKind::Function, *node, node.name());
        let function = self.context.function.map(|it| &self.functions[it]);
        let is_outermost =
            function.is_some_and(|it| it.syntax == K::Markup && it.scope == self.context.scope);
        let is_free = declaring.name.is_some_and(|name| self.top_level(name).is_none());
        let scope = if is_outermost && is_free { ROOT_SCOPE } else { self.context.scope };
        self.symbols.declare(Holder::Locals(scope), declaring);
        self.in_component_function(*node, |this| {
            for parameter in node.type_parameters() {
                this.type_parameter(*parameter, Holder::Locals(this.context.scope), *node);
            }
            this.markup_parameters(node.parameters());
            this.markup_code(node.children());
        });
    }

    /// `bind:value={name}` reads and writes `name`.
    fn two_way_binding(&mut self, node: MarkupBinding<'t>) {
        let access = ReferenceFlags::READ | ReferenceFlags::WRITE;
        for child in node.children() {
            match child.view() {
                View::NameRef(_) => _ = self.value_reference(child, Usage::access(access)),
                View::MarkupName(name) => self.markup_name(name, access),
                _ => self.visit(child),
            }
        }
    }

    fn markup_name(&mut self, node: MarkupName<'t>, access: ReferenceFlags) {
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
