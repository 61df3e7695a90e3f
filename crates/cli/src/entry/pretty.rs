//! An entry with its source, laid out as rustc does it.
//!
//! The `annotate-snippets` crate cannot do this job. It works out the column that it prints from the
//! text that it is given, in characters, where ours must count UTF-16 code units from the start of a
//! line of which only an excerpt is shown. With a place of our own it adds an empty `:::` line, and
//! its padding lines cannot be turned off.

use std::io::{self, Write};

use anstyle::Style;
use tsbind_answers::{Entry, Span, words};
use unicode_width::UnicodeWidthStr;

use super::level::label;
use crate::output::{Excerpt, Printable, Stream, style};

pub(crate) fn write_pretty(entry: &Entry<'_>, out: &mut Stream) -> io::Result<()> {
    let related = entry.related.iter();
    let spans = entry.location.iter().chain(related.clone().map(|it| &it.location));
    let gutter = spans.map(|span| span.line.to_string().len()).max().unwrap_or(1);

    let (level, style) = label(entry.severity);
    let code = entry.code.map(|code| format!("[TS{code}]")).unwrap_or_default();
    let message = out.paint(style::NAME, &entry.message);
    writeln!(out, "{}: {message}", out.paint(style, &format!("{level}{code}")))?;
    if let Some(span) = &entry.location {
        write_place(out, gutter, span, Mark { arrow: "-->", underline: "^", style, label: "" })?;
    }
    for related in related {
        let mark =
            Mark { arrow: ":::", underline: "-", style: style::FRAME, label: &related.message };
        write_place(out, gutter, &related.location, mark)?;
    }
    let folded = (entry.consequences > 0).then(|| {
        let errors = words::count(entry.consequences, "error");
        format!("folded {errors} that may follow from this; `--format short` lists all")
    });
    let details = entry.details.iter().map(|(word, text)| (*word, Some(text)));
    for (word, text) in details.chain([("help", entry.help.as_ref()), ("note", folded.as_ref())]) {
        match text {
            Some(text) if word.is_empty() => {
                writeln!(out, "{:gutter$}     {}", "", Printable(text))?
            }
            Some(text) => {
                let (sign, word) = (out.paint(style::FRAME, "="), out.paint(style::NAME, word));
                writeln!(out, "{:gutter$} {sign} {word}: {}", "", Printable(text))?;
            }
            None => {}
        }
    }
    writeln!(out)
}

struct Mark<'l> {
    arrow: &'static str,
    underline: &'static str,
    style: Style,
    label: &'l str,
}

fn write_place(out: &mut Stream, gutter: usize, span: &Span<'_>, mark: Mark<'_>) -> io::Result<()> {
    let (arrow, bar) = (out.paint(style::FRAME, mark.arrow), out.paint(style::FRAME, "|"));
    let Some(Excerpt { text, mark: range }) = Excerpt::of(span) else {
        let place = format!("{} {}", span.path, mark.label);
        return writeln!(out, "{:gutter$}{arrow} {}", "", Printable(place.trim_end()));
    };
    writeln!(out, "{:gutter$}{arrow} {}", "", Printable(&span.to_string()))?;

    let (number, line) = (format!("{:gutter$}", span.line), format!(" {text}"));
    writeln!(out, "{} {bar}{}", out.paint(style::FRAME, &number), line.trim_end())?;
    let indent = " ".repeat(text[..range.start].width());
    let underline = format!("{} {}", mark.underline.repeat(text[range].width().max(1)), mark.label);
    writeln!(out, "{:gutter$} {bar} {indent}{}", "", out.paint(mark.style, underline.trim_end()))
}
