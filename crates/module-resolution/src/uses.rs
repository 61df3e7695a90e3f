//! From a symbol or a file back to what uses it. A search visits the files that declare the symbol
//! or [mention](crate::mentions) its name, and never the libs. What it keeps of a file names other
//! files' symbols by key, so an edit elsewhere leaves it standing.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::summary::Traits;
use tsbind_binder::{Id, ImportId, ReferenceId, SymbolFlags};
use tsbind_db::Db;
use tsbind_project::{Audience, ProgramFile, Project};

use crate::mentions::{Mention, all_mentions};
use crate::references::{import_of, reference_keys};
use crate::resolver::Resolver;
use crate::symbol::Symbol;
use crate::symbol_key::{SymbolKey, name_key};
use crate::view::View;

type Index<K, V> = FxHashMap<K, Vec<V>>;

/// How many aliases are sought file by file. Past that, one table of the whole program is cheaper.
const MOST_SEARCHES: usize = 16;

impl Symbol {
    /// Those who can name it.
    pub fn audience(self, db: &dyn Db) -> Audience {
        let (resolver, key) = self.resolver(db);
        audience(&resolver.view, key)
    }

    /// The references that name this very symbol, by file and then in source order.
    pub fn references(self, db: &dyn Db) -> Vec<(ProgramFile, ReferenceId)> {
        let (resolver, key) = self.resolver(db);
        let in_file = |file| {
            let ids = references_by_key(db, file).get(&key).into_iter().flatten();
            ids.map(move |&id| (file, id))
        };
        files_that_may_name(&resolver.view, key, &[Mention::Dotted])
            .into_iter()
            .flat_map(in_file)
            .collect()
    }

    /// The JSX elements and fragments whose factory this very symbol is, by file.
    pub fn factory_uses(self, db: &dyn Db) -> Vec<(ProgramFile, ReferenceId)> {
        let (resolver, key) = self.resolver(db);
        let in_file = |file: ProgramFile| {
            let implied = file.bound(db).factory_references().iter();
            implied
                .filter(move |id| reference_keys(db, file)[id.index()] == Some(key))
                .map(move |&id| (file, id))
        };
        files_that_may_name(&resolver.view, key, &[]).into_iter().flat_map(in_file).collect()
    }

    /// The imports and exports that lead to it through any number of steps, nearest first.
    pub fn aliases(self, db: &dyn Db) -> Vec<Symbol> {
        let (resolver, key) = self.resolver(db);
        let view = &resolver.view;
        let (mut found, mut seen) = (vec![key], FxHashSet::from_iter([key]));
        let (mut next, mut searches) = (0, 0);
        while let Some(&target) = found.get(next) {
            let is_shared = !matches!(target, SymbolKey::Local(..));
            searches += usize::from(is_shared);
            let tables = if is_shared
                && (searches > MOST_SEARCHES || is_imported_without_name(view, target))
            {
                vec![all_aliases_by_target(db, view.project, audience(view, target))]
            } else {
                let files =
                    files_that_may_name(view, target, &[Mention::Dotted, Mention::Imported]);
                files.into_iter().map(|file| aliases_by_target(db, file)).collect()
            };
            let direct = tables.into_iter().filter_map(|table| table.get(&target)).flatten();
            found.extend(direct.filter(|&&it| seen.insert(it)));
            next += 1;
        }
        found[1..].iter().map(|&alias| Symbol::of_key(db, view.project, alias)).collect()
    }
}

fn audience(view: &View<'_>, symbol: SymbolKey) -> Audience {
    match symbol {
        SymbolKey::Builtin(_) => Audience::Everyone,
        _ => Audience::of(view.db, view.parts(symbol).into_iter().filter_map(SymbolKey::file)),
    }
}

/// Those that declare it, and those that mention its name bare or in one of `ways`.
fn files_that_may_name(view: &View<'_>, symbol: SymbolKey, ways: &[Mention]) -> Vec<ProgramFile> {
    if let SymbolKey::Local(file, _) = symbol {
        return vec![file];
    }
    let mentions = all_mentions(view.db, view.project, audience(view, symbol));
    let name = view.name_key(symbol);
    let bare = (!is_export_of_plain_module(view, symbol)).then_some(&Mention::Bare);
    let mentioning = ways.iter().chain(bare).flat_map(|&how| mentions.files(how, name)).copied();
    let mut files =
        view.parts(symbol).into_iter().filter_map(SymbolKey::file).chain(mentioning).collect();
    mentions.sort(&mut files);
    files
}

/// Whether it is an export of a file that nothing augments, and so in scope in no other file.
fn is_export_of_plain_module(view: &View<'_>, symbol: SymbolKey) -> bool {
    let SymbolKey::Shared(file, id) = symbol else { return false };
    let summary = view.summary(file);
    summary.module.is_some_and(|module| {
        let whole = view.shared(file, module);
        summary.export(module, view.name_key(symbol)) == Some(id) && view.merged(whole).is_none()
    })
}

/// Whether an import can lead to it without spelling its name, as `import a from "m"` does.
fn is_imported_without_name(view: &View<'_>, symbol: SymbolKey) -> bool {
    let name = view.name_key(symbol);
    matches!(name, name_key::DEFAULT | name_key::EXPORT_EQUALS | "module.exports")
        || name_key::is_ambient_module(name)
        || view.traits(symbol).contains(Traits::FILE)
}

/// The imports that lead to a file, in the order of the program's files.
pub fn importers(db: &dyn Db, file: ProgramFile) -> &[(ProgramFile, ImportId)] {
    let audience = if file.is_of_project(db) { Audience::Project } else { Audience::Everyone };
    all_importers(db, file.project(db), audience).get(&file).map_or(&[], Vec::as_slice)
}

#[salsa::tracked(no_eq)]
fn references_by_key(db: &dyn Db, file: ProgramFile) -> Index<SymbolKey, ReferenceId> {
    let (mut index, keys) = (Index::default(), reference_keys(db, file));
    for &id in file.bound(db).references_in_order() {
        if let Some(key) = keys[id.index()] {
            index.entry(key).or_default().push(id);
        }
    }
    index
}

/// By immediate target.
#[salsa::tracked]
fn aliases_by_target(db: &dyn Db, file: ProgramFile) -> Index<SymbolKey, SymbolKey> {
    let (mut index, mut resolver) = (Index::default(), Resolver::new(db, file.project(db)));
    let symbols = file.bound(db).symbols.iter();
    for (id, _) in symbols.filter(|(_, it)| it.flags.contains(SymbolFlags::ALIAS)) {
        let alias = resolver.view.own(file, id);
        if let Some(target) = resolver.alias(alias).immediate {
            index.entry(target).or_default().push(alias);
        }
    }
    index
}

#[salsa::tracked(no_eq)]
fn all_aliases_by_target(
    db: &dyn Db,
    project: Project,
    audience: Audience,
) -> Index<SymbolKey, SymbolKey> {
    let mut index = Index::<_, SymbolKey>::default();
    for &file in audience.files(db, project) {
        for (&target, aliases) in aliases_by_target(db, file) {
            index.entry(target).or_default().extend(aliases);
        }
    }
    index
}

#[salsa::tracked(no_eq)]
fn all_importers(
    db: &dyn Db,
    project: Project,
    audience: Audience,
) -> Index<ProgramFile, (ProgramFile, ImportId)> {
    let mut index = Index::<_, (ProgramFile, ImportId)>::default();
    for &file in audience.files(db, project) {
        for &(id, target) in imported_files(db, file) {
            index.entry(target).or_default().push((file, id));
        }
    }
    index
}

#[salsa::tracked(returns(deref))]
fn imported_files(db: &dyn Db, file: ProgramFile) -> Vec<(ImportId, ProgramFile)> {
    let target = |id| Some((id, import_of(db, file, id)?.target.ok()?));
    file.bound(db).imports.ids().filter_map(target).collect()
}
