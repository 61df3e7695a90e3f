//! The results of `answers` as values, in the shapes that they have in the command's JSON.

use serde::Serialize;
use serde::ser::{self, Impossible, Serializer};

use super::{Tag, Writer};
use crate::failure::{Failure, Result};

/// A list or a record that is being written.
pub(crate) struct Compound<'w> {
    writer: &'w mut Writer,
    count: usize,
}

impl<'w> Compound<'w> {
    fn open(writer: &'w mut Writer, tag: Tag) -> Result<Compound<'w>> {
        Ok(Compound { count: writer.open(tag), writer })
    }

    fn add(&mut self, item: &(impl Serialize + ?Sized)) -> Result<()> {
        self.writer.count_one(self.count);
        item.serialize(&mut *self.writer)
    }
}

macro_rules! numbers {
    ($($method:ident: $type:ty,)*) => {$(
        fn $method(self, number: $type) -> Result<()> {
            self.number(number as f64);
            Ok(())
        }
    )*};
}

fn unsupported<T>() -> Result<T> {
    Err(Failure::new("no answer has bytes, or a variant that holds data"))
}

impl<'w> Serializer for &'w mut Writer {
    type Ok = ();
    type Error = Failure;
    type SerializeSeq = Compound<'w>;
    type SerializeTuple = Compound<'w>;
    type SerializeMap = Compound<'w>;
    type SerializeStruct = Compound<'w>;
    type SerializeTupleStruct = Impossible<(), Failure>;
    type SerializeTupleVariant = Impossible<(), Failure>;
    type SerializeStructVariant = Impossible<(), Failure>;

    numbers! {
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64,
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64,
        serialize_f32: f32, serialize_f64: f64,
    }

    fn serialize_bool(self, value: bool) -> Result<()> {
        self.value(Tag::Boolean, value.into());
        Ok(())
    }

    fn serialize_str(self, text: &str) -> Result<()> {
        self.text(text);
        Ok(())
    }

    fn serialize_unit(self) -> Result<()> {
        self.value(Tag::Null, 0);
        Ok(())
    }

    fn serialize_char(self, letter: char) -> Result<()> {
        self.serialize_str(letter.encode_utf8(&mut [0; 4]))
    }

    fn serialize_none(self) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_unit_struct(self, _: &str) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<()> {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Compound<'w>> {
        Compound::open(self, Tag::List)
    }

    fn serialize_tuple(self, _: usize) -> Result<Compound<'w>> {
        Compound::open(self, Tag::List)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Compound<'w>> {
        Compound::open(self, Tag::Record)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Compound<'w>> {
        Compound::open(self, Tag::Record)
    }

    fn serialize_bytes(self, _: &[u8]) -> Result<()> {
        unsupported()
    }

    fn serialize_newtype_variant<T: ?Sized>(self, _: &str, _: u32, _: &str, _: &T) -> Result<()> {
        unsupported()
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Impossible<(), Failure>> {
        unsupported()
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        _: &str,
        _: usize,
    ) -> Result<Impossible<(), Failure>> {
        unsupported()
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        _: &str,
        _: usize,
    ) -> Result<Impossible<(), Failure>> {
        unsupported()
    }
}

macro_rules! compounds {
    ($($trait:ident { $($methods:tt)* })*) => {$(
        impl ser::$trait for Compound<'_> {
            type Ok = ();
            type Error = Failure;

            $($methods)*

            fn end(self) -> Result<()> {
                Ok(())
            }
        }
    )*};
}

compounds! {
    SerializeSeq {
        fn serialize_element<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<()> {
            self.add(item)
        }
    }
    SerializeTuple {
        fn serialize_element<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<()> {
            self.add(item)
        }
    }
    SerializeStruct {
        fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &str, value: &T) -> Result<()> {
            self.writer.text(key);
            self.add(value)
        }
    }
    SerializeMap {
        fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
            key.serialize(&mut *self.writer)
        }

        fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
            self.add(value)
        }
    }
}
