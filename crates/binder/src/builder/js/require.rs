//! `require("m")`: an import, which makes aliases of the variables that it initialises.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use crate::builder::Builder;
use crate::builder::state::{Holder, Usage};
use crate::builder::variable::Binding;
use crate::{AliasTarget, DeclarationKind, ImportId, ImportKind, Imported, Site};

/// Whether a `@type` is on the variable, or on the statement whose first variable it is.
fn has_declared_type(variable: Node<'_>) -> bool {
    let mut before = (0..variable.index()).rev().map(|index| variable.tree().node(index));
    let list = before.next().filter(|it| it.kind() == K::VariableDeclarationList);
    let statement = list.and_then(|list| before.find(|it| it.contains(list)));
    variable.has_type_tag() || statement.is_some_and(Node::has_type_tag)
}

impl<'t> Builder<'t> {
    /// Records the `callee` of `require(argument)` in JavaScript, and the import that the call makes.
    pub(crate) fn require_call(&mut self, call: Node<'t>, callee: Node<'t>, argument: Node<'t>) {
        let callee = self.value_reference(callee, Usage::READ.at(Site::RequireCall));
        self.idioms().common_js_module();
        let is_recorded = self.js.early_imports.pop_if(|early| *early == call).is_some();
        if argument.is_string() && !is_recorded {
            let import =
                self.imports.add(argument, ImportKind::Require, &mut self.names, &self.context);
            self.js.unread.note_require(callee, import);
        }
    }

    /// Declares the names of a variable in JavaScript if they are imports. `None` if they are not.
    pub(crate) fn required_variable(
        &mut self,
        node: Node<'t>,
        initializer: Node<'t>,
        binding: Binding,
    ) -> Option<()> {
        let call = initializer.inside(Node::is_access_expression).as_call_expression()?;
        let specifier =
            call.required().filter(|&it| it.is_string() && !call.is_optional_chain())?;
        let name = node.name()?;
        if binding.modifiers.contains(Modifiers::EXPORT)
            || !name.is_binding_pattern() && has_declared_type(node)
        {
            return None;
        }
        let import =
            self.imports.add(specifier, ImportKind::Require, &mut self.names, &self.context);
        self.js.early_imports.push(*call);
        let property = initializer.name();
        if name.is_binding_pattern() {
            self.required_pattern(name, property.is_none().then_some(import), binding);
        } else {
            let what = property.map_or(Imported::Whole, |it| Imported::Property(self.names.of(it)));
            let asked = property.unwrap_or(name);
            self.declare_required(node, AliasTarget::Module(import, what), asked);
        }
        Some(())
    }

    /// The names at the top of the pattern are aliases. Those in nested patterns are variables.
    fn required_pattern(&mut self, pattern: Node<'t>, import: Option<ImportId>, binding: Binding) {
        for element in pattern.elements().filter_map(Node::as_binding_element) {
            self.visit_optional(element.property_name());
            let Some(name) = element.name().filter(|&name| !name.is_binding_pattern()) else {
                self.element(*element, binding);
                continue;
            };
            let key = element.property_name().unwrap_or(name);
            let target = match import {
                Some(import) if key.is_name() || key.is_string_or_number() => {
                    AliasTarget::Module(import, Imported::Named(self.names.of(key)))
                }
                _ => AliasTarget::Unknown,
            };
            self.declare_required(*element, target, key);
            if let Some(default) = element.initializer() {
                let name = self.names.of(name);
                self.default_value(default, Some(name));
            }
        }
    }

    /// Like an import, the alias belongs to the whole function or file, even if it is a `const`.
    fn declare_required(&mut self, node: Node<'t>, target: AliasTarget, asked: Node<'t>) {
        let declaring = self.declaring_name(DeclarationKind::Import, node, node.name());
        let declaring = self.symbols.leading_to(declaring, target, asked.range());
        self.symbols.declare(Holder::Locals(self.context.container), declaring);
    }
}
