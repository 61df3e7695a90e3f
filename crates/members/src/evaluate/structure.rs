//! Comparing types by their type arguments, elements and members.

use tsbind_binder::SymbolFlags as F;
use tsbind_syntax::SyntaxKind as K;

use super::Evaluator;
use super::compare::{Comparison, Mode, Verdict};
use super::memo::Steps;
use super::question::Shared;
use super::signature::Invocation;
use super::variance::Variance;
use crate::types::{Instance, Symbols, Text, TupleKind, Ty, Type};

/// How many types with members may be compared one inside another.
const MOST_NESTED: usize = 6;

impl Evaluator<'_> {
    pub(super) fn relate_objects(
        &mut self,
        comparison: &mut Comparison,
        source: Ty,
        target: Ty,
    ) -> Verdict {
        if let Some(verdict) = self.relate_lists(comparison, source, target) {
            return verdict;
        }
        if let Type::Instance(to) = self.types.get(target) {
            if ["Function", "Object"].iter().any(|&it| self.global(it) == Some(to.symbol)) {
                let is_function = [Invocation::Call, Invocation::New]
                    .iter()
                    .any(|&it| self.has_signatures(source, it));
                return (is_function || self.global("Object") == Some(to.symbol)).into();
            }
            if let Some(base) = self.as_base(source, to.symbol)
                && let Type::Instance(from) = self.types.get(base)
                && let Some(verdict) = self.relate_arguments(comparison, from, to)
            {
                return verdict;
            }
        }
        if comparison.assumed.contains(&(source, target)) {
            return Verdict::Yes;
        }
        if comparison.assumed.len() == MOST_NESTED || self.is_generic_mapped(target) {
            return Verdict::Maybe;
        }
        comparison.assumed.push((source, target));
        let verdict = self.relate_members(comparison, source, target);
        comparison.assumed.pop();
        verdict
    }

    /// The verdict where the target is an array, a tuple, a promise or an iterable.
    fn relate_lists(
        &mut self,
        comparison: &mut Comparison,
        source: Ty,
        target: Ty,
    ) -> Option<Verdict> {
        let is_readonly = |this: &mut Self, it: Ty| {
            matches!(this.types.get(it), Type::Tuple(_, TupleKind::Readonly))
                || this.global_arguments(it, &["ReadonlyArray"]).is_some()
        };
        if self.element_type(target).is_some()
            && is_readonly(self, source)
            && !is_readonly(self, target)
        {
            return Some(Verdict::No);
        }
        let Some(targets) = self
            .elements(target)
            .filter(|_| !matches!(self.types.get(target), Type::Tuple(_, TupleKind::Literal)))
        else {
            let target =
                if self.elements(target).is_some() { self.array_behind(target) } else { target };
            let (from, to) = self.contents(source, target)?;
            if let (Some(sources), true) = (self.elements(source), from.is_some()) {
                return Some(Verdict::all(sources, |it| {
                    let from = self.element_value(it);
                    self.relate(comparison, from, to)
                }));
            }
            let is_known = self.names(source).is_complete;
            return Some(from.map_or(if is_known { Verdict::No } else { Verdict::Maybe }, |it| {
                self.relate(comparison, it, to)
            }));
        };
        let list =
            self.types.factors(source).into_iter().find(|&it| self.element_type(it).is_some());
        let Some(source) = list else { return Some(Verdict::No) };
        let sources = self.elements_or_spread(source);
        let ((least, most), (needed, room)) =
            (self.length_range(&sources), self.length_range(&targets));
        if least < needed || room.is_some_and(|room| most.is_none_or(|most| most > room)) {
            return Some(if self.types.is_generic(source) { Verdict::Maybe } else { Verdict::No });
        }
        Some(Verdict::all(0..sources.len(), |index| {
            let (from, to) = (self.element_value(sources[index]), self.element_at(target, index));
            to.map_or(Verdict::No, |to| self.relate(comparison, from, to))
        }))
    }

    /// The verdict on two instances of one declaration, if their type arguments alone give it.
    fn relate_arguments(
        &mut self,
        comparison: &mut Comparison,
        source: Instance,
        target: Instance,
    ) -> Option<Verdict> {
        if source.outer != target.outer && self.flags(target.symbol).contains(F::TYPE_LITERAL) {
            return None;
        }
        let parameters = self.type_parameters(target.symbol)?;
        let (mut verdict, mut is_open) = (Verdict::Yes, false);
        for ((&parameter, from), to) in
            parameters.iter().zip(self.arguments_of(source)).zip(self.arguments_of(target))
        {
            if from == to || to == Ty::ANY {
                continue;
            }
            let Variance { gives, takes, passes } = self.variance(parameter);
            let directions = [(from, to, gives), (to, from, takes)].into_iter().filter(|it| it.2);
            let own = Verdict::all(directions, |(from, to, _)| self.relate(comparison, from, to));
            is_open |= own == Verdict::No
                && passes
                && (self.relate(comparison, to, from) != Verdict::No
                    || self.relate(comparison, from, to) != Verdict::No);
            verdict = verdict.min(own);
        }
        (!is_open).then_some(verdict)
    }

    /// Whether two objects are of different kinds, by a member such as `kind: "a"`. Most parts of a
    /// union differ so, and finding that first spares the comparison of all that they share.
    pub(super) fn differs_in_discriminant(&mut self, source: Ty, target: Ty) -> bool {
        let are_objects = self.is_object_type(source) && self.is_object_type(target);
        let discriminants = are_objects.then(|| self.discriminants(target)).flatten();
        discriminants.iter().flat_map(|it| it.iter()).any(|&(name, to)| {
            let from = self.member(source, name).map(|it| self.member_type(&it));
            from.is_some_and(|it| {
                self.types.as_literal(it).is_some()
                    && self.compare(it, to, Mode::Assignable) == Verdict::No
            })
        })
    }

    /// The members whose types are written as literals, with those types.
    fn discriminants(&mut self, ty: Ty) -> Shared<(Text, Ty)> {
        self.remember(
            |it| &mut it.discriminants,
            (ty, Steps::Free),
            |this| {
                let names = this.names(ty);
                let of_name = |&name: &Text| {
                    let member = this.member(ty, name)?;
                    let symbols = this.types.keys(member.symbols).to_vec();
                    let mut written = symbols
                        .into_iter()
                        .flat_map(|it| this.declarations(it))
                        .filter_map(|it| it.ty());
                    written
                        .any(|it| it.kind() == K::LiteralType)
                        .then(|| (name, this.member_type(&member)))
                };
                Some(names.all.iter().filter_map(of_name).collect())
            },
        )
    }

    /// Whether a target has only optional members, and a source that has members has none of those.
    pub(super) fn shares_nothing_with_weak(&mut self, source: Ty, target: Ty) -> bool {
        let (own, names) = (self.names(source), self.names(target));
        !names.all.is_empty()
            && names.is_complete
            && (!own.all.is_empty() || self.has_signatures(source, Invocation::Call))
            && names.all.iter().all(|&it| {
                self.member(source, it).is_none()
                    && self.member(target, it).is_some_and(|it| it.is_optional)
            })
            && self.entry(target, Ty::NUMBER).is_none()
            && !self.has_signatures(target, Invocation::Call)
    }

    /// Whether a source lacks a member that a target requires, or with `all`, any that it has.
    pub(super) fn lacks_member(&mut self, source: Ty, target: Ty, all: bool) -> bool {
        self.names(target).all.iter().any(|&name| {
            self.member(source, name).is_none()
                && self.member(target, name).is_some_and(|it| !it.is_optional || all)
                && self.property(source, name).is_none_or(|it| it.symbols == Symbols::NONE)
        })
    }

    fn relate_members(&mut self, comparison: &mut Comparison, source: Ty, target: Ty) -> Verdict {
        let is_literal = matches!(self.types.get(source), Type::ObjectLiteral(..));
        let needs_all = comparison.mode == Mode::Subtype && !is_literal;
        if self.lacks_member(source, target, needs_all)
            || self.shares_nothing_with_weak(source, target)
        {
            return Verdict::No;
        }
        let names = self.names(target);
        let verdict = if names.is_complete { Verdict::Yes } else { Verdict::Maybe };
        verdict
            .and(|| {
                Verdict::all(names.all.iter(), |&it| {
                    self.relate_member(comparison, (source, target), it)
                })
            })
            .and(|| {
                Verdict::all([Invocation::Call, Invocation::New], |it| {
                    self.relate_calls(comparison, (source, target), it)
                })
            })
            .and(|| self.relate_entries(comparison, source, target))
    }

    fn relate_member(
        &mut self,
        comparison: &mut Comparison,
        (source, target): (Ty, Ty),
        name: Text,
    ) -> Verdict {
        let Some((from, to)) = self.member(source, name).zip(self.member(target, name)) else {
            return Verdict::Yes;
        };
        let is_private =
            |it| self.types.keys(it).iter().any(|&it| self.flags(it).contains(F::PRIVATE));
        if from.is_optional && !to.is_optional
            || from.symbols != to.symbols && (is_private(to.symbols) || is_private(from.symbols))
        {
            return if from.is_unknown() { Verdict::Maybe } else { Verdict::No };
        }
        let (from, to) = (self.member_type(&from), self.member_type(&to));
        let to = self.widen(to);
        self.relate(comparison, from, to)
    }

    /// Whether an index signature takes an object's members, though it declares none of its own.
    pub(super) fn has_implicit_entries(&mut self, ty: Ty) -> bool {
        self.types.factors(ty).into_iter().all(|it| match self.types.get(it) {
            Type::Instance(instance) => self.flags(instance.symbol).contains(F::TYPE_LITERAL),
            Type::Object(object, _) => {
                !self.flags(object.symbol).intersects(F::CLASS | F::FUNCTION)
            }
            other => matches!(
                other,
                Type::ObjectLiteral(..)
                    | Type::Mapped(..)
                    | Type::Remainder(..)
                    | Type::Unmapped(..)
                    | Type::Empty
            ),
        })
    }

    fn relate_entries(&mut self, comparison: &mut Comparison, source: Ty, target: Ty) -> Verdict {
        let mut keys = [Ty::STRING, Ty::NUMBER].into_iter();
        let Some((key, to)) = keys.find_map(|key| Some((key, self.entry(target, key)?))) else {
            return Verdict::Yes;
        };
        match self.entry(source, key) {
            _ if to == Ty::ANY && key == Ty::STRING => {
                self.types.primitive(source).is_none().into()
            }
            Some(from) => self.relate(comparison, from, to),
            None if self.has_implicit_entries(source) && (to == Ty::TOP || key == Ty::NUMBER) => {
                Verdict::Yes
            }
            None if self.has_implicit_entries(source) => {
                let from = self.all_values(source);
                self.relate(comparison, from, to)
            }
            None => Verdict::No,
        }
    }
}
