//! From a position to other places: definitions, occurrences and implementations.
//!
//! An answer never points into built output. It lists each place once, by path and position.

use rustc_hash::FxHashSet;
use text_size::{TextRange, TextSize};
use tsbind_binder::{DeclarationKind, ReferenceFlags, Site, SymbolFlags};
use tsbind_db::Db;
use tsbind_members::Hierarchy;
use tsbind_module_resolution::Symbol;
use tsbind_project::{ProgramFile, Workspace};

use crate::built::source_of;
use crate::counterparts::counterparts;
use crate::family::Family;
use crate::mention::{Job, Mention};
use crate::place::{Place, is_built};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Occurrence {
    pub place: Place,
    /// Whether it declares the thing itself, and not an import or a re-export of it.
    pub is_definition: bool,
    pub is_write: bool,
    pub is_possible: bool,
}

/// What a mention stands for in the end: past all aliases, and in the sources.
pub(crate) fn origins(db: &dyn Db, workspace: Workspace, mention: &Mention<'_>) -> Vec<Symbol> {
    let targets = mention.symbols.iter().map(|&it| end_of(db, it));
    targets.map(|it| source_of(db, workspace, it).unwrap_or(it)).collect()
}

fn end_of(db: &dyn Db, symbol: Symbol) -> Symbol {
    symbol.target(db).unwrap_or(symbol)
}

/// The declarations of what is named at `offset`. On a union, those of the member of each part.
pub fn definitions(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
) -> Vec<Place> {
    if let Some(label) = file.bound(db).label_at(offset) {
        return vec![Place::new(db, file, label.range)];
    }
    let symbols = Mention::at(db, file, offset).map(|it| origins(db, workspace, &it));
    declared_places(db, workspace, symbols.unwrap_or_default())
}

fn declared_places(
    db: &dyn Db,
    workspace: Workspace,
    symbols: impl IntoIterator<Item = Symbol>,
) -> Vec<Place> {
    let sources = symbols.into_iter().map(|it| source_of(db, workspace, it).unwrap_or(it));
    let declarations = sources.flat_map(|it| it.declarations(db));
    let mut places: Vec<_> = declarations.map(|it| Place::of_name(db, it)).collect();
    // The built-in libs are no files that an editor could open.
    places.retain(|it| tsbind_db::path::is_absolute(it.file.path(db)));
    places.sort_by_key(|it| it.key(db));
    places.dedup();
    places
}

/// Every place in the workspace that names what is named at `offset`, under any alias, or may.
pub fn occurrences(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
) -> Vec<Occurrence> {
    let Some(mention) = Mention::at(db, file, offset) else { return of_label(db, file, offset) };
    let symbols = mention.symbols.iter().map(|&it| end_of(db, it));
    let mut mentions = Family::of(db, workspace, symbols).with_every_alias().mentions();
    for symbol in mention.symbols.iter().filter(|_| mention.job == Job::Implicit) {
        mentions.extend(specifiers(db, workspace, *symbol));
    }
    let is_source = |it: &Mention<'_>| {
        tsbind_db::path::is_absolute(it.file.path(db)) && !is_built(db, workspace, it.file.file(db))
    };
    distinct(db, mentions.into_iter().filter(is_source))
}

/// The module specifiers that lead to a file's symbol.
fn specifiers(db: &dyn Db, workspace: Workspace, module: Symbol) -> Vec<Mention<'_>> {
    let files =
        counterparts(db, workspace, workspace.projects(db), module).into_iter().filter_map(|it| {
            match it {
                Symbol::Declared(file, id) => {
                    (file.bound(db).module_symbol() == Some(id)).then_some(file)
                }
                Symbol::Builtin(..) => None,
            }
        });
    let imports = files.flat_map(|file| tsbind_module_resolution::importers(db, file));
    imports
        .filter_map(|&(file, id)| Mention::at(db, file, file.bound(db).imports[id].range.start()))
        .collect()
}

/// The certain occurrences under the same name in the same file. It loads no other program.
pub fn highlights(db: &dyn Db, file: ProgramFile, offset: TextSize) -> Vec<Occurrence> {
    let Some(wanted) = Mention::at(db, file, offset) else { return of_label(db, file, offset) };
    let ends: FxHashSet<_> = wanted.symbols.iter().map(|&it| end_of(db, it)).collect();
    let is_same = |it: &Mention<'_>| {
        it.is_certain
            && it.job != Job::Implicit
            && it.symbols.iter().any(|&it| ends.contains(&end_of(db, it)))
    };
    let in_code = Mention::all_in(db, file, |name| name == wanted.name).into_iter();
    distinct(
        db,
        in_code
            .chain(Mention::in_comments(db, file).filter(|it| it.name == wanted.name))
            .filter(is_same),
    )
}

fn of_label(db: &dyn Db, file: ProgramFile, offset: TextSize) -> Vec<Occurrence> {
    let Some(label) = file.bound(db).label_at(offset) else { return Vec::new() };
    let occurrence = |&range: &TextRange| {
        let (place, is_definition) = (Place::new(db, file, range), range == label.range);
        Occurrence { place, is_definition, is_write: is_definition, is_possible: false }
    };
    [&label.range].into_iter().chain(&label.uses).map(occurrence).collect()
}

/// One occurrence for each word, whatever its jobs and however many programs hold it.
fn distinct<'db>(db: &dyn Db, mentions: impl Iterator<Item = Mention<'db>>) -> Vec<Occurrence> {
    let occurrence = |it: Mention<'_>| {
        // The key of a literal declares a property, but what it does is to give one a value.
        let is_original = |it: &Symbol| {
            !it.flags(db).contains(SymbolFlags::ALIAS)
                && !it
                    .parent(db)
                    .is_some_and(|it| it.flags(db).contains(SymbolFlags::OBJECT_LITERAL))
        };
        Occurrence {
            place: it.place(db),
            is_definition: it.job == Job::Declaration && it.symbols.iter().all(is_original),
            is_write: it.is_write,
            is_possible: !it.is_certain,
        }
    };
    let mut all: Vec<_> = mentions.map(occurrence).collect();
    all.sort_by_cached_key(|it| {
        (it.place.key(db), it.is_possible, !it.is_definition, !it.is_write)
    });
    all.dedup_by_key(|it| it.place);
    all
}

/// What extends or implements the class or interface at `offset`, or overrides the member there, at
/// any remove.
pub fn implementations(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
) -> Vec<Place> {
    let mut waiting =
        Mention::at(db, file, offset).map(|it| origins(db, workspace, &it)).unwrap_or_default();
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    while let Some(base) = waiting.pop() {
        if seen.contains(&base) {
            continue;
        }
        for base in counterparts(db, workspace, workspace.projects(db), base)
            .into_iter()
            .filter(|&it| seen.insert(it))
        {
            let heirs = match base.flags(db).intersects(SymbolFlags::CLASS_MEMBER) {
                true => Hierarchy::of(db, base).overriding(),
                false => heirs(db, base),
            };
            found.extend(&heirs);
            waiting.extend(heirs);
        }
    }
    declared_places(db, workspace, found)
}

/// The classes and interfaces that name `base` after `extends` or `implements`.
fn heirs(db: &dyn Db, base: Symbol) -> Vec<Symbol> {
    use DeclarationKind as K;
    let references = base.aliases(db).into_iter().chain([base]).flat_map(|it| it.references(db));
    let heir = |(file, id): (ProgramFile, _)| {
        let bound = file.bound(db);
        let range: TextRange = Some(&bound.references[id]).filter(|it| is_base(it))?.range;
        let around = bound.declarations.values().filter(|it| {
            matches!(it.kind, K::Class | K::ClassExpression | K::Interface)
                && it.range.contains_range(range)
        });
        Some(Symbol::of(db, file, around.min_by_key(|it| it.range.len())?.symbol))
    };
    references.filter_map(heir).collect()
}

/// Whether a reference is the last name of a base after `extends` or `implements`.
pub(crate) fn is_base(reference: &tsbind_binder::Reference) -> bool {
    matches!(reference.site, Site::BaseClass | Site::Heritage)
        && !reference.flags.contains(ReferenceFlags::QUALIFIER)
}
