//! Types: their names, their literals and the scopes of their parameters.

use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Builder;
use super::declare::Holder;
use super::member::{Owner, OwnerKind};
use crate::{
    DeclarationKind, DiagnosticKind, Meaning, Name, ReferenceFlags, ScopeId, ScopeKind, Site,
    SymbolId,
};

/// The conditional type in whose `extends` part the walk stands.
#[derive(Clone, Copy)]
pub(super) struct InferTarget {
    outer: ScopeId,
    true_branch: TextRange,
    /// Made by the first `infer`.
    scope: Option<ScopeId>,
}

impl<'t> Builder<'t> {
    /// Binds a type reference or a `typeof`: a name, and then type arguments.
    #[inline]
    pub(super) fn named_type(&mut self, node: Node<'t>, meaning: Meaning, site: Site) {
        for child in node.children() {
            if child.role() == Role::TypeArgument {
                self.visit(child);
            } else {
                self.entity_name(child, meaning, site);
            }
        }
    }

    pub(super) fn type_predicate(&mut self, node: Node<'t>) {
        if let Some(subject) = node.child(Role::ParameterName) {
            self.entity_name(subject, Meaning::Parameter, Site::TypePredicate);
        }
        self.visit_child(node, Role::Type);
    }

    pub(super) fn type_alias(&mut self, node: Node<'t>) {
        self.nested(|this| {
            this.context.apply_declare(node.modifiers());
            let declaring =
                this.declaring_name(DeclarationKind::TypeAlias, node, node.child(Role::Name));
            let symbol = this.declare_in_block(declaring.modified(node.modifiers()));
            this.generic_type(node, ScopeKind::TypeAlias, symbol);
        });
    }

    pub(super) fn mapped_type(&mut self, node: Node<'t>) {
        let symbol = self.declare_type_literal(node);
        self.nested(|this| this.generic_type(node, ScopeKind::MappedType, symbol));
    }

    fn generic_type(&mut self, node: Node<'t>, kind: ScopeKind, symbol: SymbolId) {
        self.context.inherited |= ReferenceFlags::ERASED;
        let scope = self.open_scope(kind, node.range());
        self.file.scopes[scope].symbol = symbol.into();
        for child in node.children() {
            match child.role() {
                Role::TypeParameter => self.type_parameter(child, Holder::Locals(scope), node),
                Role::Type | Role::NameType => self.visit(child),
                _ => {}
            }
        }
        self.docs(node);
    }

    pub(super) fn type_literal(&mut self, node: Node<'t>) {
        let symbol = self.declare_type_literal(node);
        self.nested(|this| {
            this.context.inherited |= ReferenceFlags::ERASED;
            this.members(node, Owner { symbol, kind: OwnerKind::TypeLiteral });
        });
    }

    pub(super) fn declare_type_literal(&mut self, node: Node<'t>) -> SymbolId {
        self.declare_anonymous(self.declaring(DeclarationKind::TypeLiteral, node), Name::TYPE)
    }

    /// A function type is a type literal whose one member is a signature.
    pub(super) fn function_type(&mut self, node: Node<'t>) {
        let name = if node.kind() == K::ConstructorType { Name::NEW } else { Name::CALL };
        let signature =
            self.declare_anonymous(self.declaring(DeclarationKind::Signature, node), name);
        let literal = self.declare_type_literal(node);
        self.enter(Holder::Members(literal), name, signature);
        self.in_flow_of_signature(|this| {
            this.signature(node, ScopeKind::Signature, Some(signature))
        });
    }

    /// Declares a type parameter of the current scope. That of a class is also a member. Its name
    /// must differ from those of the others in `list`.
    pub(super) fn type_parameter(&mut self, node: Node<'t>, holder: Holder, list: Node<'t>) {
        let locals = Holder::Locals(self.context.scope);
        let declaring =
            self.declaring_name(DeclarationKind::TypeParameter, node, node.child(Role::Name));
        let earlier = declaring.name.and_then(|name| self.find(locals, name));
        let previous = earlier.and_then(|it| self.file.symbols[it].last_declaration);
        let is_in_list = previous
            .is_some_and(|it| list.range().contains_range(self.file.declarations[it].name_range));
        let symbol = self.declare(holder, declaring);
        if earlier == Some(symbol) && is_in_list {
            self.report(DiagnosticKind::Duplicate, declaring.name_range, declaring.name);
        } else if let Some(name) = declaring.name.filter(|_| holder != locals) {
            self.enter(locals, name, symbol);
        }
        self.visit_children(node);
    }

    pub(super) fn conditional_type(&mut self, node: Node<'t>) {
        let true_branch =
            node.child(Role::TrueType).map_or(TextRange::empty(node.end()), Node::range);
        let mut inferred = None;
        for child in node.children() {
            match child.role() {
                Role::ExtendsType => {
                    let target =
                        InferTarget { outer: self.context.scope, true_branch, scope: None };
                    let enclosing = self.infer_target.replace(target);
                    self.visit(child);
                    inferred = std::mem::replace(&mut self.infer_target, enclosing)
                        .and_then(|it| it.scope);
                }
                Role::TrueType => self.nested(|this| {
                    this.context.scope = inferred.unwrap_or(this.context.scope);
                    this.visit(child);
                }),
                _ => self.visit(child),
            }
        }
    }

    pub(super) fn infer_type(&mut self, node: Node<'t>) {
        let Some(parameter) = node.child(Role::TypeParameter) else { return };
        let name = parameter.child(Role::Name);
        let declaring = self.declaring_name(DeclarationKind::TypeParameter, parameter, name);
        let symbol = match self.infer_scope() {
            Some(scope) => self.declare(Holder::Locals(scope), declaring),
            None => self.declare_anonymous(declaring, Name::MISSING),
        };
        if let (Some(name), Some(constraint)) = (declaring.name, parameter.child(Role::Constraint))
        {
            self.nested(|this| {
                let scope = this.open_scope(ScopeKind::ConditionalType, constraint.range());
                this.enter(Holder::Locals(scope), name, symbol);
                this.visit(constraint);
            });
        }
    }

    fn infer_scope(&mut self) -> Option<ScopeId> {
        let mut target = self.infer_target?;
        if target.scope.is_none() {
            let kind = ScopeKind::ConditionalType;
            target.scope = Some(self.add_scope(kind, target.true_branch, target.outer));
            self.infer_target = Some(target);
        }
        target.scope
    }
}
