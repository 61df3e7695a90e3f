//! Why a search may have missed something.

use std::collections::BTreeSet;

use tsbind_binder::SymbolFlags;
use tsbind_components::Framework;
use tsbind_db::{Db, File};
use tsbind_module_resolution::{Symbol, global};
use tsbind_project::{Note, NoteKind, Workspace};

use crate::counterparts::source_of;
use crate::family::{Family, is_local};
use crate::mention::Mention;
use crate::place::{Place, is_foreign, own_files};
use crate::sweep::sweep;

/// Where a use of something that `source` declares could hide.
pub fn gaps(db: &dyn Db, workspace: Workspace, source: File) -> Vec<Note> {
    let files = workspace.projects(db).iter().flat_map(|&it| own_files(db, it));
    let unreadable = files.filter(|it| it.file(db).error(db).is_some());
    let paths = unreadable.map(|it| it.path(db).to_owned()).collect();
    let what = ["source file cannot be read", "source files cannot be read"];
    let mut notes = workspace.gaps(db, source);
    notes.extend(Note::counting(NoteKind::Unreadable, paths, what));
    notes
}

/// Those of the file that declares a family, unless no code out of sight could name it.
pub fn gaps_of(family: &Family<'_>) -> Vec<Note> {
    let (db, workspace) = (family.db, family.workspace);
    let is_in_component = |it: Symbol| {
        Place::of_symbol(db, it).is_some_and(|it| Framework::from_path(it.file.path(db)).is_some())
    };
    let is_open = |&it: &Symbol| is_shared(db, it) || (!is_local(db, it) && is_in_component(it));
    if !family.symbols.iter().chain(&family.aliases).any(is_open) {
        return Vec::new();
    }
    let first = family.symbols.first().map(|&it| source_of(db, workspace, it).unwrap_or(it));
    let home = first.and_then(|it| Place::of_symbol(db, it));
    home.map(|it| gaps(db, workspace, it.file)).unwrap_or_default()
}

/// A note on the places that the [sweep](crate::sweep) for each of a family's names cannot account for.
pub(crate) fn doubts(family: &Family<'_>, mentions: &[Mention<'_>]) -> Option<Note> {
    let db = family.db;
    let declared = mentions.iter().filter(|it| it.job.is_declaration() && !is_foreign(db, it.file));
    // A name that only one file gives an import cannot be used from another.
    let is_wanted = |it: &&Mention<'_>| {
        it.symbols.iter().any(|&it| it.target(db).is_none() || is_shared(db, it))
    };
    let names: BTreeSet<_> =
        declared.filter(is_wanted).map(|it| it.name).filter(|&it| it != "default").collect();
    let hits = names.into_iter().flat_map(|name| sweep(family, name, mentions));
    let places = Vec::from_iter(hits.filter(|it| it.doubt.is_some()).map(|it| it.place));
    let what = [
        "file may use it in a way that cannot be followed",
        "files may use it in a way that cannot be followed",
    ];
    let paths = places.iter().map(|it| it.file.path(db).to_owned()).collect();
    let note = Note::counting(NoteKind::Unexplained, paths, what)?;
    Some(Note { help: Some("a rename shows each place".to_owned()), ..note })
}

/// Whether another file could name a symbol: it is a global, a module, an export or a member.
pub fn is_shared(db: &dyn Db, symbol: Symbol) -> bool {
    symbol.parent(db).is_some()
        || symbol.flags(db).intersects(SymbolFlags::MODULE)
        || global(db, symbol.project(db), symbol.name(db)) == Some(symbol)
}
