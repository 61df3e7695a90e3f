//! Written types. A type that takes instantiating or comparing to understand is unknown.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Role, SyntaxKind as K, Word, ensure_stack};

use super::terms::{Key, NOTHING, UNKNOWN, last_name};
use super::{Frame, Lowerer};
use crate::outline::{Access, Evidence, Form, Generic, Primitive, Term, TermId};

/// Whether walking such a type takes more than walking its children.
pub(super) fn has_sites(kind: K) -> bool {
    matches!(
        kind,
        K::TypeReference
            | K::TypeLiteral
            | K::TypeQuery
            | K::IndexedAccessType
            | K::FunctionType
            | K::ConstructorType
            | K::JSDocTypeLiteral
    )
}

fn generic(name: &str) -> Option<Generic> {
    Some(match name {
        "Partial" | "Required" | "Readonly" | "NonNullable" | "NoInfer" | "PropsWithChildren"
        | "Pick" | "Omit" | "Record" => Generic::Transparent,
        "Array" => Generic::Array,
        "ReadonlyArray" => Generic::ReadonlyArray,
        "Promise" => Generic::Promise,
        "FC" | "FunctionComponent" | "ComponentType" => Generic::Component,
        _ => return None,
    })
}

impl<'t> Lowerer<'t> {
    /// Walks the annotation of `node`, or in JavaScript its `@type`.
    pub(super) fn written_type(&mut self, node: Node<'t>) -> Option<TermId> {
        node.child(Role::Type).map(|it| self.type_of(it)).or_else(|| self.type_tag(node))
    }

    /// Walks a type, and gives its term.
    pub(super) fn type_of(&mut self, node: Node<'t>) -> TermId {
        let term = match node.kind() {
            K::AnyKeyword | K::UnknownKeyword | K::ObjectKeyword | K::JSDocAllType => Term::Any,
            K::UndefinedKeyword | K::VoidKeyword | K::NeverKeyword => return NOTHING,
            K::StringKeyword => Term::Primitive(Primitive::String),
            K::NumberKeyword => Term::Primitive(Primitive::Number),
            K::BooleanKeyword => Term::Primitive(Primitive::Boolean),
            K::SymbolKeyword | K::BigIntKeyword => Term::Foreign,
            K::ThisType => Term::Receiver,
            _ => return ensure_stack(|| self.compound_type(node)),
        };
        self.terms.add(term)
    }

    fn compound_type(&mut self, node: Node<'t>) -> TermId {
        match node.kind() {
            K::TypeReference => self.named_type(node),
            K::LiteralType => self.child_value(node, Role::Literal, None),
            K::ParenthesizedType
            | K::TypePredicate
            | K::JSDocTypeExpression
            | K::JSDocNullableType
            | K::JSDocNonNullableType
            | K::JSDocOptionalType => self.child_type(node, Role::Type),
            K::TypeOperator if node.operator() == K::ReadonlyKeyword => self.readonly_type(node),
            K::ArrayType | K::JSDocVariadicType => {
                let element = node.first_child().map_or(UNKNOWN, |it| self.type_of(it));
                self.terms.add(Term::Array(element))
            }
            K::UnionType => {
                let parts = node.children().map(|it| self.type_of(it)).collect();
                self.terms.union(parts)
            }
            K::IntersectionType => {
                let parts: Vec<_> = node.children().map(|it| self.type_of(it)).collect();
                let list = self.terms.list(&parts);
                self.terms.add(Term::Intersection(list))
            }
            K::TypeLiteral => {
                self.type_members(node);
                self.terms.instance(node)
            }
            K::JSDocTypeLiteral => self.comment_literal(node),
            K::JSDocSignature => self.comment_signature(node),
            K::FunctionType | K::ConstructorType => {
                let signature = self.function(node, Frame::OUTSIDE, None);
                self.terms.function(signature)
            }
            K::TypeQuery => {
                self.visit_except(node, &[Role::ExprName]);
                node.child(Role::ExprName).map_or(UNKNOWN, |it| self.queried(it))
            }
            K::IndexedAccessType => self.indexed_type(node),
            K::ImportType => self.import_type(node),
            _ => {
                self.visit_children(node);
                UNKNOWN
            }
        }
    }

    fn child_type(&mut self, node: Node<'t>, role: Role) -> TermId {
        node.child(role).map_or(UNKNOWN, |it| self.type_of(it))
    }

    /// A type reference, or an entry of a heritage clause.
    pub(super) fn named_type(&mut self, node: Node<'t>) -> TermId {
        let Some(name) = node.first_child().map(last_name) else { return UNKNOWN };
        let mut arguments = node.children_with(Role::TypeArgument);
        let reference = self.terms.reference(name);
        if let (Some(generic), Some(reference)) = (generic(name.text()), reference)
            && let Some(first) = arguments.next()
        {
            let of = self.type_of(first);
            let argument = match name.text() {
                "Pick" | "Omit" => self.subset(of, arguments.next(), name.text() == "Pick"),
                "Record" if first.kind() == K::StringKeyword => self.terms.add(Term::Foreign),
                "Record" => UNKNOWN,
                _ => of,
            };
            arguments.for_each(|it| self.visit(it));
            return self.terms.add(Term::Generic { name: reference, generic, argument });
        }
        for (index, argument) in arguments.enumerate() {
            // A string after a type may be one of its keys, as in `Optional<Cart, "size">`.
            for key in strings(argument).filter(|_| index > 0).flatten() {
                self.terms.site(key, UNKNOWN, Form::String, Access::Read);
            }
            self.visit(argument);
        }
        reference.map_or(UNKNOWN, |it| self.terms.add(Term::Type(it)))
    }

    /// `Pick<of, keys>` or `Omit<of, keys>`, which is known only if each key is spelt out.
    fn subset(&mut self, of: TermId, keys: Option<Node<'t>>, keeps_keys: bool) -> TermId {
        let Some(keys) = keys else { return UNKNOWN };
        self.visit(keys);
        let site = |key| Some(self.terms.site(key?, of, Form::String, Access::Read));
        let sites: Vec<_> = strings(keys).map(site).collect();
        let Some(sites) = sites.into_iter().collect::<Option<Vec<_>>>() else { return UNKNOWN };
        let keys = self.terms.list(&sites);
        self.terms.add(Term::Subset { of, keys, keeps_keys })
    }

    /// `readonly T[]` has the members of `ReadonlyArray`, for which the binder has no reference.
    fn readonly_type(&mut self, node: Node<'t>) -> TermId {
        let inner = self.child_type(node, Role::Type);
        match self.terms.get(inner) {
            Term::Array(element) => self.terms.add(Term::ReadonlyArray(element)),
            _ => UNKNOWN,
        }
    }

    /// The `a.b` of `typeof a.b`.
    fn queried(&mut self, name: Node<'t>) -> TermId {
        match name.kind() {
            K::QualifiedName => {
                let left = name.child(Role::Left);
                let owner = left.map_or(UNKNOWN, |it| ensure_stack(|| self.queried(it)));
                let key = name.child(Role::Right).and_then(Key::of);
                key.map_or(UNKNOWN, |key| self.terms.site(key, owner, Form::Dot, Access::Read))
            }
            _ if name.word() == Word::This => self.frame.this,
            _ => self.value(name, None),
        }
    }

    /// `T["a"]`, `T["a" | "b"]` or `T[number]`
    fn indexed_type(&mut self, node: Node<'t>) -> TermId {
        let owner = self.child_type(node, Role::ObjectType);
        let Some(index) = node.child(Role::IndexType) else { return UNKNOWN };
        if index.kind() == K::NumberKeyword {
            return self.terms.derive(owner, Term::Element);
        }
        self.visit(index);
        let members = strings(index).map(|key| {
            key.map_or(UNKNOWN, |key| self.terms.site(key, owner, Form::IndexedType, Access::Read))
        });
        let members = members.collect();
        self.terms.union(members)
    }

    fn import_type(&mut self, node: Node<'t>) -> TermId {
        node.children_with(Role::TypeArgument).for_each(|it| self.visit(it));
        let is_value = node.is_typeof_import();
        if let Some(name) = node.child(Role::Qualifier) {
            return self.terms.named(name, if is_value { Term::Value } else { Term::Type });
        }
        let module = node.child(Role::Argument).and_then(|it| self.terms.module(it));
        let module = module.unwrap_or(UNKNOWN);
        if is_value { module } else { self.terms.derive(module, Term::AsType) }
    }

    pub(super) fn type_alias(&mut self, node: Node<'t>) {
        self.visit_except(node, &[Role::Type]);
        let term = self.child_type(node, Role::Type);
        self.terms.declare(node, term, Evidence::Written);
    }

    pub(super) fn type_parameter(&mut self, node: Node<'t>) {
        self.visit_except(node, &[Role::Constraint]);
        if let Some(constraint) = node.child(Role::Constraint) {
            let term = self.type_of(constraint);
            self.terms.declare(node, term, Evidence::Written);
        }
    }
}

/// The key that each part of a union spells, if it is a string.
fn strings(node: Node<'_>) -> impl Iterator<Item = Option<Key>> {
    let is_union = node.kind() == K::UnionType;
    let parts = node.children().take_while(move |_| is_union);
    parts.chain((!is_union).then_some(node)).map(Key::of_string)
}
