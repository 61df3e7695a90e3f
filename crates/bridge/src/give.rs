//! What a member can give, and its type in TypeScript. Those types are in `npm/src/results.ts`,
//! unless they are handles or records, which are generated.

use std::borrow::Cow;
use std::fmt::Debug;

use serde::Serialize;
use tsbind::syntax::Literal;
use tsbind::{Location, OptionValue};
use tsbind_answers::{self as answers, Base, Span};

use crate::failure::Result;
use crate::tables::{Handle, Tables};
use crate::wire::{Tag, Writer};

/// A reply that is being written.
pub(crate) struct Reply<'r, 'a> {
    pub(crate) writer: &'r mut Writer,
    pub(crate) tables: &'r mut Tables<'a>,
    pub(crate) base: &'r Base,
}

pub(crate) trait Give<'a> {
    fn give(self, reply: &mut Reply<'_, 'a>) -> Result<()>;

    #[cfg(test)]
    fn typescript(records: &mut Records) -> String;
}

/// The interface of each record that has been mentioned, by its name.
#[cfg(test)]
pub(crate) type Records = std::collections::BTreeMap<&'static str, String>;

pub(crate) fn list<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect()
}

/// A list of handles that has none twice.
pub(crate) struct Distinct<T>(pub(crate) Vec<T>);

/// One of the library's paths. It crosses as the way from the project's base.
pub(crate) struct Relative<'a>(pub(crate) &'a str);

/// The name of a variant, such as `Function`.
pub(crate) fn kind(variant: impl Debug) -> String {
    format!("{variant:?}")
}

impl<'a, T: Handle<'a>> Give<'a> for T {
    fn give(self, reply: &mut Reply<'_, 'a>) -> Result<()> {
        reply.writer.handle(T::CLASS, T::table(reply.tables).index_of(self));
        Ok(())
    }

    #[cfg(test)]
    fn typescript(_: &mut Records) -> String {
        // Users see a node as one of the kinds of the grammar.
        if T::NAME == "NodeHandle" { "SyntaxNode" } else { T::NAME }.to_owned()
    }
}

impl<'a, T: Handle<'a>> Give<'a> for Distinct<T> {
    fn give(self, reply: &mut Reply<'_, 'a>) -> Result<()> {
        reply.writer.value(Tag::List, self.0.len() as u32);
        for index in T::table(reply.tables).indexes_of_distinct(self.0) {
            reply.writer.handle(T::CLASS, index);
        }
        Ok(())
    }

    #[cfg(test)]
    fn typescript(records: &mut Records) -> String {
        Vec::<T>::typescript(records)
    }
}

impl<'a, T: Give<'a>> Give<'a> for Vec<T> {
    fn give(self, reply: &mut Reply<'_, 'a>) -> Result<()> {
        reply.writer.value(Tag::List, self.len() as u32);
        self.into_iter().try_for_each(|it| it.give(reply))
    }

    #[cfg(test)]
    fn typescript(records: &mut Records) -> String {
        T::typescript(records) + "[]"
    }
}

impl<'a, T: Give<'a>> Give<'a> for Option<T> {
    fn give(self, reply: &mut Reply<'_, 'a>) -> Result<()> {
        match self {
            Some(value) => value.give(reply),
            None => ().give(reply),
        }
    }

    #[cfg(test)]
    fn typescript(records: &mut Records) -> String {
        T::typescript(records) + " | null"
    }
}

/// Types that cross as the value that serde makes of an expression.
macro_rules! plain {
    (|$it:ident, $reply:ident| $($type:ty = $typescript:literal $(=> $value:expr)?,)*) => {$(
        impl<'a> Give<'a> for $type {
            fn give(self, $reply: &mut Reply<'_, 'a>) -> Result<()> {
                let $it = self;
                $(let $it = $value;)?
                $it.serialize(&mut *$reply.writer)
            }

            #[cfg(test)]
            fn typescript(_: &mut Records) -> String {
                $typescript.to_owned()
            }
        }
    )*};
}

plain! { |it, reply|
    () = "void",
    bool = "boolean",
    u32 = "number",
    usize = "number",
    &str = "string",
    String = "string",
    Cow<'_, str> = "string",
    Relative<'_> = "string" => reply.base.relative(it.0),
    Location = "results.Location" => Span::without_text(reply.base, &it),
    answers::Entry<'_> = "results.Diagnostic",
    answers::NoteInfo = "results.Note",
    answers::affected::Report<'_> = "results.Affected",
    answers::graph::Graph<'_> = "results.Graph",
    answers::graph::Why<'_> = "results.Why",
    answers::cycles::Report<'_> = "results.Cycles",
    answers::exports::Exports<'_> = "results.Exports",
    answers::facts::VariableInfo = "results.Variable",
    answers::flow::Graphs<'_> = "results.Flow",
    answers::imports::ImportEntry<'_> = "results.Import",
    answers::occurrences::Definition<'_> = "results.Definition",
    answers::occurrences::References<'_> = "results.References",
    answers::scopes::Scopes<'_> = "results.Scopes",
    answers::symbols::Symbols<'_> = "results.Symbols",
}

impl<'a> Give<'a> for Literal {
    fn give(self, reply: &mut Reply<'_, 'a>) -> Result<()> {
        match self {
            Literal::String(text) | Literal::BigInt(text) => text.give(reply),
            Literal::Number(number) => number.serialize(&mut *reply.writer),
            Literal::Boolean(flag) => flag.give(reply),
            _ => ().give(reply),
        }
    }

    #[cfg(test)]
    fn typescript(_: &mut Records) -> String {
        "string | number | boolean".to_owned()
    }
}

impl<'a> Give<'a> for OptionValue {
    fn give(self, reply: &mut Reply<'_, 'a>) -> Result<()> {
        match self {
            OptionValue::Bool(flag) => flag.give(reply),
            OptionValue::Number(number) => number.serialize(&mut *reply.writer),
            OptionValue::Text(text) => text.give(reply),
            OptionValue::List(items) => items.give(reply),
            OptionValue::Object(entries) => {
                reply.writer.value(Tag::Record, entries.len() as u32);
                entries
                    .into_iter()
                    .try_for_each(|(key, value)| key.give(reply).and(value.give(reply)))
            }
            _ => ().give(reply),
        }
    }

    #[cfg(test)]
    fn typescript(_: &mut Records) -> String {
        "unknown".to_owned()
    }
}

/// Describes a value that crosses as a plain object, whose fields may be handles.
macro_rules! record {
    ($(#[doc = $doc:literal])* $name:ident($it:pat = $type:ty) {
        $($(#[doc = $field_doc:literal])* $field:ident => $value:expr;)*
    }) => {
        #[allow(unused_variables)]
        impl<'a> $crate::give::Give<'a> for $type {
            fn give(self, reply: &mut $crate::give::Reply<'_, 'a>) -> $crate::failure::Result<()> {
                let ($it, count) = (self, reply.writer.open($crate::wire::Tag::Record));
                $(
                    reply.writer.count_one(count);
                    reply.writer.text(stringify!($field));
                    $crate::give::Give::give($value, reply)?;
                )*
                Ok(())
            }

            #[cfg(test)]
            fn typescript(records: &mut $crate::give::Records) -> String {
                let fields = [$((
                    &[$($field_doc),*] as &[&str],
                    stringify!($field),
                    $crate::typescript::type_of(records, |$it: &'a $type| $value),
                )),*];
                $crate::typescript::interface(records, &[$($doc),*], stringify!($name), &fields)
            }
        }
    };
}
pub(crate) use record;
