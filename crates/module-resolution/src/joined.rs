//! Exports of a CommonJS module that two symbols declare. After `module.exports = { a: 1 }`, the
//! assignment `module.exports.a = 2` declares an export of the module, and the key a property of the
//! literal. They are one to importers, who are given the first that [`Resolver::export`] finds.
//!
//! [`Resolver::export`]: crate::Resolver::export

use tsbind_binder::{DeclarationId, FileFlags, SymbolFlags};
use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::symbol::Symbol;

impl Symbol {
    /// The symbols that are one export with it, itself included, starting with the one that importers
    /// get. It is empty if there is no other.
    pub fn joined(self, db: &dyn Db) -> Vec<Symbol> {
        let Symbol::Declared(file, id) = self else { return Vec::new() };
        let bound = file.bound(db);
        let is_property = bound.symbols[id].parent.get().is_some();
        let Some(module) = bound
            .module_symbol()
            .filter(|_| is_property && bound.flags.contains(FileFlags::COMMON_JS))
        else {
            return Vec::new();
        };
        let (mut resolver, key) = self.resolver(db);
        let module = resolver.view.own(file, module);
        let Some(value) = resolver.value_of(module).target.filter(|it| it.module.is_some()) else {
            return Vec::new();
        };
        let name = bound.names.key(bound.symbols[id].name);
        let owners = [Some(value.symbol), value.module, resolver.literal(value)];
        let mut keys: Vec<_> =
            owners.into_iter().filter_map(|it| resolver.view.export(it?, name)).collect();
        keys.retain(|&it| {
            resolver.view.flags(it).intersects(SymbolFlags::VALUE | SymbolFlags::ALIAS)
        });
        if keys.len() < 2 || !keys.contains(&key) {
            return Vec::new();
        }
        keys.into_iter().map(|it| Symbol::of_key(db, file.project(db), it)).collect()
    }

    /// Its [declarations](Self::declarations), and for the symbol that importers get, those of the
    /// [joined](Self::joined) ones too, in source order.
    pub fn joined_declarations(self, db: &dyn Db) -> Vec<(ProgramFile, DeclarationId)> {
        let joined = self.joined(db);
        if joined.first() != Some(&self) {
            return self.declarations(db);
        }
        let mut all: Vec<_> = joined.into_iter().flat_map(|it| it.declarations(db)).collect();
        all.sort_by_key(|&(file, id)| {
            (file.path(db), file.bound(db).declarations[id].range.start())
        });
        all
    }
}
