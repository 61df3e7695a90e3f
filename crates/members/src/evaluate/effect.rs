//! Calls that assert something or never return.

use super::Evaluator;
use super::memo::{Answer, Steps};
use super::signature::Invocation;
use crate::annotation::Annotations;
use crate::types::{Env, Ty};
use smallvec::SmallVec;
use tsbind_binder::SymbolFlags as F;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

/// What a call whose result is not used does to the flow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    Nothing,
    Asserts,
    NeverReturns,
}

impl Answer for Effect {
    fn unknown() -> Effect {
        Effect::Nothing
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn effect(&mut self, call: Node<'a>) -> Effect {
        self.remember(
            |it| &mut it.effects,
            (self.at(call), Steps::Free),
            |this| {
                let callee = call.expression().map_or(Ty::UNKNOWN, |it| this.explicit_type(it));
                let signatures = this.signatures(callee, Invocation::Call).unwrap_or_default();
                let results: SmallVec<[_; 2]> =
                    signatures.iter().map(|it| this.result_annotation(this.node(it.at?))).collect();
                if results.iter().flatten().any(|it| it.is_assertion_predicate()) {
                    Effect::Asserts
                } else if !results.is_empty()
                    && results.iter().all(|it| it.is_some_and(|it| it.kind() == K::NeverKeyword))
                {
                    Effect::NeverReturns
                } else {
                    Effect::Nothing
                }
            },
        )
    }

    /// The type of a dotted name, if nothing in it is inferred. Only such a callee affects the flow.
    fn explicit_type(&mut self, name: Node<'a>) -> Ty {
        const LONGEST: u32 = 16;
        let member = match name.kind() {
            _ if name.size() > LONGEST => None,
            K::ThisKeyword => return self.this_type(name).unwrap_or(Ty::UNKNOWN),
            K::NameRef => {
                let symbol = self
                    .reference(name)
                    .and_then(|it| self.resolver.follow_to(it.1?, F::VALUE).target);
                symbol.map(|it| self.declared_member(it.symbol, Env::EMPTY))
            }
            K::PropertyAccessExpression => {
                name.expression().zip(name.name()).and_then(|(owner, key)| {
                    let (owner, key) = (self.explicit_type(owner), self.name_of(key)?);
                    self.member(owner, key)
                })
            }
            _ => None,
        };
        let symbol = member.as_ref().and_then(|it| self.types.keys(it.symbols).first().copied());
        let symbol =
            symbol.and_then(|it| self.resolver.follow_to(it, F::VALUE).target).map(|it| it.symbol);
        let is_explicit = symbol.is_some_and(|it| {
            self.flags(it).intersects(F::FUNCTION | F::METHOD | F::CLASS | F::VALUE_MODULE)
                && !self.flags(it).contains(F::ASSIGNMENT)
                || it.file().is_some() && self.annotated(it).is_some()
        });
        member.filter(|_| is_explicit).map_or(Ty::UNKNOWN, |it| self.member_type(&it))
    }
}
