//! Variables, and the binding patterns that they share with parameters.

use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::VariableDeclarationList;
use tsbind_syntax::{Modifiers, VariableKind};

use super::Builder;
use super::check::DefaultId;
use super::state::{Declared, Declaring};
use crate::{DeclarationFlags, DeclarationId, DeclarationKind, Name, StepKind, SymbolFacts};

/// What all the names of one variable declaration or parameter have in common.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub(super) kind: DeclarationKind,
    pub(super) modifiers: Modifiers,
    /// The expression that gives the value: an initialiser, or what a `for` iterates over.
    pub(super) source: Option<TextRange>,
    /// The default of the nearest pattern around the name that has one.
    default: Option<DefaultId>,
}

impl Binding {
    pub(super) fn plain(kind: DeclarationKind) -> Binding {
        Binding { kind, modifiers: Modifiers::empty(), source: None, default: None }
    }
}

impl<'t> Builder<'t> {
    pub(super) fn variable_statement(&mut self, node: Node<'t>) {
        let Some(list) = node.variable_list() else { return };
        self.nested(|this| {
            this.context.apply_declare(node.modifiers());
            this.variable_list(list, node.modifiers(), None);
        });
    }

    /// The variables of a `for (…;;)`, or of Svelte's `{@const}`.
    pub(super) fn bare_variables(&mut self, list: VariableDeclarationList<'t>) {
        self.variable_list(list, Modifiers::empty(), None);
    }

    /// `iterated` is the expression of the `for…in` or `for…of` that declares these.
    pub(super) fn variable_list(
        &mut self,
        list: VariableDeclarationList<'t>,
        modifiers: Modifiers,
        iterated: Option<TextRange>,
    ) {
        let kind = match list.variable_kind() {
            VariableKind::Var => DeclarationKind::Var,
            VariableKind::Let => DeclarationKind::Let,
            VariableKind::Const => DeclarationKind::Const,
            VariableKind::Using => DeclarationKind::Using,
            VariableKind::AwaitUsing => DeclarationKind::AwaitUsing,
        };
        for declaration in list.declarations() {
            self.variable(
                *declaration,
                Binding { kind, modifiers, source: iterated, default: None },
            );
        }
        if kind == DeclarationKind::AwaitUsing {
            self.note_await();
            self.jumps.add_disposal(list.range());
        }
    }

    pub(super) fn variable(&mut self, node: Node<'t>, mut binding: Binding) {
        let is_live = self.flow.is_reachable();
        let (name, initializer) = (node.name(), node.initializer());
        binding.source = binding.source.or(initializer.map(Node::range));
        let mut own_name = None;
        let is_required = self.dialect.is_javascript()
            && initializer.and_then(|it| self.required_variable(node, it, binding)).is_some();
        match name {
            _ if is_required => {}
            Some(pattern) if pattern.is_binding_pattern() => self.pattern(pattern, binding),
            _ => {
                let declaration;
                (own_name, declaration) = self.declare_binding(node, name, binding);
                if let Some(value) = initializer {
                    self.js.note_initializer(declaration, value, self.dialect);
                    if let Some(name) = name.filter(|_| self.dialect.is_javascript()) {
                        self.idioms().note_default(name, value);
                    }
                }
            }
        }
        self.visit_optional(node.ty());
        if let Some(initializer) = initializer {
            self.visit_named(initializer, own_name);
        }
        if is_live && binding.source.is_some() {
            self.initialize(node);
        }
        self.docs(node);
    }

    /// Declares one name of a variable or parameter.
    fn declare_binding(
        &mut self,
        node: Node<'t>,
        name: Option<Node<'t>>,
        binding: Binding,
    ) -> (Option<Name>, DeclarationId) {
        if let Some(name) = name {
            self.strictness().check_bindable(name);
        }
        let declaring = self
            .declaring_name(binding.kind, node, name)
            .modified(binding.modifiers & Modifiers::EXPORT)
            .with(DeclarationFlags::INITIALIZED, binding.source.is_some());
        let declaration = match binding.kind {
            DeclarationKind::Var => self.declare_var(declaring),
            _ => self.declare_in_block(declaring).declaration,
        };
        let source = binding.source.filter(|source| source.start() >= node.end());
        self.initializers.note_before_binding(declaration, source, binding.default);
        (declaring.name, declaration)
    }

    fn declare_var(&mut self, declaring: Declaring) -> DeclarationId {
        let Declared { symbol, declaration } = self.declare_in_container(declaring);
        if self.context.scope != self.context.container && self.context.is_checked() {
            self.checks.note_hoisted_var(declaration, self.context.container);
        }
        // All iterations share the one variable, so each after the first overwrites it.
        if self.context.in_loop && declaring.flags.contains(DeclarationFlags::INITIALIZED) {
            self.symbols[symbol].facts |= SymbolFacts::REASSIGNED;
        }
        declaration
    }

    pub(super) fn pattern(&mut self, pattern: Node<'t>, binding: Binding) {
        self.descend(pattern, |this| {
            for element in pattern.elements().filter_map(Node::as_binding_element) {
                this.visit_optional(element.property_name());
                this.element(*element, binding);
            }
        });
    }

    /// Binds the name and the default of a parameter or of an element of a pattern.
    pub(super) fn element(&mut self, node: Node<'t>, mut binding: Binding) {
        let (name, default) = (node.name(), node.initializer());
        let pattern = name.filter(|&name| name.is_binding_pattern());
        if binding.kind == DeclarationKind::Parameter {
            binding.source = binding.source.or(default.map(Node::range));
        }
        let declared = pattern.is_none().then(|| self.declare_binding(node, name, binding));
        if let Some(default) = default {
            self.default_value(default, declared.and_then(|(name, _)| name));
        }
        if let Some(pattern) = pattern {
            if let Some(default) = default {
                binding.default =
                    Some(self.initializers.note_default(default.range(), binding.default));
            }
            self.pattern(pattern, binding);
        }
    }

    /// Binds a default, which may or may not run. `name` is that of the variable that it is for.
    pub(super) fn default_value(&mut self, node: Node<'t>, name: Option<Name>) {
        let skipped = self.flow.current;
        self.visit_named(node, name);
        if self.flow.current != skipped {
            let after = self.flow.label();
            self.flow.link(after, skipped);
            self.flow.continue_at(after);
        }
    }

    /// Adds an assignment to the flow for each name that the declaration binds.
    fn initialize(&mut self, node: Node<'t>) {
        match node.name().filter(|&name| name.is_binding_pattern()) {
            Some(pattern) => self.descend(pattern, |this| {
                pattern.elements().for_each(|element| this.initialize(element));
            }),
            None => self.jumps.mutate(&mut self.flow, StepKind::Assignment, node.range()),
        }
    }
}
