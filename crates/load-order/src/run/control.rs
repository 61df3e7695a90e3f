//! Which code runs always, which only on some paths, and which never.
//!
//! A path that throws is not counted. Unless something catches it, and then all is in doubt anyway,
//! loading fails on that path too.

use super::Machine;
use super::activation::{Activation, Reached};
use super::value::{Kind, Promise, Value};
use crate::code::{Logical, Op, OpId};
use crate::trace::{Doubt, Event};

/// The level of `return`.
const FUNCTION: u8 = 0;
/// A jump to this level may be to any of several labels, so it is never taken to have landed.
const SHARED_LEVEL: u8 = 63;

impl Activation<'_> {
    pub(super) fn jump(&mut self, level: u8) {
        if self.reach != Reached::Never {
            self.jumps |= 1 << level;
            self.reach = Reached::Never;
        }
    }

    /// Paths meet again. Those that have jumped further out are missing.
    fn rejoin(&mut self, before: Reached) {
        self.reach = if self.jumps == 0 || before == Reached::Never { before } else { Reached::Maybe };
    }
}

impl<'db> Machine<'db> {
    /// Runs code that only some paths take.
    pub(super) fn maybe<T>(
        &mut self,
        at: &mut Activation<'db>,
        run: impl FnOnce(&mut Self, &mut Activation<'db>) -> T,
    ) -> T {
        let before = at.reach;
        if before == Reached::Always {
            at.reach = Reached::Maybe;
        }
        let result = run(self, at);
        at.rejoin(before);
        result
    }

    /// Runs code once that may run several times, or stop halfway.
    pub(super) fn repeatedly<T>(
        &mut self,
        at: &mut Activation<'db>,
        run: impl FnOnce(&mut Self, &mut Activation<'db>) -> T,
    ) -> T {
        self.next_epoch();
        at.repeats += 1;
        let result = run(self, at);
        at.repeats -= 1;
        self.next_epoch();
        result
    }

    pub(super) fn branch(
        &mut self,
        at: &mut Activation<'db>,
        condition: OpId,
        arms: [OpId; 2],
    ) -> Value<'db> {
        if let Some(holds) = self.evaluate(at, condition).is_truthy() {
            return self.evaluate(at, arms[usize::from(!holds)]);
        }
        let ends = arms.map(|arm| {
            self.maybe(at, |this, at| {
                Some(this.evaluate(at, arm)).filter(|_| at.reach != Reached::Never)
            })
        });
        match ends {
            [Some(first), Some(second)] => self.heap.join(first, second),
            [Some(only), None] | [None, Some(only)] => only,
            [None, None] => {
                at.reach = Reached::Never;
                Value::Unknown
            }
        }
    }

    pub(super) fn logical(
        &mut self,
        at: &mut Activation<'db>,
        operator: Logical,
        left: OpId,
        right: OpId,
    ) -> Value<'db> {
        let left = self.evaluate(at, left);
        let goes_on = match operator {
            Logical::And => left.is_truthy(),
            Logical::Or => left.is_truthy().map(|it| !it),
            Logical::Coalesce => left.is_nullish(),
        };
        match goes_on {
            Some(true) => self.evaluate(at, right),
            Some(false) => left,
            None => {
                let right = self.maybe(at, |this, at| this.evaluate(at, right));
                self.heap.one_of([left, right])
            }
        }
    }

    pub(super) fn label(&mut self, at: &mut Activation<'db>, level: u8, body: OpId) {
        let before = at.reach;
        self.evaluate(at, body);
        if at.jumps & (1 << level) != 0 {
            at.jumps &= !(u64::from(level != SHARED_LEVEL) << level);
            at.rejoin(before);
        }
    }

    pub(super) fn leave(&mut self, at: &mut Activation<'db>, value: Value<'db>) {
        if at.reach != Reached::Never {
            at.result = Some(at.result.map_or(value, |other| self.heap.join(other, value)));
            at.jump(FUNCTION);
        }
    }

    pub(super) fn attempt(
        &mut self,
        at: &mut Activation<'db>,
        block: OpId,
        handler: Option<OpId>,
        finalizer: Option<OpId>,
    ) {
        let (before, inherited) = (at.reach, at.inherited);
        if let Some(handler) = handler {
            at.inherited = inherited.or(Some(Doubt::Caught));
            self.repeatedly(at, |this, at| this.evaluate(at, block));
            at.inherited = inherited;
            let completes = at.reach != Reached::Never;
            at.rejoin(before);
            let recovers = self.maybe(at, |this, at| {
                this.evaluate(at, handler);
                at.reach != Reached::Never
            });
            if !completes && !recovers {
                at.reach = Reached::Never;
            }
        } else {
            self.evaluate(at, block);
        }
        if let Some(finalizer) = finalizer {
            let after = at.reach;
            at.reach = match () {
                _ if !at.has_suspended => before,
                _ => after,
            };
            self.evaluate(at, finalizer);
            if after == Reached::Never || at.reach == Reached::Always {
                at.reach = after;
            }
        }
    }

    /// What follows an `await` runs after loading, unless a top level waits for it.
    pub(super) fn wait(&mut self, at: &mut Activation<'db>, operand: OpId) -> Value<'db> {
        if !at.is_awaited {
            self.evaluate(at, operand);
            at.has_suspended = true;
            self.leave(at, Value::Unknown);
            return Value::Unknown;
        }
        if let Op::LoadLater(edge) = at.body.ops[operand] {
            self.run.events.push(Event::Suspend { at: self.run.progress });
            return self.load(at, edge, false);
        }
        at.awaited = Some(operand);
        let value = self.evaluate(at, operand);
        if at.inherited == Some(Doubt::Caught) {
            self.handle_rejection(value);
        }
        self.run.events.push(Event::Suspend { at: self.run.progress });
        match self.heap.kind(value) {
            Some(Kind::Promise(promise)) => promise.value,
            _ if matches!(value, Value::OneOf(_)) => Value::Unknown,
            _ => value,
        }
    }

    /// A promise of what `run` returns, which is rejected if that throws.
    pub(super) fn promise(&mut self, run: impl FnOnce(&mut Self) -> Value<'db>) -> Value<'db> {
        let first = self.run.events.len();
        let result = run(self);
        let value = if let Some(Kind::Promise(inner)) = self.heap.kind(result) {
            inner.value
        } else {
            result
        };
        let (statement, events) =
            ((self.run.module, self.run.statement), first..self.run.events.len());
        Value::Object(self.allocate(Kind::Promise(Box::new(Promise { value, statement, events }))))
    }

    pub(super) fn handle_rejection(&mut self, promise: Value<'db>) {
        for choice in self.heap.choices(promise) {
            let Value::Object(id) = choice else { continue };
            let Kind::Promise(promise) = &mut self.heap.objects[id].kind else { continue };
            let ((module, statement), range) =
                (promise.statement, std::mem::take(&mut promise.events));
            let events = match (module, statement) == (self.run.module, self.run.statement) {
                true => Some(&mut self.run.events),
                false => self.instance(module).events[statement as usize].as_mut(),
            };
            let events = events.and_then(|events| events.get_mut(range)).unwrap_or_default();
            events.iter_mut().for_each(|event| event.cast_doubt(Doubt::Caught));
        }
    }
}
