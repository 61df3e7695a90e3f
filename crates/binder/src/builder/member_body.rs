//! What is inside a member: its decorators, computed name, initialiser or body. Each runs at its own
//! time, and sees its own part of the owner's names.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Builder;
use super::function::{Callable, Invocation};
use super::member::{Owner, OwnerKind};
use crate::arena::End;
use crate::{Fence, FunctionFlags, FunctionKind, Name, ReferenceFlags, ScopeKind, Site, SymbolId};

impl<'t> Builder<'t> {
    pub(super) fn class_member(&mut self, node: Node<'t>, symbol: Option<SymbolId>, owner: Owner) {
        let modifiers = node.modifiers();
        let outer = self.context;
        self.context.apply_declare(modifiers);
        if modifiers.contains(Modifiers::STATIC) || node.kind() == K::ClassStaticBlockDeclaration {
            self.fenced(Fence::StaticMember, node, |this| this.member_parts(node, symbol, owner));
        } else if node.kind() == K::PropertyDeclaration && !self.options.standard_class_fields {
            let first = self.file.references.next_id();
            self.member_parts(node, symbol, owner);
            self.checks.note_field(
                first..self.file.references.next_id(),
                node.range(),
                node.child(Role::Type).map(Node::range),
            );
        } else {
            self.member_parts(node, symbol, owner);
        }
        self.context = outer;
    }

    pub(super) fn member_parts(&mut self, node: Node<'t>, symbol: Option<SymbolId>, owner: Owner) {
        let name =
            symbol.map(|symbol| self.file.symbols[symbol].name).filter(|&it| it != Name::COMPUTED);
        let kind = match node.kind() {
            K::MethodDeclaration => FunctionKind::Method,
            K::GetAccessor => FunctionKind::Getter,
            K::SetAccessor => FunctionKind::Setter,
            K::Constructor => FunctionKind::Constructor,
            K::ClassStaticBlockDeclaration => FunctionKind::StaticBlock,
            K::MethodSignature | K::CallSignature | K::ConstructSignature => {
                return self.in_flow_of_signature(|this| {
                    this.member_head(node, owner);
                    this.signature(node, ScopeKind::Signature, symbol);
                });
            }
            K::IndexSignature => return self.signature(node, ScopeKind::Signature, symbol),
            _ => return self.property(node, name, owner),
        };
        let (name, invocation) = match (kind, owner.kind) {
            (FunctionKind::StaticBlock, _) => (None, Invocation::Immediate),
            (FunctionKind::Constructor, _) => (self.class_name(owner.symbol), Invocation::Anytime),
            (_, OwnerKind::Object | OwnerKind::ClassExpression) => (name, Invocation::Later),
            _ => (name, Invocation::Anytime),
        };
        let callable = Callable { kind, symbol, name, invocation };
        self.function(node, callable, |this| {
            this.member_head(node, owner);
            this.parameter_decorators(node);
        });
    }

    fn class_name(&self, class: SymbolId) -> Option<Name> {
        Some(self.file.symbols[class].name).filter(|&name| name != Name::CLASS)
    }

    fn property(&mut self, node: Node<'t>, name: Option<Name>, owner: Owner) {
        let initializer = node.child(Role::Initializer);
        match (node.kind(), initializer) {
            (K::PropertyDeclaration, Some(initializer)) => {
                return self.field(node, initializer, name, owner);
            }
            (K::ShorthandPropertyAssignment, _) => self.shorthand(node, ReferenceFlags::READ),
            (K::SpreadAssignment | K::JsxSpreadAttribute, _) => self.visit_children(node),
            _ => {
                self.member_head(node, owner);
                self.visit_child(node, Role::Type);
                if let Some(initializer) = initializer {
                    self.visit_named(initializer, name.filter(|_| node.kind() != K::JsxAttribute));
                }
            }
        }
        self.docs(node);
    }

    pub(super) fn shorthand(&mut self, node: Node<'t>, access: ReferenceFlags) {
        let default = node.child(Role::ObjectAssignmentInitializer);
        // Outside a pattern, `{ a = 1 }` is a slip for `{ a: 1 }`.
        let is_slip = default.is_some() && !access.contains(ReferenceFlags::WRITE);
        let access = if is_slip { access | ReferenceFlags::QUIET } else { access };
        let reference =
            node.child(Role::Name).map(|it| self.value_reference(it, Site::Shorthand, access));
        if let Some(default) = default {
            self.visit_named(default, reference.map(|id| self.file.references[id].name));
        }
    }

    /// A property's initialiser runs like a method, though it has no `arguments`.
    fn field(&mut self, node: Node<'t>, initializer: Node<'t>, name: Option<Name>, owner: Owner) {
        let (kind, invocation) = (FunctionKind::FieldInitializer, Invocation::Anytime);
        let id = self.add_function(node, Callable { kind, symbol: None, name, invocation });
        let is_static = node.modifiers().contains(Modifiers::STATIC);
        self.file.functions[id].flags.set(FunctionFlags::IMMEDIATE, is_static);
        self.in_flow_of_function(id, invocation, |this| {
            this.member_head(node, owner);
            this.visit_child(node, Role::Type);
            this.nested(|this| {
                this.open_function(id, initializer.range());
                this.visit_named(initializer, name);
            });
            this.docs(node);
        });
    }

    /// Binds the decorators and the computed name, which run when the owner is defined.
    #[inline]
    fn member_head(&mut self, node: Node<'t>, owner: Owner) {
        for child in node.children() {
            match child.kind() {
                K::Decorator | K::ComputedPropertyName => self.member_head_part(child, node, owner),
                K::JSDoc => {}
                _ => break,
            }
        }
    }

    fn member_head_part(&mut self, part: Node<'t>, member: Node<'t>, owner: Owner) {
        let first = self.file.references.next_id();
        let is_name = part.kind() == K::ComputedPropertyName;
        self.nested(|this| {
            if owner.kind == OwnerKind::Enum {
                this.context.inherited |= ReferenceFlags::QUIET;
            }
            let is_accessor = matches!(member.kind(), K::GetAccessor | K::SetAccessor);
            if is_accessor || is_name && member.kind() == K::MethodDeclaration {
                this.context.inherited |= ReferenceFlags::IN_METHOD_HEAD;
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
        let references = first..self.file.references.next_id();
        if owner.kind.is_class() && (is_name || !self.options.legacy_decorators) {
            self.checks.note_class_head(references, owner.symbol, self.context.function);
        }
    }
}
