//! Matching a type against a pattern, to collect what each variable in the pattern may stand for.

use smallvec::SmallVec;
use tsbind_syntax::ensure_stack;

use super::{Evaluator, Member};
use super::iterate::{ASYNC_ITERABLES, ITERABLES, PROMISES};
use super::signature::{Invocation, Signature};
use crate::types::{Env, Instance, List, TupleKind, Ty, Type, Types, Tys};

const DEEPEST: u8 = 24;
/// How many types with members may be entered one inside another.
const MOST_NESTED: u8 = 5;
const MOST_STEPS: u32 = 4000;

/// A candidate counts only if there is none of an earlier rank.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Direct,
    /// From a mapped type, which was undone to get it.
    Undone,
    /// From a union or a branch that the value need not be meant for.
    Loose,
    /// From a value of which nothing is known.
    Opaque,
}

pub(super) struct Slot {
    pub(super) parameter: Ty,
    variable: Ty,
    rank: Rank,
    /// What it must hold, and what it must fit into.
    pub(super) lower: Tys,
    pub(super) upper: Tys,
    pub(super) fixed: Option<Ty>,
}

#[derive(Default)]
pub(super) struct Inference {
    pub(super) slots: SmallVec<[Slot; 2]>,
    /// A limit was met, so a variable without candidates may have some.
    pub(super) is_cut_short: bool,
    /// It is that of a generic function which another inference has met.
    pub(super) is_nested: bool,
    entered: Vec<(Ty, Ty, bool)>,
    steps: u32,
    matches: u32,
}

#[derive(Clone, Copy)]
struct Place {
    rank: Rank,
    /// Values go the other way here, as into a parameter.
    is_reversed: bool,
    depth: u8,
    nesting: u8,
}

impl Place {
    const TOP: Place = Place { rank: Rank::Direct, is_reversed: false, depth: 0, nesting: 0 };

    fn reversed(self) -> Place {
        Place { is_reversed: !self.is_reversed, ..self }
    }

    fn ranked(self, rank: Rank) -> Place {
        Place { rank: self.rank.max(rank), ..self }
    }
}

impl Slot {
    fn new(parameter: Ty, variable: Ty) -> Slot {
        Slot { parameter, variable, rank: Rank::Opaque, lower: Tys::new(), upper: Tys::new(), fixed: None }
    }
}

impl Inference {
    pub(super) fn new(types: &mut Types, parameters: &[Ty]) -> Inference {
        let slots = parameters.iter().map(|&it| Slot::new(it, types.add(Type::Variable(it))));
        Inference { slots: slots.collect(), ..Inference::default() }
    }

    /// One that seeks what stands in the place of any type, such as `T[K]`.
    pub(super) fn of_variable(variable: Ty) -> Inference {
        Inference { slots: [Slot::new(variable, variable)].into_iter().collect(), ..Inference::default() }
    }

    pub(super) fn variables(&self) -> Tys {
        self.slots.iter().map(|it| it.variable).collect()
    }

    /// `env`, where each parameter stands for its variable.
    pub(super) fn env(&self, types: &mut Types, env: Env) -> Env {
        types.extend(env, self.slots.iter().map(|it| (it.parameter, it.variable)))
    }

    pub(super) fn has_open(&self, variables: &[Ty]) -> bool {
        self.slots.iter().any(|it| it.fixed.is_none() && variables.contains(&it.variable))
    }

    /// Settles some variables, given an argument for each of all.
    pub(super) fn fix(&mut self, variables: &[Ty], arguments: &[Ty]) {
        let slots = self.slots.iter_mut().zip(arguments).filter(|it| variables.contains(&it.0.variable));
        slots.for_each(|(slot, &argument)| slot.fixed = Some(argument));
    }

    fn is_variable(&self, ty: Ty) -> bool {
        self.slots.iter().any(|it| it.variable == ty)
    }

    fn add(&mut self, variable: Ty, candidate: Ty, place: Place) {
        let Some(slot) = self.slots.iter_mut().find(|it| it.variable == variable) else { return };
        self.matches += 1;
        if place.rank < slot.rank {
            (slot.rank, slot.lower, slot.upper) = (place.rank, Tys::new(), Tys::new());
        }
        let candidates = if place.is_reversed { &mut slot.upper } else { &mut slot.lower };
        if place.rank == slot.rank && !candidates.contains(&candidate) {
            candidates.push(candidate);
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn infer(&mut self, inference: &mut Inference, source: Ty, target: Ty) {
        (inference.steps, inference.entered) = (0, Vec::new());
        self.unify(inference, source, target, Place::TOP);
    }

    /// The same, where values go from `target` into `source`.
    pub(super) fn infer_reversed(&mut self, inference: &mut Inference, source: Ty, target: Ty) {
        self.unify(inference, source, target, Place::TOP.reversed());
    }

    fn unify(&mut self, inference: &mut Inference, source: Ty, target: Ty, place: Place) {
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
            let inside = self.types.descendants(target, |it| self.types.has_variables(it) && !blocks(it));
            inside.into_iter().for_each(|it| inference.add(it, source, place));
        } else {
            ensure_stack(|| self.unify_parts(inference, source, target, Place { depth: place.depth + 1, ..place }));
        }
    }

    fn unify_parts(&mut self, inference: &mut Inference, source: Ty, target: Ty, place: Place) {
        match (self.types.get(source), self.types.get(target)) {
            (_, Type::Intrinsic(..) | Type::Variable(_)) => {}
            (_, Type::Union(_)) => self.unify_with_union(inference, source, target, place),
            (_, Type::Intersection(list)) => {
                let (mut sources, mut targets) = (self.types.factors(source), self.types.items(list));
                let shared: Tys = sources.iter().copied().filter(|it| targets.contains(it)).collect();
                if shared.len() < sources.len() {
                    [&mut sources, &mut targets].into_iter().for_each(|it| it.retain(|it| !shared.contains(it)));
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
                    let place = if inference.is_variable(branch) { place.ranked(Rank::Loose) } else { place };
                    self.unify(inference, source, branch, Place { depth: place.depth.saturating_add(3).min(DEEPEST), ..place });
                }
            }
            (Type::Keyof(from), Type::Keyof(to)) => self.unify(inference, from, to, place.reversed()),
            (Type::Indexed(object, index), Type::Indexed(to_object, to_index)) => {
                self.unify(inference, object, to_object, place);
                self.unify(inference, index, to_index, place);
            }
            (_, Type::Keyof(_) | Type::Indexed(..)) => {}
            (Type::Union(_), _) => {
                self.types.parts(source).into_iter().for_each(|it| self.unify(inference, it, target, place));
            }
            (_, Type::Template(list)) => {
                for (hole, part) in self.split_by_template(source, list).unwrap_or_default() {
                    self.unify(inference, part, hole, place);
                }
            }
            _ if source.is_nullish() || source == Ty::NEVER => {}
            _ if self.is_generic_mapped(target) => self.unify_with_mapped(inference, source, target, place),
            _ if self.types.is_deferred(source) => {
                let bound = self.nearest_constraint(source);
                self.unify(inference, bound, target, place);
            }
            _ => self.unify_objects(inference, source, target, place),
        }
    }

    /// The parts of the source that no other part of the target accounts for go to its bare variable.
    fn unify_with_union(&mut self, inference: &mut Inference, source: Ty, target: Ty, place: Place) {
        let (mut sources, targets) = (self.types.parts(source), self.types.parts(target));
        let (bare, mut shaped): (Tys, Tys) = targets.into_iter().partition(|&it| inference.is_variable(it));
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
            let same = shaped.iter().find(|&&it| declaration(self, it).is_some_and(|it| Some(it) == declaration(self, from)));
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

    fn unify_with_mapped(&mut self, inference: &mut Inference, source: Ty, target: Ty, place: Place) {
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
            let value = this.types.as_literal(index).and_then(|it| this.element_at(source, this.types.spelling(it.text).parse().ok()?));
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

    fn unify_envs(&mut self, inference: &mut Inference, source: Env, target: Env, place: Place) {
        for (parameter, to) in self.types.pairs(target) {
            if let Some(from) = self.types.value_in(source, parameter) {
                self.unify(inference, from, to, place);
            }
        }
    }

    fn unify_instances(&mut self, inference: &mut Inference, source: Instance, target: Instance, place: Place) {
        let parameters = self.type_parameters(target.symbol).unwrap_or_default();
        let arguments = self.types.items(source.arguments).into_iter().zip(self.types.items(target.arguments));
        for (&parameter, (from, to)) in parameters.iter().zip(arguments) {
            let is_reversed = self.types.has_variables(to) && self.variance(parameter).is_contravariant();
            self.unify(inference, from, to, if is_reversed { place.reversed() } else { place });
        }
        self.unify_envs(inference, source.outer, target.outer, place);
    }

    fn unify_objects(&mut self, inference: &mut Inference, source: Ty, target: Ty, place: Place) {
        if let (Type::Instance(from), Type::Instance(to)) = (self.types.get(source), self.types.get(target))
            && from.symbol == to.symbol
        {
            return self.unify_instances(inference, from, to, place);
        }
        if let Type::Tuple(..) = self.types.get(target) {
            return self.unify_lists(inference, source, target, place);
        }
        if let Some((from, to)) = self.contents(source, target) {
            return from.into_iter().for_each(|from| self.unify(inference, from, to, place));
        }
        if inference.entered.contains(&(source, target, place.is_reversed)) {
            return;
        }
        if place.nesting == MOST_NESTED {
            inference.is_cut_short = true;
            return;
        }
        inference.entered.push((source, target, place.is_reversed));
        let place = Place { nesting: place.nesting + 1, ..place };
        let names = self.names(target);
        let pairs: Vec<_> = names.all.iter().filter_map(|&it| Some((self.member(source, it), self.member(target, it)?))).collect();
        // A value that lacks a required member is not meant for this type.
        if pairs.iter().any(|(from, to)| from.is_none() && !to.is_optional) && !self.has_signatures(source, Invocation::Call) && !place.is_reversed && !matches!(self.types.get(source), Type::ObjectLiteral(..)) {
            return;
        }
        for (from, to) in pairs {
            let Some(from) = from else { continue };
            let to = self.member_type(&to);
            if self.types.has_variables(to) {
                let from = self.member_type(&from);
                self.unify(inference, from, to, place);
            }
        }
        for invocation in [Invocation::Call, Invocation::New] {
            let targets = self.signatures(target, invocation).unwrap_or_default();
            let sources = (!targets.is_empty()).then(|| self.signatures(source, invocation)).flatten().unwrap_or_default();
            let sources = sources.iter().rev().chain(sources.first().into_iter().cycle());
            sources.zip(targets.iter().rev()).for_each(|(&from, &to)| self.unify_signatures(inference, from, to, place));
        }
        if let Some(to) = self.entry(target, Ty::NUMBER).filter(|&it| self.types.has_variables(it)) {
            let from = self.entry(source, Ty::NUMBER).filter(|_| self.entry(target, Ty::STRING).is_none());
            let from = from.or_else(|| self.has_implicit_entries(source).then(|| self.all_values(source)));
            from.or_else(|| self.entry(source, Ty::STRING)).into_iter().for_each(|from| self.unify(inference, from, to, place));
        }
    }

    /// What a source has in it, and what a target that is an array, a promise or an iterable does.
    pub(super) fn contents(&mut self, source: Ty, target: Ty) -> Option<(Option<Ty>, Ty)> {
        if let Some(to) = self.array_element(target) {
            let array = self.global("Array").and_then(|it| self.as_base(source, it));
            let array = array.or_else(|| self.as_base(source, self.global("ReadonlyArray")?));
            return Some((array.and_then(|it| self.array_element(it)), to));
        }
        if let Some(to) = self.global_arguments(target, PROMISES) {
            return Some((self.promised(source), *to.first()?));
        }
        if let Some(to) = self.global_arguments(target, &ITERABLES[..2]) {
            return Some((self.item_of(source, false), *to.first()?));
        }
        let to = self.global_arguments(target, &ASYNC_ITERABLES[..2])?;
        Some((self.async_item_of(source), *to.first()?))
    }

    /// Matches the elements at both ends, and gives those between to the target's spread.
    fn unify_lists(&mut self, inference: &mut Inference, source: Ty, target: Ty, place: Place) {
        if self.element_type(source).is_none() && !self.types.is_generic(source) && source != Ty::ANY {
            return;
        }
        let (sources, targets) = (self.elements_or_spread(source), self.elements_or_spread(target));
        let start = targets.iter().take_while(|&&it| !self.is_spread(it)).count();
        let end = targets[start..].iter().rev().take_while(|&&it| !self.is_spread(it)).count();
        for (index, &to) in targets[..start].iter().enumerate().filter(|it| it.0 + end < sources.len() || end == 0) {
            if self.types.has_variables(to) && let Some(from) = self.element_at(source, index) {
                let to = self.element_value(to);
                self.unify(inference, from, to, place);
            }
        }
        for (&from, &to) in sources.iter().rev().zip(targets.iter().rev()).take(end) {
            let from = self.element_value(from);
            self.unify(inference, from, to, place);
        }
        if let Some(Type::Spread(to)) = targets.get(start).map(|&it| self.types.get(it)) {
            let kept = self.tuple(&sources[..sources.len().saturating_sub(end)], TupleKind::Mutable);
            let between = self.elements_from(kept, start);
            self.unify(inference, between, to, place);
        }
    }

    fn unify_signatures(&mut self, inference: &mut Inference, source: Signature, target: Signature, place: Place) {
        let target = self.erase(target, Ty::ANY);
        let to = self.parameters(target);
        let source = if source.generics == List::EMPTY { source } else { self.specialize(source, to, inference) };
        if self.types.has_variables(to) {
            let from = self.parameters(source);
            match self.array_element(to).is_some() || self.elements(to).is_some() {
                true => self.unify_lists(inference, from, to, place.reversed()),
                false => self.unify(inference, from, to, place.reversed()),
            }
        }
        if let Some(to) = self.predicate(target).and_then(|it| it.ty).filter(|&it| self.types.has_variables(it)) {
            let from = self.predicate(source).and_then(|it| it.ty);
            return from.into_iter().for_each(|from| self.unify(inference, from, to, place));
        }
        let to = self.result(target);
        if self.types.has_variables(to) {
            let from = self.result(source);
            self.unify(inference, from, to, place);
        }
    }
}
