//! From a symbol or a file back to what uses it. Each index of a whole program is built on first
//! use, and again on the first use after a change. None looks into the libs.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{Id, ImportId, ReferenceId, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution as link;
use tsbind_project::{ProgramFile, Project};

use crate::import::resolution;
use crate::index::file_index;
use crate::symbol::Repr;
use crate::{Declaration, File, Reference, Symbol, VariableKind};

type Index<K, V> = FxHashMap<K, Vec<V>>;

/// Its uses.
impl<'a> Symbol<'a> {
    /// The references that name this very symbol, by file and then in source order.
    ///
    /// A use of an import names the import; [`all_references`](Self::all_references) includes those.
    /// A property access is a reference only where it takes no type to resolve it.
    pub fn references(self) -> impl Iterator<Item = Reference<'a>> {
        let references = match self.0 {
            Repr::Alone(alone, id) => in_file(alone.file(), id),
            Repr::Builtin(alone, _) => {
                alone.file().references().filter(|it| it.symbol() == Some(self)).collect()
            }
            Repr::Linked(program, symbol) => match self.as_local_of_function() {
                Some(declaration) => in_file(declaration.file, declaration.data().symbol),
                None => {
                    let found = references(program.db(), program.id).get(&symbol);
                    let reference = |&(file, id)| Reference { file: program.wrap(file), id };
                    found.into_iter().flatten().map(reference).collect()
                }
            },
            Repr::Transient(_) => Vec::new(),
        };
        references.into_iter()
    }

    /// The imports and exports that lead to it, under any name and through any number of steps,
    /// nearest first.
    pub fn aliases(self) -> impl Iterator<Item = Symbol<'a>> {
        let mut found = vec![self];
        let mut seen = FxHashSet::from_iter([self.id()]);
        let mut next = 0;
        while let Some(&symbol) = found.get(next) {
            found.extend(symbol.direct_aliases().into_iter().filter(|it| seen.insert(it.id())));
            next += 1;
        }
        found.into_iter().skip(1)
    }

    /// Its [references](Self::references), then those of each of its [aliases](Self::aliases).
    pub fn all_references(self) -> impl Iterator<Item = Reference<'a>> {
        std::iter::once(self).chain(self.aliases()).flat_map(Symbol::references)
    }

    fn direct_aliases(self) -> Vec<Symbol<'a>> {
        match self.0 {
            Repr::Alone(alone, id) => {
                let found = alone.index().aliases(&alone.inner).get(id.index());
                found.iter().map(|&id| alone.file().symbol(id)).collect()
            }
            Repr::Linked(program, symbol) => {
                let found = aliases(program.db(), program.id).get(&symbol);
                found.into_iter().flatten().map(|&alias| program.symbol(alias)).collect()
            }
            Repr::Builtin(..) | Repr::Transient(_) => Vec::new(),
        }
    }

    /// Its declaration, if it is a variable that only one function can name.
    fn as_local_of_function(self) -> Option<Declaration<'a>> {
        let first = self.declarations().next()?;
        let is_variable = VariableKind::of(first.data().kind).is_some();
        (is_variable && first.scope().function().is_some() && self.parent().is_none())
            .then_some(first)
    }
}

fn in_file(file: File<'_>, symbol: tsbind_binder::SymbolId) -> Vec<Reference<'_>> {
    let ids = file.index().references_by_symbol(file.bound).get(symbol.index());
    let references = ids.iter().map(|&id| Reference { file, id });
    let symbol = file.symbol(symbol);
    references.filter(|it| it.symbol() == Some(symbol)).collect()
}

#[salsa::tracked(no_eq)]
fn references(db: &dyn Db, project: Project) -> Index<link::Symbol, (ProgramFile, ReferenceId)> {
    let mut index = Index::default();
    for &file in project.program(db).non_libs() {
        for &id in file_index(db, file).references(file.bound(db)) {
            if let Some(symbol) = link::resolve_reference(db, file, id) {
                index.entry(symbol).or_default().push((file, id));
            }
        }
    }
    index
}

/// By immediate target.
#[salsa::tracked(no_eq)]
fn aliases(db: &dyn Db, project: Project) -> Index<link::Symbol, link::Symbol> {
    let mut index = Index::default();
    for &file in project.program(db).non_libs() {
        let symbols = file.bound(db).symbols.iter();
        for (id, _) in symbols.filter(|(_, it)| it.flags.contains(SymbolFlags::ALIAS)) {
            let alias = link::Symbol::of(db, file, id);
            if let Some(target) = alias.immediate_target(db) {
                index.entry(target).or_default().push(alias);
            }
        }
    }
    index
}

#[salsa::tracked(no_eq)]
pub(crate) fn importers(
    db: &dyn Db,
    project: Project,
) -> Index<ProgramFile, (ProgramFile, ImportId)> {
    let mut index = Index::default();
    for &file in project.program(db).non_libs() {
        for id in file.bound(db).imports.ids() {
            if let Some(target) = resolution(db, file, id).and_then(|it| it.target.ok()) {
                index.entry(target).or_default().push((file, id));
            }
        }
    }
    index
}
