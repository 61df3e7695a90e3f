//! What an expression or a JSON document is worth, as far as that is plain to see.
//!
//! A value that only running the code would tell is [`Value::Unknown`], and keeps its place so that
//! a note can point at it. Where the code chooses between values, all of them are kept.

use std::rc::Rc;

use smol_str::SmolStr;
use text_size::{TextRange, TextSize};
use tsbind_db::File;

use crate::json::{self, Json};
use crate::settings::Place;

#[derive(Debug, Clone)]
pub enum Value {
    /// `undefined`, `null`, a number, or a key that is not there.
    Absent,
    Bool(bool),
    Text(Text),
    /// The source of a regular expression, with `(?i)` for its flag.
    Regex(SmolStr, Place),
    List(Rc<[Value]>),
    Object(Rc<Object>),
    /// One of these. None of them is `Any` itself.
    Any(Rc<[Value]>),
    Function(Place),
    /// Something of a package or of the platform, such as `path.resolve`, or what a call of it gave.
    Foreign(Rc<Foreign>),
    Unknown(Place),
}

#[derive(Debug, Clone)]
pub struct Text {
    pub value: String,
    /// The literal that gave its end. `__dirname` has none.
    pub literal: Option<Literal>,
}

/// A string as it is written.
#[derive(Debug, Clone)]
pub struct Literal {
    /// With its quotes.
    pub place: Place,
    /// The part of it that [`Text::value`] ends with, and where that is.
    pub text: SmolStr,
    pub range: TextRange,
    /// The folder to which the code joins it, as in `path.resolve(__dirname, "src")`.
    pub base: Option<String>,
}

#[derive(Debug, Clone, Default)]
pub struct Object {
    pub entries: Vec<(SmolStr, Value)>,
    /// A spread or a computed key that may add others.
    pub rest: Option<Place>,
}

#[derive(Debug, Clone)]
pub struct Foreign {
    /// The package, without `node:`. It is empty for a global.
    pub module: SmolStr,
    /// The names that follow, joined by dots. A default import adds none.
    pub member: SmolStr,
    pub arguments: Option<Vec<Value>>,
    pub place: Place,
}

impl Literal {
    /// That of a string whose range, with one quote at each end, is `place`.
    pub fn quoted(text: &str, place: Place) -> Literal {
        Literal { place, text: text.into(), range: trimmed(place.range, 1, 1), base: None }
    }
}

impl Text {
    pub(crate) fn quoted(value: &str, place: Place) -> Text {
        Text { value: value.to_owned(), literal: Some(Literal::quoted(value, place)) }
    }
}

/// `range` without so many bytes at its start and at its end.
pub fn trimmed(range: TextRange, start: usize, end: usize) -> TextRange {
    let start = range.end().min(range.start() + TextSize::new(start as u32));
    let end = range.end().checked_sub(TextSize::new(end as u32)).unwrap_or(start);
    TextRange::new(start, end.max(start))
}

impl Value {
    pub(crate) fn of_json(file: File, json: &Json) -> Value {
        match &json.value {
            json::Value::Null | json::Value::Number(_) => Value::Absent,
            json::Value::Bool(it) => Value::Bool(*it),
            json::Value::String(it) => {
                Value::Text(Text::quoted(it, Place { file, range: json.range }))
            }
            json::Value::Array(items) => {
                Value::List(items.iter().map(|it| Value::of_json(file, it)).collect())
            }
            json::Value::Object(entries) => {
                let entries =
                    entries.iter().map(|(key, it)| (key.clone(), Value::of_json(file, it)));
                Value::Object(Rc::new(Object { entries: entries.collect(), rest: None }))
            }
        }
    }

    /// An object with one property.
    pub(crate) fn with_one(key: &str, value: Value) -> Value {
        Value::Object(Rc::new(Object { entries: vec![(key.into(), value)], rest: None }))
    }

    /// One of `values`, of which the absent ones do not count.
    pub fn any(values: impl IntoIterator<Item = Value>) -> Value {
        let mut all = Vec::new();
        for value in values {
            all.extend(value.alternatives().iter().filter(|it| !it.is_absent()).cloned());
        }
        match all.len() {
            0 | 1 => all.pop().unwrap_or(Value::Absent),
            _ => Value::Any(all.into()),
        }
    }

    pub fn alternatives(&self) -> &[Value] {
        if let Value::Any(all) = self { all } else { std::slice::from_ref(self) }
    }

    /// A measure of the memory that a copy of it would take.
    pub(crate) fn size(&self) -> usize {
        1 + match self {
            Value::Text(text) => text.value.len() / 16,
            Value::List(all) | Value::Any(all) => all.iter().map(Value::size).sum(),
            Value::Object(object) => object.entries.iter().map(|it| it.1.size()).sum(),
            Value::Foreign(foreign) => foreign.arguments.iter().flatten().map(Value::size).sum(),
            _ => 0,
        }
    }

    pub fn is_absent(&self) -> bool {
        matches!(self, Value::Absent)
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Value::Bool(it) = self { Some(*it) } else { None }
    }

    pub fn as_text(&self) -> Option<&Text> {
        if let Value::Text(it) = self { Some(it) } else { None }
    }

    pub fn as_str(&self) -> Option<&str> {
        self.as_text().map(|it| it.value.as_str())
    }

    /// Where a part of it is that cannot be read, not counting its items and properties.
    pub fn doubt(&self) -> Option<Place> {
        self.alternatives().iter().find_map(|it| match it {
            Value::Unknown(place) | Value::Function(place) => Some(*place),
            Value::Foreign(foreign) => Some(foreign.place),
            Value::Object(object) => object.rest,
            _ => None,
        })
    }

    /// A property. A package's function that is given an object, as in `withPlugin({ … })`, is taken
    /// to keep its properties and perhaps to add to them.
    pub fn get(&self, key: &str) -> Value {
        Value::any(self.alternatives().iter().map(|it| match it {
            Value::Object(object) => {
                let found = object.entries.iter().find(|it| it.0 == key).map(|it| it.1.clone());
                found.or(object.rest.map(Value::Unknown)).unwrap_or(Value::Absent)
            }
            Value::Foreign(foreign) => match &foreign.arguments {
                None => {
                    let dot = if foreign.member.is_empty() { "" } else { "." };
                    let member = [&foreign.member, dot, key].concat().into();
                    Value::Foreign(Rc::new(Foreign { member, ..Foreign::clone(foreign) }))
                }
                Some(arguments) => {
                    let given = arguments.iter().map(|it| it.get(key));
                    Value::any(given.chain([Value::Unknown(foreign.place)]))
                }
            },
            Value::Unknown(place) | Value::Function(place) => Value::Unknown(*place),
            _ => Value::Absent,
        }))
    }

    /// What keys that are joined by dots lead to. A `*` stands for each item and each property.
    pub fn at(&self, keys: &str) -> Value {
        keys.split('.').fold(self.clone(), |value, key| match key {
            "*" => Value::any(value.items().into_iter().flat_map(|it| match it {
                Value::Object(_) if !matches!(value, Value::List(_)) => {
                    it.entries().map(|it| it.1.clone()).collect()
                }
                _ => vec![it.clone()],
            })),
            _ => value.get(key),
        })
    }

    /// The items of a list, or else the value itself, as options take one value or several.
    pub fn items(&self) -> Vec<&Value> {
        let lists = self.alternatives().iter().map(|it| match it {
            Value::List(items) => items,
            _ => std::slice::from_ref(it),
        });
        lists.flatten().flat_map(Value::alternatives).filter(|it| !it.is_absent()).collect()
    }

    /// The properties that are written out.
    pub fn entries(&self) -> impl Iterator<Item = &(SmolStr, Value)> {
        self.alternatives().iter().flat_map(|it| match it {
            Value::Object(object) => &object.entries[..],
            _ => &[],
        })
    }

    /// `self` with `other` on top, as Vite and webpack merge: objects key by key, and lists end to end.
    pub(crate) fn merged(&self, other: &Value) -> Value {
        match (self, other) {
            (Value::Absent, it) | (it, Value::Absent) => it.clone(),
            (Value::List(_), Value::List(_) | Value::Text(_))
            | (Value::Text(_), Value::List(_)) => {
                Value::List([self.items(), other.items()].concat().into_iter().cloned().collect())
            }
            (Value::Object(a), Value::Object(b)) => {
                let mut object = Object { rest: a.rest.or(b.rest), ..Object::clone(a) };
                for (key, value) in &b.entries {
                    object.update(key, |old| old.merged(value));
                }
                Value::Object(Rc::new(object))
            }
            (_, Value::Text(_) | Value::Bool(_)) => other.clone(),
            _ => Value::any([other.clone(), self.clone()]),
        }
    }
}

impl Object {
    pub(crate) fn update(&mut self, key: &str, change: impl FnOnce(&Value) -> Value) {
        match self.entries.iter_mut().find(|it| it.0 == key) {
            Some((_, value)) => *value = change(value),
            None => self.entries.push((key.into(), change(&Value::Absent))),
        }
    }

    /// Does what `...value` does.
    pub(crate) fn spread(&mut self, value: &Value) {
        self.rest = self.rest.or(value.doubt());
        for (key, new) in value.entries() {
            self.update(key, |old| match value {
                Value::Any(_) => Value::any([new.clone(), old.clone()]),
                _ => new.clone(),
            });
        }
    }
}
