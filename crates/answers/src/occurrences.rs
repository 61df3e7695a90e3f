//! The places of the symbol at a position: its definition, and its references.

use serde::Serialize;
use tsbind::{File, Name, OccurrenceKind, Programs};

use crate::facts::{self, DeclarationInfo, Kind};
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
    programs: Programs<'a>,
    file: File<'a>,
    place: &Cursor,
) -> Result<Definition<'a>, Error> {
    let name = place.name(base, programs, file)?;
    let found = name.definitions();
    let declarations = found.iter().flatten().map(|it| DeclarationInfo {
        kind: it.declaration().map_or_else(Kind::label, |it| Kind::of(it.kind())),
        location: Span::in_file(base, it.file(), it.range()),
    });
    let declarations = declarations.collect();
    Ok(Definition { name: title(base, &name), is_resolved: found.is_some(), declarations })
}

/// The word as it is written, or the name of what it declares.
fn title(base: &Base, name: &Name<'_>) -> String {
    name.declaration().map_or_else(|| name.text().to_owned(), |it| facts::name(base, it.symbol()))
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
    /// It is of a member that overriding connects with this one.
    pub is_related: bool,
    pub is_in_comment: bool,
    pub location: Span<'a>,
}

/// The certain ones come first.
pub fn references<'a>(
    base: &Base,
    programs: Programs<'a>,
    file: File<'a>,
    place: &Cursor,
) -> Result<References<'a>, Error> {
    // The rest of the workspace may know the file under another path.
    let file = programs.file(file.path()).unwrap_or(file);
    let name = place.name(base, programs, file)?;
    let found = programs.occurrences(name.file(), name.range().start());
    let mut references = Vec::from_iter(found.iter().map(|it| Occurrence {
        role: match it.kind() {
            OccurrenceKind::Declaration => "declaration",
            OccurrenceKind::Import => "import",
            OccurrenceKind::Export => "export",
            OccurrenceKind::ReadWrite => "readWrite",
            OccurrenceKind::Write => "write",
            _ => "read",
        },
        is_possible: it.is_possible(),
        is_related: it.is_related(),
        is_in_comment: it.is_in_comment(),
        location: Span::in_workspace(base, programs, it.location()),
    }));
    references
        .sort_by(|a, b| (a.is_possible, a.location.key()).cmp(&(b.is_possible, b.location.key())));
    Ok(References {
        name: title(base, &name),
        is_complete: found.is_complete(),
        references,
        notes: found.notes().iter().map(|note| NoteInfo::new(base, note)).collect(),
    })
}
