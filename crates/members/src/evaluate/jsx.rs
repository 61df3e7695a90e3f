//! JSX: what a tag takes. The language asks the namespace `JSX` about that.

use tsbind_binder::summary::Request;
use tsbind_binder::{ImportKind, Meaning, ROOT_SCOPE, SymbolFlags};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::Evaluator;
use super::call::Choice;
use super::question::OfNode;
use super::signature::Invocation;
use crate::types::{Env, Primitive, Ty, Type, Tys};

/// What stands between the tags whose attributes these are, without the space between lines.
pub(super) fn children_after(attributes: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let opening = attributes.parent().filter(|it| it.kind() == K::JsxOpeningElement);
    let children = opening.and_then(Node::parent).into_iter().flat_map(Node::children);
    children.filter(|it| match it.kind() {
        K::JsxText => !it.text().trim().is_empty(),
        K::JsxExpression => it.expression().is_some(),
        _ => it.is_jsx_child(),
    })
}

/// The `{…}` that is all that stands between two tags.
pub(super) fn only_child(attributes: Node<'_>) -> Option<Node<'_>> {
    let mut children = children_after(attributes);
    children.next().filter(|it| it.kind() == K::JsxExpression && children.next().is_none())
}

impl<'a> Evaluator<'a> {
    /// A type in the namespace `JSX` that the file of a node goes by.
    pub(super) fn jsx_type(&mut self, node: Node<'a>, name: &str) -> Option<Ty> {
        self.jsx_type_with(node, name, &[])
    }

    fn jsx_type_with(&mut self, node: Node<'a>, name: &str, arguments: &[Ty]) -> Option<Ty> {
        let root = node.tree().root();
        let namespace =
            self.of_node(root, OfNode::Context, |it| it.jsx_namespace(root).unwrap_or(Ty::UNKNOWN));
        let Type::Object(namespace, _) = self.types.get(namespace) else { return None };
        let key = self.resolver.member(namespace.entity(), name, SymbolFlags::TYPE)?;
        let symbol = self.resolver.follow_to(key, SymbolFlags::TYPE).target?.symbol;
        let (declared, parameters) = (self.declared_type(symbol), self.type_parameters(symbol)?);
        let env = self.fill(Env::EMPTY, &parameters, arguments);
        Some(self.instantiate(declared, env))
    }

    /// That of the runtime that the file imports, or of its factory, or else the global one.
    fn jsx_namespace(&mut self, root: Node<'a>) -> Option<Ty> {
        let (source, meaning) = (self.source_of(root), Meaning::Namespace.flags());
        let owner = match source.file.jsx_runtime(self.db) {
            Some(specifier) => {
                let request =
                    Request { specifier, kind: ImportKind::Import, mode: None, type_only: false };
                let module = self.resolver.view.module(source.file, &request).ok();
                module.and_then(|it| self.resolver.value_of(it).target).map(|it| it.symbol)
            }
            None => source.bound.factory_references().first().and_then(|&id| {
                let factory = &source.bound.references[id];
                self.resolver.lookup(
                    source.file,
                    ROOT_SCOPE,
                    factory.range.start(),
                    factory.name,
                    meaning,
                )
            }),
        };
        let namespace = owner
            .and_then(|it| self.resolver.member_of(it, "JSX", meaning))
            .or_else(|| self.global("JSX"))?;
        let namespace = self.resolver.follow_to(namespace, SymbolFlags::NAMESPACE).target?;
        Some(self.types.add(Type::Object(namespace.into(), Env::EMPTY)))
    }

    /// The attributes of an element that a string names, such as `<input>`.
    pub(super) fn intrinsic_props(&mut self, tag: Node<'a>) -> Option<Ty> {
        let name = tag.as_jsx_opening_like()?.tag_name()?;
        let names = match name.kind() {
            K::Name | K::JsxNamespacedName => self.types.literal(Primitive::String, name.text()),
            _ => Some(self.type_of(name)).filter(|&it| {
                self.types.parts(it).iter().all(|&it| self.types.as_literal(it).is_some())
            })?,
        };
        Some(match self.jsx_type(tag, "IntrinsicElements") {
            Some(elements) => self.indexed(elements, names),
            // A package that is not installed may take a project's word on a custom element.
            None if name.text().contains('-') => Ty::UNKNOWN,
            None => self.types.add(Type::Entries(Ty::UNKNOWN)),
        })
    }

    /// The attributes that a component takes by one of its signatures.
    pub(super) fn props(&mut self, tag: Node<'a>, choice: Choice) -> Ty {
        let mut all = Tys::new();
        let instance =
            (choice.invocation == Invocation::New).then(|| self.result(choice.signature));
        let of_instance = instance.and_then(|instance| {
            let holder = self.jsx_type(tag, "ElementAttributesProperty")?;
            let name = *self.names(holder).all.first()?;
            self.property_type(instance, name)
        });
        all.extend(of_instance.or_else(|| {
            let parameters = self.parameters(choice.signature);
            self.element_at(parameters, 0).map(|it| self.types.non_nullish(it))
        }));
        all.extend(self.jsx_type(tag, "IntrinsicAttributes"));
        all.extend(
            instance.and_then(|it| self.jsx_type_with(tag, "IntrinsicClassAttributes", &[it])),
        );
        self.types.intersection(&all)
    }

    /// What a tag's children give as an attribute, if it has any.
    pub(super) fn jsx_children(&mut self, attributes: Node<'a>) -> Option<Ty> {
        children_after(attributes).next()?;
        Some(only_child(attributes).map_or(Ty::ANY, |it| self.type_of(it)))
    }
}
