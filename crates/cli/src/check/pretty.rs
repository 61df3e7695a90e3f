//! A problem with its source. The renderer sees only excerpts, and is told each column: its own
//! would count characters, where tsc and editors count UTF-16 code units.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Element, Origin, Padding, Renderer, Snippet};

use super::report::{Level, Problem};
use crate::output::{Printable, Span, Stream};

/// A name that is declared a thousand times would otherwise show a million places.
const MOST_RELATED: usize = 4;

pub(super) fn write(problem: &Problem<'_>, out: &mut Stream) -> io::Result<()> {
    use annotate_snippets::Level as Heading;
    let printable = |text: &str| Printable(text).to_string();

    let heading =
        if problem.severity == Level::Warning { Heading::WARNING } else { Heading::ERROR };
    let mut title = heading.primary_title(printable(&problem.message));
    if let Some(code) = problem.code {
        title = title.id(format!("TS{code}"));
    }
    let mut elements: Vec<_> = problem.location.iter().flat_map(place).collect();
    elements.extend(problem.help.iter().map(|help| Heading::HELP.message(printable(help)).into()));
    let mut groups = vec![title.elements(elements)];
    groups.extend(problem.related.iter().take(MOST_RELATED).map(|related| {
        Heading::NOTE
            .secondary_title(printable(&related.message))
            .elements(place(&related.location))
    }));

    let renderer = if out.has_color() { Renderer::styled() } else { Renderer::plain() };
    // Excerpts are short already, so it has nothing to cut.
    writeln!(out, "{}\n", renderer.term_width(1000).render(&groups))
}

fn place(span: &Span<'_>) -> Vec<Element<'static>> {
    let origin = Origin::path(Printable(&span.path).to_string());
    let Some(excerpt) = span.excerpt() else { return vec![origin.into()] };
    let origin = origin.line(span.line as usize).char_column(span.column as usize);
    let snippet = Snippet::source(excerpt.text + "\n").line_start(span.line as usize);
    let snippet = snippet.annotation(AnnotationKind::Primary.span(excerpt.mark));
    vec![origin.into(), Padding.into(), snippet.into()]
}
