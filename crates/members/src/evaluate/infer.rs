//! Matching a type against a pattern, to collect what each variable in the pattern may stand for.

use tsbind_syntax::ensure_stack;

use super::inference::{Inference, Place, Rank};
use super::{Evaluator, Member};
use crate::types::{Env, Ty, Type, Types, Tys};

const DEEPEST: u8 = 24;
const MOST_STEPS: u32 = 4000;

impl Evaluator<'_> {
    pub(super) fn infer(&mut self, inference: &mut Inference, source: Ty, target: Ty) {
        (inference.steps, inference.entered) = (0, Vec::new());
        self.unify(inference, source, target, Place::TOP);
    }

    /// The same, where values go from `target` into `source`.
    pub(super) fn infer_reversed(&mut self, inference: &mut Inference, source: Ty, target: Ty) {
        self.unify(inference, source, target, Place::TOP.reversed());
    }

    pub(super) fn unify(
        &mut self,
        inference: &mut Inference,
        source: Ty,
        target: Ty,
        place: Place,
    ) {
        if !self.types.has_variables(target) {
            return;
        }
        let (source, target) = (self.force(source), self.force(target));
        if inference.is_variable(target) {
            return inference.add(target, source, place);
        }
        inference.steps += 1;
        if place.depth == DEEPEST || inference.steps > MOST_STEPS {
            inference.is_cut_short = true;
        } else if matches!(source, Ty::UNKNOWN | Ty::ANY) {
            let place = place.ranked(if source == Ty::ANY { Rank::Direct } else { Rank::Opaque });
            let blocks = |it: Ty| matches!(self.types.get(it), Type::Intrinsic(..));
            let inside =
                self.types.descendants(target, |it| self.types.has_variables(it) && !blocks(it));
            inside.into_iter().for_each(|it| inference.add(it, source, place));
        } else {
            ensure_stack(|| {
                self.unify_parts(
                    inference,
                    source,
                    target,
                    Place { depth: place.depth + 1, ..place },
                )
            });
        }
    }

    fn unify_parts(&mut self, inference: &mut Inference, source: Ty, target: Ty, place: Place) {
        match (self.types.get(source), self.types.get(target)) {
            (_, Type::Intrinsic(..) | Type::Variable(_)) => {}
            (_, Type::Union(_)) => self.unify_with_union(inference, source, target, place),
            (_, Type::Intersection(list)) => {
                let (mut sources, mut targets) =
                    (self.types.factors(source), self.types.items(list));
                let shared: Tys =
                    sources.iter().copied().filter(|it| targets.contains(it)).collect();
                if shared.len() < sources.len() {
                    [&mut sources, &mut targets]
                        .into_iter()
                        .for_each(|it| it.retain(|it| !shared.contains(it)));
                }
                let source = self.types.intersection(&sources);
                targets.into_iter().for_each(|it| self.unify(inference, source, it, place));
            }
            (Type::Conditional(at, from), Type::Conditional(same, to))
            | (Type::Mapped(at, from), Type::Mapped(same, to))
                if at == same =>
            {
                self.unify_envs(inference, from, to, place);
            }
            (_, Type::Conditional(at, env)) => {
                let node = self.node(at).as_conditional_type();
                for branch in node.into_iter().flat_map(|it| [it.true_type(), it.false_type()]) {
                    let branch = self.written_in(branch, env);
                    let place = if inference.is_variable(branch) {
                        place.ranked(Rank::Loose)
                    } else {
                        place
                    };
                    self.unify(
                        inference,
                        source,
                        branch,
                        Place { depth: place.depth.saturating_add(3).min(DEEPEST), ..place },
                    );
                }
            }
            (Type::Keyof(from), Type::Keyof(to)) => {
                self.unify(inference, from, to, place.reversed())
            }
            (Type::Indexed(object, index), Type::Indexed(to_object, to_index)) => {
                self.unify(inference, object, to_object, place);
                self.unify(inference, index, to_index, place);
            }
            (_, Type::Keyof(_) | Type::Indexed(..)) => {}
            (Type::Union(_), _) => {
                self.types
                    .parts(source)
                    .into_iter()
                    .for_each(|it| self.unify(inference, it, target, place));
            }
            (_, Type::Template(list)) => {
                for (hole, part) in self.split_by_template(source, list).unwrap_or_default() {
                    self.unify(inference, part, hole, place);
                }
            }
            _ if source.is_nullish() || source == Ty::NEVER => {}
            _ if self.is_generic_mapped(target) => {
                self.unify_with_mapped(inference, source, target, place)
            }
            _ if self.types.is_deferred(source) => {
                let bound = self.nearest_constraint(source);
                self.unify(inference, bound, target, place);
            }
            _ => self.unify_objects(inference, source, target, place),
        }
    }

    /// The parts of the source that no other part of the target accounts for go to its bare variable.
    fn unify_with_union(
        &mut self,
        inference: &mut Inference,
        source: Ty,
        target: Ty,
        place: Place,
    ) {
        let (mut sources, targets) = (self.types.parts(source), self.types.parts(target));
        let (bare, mut shaped): (Tys, Tys) =
            targets.into_iter().partition(|&it| inference.is_variable(it));
        sources.retain(|it| {
            let literal = self.types.as_literal(*it);
            let covers = |&other: &Ty| match (literal, self.types.as_literal(other)) {
                (Some(own), Some(other)) => own.has_value_of(other),
                (Some(own), None) => other == Types::of_primitive(own.primitive),
                _ => other == *it,
            };
            !shaped.iter().any(covers)
        });
        let declaration = |this: &Self, it: Ty| match this.types.get(it) {
            Type::Instance(instance) => Some(instance.symbol),
            _ => None,
        };
        let mut paired = Tys::new();
        sources.retain(|&mut from| {
            let same = shaped.iter().find(|&&it| {
                declaration(self, it).is_some_and(|it| Some(it) == declaration(self, from))
            });
            paired.extend(same.copied());
            same.map(|&to| self.unify(inference, from, to, place)).is_none()
        });
        shaped.retain(|it| !paired.contains(it));
        let all = sources.clone();
        sources.retain(|&mut from| {
            let before = inference.matches;
            shaped.iter().for_each(|&to| self.unify(inference, from, to, place));
            inference.matches == before || from == Ty::UNKNOWN
        });
        let (left, place) = match (&bare[..], sources.is_empty()) {
            ([_], false) => (sources, place),
            _ if all.is_empty() => (self.types.parts(source), place.ranked(Rank::Opaque)),
            _ => (all, place.ranked(Rank::Loose)),
        };
        let left = self.types.union_like(source, left);
        bare.into_iter().for_each(|variable| inference.add(variable, left, place));
    }

    fn unify_with_mapped(
        &mut self,
        inference: &mut Inference,
        source: Ty,
        target: Ty,
        place: Place,
    ) {
        let Type::Mapped(at, env) = self.types.get(target) else { return };
        let (node, head) = (self.node(at), self.head(self.node(at)));
        let model = self.model(head, env);
        if let Some(model) = model.filter(|&it| self.types.has_variables(it)) {
            let value = self.mapped_value(node, env, head.key);
            let undone = match self.types.get(value) {
                Type::Indexed(object, key) if (object, key) == (model, head.key) => source,
                _ => self.unmapped(source, target),
            };
            return self.unify(inference, undone, model, place.ranked(Rank::Undone));
        }
        let (keys, own) = (self.keys_in(head, env), self.key_of(source));
        self.unify(inference, own, keys, place.ranked(Rank::Undone));
        let (value, values) = (self.mapped_value(node, env, head.key), self.all_values(source));
        self.unify(inference, values, value, place);
    }

    fn unmapped(&mut self, source: Ty, mapped: Ty) -> Ty {
        let of_list = self.map_elements(source, |this, index| {
            let value = this
                .types
                .as_literal(index)
                .and_then(|it| this.element_at(source, this.types.spelling(it.text).parse().ok()?));
            let value = value.or_else(|| this.element_type(source)).unwrap_or(Ty::UNKNOWN);
            this.unmapped_value(mapped, value)
        });
        of_list.unwrap_or_else(|| self.types.add(Type::Unmapped(source, mapped)))
    }

    /// What an object has under any name.
    pub(super) fn all_values(&mut self, object: Ty) -> Ty {
        let names = self.names(object);
        let mut values: Tys = self.entry(object, Ty::STRING).into_iter().collect();
        for &name in names.all.iter() {
            let member = self.member(object, name).map(|it| Member { is_optional: false, ..it });
            values.extend(member.map(|it| self.member_type(&it)));
        }
        values.extend((!names.is_complete).then_some(Ty::UNKNOWN));
        self.types.union(&values)
    }

    pub(super) fn unify_envs(
        &mut self,
        inference: &mut Inference,
        source: Env,
        target: Env,
        place: Place,
    ) {
        for (parameter, to) in self.types.pairs(target) {
            if let Some(from) = self.types.value_in(source, parameter) {
                self.unify(inference, from, to, place);
            }
        }
    }
}
