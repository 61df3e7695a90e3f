//! Comparing functions.

use super::Evaluator;
use super::compare::{Comparison, Mode, Verdict};
use super::function::required_count;
use super::signature::{Invocation, Signature};
use crate::types::{Ty, Type};
use tsbind_syntax::{Role, SyntaxKind as K};

impl Evaluator<'_> {
    pub(super) fn relate_calls(
        &mut self,
        comparison: &mut Comparison,
        (source, target): (Ty, Ty),
        invocation: Invocation,
    ) -> Verdict {
        let targets = self.signatures(target, invocation).unwrap_or_default();
        Verdict::all(targets.iter(), |&to| match self.signatures(source, invocation) {
            Some(sources) => {
                Verdict::any(sources.iter(), |&from| self.relate_signatures(comparison, from, to))
            }
            None => Verdict::Maybe,
        })
    }

    fn relate_signatures(
        &mut self,
        comparison: &mut Comparison,
        source: Signature,
        target: Signature,
    ) -> Verdict {
        if let Some(verdict) = self.relate_conditions(comparison, source, target) {
            return verdict;
        }
        let (source, target) = (self.erase(source, Ty::ANY), self.erase(target, Ty::ANY));
        let passed = self.parameters(target);
        let passed_elements = self.elements_or_spread(passed);
        let room = self.length_range(&passed_elements).1;
        let is_in_call = matches!(comparison.mode, Mode::WithoutCallbacks | Mode::CallbackResults);
        let callback = source.at.map(|it| self.node(it)).filter(|&it| {
            is_in_call && it.body().is_some() && it.role() != Role::Member && self.is_sensitive(it)
        });
        let takes = match callback {
            Some(callback) => room.is_none_or(|room| required_count(callback) <= room).into(),
            None => self.relate_parameters(comparison, source, passed),
        };
        if callback.is_some() && comparison.mode == Mode::WithoutCallbacks {
            return takes;
        }
        takes.and(|| match (self.predicate(target), self.result(target)) {
            (Some(to), _) => {
                match (self.predicate(source).filter(|it| it.operand == to.operand), to.ty) {
                    (Some(from), Some(to)) => {
                        from.ty.map_or(Verdict::No, |from| self.relate(comparison, from, to))
                    }
                    (from, _) => from.is_some().into(),
                }
            }
            (None, Ty::VOID | Ty::ANY | Ty::TOP) => Verdict::Yes,
            (None, to) => {
                let from = self.result(source);
                self.relate(comparison, from, to)
            }
        })
    }

    /// `<T>() => T extends A ? 1 : 2` fits the same with `B` only if `A` and `B` are one type. That is
    /// how libraries ask whether they are.
    fn relate_conditions(
        &mut self,
        comparison: &mut Comparison,
        source: Signature,
        target: Signature,
    ) -> Option<Verdict> {
        let [own, other] = [source, target].map(|signature| {
            let [parameter] = self.types.items(signature.generics)[..] else { return None };
            let result = self.result(signature);
            let Type::Conditional(at, env) = self.types.get(result) else { return None };
            let node = self.node(at).as_conditional_type()?;
            let is_bare =
                signature.at.is_some_and(|it| self.node(it).parameters().next().is_none());
            (is_bare && self.written_in(node.check_type(), env) == parameter)
                .then(|| self.written_in(node.extends_type(), env))
        });
        let (own, other) = own.zip(other)?;
        if own == other || (own == Ty::ANY) != (other == Ty::ANY) {
            return Some(if own == Ty::UNKNOWN || other == Ty::UNKNOWN {
                Verdict::Maybe
            } else {
                (own == other).into()
            });
        }
        let has_same_names =
            !self.lacks_member(own, other, true) && !self.lacks_member(other, own, true);
        Some(
            Verdict::from(has_same_names)
                .and(|| self.relate(comparison, own, other))
                .and(|| self.relate(comparison, other, own)),
        )
    }

    /// Whether a function takes a list of arguments. One that takes less than it may get is allowed
    /// to if it is a method, and by some options.
    fn relate_parameters(
        &mut self,
        comparison: &mut Comparison,
        function: Signature,
        passed: Ty,
    ) -> Verdict {
        let taken = self.parameters(function);
        let (own, given) = (self.elements_or_spread(taken), self.elements_or_spread(passed));
        if self.length_range(&given).1.is_some_and(|room| self.length_range(&own).0 > room) {
            return Verdict::No;
        }
        let is_method = function.at.is_some_and(|it| {
            matches!(
                self.node(it).kind(),
                K::MethodSignature | K::MethodDeclaration | K::Constructor
            )
        });
        Verdict::all(0..own.len().max(given.len()), |index| {
            let Some((from, to)) =
                self.element_at(passed, index).zip(self.element_at(taken, index))
            else {
                return Verdict::Yes;
            };
            let (from, to) = (self.types.defined(from), self.types.defined(to));
            self.relate(comparison, from, to).or(|| {
                let reversed = self.relate(comparison, to, from);
                if is_method { reversed } else { reversed.min(Verdict::Maybe) }
            })
        })
    }
}
