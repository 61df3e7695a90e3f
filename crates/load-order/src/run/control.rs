//! Which code runs always, which only on some paths, and which never.
//!
//! A path that throws is not counted. Unless something catches it, and then all is in doubt anyway,
//! loading fails on that path too.

use super::Machine;
use super::activation::{Activation, Reached};
use super::value::Value;
use crate::code::{Logical, OpId};
use crate::trace::Doubt;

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
        self.reach =
            if self.jumps == 0 || before == Reached::Never { before } else { Reached::Maybe };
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
}
