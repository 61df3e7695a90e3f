//! The members of classes, interfaces, enums, type literals, object literals and JSX tags.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Builder;
use super::declare::{Declaring, Holder};
use super::function::{Callable, Invocation};
use super::walk::is_string_or_number;
use crate::{
    DeclarationFlags, DeclarationKind, Fence, FunctionFlags, FunctionKind, Name, ReferenceFlags,
    ScopeFlags, ScopeKind, Site, SymbolFacts, SymbolId,
};

#[derive(Clone, Copy)]
pub(super) struct Owner {
    pub(super) symbol: SymbolId,
    pub(super) kind: OwnerKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OwnerKind {
    Class,
    ClassExpression,
    Interface,
    TypeLiteral,
    Enum,
    Object,
}

impl OwnerKind {
    pub(super) fn is_class(self) -> bool {
        matches!(self, OwnerKind::Class | OwnerKind::ClassExpression)
    }
}

impl<'t> Builder<'t> {
    pub(super) fn object_literal(&mut self, node: Node<'t>) {
        let owner = self.declare_object(node, Name::OBJECT);
        let outer = self.context.object.replace(owner.symbol);
        self.members(node, owner);
        self.context.object = outer;
    }

    pub(super) fn jsx_attributes(&mut self, node: Node<'t>) {
        let owner = self.declare_object(node, Name::JSX_ATTRIBUTES);
        self.members(node, owner);
    }

    pub(super) fn declare_object(&mut self, node: Node<'t>, name: Name) -> Owner {
        let declaring = self.declaring(DeclarationKind::ObjectLiteral, node);
        Owner { symbol: self.declare_anonymous(declaring, name), kind: OwnerKind::Object }
    }

    pub(super) fn members(&mut self, node: Node<'t>, owner: Owner) {
        let first_field = self.checks.field_count();
        let mut may_repeat = false;
        for member in
            node.children().filter(|it| matches!(it.role(), Role::Member | Role::Property))
        {
            let symbol = self.declare_member(member, owner);
            may_repeat |= symbol.is_some_and(|symbol| self.may_repeat(symbol, member, owner));
            if owner.kind.is_class() {
                self.class_member(member, symbol, owner);
            } else {
                self.member_parts(member, symbol, owner);
            }
        }
        if may_repeat && self.context.is_checked() {
            self.check_repeated_members(node, owner.kind);
        }
        if owner.kind.is_class() {
            self.close_fields(first_field, owner.symbol);
        }
    }

    /// A cheap test that spares most owners the search for members with one name.
    fn may_repeat(&self, id: SymbolId, member: Node<'t>, owner: Owner) -> bool {
        let symbol = &self.file.symbols[id];
        let is_shared = symbol.first_declaration != symbol.last_declaration
            || symbol.facts.contains(SymbolFacts::CONFLICTING);
        match owner.kind {
            OwnerKind::Class | OwnerKind::ClassExpression => {
                is_shared
                    || member.kind() == K::Constructor
                        && member
                            .children_with(Role::Parameter)
                            .any(super::function::is_parameter_property)
                    || member.child(Role::Name).is_some_and(|name| name.kind() == K::PrivateName)
            }
            OwnerKind::Object => is_shared && member.kind() == K::MethodDeclaration,
            _ => is_shared && member.kind() == K::PropertySignature,
        }
    }

    /// Declares the member, unless it is of a kind that has no symbol, such as a spread.
    pub(super) fn declare_member(&mut self, node: Node<'t>, owner: Owner) -> Option<SymbolId> {
        let modifiers = node.modifiers();
        let (kind, fixed_name) = match node.kind() {
            K::PropertyDeclaration if modifiers.contains(Modifiers::ACCESSOR) => {
                (DeclarationKind::AutoAccessor, None)
            }
            K::PropertyDeclaration
            | K::PropertySignature
            | K::PropertyAssignment
            | K::ShorthandPropertyAssignment
            | K::JsxAttribute => (DeclarationKind::Property, None),
            K::MethodDeclaration if owner.kind == OwnerKind::Object => {
                (DeclarationKind::ObjectMethod, None)
            }
            K::MethodDeclaration | K::MethodSignature => (DeclarationKind::Method, None),
            K::GetAccessor => (DeclarationKind::Getter, None),
            K::SetAccessor => (DeclarationKind::Setter, None),
            K::EnumMember => (DeclarationKind::EnumMember, None),
            K::Constructor => (DeclarationKind::Constructor, Some(Name::CONSTRUCTOR)),
            K::CallSignature => (DeclarationKind::Signature, Some(Name::CALL)),
            K::ConstructSignature => (DeclarationKind::Signature, Some(Name::NEW)),
            K::IndexSignature => (DeclarationKind::Signature, Some(Name::INDEX)),
            _ => return None,
        };
        let mut declaring = Declaring { name: fixed_name, ..self.declaring(kind, node) };
        let is_assignment =
            matches!(node.kind(), K::PropertyAssignment | K::ShorthandPropertyAssignment);
        if !is_assignment {
            declaring = declaring.modified(modifiers - Modifiers::EXPORT - Modifiers::DEFAULT);
        }
        for child in node.children() {
            match child.role() {
                Role::Name => {
                    declaring.name = self.can_name_member(child).then(|| self.property_name(child));
                    declaring.name_range = child.range();
                    if child.kind() == K::PrivateName && owner.kind.is_class() {
                        self.file.scopes[self.context.scope].flags |= ScopeFlags::PRIVATE_NAMES;
                    }
                }
                Role::Initializer | Role::Body => declaring.flags |= DeclarationFlags::INITIALIZED,
                _ => {}
            }
        }
        let is_static = owner.kind.is_class() && modifiers.contains(Modifiers::STATIC);
        let holder = if is_static || owner.kind == OwnerKind::Enum {
            Holder::Exports(owner.symbol)
        } else {
            Holder::Members(owner.symbol)
        };
        if declaring.name != Some(Name::COMPUTED) {
            return Some(self.declare(holder, declaring));
        }
        let symbol = self.loose_symbol(holder, Name::COMPUTED);
        self.add_declaration(symbol, declaring);
        Some(symbol)
    }

    #[inline]
    fn can_name_member(&self, name: Node<'t>) -> bool {
        match name.kind() {
            K::PrivateName => self.context.in_class,
            kind => kind != K::BigIntLiteral,
        }
    }

    /// The name of a member, or [`Name::COMPUTED`] if it would take a type to know it.
    #[inline]
    pub(super) fn property_name(&mut self, node: Node<'t>) -> Name {
        match node.kind() {
            K::ComputedPropertyName => {
                let name = node.child(Role::Expression).and_then(|key| self.literal_key(key));
                name.unwrap_or(Name::COMPUTED)
            }
            K::PrivateName => self.private_name(node),
            K::JsxNamespacedName => {
                let parts: Vec<_> = node.children().map(Node::text).collect();
                self.file.names.intern(&parts.join(":"))
            }
            _ => self.name(node),
        }
    }

    /// The name that `key` stands for in brackets, if it is a string or a number.
    pub(super) fn literal_key(&mut self, key: Node<'t>) -> Option<Name> {
        if is_string_or_number(key) {
            return Some(self.name(key));
        }
        let sign = matches!(key.operator(), K::PlusToken | K::MinusToken)
            .then(|| key.operator().text())??;
        let number = key.child(Role::Operand).filter(|it| it.kind() == K::NumericLiteral)?;
        Some(self.file.names.intern(&format!("{sign}{}", number.cooked_text())))
    }

    fn class_member(&mut self, node: Node<'t>, symbol: Option<SymbolId>, owner: Owner) {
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

    fn member_parts(&mut self, node: Node<'t>, symbol: Option<SymbolId>, owner: Owner) {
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
