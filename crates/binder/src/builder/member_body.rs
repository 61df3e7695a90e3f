//! What is inside a member: its decorators, computed name, initialiser or body. Each runs at its own
//! time, and sees its own part of the owner's names.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use super::Builder;
use super::check::EarlyUse;
use super::owner::{Owner, OwnerKind};
use super::state::{Callable, Invocation, Usage};
use crate::{
    Fence, FunctionFlags, FunctionId, FunctionKind, Name, ReferenceFlags, ScopeKind, Site, SymbolId,
};

impl<'t> Builder<'t> {
    /// Returns the member as a function, if it is one with a body.
    pub(super) fn class_member(
        &mut self,
        node: Node<'t>,
        symbol: Option<SymbolId>,
        owner: Owner,
    ) -> Option<FunctionId> {
        let modifiers = node.modifiers();
        self.nested(|this| {
            this.context.apply_declare(modifiers);
            if modifiers.contains(Modifiers::STATIC)
                || node.kind() == K::ClassStaticBlockDeclaration
            {
                return this.fenced(Fence::StaticMember, node, |this| {
                    this.member_parts(node, symbol, owner)
                });
            }
            this.member_parts(node, symbol, owner)
        })
    }

    pub(super) fn member_parts(
        &mut self,
        node: Node<'t>,
        symbol: Option<SymbolId>,
        owner: Owner,
    ) -> Option<FunctionId> {
        let name = symbol
            .map(|symbol| self.symbols[symbol].name)
            .filter(|it| ![Name::COMPUTED, Name::MISSING].contains(it));
        let kind = match node.kind() {
            K::MethodDeclaration => FunctionKind::Method,
            K::GetAccessor => FunctionKind::Getter,
            K::SetAccessor => FunctionKind::Setter,
            K::Constructor => FunctionKind::Constructor,
            K::ClassStaticBlockDeclaration => FunctionKind::StaticBlock,
            _ => {
                self.member_without_body(node, symbol, name, owner);
                return None;
            }
        };
        let (name, invocation) = match (kind, owner.kind) {
            (FunctionKind::StaticBlock, _) => (None, Invocation::Immediate),
            (FunctionKind::Constructor, _) => (owner.name, Invocation::Anytime),
            (_, OwnerKind::Object | OwnerKind::ClassExpression) => (name, Invocation::Later),
            _ => (name, Invocation::Anytime),
        };
        let callable = Callable { kind, symbol, name, invocation };
        self.function(node, callable, |this| {
            this.decorators_and_key(node, owner);
            this.parameter_decorators(node);
        })
    }

    fn member_without_body(
        &mut self,
        node: Node<'t>,
        symbol: Option<SymbolId>,
        name: Option<Name>,
        owner: Owner,
    ) {
        match node.kind() {
            K::MethodSignature | K::CallSignature | K::ConstructSignature => {
                self.in_flow_of_signature(|this| {
                    this.decorators_and_key(node, owner);
                    this.signature(node, ScopeKind::Signature, symbol);
                });
            }
            K::IndexSignature => self.signature(node, ScopeKind::Signature, symbol),
            _ => self.property(node, name, owner),
        }
    }

    fn property(&mut self, node: Node<'t>, name: Option<Name>, owner: Owner) {
        let initializer = node.initializer();
        match (node.kind(), initializer) {
            (K::PropertyDeclaration, Some(initializer)) => {
                return self.field(node, initializer, name, owner);
            }
            (K::ShorthandPropertyAssignment, _) => self.shorthand(node, ReferenceFlags::READ),
            (K::SpreadAssignment | K::JsxSpreadAttribute, _) => self.visit_children(node),
            _ => {
                self.decorators_and_key(node, owner);
                self.visit_optional(node.ty());
                if let Some(initializer) = initializer {
                    self.visit_named(initializer, name.filter(|_| names_its_value(node)));
                }
            }
        }
        self.docs(node);
    }

    pub(super) fn shorthand(&mut self, node: Node<'t>, access: ReferenceFlags) {
        let default = node
            .as_shorthand_property_assignment()
            .and_then(|it| it.object_assignment_initializer());
        // Outside a pattern, `{ a = 1 }` is a slip for `{ a: 1 }`.
        let is_slip = default.is_some() && !access.contains(ReferenceFlags::WRITE);
        let access = if is_slip { access | ReferenceFlags::QUIET } else { access };
        let reference = node
            .name()
            .map(|it| self.value_reference(it, Usage::access(access).at(Site::Shorthand)));
        if let Some(default) = default {
            self.visit_named(default, reference.map(|id| self.references.arena[id].name));
        }
    }

    /// A property's initialiser runs like a method, though it has no `arguments`.
    fn field(&mut self, node: Node<'t>, initializer: Node<'t>, name: Option<Name>, owner: Owner) {
        let (kind, invocation) = (FunctionKind::FieldInitializer, Invocation::Anytime);
        let id = self.functions.add(
            node,
            Callable { kind, symbol: None, name, invocation },
            &self.context,
        );
        let is_static = node.modifiers().contains(Modifiers::STATIC);
        self.functions[id].flags.set(FunctionFlags::IMMEDIATE, is_static);
        self.in_flow_of_function(id, invocation, |this| {
            this.decorators_and_key(node, owner);
            this.visit_optional(node.ty());
            this.nested(|this| {
                this.open_function(id, initializer.range());
                this.visit_named(initializer, name);
            });
            this.docs(node);
        });
    }

    /// Binds the decorators and the computed name, which run when the owner is defined.
    #[inline]
    fn decorators_and_key(&mut self, node: Node<'t>, owner: Owner) {
        for child in node.children() {
            match child.kind() {
                K::Decorator | K::ComputedPropertyName => self.decorator_or_key(child, node, owner),
                K::JSDoc => {}
                _ => break,
            }
        }
    }

    fn decorator_or_key(&mut self, part: Node<'t>, member: Node<'t>, owner: Owner) {
        let is_name = part.kind() == K::ComputedPropertyName;
        self.nested(|this| {
            if owner.kind == OwnerKind::Enum {
                this.context.inherited |= ReferenceFlags::QUIET;
            }
            if member.is_accessor() || is_name && member.kind() == K::MethodDeclaration {
                this.context.inherited |= ReferenceFlags::BEFORE_METHOD;
            }
            if is_name && member.modifiers().contains(Modifiers::ABSTRACT) {
                this.context.inherited |= ReferenceFlags::ERASED;
            }
            if is_name && (owner.kind.is_class() || owner.kind == OwnerKind::Interface) {
                this.fenced(Fence::ComputedName, part, |this| this.visit(part));
            } else {
                this.visit(part);
            }
        });
        if owner.kind.is_class() && (is_name || !self.options.legacy_decorators) {
            self.initializers.note_before_class(owner.symbol, part.range(), EarlyUse::Reported);
        }
    }
}

/// Whether a function that is the value of this property gets its name. `__proto__: …` sets the
/// prototype, and so is no property.
fn names_its_value(property: Node<'_>) -> bool {
    property.kind() == K::PropertyAssignment
        && property.name().is_some_and(|name| name.cooked_text() != "__proto__")
}
