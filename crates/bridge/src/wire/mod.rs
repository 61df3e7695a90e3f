//! The bytes that cross, in both directions. `npm/src/wire.ts` is the other side.
//!
//! A message is all its texts as UTF-8, padding to a multiple of four bytes, its values, and the
//! number of words in those. A value is two words: a [`Tag`] and a payload. So JavaScript decodes
//! text once for a whole message, and reads the rest from one `Uint32Array`.

mod plain;
mod reader;
mod writer;

pub(crate) use self::reader::Reader;
pub(crate) use self::writer::Writer;

/// What a value is, and so what its payload means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tag {
    Null,
    Boolean,
    Integer,
    /// Any other number. Its digits follow as a text.
    Decimal,
    /// The length of the next text: in bytes in a request, and in UTF-16 code units in a reply.
    Text,
    /// The index of an earlier text of the message.
    SameText,
    /// The number of the values that follow.
    List,
    /// The number of the pairs of a key and a value that follow.
    Record,
    /// The reason follows as a text.
    Failure,
    /// The index of a handle. The number of its class is added to this tag.
    Handle,
}
