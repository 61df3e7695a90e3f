//! A note on what was left out, as users see it. Its fields are an entry of `notes` in JSON.

use std::fmt;
use std::io::{self, Write};

use serde::Serialize;
use tsbind::{Note, NoteKind};

use super::printable::Printable;
use super::stream::{Stream, style};
use crate::paths::Base;

#[derive(Serialize)]
pub(crate) struct NoteInfo {
    kind: String,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    paths: Vec<String>,
}

impl NoteInfo {
    pub(crate) fn new(base: &Base, note: &Note) -> NoteInfo {
        let flag = match note.kind() {
            NoteKind::NestedProjects | NoteKind::BaseConfig => Some("add --all"),
            NoteKind::UncheckedJavaScript => Some("add --check-js"),
            _ => None,
        };
        NoteInfo {
            kind: format!("{:?}", note.kind()),
            message: base.shorten(note.message()),
            help: flag.or(note.help()).map(str::to_owned),
            paths: note.paths().map(|path| base.relative(path)).collect(),
        }
    }

    /// Writes it on one line.
    pub(crate) fn write(&self, err: &mut Stream) -> io::Result<()> {
        writeln!(err, "{}: {}", err.paint(style::NAME, "note"), Printable(&self.to_string()))
    }
}

impl fmt::Display for NoteInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}
