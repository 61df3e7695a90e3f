//! The places of the symbol at a position: its definition, and its references.

use rustc_hash::FxHashSet;
use serde::Serialize;
use tsbind::{
    Declaration, DeclarationKind, File, ImportedName, Label, Programs, Selection, Symbol, TextSize,
    Use,
};

use crate::facts::{self, DeclarationInfo, Kind};
use crate::name::Name;
use crate::{Base, Cursor, Error, NoteInfo, Span};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Definition<'a> {
    pub name: String,
    pub is_resolved: bool,
    pub declarations: Vec<DeclarationInfo<'a>>,
}

pub fn definition<'a>(
    base: &Base,
    file: File<'a>,
    place: &Cursor,
) -> Result<Definition<'a>, Error> {
    if let Some(label) = file.label_at(place.offset(file)?) {
        let location = Span::in_file(base, file, label.range());
        let declarations = vec![DeclarationInfo { kind: Kind::label(), location }];
        return Ok(Definition { name: label.name().to_owned(), is_resolved: true, declarations });
    }
    let Name { text, symbol, .. } = Name::at(base, file, place)?;
    let target = symbol.and_then(facts::resolve);
    let declarations = target.into_iter().flat_map(Symbol::declarations);
    let declarations = declarations.map(|it| DeclarationInfo::new(base, it)).collect();
    Ok(Definition { name: text, is_resolved: target.is_some(), declarations })
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct References<'a> {
    pub name: String,
    /// Whether no occurrence is only possible, and no note says that some may be missing.
    pub is_complete: bool,
    pub references: Vec<Occurrence<'a>>,
    pub notes: Vec<NoteInfo>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Occurrence<'a> {
    pub role: &'static str,
    /// The place has the name, and an owner that is not known or a module that is not found.
    pub is_possible: bool,
    /// It is of a member that overrides this one, or that this one overrides.
    pub is_related: bool,
    pub location: Span<'a>,
}

/// Searches all of `programs`, or only those `within` a selection.
pub fn references<'a>(
    base: &Base,
    programs: Programs<'a>,
    within: Option<&Selection<'a>>,
    file: File<'a>,
    place: &Cursor,
) -> Result<References<'a>, Error> {
    if let Some(label) = file.label_at(place.offset(file)?) {
        return Ok(of_label(base, file, label));
    }
    // The rest of the workspace may import the file under another name.
    let file = within.is_none().then(|| programs.file(file.path())).flatten().unwrap_or(file);
    let Name { text, symbol, .. } = Name::at(base, file, place)?;
    let counterparts: Vec<_> = match (symbol.map(Symbol::definition), within) {
        (Some(symbol), Some(within)) => within.counterparts(symbol).collect(),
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
    if within.is_none() && counterparts.iter().any(|it| it.is_exported()) {
        add_lost_imports(base, programs, file, place.offset(file)?, &mut found);
    }
    let gaps = home.filter(|_| within.is_none()).map(|file| programs.gaps(file));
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

fn of_label<'a>(base: &Base, file: File<'a>, label: Label<'a>) -> References<'a> {
    let occurrence = |role, range| {
        let location = Span::in_file(base, file, range);
        Occurrence { role, is_possible: false, is_related: false, location }
    };
    let mut references = vec![occurrence("declaration", label.range())];
    references.extend(label.uses().map(|range| occurrence("read", range)));
    References { name: label.name().to_owned(), is_complete: true, references, notes: Vec::new() }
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

/// Adds the imports of the name at `offset` from modules that are not found, which may be its own.
fn add_lost_imports<'a>(
    base: &Base,
    programs: Programs<'a>,
    file: File<'a>,
    offset: TextSize,
    found: &mut Vec<Occurrence<'a>>,
) {
    let all = programs.occurrences(file, offset);
    let possible = all.iter().filter(|it| it.is_possible()).map(|it| it.location());
    let places =
        possible.filter_map(|at| Some(Span::in_file(base, programs.file(at.path())?, at.range())));
    // Those that are members are in `found` already, and the first of one place stands.
    let import =
        |location| Occurrence { role: "import", is_possible: true, is_related: false, location };
    found.extend(places.map(import));
}

fn role(declaration: Declaration<'_>) -> &'static str {
    match declaration.kind() {
        DeclarationKind::Import => "import",
        DeclarationKind::Export | DeclarationKind::ExportAssignment => "export",
        _ => "declaration",
    }
}
