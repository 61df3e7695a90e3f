//! Type parameters, parameters and return types, of functions and of what has no body.

use smol_str::format_smolstr;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Builder;
use super::declare::{Declaring, Holder};
use super::syntax::{is_parameter_property, is_pattern};
use super::variable::Binding;
use crate::scope::SignatureParts;
use crate::{DeclarationKind, ScopeFlags, ScopeKind, SymbolId};

impl<'t> Builder<'t> {
    /// Binds something that has parameters and no body, in a scope of its own.
    pub(super) fn signature(&mut self, node: Node<'t>, kind: ScopeKind, symbol: Option<SymbolId>) {
        let outer = self.context;
        let scope = self.open_container(kind, node.range());
        self.file.scopes[scope].symbol = symbol.into();
        self.file.scopes[scope].flags.set(ScopeFlags::ARGUMENTS, kind == ScopeKind::Function);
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
        self.file.scopes[scope].parts = parts;
    }

    /// They are outside the function's scope.
    pub(super) fn parameter_decorators(&mut self, function: Node<'t>) {
        for parameter in function.children_with(Role::Parameter) {
            let head = parameter.children().take_while(|it| it.role() != Role::Name);
            head.for_each(|decorator| self.visit(decorator));
        }
    }

    fn parameter(&mut self, node: Node<'t>, index: usize) {
        for child in node.children() {
            match child.role() {
                Role::Name if is_pattern(child) && !is_parameter_property(node) => {
                    let name = self.file.names.intern_hidden(&format_smolstr!("__{index}"));
                    let whole = self.declaring(DeclarationKind::Parameter, node);
                    self.declare_anonymous(Declaring { name_range: child.range(), ..whole }, name);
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
        let class = self.file.scopes[self.context.scope]
            .symbol
            .get()
            .and_then(|it| self.file.symbols[it].parent.get());
        let Some(class) = class.filter(|_| is_parameter_property(node)) else { return };
        let mut declaring =
            self.declaring(DeclarationKind::Property, node).modified(node.modifiers());
        if let Some(name) = node.child(Role::Name) {
            declaring.name = (!is_pattern(name)).then(|| self.name(name));
            declaring.name_range = name.range();
        }
        self.declare(Holder::Members(class), declaring);
    }

    /// Whether compiling the parameters for the target needs variables in the function's body,
    /// where they would meet the body's own.
    pub(super) fn parameters_move_into_body(&self, function: Node<'t>) -> bool {
        let (year, standard_fields) =
            (self.options.target_year, self.options.standard_class_fields);
        if year < 2015 || year >= 2020 && standard_fields {
            return year < 2015;
        }
        let needs_variable = |node: Node<'_>| match node.kind() {
            K::PropertyDeclaration => {
                node.modifiers().contains(Modifiers::STATIC) && !standard_fields
            }
            K::ObjectBindingPattern => {
                year < 2017 && node.children().any(|it| it.modifiers().contains(Modifiers::REST))
            }
            _ => {
                year < 2020
                    && (node.is_optional_chain() || node.operator() == K::QuestionQuestionToken)
            }
        };
        function.children_with(Role::Parameter).any(|parameter| {
            let mut index = parameter.index();
            while index < parameter.subtree_end() {
                let node = self.tree.node(index);
                if needs_variable(node) {
                    return true;
                }
                let runs_elsewhere = matches!(node.role(), Role::Type | Role::Body)
                    || matches!(
                        node.kind(),
                        K::ArrowFunction | K::FunctionExpression | K::PropertyDeclaration
                    );
                index = if runs_elsewhere { node.subtree_end() } else { index + 1 };
            }
            false
        })
    }
}
