//! A problem with its source, laid out as rustc does it.
//!
//! Snippet libraries work out the column that they print from the text that they are given. Ours
//! must count UTF-16 code units, and from the start of a line of which only an excerpt is shown.

use std::io::{self, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::report::Problem;
use crate::output::{Excerpt, Printable, Span, Stream, style};

pub(super) fn write(problem: &Problem<'_>, out: &mut Stream) -> io::Result<()> {
    let related = problem.related.iter();
    let spans = problem.location.iter().chain(related.clone().map(|it| &it.location));
    let gutter = spans.map(|span| span.line.to_string().len()).max().unwrap_or(1);

    let (level, style) = problem.severity.label();
    let code = problem.code.map(|code| format!("[TS{code}]")).unwrap_or_default();
    let message = out.paint(style::NAME, &problem.message);
    writeln!(out, "{}: {message}", out.paint(style, &format!("{level}{code}")))?;
    if let Some(span) = &problem.location {
        write_place(out, gutter, span, Mark { arrow: "-->", underline: "^", style, label: "" })?;
    }
    for related in related {
        let mark =
            Mark { arrow: ":::", underline: "-", style: style::FRAME, label: &related.message };
        write_place(out, gutter, &related.location, mark)?;
    }
    if let Some(help) = &problem.help {
        let (sign, word) = (out.paint(style::FRAME, "="), out.paint(style::NAME, "help"));
        writeln!(out, "{:gutter$} {sign} {word}: {}", "", Printable(help))?;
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
    let Some(Excerpt { text, mark: range }) = span.excerpt() else {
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
