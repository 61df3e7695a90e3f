//! Matching types by their type arguments, elements, members and signatures.

use super::Evaluator;
use super::inference::{Inference, Place};
use super::iterate::{ASYNC_ITERABLES, ITERABLES, PROMISES};
use super::signature::{Invocation, Signature};
use crate::types::{Instance, List, TupleKind, Ty, Type};

/// How many types with members may be entered one inside another.
const MOST_NESTED: u8 = 5;

impl Evaluator<'_> {
    fn unify_instances(
        &mut self,
        inference: &mut Inference,
        source: Instance,
        target: Instance,
        place: Place,
    ) {
        let parameters = self.type_parameters(target.symbol).unwrap_or_default();
        let arguments =
            self.types.items(source.arguments).into_iter().zip(self.types.items(target.arguments));
        for (&parameter, (from, to)) in parameters.iter().zip(arguments) {
            let is_reversed =
                self.types.has_variables(to) && self.variance(parameter).is_contravariant();
            self.unify(inference, from, to, if is_reversed { place.reversed() } else { place });
        }
        self.unify_envs(inference, source.outer, target.outer, place);
    }

    pub(super) fn unify_objects(
        &mut self,
        inference: &mut Inference,
        source: Ty,
        target: Ty,
        place: Place,
    ) {
        if let (Type::Instance(from), Type::Instance(to)) =
            (self.types.get(source), self.types.get(target))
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
        let pairs: Vec<_> = names
            .all
            .iter()
            .filter_map(|&it| Some((self.member(source, it), self.member(target, it)?)))
            .collect();
        // A value that lacks a required member is not meant for this type.
        if pairs.iter().any(|(from, to)| from.is_none() && !to.is_optional)
            && !self.has_signatures(source, Invocation::Call)
            && !place.is_reversed
            && !matches!(self.types.get(source), Type::ObjectLiteral(..))
        {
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
            let sources = (!targets.is_empty())
                .then(|| self.signatures(source, invocation))
                .flatten()
                .unwrap_or_default();
            let sources = sources.iter().rev().chain(sources.first().into_iter().cycle());
            sources
                .zip(targets.iter().rev())
                .for_each(|(&from, &to)| self.unify_signatures(inference, from, to, place));
        }
        if let Some(to) = self.entry(target, Ty::NUMBER).filter(|&it| self.types.has_variables(it))
        {
            let from =
                self.entry(source, Ty::NUMBER).filter(|_| self.entry(target, Ty::STRING).is_none());
            let from =
                from.or_else(|| self.has_implicit_entries(source).then(|| self.all_values(source)));
            from.or_else(|| self.entry(source, Ty::STRING))
                .into_iter()
                .for_each(|from| self.unify(inference, from, to, place));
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
        if self.element_type(source).is_none()
            && !self.types.is_generic(source)
            && source != Ty::ANY
        {
            return;
        }
        let (sources, targets) = (self.elements_or_spread(source), self.elements_or_spread(target));
        let start = targets.iter().take_while(|&&it| !self.is_spread(it)).count();
        let end = targets[start..].iter().rev().take_while(|&&it| !self.is_spread(it)).count();
        for (index, &to) in
            targets[..start].iter().enumerate().filter(|it| it.0 + end < sources.len() || end == 0)
        {
            if self.types.has_variables(to)
                && let Some(from) = self.element_at(source, index)
            {
                let to = self.element_value(to);
                self.unify(inference, from, to, place);
            }
        }
        for (&from, &to) in sources.iter().rev().zip(targets.iter().rev()).take(end) {
            let from = self.element_value(from);
            self.unify(inference, from, to, place);
        }
        if let Some(Type::Spread(to)) = targets.get(start).map(|&it| self.types.get(it)) {
            let kept =
                self.tuple(&sources[..sources.len().saturating_sub(end)], TupleKind::Mutable);
            let between = self.elements_from(kept, start);
            self.unify(inference, between, to, place);
        }
    }

    fn unify_signatures(
        &mut self,
        inference: &mut Inference,
        source: Signature,
        target: Signature,
        place: Place,
    ) {
        let target = self.erase(target, Ty::ANY);
        let to = self.parameters(target);
        let source = if source.generics == List::EMPTY {
            source
        } else {
            self.specialize(source, to, inference)
        };
        if self.types.has_variables(to) {
            let from = self.parameters(source);
            match self.array_element(to).is_some() || self.elements(to).is_some() {
                true => self.unify_lists(inference, from, to, place.reversed()),
                false => self.unify(inference, from, to, place.reversed()),
            }
        }
        if let Some(to) =
            self.predicate(target).and_then(|it| it.ty).filter(|&it| self.types.has_variables(it))
        {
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
