//! From a mention to declarations: its definitions and its implementations.
//!
//! An answer never points into built output. It lists each declaration once, by path and position.

use rustc_hash::FxHashSet;
use text_size::TextRange;
use tsbind_binder::{DeclarationKind, ReferenceFlags, Site, SymbolFlags};
use tsbind_db::Db;
use tsbind_members::Hierarchy;
use tsbind_module_resolution::Symbol;
use tsbind_project::{ProgramFile, Workspace};

use crate::counterparts::{counterparts, source_of};
use crate::mention::Mention;

/// What a mention stands for in the end: past all aliases, and in the sources. A chain of aliases
/// that is broken ends where it starts.
pub fn origins(db: &dyn Db, workspace: Workspace, mention: &Mention<'_>) -> Vec<Symbol> {
    let targets = mention.symbols.iter().map(|&it| end_of(db, it));
    targets.map(|it| source_of(db, workspace, it).unwrap_or(it)).collect()
}

pub(crate) fn end_of(db: &dyn Db, symbol: Symbol) -> Symbol {
    symbol.target(db).unwrap_or(symbol)
}

/// The declarations of what `mention` names: on a union, those of the member of each part. It is
/// `None` if that leads nowhere, and empty for what needs no declaration, such as `undefined`.
pub fn definitions<'db>(
    db: &'db dyn Db,
    workspace: Workspace,
    mention: &Mention<'_>,
) -> Option<Vec<Mention<'db>>> {
    if let Some(label) = mention.file.bound(db).label_at(mention.range.start()) {
        return Some(Mention::of_label(db, mention.file, label).take(1).collect());
    }
    let mut symbols = origins(db, workspace, mention);
    symbols.retain(|it| it.flags(db) != SymbolFlags::ALIAS);
    (!symbols.is_empty()).then(|| declarations(db, symbols))
}

fn declarations(db: &dyn Db, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Mention<'_>> {
    let all = symbols.into_iter().flat_map(|it| it.joined_declarations(db));
    let mut all: Vec<_> = all.map(|it| Mention::of_declaration(db, it)).collect();
    all.sort_by_cached_key(|it| it.place(db).key(db));
    all.dedup_by_key(|it| it.place(db));
    all
}

/// What extends or implements the class or interface that `mention` names, or overrides the member, at
/// any remove.
pub fn implementations<'db>(
    db: &'db dyn Db,
    workspace: Workspace,
    mention: &Mention<'_>,
) -> Vec<Mention<'db>> {
    let mut waiting = origins(db, workspace, mention);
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
    declarations(db, found.into_iter().map(|it| source_of(db, workspace, it).unwrap_or(it)))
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
fn is_base(reference: &tsbind_binder::Reference) -> bool {
    matches!(reference.site, Site::BaseClass | Site::Heritage)
        && !reference.flags.contains(ReferenceFlags::QUALIFIER)
}
