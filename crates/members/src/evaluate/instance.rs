//! The members of a class, an interface or a type literal: its own first, then those of its bases.

use smallvec::SmallVec;
use tsbind_binder::SymbolFlags;
use tsbind_module_resolution::SymbolKey;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use super::Evaluator;
use super::member::{Held, Member, Names};
use super::memo::{Answer, Steps};
use super::question::Shared;
use super::signature::Invocation;
use crate::annotation::Annotations;
use crate::outline::key;
use crate::types::{Env, Instance, Parameter, Text, Ty, Type, Tys};

/// The entries of the clauses of a class or an interface that start with `keyword`.
pub(super) fn heritage(node: Node<'_>, keyword: K) -> impl Iterator<Item = Node<'_>> {
    let clauses = node.children().filter_map(Node::as_heritage_clause);
    clauses.filter(move |it| it.operator() == keyword).flat_map(|it| it.types()).map(Node::from)
}

impl<'a> Evaluator<'a> {
    /// What the type parameters in the declaration of an instance stand for.
    pub(super) fn env_of(&mut self, instance: Instance, receiver: Ty) -> Env {
        if self.flags(instance.symbol).contains(SymbolFlags::TYPE_LITERAL) {
            return instance.outer;
        }
        let parameters = self.type_parameters(instance.symbol).unwrap_or_default();
        let arguments = self.types.items(instance.arguments);
        let this = self.types.add(Type::Parameter(Parameter::This(instance.symbol)));
        let env = self.types.extend(instance.outer, [(this, receiver)]);
        self.fill(env, &parameters, &arguments)
    }

    pub(super) fn instance_member(
        &mut self,
        instance: Instance,
        receiver: Ty,
        name: Text,
    ) -> Option<Member> {
        let own = self.own_member(instance.symbol, self.types.spelling(name)).or_else(|| {
            let computed = self.computed_members(instance.symbol)?;
            computed.iter().find(|it| it.0 == name).map(|it| it.1)
        });
        let inherited = match own {
            Some(own) if !self.gives_way(own) => None,
            _ => {
                let mut members = self.bases_on(instance, receiver).into_iter();
                members.find_map(|base| self.member_on(base, receiver, name))
            }
        };
        match own {
            Some(own) if inherited.as_ref().is_none_or(Member::is_unknown) => {
                let env = self.env_of(instance, receiver);
                Some(self.declared_member(own, env))
            }
            _ => inherited,
        }
    }

    pub(super) fn declared_member(&mut self, symbol: SymbolKey, env: Env) -> Member {
        let is_optional = self.flags(symbol).contains(SymbolFlags::OPTIONAL);
        Member {
            is_optional,
            ..Member::of(self.types.symbols(&[symbol]), Held::Symbol(symbol, env))
        }
    }

    /// Whether only `this.a = …` declares a member, so that it is the inherited one if there is any.
    /// An assignment in the constructor that has no `@type` does declare a member of its own.
    fn gives_way(&mut self, member: SymbolKey) -> bool {
        self.flags(member).contains(SymbolFlags::ASSIGNMENT) && {
            let declarations = self.declarations(member);
            declarations.first().is_some_and(|it| it.kind() == K::BinaryExpression)
                && (declarations.iter().any(|&it| self.annotation(it).is_some())
                    || !declarations.iter().any(|&it| self.is_in_constructor(it)))
        }
    }

    pub(crate) fn own_member(&self, owner: SymbolKey, name: &str) -> Option<SymbolKey> {
        self.symbol_parts(owner).into_iter().find_map(|(file, id)| {
            let bound = self.source(file).bound;
            let member = bound.tables.get(bound.symbols[id].members, bound.names.get(name)?)?;
            (bound.symbols[member].flags != SymbolFlags::TYPE_PARAMETER)
                .then(|| self.own(file, member))
        })
    }

    /// The members whose names only a type tells, as in `[Symbol.iterator]()`.
    fn computed_members(&mut self, owner: SymbolKey) -> Shared<(Text, SymbolKey)> {
        self.remember(
            |it| &mut it.computed_members,
            (owner, Steps::Free),
            |this| {
                let members = this.declarations(owner).into_iter().flat_map(Node::members);
                let members = members.filter(|it| !it.modifiers().contains(Modifiers::STATIC));
                let named = |member: Node<'a>| {
                    let key = this.computed_key(member.name()?)?;
                    Some((this.types.as_literal(key)?.text, this.declared_by(member)?))
                };
                Some(members.filter_map(named).collect())
            },
        )
    }

    /// The type of a name in brackets that does not spell its key out.
    pub(super) fn computed_key(&mut self, name: Node<'a>) -> Option<Ty> {
        let key = name.as_computed_property_name().filter(|_| name.fixed_key().is_none())?;
        Some(self.type_of(key.expression()?))
    }

    /// The types whose members an instance has too.
    pub(crate) fn bases_on(&mut self, instance: Instance, receiver: Ty) -> Tys {
        let Some(bases) = self.bases(instance.symbol) else {
            return [Ty::UNKNOWN].into_iter().collect();
        };
        let is_generic = bases.iter().any(|&it| self.types.has_parameters(it));
        let env = if is_generic { self.env_of(instance, receiver) } else { Env::EMPTY };
        bases.iter().map(|&it| self.instantiate(it, env)).collect()
    }

    /// The same, in terms of the type parameters of a class or an interface.
    pub(crate) fn bases(&mut self, owner: SymbolKey) -> Shared<Ty> {
        self.remember(
            |it| &mut it.bases,
            (owner, Steps::Free),
            |this| {
                let mut bases = Vec::new();
                // `F.prototype = {…}` is declared. The `prototype` of a class is not.
                let prototype = this.resolver.view.export(owner, "prototype");
                let prototype =
                    prototype.filter(|&it| !this.flags(it).contains(SymbolFlags::PROTOTYPE));
                bases.extend(prototype.map(|it| this.held(it)));
                for node in this.declarations(owner) {
                    match node.kind() {
                        K::InterfaceDeclaration => {
                            bases.extend(
                                heritage(node, K::ExtendsKeyword).map(|it| this.written(it)),
                            );
                        }
                        K::ClassDeclaration | K::ClassExpression => {
                            bases.extend(this.base_instance(node))
                        }
                        _ => bases.extend(
                            this.joined_class(node)
                                .filter(|&it| it != owner)
                                .map(|it| this.declared_type(it)),
                        ),
                    }
                }
                Some(bases.into())
            },
        )
    }

    /// In `var A = function () { this.a = 1 }; A.prototype.b = …`, the binder gives `a` to the
    /// function and `b` to the variable. This is the function, if it is a class too.
    fn joined_class(&mut self, declaration: Node<'a>) -> Option<SymbolKey> {
        let value = self.given_value(declaration)?;
        self.declared_by(value).filter(|&it| self.flags(it).contains(SymbolFlags::CLASS))
    }

    /// The class that a class extends, and the node that has its type arguments.
    pub(super) fn base_class(&mut self, class: Node<'a>) -> Option<(Ty, Node<'a>)> {
        let base = heritage(class, K::ExtendsKeyword).next()?;
        let tag = self
            .tags(class, K::JSDocAugmentsTag)
            .find_map(|it| it.as_jsdoc_augments_tag()?.class());
        Some((self.type_of(base.expression()?), tag.map_or(base, Node::from)))
    }

    pub(super) fn base_instance(&mut self, class: Node<'a>) -> Option<Ty> {
        let (base, written) = self.base_class(class)?;
        let arguments: Tys = written.type_arguments().map(|it| self.written(it)).collect();
        let signatures = self.signatures(base, Invocation::New).unwrap_or_default();
        let takes_them = |it: &&_| self.takes_type_arguments(**it, arguments.len());
        let signature = signatures.iter().find(takes_them).or(signatures.first());
        let Some(&signature) = signature else { return (base != Ty::NULL).then_some(Ty::UNKNOWN) };
        let signature = self.apply(signature, &arguments);
        Some(self.result(signature))
    }

    /// What a class promises with `implements`.
    pub(crate) fn implemented(&mut self, class: Node<'a>) -> Tys {
        let tags = self.tags(class, K::JSDocImplementsTag);
        let tags = tags.filter_map(|it| it.as_jsdoc_implements_tag()?.class()).map(Node::from);
        heritage(class, K::ImplementsKeyword).chain(tags).map(|it| self.written(it)).collect()
    }

    /// What a class or an interface extends and implements, or the class that a class itself extends.
    pub(crate) fn supertypes(&mut self, owner: SymbolKey, is_static: bool) -> Vec<Ty> {
        let classes = self.declarations(owner).into_iter().filter(|it| it.is_class_like());
        if is_static {
            return classes.filter_map(|it| Some(self.base_class(it)?.0)).collect();
        }
        let mut all = self.bases(owner).map_or_else(|| vec![Ty::UNKNOWN], |it| it.to_vec());
        all.extend(classes.flat_map(|it| self.implemented(it)));
        all
    }

    /// The instance of a class or an interface that a type is, or inherits from.
    pub(super) fn as_base(&mut self, ty: Ty, base: SymbolKey) -> Option<Ty> {
        const MOST_BASES: usize = 64;
        let (mut waiting, mut seen) = (self.types.factors(ty), Tys::new());
        while let Some(next) = waiting.pop().filter(|_| seen.len() < MOST_BASES) {
            match self.types.get(next) {
                Type::Instance(instance) if instance.symbol == base => return Some(next),
                _ if seen.contains(&next) => continue,
                Type::Instance(instance) => waiting.extend(self.bases_on(instance, ty)),
                Type::Intersection(list) => waiting.extend(self.types.items(list)),
                Type::Tuple(..) => waiting.push(self.array_behind(next)),
                _ => waiting.push(self.constraint(next)),
            }
            seen.push(next);
        }
        None
    }

    pub(super) fn instance_names(&mut self, instance: Instance) -> Names {
        let mut own = Vec::new();
        for (file, id) in self.symbol_parts(instance.symbol) {
            let bound = self.source(file).bound;
            for (name, member) in bound.tables.iter(bound.symbols[id].members) {
                let name = bound.names.key(name);
                let is_value = bound.symbols[member].flags.intersects(SymbolFlags::CLASS_MEMBER);
                own.extend(
                    (is_value && !tsbind_binder::Names::is_hidden_key(name))
                        .then(|| self.types.text(name)),
                );
            }
        }
        let Some(computed) = self.computed_members(instance.symbol) else {
            return Names::unknown();
        };
        let mut all = vec![Names::new(own.into_iter().chain(computed.iter().map(|it| it.0)), true)];
        let ty = self.types.add(Type::Instance(instance));
        all.extend(self.bases_on(instance, ty).into_iter().map(|it| self.names(it)));
        Names::join(&all)
    }

    pub(super) fn instance_entry(&mut self, instance: Instance, key: Ty) -> Option<Ty> {
        let ty = self.types.add(Type::Instance(instance));
        let signatures =
            self.own_member(instance.symbol, key::INDEX).map(|it| self.declarations(it));
        let mut fitting = SmallVec::<[_; 2]>::new();
        for signature in signatures.unwrap_or_default() {
            let wide =
                self.written_in(signature.parameters().next().and_then(Node::ty), Env::EMPTY);
            fitting.extend(self.covers_key(wide, key).then_some((wide == Ty::STRING, signature)));
        }
        let Some((_, signature)) = fitting.into_iter().min_by_key(|it| it.0) else {
            return self.bases_on(instance, ty).into_iter().find_map(|it| self.entry(it, key));
        };
        let env = self.env_of(instance, ty);
        Some(self.written_in(signature.ty(), env))
    }
}
