//! Positions as JavaScript counts them.

use std::num::NonZeroU32;

use tsbind::{File, TextRange, TextSize, TraceStep};
use tsbind_answers::{Base, Cursor, Error};

use crate::failure::{Failure, Result};
use crate::give::{kind, record};

/// An offset as an index into the file's text in JavaScript.
pub(super) fn index(file: File<'_>, offset: TextSize) -> u32 {
    file.lines().to_utf16(offset)
}

pub(super) struct Extent<'a>(pub(super) File<'a>, pub(super) TextRange);

record! {
    /// A part of a file: `file.text.slice(start, end)`.
    Range(it = Extent<'a>) {
        start => index(it.0, it.1.start());
        end => index(it.0, it.1.end());
    }
}

record! {
    /// One step of a lookup.
    TraceStep(it = TraceStep) {
        /// Such as `Scope` or `Found`.
        kind => kind(it.kind());
        message => it.to_string();
        location => it.location().cloned();
    }
}

/// All of a file, a line of it, or a line and a column.
pub(super) fn cursor(
    base: &Base,
    file: File<'_>,
    line: Option<NonZeroU32>,
    column: Option<NonZeroU32>,
) -> Result<Cursor> {
    if line.is_none() && column.is_some() {
        return Err(Failure::new("`line` must be given with `column`"));
    }
    Ok(Cursor { file: base.relative(file.path()).into(), line, column, address: None })
}

/// A cursor is often on no name, so that is the answer `null`. A place outside the file is refused.
pub(super) fn unless_no_name<T>(answer: Result<T, Error>) -> Result<Option<T>> {
    match answer {
        Err(Error::NoName(_) | Error::UnknownOwner(_)) => Ok(None),
        answer => Ok(Some(answer?)),
    }
}
