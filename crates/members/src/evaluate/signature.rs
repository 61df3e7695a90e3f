//! The ways in which a value can be called or constructed.

use smallvec::SmallVec;
use tsbind_binder::SymbolFlags;
use tsbind_module_resolution::SymbolKey;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::Evaluator;
use super::memo::{Answer, Steps};
use super::question::Shared;
use super::symbol::is_signature;
use crate::annotation::Annotations;
use crate::outline::key;
use crate::types::{At, Env, Instance, List, TupleKind, Ty, Type, Tys};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Invocation {
    Call,
    New,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Signature {
    /// A class without a constructor has none.
    pub(super) at: Option<At>,
    /// Turns the terms of a base class's constructor into those of the class that inherits it.
    inherited: Env,
    pub(super) env: Env,
    /// The type parameters that a call has yet to give.
    pub(super) generics: List,
    /// The instance, if it is a class's.
    made: Option<Ty>,
}

/// `a is T`, `asserts a is T` or `asserts a`
#[derive(Clone, Copy)]
pub(super) struct Predicate {
    /// The index of the parameter, or none for `this`.
    pub(super) operand: Option<usize>,
    pub(super) ty: Option<Ty>,
    pub(super) is_assertion: bool,
}

impl Answer for Option<Predicate> {
    fn unknown() -> Option<Predicate> {
        None
    }
}

fn invocation_of(node: Node<'_>) -> Invocation {
    let closure_new =
        node.parameters().next().and_then(Node::name).is_some_and(|it| it.text() == "new");
    match node.kind() {
        K::ConstructorType | K::ConstructSignature | K::Constructor => Invocation::New,
        K::JSDocFunctionType if closure_new => Invocation::New,
        _ => Invocation::Call,
    }
}

impl<'a> Evaluator<'a> {
    /// In the order in which they are tried. A union has none of its own.
    pub(crate) fn signatures(&mut self, ty: Ty, invocation: Invocation) -> Shared<Signature> {
        self.remember(
            |it| &mut it.signatures,
            ((ty, invocation), Steps::Free),
            |this| {
                let signatures = match this.types.get(ty) {
                    Type::Unknown | Type::Any => return None,
                    Type::Function(at, env) => {
                        let node =
                            Some(this.node(at)).filter(|&it| invocation_of(it) == invocation);
                        node.map(|it| this.signature(it, env)).into_iter().collect()
                    }
                    Type::Instance(instance) => {
                        this.instance_signatures(ty, instance, invocation)?
                    }
                    Type::Object(object, env) => {
                        this.object_signatures(object.symbol, env, invocation)?
                    }
                    Type::Intersection(list) => this.signatures_of_all(list, invocation)?,
                    _ if this.types.is_deferred(ty) => {
                        let bound = this.constraint(ty);
                        return this.signatures(bound, invocation);
                    }
                    _ => Vec::new(),
                };
                Some(signatures.into())
            },
        )
    }

    pub(super) fn has_signatures(&mut self, ty: Ty, invocation: Invocation) -> bool {
        self.signatures(ty, invocation).is_some_and(|it| !it.is_empty())
    }

    fn signature(&mut self, node: Node<'a>, env: Env) -> Signature {
        let mut generics = self.own_type_parameters(node);
        generics.retain(|it| self.types.value_in(env, *it).is_none());
        let generics = self.types.list(&generics);
        Signature { at: Some(self.at(node)), inherited: Env::EMPTY, env, generics, made: None }
    }

    /// Of some declarations of one function, those that callers see. Where an interface is declared
    /// again, the later one's come first, but any that take a literal before all.
    pub(super) fn overloads(&self, declarations: &[Node<'a>]) -> SmallVec<[Node<'a>; 2]> {
        let mut nodes: SmallVec<[_; 2]> =
            declarations.iter().copied().filter(|&it| is_signature(it)).collect();
        if let [only] = nodes[..] {
            let tags: SmallVec<[_; 2]> = self.overload_tags(only).collect();
            return if tags.is_empty() { nodes } else { tags };
        }
        if nodes.iter().any(|it| it.body().is_none()) {
            nodes.retain(|it| it.body().is_none());
        }
        let groups = nodes.chunk_by(|a, b| a.parent() == b.parent()).rev();
        let mut nodes: SmallVec<[_; 2]> = groups.flatten().copied().collect();
        nodes.sort_by_key(|it| {
            !it.parameters().any(|it| it.ty().is_some_and(|it| it.kind() == K::LiteralType))
        });
        nodes
    }

    fn declared_signatures(&mut self, owner: SymbolKey, key: &str, env: Env) -> Vec<Signature> {
        let declarations =
            self.own_member(owner, key).map(|it| self.declarations(it)).unwrap_or_default();
        self.overloads(&declarations).into_iter().map(|it| self.signature(it, env)).collect()
    }

    fn instance_signatures(
        &mut self,
        ty: Ty,
        instance: Instance,
        invocation: Invocation,
    ) -> Option<Vec<Signature>> {
        let key = if invocation == Invocation::Call { key::CALL } else { key::NEW };
        let is_declared = self.own_member(instance.symbol, key).is_some();
        let env = if is_declared { self.env_of(instance, ty) } else { Env::EMPTY };
        let mut signatures = self.declared_signatures(instance.symbol, key, env);
        for base in self.bases_on(instance, ty) {
            match self.signatures(base, invocation) {
                Some(inherited) => signatures.extend(inherited.iter()),
                None if signatures.is_empty() => return None,
                None => {}
            }
        }
        Some(signatures)
    }

    fn object_signatures(
        &mut self,
        symbol: SymbolKey,
        env: Env,
        invocation: Invocation,
    ) -> Option<Vec<Signature>> {
        let flags = self.flags(symbol);
        let class = self.declarations(symbol).into_iter().find(|it| it.is_class_like());
        if invocation == Invocation::New
            && let Some(class) = class
        {
            return self.constructors(symbol, class, env);
        }
        if !flags
            .intersects(SymbolFlags::FUNCTION | SymbolFlags::VARIABLE | SymbolFlags::CLASS_MEMBER)
        {
            return Some(Vec::new());
        }
        let held = self.held(symbol);
        let held = self.instantiate(held, env);
        let own = self.signatures(held, invocation)?;
        if invocation == Invocation::Call || !flags.contains(SymbolFlags::CLASS) {
            return Some(own.to_vec());
        }
        // JavaScript's idioms have made a class of it.
        let signatures =
            if own.is_empty() { self.signatures(held, Invocation::Call)? } else { own };
        let made = Some(self.declared_type(symbol));
        Some(signatures.iter().map(|&it| Signature { made, ..it }).collect())
    }

    fn constructors(
        &mut self,
        symbol: SymbolKey,
        class: Node<'a>,
        env: Env,
    ) -> Option<Vec<Signature>> {
        let parameters = self.type_parameters(symbol)?;
        let (generics, made) = (self.types.list(&parameters), Some(self.declared_type(symbol)));
        let plain = Signature { at: None, inherited: Env::EMPTY, env, generics, made };
        let own = self.declared_signatures(symbol, key::CONSTRUCTOR, env);
        let mut signatures: Vec<_> =
            own.into_iter().map(|it| Signature { at: it.at, ..plain }).collect();
        if let Some((base, written)) =
            signatures.is_empty().then(|| self.base_class(class)).flatten()
        {
            let arguments: Tys = written.type_arguments().map(|it| self.written(it)).collect();
            for &signature in self.signatures(base, Invocation::New).unwrap_or_default().iter() {
                let base = self.apply(signature, &arguments);
                let further = self.compose(base.inherited, base.env);
                let inherited = self.types.extend(base.env, self.types.pairs(further));
                signatures.push(Signature { at: base.at, inherited, ..plain });
            }
        }
        Some(if signatures.is_empty() { vec![plain] } else { signatures })
    }

    /// A constructor that takes anything is a mixin's: it only adds to what the others make.
    fn signatures_of_all(
        &mut self,
        factors: List,
        invocation: Invocation,
    ) -> Option<Vec<Signature>> {
        let lists: Vec<_> = self
            .types
            .items(factors)
            .into_iter()
            .map(|it| self.signatures(it, invocation))
            .collect();
        let mut all: Vec<_> = lists.iter().flatten().flat_map(|it| it.iter().copied()).collect();
        if invocation == Invocation::New
            && lists.iter().flatten().filter(|it| !it.is_empty()).count() > 1
        {
            let (mixins, others): (Vec<_>, Vec<_>) = all.iter().partition(|&&it| {
                let parameters = self.parameters(it);
                parameters == Ty::ANY || self.array_element(parameters) == Some(Ty::ANY)
            });
            let added: Tys = mixins.iter().map(|&it| self.result(it)).collect();
            all = if others.is_empty() { mixins } else { others };
            for signature in all.iter_mut().filter(|_| !added.is_empty()) {
                let own = self.own_result(*signature);
                signature.made = Some(self.types.intersection(&[&[own], &added[..]].concat()));
            }
        }
        (!all.is_empty() || lists.iter().all(Option::is_some)).then_some(all)
    }

    pub(super) fn takes_type_arguments(&mut self, signature: Signature, count: usize) -> bool {
        let generics = self.types.items(signature.generics);
        count <= generics.len()
            && generics.get(count).is_none_or(|&it| self.default_of(it).is_some())
    }

    /// The signature with these type arguments, and the defaults of any others.
    pub(super) fn apply(&mut self, signature: Signature, arguments: &[Ty]) -> Signature {
        let env = self.fill(signature.env, &self.types.items(signature.generics), arguments);
        Signature { env, generics: List::EMPTY, ..signature }
    }

    /// The signature with `ty` for each of its type parameters.
    pub(super) fn erase(&mut self, signature: Signature, ty: Ty) -> Signature {
        let arguments: Tys = self.types.slice(signature.generics).iter().map(|_| ty).collect();
        self.apply(signature, &arguments)
    }

    /// The `f<T>` of a function or a class, with the type arguments of `node`.
    pub(super) fn with_type_arguments(&mut self, value: Ty, node: Node<'a>) -> Ty {
        let arguments: Tys = node.type_arguments().map(|it| self.written(it)).collect();
        if arguments.is_empty() {
            return value;
        }
        let mut functions = Tys::new();
        for &signature in self.signatures(value, Invocation::Call).unwrap_or_default().iter() {
            if let Some(at) =
                signature.at.filter(|_| self.takes_type_arguments(signature, arguments.len()))
            {
                let function = Type::Function(at, self.apply(signature, &arguments).env);
                functions.push(self.types.add(function));
            }
        }
        if functions.is_empty() { value } else { self.types.intersection(&functions) }
    }

    fn in_signature(&mut self, ty: Ty, signature: Signature) -> Ty {
        let ty = self.instantiate(ty, signature.inherited);
        self.instantiate(ty, signature.env)
    }

    /// Its parameters as a tuple, or as an array if all that it has is `...rest`.
    pub(crate) fn parameters(&mut self, signature: Signature) -> Ty {
        let Some(at) = signature.at else { return self.tuple(&[], TupleKind::Mutable) };
        let declared = self.declared_parameters(self.node(at));
        self.in_signature(declared, signature)
    }

    pub(super) fn this_parameter(&mut self, signature: Signature) -> Option<Ty> {
        let written = self.written(self.this_annotation(self.node(signature.at?))?);
        Some(self.in_signature(written, signature))
    }

    pub(crate) fn result(&mut self, signature: Signature) -> Ty {
        let result = self.own_result(signature);
        self.instantiate(result, signature.env)
    }

    pub(super) fn own_result(&mut self, signature: Signature) -> Ty {
        signature
            .made
            .or_else(|| Some(self.declared_result(self.node(signature.at?))))
            .unwrap_or(Ty::UNKNOWN)
    }

    pub(super) fn predicate(&mut self, signature: Signature) -> Option<Predicate> {
        let predicate = self.declared_predicate(self.node(signature.at?))?;
        Some(Predicate { ty: predicate.ty.map(|it| self.in_signature(it, signature)), ..predicate })
    }

    /// What `instanceof` makes of a value, given what is right of it.
    pub(crate) fn instance_of(&mut self, class: Ty) -> Option<Ty> {
        let prototype = self.types.text("prototype");
        let prototype = self.member(class, prototype).map(|it| self.member_type(&it));
        prototype.filter(|it| !it.is_opaque()).or_else(|| {
            let signature = *self.signatures(class, Invocation::New)?.first()?;
            let signature = self.erase(signature, Ty::ANY);
            Some(self.result(signature))
        })
    }
}
