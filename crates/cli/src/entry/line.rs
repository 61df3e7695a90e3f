//! An entry on one line, for programs to read.

use std::fmt::Write as _;
use std::io::{self, Write};

use tsbind_answers::{Entry, NoteInfo};

use super::level::label;
use crate::output::{Printable, Stream, style};

/// `path(line,column): error TS2304: message`, which editors and CI already parse. They pass
/// over a line without a code, so what tsc has no code for gets `TS0`, and its name at the end.
pub(crate) fn write_short(entry: &Entry<'_>, out: &mut Stream) -> io::Result<()> {
    if let Some(at) = &entry.location {
        write!(out, "{}({},{}): ", out.paint(style::PLACE, &at.path), at.line, at.column)?;
    }
    let (level, style) = label(entry.severity);
    write!(out, "{}", out.paint(style, level))?;
    write!(out, " TS{}: {}", entry.code.unwrap_or(0), Printable(&entry.message))?;
    if let Some(help) = &entry.help {
        write!(out, "; {}", Printable(help))?;
    }
    if entry.code.is_none() {
        write!(out, " [{}]", entry.rule)?;
    }
    writeln!(out)
}

/// Annotations for GitHub Actions. What was left out comes last, as notices.
pub(crate) fn write_github(
    entries: &[Entry<'_>],
    notes: &[NoteInfo],
    out: &mut Stream,
) -> io::Result<()> {
    entries.iter().try_for_each(|entry| write_annotation(entry, out))?;
    notes
        .iter()
        .try_for_each(|note| writeln!(out, "::notice title=tsbind::{}", data(&note.to_string())))
}

fn data(text: &str) -> String {
    Printable(text).to_string().replace('%', "%25")
}

fn write_annotation(entry: &Entry<'_>, out: &mut Stream) -> io::Result<()> {
    write!(out, "::{} ", label(entry.severity).0)?;
    if let Some(at) = &entry.location {
        let path = data(&at.path).replace(':', "%3A").replace(',', "%2C");
        write!(out, "file={path},line={},endLine={},", at.line, at.end_line)?;
        // GitHub refuses columns on an annotation of several lines.
        if at.line == at.end_line {
            write!(out, "col={},endColumn={},", at.column, at.end_column)?;
        }
    }
    let title = &entry.rule;
    let mut message = data(&entry.message);
    for related in &entry.related {
        let _ =
            write!(message, "%0A{}", data(&format!("{}: {}", related.location, related.message)));
    }
    for line in detail_lines(entry) {
        let _ = write!(message, "%0A{}", data(&line));
    }
    if let Some(help) = &entry.help {
        let _ = write!(message, "%0Ahelp: {}", data(help));
    }
    writeln!(out, "title={title}::{message}")
}

/// The details of an entry as plain lines.
pub(super) fn detail_lines(entry: &Entry<'_>) -> impl Iterator<Item = String> {
    let line = |(label, text): &(&str, String)| match *label {
        "" => text.clone(),
        _ => format!("{label}: {text}"),
    };
    entry.details.iter().map(line)
}
