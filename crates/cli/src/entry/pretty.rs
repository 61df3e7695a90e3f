//! An entry with its source.

use std::io::{self, Write};

use tsbind_answers::{Entry, Span, words};
use tsbind_render::{Layout, Snippet};

use super::level::label;
use crate::output::{Excerpt, Stream};

pub(crate) fn write_pretty(entry: &Entry<'_>, out: &mut Stream) -> io::Result<()> {
    let (level, style) = label(entry.severity);
    let folded = (entry.consequences > 0).then(|| {
        let errors = words::count(entry.consequences, "error");
        format!("folded {errors} that may follow from this; `--format short` lists all")
    });
    let details = entry.details.iter().map(|(word, text)| (*word, Some(text)));
    let details = details.chain([("help", entry.help.as_ref()), ("note", folded.as_ref())]);
    let layout = Layout {
        title: format!("{level}[{}]", entry.rule),
        style,
        message: &entry.message,
        place: entry.location.as_ref().map(|it| snippet(it, "")),
        related: entry.related.iter().map(|it| snippet(&it.location, &it.message)).collect(),
        details: details.filter_map(|(word, text)| Some((word, text?.as_str()))).collect(),
        has_color: out.has_color(),
    };
    writeln!(out, "{layout}")
}

fn snippet<'a>(span: &'a Span<'_>, label: &'a str) -> Snippet<'a> {
    let excerpt = span.source().and_then(Excerpt::of);
    Snippet { path: &span.path, line: span.line, column: span.column, excerpt, label }
}
