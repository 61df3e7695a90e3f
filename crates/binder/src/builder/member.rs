//! Declaring the members of classes, interfaces, enums, type literals, object literals and JSX tags.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Builder;
use super::check::{Field, check_repeated_members};
use super::owner::{Owner, OwnerKind};
use super::state::{Declaring, Holder};
use crate::{DeclarationFlags, DeclarationKind, Name, ScopeFlags, SymbolFacts, SymbolId};

impl<'t> Builder<'t> {
    pub(super) fn object_literal(&mut self, node: Node<'t>) {
        let owner = self.declare_object(node, Name::OBJECT);
        let outer = std::mem::replace(&mut self.context.object, owner.symbol.into());
        self.members(node, owner);
        self.context.object = outer;
    }

    pub(super) fn jsx_attributes(&mut self, node: Node<'t>) {
        let owner = self.declare_object(node, Name::JSX_ATTRIBUTES);
        self.members(node, owner);
    }

    pub(super) fn declare_object(&mut self, node: Node<'t>, name: Name) -> Owner {
        let declaring = Declaring::new(DeclarationKind::ObjectLiteral, node, &self.context);
        Owner::new(self.symbols.declare_anonymous(declaring, name).symbol, OwnerKind::Object)
    }

    pub(super) fn members(&mut self, node: Node<'t>, owner: Owner) {
        let (mut fields, mut constructor) = (Vec::new(), None);
        let mut may_repeat = false;
        for member in
            node.children().filter(|it| matches!(it.role(), Role::Member | Role::Property))
        {
            let symbol = self.declare_member(member, owner);
            may_repeat |= symbol.is_some_and(|symbol| self.may_repeat(symbol, member, owner));
            if !owner.kind.is_class() {
                self.member_parts(member, symbol, owner);
            } else if self.is_compiled_into_constructor(member) {
                let references =
                    self.recording(|this| _ = this.class_member(member, symbol, owner));
                fields.push(Field::new(member, references));
            } else {
                let function = self.class_member(member, symbol, owner);
                constructor = function.filter(|_| member.kind() == K::Constructor).or(constructor);
            }
        }
        if may_repeat && self.context.is_checked() {
            check_repeated_members(node, owner.kind, &mut self.names, &mut self.reporter);
        }
        if let Some(constructor) = constructor {
            self.checks.note_fields(fields, self.functions[constructor].scope);
        }
    }

    fn is_compiled_into_constructor(&self, member: Node<'t>) -> bool {
        !self.options.standard_class_fields
            && member.kind() == K::PropertyDeclaration
            && !member.modifiers().contains(Modifiers::STATIC)
    }

    /// A cheap test that spares most owners the search for members with one name.
    fn may_repeat(&self, id: SymbolId, member: Node<'t>, owner: Owner) -> bool {
        let symbol = &self.symbols[id];
        let is_shared = symbol.first_declaration != symbol.last_declaration
            || symbol.facts.contains(SymbolFacts::CONFLICTING);
        match owner.kind {
            OwnerKind::Class | OwnerKind::ClassExpression => {
                is_shared
                    || member.kind() == K::Constructor
                        && member.parameters().any(Node::is_parameter_property)
                    || member.name().is_some_and(|name| name.kind() == K::PrivateName)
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
        let mut declaring =
            Declaring { name: fixed_name, ..Declaring::new(kind, node, &self.context) };
        let is_assignment =
            matches!(node.kind(), K::PropertyAssignment | K::ShorthandPropertyAssignment);
        if !is_assignment {
            declaring = declaring.modified(modifiers - Modifiers::EXPORT - Modifiers::DEFAULT);
        }
        for child in node.children() {
            match child.role() {
                Role::Name => {
                    declaring.name =
                        self.can_name_member(child).then(|| self.names.of_property(child));
                    declaring.name_range = child.range();
                    if child.kind() == K::PrivateName && owner.kind.is_class() {
                        self.strictness().check_private_name(child);
                        self.scopes[self.context.scope].flags |= ScopeFlags::PRIVATE_NAMES;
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
        let declared = match declaring.name {
            Some(Name::COMPUTED) => self.symbols.declare_computed(Some(owner.symbol), declaring),
            _ => self.symbols.declare(holder, declaring),
        };
        Some(declared.symbol)
    }

    #[inline]
    fn can_name_member(&self, name: Node<'t>) -> bool {
        match name.kind() {
            K::PrivateName => self.context.in_class,
            kind => kind != K::BigIntLiteral,
        }
    }
}
