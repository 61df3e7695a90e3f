//! Types: their names, their literals and the scopes of their parameters.

use text_size::TextRange;
use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::flat::view::{ConditionalType, InferType, TypePredicate};
use tsbind_syntax::{Role, SyntaxKind as K};

use super::Builder;
use super::owner::{Owner, OwnerKind};
use super::state::{Declared, Declaring, Holder, InferTarget};
use crate::{DeclarationKind, Meaning, Name, ReferenceFlags, ScopeId, ScopeKind, Site, SymbolId};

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

    pub(super) fn type_predicate(&mut self, node: TypePredicate<'t>) {
        if let Some(subject) = node.parameter_name() {
            self.entity_name(subject, Meaning::Parameter, Site::TypePredicate);
        }
        self.visit_optional(node.ty());
    }

    pub(super) fn type_alias(&mut self, node: Node<'t>) {
        self.nested(|this| {
            this.context.apply_declare(node.modifiers());
            let declaring = this.declaring_name(DeclarationKind::TypeAlias, node, node.name());
            let symbol = this.declare_in_block(declaring.modified(node.modifiers())).symbol;
            this.generic_type(node, ScopeKind::TypeAlias, symbol);
        });
    }

    pub(super) fn mapped_type(&mut self, node: Node<'t>) {
        let symbol = self.declare_type_literal(node);
        self.nested(|this| this.generic_type(node, ScopeKind::MappedType, symbol));
    }

    fn generic_type(&mut self, node: Node<'t>, kind: ScopeKind, symbol: SymbolId) {
        self.context.inherited |= ReferenceFlags::ERASED;
        let scope = self.scopes.open(&mut self.context, kind, node.range());
        self.scopes[scope].symbol = symbol.into();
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
            this.members(node, Owner::new(symbol, OwnerKind::TypeLiteral));
        });
    }

    pub(super) fn declare_type_literal(&mut self, node: Node<'t>) -> SymbolId {
        self.symbols
            .declare_anonymous(
                Declaring::new(DeclarationKind::TypeLiteral, node, &self.context),
                Name::TYPE,
            )
            .symbol
    }

    /// A function type is a type literal whose one member is a signature.
    pub(super) fn function_type(&mut self, node: Node<'t>) {
        let name = if node.kind() == K::ConstructorType { Name::NEW } else { Name::CALL };
        let signature = self
            .symbols
            .declare_anonymous(
                Declaring::new(DeclarationKind::Signature, node, &self.context),
                name,
            )
            .symbol;
        let literal = self.declare_type_literal(node);
        self.symbols.enter(Holder::Members(literal), name, signature);
        self.in_flow_of_signature(|this| {
            this.signature(node, ScopeKind::Signature, Some(signature))
        });
    }

    /// Declares a type parameter of the current scope. That of a class is also a member. Its name
    /// must differ from those of the others in `list`.
    pub(super) fn type_parameter(&mut self, node: Node<'t>, holder: Holder, list: Node<'t>) {
        let locals = Holder::Locals(self.context.scope);
        let declaring = self.declaring_name(DeclarationKind::TypeParameter, node, node.name());
        let earlier = declaring.name.and_then(|name| self.symbols.find(locals, name));
        let previous = earlier.and_then(|it| self.symbols[it].last_declaration);
        let is_in_list =
            previous.is_some_and(|it| list.range().contains_range(self.symbols[it].name_range));
        let symbol = self.symbols.declare(holder, declaring).symbol;
        if earlier == Some(symbol) && is_in_list {
            self.reporter.report(Rule::Duplicate, declaring.name_range, declaring.name);
        } else if let Some(name) = declaring.name.filter(|_| holder != locals) {
            self.symbols.enter(locals, name, symbol);
        }
        self.visit_children(node);
    }

    pub(super) fn conditional_type(&mut self, node: ConditionalType<'t>) {
        let true_branch = node.true_type().map_or(TextRange::empty(node.end()), Node::range);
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

    pub(super) fn infer_type(&mut self, node: InferType<'t>) {
        let Some(parameter) = node.type_parameter() else { return };
        let name = parameter.name();
        let declaring = self.declaring_name(DeclarationKind::TypeParameter, *parameter, name);
        let Declared { symbol, .. } = match self.infer_scope() {
            Some(scope) => self.symbols.declare(Holder::Locals(scope), declaring),
            None => self.symbols.declare_anonymous(declaring, Name::MISSING),
        };
        if let (Some(name), Some(constraint)) = (declaring.name, parameter.constraint()) {
            self.nested(|this| {
                let scope = this.scopes.open(
                    &mut this.context,
                    ScopeKind::ConditionalType,
                    constraint.range(),
                );
                this.symbols.enter(Holder::Locals(scope), name, symbol);
                this.visit(constraint);
            });
        }
    }

    fn infer_scope(&mut self) -> Option<ScopeId> {
        let mut target = self.infer_target?;
        if target.scope.is_none() {
            let kind = ScopeKind::ConditionalType;
            target.scope =
                Some(self.scopes.add(&self.context, kind, target.true_branch, target.outer));
            self.infer_target = Some(target);
        }
        target.scope
    }
}
