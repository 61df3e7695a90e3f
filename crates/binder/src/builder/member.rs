//! Declaring the members of classes, interfaces, enums, type literals, object literals and JSX tags.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Builder;
use super::declare::{Declaring, Holder};
use super::syntax::{is_parameter_property, is_string_or_number};
use crate::{DeclarationFlags, DeclarationKind, Name, ScopeFlags, SymbolFacts, SymbolId};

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
                        && member.children_with(Role::Parameter).any(is_parameter_property)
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
}
