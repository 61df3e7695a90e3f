//! Putting a value into a variable, a property or a pattern.

use tsbind_syntax::ensure_stack;

use super::Machine;
use super::activation::{Activation, Reached};
use super::record::Use;
use super::value::{Items, Kind, Value};
use crate::code::{List, Op, OpId};

impl<'db> Machine<'db> {
    /// The op `op`, which is `target = value`.
    pub(super) fn assignment(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        target: OpId,
        value: OpId,
    ) -> Value<'db> {
        let place = self.place(at, target);
        let is_pattern = matches!(at.body.ops[target], Op::Object(_));
        let value = self.evaluate_as(at, value, if is_pattern { Use::Owner } else { Use::Value });
        match place {
            _ if at.reach == Reached::Never => {}
            Some(place) => self.set(at, target, place, value, (at.body.depth == 0).then_some(op)),
            None => self.assign(at, target, value),
        }
        self.pass(at, op);
        value
    }

    /// The object and the key, if `target` is a property.
    fn place(
        &mut self,
        at: &mut Activation<'db>,
        target: OpId,
    ) -> Option<(Value<'db>, Value<'db>)> {
        let Op::Member { object, key, .. } = at.body.ops[target] else { return None };
        Some((self.evaluate_as(at, object, Use::Owner), self.evaluate(at, key)))
    }

    pub(super) fn assign(&mut self, at: &mut Activation<'db>, target: OpId, value: Value<'db>) {
        match at.body.ops[target] {
            _ if at.reach == Reached::Never => {}
            Op::Bind(var) => self.bind(at, target, var, value),
            Op::Var(var) => self.write_variable(at, target, var, value),
            // In an assignment pattern, a default is written as an assignment.
            Op::Default { target, fallback } | Op::Assign { target, value: fallback } => {
                let value = match value.is_truthy() {
                    _ if value == Value::Undefined => self.evaluate(at, fallback),
                    Some(_) => value,
                    None => {
                        let fallback = self.maybe(at, |this, at| this.evaluate(at, fallback));
                        self.heap.one_of([value, fallback])
                    }
                };
                ensure_stack(|| self.assign(at, target, value));
            }
            Op::Array(targets) => {
                let items = self.elements(at, target, value);
                ensure_stack(|| self.assign_items(at, targets, &items));
            }
            Op::Object(targets) => ensure_stack(|| self.assign_properties(at, targets, value)),
            _ => match self.place(at, target) {
                Some(place) => self.set(at, target, place, value, None),
                None => {
                    // A global, or something that is not followed.
                    if at.body.ops[target] != Op::Unknown {
                        self.change_world();
                    }
                    self.let_go(value);
                }
            },
        }
    }

    pub(super) fn assign_items(
        &mut self,
        at: &mut Activation<'db>,
        targets: List,
        items: &Items<'db>,
    ) {
        for (index, &target) in at.body.list(targets).iter().enumerate() {
            match at.body.ops[target] {
                Op::Spread(rest) => {
                    let value = self.array(items.skip(index));
                    self.assign(at, rest, value);
                }
                _ if index < items.sure || items.is_exact() => {
                    self.assign(at, target, items.get(index))
                }
                _ => {
                    let value = self.heap.one_of(items.values.get(index).copied());
                    self.assign(at, target, value);
                }
            }
        }
    }

    fn assign_properties(&mut self, at: &mut Activation<'db>, targets: List, source: Value<'db>) {
        let mut taken = Vec::new();
        for &target in at.body.list(targets) {
            let (op, usage) = match at.body.ops[target] {
                Op::Unused(property) => (property, Use::Unused),
                _ => (target, Use::Value),
            };
            match at.body.ops[op] {
                Op::Property { key, value: target, .. } => {
                    let has_default =
                        matches!(at.body.ops[target], Op::Default { .. } | Op::Assign { .. });
                    let usage =
                        if has_default && usage == Use::Value { Use::Tested } else { usage };
                    let key = self.evaluate(at, key);
                    taken.push(key);
                    let value = self.read_member(at, op, (source, key), usage);
                    self.assign(at, target, value);
                }
                Op::Spread(target) => {
                    let rest = self.allocate(Kind::Plain);
                    self.copy_properties(at, op, source, Value::Object(rest));
                    let properties = &mut self.heap.objects[rest].properties;
                    properties.retain(|name, _| !taken.contains(&Value::String(name)));
                    self.assign(at, target, Value::Object(rest));
                }
                _ => {}
            }
        }
    }
}
