//! The evaluation of one op. It sends each to the module that knows its construct.

use tsbind_syntax::ensure_stack;

use super::Machine;
use super::activation::{Activation, Reached};
use super::record::Use;
use super::value::{Class, Items, Kind, Value};
use crate::code::{Comparison, List, Op, OpId, Over};
use crate::trace::Doubt;

impl<'db> Machine<'db> {
    pub(super) fn evaluate(&mut self, at: &mut Activation<'db>, op: OpId) -> Value<'db> {
        self.evaluate_as(at, op, Use::Value)
    }

    pub(super) fn evaluate_as(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        usage: Use,
    ) -> Value<'db> {
        match at.body.ops[op] {
            _ if at.reach == Reached::Never => Value::Unknown,
            Op::Unknown => Value::Unknown,
            Op::Undefined => Value::Undefined,
            Op::Null => Value::Null,
            Op::Bool(it) => Value::Bool(it),
            Op::Number(it) => Value::Number(it),
            Op::String(text) => Value::String(at.body.text(text)),
            Op::Global(text) => self.global(at.body.text(text)),
            _ => ensure_stack(|| self.compound(at, op, usage)),
        }
    }

    fn compound(&mut self, at: &mut Activation<'db>, op: OpId, usage: Use) -> Value<'db> {
        match at.body.ops[op] {
            Op::Var(var) => self.read_variable(at, op, var, usage),
            Op::Tested(read) => self.evaluate_as(at, read, Use::Tested),
            Op::Unused(read) => self.evaluate_as(at, read, Use::Unused),
            Op::Injected(read) => self.evaluate(at, read),
            Op::TscOnly(code) => {
                let inherited = at.inherited.replace(Doubt::OtherCompiler);
                self.evaluate(at, code);
                at.inherited = inherited;
                Value::Unknown
            }
            Op::Member { .. } | Op::Super { .. } => self.member(at, op, usage).value,
            Op::Call { callee, arguments, is_optional } => {
                self.call_expression(at, op, callee, arguments, is_optional)
            }
            Op::New { callee, arguments } => self.new_expression(at, op, callee, arguments),
            Op::SuperCall { class, this, arguments } => {
                self.super_call(at, op, class, this, arguments)
            }
            Op::Function(ordinal) => self.closure(at.module, at.frame, ordinal),
            Op::Class { base, constructor, fields } => {
                self.class(at, op, [base, constructor, fields])
            }
            Op::Object(members) => self.object(at, members),
            Op::Array(elements) => {
                let items = self.items(at, elements);
                self.array(items)
            }
            Op::Define { object, property } => {
                let object = self.evaluate(at, object);
                self.add_member(at, object, property);
                Value::Undefined
            }
            Op::Spread(source) => {
                let source = self.evaluate(at, source);
                self.entries(at, op, source, Use::Value);
                Value::Unknown
            }
            Op::Assign { target, value } => self.assignment(at, op, target, value),
            Op::Namespace(var) => {
                self.peek(at, var).unwrap_or_else(|| self.inheriting(Value::Unknown))
            }
            Op::Sequence(ops) => self.sequence(at, ops),
            Op::Not(operand) => {
                self.evaluate(at, operand).is_truthy().map_or(Value::Unknown, |it| Value::Bool(!it))
            }
            Op::TypeOf(operand) => {
                let value = self.evaluate(at, operand);
                self.type_of(value).map_or(Value::Unknown, Value::String)
            }
            Op::Compare { comparison, left, right } => {
                let (left, right) = (self.evaluate(at, left), self.evaluate(at, right));
                compare(comparison, left, right).map_or(Value::Unknown, Value::Bool)
            }
            Op::Logical { operator, left, right } => self.logical(at, operator, left, right),
            Op::If { condition, then, otherwise } => self.branch(at, condition, [then, otherwise]),
            Op::Await(operand) => self.wait(at, operand),
            Op::Load(edge) => self.load_now(at, op, edge),
            Op::Deferred(edge) if usage == Use::Owner => self.load_now(at, op, edge),
            Op::LoadLater(edge) => self.import_later(at, op, edge),
            Op::Derived(function) => {
                let function = self.evaluate(at, function);
                Value::Object(self.allocate(Kind::Derived(function)))
            }
            _ => {
                self.statement(at, op);
                Value::Unknown
            }
        }
    }

    fn statement(&mut self, at: &mut Activation<'db>, op: OpId) {
        match at.body.ops[op] {
            Op::Repeat(body) => _ = self.repeatedly(at, |this, at| this.evaluate(at, body)),
            Op::Each { target, source, body, over } => {
                let source = self.evaluate(at, source);
                let items = match over {
                    Over::Keys => self.entries(at, op, source, Use::Unused).keys,
                    Over::Values => self.elements(at, op, source),
                };
                self.for_each(at, &items, |this, at, item| {
                    this.assign(at, target, item);
                    this.evaluate(at, body);
                });
            }
            Op::Try { block, handler, finalizer } => self.attempt(at, block, handler, finalizer),
            Op::Label { level, body } => self.label(at, level, body),
            Op::Jump { level } => at.jump(level),
            Op::Return(value) => {
                at.awaited = Some(value);
                let value = self.evaluate(at, value);
                self.leave(at, value);
            }
            Op::Throw(value) => {
                self.evaluate(at, value);
                at.reach = Reached::Never;
            }
            // Whoever started the generator may not ask for more.
            Op::Yield(value) => {
                self.evaluate(at, value);
                self.maybe(at, |this, at| this.leave(at, Value::Unknown));
            }
            _ => {}
        }
    }

    pub(super) fn sequence(&mut self, at: &mut Activation<'db>, ops: List) -> Value<'db> {
        at.body.list(ops).iter().fold(Value::Undefined, |_, &op| self.evaluate(at, op))
    }

    /// Evaluates `object[key]` or `super[key]`.
    pub(super) fn member(&mut self, at: &mut Activation<'db>, op: OpId, usage: Use) -> Member<'db> {
        let (object, key, is_optional) = match at.body.ops[op] {
            Op::Member { object, key, is_optional } => {
                (self.evaluate_as(at, object, Use::Owner), key, is_optional)
            }
            Op::Super { home, key, this } => {
                let (home, key) = (self.evaluate(at, home), self.evaluate(at, key));
                let object = self.peek(at, this).unwrap_or(Value::Unknown);
                let (Value::Object(home), Value::String(name)) = (home, key) else {
                    return Member { object, key, value: Value::Unknown };
                };
                let mut reading = self.reading(at, op, usage);
                let value =
                    self.get(at, self.heap.objects[home].prototype, name, object, &mut reading);
                return Member {
                    object,
                    key,
                    value: self.finish_reading(at, reading, value, None),
                };
            }
            _ => {
                return Member {
                    object: Value::Undefined,
                    key: Value::Undefined,
                    value: self.evaluate_as(at, op, usage),
                };
            }
        };
        let key = match object.is_nullish() {
            Some(true) if is_optional => {
                return Member { object, key: Value::Undefined, value: Value::Undefined };
            }
            None if is_optional => self.maybe(at, |this, at| this.evaluate(at, key)),
            _ => self.evaluate(at, key),
        };
        Member { object, key, value: self.read_member(at, op, (object, key), usage) }
    }

    fn object(&mut self, at: &mut Activation<'db>, members: List) -> Value<'db> {
        let object = Value::Object(self.allocate(Kind::Plain));
        at.body.list(members).iter().for_each(|&member| self.add_member(at, object, member));
        object
    }

    fn add_member(&mut self, at: &mut Activation<'db>, object: Value<'db>, member: OpId) {
        match at.body.ops[member] {
            Op::Property { key, value, kind } => {
                let (key, value) = (self.evaluate(at, key), self.evaluate(at, value));
                self.define(object, key, value, kind);
            }
            Op::Spread(source) => {
                let source = self.evaluate(at, source);
                self.copy_properties(at, member, source, object);
            }
            _ => {}
        }
    }

    fn class(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        parts: [Option<OpId>; 3],
    ) -> Value<'db> {
        let [base, constructor, fields] = parts.map(|part| part.map(|it| self.evaluate(at, it)));
        let base = base.map(|base| self.unwrap_module(at, op, base));
        let class = self.allocate(Kind::Class(Box::new(Class { base, constructor, fields })));
        if let Some(base) = base
            && let Value::Object(prototype) = self.prototype_of(Value::Object(class))
        {
            self.heap.objects[class].prototype = base;
            self.heap.objects[prototype].prototype = self.prototype_of(base);
        }
        Value::Object(class)
    }

    /// Uses what a `require()` has just returned as a whole.
    pub(super) fn unwrap_module(
        &mut self,
        at: &Activation<'db>,
        op: OpId,
        value: Value<'db>,
    ) -> Value<'db> {
        let Value::Module(_) = value else { return value };
        let mut reading = self.reading(at, op, Use::Value);
        let value = self.whole_module(value, &mut reading);
        self.finish_reading(at, reading, value, None)
    }

    /// What reading a variable or a property gives, which for a derived one means to compute it.
    pub(super) fn derive(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        value: Value<'db>,
    ) -> Value<'db> {
        let Some(&Kind::Derived(function)) = self.heap.kind(value) else { return value };
        self.call(at, op, function, Value::Undefined, Items::default())
    }

    fn type_of(&self, value: Value<'db>) -> Option<&'static str> {
        Some(match value {
            Value::Undefined => "undefined",
            Value::Bool(_) => "boolean",
            Value::Number(_) => "number",
            Value::String(_) => "string",
            _ if self.heap.is_callable(value) => "function",
            _ if matches!(self.heap.kind(value), Some(Kind::Opaque)) => return None,
            Value::Null | Value::Object(_) => "object",
            _ => return None,
        })
    }
}

/// A member that has been read, with what a call of it needs.
pub(super) struct Member<'db> {
    pub(super) object: Value<'db>,
    pub(super) key: Value<'db>,
    pub(super) value: Value<'db>,
}

fn compare<'db>(comparison: Comparison, left: Value<'db>, right: Value<'db>) -> Option<bool> {
    let nullish = (left.is_nullish()?, right.is_nullish()?);
    match (comparison, left, right) {
        (_, Value::Module(_), Value::Module(_)) => None,
        (Comparison::Same, ..) => Some(left == right),
        (Comparison::LooselyEqual, ..) if nullish.0 || nullish.1 => Some(nullish.0 == nullish.1),
        (Comparison::LooselyEqual, ..) => (std::mem::discriminant(&left)
            == std::mem::discriminant(&right))
        .then_some(left == right),
        (Comparison::Less, Value::Number(left), Value::Number(right)) => Some(left < right),
        (Comparison::Greater, Value::Number(left), Value::Number(right)) => Some(left > right),
        _ => None,
    }
}
