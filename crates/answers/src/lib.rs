//! Internal to tsbind: its answers as plain data. The fields of each are its JSON format, which the
//! command and the JavaScript API both give, and `docs/cli.md` and `npm/src/results.ts` describe.
//!
//! It uses the facade alone, and asks nothing of the operating system.

pub mod affected;
mod base;
pub mod check;
mod cursor;
pub mod cycles;
mod entry;
mod error;
pub mod explain;
pub mod exports;
pub mod facts;
pub mod flow;
pub mod graph;
pub mod imports;
mod note;
pub mod occurrences;
pub mod scopes;
mod span;
mod subject;
pub mod symbols;
pub mod words;

pub use crate::base::Base;
pub use crate::cursor::Cursor;
pub use crate::entry::{Entry, Level, Related};
pub use crate::error::Error;
pub use crate::note::NoteInfo;
pub use crate::span::Span;
pub use crate::subject::find_file;
