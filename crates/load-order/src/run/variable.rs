//! Reading and writing variables. Only those of a top level can be read too early.

use super::activation::{Activation, Reached};
use super::record::{Milestone, Reading, Use};
use super::value::{Closure, FrameId, Home, Kind, Value};
use super::{Frame, Machine};
use crate::code::{Effect, OpId, Var};
use crate::graph::ModuleId;
use crate::trace::{Doubt, LoadId, Need};

/// How many statements may wait for each other's values.
const DEEPEST_DEMAND: u32 = 500;

impl<'db> Machine<'db> {
    fn frame_of(&self, at: &Activation<'db>, var: Var) -> Option<FrameId> {
        let mut frames = std::iter::successors(Some(at.frame), |&it| self.frames[it].parent);
        let frame = frames.nth(at.body.depth.checked_sub(var.depth)? as usize)?;
        ((var.slot as usize) < self.frames[frame].slots.len()).then_some(frame)
    }

    pub(super) fn closure(&mut self, module: ModuleId, frame: FrameId, ordinal: u32) -> Value<'db> {
        self.frames[frame].is_kept = true;
        let body = self.frames[frame].id.child(ordinal);
        Value::Object(self.allocate(Kind::Function(Closure { module, body, frame })))
    }

    /// What a slot holds. A function declaration gets its closure when it is first asked for.
    fn slot(&mut self, module: ModuleId, frame: FrameId, slot: u32) -> Option<Value<'db>> {
        let (Frame { slots, body, .. }, index) = (&self.frames[frame], slot as usize);
        if let (None, Some(ordinal)) = (slots[index], body.slots[index].function) {
            let is_top = body.depth == 0;
            let closure = self.closure(module, frame, ordinal);
            if let (Value::Object(id), Some(home)) = (closure, self.frames[frame].home) {
                self.heap.objects[id].home = home;
            }
            if let (Value::Object(id), true) = (closure, is_top) {
                self.heap.objects[id].maker = module;
                self.heap.objects[id].home = Home::Variable(module, slot);
            }
            self.frames[frame].slots[index] = Some(closure);
        }
        self.frames[frame].slots[index]
    }

    /// The value of a variable that no report is about.
    pub(super) fn peek(&mut self, at: &Activation<'db>, var: Var) -> Option<Value<'db>> {
        let frame = self.frame_of(at, var)?;
        self.slot(at.module, frame, var.slot)
    }

    /// Whether every assignment to a mutable variable is one that `at` itself has just seen.
    fn is_tracked(&mut self, at: &Activation<'db>, frame: FrameId, var: Var) -> bool {
        let is_captured = self.frames[frame].body.slots[var.slot as usize].is_captured;
        frame == at.frame
            && !is_captured
            && at.repeats == 0
            && (var.depth > 0 || {
                let variable = &self.code(at.module).variables[var.slot as usize];
                variable.import.is_none() && variable.statements == [self.run.statement]
            })
    }

    pub(super) fn read_variable(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        var: Var,
        usage: Use,
    ) -> Value<'db> {
        let Some(frame) = self.frame_of(at, var) else { return Value::Unknown };
        let mut reading = self.reading(at, op, usage);
        let mut value = if var.depth == 0 && !self.is_tracked(at, frame, var) {
            self.top_variable(at, at.module, var.slot, &mut reading)
        } else {
            let value = self.slot(at.module, frame, var.slot).unwrap_or(Value::Unknown);
            let is_mutable = self.frames[frame].body.slots[var.slot as usize].is_mutable;
            if is_mutable && !self.is_tracked(at, frame, var) {
                self.heap.weaken(value)
            } else {
                value
            }
        };
        if usage != Use::Owner {
            value = self.whole_module(value, &mut reading);
        }
        let value = self.finish_reading(at, reading, value, None);
        self.derive(at, op, value)
    }

    /// A test of what may be `undefined` can go either way, whatever its value is once it is ready.
    pub(super) fn finish_reading(
        &mut self,
        at: &Activation<'db>,
        reading: Reading<'db>,
        value: Value<'db>,
        continues: Option<OpId>,
    ) -> Value<'db> {
        let is_open = reading.needs.iter().any(|it| it.doubt == Some(Doubt::Tested));
        self.record(at, reading, continues);
        if is_open { self.heap.weaken(value) } else { value }
    }

    pub(super) fn top_variable(
        &mut self,
        at: &mut Activation<'db>,
        module: ModuleId,
        slot: u32,
        reading: &mut Reading<'db>,
    ) -> Value<'db> {
        let code = self.code(module);
        let variable = &code.variables[slot as usize];
        if let Some(name) = &variable.foreign {
            return self.global(name);
        }
        if let Some(import) = &variable.import {
            return self.imported(at, module, import, reading);
        }
        let is_mutable = code.body.slots[slot as usize].is_mutable;
        if let Some(need) = self.need_variable(module, slot, reading, None)
            && is_mutable
            && need.effect == Effect::Undefined
        {
            need.doubt = need.doubt.or(Some(Doubt::Reassigned));
        }
        let value = self.demand(module, slot);
        self.take_values_of(module, &variable.statements);
        if is_mutable { self.heap.weaken(value) } else { value }
    }

    /// From outside, an export that is an assigned property has no dead zone.
    pub(super) fn need_variable<'r>(
        &mut self,
        owner: ModuleId,
        slot: u32,
        reading: &'r mut Reading<'db>,
        copied_by: Option<LoadId>,
    ) -> Option<&'r mut Need<'db>> {
        let code = self.code(owner);
        let variable = &code.variables[slot as usize];
        let is_property = code.assigns_exports && reading.hops > 0;
        let effect = if is_property { Effect::Undefined } else { variable.effect };
        let milestone =
            Milestone { owner, op: variable.declaration?, ready: variable.ready, effect };
        self.need(reading, milestone, copied_by)
    }

    /// Runs the statements that give a variable its value. Its own module sees no later additions.
    pub(super) fn demand(&mut self, module: ModuleId, slot: u32) -> Value<'db> {
        let current = (self.run.module == module).then_some(self.run.statement);
        let is_running = self.run.nesting > 0;
        let instance = self.instance(module);
        let (frame, statements) =
            (instance.frame, &instance.code.variables[slot as usize].statements);
        let first = statements.first().copied().filter(|&it| is_running && Some(it) != current);
        instance.depended_on.extend(first);
        loop {
            let value = self.slot(module, frame, slot);
            let demanded = self.instance(module).demanded[slot as usize];
            let is_due = |&next: &u32| value.is_none() || current.is_none_or(|it| next < it);
            let Some(next) = statements.get(demanded as usize).copied().filter(is_due) else {
                return value.unwrap_or(Value::Unknown);
            };
            if self.run.nesting >= DEEPEST_DEMAND {
                return value.unwrap_or_else(|| self.give_up());
            }
            self.instance(module).demanded[slot as usize] += 1;
            self.run_statement(module, next);
        }
    }

    /// Runs the statements by which another module may add to the objects that it has made.
    pub(super) fn demand_additions(&mut self, module: ModuleId) {
        if module != self.run.module
            && self.run.nesting < DEEPEST_DEMAND
            && !std::mem::replace(&mut self.instance(module).has_run_additions, true)
        {
            self.code(module).additions.iter().for_each(|&it| self.run_statement(module, it));
        }
    }

    /// Notes that the top level has got past `op`.
    pub(super) fn pass(&mut self, at: &Activation<'db>, op: OpId) {
        if at.body.depth == 0
            && let Some(&mark) = self.code(at.module).marks.get(&op)
        {
            self.run.progress = self.run.progress.max(mark);
        }
    }

    pub(super) fn bind(&mut self, at: &mut Activation<'db>, op: OpId, var: Var, value: Value<'db>) {
        let Some(frame) = self.frame_of(at, var) else { return };
        self.pass(at, op);
        let slot = self.frames[frame].body.slots[var.slot as usize];
        if var.depth == 0 && slot.is_captured {
            let mut reading = self.reading(at, op, Use::Value);
            self.need_replacement(value, &mut reading);
            reading.needs.iter_mut().for_each(|need| need.doubt = Some(Doubt::Stale));
            self.record(at, reading, None);
        }
        let is_unsure = slot.is_var && (at.reach != Reached::Always || at.repeats > 0);
        let value = match self.frames[frame].slots[var.slot as usize] {
            old if is_unsure => self.heap.join(old.unwrap_or(Value::Undefined), value),
            _ => value,
        };
        self.frames[frame].slots[var.slot as usize] = Some(value);
    }

    pub(super) fn write_variable(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        var: Var,
        value: Value<'db>,
    ) {
        let Some(frame) = self.frame_of(at, var) else { return };
        self.change_home(self.frames[frame].home.unwrap_or(Home::Variable(at.module, var.slot)));
        if var.depth == 0 {
            let mut reading = self.reading(at, op, Use::Unused);
            self.need_variable(at.module, var.slot, &mut reading, None);
            self.record(at, reading, None);
            self.demand(at.module, var.slot);
        }
        let is_replaced = at.reach == Reached::Always && self.is_tracked(at, frame, var);
        let value = match self.slot(at.module, frame, var.slot) {
            _ if is_replaced => value,
            old => self.heap.join(old.unwrap_or(Value::Unknown), value),
        };
        self.frames[frame].slots[var.slot as usize] = Some(value);
    }
}
