//! `require("m")`: an import, which makes aliases of the variables that it initialises.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::path::is_access;
use crate::arena::End;
use crate::builder::Builder;
use crate::builder::declare::Holder;
use crate::builder::syntax::{has_type_tag, is_pattern, is_string, is_string_or_number};
use crate::builder::variable::Binding;
use crate::{AliasTarget, DeclarationKind, ImportId, ImportKind, Imported, Site};

/// The one argument of `require(…)`.
fn required(call: Node<'_>) -> Option<Node<'_>> {
    let mut parts = (call.kind() == K::CallExpression).then(|| call.children())?;
    let is_require = parts.next()?.keyword() == Some(K::RequireKeyword);
    parts.next().filter(|it| is_require && it.role() == Role::Argument && parts.next().is_none())
}

/// Whether a `@type` is on the variable, or on the statement whose first variable it is.
fn has_declared_type(variable: Node<'_>) -> bool {
    let mut before = (0..variable.index()).rev().map(|index| variable.tree().node(index));
    let list = before.next().filter(|it| it.kind() == K::VariableDeclarationList);
    let statement = list.and_then(|list| before.find(|it| it.contains(list)));
    has_type_tag(variable) || statement.is_some_and(has_type_tag)
}

impl<'t> Builder<'t> {
    /// Binds a call in JavaScript whose callee, `require`, has just been walked.
    pub(in crate::builder) fn require_call(&mut self, call: Node<'t>) {
        let Some(argument) = required(call) else { return };
        self.common_js_module();
        if let Some(callee) = self.file.references.last_id() {
            self.file.references[callee].site = Site::RequireCall;
        }
        let is_recorded = self.js.early_imports.pop_if(|early| *early == call).is_some();
        if is_string(argument) && !is_recorded {
            self.add_import(argument, ImportKind::Require);
        }
    }

    /// Declares the names of a variable in JavaScript if they are imports. `None` if they are not.
    pub(in crate::builder) fn required_variable(
        &mut self,
        node: Node<'t>,
        initializer: Node<'t>,
        binding: Binding,
    ) -> Option<()> {
        let mut call = initializer;
        while is_access(call) {
            call = call.first_child()?;
        }
        let specifier = required(call).filter(|&it| is_string(it) && !call.is_optional_chain())?;
        let name = node.child(Role::Name)?;
        if binding.modifiers.contains(Modifiers::EXPORT)
            || !is_pattern(name) && has_declared_type(node)
        {
            return None;
        }
        let import = self.add_import(specifier, ImportKind::Require);
        self.js.early_imports.push(call);
        let property = initializer.child(Role::Name);
        if is_pattern(name) {
            self.required_pattern(name, property.is_none().then_some(import), binding);
        } else {
            let what = property.map_or(Imported::Whole, |it| Imported::Property(self.name(it)));
            let asked = property.unwrap_or(name);
            self.declare_required(node, AliasTarget::Module(import, what), asked);
        }
        Some(())
    }

    /// The names at the top of the pattern are aliases. Those in nested patterns are variables.
    fn required_pattern(&mut self, pattern: Node<'t>, import: Option<ImportId>, binding: Binding) {
        for element in pattern.children().filter(|it| it.kind() == K::BindingElement) {
            self.visit_child(element, Role::PropertyName);
            let Some(name) = element.child(Role::Name).filter(|&name| !is_pattern(name)) else {
                self.element(element, binding);
                continue;
            };
            let key = element.child(Role::PropertyName).unwrap_or(name);
            let target = match import {
                Some(import) if key.is_name() || is_string_or_number(key) => {
                    AliasTarget::Module(import, Imported::Named(self.name(key)))
                }
                _ => AliasTarget::Unknown,
            };
            self.declare_required(element, target, key);
            if let Some(default) = element.child(Role::Initializer) {
                let name = self.name(name);
                self.default_value(default, Some(name));
            }
        }
    }

    /// Like an import, the alias belongs to the whole function or file, even if it is a `const`.
    fn declare_required(&mut self, node: Node<'t>, target: AliasTarget, asked: Node<'t>) {
        let declaring = self.declaring_name(DeclarationKind::Import, node, node.child(Role::Name));
        let declaring = self.leading_to(declaring, target, asked.range());
        self.declare(Holder::Locals(self.context.container), declaring);
    }
}
