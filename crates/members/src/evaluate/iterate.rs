//! What `await` and iteration give. The language goes by `then`, `Symbol.iterator` and `next`.

use super::Evaluator;
use super::question::OfType;
use super::signature::Invocation;
use crate::types::{Text, Ty};

pub(super) const PROMISES: &[&str] = &["Promise", "PromiseLike"];
/// The interfaces of the protocol itself.
pub(super) const ITERABLES: &[&str] = &["Iterable", "IterableIterator", "Generator"];
pub(super) const ASYNC_ITERABLES: &[&str] =
    &["AsyncIterable", "AsyncIterableIterator", "AsyncGenerator"];

/// In the order of the type arguments of those interfaces.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Yielded,
    Returned,
}

impl Evaluator<'_> {
    pub(super) fn promise_of(&mut self, value: Ty) -> Ty {
        self.global_instance("Promise", &[value])
    }

    pub(super) fn awaited(&mut self, ty: Ty) -> Ty {
        self.map_parts(ty, |this, part| {
            if part.is_opaque() || part.is_nullish() || this.types.primitive(part).is_some() {
                return part;
            }
            this.of_type(part, OfType::Awaited, |it| {
                it.promised(part).map_or(part, |value| it.awaited(value))
            })
        })
    }

    /// What a promise, or anything else with a `then`, hands to its callback.
    pub(super) fn promised(&mut self, ty: Ty) -> Option<Ty> {
        if let Some(arguments) = self.global_arguments(ty, PROMISES) {
            return arguments.first().copied();
        }
        let then = self.types.text("then");
        let then = self.member(ty, then).filter(|it| !it.is_unknown())?;
        let then = self.member_type(&then);
        let callback = self.first_parameter(then)?;
        self.first_parameter(callback)
    }

    fn first_parameter(&mut self, function: Ty) -> Option<Ty> {
        let function = self.types.non_nullish(function);
        let signature = *self.signatures(function, Invocation::Call)?.first()?;
        let parameters = self.parameters(signature);
        self.element_at(parameters, 0)
    }

    /// What `for…of` gives, or `for await…of`.
    pub(super) fn iterated(&mut self, ty: Ty, is_async: bool) -> Ty {
        let ty = self.constraint(ty);
        let items = self.filter_map_parts(ty, |this, part| this.item_of(part, is_async));
        let items = items.unwrap_or(if ty == Ty::NEVER { ty } else { Ty::UNKNOWN });
        if is_async { self.awaited(items) } else { items }
    }

    pub(super) fn item_of(&mut self, ty: Ty, is_async: bool) -> Option<Ty> {
        if matches!(ty, Ty::ANY | Ty::UNKNOWN) {
            return Some(ty);
        }
        if self.types.primitive(ty) == self.types.primitive(Ty::STRING) {
            return Some(Ty::STRING);
        }
        let of_async = is_async.then(|| self.async_item_of(ty)).flatten();
        of_async
            .or_else(|| self.element_type(ty))
            .or_else(|| self.iteration(ty, (ITERABLES, "iterator"), Outcome::Yielded))
    }

    pub(super) fn async_item_of(&mut self, ty: Ty) -> Option<Ty> {
        self.iteration(ty, (ASYNC_ITERABLES, "asyncIterator"), Outcome::Yielded)
    }

    /// What `yield*` gives.
    pub(super) fn final_value(&mut self, ty: Ty) -> Option<Ty> {
        self.iteration(ty, (ITERABLES, "iterator"), Outcome::Returned)
    }

    fn iteration(
        &mut self,
        ty: Ty,
        (interfaces, symbol): (&[&str], &str),
        outcome: Outcome,
    ) -> Option<Ty> {
        if let Some(arguments) = self.global_arguments(ty, interfaces) {
            return arguments.get(outcome as usize).copied();
        }
        let key = self.well_known_symbol(symbol)?;
        let iterator = self.result_of_method(ty, key)?;
        if let Some(arguments) = self.global_arguments(iterator, interfaces) {
            return arguments.get(outcome as usize).copied();
        }
        let [next, done, value] = ["next", "done", "value"].map(|it| self.types.text(it));
        let results = self.result_of_method(iterator, next)?;
        let results = self.awaited(results);
        self.filter_map_parts(results, |this, result| {
            let is_last = this.property_type(result, done) == Some(Ty::TRUE);
            (is_last == (outcome == Outcome::Returned))
                .then(|| this.property_type(result, value))?
        })
    }

    fn well_known_symbol(&mut self, name: &str) -> Option<Text> {
        let (symbols, name) = (self.value(self.global("Symbol")?), self.types.text(name));
        let symbol = self.property_type(symbols, name)?;
        Some(self.types.as_literal(symbol)?.text)
    }

    fn result_of_method(&mut self, owner: Ty, name: Text) -> Option<Ty> {
        let method = self.member(owner, name)?;
        let method = self.member_type(&method);
        let signature = *self.signatures(method, Invocation::Call)?.first()?;
        Some(self.result(signature))
    }
}
