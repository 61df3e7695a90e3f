//! Why a search may have missed something.

use tsbind_binder::SymbolFlags;
use tsbind_components::Framework;
use tsbind_db::{Db, File};
use tsbind_module_resolution::{Symbol, global};
use tsbind_project::{Note, NoteKind, Workspace};

use crate::counterparts::source_of;
use crate::family::{Family, is_local};
use crate::place::{Place, own_files};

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
pub(crate) fn gaps_of(family: &Family<'_>) -> Vec<Note> {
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

/// Whether another file could name a symbol: it is a global, a module, an export or a member.
pub fn is_shared(db: &dyn Db, symbol: Symbol) -> bool {
    symbol.parent(db).is_some()
        || symbol.flags(db).intersects(SymbolFlags::MODULE)
        || global(db, symbol.project(db), symbol.name(db)) == Some(symbol)
}
