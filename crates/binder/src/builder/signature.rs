//! Type parameters, parameters and return types, of functions and of what has no body.

use smol_str::format_smolstr;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Builder;
use super::state::{Declaring, Holder};
use super::variable::Binding;
use crate::scope::SignatureParts;
use crate::{DeclarationKind, ScopeFlags, ScopeKind, SymbolId};

impl<'t> Builder<'t> {
    /// Binds something that has parameters and no body, in a scope of its own.
    pub(super) fn signature(&mut self, node: Node<'t>, kind: ScopeKind, symbol: Option<SymbolId>) {
        let outer = self.context;
        let scope = self.scopes.open_container(&mut self.context, kind, node.range());
        self.scopes[scope].symbol = symbol.into();
        self.scopes[scope].flags.set(ScopeFlags::ARGUMENTS, kind == ScopeKind::Function);
        self.signature_parts(node);
        self.docs(node);
        self.context = outer;
    }

    /// Binds type parameters, parameters and the return type.
    pub(super) fn signature_parts(&mut self, node: Node<'t>) {
        let scope = self.context.scope;
        let end = node.end();
        let mut parts = SignatureParts { parameters: end, return_type: end, body: end };
        let mut index = 0;
        for child in node.children() {
            match child.role() {
                Role::TypeParameter => self.type_parameter(child, Holder::Locals(scope), node),
                Role::Parameter => {
                    parts.parameters = parts.parameters.min(child.start());
                    self.parameter(child, index);
                    if node.kind() == K::Constructor {
                        self.parameter_property(child);
                    }
                    index += 1;
                }
                Role::Type => {
                    parts.return_type = child.start();
                    self.visit(child);
                }
                Role::Body => parts.body = child.start(),
                _ => {}
            }
        }
        self.scopes[scope].parts = parts;
    }

    /// Binds the decorators of parameters, which are outside the function's scope.
    pub(super) fn parameter_decorators(&mut self, function: Node<'t>) {
        for parameter in function.parameters() {
            let decorators = parameter.children().take_while(|it| it.role() != Role::Name);
            decorators.for_each(|decorator| self.visit(decorator));
        }
    }

    fn parameter(&mut self, node: Node<'t>, index: usize) {
        for child in node.children() {
            match child.role() {
                Role::Name if child.is_binding_pattern() && !node.is_parameter_property() => {
                    let name = self.names.intern_hidden(&format_smolstr!("__{index}"));
                    let whole = Declaring::new(DeclarationKind::Parameter, node, &self.context);
                    self.symbols
                        .declare_anonymous(Declaring { name_range: child.range(), ..whole }, name);
                }
                Role::Type => self.visit(child),
                _ => {}
            }
        }
        self.element(node, Binding::plain(DeclarationKind::Parameter));
        self.docs(node);
    }

    /// A constructor's parameter with a modifier also declares a property of the class.
    fn parameter_property(&mut self, node: Node<'t>) {
        let constructor = self.scopes[self.context.scope].symbol.get();
        let class = constructor.and_then(|it| self.symbols[it].parent.get());
        let Some(class) = class.filter(|_| node.is_parameter_property()) else { return };
        let mut declaring = Declaring::new(DeclarationKind::Property, node, &self.context)
            .modified(node.modifiers());
        if let Some(name) = node.name() {
            declaring.name = (!name.is_binding_pattern()).then(|| self.names.of(name));
            declaring.name_range = name.range();
        }
        self.symbols.declare(Holder::Members(class), declaring);
    }
}
