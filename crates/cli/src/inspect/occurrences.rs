//! `tsbind definition` and `tsbind references`: the places of the symbol at a position.

use std::io;

use tsbind_answers::occurrences::{Definition, Occurrence, References};
use tsbind_answers::{NoteInfo, Span, words};

use super::answer::Answer;
use crate::output::{Excerpt, Stream, Table, style};
use crate::status::Status;

impl Answer for Definition<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        write_places(self.declarations.iter().map(|it| (&it.location, it.kind.words())), out)
    }

    fn caveat(&self) -> Option<(Status, String)> {
        if !self.is_resolved {
            return Some(unresolved(&self.name));
        }
        let built_in = || format!("`{}` is built in, and has no declaration", self.name);
        self.declarations.is_empty().then(|| (Status::Clean, built_in()))
    }
}

impl Answer for References<'_> {
    fn notes(&self) -> &[NoteInfo] {
        &self.notes
    }

    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        let places = self.references.iter();
        write_places(places.map(|it| (&it.location, label(it))), out)
    }

    fn caveat(&self) -> Option<(Status, String)> {
        if self.references.is_empty() {
            return Some(unresolved(&self.name));
        }
        let possible = self.references.iter().filter(|it| it.is_possible);
        let imports = possible.clone().filter(|it| it.role == "import").count();
        let (count, why) = match (possible.count(), imports) {
            (0, _) => return None,
            (all, 0) => (all, "it takes a type checker to tell what the owner is there"),
            (all, _) if all == imports => (all, "the module is not found there"),
            (all, _) => (all, "the owner is not known there, or the module is not found"),
        };
        let places = words::count(count, "place");
        Some((Status::Clean, format!("{places} may also use `{}`: {why}", self.name)))
    }
}

fn label(occurrence: &Occurrence<'_>) -> String {
    let mark = match occurrence {
        Occurrence { is_possible: true, .. } => "possible ",
        Occurrence { is_related: true, .. } => "related ",
        _ => "",
    };
    format!("{mark}{}", words::spaced(occurrence.role))
}

fn unresolved(name: &str) -> (Status, String) {
    (Status::Problems, format!("`{name}` leads to no declaration; `tsbind explain` shows why"))
}

fn write_places<'p>(
    places: impl Iterator<Item = (&'p Span<'p>, String)>,
    out: &mut Stream,
) -> io::Result<()> {
    let rows = places.map(|(span, label)| {
        let line = span.source().and_then(Excerpt::of).map(|it| it.text.trim().to_owned());
        [span.to_string(), label, line.unwrap_or_default()]
    });
    Table::new([style::PLACE, style::KIND, style::PLAIN], rows).write(out)
}
