//! `tsbind definition` and `tsbind references`: the places of the symbol at a position.

use std::io;

use serde::Serialize;
use tsbind::{Declaration, DeclarationKind, File, ImportedName, Program, Symbol};

use super::Answer;
use super::facts::{self, DeclarationInfo};
use super::name::Name;
use crate::output::{Span, Stream, Table, style, words};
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
pub(super) struct References<'a> {
    name: String,
    references: Vec<Occurrence<'a>>,
}

#[derive(Serialize)]
struct Occurrence<'a> {
    role: &'static str,
    location: Span<'a>,
}

pub(super) fn references<'a>(
    base: &Base,
    programs: &[Program<'a>],
    file: File<'a>,
    place: &Place,
) -> anyhow::Result<References<'a>> {
    let Name { text, symbol, .. } = Name::at(base, file, place)?;
    let mut found = Vec::new();
    let mut add = |role, file, range| {
        found.push(Occurrence { role, location: Span::in_file(base, file, range) });
    };
    for symbol in symbol.iter().flat_map(|it| in_each_program(programs, it.definition())) {
        for declaration in
            [symbol].into_iter().chain(symbol.aliases()).flat_map(Symbol::declarations)
        {
            add(role(declaration), declaration.file(), declaration.name_range());
            if let Some((_, ImportedName::Named(_, range))) = declaration.import() {
                add(role(declaration), declaration.file(), range);
            }
        }
        for reference in symbol.all_references() {
            let role = match (reference.is_read(), reference.is_write()) {
                (true, true) => "readWrite",
                (false, true) => "write",
                (_, false) => "read",
            };
            add(role, reference.file(), reference.range());
        }
    }
    // The `a` of `export { a }` is a declaration and a reference, and the first says more.
    found.sort_by(|a, b| a.location.key().cmp(&b.location.key()));
    found.dedup_by(|a, b| a.location.key() == b.location.key());
    Ok(References { name: text, references: found })
}

/// Each project has its own symbol for a declaration in a file that they share.
fn in_each_program<'a>(programs: &[Program<'a>], symbol: Symbol<'a>) -> Vec<Symbol<'a>> {
    let Some(first) = symbol.declarations().next() else { return vec![symbol] };
    let twin = |program: Program<'a>| {
        let mut declarations = program.file(first.file().path())?.declarations();
        declarations.find(|it| (it.name_range(), it.kind()) == (first.name_range(), first.kind()))
    };
    let others = programs.iter().copied().filter(|&it| Some(it) != first.file().program());
    others.filter_map(twin).map(Declaration::symbol).chain([symbol]).collect()
}

fn role(declaration: Declaration<'_>) -> &'static str {
    match declaration.kind() {
        DeclarationKind::Import => "import",
        DeclarationKind::Export | DeclarationKind::ExportAssignment => "export",
        _ => "declaration",
    }
}

impl Answer for References<'_> {
    fn write_text(&self, out: &mut Stream) -> io::Result<()> {
        let places = self.references.iter();
        write_places(places.map(|it| (&it.location, words::spaced(it.role))), out)
    }

    fn caveat(&self) -> Option<(Status, String)> {
        self.references.is_empty().then(|| unresolved(&self.name))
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
