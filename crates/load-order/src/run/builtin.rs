//! The built-in functions that run a callback at once, read all of an object, or return what they
//! were given. Every other one is taken to keep its callbacks for later, as `setTimeout` does.

use tsbind_tools::{changes_first_argument, is_language_global};

use super::Machine;
use super::activation::Activation;
use super::collection::{Visit, visit_of};
use super::record::Use;
use super::value::{Content, Invocation, Items, Kind, Value};
use crate::code::{OpId, PropertyKind};
use crate::trace::Event;

impl<'db> Machine<'db> {
    /// `receiver.name(…)`, where no code of the project is known to be that method.
    pub(super) fn call_builtin(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        receiver: Value<'db>,
        name: &str,
        arguments: Items<'db>,
    ) -> Value<'db> {
        let known = match (self.heap.kind(receiver), receiver) {
            (_, Value::Global(owner)) => self.static_method(at, op, (owner, name), &arguments),
            (Some(Kind::Generator(_)), _) => {
                self.start_generator(at, op, receiver);
                None
            }
            (Some(Kind::Promise(_)), _) => {
                Some(self.promise_method(at, op, receiver, name, &arguments))
            }
            (Some(Kind::Array(_)), Value::Object(id)) if self.is_collection(id) => {
                self.collection_method(at, op, id, name, &arguments)
            }
            (Some(Kind::Array(_)), _) => self.array_method(at, op, receiver, name, &arguments),
            (_, Value::String(_)) if name == "split" => {
                Some(self.array(Items { is_open: true, ..Items::of(&[Value::Unknown]) }))
            }
            _ => None,
        };
        known.or_else(|| self.any_method(at, op, receiver, name, &arguments)).unwrap_or_else(|| {
            self.let_go(receiver);
            self.call_unknown(receiver, Some(name), &arguments)
        })
    }

    pub(super) fn construct_builtin(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        name: &'db str,
        arguments: Items<'db>,
    ) -> Value<'db> {
        match name {
            "Promise" => self.promise(|this| {
                let resolvers = Items::of(&[Value::Global("resolve"), Value::Global("reject")]);
                this.call(at, op, arguments.get(0), Value::Undefined, resolvers);
                Value::Unknown
            }),
            "Set" | "Map" => {
                let items = match arguments.get(0) {
                    Value::Undefined => Items::default(),
                    source => self.elements(at, op, source),
                };
                // Any of them but the first may be a duplicate.
                let collection =
                    self.allocate(Kind::Array(Items { sure: items.sure.min(1), ..items }));
                self.heap.objects[collection].prototype = Value::Global(name);
                Value::Object(collection)
            }
            _ => match self.call_unknown(Value::Global(name), None, &arguments) {
                Value::Unknown if is_language_global(name) => self.opaque(),
                made => made,
            },
        }
    }

    fn static_method(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        function: (&str, &str),
        arguments: &Items<'db>,
    ) -> Option<Value<'db>> {
        let [first, second, third] = [0, 1, 2].map(|index| arguments.get(index));
        if changes_first_argument(function.0, function.1) {
            match function.1 {
                "defineProperty" => self.change_property(first, second),
                "freeze" | "seal" | "preventExtensions" => self.change(first),
                _ => self.change_property(first, Value::Unknown),
            }
        }
        Some(match function {
            ("Object", "freeze" | "seal" | "preventExtensions") => first,
            ("Object", "create") if second == Value::Undefined => self.inheriting(first),
            ("Object", "setPrototypeOf") => {
                let Value::Object(object) = first else { return None };
                self.heap.objects[object].prototype = second;
                first
            }
            ("Object", "assign") => {
                for &source in arguments.values.iter().skip(1) {
                    let source = self.unwrap_module(at, op, source);
                    self.copy_properties(at, op, source, first);
                }
                first
            }
            ("Object", "defineProperty") => {
                self.define_property(at, first, second, third);
                first
            }
            ("Object", "keys" | "getOwnPropertyNames") => {
                let keys = self.entries(at, op, first, Use::Unused).keys;
                self.array(keys)
            }
            ("Object", "values") => {
                let values = self.entries(at, op, first, Use::Value).values;
                self.array(values)
            }
            ("Object", "entries") => {
                let entries = self.entries(at, op, first, Use::Value);
                let pairs = entries.keys.values.iter().zip(&entries.values.values);
                let values =
                    pairs.map(|(&key, &value)| self.array(Items::of(&[key, value]))).collect();
                self.array(Items { values, ..entries.keys })
            }
            ("JSON", "stringify") => {
                self.entries(at, op, first, Use::Value);
                Value::Unknown
            }
            ("Array", "isArray") => {
                first.is_truthy()?;
                let is_collection = matches!(first, Value::Object(id) if self.is_collection(id));
                Value::Bool(matches!(self.heap.kind(first), Some(Kind::Array(_))) && !is_collection)
            }
            ("Array", "from") | ("Object" | "Map", "groupBy") => {
                let items = self.array_like(at, op, first);
                let mapped = match second {
                    Value::Undefined => self.array(items),
                    _ => self.visit(at, op, Visit::Map, items, second),
                };
                if function.1 == "from" { mapped } else { Value::Unknown }
            }
            ("Promise", "all" | "allSettled") => self.all_promises(at, op, first),
            ("Reflect", "apply") => {
                let arguments = self.elements(at, op, third);
                self.call(at, op, first, second, arguments)
            }
            ("Reflect", "construct") => {
                let arguments = self.elements(at, op, second);
                self.instantiate(at, op, first, arguments)
            }
            ("process" | "Deno", "exit") => {
                self.change_world();
                self.run.events.push(Event::Exit);
                at.inherited = at.doubt();
                self.leave(at, Value::Unknown);
                Value::Unknown
            }
            _ => return None,
        })
    }

    /// The elements of an iterable, or of `{ length: 3 }`.
    fn array_like(&mut self, at: &mut Activation<'db>, op: OpId, source: Value<'db>) -> Items<'db> {
        if let Some(Kind::Plain) = self.heap.kind(source)
            && let Value::Number(1..) =
                self.read_member(at, op, (source, Value::String("length")), Use::Unused)
        {
            return Items { is_open: true, ..Items::of(&[Value::Undefined]) };
        }
        self.elements(at, op, source)
    }

    fn define_property(
        &mut self,
        at: &Activation<'db>,
        object: Value<'db>,
        key: Value<'db>,
        descriptor: Value<'db>,
    ) {
        let Value::Object(descriptor) = descriptor else { return self.let_go(object) };
        let value_kind =
            if at.doubt().is_some() { PropertyKind::Decorated } else { PropertyKind::Value };
        for (part, kind) in
            [("value", value_kind), ("get", PropertyKind::Getter), ("set", PropertyKind::Setter)]
        {
            if let Some(Content::Value(value)) =
                self.find(descriptor, part).map(|(_, it)| it.content)
            {
                self.define(object, key, value, kind);
            }
        }
    }

    /// The methods that are known by their names. On a receiver that is not known, they are in doubt.
    fn any_method(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        receiver: Value<'db>,
        name: &str,
        arguments: &Items<'db>,
    ) -> Option<Value<'db>> {
        let first = arguments.get(0);
        if visit_of(name).is_some() || matches!(name, "replace" | "replaceAll") {
            self.effect_of_method(receiver, name);
        }
        if let Some(visit) = visit_of(name) {
            let items = self.elements(at, op, receiver);
            let result = self.visit(at, op, visit, items.clone(), first);
            return Some(match name {
                "filter" | "sort" | "toSorted" => {
                    self.array(Items { sure: 0, is_open: true, ..items })
                }
                // Only the `map` of an array is known to return one.
                _ if matches!(self.heap.kind(receiver), Some(Kind::Array(_))) => result,
                _ => Value::Unknown,
            });
        }
        let is_function = self.heap.choices(receiver).iter().any(|&it| self.heap.is_callable(it));
        Some(match name {
            "replace" | "replaceAll" => {
                self.visit(at, op, Visit::Each, Items::unknown(), arguments.get(1))
            }
            "call" if is_function => self.call(at, op, receiver, first, arguments.skip(1)),
            "apply" if is_function => {
                let items = match arguments.get(1) {
                    Value::Undefined => Items::default(),
                    list => self.elements(at, op, list),
                };
                self.call(at, op, receiver, first, items)
            }
            "bind" if is_function => {
                let invocation =
                    Invocation { callee: receiver, this: first, arguments: arguments.skip(1) };
                Value::Object(self.allocate(Kind::Bound(Box::new(invocation))))
            }
            _ => return None,
        })
    }
}
