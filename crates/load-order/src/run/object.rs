//! Objects and their properties. An accessor runs when its property is read or written.

use rustc_hash::FxHashMap;

use super::Machine;
use super::activation::Activation;
use super::record::{Milestone, Reading, Use};
use super::value::{Content, Items, Kind, Object, ObjectId, Property, Value};
use crate::code::{Effect, Op, OpId, PropertyKind};
use crate::trace::Doubt;

/// The longest chain of prototypes that is searched. It also ends one that goes round in a circle.
const LONGEST_CHAIN: usize = 256;

/// The name that stands for `Symbol.iterator`.
pub(super) const ITERATOR: &str = "\0iterator";

impl<'db> Machine<'db> {
    pub(super) fn allocate(&mut self, kind: Kind<'db>) -> ObjectId<'db> {
        let (epoch, maker, properties) = (self.run.epoch, self.run.module, FxHashMap::default());
        let (prototype, home) = (Value::Null, self.home());
        self.heap.objects.alloc(Object { kind, properties, prototype, epoch, maker, home })
    }

    pub(super) fn array(&mut self, items: Items<'db>) -> Value<'db> {
        Value::Object(self.allocate(Kind::Array(items)))
    }

    pub(super) fn inheriting(&mut self, prototype: Value<'db>) -> Value<'db> {
        let object = self.allocate(Kind::Plain);
        self.heap.objects[object].prototype = prototype;
        Value::Object(object)
    }

    pub(super) fn is_fresh(&self, object: ObjectId<'db>) -> bool {
        self.heap.objects[object].epoch == self.run.epoch
    }

    /// The `prototype` of a function or a class, which is made when it is first asked for.
    pub(super) fn prototype_of(&mut self, function: Value<'db>) -> Value<'db> {
        let Value::Object(id) = function else { return Value::Unknown };
        if let Some(property) = self.heap.objects[id].properties.get("prototype") {
            return property.content.value().unwrap_or(Value::Unknown);
        }
        let prototype = self.allocate(Kind::Plain);
        self.heap.objects[prototype].maker = self.heap.objects[id].maker;
        self.heap.objects[prototype].home = self.heap.objects[id].home;
        self.define(
            function,
            Value::String("prototype"),
            Value::Object(prototype),
            PropertyKind::Value,
        );
        self.define(
            Value::Object(prototype),
            Value::String("constructor"),
            function,
            PropertyKind::Value,
        );
        Value::Object(prototype)
    }

    /// The property of this name, and the object along the prototypes that has it.
    pub(super) fn find(
        &self,
        object: ObjectId<'db>,
        name: &str,
    ) -> Option<(ObjectId<'db>, Property<'db>)> {
        let parent = |&it: &ObjectId<'db>| match self.heap.objects[it].prototype {
            Value::Object(parent) => Some(parent),
            _ => None,
        };
        let mut chain = std::iter::successors(Some(object), parent).take(LONGEST_CHAIN);
        chain.find_map(|it| Some((it, *self.heap.objects[it].properties.get(name)?)))
    }

    /// `object[key]`, as the op `op`.
    pub(super) fn read_member(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        (object, key): (Value<'db>, Value<'db>),
        usage: Use,
    ) -> Value<'db> {
        if (object, key) == (Value::Global("Symbol"), Value::String("iterator")) {
            return Value::String(ITERATOR);
        }
        if !object.is_followed() {
            return Value::Unknown;
        }
        let mut reading = self.reading(at, op, usage);
        let mut value = match key {
            Value::String(name) => self.get(at, object, name, object, &mut reading),
            _ => self.get_by_index(object, key),
        };
        if usage != Use::Owner {
            value = self.whole_module(value, &mut reading);
        }
        let left =
            if let Op::Member { object, .. } = at.body.ops[op] { Some(object) } else { None };
        let value = self.finish_reading(at, reading, value, left);
        self.derive(at, op, value)
    }

    pub(super) fn get(
        &mut self,
        at: &mut Activation<'db>,
        object: Value<'db>,
        name: &'db str,
        this: Value<'db>,
        reading: &mut Reading<'db>,
    ) -> Value<'db> {
        match object {
            Value::Object(id) => self.get_property(at, id, name, this, reading),
            Value::Module(load) => self.export(at, load, name, reading),
            Value::OneOf(_) if reading.hops < 8 => {
                let (first, hops) = (reading.needs.len(), reading.hops);
                let mut values = self.heap.choices(object);
                for value in &mut values {
                    let choice = *value;
                    reading.hops = hops;
                    *value = self.maybe(at, |this, at| this.get(at, choice, name, choice, reading));
                }
                reading.needs[first..]
                    .iter_mut()
                    .for_each(|it| it.doubt = Some(Doubt::Conditional));
                self.heap.one_of(values)
            }
            _ => Value::Unknown,
        }
    }

    fn get_property(
        &mut self,
        at: &mut Activation<'db>,
        object: ObjectId<'db>,
        name: &'db str,
        this: Value<'db>,
        reading: &mut Reading<'db>,
    ) -> Value<'db> {
        if name == "prototype" && self.heap.is_callable(Value::Object(object)) {
            return self.prototype_of(Value::Object(object));
        }
        let found = self.find(object, name).or_else(|| {
            self.demand_additions(self.heap.objects[object].maker);
            self.find(object, name)
        });
        let Some((holder, property)) = found else {
            return self.missing(object, name);
        };
        let owner = self.heap.objects[holder].maker;
        if let Some(assignment) = property.added_by
            && let code = self.code(owner)
            && let (Op::Assign { target, .. }, Some(&ready)) =
                (code.body.ops[assignment], code.marks.get(&assignment))
        {
            self.need(
                reading,
                Milestone { owner, op: target, ready, effect: Effect::Undefined },
                None,
            );
        }
        self.trust_property(holder, name);
        match property.content {
            Content::Value(value)
                if property.is_sure && (value.is_followed() || self.is_fresh(holder)) =>
            {
                value
            }
            Content::Value(value) => self.heap.weaken(value),
            Content::Accessor { get, .. } => {
                let getter = get.map_or(Value::Undefined, Value::Object);
                let getter = if property.is_sure { getter } else { self.heap.weaken(getter) };
                self.call(at, reading.site.op, getter, this, Items::default())
            }
        }
    }

    fn missing(&self, id: ObjectId<'db>, name: &str) -> Value<'db> {
        const INHERITED: [&str; 5] =
            ["constructor", "hasOwnProperty", "toString", "valueOf", "__proto__"];
        let object = &self.heap.objects[id];
        match &object.kind {
            _ if !self.is_fresh(id) => Value::Unknown,
            Kind::Array(items) if name == "length" && items.is_exact() => {
                i32::try_from(items.sure).map_or(Value::Unknown, Value::Number)
            }
            Kind::Plain if object.prototype == Value::Null && !INHERITED.contains(&name) => {
                Value::Undefined
            }
            _ => Value::Unknown,
        }
    }

    /// With a key that is not known, it may be any of the object's own values.
    fn get_by_index(&mut self, object: Value<'db>, key: Value<'db>) -> Value<'db> {
        const MOST_TRIED: usize = 64;
        let Value::Object(id) = object else { return Value::Unknown };
        let Object { kind, properties, prototype, .. } = &self.heap.objects[id];
        let candidates: Vec<_> = match (kind, key) {
            (Kind::Array(items), Value::Number(index)) if (index as usize) < items.sure => {
                let value = items.get(index as usize);
                return if self.is_fresh(id) || value.is_followed() {
                    value
                } else {
                    Value::Unknown
                };
            }
            (Kind::Array(items), _) => items.values.iter().copied().take(MOST_TRIED).collect(),
            (Kind::Plain, _) if *prototype == Value::Null => {
                properties.values().take(MOST_TRIED).filter_map(|it| it.content.value()).collect()
            }
            _ => Vec::new(),
        };
        self.heap.one_of(candidates)
    }

    /// Adds a member as a literal or a class does.
    pub(super) fn define(
        &mut self,
        object: Value<'db>,
        key: Value<'db>,
        value: Value<'db>,
        kind: PropertyKind,
    ) {
        let Value::Object(id) = object else { return };
        let Value::String(name) = key else {
            // Some property has changed, so none that is missing is surely missing.
            self.heap.objects[id].epoch = 0;
            return;
        };
        let properties = &mut self.heap.objects[id].properties;
        let (get, set) = match properties.get(name).map(|it| it.content) {
            Some(Content::Accessor { get, set }) => (get, set),
            _ => (None, None),
        };
        let function = if let Value::Object(id) = value { Some(id) } else { None };
        let content = match kind {
            PropertyKind::Getter => Content::Accessor { get: function, set },
            PropertyKind::Setter => Content::Accessor { get, set: function },
            PropertyKind::Value | PropertyKind::Decorated => Content::Value(value),
        };
        let is_sure = kind != PropertyKind::Decorated;
        properties.insert(name, Property { content, is_sure, added_by: None });
    }

    /// `object[key] = value`. `assignment` is set if that is written at a top level.
    pub(super) fn set(
        &mut self,
        at: &mut Activation<'db>,
        op: OpId,
        (object, key): (Value<'db>, Value<'db>),
        value: Value<'db>,
        assignment: Option<OpId>,
    ) {
        self.change_property(object, key);
        let id = match object {
            Value::Object(id) => id,
            Value::OneOf(_) => {
                for choice in self.heap.choices(object) {
                    self.maybe(at, |this, at| this.set(at, op, (choice, key), value, None));
                }
                return;
            }
            _ => return self.let_go(value),
        };
        if let Kind::Array(items) = &mut self.heap.objects[id].kind {
            (items.sure, items.is_open) = (0, true);
            items.values.extend(value.is_followed().then_some(value));
            return;
        }
        let Value::String(name) = key else {
            return self.define(object, key, value, PropertyKind::Value);
        };
        let found = self.find(id, name);
        if let Some((_, Property { content: Content::Accessor { set, .. }, .. })) = found {
            self.call(
                at,
                op,
                set.map_or(Value::Unknown, Value::Object),
                object,
                Items::of(&[value]),
            );
            return;
        }
        let is_own = self.heap.objects[id].maker == self.run.module;
        let is_sure = at.doubt().is_none() && at.repeats == 0 && is_own;
        let property = match found {
            Some((holder, old @ Property { content: Content::Value(old_value), .. }))
                if !is_sure || holder == id && !self.is_fresh(id) && name != "prototype" =>
            {
                let added_by = old.added_by.filter(|_| holder == id);
                Property {
                    content: Content::Value(self.heap.join(old_value, value)),
                    added_by,
                    ..old
                }
            }
            _ => {
                let added_by = assignment.filter(|_| is_own && found.is_none());
                Property { content: Content::Value(value), is_sure, added_by }
            }
        };
        self.heap.objects[id].properties.insert(name, property);
    }

    /// Hands a value to code that is not followed, which may change it, and handle it if it rejects.
    pub(super) fn let_go(&mut self, value: Value<'db>) {
        let mut pending = self.heap.choices(value);
        while let Some(value) = pending.pop() {
            let Value::Object(id) = value else {
                pending.extend(self.heap.choices(value).into_iter().filter(|it| *it != value));
                continue;
            };
            self.handle_rejection(value);
            let was_fresh = self.is_fresh(id);
            let object = &mut self.heap.objects[id];
            object.epoch = 0;
            if let Kind::Array(items) = &object.kind
                && was_fresh
            {
                pending.extend(items.values.iter().copied());
            }
            for property in object.properties.values().take_while(|_| was_fresh) {
                if let Content::Value(value) = property.content {
                    pending.push(value);
                }
            }
        }
    }
}
