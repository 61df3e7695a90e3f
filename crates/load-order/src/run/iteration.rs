//! Going through the elements of an array, a generator or an object.

use super::Machine;
use super::activation::{Activation, Reached};
use super::object::ITERATOR;
use super::record::Use;
use super::value::{Items, Kind, Value};
use crate::code::{List, Op, OpId, PropertyKind};

/// Beyond this many, the elements that hold no code are gone through as one.
const MOST_PLAIN_TURNS: usize = 16;
/// An array that grows beyond this keeps only its start.
const MOST_ITEMS: usize = 4096;

/// The own properties of an object.
pub(super) struct Entries<'db> {
    pub(super) keys: Items<'db>,
    pub(super) values: Items<'db>,
}

impl<'db> Machine<'db> {
    /// Evaluates the arguments of a call, or the elements of an array.
    pub(super) fn items(&mut self, at: &mut Activation<'db>, list: List) -> Items<'db> {
        let mut items = Items::default();
        for &op in at.body.list(list) {
            match at.body.ops[op] {
                Op::Spread(source) => {
                    let source = self.evaluate(at, source);
                    items.append(self.elements(at, op, source));
                }
                _ => items.push(self.evaluate(at, op)),
            }
        }
        items
    }

    /// What iterating over a value gives. This is what starts a generator.
    pub(super) fn elements(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        source: Value<'db>,
    ) -> Items<'db> {
        let mut items = match (self.heap.kind(source), source) {
            (Some(Kind::Array(items)), Value::Object(id)) => {
                // A list that starts empty is there to be filled, perhaps by code that was not run.
                let may_have_grown =
                    (items.values.is_empty() || self.is_recording()) && !self.is_fresh(id);
                Items { is_open: items.is_open || may_have_grown, ..items.clone() }
            }
            (Some(Kind::Generator(_)), _) => {
                self.start_generator(at, op, source);
                Items::unknown()
            }
            (Some(Kind::Plain), Value::Object(id)) if self.find(id, ITERATOR).is_some() => {
                let method =
                    self.read_member(at, op, (source, Value::String(ITERATOR)), Use::Unused);
                let iterator = self.call(at, op, method, source, Items::default());
                if let Some(Kind::Generator(_)) = self.heap.kind(iterator) {
                    self.start_generator(at, op, iterator);
                }
                Items::unknown()
            }
            _ => {
                let mut items = Items::unknown();
                for choice in self.heap.choices(source) {
                    if let Some(Kind::Array(other)) = self.heap.kind(choice) {
                        items.append(other.clone());
                    }
                }
                items
            }
        };
        if items.values.len() > MOST_ITEMS {
            items.values.truncate(MOST_ITEMS);
            (items.sure, items.is_open) = (items.sure.min(MOST_ITEMS), true);
        }
        items
    }

    /// Lists the own properties. Unless `usage` is [`Use::Unused`] it reads them, getters included.
    pub(super) fn entries(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        source: Value<'db>,
        usage: Use,
    ) -> Entries<'db> {
        let mut entries = Entries { keys: Items::default(), values: Items::default() };
        let mut add = |name, value, is_sure: bool| {
            for (items, item) in
                [(&mut entries.keys, Value::String(name)), (&mut entries.values, value)]
            {
                items.is_open |= !is_sure;
                items.push(item);
            }
        };
        let is_closed = match source {
            // Even the keys of an ES module cannot be listed while one is in its dead zone.
            Value::Module(load) => {
                self.all_exports(at, op, load, usage)
                    .into_iter()
                    .for_each(|(name, it)| add(name, it, true));
                false
            }
            Value::Object(id) if matches!(self.heap.kind(source), Some(Kind::Plain)) => {
                let properties = self.heap.objects[id].properties.iter();
                let mut names: Vec<_> = properties.map(|(&name, it)| (!it.is_sure, name)).collect();
                names.sort_unstable();
                for &(is_unsure, name) in &names {
                    let value = match usage {
                        Use::Unused => Value::Unknown,
                        _ => self.read_member(at, op, (source, Value::String(name)), Use::Unused),
                    };
                    add(name, value, !is_unsure);
                }
                self.is_fresh(id)
            }
            _ => false,
        };
        entries.keys.is_open |= !is_closed;
        entries.values.is_open |= !is_closed;
        entries
    }

    /// `{ ...source }` and `Object.assign`.
    pub(super) fn copy_properties(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        source: Value<'db>,
        target: Value<'db>,
    ) {
        if source.is_nullish() == Some(true) {
            return;
        }
        let Entries { keys, values } = self.entries(at, op, source, Use::Value);
        let is_known =
            matches!(source, Value::Module(_)) || !keys.values.is_empty() || !keys.is_open;
        let Value::Object(id) = target else { return };
        let is_sure = at.doubt().is_none() || self.is_fresh(id);
        if !is_known {
            self.heap.objects[id].properties.values_mut().for_each(|it| it.is_sure = false);
        }
        for (index, (&key, &value)) in keys.values.iter().zip(&values.values).enumerate() {
            let kind = if is_sure && index < keys.sure {
                PropertyKind::Value
            } else {
                PropertyKind::Decorated
            };
            self.define(target, key, value, kind);
        }
        if keys.is_open {
            self.heap.objects[id].epoch = 0;
        }
    }

    /// Runs `turn` for each item, and once more for all those that are not known.
    pub(super) fn for_each(
        &mut self,
        at: &mut Activation<'db>,
        items: &Items<'db>,
        mut turn: impl FnMut(&mut Self, &mut Activation<'db>, Value<'db>),
    ) {
        let mut has_more = items.is_open;
        for (index, &item) in items.values.iter().enumerate() {
            match () {
                _ if at.reach == Reached::Never => return,
                _ if index >= MOST_PLAIN_TURNS && !item.is_followed() || !self.spend_turn() => {
                    has_more = true
                }
                _ if index < items.sure => turn(self, at, item),
                _ => self.maybe(at, |this, at| turn(this, at, item)),
            }
        }
        if has_more {
            self.maybe(at, |this, at| {
                this.repeatedly(at, |this, at| turn(this, at, Value::Unknown))
            });
        }
    }
}
