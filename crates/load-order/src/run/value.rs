//! What is known of a value at load: just enough to tell which function a call runs, and which way a
//! condition goes.

use la_arena::{Arena, Idx};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::code::{BodyId, OpId};
use crate::graph::{ModuleId, Wait};
use crate::trace::LoadId;

/// More alternatives than this are forgotten.
const MOST_CHOICES: usize = 8;

pub(super) type ObjectId<'db> = Idx<Object<'db>>;
pub(super) type FrameId = usize;
pub(super) type Values<'db> = SmallVec<[Value<'db>; 4]>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Value<'db> {
    Unknown,
    Undefined,
    Null,
    Bool(bool),
    Number(i32),
    String(&'db str),
    /// A name that the file does not declare.
    Global(&'db str),
    Object(ObjectId<'db>),
    /// What this load returned.
    Module(LoadId),
    /// One of these objects, or anything else.
    OneOf(Idx<Values<'db>>),
}

#[derive(Debug)]
pub(super) struct Object<'db> {
    pub(super) kind: Kind<'db>,
    pub(super) properties: FxHashMap<&'db str, Property<'db>>,
    /// `Null` where nothing but the built-in members is inherited.
    pub(super) prototype: Value<'db>,
    /// While this is the current epoch the object is *fresh*: no unseen code can have changed it.
    pub(super) epoch: u32,
    /// The module whose top level made it.
    pub(super) maker: ModuleId,
    pub(super) home: Home,
}

/// The part of a top level through which all other code gets at an object or a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Home {
    Statement(ModuleId, u32),
    Variable(ModuleId, u32),
}

#[derive(Debug)]
pub(super) enum Kind<'db> {
    Plain,
    /// What a pure function that is not followed has returned.
    Opaque,
    Array(Items<'db>),
    Function(Closure),
    Class(Box<Class<'db>>),
    /// What `bind` returns.
    Bound(Box<Invocation<'db>>),
    /// A generator that has not been started.
    Generator(Box<Invocation<'db>>),
    Promise(Box<Promise<'db>>),
    /// See [`Op::Derived`](crate::code::Op::Derived).
    Derived(Value<'db>),
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Closure {
    pub(super) module: ModuleId,
    pub(super) body: BodyId,
    pub(super) frame: FrameId,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Class<'db> {
    pub(super) base: Option<Value<'db>>,
    pub(super) constructor: Option<Value<'db>>,
    pub(super) fields: Option<Value<'db>>,
}

#[derive(Debug, Clone)]
pub(super) struct Invocation<'db> {
    pub(super) callee: Value<'db>,
    pub(super) this: Value<'db>,
    pub(super) arguments: Items<'db>,
}

#[derive(Debug, Clone)]
pub(super) struct Promise<'db> {
    pub(super) value: Value<'db>,
    /// The statement that made it, and those of its events whose exceptions reject it.
    pub(super) statement: (ModuleId, u32),
    pub(super) events: std::ops::Range<usize>,
    /// The `import()`s without which it does not settle.
    pub(super) imports: Vec<Wait>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Property<'db> {
    pub(super) content: Content<'db>,
    /// Whether it is there on every path.
    pub(super) is_sure: bool,
    /// The assignment at the top level of the object's maker that adds it.
    pub(super) added_by: Option<OpId>,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Content<'db> {
    Value(Value<'db>),
    Accessor { get: Option<ObjectId<'db>>, set: Option<ObjectId<'db>> },
}

impl<'db> Content<'db> {
    pub(super) fn value(self) -> Option<Value<'db>> {
        if let Content::Value(value) = self { Some(value) } else { None }
    }
}

/// The elements of an array, or the arguments of a call.
#[derive(Debug, Clone, Default)]
pub(super) struct Items<'db> {
    pub(super) values: Vec<Value<'db>>,
    /// How many of them are surely there, and in that place.
    pub(super) sure: usize,
    /// Whether there may be others.
    pub(super) is_open: bool,
}

impl<'db> Items<'db> {
    pub(super) fn of(values: &[Value<'db>]) -> Items<'db> {
        Items { values: values.to_vec(), sure: values.len(), is_open: false }
    }

    pub(super) fn unknown() -> Items<'db> {
        Items { is_open: true, ..Items::default() }
    }

    pub(super) fn is_exact(&self) -> bool {
        !self.is_open && self.sure == self.values.len()
    }

    pub(super) fn push(&mut self, value: Value<'db>) {
        self.sure += usize::from(self.is_exact());
        self.values.push(value);
    }

    pub(super) fn append(&mut self, other: Items<'db>) {
        self.sure += if self.is_exact() { other.sure } else { 0 };
        self.values.extend(other.values);
        self.is_open |= other.is_open;
    }

    pub(super) fn get(&self, index: usize) -> Value<'db> {
        match () {
            _ if index < self.sure => self.values[index],
            _ if self.is_exact() => Value::Undefined,
            _ => Value::Unknown,
        }
    }

    pub(super) fn skip(&self, count: usize) -> Items<'db> {
        let values = self.values[count.min(self.sure)..].to_vec();
        let is_open = self.is_open || count > self.sure && !self.is_exact();
        Items { values, sure: self.sure.saturating_sub(count), is_open }
    }
}

impl<'db> Value<'db> {
    pub(super) fn is_truthy(self) -> Option<bool> {
        match self {
            Value::Undefined | Value::Null => Some(false),
            Value::Bool(it) => Some(it),
            Value::Number(it) => Some(it != 0),
            Value::String(it) => Some(!it.is_empty()),
            Value::Object(_) | Value::Module(_) => Some(true),
            Value::Unknown | Value::Global(_) | Value::OneOf(_) => None,
        }
    }

    pub(super) fn is_nullish(self) -> Option<bool> {
        self.is_truthy().map(|_| matches!(self, Value::Undefined | Value::Null))
    }

    /// Whether code can be reached through it.
    pub(super) fn is_followed(self) -> bool {
        matches!(self, Value::Object(_) | Value::Module(_) | Value::OneOf(_))
    }
}

#[derive(Default)]
pub(super) struct Heap<'db> {
    pub(super) objects: Arena<Object<'db>>,
    choices: Arena<Values<'db>>,
}

impl<'db> Heap<'db> {
    pub(super) fn kind(&self, value: Value<'db>) -> Option<&Kind<'db>> {
        let Value::Object(id) = value else { return None };
        Some(&self.objects[id].kind)
    }

    pub(super) fn is_callable(&self, value: Value<'db>) -> bool {
        matches!(self.kind(value), Some(Kind::Function(_) | Kind::Class(_) | Kind::Bound(_)))
    }

    /// The objects and modules that a value may be.
    pub(super) fn choices(&self, value: Value<'db>) -> Values<'db> {
        match value {
            Value::OneOf(id) => self.choices[id].clone(),
            _ => Values::from_iter(value.is_followed().then_some(value)),
        }
    }

    /// A value that may be any of these, or none.
    pub(super) fn one_of(&mut self, values: impl IntoIterator<Item = Value<'db>>) -> Value<'db> {
        let mut all = Values::new();
        for choice in values.into_iter().flat_map(|it| self.choices(it)) {
            if all.len() == MOST_CHOICES {
                break;
            }
            if !all.contains(&choice) {
                all.push(choice);
            }
        }
        if all.is_empty() { Value::Unknown } else { Value::OneOf(self.choices.alloc(all)) }
    }

    /// The same value, or one that has taken its place.
    pub(super) fn weaken(&mut self, value: Value<'db>) -> Value<'db> {
        if let Value::OneOf(_) = value { value } else { self.one_of([value]) }
    }

    pub(super) fn join(&mut self, first: Value<'db>, second: Value<'db>) -> Value<'db> {
        if first == second { first } else { self.one_of([second, first]) }
    }
}
