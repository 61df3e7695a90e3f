//! `{ [K in Keys]: Value }`. A member that is made of another keeps that one's declarations.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::Evaluator;
use super::compare::{Mode, Verdict};
use super::inference::Inference;
use super::member::{Held, Member, Names, Rest};
use super::memo::{Answer, Steps};
use super::question::Shared;
use crate::types::{Env, Origin, Symbols, Text, Ty, Type, Tys};

/// What a mapped type's head says, in terms of the type parameters around it.
#[derive(Clone, Copy)]
pub(super) struct Head<'a> {
    pub(super) key: Ty,
    constraint: Option<Node<'a>>,
    /// The `T` of `K in keyof T`.
    pub(super) operand: Option<Node<'a>>,
    /// What follows `as`.
    name: Option<Node<'a>>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn head(&mut self, node: Node<'a>) -> Head<'a> {
        let mapped = node.as_mapped_type();
        let parameter = mapped.and_then(|it| it.type_parameter());
        let constraint = parameter.and_then(|it| it.constraint());
        Head {
            key: parameter.map_or(Ty::UNKNOWN, |it| self.type_parameter(*it)),
            constraint,
            operand: constraint.filter(|it| it.operator() == K::KeyOfKeyword).and_then(Node::ty),
            name: mapped.and_then(|it| it.name_type()),
        }
    }

    /// One over a bare type parameter goes through a union, an array or a tuple, and leaves a primitive.
    pub(super) fn mapped(&mut self, node: Node<'a>, env: Env) -> Ty {
        let (at, head) = (self.at(node), self.head(node));
        let parameter = head.operand.map(|it| self.written(it));
        let Some(parameter) =
            parameter.filter(|&it| matches!(self.types.get(it), Type::Parameter(_)))
        else {
            return self.types.add(Type::Mapped(at, env));
        };
        let whole = self.instantiate(parameter, env);
        self.map_parts(whole, |this, part| {
            if part == Ty::UNKNOWN || part.is_nullish() || this.types.primitive(part).is_some() {
                return part;
            }
            let env = this.types.extend(env, [(parameter, part)]);
            let of_list = head.name.is_none().then(|| {
                this.map_elements(part, |this, index| this.mapped_value(node, env, index))
            });
            of_list.flatten().unwrap_or_else(|| this.types.add(Type::Mapped(at, env)))
        })
    }

    pub(super) fn keys_in(&mut self, head: Head<'a>, env: Env) -> Ty {
        self.written_in(head.constraint, env)
    }

    /// Its keys, if it does not rename them.
    pub(super) fn plain_keys(&mut self, node: Node<'a>, env: Env) -> Option<Ty> {
        let head = self.head(node);
        head.name.is_none().then(|| self.keys_in(head, env))
    }

    /// Whether it is a mapped type whose keys wait for a type parameter.
    pub(super) fn is_generic_mapped(&mut self, ty: Ty) -> bool {
        let Type::Mapped(at, env) = self.types.get(ty) else { return false };
        self.types.has_parameters(ty) && {
            let head = self.head(self.node(at));
            let decisive = self.written_in(head.operand.or(head.constraint), env);
            self.types.is_generic(decisive) || self.is_generic_mapped(decisive)
        }
    }

    pub(super) fn mapped_value(&mut self, node: Node<'a>, env: Env, key: Ty) -> Ty {
        let parameter = self.head(node).key;
        let env = self.types.extend(env, [(parameter, key)]);
        let value = self.written_in(node.ty(), env);
        if self.optionality(node) == Some(false) { self.types.defined(value) } else { value }
    }

    /// The type whose members its own are made of: the `T` of `keyof T`, or of `K extends keyof T`.
    pub(super) fn model(&mut self, head: Head<'a>, env: Env) -> Option<Ty> {
        if head.operand.is_some() {
            return Some(self.written_in(head.operand, env));
        }
        let keys = self.written(head.constraint?);
        let keys = self.bound_of(keys).unwrap_or(keys);
        let Type::Keyof(operand) = self.types.get(keys) else { return None };
        Some(self.instantiate(operand, env))
    }

    /// The type of each name that it has, with the key that gives it.
    fn mapped_keys(&mut self, ty: Ty, node: Node<'a>, env: Env) -> Shared<(Ty, Ty)> {
        self.remember(
            |it| &mut it.mapped_keys,
            (ty, Steps::Free),
            |this| {
                let head = this.head(node);
                let keys = match head.operand {
                    Some(_) => {
                        let operand = this.written_in(head.operand, env);
                        this.all_keys(operand)
                    }
                    None => {
                        let keys = this.keys_in(head, env);
                        let keys = this.least_keys(keys);
                        this.types.parts(keys)
                    }
                };
                let mut pairs = Vec::with_capacity(keys.len());
                for key in keys {
                    let names = head.name.map_or(key, |name| {
                        let env = this.types.extend(env, [(head.key, key)]);
                        this.written_in(Some(name), env)
                    });
                    pairs.extend(this.types.parts(names).into_iter().map(|name| (name, key)));
                    pairs.extend(this.types.is_doubtful(names).then_some((Ty::UNKNOWN, key)));
                }
                Some(pairs.into())
            },
        )
    }

    /// The keys of a type, each on its own. In `keyof`, an index signature would swallow the names.
    fn all_keys(&mut self, ty: Ty) -> Tys {
        let names = self.names(ty);
        let mut keys: Tys =
            names.all.iter().map(|&it| self.key_literal(it, Origin::Written)).collect();
        keys.extend([Ty::STRING, Ty::NUMBER].into_iter().find(|&it| self.entry(ty, it).is_some()));
        keys.extend((!names.is_complete && ty != Ty::ANY).then_some(Ty::UNKNOWN));
        keys
    }

    /// The keys that generic ones are sure to include.
    fn least_keys(&mut self, keys: Ty) -> Ty {
        self.map_parts(keys, |this, key| match this.types.get(key) {
            Type::Keyof(operand) => {
                let keys = this.all_keys(operand);
                this.types.union(&keys)
            }
            Type::Conditional(at, env) => {
                let Some(node) = this.node(at).as_conditional_type() else { return key };
                let parameter = this.written_in(node.check_type(), Env::EMPTY);
                let checked = this.instantiate(parameter, env);
                let least = this.least_keys(checked);
                let env = this.types.extend(env, [(parameter, least)]);
                if least == checked { key } else { this.conditional(node, env) }
            }
            Type::Intersection(list) if this.types.is_generic(key) => {
                let factors: Tys =
                    this.types.items(list).into_iter().map(|it| this.least_keys(it)).collect();
                this.types.intersection(&factors)
            }
            _ => key,
        })
    }

    pub(super) fn mapped_member(
        &mut self,
        ty: Ty,
        node: Node<'a>,
        env: Env,
        name: Text,
    ) -> Option<Member> {
        let head = self.head(node);
        let key = match (head.operand, head.name) {
            (Some(_), None) => self.key_literal(name, Origin::Written),
            _ => {
                let Some(pairs) = self.mapped_keys(ty, node, env) else {
                    return Some(Member::UNKNOWN);
                };
                let is_it =
                    |it: &&(Ty, Ty)| self.types.as_literal(it.0).is_some_and(|it| it.text == name);
                let keys: Tys = pairs.iter().filter(is_it).map(|it| it.1).collect();
                if keys.is_empty() {
                    return pairs.iter().any(|it| it.0 == Ty::UNKNOWN).then_some(Member::UNKNOWN);
                }
                self.types.union(&keys)
            }
        };
        let literal = self.types.as_literal(key).filter(|it| it.text == name);
        let model = self.model(head, env).filter(|it| *it != Ty::ANY);
        let original = model
            .zip(literal)
            .and_then(|(model, _)| self.member(model, name))
            .filter(|it| !self.is_hidden(it));
        let original = match (original, literal.map(|it| it.origin)) {
            (Some(original), _) => original,
            (None, _) if head.operand.is_some() && head.name.is_none() => return None,
            (None, Some(Origin::Key(symbols))) if symbols != Symbols::NONE => {
                Member::of(symbols, Held::UNKNOWN)
            }
            (None, _) => Member { rest: Rest::Foreign, ..Member::of(Symbols::NONE, Held::UNKNOWN) },
        };
        let is_optional = self.optionality(node).unwrap_or(original.is_optional);
        Some(Member {
            is_optional,
            is_partial: false,
            held: Held::Mapped(self.at(node), env, key),
            ..original
        })
    }

    pub(super) fn mapped_names(&mut self, ty: Ty, node: Node<'a>, env: Env) -> Names {
        let Some(pairs) = self.mapped_keys(ty, node, env) else { return Names::unknown() };
        let all = pairs.iter().filter_map(|it| Some(self.types.as_literal(it.0)?.text));
        Names::new(all, pairs.iter().all(|it| it.0 != Ty::UNKNOWN))
    }

    /// What it has under any key of a type, as `Record<string, T>` does.
    pub(super) fn mapped_entry(&mut self, ty: Ty, node: Node<'a>, env: Env, key: Ty) -> Option<Ty> {
        let pairs = self.mapped_keys(ty, node, env)?;
        let (_, wide) = *pairs.iter().find(|&&(name, _)| {
            let name = self.constraint(name);
            let is_wide =
                self.types.parts(name).iter().any(|&it| self.types.as_literal(it).is_none());
            is_wide && name != Ty::UNKNOWN && self.covers_key(name, key)
        })?;
        let value = self.mapped_value(node, env, wide);
        Some(if self.optionality(node) == Some(true) { self.types.optional(value) } else { value })
    }

    /// Whether an index signature for `wide` applies to a key.
    pub(super) fn covers_key(&mut self, wide: Ty, key: Ty) -> bool {
        (wide == Ty::STRING && self.types.primitive(key) == self.types.primitive(Ty::NUMBER))
            || self.compare(key, wide, Mode::Assignable) == Verdict::Yes
    }

    /// What the `T` of a mapped type over `T` must hold under a key, for that to hold `value` there.
    pub(super) fn unmapped_value(&mut self, mapped: Ty, value: Ty) -> Ty {
        let Type::Mapped(at, env) = self.types.get(mapped) else { return Ty::UNKNOWN };
        let node = self.node(at);
        let head = self.head(node);
        let Some(model) = self.model(head, env) else { return Ty::UNKNOWN };
        let (sought, pattern) = (
            self.types.add(Type::Indexed(model, head.key)),
            self.mapped_value(node, env, head.key),
        );
        let mut inference = Inference::of_variable(sought);
        self.infer(&mut inference, value, pattern);
        self.joined_candidates(&inference, 0).unwrap_or(Ty::TOP)
    }

    /// Whether it makes each member optional or required, if it does either. Only its tokens tell.
    fn optionality(&mut self, mapped: Node<'a>) -> Option<bool> {
        let at = self.at(mapped);
        let read = || mapped.as_mapped_type()?.changes(K::QuestionToken);
        *self.store.optionalities.entry(at).or_insert_with(read)
    }
}
