//! From a symbol or a file back to what uses it. Each index of a whole program is built on first
//! use, and again on the first use after a change. None looks into the libs.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{ImportId, ReferenceId, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use crate::references::{import_of, resolve_reference};
use crate::symbol::Symbol;

type Index<K, V> = FxHashMap<K, Vec<V>>;

impl Symbol {
    /// The references that name this very symbol, by file and then in source order.
    pub fn references(self, db: &dyn Db) -> Vec<(ProgramFile, ReferenceId)> {
        let Some((file, local)) = self.as_local_of_function(db) else {
            return references(db, self.project(db)).get(&self).cloned().unwrap_or_default();
        };
        let ids = file.bound(db).references_to(local).iter().copied();
        ids.filter(|&id| resolve_reference(db, file, id) == Some(self))
            .map(|id| (file, id))
            .collect()
    }

    /// The imports and exports that lead to it through any number of steps, nearest first.
    pub fn aliases(self, db: &dyn Db) -> Vec<Symbol> {
        let by_target = aliases(db, self.project(db));
        let mut found = vec![self];
        let mut seen = FxHashSet::from_iter([self]);
        let mut next = 0;
        while let Some(symbol) = found.get(next) {
            let direct = by_target.get(symbol).into_iter().flatten();
            found.extend(direct.filter(|&&it| seen.insert(it)));
            next += 1;
        }
        found.split_off(1)
    }

    /// Its one part, if it is a variable that only one function can name.
    fn as_local_of_function(self, db: &dyn Db) -> Option<(ProgramFile, SymbolId)> {
        let Symbol::Declared(file, id) = self else { return None };
        let bound = file.bound(db);
        let (_, first) = bound.declarations_of(id).next()?;
        let is_local = first.kind.is_variable()
            && bound.scopes[first.scope].function.is_some()
            && self.parent(db).is_none();
        is_local.then_some((file, id))
    }
}

/// The imports that lead to a file, in the order of the program's files.
pub fn importers(db: &dyn Db, file: ProgramFile) -> &[(ProgramFile, ImportId)] {
    all_importers(db, file.project(db)).get(&file).map_or(&[], Vec::as_slice)
}

#[salsa::tracked(no_eq)]
fn references(db: &dyn Db, project: Project) -> Index<Symbol, (ProgramFile, ReferenceId)> {
    let mut index = Index::default();
    for &file in project.program(db).non_libs() {
        for &id in file.bound(db).references_in_order() {
            if let Some(symbol) = resolve_reference(db, file, id) {
                index.entry(symbol).or_default().push((file, id));
            }
        }
    }
    index
}

/// By immediate target.
#[salsa::tracked(no_eq)]
fn aliases(db: &dyn Db, project: Project) -> Index<Symbol, Symbol> {
    let mut index = Index::default();
    for &file in project.program(db).non_libs() {
        let symbols = file.bound(db).symbols.iter();
        for (id, _) in symbols.filter(|(_, it)| it.flags.contains(SymbolFlags::ALIAS)) {
            let alias = Symbol::of(db, file, id);
            if let Some(target) = alias.immediate_target(db) {
                index.entry(target).or_default().push(alias);
            }
        }
    }
    index
}

#[salsa::tracked(no_eq)]
fn all_importers(db: &dyn Db, project: Project) -> Index<ProgramFile, (ProgramFile, ImportId)> {
    let mut index = Index::default();
    for &file in project.program(db).non_libs() {
        for id in file.bound(db).imports.ids() {
            if let Some(target) = import_of(db, file, id).and_then(|it| it.target.ok()) {
                index.entry(target).or_default().push((file, id));
            }
        }
    }
    index
}
