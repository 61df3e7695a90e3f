//! Occurrences: the result of a search as users see it, with each word once.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{DeclarationKind, ImportKind, SymbolFlags};
use tsbind_db::Db;
use tsbind_members::Access;
use tsbind_module_resolution::Symbol;
use tsbind_project::{Note, Workspace};

use crate::family::{Family, Scope};
use crate::gaps::{doubts, gaps_of};
use crate::mention::{Job, Mention};
use crate::navigation::end_of;
use crate::place::{Place, is_built_in};

#[derive(Debug, Default)]
pub struct Occurrences {
    /// By path and position.
    pub found: Vec<Occurrence>,
    /// Why there may be more.
    pub notes: Vec<Note>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Occurrence {
    pub place: Place,
    pub kind: OccurrenceKind,
    /// Whether it declares the thing itself, and not an import or a re-export of it.
    pub is_definition: bool,
    pub is_write: bool,
    pub is_possible: bool,
    /// Whether it names only a member that overriding connects with the one that was asked about.
    pub is_related: bool,
    pub is_in_comment: bool,
}

/// Where a word is two of these, as in `export { a }`, the earlier says more.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum OccurrenceKind {
    Declaration,
    Import,
    Export,
    ReadWrite,
    Write,
    Read,
}

/// Every word of the workspace that names what `start` names, under any alias, or may. In the scope
/// of a file, they are the certain ones that have the same name, as an editor highlights them.
pub fn occurrences(
    db: &dyn Db,
    workspace: Workspace,
    scope: Scope,
    start: &Mention<'_>,
) -> Occurrences {
    if let Some(label) = start.file.bound(db).label_at(start.range.start()) {
        let words = Mention::of_label(db, start.file, label);
        return Occurrences {
            found: words.map(|it| occurrence(db, &it, false)).collect(),
            notes: Vec::new(),
        };
    }
    let family = Family::of(db, workspace, scope, start.symbols.iter().map(|&it| end_of(db, it)));
    // A parameter property is a parameter and a property, declared in one place.
    let own: FxHashSet<_> = family.symbols.iter().map(|&it| Place::of_symbol(db, it)).collect();
    let mut family = match scope {
        Scope::Workspace => family.with_relatives(),
        Scope::File(_) => family.with_declared_relatives(),
    };
    if scope == Scope::Workspace {
        family.extend(family.in_twins());
    }
    let is_relative: FxHashMap<_, _> =
        family.symbols.iter().map(|&it| (it, !own.contains(&Place::of_symbol(db, it)))).collect();
    let mut notes = if scope == Scope::Workspace { gaps_of(&family) } else { Vec::new() };

    let family = family.with_every_alias();
    let mut mentions = family.mentions_in_sources();
    if scope == Scope::Workspace {
        notes.extend(doubts(&family, &mentions));
    }
    mentions.retain(|it| match scope {
        Scope::Workspace => !is_built_in(db, it.file),
        Scope::File(_) => it.is_certain && it.name == start.name && !it.job.is_implicit(),
    });
    let mut found = Vec::from_iter(mentions.iter().map(|mention| {
        let mut named = mention.symbols.iter().filter_map(|it| is_relative.get(it)).peekable();
        occurrence(db, mention, named.peek().is_some() && named.all(|&it| it))
    }));
    found.sort_by_cached_key(|it| (it.place.key(db), it.is_possible, it.is_related, it.kind));
    found.dedup_by_key(|it| it.place);
    Occurrences { found, notes }
}

fn occurrence(db: &dyn Db, mention: &Mention<'_>, is_related: bool) -> Occurrence {
    // The key of a literal declares a property, but what it does is to give one a value.
    let is_original = |it: &Symbol| {
        !it.flags(db).contains(SymbolFlags::ALIAS)
            && !it.parent(db).is_some_and(|it| it.flags(db).contains(SymbolFlags::OBJECT_LITERAL))
    };
    Occurrence {
        place: mention.place(db),
        kind: kind(db, mention),
        is_definition: mention.job.is_declaration() && mention.symbols.iter().all(is_original),
        is_write: mention.access(db) != Access::Read,
        is_possible: !mention.is_certain,
        is_related,
        is_in_comment: mention.is_in_comment(db),
    }
}

fn kind(db: &dyn Db, mention: &Mention<'_>) -> OccurrenceKind {
    use DeclarationKind as D;
    let bound = mention.file.bound(db);
    match (mention.job, mention.access(db)) {
        (Job::Declaration(id) | Job::Imported(id), _) => match bound.declarations[id].kind {
            D::Import => OccurrenceKind::Import,
            D::Export | D::ExportedName | D::ExportedValue => OccurrenceKind::Export,
            _ => OccurrenceKind::Declaration,
        },
        (Job::Specifier(id), _) if bound.imports[id].kind == ImportKind::Export => {
            OccurrenceKind::Export
        }
        (Job::Specifier(_), _) => OccurrenceKind::Import,
        (Job::Label, _) => OccurrenceKind::Declaration,
        (_, Access::ReadWrite) => OccurrenceKind::ReadWrite,
        (_, Access::Write) => OccurrenceKind::Write,
        (_, Access::Read) => OccurrenceKind::Read,
    }
}
