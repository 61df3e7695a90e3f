//! Calls and `new`. A function's body runs anew for each call, with that call's arguments.

use rustc_hash::FxHashMap;
use tsbind_syntax::ensure_stack;

use super::activation::{Activation, Reached};
use super::expression::Member;
use super::record::Use;
use super::value::{Class, Closure, Invocation, Items, Kind, ObjectId, Value};
use super::{Frame, Machine};
use crate::code::{Body, Implicit, List, Op, OpId, Var};
use crate::lower;

/// What one top-level statement may spend, on the paths that always run and on the others.
struct Limits {
    /// Calls and turns of loops.
    steps: u32,
    /// Calls of one function with arguments that hold no code.
    repeats: u32,
    /// Calls of one function that are under way at once.
    recursion: usize,
}

const SURE: Limits = Limits { steps: 50_000, repeats: 32, recursion: 8 };
const DOUBTFUL: Limits = Limits { steps: 5_000, repeats: 2, recursion: 1 };
const DEEPEST_CALL: usize = 256;

#[derive(Default)]
pub(super) struct Spent<'db> {
    /// By whether they are in doubt.
    steps: [u32; 2],
    repeats: FxHashMap<(ObjectId<'db>, bool), u32>,
}

impl<'db> Machine<'db> {
    pub(super) fn call_expression(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        callee: OpId,
        arguments: List,
        is_optional: bool,
    ) -> Value<'db> {
        let member = match at.body.ops[callee] {
            Op::Tested(callee) => self.member(at, callee, Use::Tested),
            _ => self.member(at, callee, Use::Value),
        };
        let finish = |this: &mut Self, at: &mut Activation<'db>| {
            let arguments = this.items(at, arguments);
            let Member { object, key, value } = member;
            match key {
                Value::String(name) if value == Value::Unknown => {
                    this.call_builtin(at, op, object, name, arguments)
                }
                _ => this.call(at, op, value, object, arguments),
            }
        };
        match member.value.is_nullish() {
            Some(true) if is_optional => Value::Undefined,
            None if is_optional => {
                let value = self.maybe(at, finish);
                self.heap.weaken(value)
            }
            _ => finish(self, at),
        }
    }

    pub(super) fn call(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        callee: Value<'db>,
        this: Value<'db>,
        arguments: Items<'db>,
    ) -> Value<'db> {
        let callee = self.unwrap_module(at, op, callee);
        match (self.heap.kind(callee), callee) {
            _ if at.reach == Reached::Never => Value::Unknown,
            (Some(&Kind::Function(closure)), _) => {
                let invocation = Invocation { callee, this, arguments };
                let body = self.body(closure);
                match () {
                    _ if body.is_generator => {
                        Value::Object(self.allocate(Kind::Generator(Box::new(invocation))))
                    }
                    _ if body.is_async => {
                        self.promise(|this| this.invoke(at, op, closure, invocation))
                    }
                    _ => self.invoke(at, op, closure, invocation),
                }
            }
            (Some(Kind::Bound(bound)), _) => {
                let Invocation { callee, this, arguments: mut all } = (**bound).clone();
                all.append(arguments);
                ensure_stack(|| self.call(at, op, callee, this, all))
            }
            (_, Value::OneOf(_)) => {
                self.each_choice(at, callee, &arguments, |machine, at, callee| {
                    machine.call(at, op, callee, this, arguments.clone())
                })
            }
            _ => self.call_unknown(callee, None, &arguments),
        }
    }

    /// Tries each function that `callee` may be. It may also be one that is not known.
    fn each_choice(
        &mut self,
        at: &mut Activation<'db>,
        callee: Value<'db>,
        arguments: &Items<'db>,
        mut call: impl FnMut(&mut Self, &mut Activation<'db>, Value<'db>) -> Value<'db>,
    ) -> Value<'db> {
        self.change_world();
        let mut values = self.heap.choices(callee);
        for value in &mut values {
            let choice = *value;
            *value = self.maybe(at, |this, at| call(this, at, choice));
        }
        arguments.values.iter().for_each(|&it| self.let_go(it));
        self.heap.one_of(values)
    }

    /// Code that is not followed is taken to call none of its arguments before loading has ended.
    pub(super) fn call_unknown(
        &mut self,
        callee: Value<'db>,
        member: Option<&str>,
        arguments: &Items<'db>,
    ) -> Value<'db> {
        if self.graph.cycle_of[self.run.module].is_some() {
            self.note_callbacks(&arguments.values);
        }
        arguments.values.iter().for_each(|&it| self.let_go(it));
        self.effect_of_call(callee, member, arguments)
    }

    /// Notes the functions among `values`, and those inside the literals among them.
    fn note_callbacks(&mut self, values: &[Value<'db>]) {
        let mut pending: Vec<_> = values.iter().flat_map(|&it| self.heap.choices(it)).collect();
        while let Some(value) = pending.pop() {
            let Value::Object(id) = value else { continue };
            let object = &self.heap.objects[id];
            let parts: Vec<_> = match &object.kind {
                _ if !self.searched.insert(id) => continue,
                Kind::Function(closure) => {
                    self.handed_over.insert((closure.module, closure.body));
                    continue;
                }
                Kind::Array(items) => items.values.clone(),
                Kind::Plain if object.prototype == Value::Null => {
                    object.properties.values().filter_map(|it| it.content.value()).collect()
                }
                _ => continue,
            };
            pending.extend(parts.into_iter().flat_map(|it| self.heap.choices(it)));
        }
    }

    pub(super) fn start_generator(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        generator: Value<'db>,
    ) {
        let Value::Object(id) = generator else { return };
        self.heap.objects[id].epoch = 0;
        // What follows a `yield` is not followed for certain, and may run later.
        self.change_world();
        if let Kind::Generator(invocation) =
            std::mem::replace(&mut self.heap.objects[id].kind, Kind::Plain)
            && let Some(&Kind::Function(closure)) = self.heap.kind(invocation.callee)
        {
            self.invoke(at, op, closure, *invocation);
        }
    }

    fn body(&mut self, Closure { module, body, .. }: Closure) -> &'db Body {
        let lower = || lower::body(self.db, self.graph.files[module], body);
        self.bodies.entry((module, body)).or_insert_with(lower)
    }

    /// Whether the statement can afford another turn of a loop.
    pub(super) fn spend_turn(&mut self) -> bool {
        self.spend_step(false)
    }

    fn spend_step(&mut self, is_doubtful: bool) -> bool {
        let steps = &mut self.run.spent.steps[usize::from(is_doubtful)];
        *steps = steps.saturating_add(1);
        let has_room = *steps <= if is_doubtful { DOUBTFUL.steps } else { SURE.steps };
        if !has_room || self.run.calls.len() >= DEEPEST_CALL {
            self.give_up();
            return false;
        }
        true
    }

    /// A function that is running, or has run often with plain arguments, has no new read to show.
    fn is_worth_calling(
        &mut self,
        at: &Activation<'db>,
        callee: ObjectId<'db>,
        invocation: &Invocation<'db>,
    ) -> bool {
        let is_doubtful = at.doubt().is_some();
        let limits = if is_doubtful { DOUBTFUL } else { SURE };
        let has_code = invocation.arguments.values.iter().any(|it| it.is_followed());
        let running = self.run.callees.iter().filter(|&&it| it == callee).count();
        let takes_function =
            invocation.arguments.values.iter().any(|&it| self.heap.is_callable(it));
        if running >= limits.recursion + if takes_function { 2 } else { 0 } {
            return false;
        }
        if !has_code && (is_doubtful || !invocation.this.is_followed()) {
            let repeats = self.run.spent.repeats.entry((callee, is_doubtful)).or_default();
            *repeats += 1;
            if *repeats > limits.repeats {
                return false;
            }
        }
        self.spend_step(is_doubtful)
    }

    fn invoke(
        &mut self,
        caller: &Activation<'db>,
        op: OpId,
        closure: Closure,
        invocation: Invocation<'db>,
    ) -> Value<'db> {
        let Value::Object(callee) = invocation.callee else { return Value::Unknown };
        if !self.is_worth_calling(caller, callee, &invocation) {
            // It might have changed any object.
            self.next_epoch();
            self.change_world();
            return Value::Unknown;
        }
        self.note(|it| _ = it.runs.insert((closure.module, closure.body)));
        let (body, frame) = (self.body(closure), self.frames.len());
        let slots = vec![None; body.slots.len()];
        self.frames.push(Frame {
            parent: Some(closure.frame),
            id: closure.body,
            body,
            slots,
            is_kept: false,
            home: Some(self.home()),
        });
        let at = &mut Activation {
            id: closure.body,
            inherited: caller.doubt(),
            is_awaited: caller.is_awaited && caller.awaited == Some(op),
            ..Activation::of_top_level(closure.module, body, frame)
        };
        self.run.calls.push(self.site(caller, op));
        self.run.callees.push(callee);
        for &(var, implicit) in &body.implicit {
            self.frames[frame].slots[var as usize] = Some(match implicit {
                Implicit::This => invocation.this,
                Implicit::Arguments => self.array(invocation.arguments.clone()),
                Implicit::Callee => invocation.callee,
            });
        }
        self.assign_items(at, body.parameters, &invocation.arguments);
        self.sequence(at, body.statements);
        self.leave(at, Value::Undefined);
        self.run.calls.pop();
        self.run.callees.pop();
        if !self.frames[frame].is_kept {
            self.frames[frame].slots = Vec::new();
            self.frames.truncate(if self.frames.len() == frame + 1 { frame } else { usize::MAX });
        }
        at.result.unwrap_or(Value::Unknown)
    }

    pub(super) fn new_expression(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        callee: OpId,
        arguments: List,
    ) -> Value<'db> {
        let callee = self.evaluate(at, callee);
        let arguments = self.items(at, arguments);
        self.instantiate(at, op, callee, arguments)
    }

    pub(super) fn instantiate(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        callee: Value<'db>,
        arguments: Items<'db>,
    ) -> Value<'db> {
        let callee = self.unwrap_module(at, op, callee);
        match callee {
            Value::Global(name) => self.construct_builtin(at, op, name, arguments),
            Value::OneOf(_) => self.each_choice(at, callee, &arguments, |this, at, callee| {
                this.instantiate(at, op, callee, arguments.clone())
            }),
            _ if self.heap.is_callable(callee) => {
                let prototype = self.prototype_of(callee);
                let instance = self.inheriting(prototype);
                let returned = self.construct(at, op, callee, instance, arguments);
                match returned {
                    Value::OneOf(_) => self.heap.join(instance, returned),
                    _ if returned.is_followed() => returned,
                    _ => instance,
                }
            }
            _ => self.call_unknown(callee, None, &arguments),
        }
    }

    /// Runs the constructors and field initialisers of `class` and of its bases.
    fn construct(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        class: Value<'db>,
        this: Value<'db>,
        arguments: Items<'db>,
    ) -> Value<'db> {
        let Class { base, constructor, fields } = match (self.heap.kind(class), class) {
            (Some(Kind::Class(class)), _) => **class,
            (_, Value::OneOf(_)) => {
                return self.each_choice(at, class, &arguments, |machine, at, class| {
                    machine.construct(at, op, class, this, arguments.clone())
                });
            }
            (Some(_), _) => return self.call(at, op, class, this, arguments),
            (None, _) => {
                self.let_go(this);
                self.call_unknown(class, None, &arguments);
                return Value::Unknown;
            }
        };
        if let (Some(base), None) = (base, constructor) {
            ensure_stack(|| self.construct(at, op, base, this, arguments.clone()));
        }
        if let Some(fields) = fields.filter(|_| base.is_none() || constructor.is_none()) {
            self.call(at, op, fields, this, Items::default());
        }
        constructor.map_or(Value::Undefined, |it| self.call(at, op, it, this, arguments))
    }

    pub(super) fn super_call(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        class: Var,
        this: Var,
        arguments: List,
    ) -> Value<'db> {
        let arguments = self.items(at, arguments);
        let [class, this] = [class, this].map(|var| self.peek(at, var).unwrap_or(Value::Unknown));
        if let Some(Kind::Class(class)) = self.heap.kind(class) {
            let Class { base, fields, .. } = **class;
            self.construct(at, op, base.unwrap_or(Value::Unknown), this, arguments);
            self.call(at, op, fields.unwrap_or(Value::Undefined), this, Items::default());
        }
        this
    }
}
