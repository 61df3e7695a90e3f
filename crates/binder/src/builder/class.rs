//! Classes, interfaces and enums. Type parameters are members; static members, and those of an enum,
//! are exports.

use smallvec::SmallVec;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Builder;
use super::declare::Holder;
use super::member::{Owner, OwnerKind};
use super::syntax::is_entity_name;
use crate::arena::End;
use crate::{
    DeclarationFlags, DeclarationKind, DiagnosticKind, Fence, Meaning, Name, ReferenceFlags,
    ScopeFlags, ScopeKind, Site, SymbolFlags, SymbolId,
};

impl<'t> Builder<'t> {
    pub(super) fn class(&mut self, node: Node<'t>) {
        let outer = self.context;
        self.context.is_strict = true;
        self.context.in_class = true;
        self.context.apply_declare(node.modifiers());
        let is_expression = node.kind() == K::ClassExpression;
        let kind =
            if is_expression { DeclarationKind::ClassExpression } else { DeclarationKind::Class };
        let declaring =
            self.declaring_name(kind, node, node.child(Role::Name)).modified(node.modifiers());
        let mut clauses = node.children_with(Role::HeritageClause);
        let is_derived = clauses.any(|it| it.operator() == K::ExtendsKeyword);
        let declaring = declaring.with(DeclarationFlags::DERIVED, is_derived);
        let symbol = if is_expression {
            self.declare_anonymous(declaring, Name::CLASS)
        } else {
            self.declare_in_block(declaring)
        };
        self.declare_prototype(symbol);

        let first = self.file.references.next_id();
        for decorator in node.children_with(Role::Decorator) {
            self.nested(|this| {
                // A decorator is outside the class, but sees the name of a class expression.
                if let Some(name) = declaring.name.filter(|_| is_expression) {
                    let scope = this.open_scope(ScopeKind::Block, decorator.range());
                    this.enter(Holder::Locals(scope), name, symbol);
                }
                this.visit(decorator);
            });
        }
        if !self.options.legacy_decorators {
            self.checks.note_class_head(
                first..self.file.references.next_id(),
                symbol,
                self.context.function,
            );
        }

        let scope = self.open_scope(ScopeKind::Class, node.range());
        self.file.scopes[scope].symbol = symbol.into();
        let has_own_name = is_expression && declaring.name.is_some();
        if has_own_name {
            self.flow.record_use(declaring.name_range);
        }
        self.file.scopes[scope].flags.set(ScopeFlags::OWN_NAME, has_own_name);
        let kind = if is_expression { OwnerKind::ClassExpression } else { OwnerKind::Class };
        self.class_like_parts(node, Owner { symbol, kind });
        self.context = outer;
    }

    fn declare_prototype(&mut self, class: SymbolId) {
        let exports = Holder::Exports(class);
        let taken = self.find(exports, Name::PROTOTYPE);
        if let Some(declaration) = taken.and_then(|it| self.file.symbols[it].first_declaration) {
            let range = self.file.declarations[declaration].name_range;
            self.report(DiagnosticKind::Duplicate, range, Some(Name::PROTOTYPE));
        }
        let prototype = self.loose_symbol(exports, Name::PROTOTYPE);
        self.file.symbols[prototype].flags = SymbolFlags::PROPERTY | SymbolFlags::PROTOTYPE;
        self.enter(exports, Name::PROTOTYPE, prototype);
    }

    pub(super) fn interface(&mut self, node: Node<'t>) {
        self.nested(|this| {
            this.context.apply_declare(node.modifiers());
            let declaring =
                this.declaring_name(DeclarationKind::Interface, node, node.child(Role::Name));
            let symbol = this.declare_in_block(declaring.modified(node.modifiers()));
            this.context.inherited |= ReferenceFlags::ERASED;
            let scope = this.open_scope(ScopeKind::Interface, node.range());
            this.file.scopes[scope].symbol = symbol.into();
            this.class_like_parts(node, Owner { symbol, kind: OwnerKind::Interface });
        });
    }

    fn class_like_parts(&mut self, node: Node<'t>, owner: Owner) {
        let mut keywords = SmallVec::<[K; 2]>::new();
        for child in node.children() {
            match child.role() {
                Role::TypeParameter => {
                    self.type_parameter(child, Holder::Members(owner.symbol), node)
                }
                Role::HeritageClause => {
                    let keyword = child.operator();
                    if keywords.contains(&keyword)
                        || keyword == K::ImplementsKeyword && !owner.kind.is_class()
                    {
                        self.misplaced(|this| this.heritage_clause(child, owner));
                    } else {
                        keywords.push(keyword);
                        self.heritage_clause(child, owner);
                    }
                }
                _ => {}
            }
        }
        self.members(node, owner);
        self.docs(node);
    }

    fn heritage_clause(&mut self, clause: Node<'t>, owner: Owner) {
        let is_base_class = owner.kind.is_class() && clause.operator() == K::ExtendsKeyword;
        for (index, base) in clause.children().enumerate() {
            for part in base.children() {
                match part.role() {
                    Role::Expression if is_base_class && index == 0 => self.base_class(part),
                    Role::Expression if !is_base_class && is_entity_name(part) => {
                        self.entity_name(part, Meaning::Type, Site::Heritage);
                    }
                    Role::Expression => self.misplaced(|this| this.visit(part)),
                    _ => self.visit(part),
                }
            }
        }
    }

    fn base_class(&mut self, node: Node<'t>) {
        let first = self.file.references.next_id();
        self.fenced(Fence::BaseClass, node, |this| this.visit(node));
        if is_entity_name(node) {
            self.file.references[first].site = Site::BaseClass;
        }
    }

    /// Binds a part of a class or interface that may not use its type parameters.
    pub(super) fn fenced(&mut self, fence: Fence, node: Node<'t>, walk: impl FnOnce(&mut Self)) {
        self.nested(|this| {
            let scope = &this.file.scopes[this.context.scope];
            // A JSDoc `@template` is bound after the members, so it may be yet to come.
            let is_generic = scope.locals.is_some() || this.file.dialect.is_javascript();
            if is_generic && matches!(scope.kind, ScopeKind::Class | ScopeKind::Interface) {
                this.open_scope(ScopeKind::Fence(fence), node.range());
            }
            walk(this);
        });
    }

    pub(super) fn enum_declaration(&mut self, node: Node<'t>) {
        self.nested(|this| {
            let modifiers = node.modifiers();
            this.context.apply_declare(modifiers);
            let is_const = modifiers.contains(Modifiers::CONST);
            let kind = if is_const { DeclarationKind::ConstEnum } else { DeclarationKind::Enum };
            let declaring = this.declaring_name(kind, node, node.child(Role::Name));
            let symbol = this.declare_in_block(declaring.modified(modifiers));
            let scope = this.open_scope(ScopeKind::Enum, node.range());
            this.file.scopes[scope].symbol = symbol.into();
            this.members(node, Owner { symbol, kind: OwnerKind::Enum });
            this.docs(node);
        });
    }
}
