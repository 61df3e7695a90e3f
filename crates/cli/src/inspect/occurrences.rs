//! `tsbind definition` and `tsbind references`: the places of the symbol at a position.

use std::io;

use rustc_hash::FxHashSet;
use serde::Serialize;
use tsbind::{Declaration, DeclarationKind, File, ImportedName, Symbol, Use};

use super::answer::Answer;
use super::facts::{self, DeclarationInfo};
use super::name::Name;
use super::subject::Subject;
use crate::output::{NoteInfo, Span, Stream, Table, style, words};
use crate::paths::Base;
use crate::place::Place;
use crate::status::Status;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Definition<'a> {
    name: String,
    is_resolved: bool,
    declarations: Vec<DeclarationInfo<'a>>,
}

pub(super) fn definition<'a>(
    base: &Base,
    file: File<'a>,
    place: &Place,
) -> anyhow::Result<Definition<'a>> {
    let Name { text, symbol, .. } = Name::at(base, file, place)?;
    let target = symbol.and_then(facts::resolve);
    let declarations = target.into_iter().flat_map(Symbol::declarations);
    let declarations = declarations.map(|it| DeclarationInfo::new(base, it)).collect();
    Ok(Definition { name: text, is_resolved: target.is_some(), declarations })
}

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

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct References<'a> {
    name: String,
    /// Whether no occurrence is only possible, and no note says that some may be missing.
    is_complete: bool,
    references: Vec<Occurrence<'a>>,
    notes: Vec<NoteInfo>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Occurrence<'a> {
    role: &'static str,
    /// The place has the name, and an owner that is not known.
    is_possible: bool,
    /// It is of a member that overrides this one, or that this one overrides.
    is_related: bool,
    location: Span<'a>,
}

pub(super) fn references(
    base: &Base,
    subject: &Subject,
    place: &Place,
) -> anyhow::Result<References<'static>> {
    let programs = subject.programs;
    let Name { text, symbol, .. } = Name::at(base, subject.in_workspace(), place)?;
    let counterparts: Vec<_> = match (symbol.map(Symbol::definition), &subject.named) {
        (Some(symbol), Some(named)) => named.counterparts(symbol).collect(),
        (Some(symbol), None) => programs.counterparts(symbol).collect(),
        (None, _) => Vec::new(),
    };
    let home = counterparts.first().and_then(|it| it.declarations().next()).map(|it| it.file());
    // Built files only repeat their sources, unless the symbol is in no source.
    let is_wanted = |file| !programs.is_built(file) || home.is_some_and(|it| programs.is_built(it));
    let mut found = Vec::new();
    for &symbol in &counterparts {
        add_occurrences(base, symbol, is_wanted, &mut found);
    }
    let gaps = home.filter(|_| subject.named.is_none()).map(|file| programs.gaps(file));
    let notes: Vec<_> = gaps.iter().flatten().map(|note| NoteInfo::new(base, note)).collect();
    // The `a` of `export { a }` is a declaration and a reference, and the first says more.
    found.sort_by(|a, b| (a.is_possible, a.location.key()).cmp(&(b.is_possible, b.location.key())));
    let mut seen = FxHashSet::default();
    let is_new: Vec<_> = found.iter().map(|it| seen.insert(it.location.key())).collect();
    let references: Vec<_> =
        found.into_iter().zip(is_new).filter_map(|(it, is_new)| is_new.then_some(it)).collect();
    Ok(References {
        name: text,
        is_complete: notes.is_empty() && references.iter().all(|it| !it.is_possible),
        references,
        notes,
    })
}

/// Adds those of a symbol, and then those of the members above and below it.
fn add_occurrences<'a>(
    base: &Base,
    symbol: Symbol<'a>,
    is_wanted: impl Fn(File<'a>) -> bool,
    found: &mut Vec<Occurrence<'a>>,
) {
    let place = |it: Symbol<'a>| it.declarations().next().map(|it| (it.file(), it.range()));
    // A parameter property is a parameter and a property, declared in one place.
    let own: Vec<_> =
        symbol.related().filter(|&it| it == symbol || place(it) == place(symbol)).collect();
    let relatives: Vec<_> = symbol.overridden().chain(symbol.overriding()).collect();
    for (symbols, is_related) in [(own, false), (relatives, true)] {
        let mut add = |role, is_possible, file, range| {
            let occurrence = || Occurrence {
                role,
                is_possible,
                is_related,
                location: Span::in_file(base, file, range),
            };
            found.extend(is_wanted(file).then(occurrence));
        };
        let with_aliases = symbols.iter().flat_map(|&it| [it].into_iter().chain(it.aliases()));
        for declaration in with_aliases.flat_map(Symbol::declarations) {
            add(role(declaration), false, declaration.file(), declaration.name_range());
            if let Some((_, ImportedName::Named(_, range))) = declaration.import() {
                add(role(declaration), false, declaration.file(), range);
            }
        }
        for it in Use::of_all(symbols) {
            let role = match (it.is_read(), it.is_write()) {
                (true, true) => "readWrite",
                (false, true) => "write",
                (_, false) => "read",
            };
            add(role, it.is_possible(), it.file(), it.range());
        }
    }
}

impl Occurrence<'_> {
    fn label(&self) -> String {
        let mark = match self {
            Occurrence { is_possible: true, .. } => "possible ",
            Occurrence { is_related: true, .. } => "related ",
            _ => "",
        };
        format!("{mark}{}", words::spaced(self.role))
    }
}

fn role(declaration: Declaration<'_>) -> &'static str {
    match declaration.kind() {
        DeclarationKind::Import => "import",
        DeclarationKind::Export | DeclarationKind::ExportAssignment => "export",
        _ => "declaration",
    }
}

impl Answer for References<'_> {
    fn notes(&self) -> &[NoteInfo] {
        &self.notes
    }

    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        let places = self.references.iter();
        write_places(places.map(|it| (&it.location, it.label())), out)
    }

    fn caveat(&self) -> Option<(Status, String)> {
        if self.references.is_empty() {
            return Some(unresolved(&self.name));
        }
        let possible = self.references.iter().filter(|it| it.is_possible).count();
        let warning = || {
            let (places, name) = (words::count(possible, "place"), &self.name);
            format!(
                "{places} may also use `{name}`: it takes a type checker to tell what the owner is there"
            )
        };
        (possible > 0).then(|| (Status::Clean, warning()))
    }
}

fn unresolved(name: &str) -> (Status, String) {
    (Status::Problems, format!("`{name}` leads to no declaration; `tsbind explain` shows why"))
}

fn write_places<'p>(
    places: impl Iterator<Item = (&'p Span<'p>, String)>,
    out: &mut Stream,
) -> io::Result<()> {
    let rows = places.map(|(span, label)| {
        let line = span.excerpt().map(|it| it.text.trim().to_owned());
        [span.to_string(), label, line.unwrap_or_default()]
    });
    Table::new([style::PLACE, style::KIND, style::PLAIN], rows).write(out)
}
