//! Classes, interfaces and enums. Type parameters are members; static members, and those of an enum,
//! are exports.

use smallvec::SmallVec;
use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Builder;
use super::check::EarlyUse;
use super::owner::{Owner, OwnerKind};
use super::state::{Declared, Holder};
use crate::{
    DeclarationFlags, DeclarationKind, Fence, Meaning, Name, ReferenceFlags, ScopeFlags, ScopeKind,
    Site, SymbolId,
};

impl<'t> Builder<'t> {
    /// `inferred` is the name that a class expression gets from its place, if it has none of its own.
    pub(super) fn class(&mut self, node: Node<'t>, inferred: Option<Name>) -> SymbolId {
        let outer = self.context;
        self.context.is_strict = true;
        self.context.in_class = true;
        self.context.apply_declare(node.modifiers());
        let is_expression = node.kind() == K::ClassExpression;
        let kind =
            if is_expression { DeclarationKind::ClassExpression } else { DeclarationKind::Class };
        let declaring = self.declaring_name(kind, node, node.name()).modified(node.modifiers());
        let mut clauses = node.as_class_like().into_iter().flat_map(|it| it.heritage_clauses());
        let is_derived = clauses.any(|it| it.operator() == K::ExtendsKeyword);
        let declaring = declaring.with(DeclarationFlags::DERIVED, is_derived);
        let Declared { symbol, .. } = if is_expression {
            self.symbols.declare_anonymous(declaring, Name::CLASS)
        } else {
            self.declare_in_block(declaring)
        };
        if let Some(taken) = self.symbols.declare_prototype(symbol) {
            self.reporter.report(Rule::Duplicate, taken, Some(Name::PROTOTYPE));
        }
        let own_name = declaring.name.filter(|_| is_expression);
        for decorator in node.decorators() {
            self.class_decorator(decorator, symbol, own_name);
        }

        let scope = self.scopes.open(&mut self.context, ScopeKind::Class, node.range());
        self.scopes[scope].symbol = symbol.into();
        if own_name.is_some() {
            self.flow.record_use(declaring.name_range);
            self.scopes[scope].flags |= ScopeFlags::OWN_NAME;
        }
        let is_default = declaring.flags.contains(DeclarationFlags::DEFAULT);
        let name = declaring.name.or(inferred).or(is_default.then_some(Name::DEFAULT));
        let kind = if is_expression { OwnerKind::ClassExpression } else { OwnerKind::Class };
        self.class_like_parts(node, Owner { symbol, kind, name });
        self.context = outer;
        symbol
    }

    /// A decorator is outside the class, but sees `own_name`, the name of a class expression.
    fn class_decorator(&mut self, decorator: Node<'t>, class: SymbolId, own_name: Option<Name>) {
        if !self.options.legacy_decorators {
            self.initializers.note_before_class(class, decorator.range(), EarlyUse::Reported);
        }
        self.nested(|this| {
            if let Some(name) = own_name {
                let scope =
                    this.scopes.open(&mut this.context, ScopeKind::Block, decorator.range());
                this.symbols.enter(Holder::Locals(scope), name, class);
            }
            this.visit(decorator);
        });
    }

    pub(super) fn interface(&mut self, node: Node<'t>) {
        self.nested(|this| {
            this.context.apply_declare(node.modifiers());
            let declaring = this.declaring_name(DeclarationKind::Interface, node, node.name());
            let symbol = this.declare_in_block(declaring.modified(node.modifiers())).symbol;
            this.context.inherited |= ReferenceFlags::ERASED;
            let scope = this.scopes.open(&mut this.context, ScopeKind::Interface, node.range());
            this.scopes[scope].symbol = symbol.into();
            this.class_like_parts(node, Owner::new(symbol, OwnerKind::Interface));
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
                    Role::Expression if is_base_class && index == 0 => {
                        self.base_class(part, owner.symbol)
                    }
                    Role::Expression if !is_base_class && part.is_dotted_name() => {
                        self.entity_name(part, Meaning::Type, Site::Heritage);
                    }
                    Role::Expression => self.misplaced(|this| this.visit(part)),
                    _ => self.visit(part),
                }
            }
        }
    }

    fn base_class(&mut self, node: Node<'t>, class: SymbolId) {
        if !self.context.is_ambient() {
            // TypeScript reports `class A extends A` as a circle of types.
            self.initializers.note_before_class(class, node.range(), EarlyUse::Unreported);
        }
        let site = if node.is_dotted_name() { Site::BaseClass } else { Site::Expression };
        self.fenced(Fence::BaseClass, node, |this| this.value_at(node, site));
    }

    /// Binds a part of a class or interface that may not use its type parameters.
    pub(super) fn fenced<T>(
        &mut self,
        fence: Fence,
        node: Node<'t>,
        walk: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.nested(|this| {
            let scope = this.context.scope;
            // A JSDoc `@template` is bound after the members, so it may be yet to come.
            let is_generic =
                this.symbols.table(Holder::Locals(scope)).is_some() || this.dialect.is_javascript();
            if is_generic
                && matches!(this.scopes[scope].kind, ScopeKind::Class | ScopeKind::Interface)
            {
                this.scopes.open(&mut this.context, ScopeKind::Fence(fence), node.range());
            }
            walk(this)
        })
    }

    pub(super) fn enum_declaration(&mut self, node: Node<'t>) {
        self.nested(|this| {
            let modifiers = node.modifiers();
            this.context.apply_declare(modifiers);
            let is_const = modifiers.contains(Modifiers::CONST);
            let kind = if is_const { DeclarationKind::ConstEnum } else { DeclarationKind::Enum };
            let declaring = this.declaring_name(kind, node, node.name());
            let symbol = this.declare_in_block(declaring.modified(modifiers)).symbol;
            let scope = this.scopes.open(&mut this.context, ScopeKind::Enum, node.range());
            this.scopes[scope].symbol = symbol.into();
            this.members(node, Owner::new(symbol, OwnerKind::Enum));
            this.docs(node);
        });
    }
}
