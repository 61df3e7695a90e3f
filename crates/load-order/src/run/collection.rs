//! The methods of arrays, sets and maps. A set is kept as an array, and a map as an array of pairs.

use super::Machine;
use super::activation::Activation;
use super::value::{Items, Kind, ObjectId, Value};
use crate::code::OpId;

/// How a method of arrays calls its first argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Visit {
    /// With each element, and collects the results.
    Map,
    Each,
    /// With the result so far, and each element.
    Reduce,
    /// With each element, until one gives the answer.
    Search,
    /// With pairs of elements, if there are any.
    Compare,
}

pub(super) fn visit_of(method: &str) -> Option<Visit> {
    Some(match method {
        "map" => Visit::Map,
        "forEach" | "filter" | "flatMap" => Visit::Each,
        "reduce" | "reduceRight" => Visit::Reduce,
        "find" | "findIndex" | "findLast" | "findLastIndex" | "some" | "every" => Visit::Search,
        "sort" | "toSorted" => Visit::Compare,
        _ => return None,
    })
}

impl<'db> Machine<'db> {
    pub(super) fn array_method(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        array: Value<'db>,
        name: &str,
        arguments: &Items<'db>,
    ) -> Option<Value<'db>> {
        let Value::Object(id) = array else { return None };
        self.effect_of_method(array, name);
        let is_sure = self.is_fresh(id) && at.doubt().is_none();
        let Kind::Array(items) = &mut self.heap.objects[id].kind else { return None };
        match name {
            "push" => {
                items.is_open |= !is_sure;
                items.append(arguments.clone());
            }
            "pop" | "shift" | "unshift" | "splice" | "reverse" | "fill" | "sort" => {
                items.sure = 0;
                items.is_open = true;
                items.values.extend(
                    arguments.values.iter().filter(|it| it.is_followed() && name != "sort"),
                );
                return (name == "reverse").then_some(array);
            }
            "slice" | "concat" => {
                let mut items = self.elements(at, op, array);
                if !arguments.values.is_empty() || arguments.is_open {
                    items.sure = if name == "slice" { 0 } else { items.sure };
                    items.is_open = true;
                }
                for &other in arguments.values.iter().filter(|_| name == "concat") {
                    items.append(self.elements(at, op, other));
                }
                return Some(self.array(items));
            }
            _ => return None,
        }
        Some(Value::Unknown)
    }

    pub(super) fn is_collection(&self, object: ObjectId<'db>) -> bool {
        matches!(self.heap.objects[object].prototype, Value::Global("Set" | "Map"))
    }

    pub(super) fn collection_method(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        id: ObjectId<'db>,
        name: &str,
        arguments: &Items<'db>,
    ) -> Option<Value<'db>> {
        let (collection, first) = (Value::Object(id), arguments.get(0));
        let is_map = self.heap.objects[id].prototype == Value::Global("Map");
        let added = match name {
            "add" => Some(first),
            "set" => Some(self.array(Items::of(&[first, arguments.get(1)]))),
            "delete" | "clear" => None,
            "get" | "values" | "forEach" => {
                let mut items = self.elements(at, op, collection);
                if is_map {
                    let key =
                        Some(first).filter(|it| name == "get" && matches!(it, Value::String(_)));
                    items.values =
                        items.values.iter().map(|&pair| self.value_of_pair(pair, key)).collect();
                }
                return Some(match name {
                    "get" => self.heap.one_of(items.values.into_iter().rev()),
                    "values" => self.array(items),
                    _ => self.visit(at, op, Visit::Each, items, first),
                });
            }
            _ => return None,
        };
        self.change(collection);
        let Kind::Array(items) = &mut self.heap.objects[id].kind else { return None };
        items.values.extend(added);
        (items.sure, items.is_open) = (0, true);
        Some(if added.is_some() { collection } else { Value::Unknown })
    }

    /// The value of an entry of a map, unless its key is known to differ from `key`.
    fn value_of_pair(&self, pair: Value<'db>, key: Option<Value<'db>>) -> Value<'db> {
        let Some(Kind::Array(pair)) = self.heap.kind(pair) else { return Value::Unknown };
        let differs =
            matches!(pair.get(0), Value::String(_)) && key.is_some_and(|it| it != pair.get(0));
        if differs { Value::Unknown } else { pair.get(1) }
    }

    pub(super) fn visit(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        visit: Visit,
        mut items: Items<'db>,
        callback: Value<'db>,
    ) -> Value<'db> {
        items.sure = match visit {
            Visit::Search => items.sure.min(1),
            Visit::Compare => 0,
            // Without a start value, one element is the result.
            Visit::Reduce if items.sure < 2 => 0,
            _ => items.sure,
        };
        let mut results = Items::default();
        self.for_each(at, &items, |this, at, item| {
            let index = Value::Unknown;
            let values = if visit == Visit::Reduce {
                [Value::Unknown, item, index]
            } else {
                [item, index, Value::Unknown]
            };
            results.is_open |= at.doubt().is_some();
            results.push(this.call(at, op, callback, Value::Unknown, Items::of(&values)));
        });
        if visit == Visit::Map { self.array(results) } else { Value::Unknown }
    }
}
