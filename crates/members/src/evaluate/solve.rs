//! From the candidates of each variable to one type argument.

use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind as K};

use super::Evaluator;
use super::call::{Call, Stage};
use super::compare::{Mode, Verdict};
use super::inference::{Inference, Slot};
use super::signature::Signature;
use crate::annotation::Annotations;
use crate::types::{Env, TupleKind, Ty, Type, Tys};

impl<'a> Evaluator<'a> {
    /// What the candidates of an `infer` add up to.
    pub(super) fn joined_candidates(&mut self, inference: &Inference, index: usize) -> Option<Ty> {
        match &inference.slots[index] {
            Slot { lower, .. } if !lower.is_empty() => Some(self.types.union(lower)),
            Slot { upper, .. } if !upper.is_empty() => Some(self.types.intersection(upper)),
            _ => inference.is_cut_short.then_some(Ty::UNKNOWN),
        }
    }

    /// `env`, with what each `infer` of a conditional type stands for.
    pub(super) fn solve_pattern(&mut self, inference: &Inference, mut env: Env) -> Env {
        for (index, slot) in inference.slots.iter().enumerate() {
            let bound = self.bound_of(slot.parameter).map(|it| self.instantiate(it, env));
            let argument = match (self.joined_candidates(inference, index), bound) {
                (Some(found), Some(bound))
                    if self.compare(found, bound, Mode::Assignable) == Verdict::No =>
                {
                    bound
                }
                (found, bound) => found.or(bound).unwrap_or(Ty::TOP),
            };
            env = self.types.extend(env, [(slot.parameter, argument)]);
        }
        env
    }

    /// The type arguments of a call. One that no argument gives is what the call is expected to
    /// return, or else its default, or else what it extends.
    pub(super) fn type_arguments(
        &mut self,
        call: &Call<'a>,
        (generic, open): (Signature, Signature),
        inference: &Inference,
        stage: Stage<'a>,
    ) -> Tys {
        let mut found: Vec<_> = inference
            .slots
            .iter()
            .map(|it| it.fixed.or_else(|| self.best_candidate(it, generic)))
            .collect();
        if stage == Stage::First && call.arguments.iter().any(|&it| self.is_deferred_argument(it)) {
            return found.into_iter().map(|it| it.unwrap_or(Ty::ANY)).collect();
        }
        if found.contains(&None) {
            let expected = self.expected_of_result(call, (generic, open), Some(call.node));
            found.iter_mut().zip(expected).for_each(|(own, expected)| *own = own.or(expected));
        }
        let pairs = inference
            .slots
            .iter()
            .zip(&found)
            .map(|(slot, it)| (slot.parameter, it.unwrap_or(Ty::TOP)));
        let mut env = self.types.extend(generic.env, pairs);
        for (slot, argument) in inference.slots.iter().zip(&mut found).filter(|it| it.1.is_none()) {
            // A default says nothing of an argument that is yet to give its parameter a type.
            let default =
                (!matches!(stage, Stage::Before(_))).then(|| self.default_of(slot.parameter));
            let declared = default.flatten().or_else(|| self.bound_of(slot.parameter));
            let fallback = match declared {
                _ if inference.is_cut_short => Ty::UNKNOWN,
                Some(declared) => self.instantiate(declared, env),
                None if self.is_javascript(call.node) => Ty::ANY,
                None => Ty::TOP,
            };
            env = self.types.extend(env, [(slot.parameter, *argument.insert(fallback))]);
        }
        found.into_iter().flatten().collect()
    }

    /// What each type parameter must be for a call to give what is expected of it.
    pub(super) fn expected_of_result(
        &mut self,
        call: &Call<'a>,
        (generic, open): (Signature, Signature),
        asker: Option<Node<'a>>,
    ) -> Vec<Option<Ty>> {
        let parameters = self.types.items(generic.generics);
        let mut inference = Inference::new(&mut self.types, &parameters);
        let is_written = generic.at.is_none_or(|at| {
            let node = self.node(at);
            node.body().is_none()
                || node.kind() == K::Constructor
                || self.result_annotation(node).is_some()
        });
        let expected =
            (!call.node.is_jsx_opening_like()).then(|| self.expected(call.node, asker)).flatten();
        if let Some(expected) =
            expected.filter(|&it| it != Ty::TOP && (is_written || !it.is_opaque()))
        {
            let (expected, result) = (self.types.non_nullish(expected), self.result(open));
            self.infer(&mut inference, expected, result);
        }
        let of_slot = |index| {
            self.joined_candidates(&inference, index).filter(|&it| it != Ty::TOP && it != Ty::NEVER)
        };
        (0..parameters.len()).map(of_slot).collect()
    }

    fn best_candidate(&mut self, slot: &Slot, signature: Signature) -> Option<Ty> {
        let lower = (!slot.lower.is_empty()).then(|| {
            let candidates: Tys = slot
                .lower
                .iter()
                .map(|&it| self.as_argument(it, slot.parameter, signature))
                .collect();
            self.common_supertype(&candidates)
        });
        let lower = lower.map(|it| self.within_bound(it, slot.parameter, signature));
        let is_vague =
            |this: &Self, it: Ty| it == Ty::NEVER || it == Ty::UNKNOWN || this.is_empty_array(it);
        match (lower, slot.upper.iter().find(|it| !it.is_opaque()).or(slot.upper.first())) {
            (Some(lower), Some(&upper))
                if !upper.is_opaque() && (is_vague(self, lower) || lower == Ty::ANY) =>
            {
                Some(upper)
            }
            (lower, upper) => lower.or(upper.copied()),
        }
    }

    /// An object literal that lacks a member of what its parameter extends is taken for that.
    fn within_bound(&mut self, candidate: Ty, parameter: Ty, signature: Signature) -> Ty {
        let is_literal = matches!(self.types.get(candidate), Type::ObjectLiteral(..));
        let Some(bound) = is_literal.then(|| self.bound_of(parameter)).flatten() else {
            return candidate;
        };
        let bound = self.instantiate(bound, signature.env);
        let is_fixed = self.is_object_type(bound) && !self.types.has_parameters(bound);
        if is_fixed && self.lacks_member(candidate, bound, false) { bound } else { candidate }
    }

    /// A literal stays one, and an array literal is a tuple, only where the parameter asks for that.
    fn as_argument(&mut self, candidate: Ty, parameter: Ty, signature: Signature) -> Ty {
        let (widened, own) = (self.widen(candidate), self.types.get(candidate));
        if widened == candidate && !matches!(own, Type::Tuple(_, TupleKind::Literal)) {
            return candidate;
        }
        let is_const = self
            .nodes_of_parameter(parameter)
            .iter()
            .any(|it| it.modifiers().contains(Modifiers::CONST));
        let bound =
            self.bound_of(parameter).map_or(Ty::TOP, |it| self.instantiate(it, signature.env));
        let bound = self.constraint(bound);
        let bounds = self.types.parts(bound);
        if let Type::Tuple(list, _) = own {
            let is_tuple =
                is_const || bounds.iter().any(|&it| matches!(self.types.get(it), Type::Tuple(..)));
            return if is_tuple {
                self.types.add(Type::Tuple(list, TupleKind::Mutable))
            } else {
                candidate
            };
        }
        if is_const
            || bounds.iter().any(|&it| {
                self.types.primitive(self.types.factors(it)[0]).is_some() || it == Ty::UNKNOWN
            })
        {
            return self.map_parts(candidate, |this, it| this.types.with_freshness(it, false));
        }
        let result = signature
            .at
            .and_then(|it| self.result_annotation(self.node(it)))
            .map(|it| self.written(it));
        if result.is_some_and(|it| self.types.parts(it).contains(&parameter)) {
            candidate
        } else {
            widened
        }
    }

    /// The first candidate that the others fit into. Literals, of any kind, add up instead.
    fn common_supertype(&mut self, candidates: &[Ty]) -> Ty {
        let all = self.types.union(candidates);
        let is_literal = |this: &Self, it: Ty| {
            matches!(
                this.types.get(it),
                Type::Literal(_) | Type::ObjectLiteral(..) | Type::Tuple(_, TupleKind::Literal)
            )
        };
        let present: Tys = candidates
            .iter()
            .map(|&it| self.types.non_nullish(it))
            .filter(|&it| it != Ty::NEVER)
            .collect();
        let written: Tys = present
            .iter()
            .copied()
            .filter(|&it| !self.types.parts(it).iter().all(|&it| is_literal(self, it)))
            .collect();
        let Some((&first, rest)) =
            written.split_first().filter(|_| present.len() > 1 && !all.is_opaque())
        else {
            return self.join(candidates);
        };
        if written.contains(&Ty::UNKNOWN) {
            return self.types.either(&present);
        }
        let best = rest.iter().fold(first, |best, &next| {
            let is_wider = self.compare(next, best, Mode::Subtype) != Verdict::Yes
                && self.compare(best, next, Mode::Subtype) == Verdict::Yes;
            if is_wider { next } else { best }
        });
        let absent = self.types.filter(all, |_, it| it.is_nullish());
        self.types.union(&[best, absent])
    }

    /// A generic function as it is where it is passed for one with these parameters.
    pub(super) fn specialize(
        &mut self,
        generic: Signature,
        passed: Ty,
        outer: &Inference,
    ) -> Signature {
        let known: Vec<_> = outer
            .slots
            .iter()
            .map(|it| it.fixed.or(it.lower.first().copied()).unwrap_or(Ty::UNKNOWN))
            .collect();
        let known = self.types.extend(Env::EMPTY, outer.variables().into_iter().zip(known));
        let (passed, parameters) =
            (self.instantiate(passed, known), self.types.items(generic.generics));
        let mut inference = Inference::new(&mut self.types, &parameters);
        let open = self.apply(generic, &inference.variables());
        let taken = self.parameters(open);
        if !outer.is_nested {
            inference.is_nested = true;
            self.infer(&mut inference, passed, taken);
        }
        let mut arguments = Tys::new();
        for (index, &parameter) in parameters.iter().enumerate() {
            let found = self
                .joined_candidates(&inference, index)
                .filter(|&it| it != Ty::NEVER && it != Ty::ANY);
            let bound = self.constraint(parameter);
            arguments.push(found.unwrap_or_else(|| self.instantiate(bound, generic.env)));
        }
        self.apply(generic, &arguments)
    }
}
