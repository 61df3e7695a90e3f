//! The questions about a symbol that summaries can answer, asked by its key.
//!
//! Unlike those of [`Symbol`], they do not read the file that declares an export. So a query that
//! follows an import with them does not run again after an edit in a body over there.

use tsbind_binder::summary::Traits;
use tsbind_binder::{ImportId, Names, ReferenceId, SymbolFlags};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use crate::references::{module_key, reference_key};
use crate::resolver::Resolver;
use crate::symbol::{Symbol, export_key, in_whole, resolution};
use crate::symbol_key::SymbolKey;
use crate::view::View;

/// A [`Symbol`] by its key. Equal symbols compare equal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct KeyedSymbol {
    pub project: Project,
    pub key: SymbolKey,
}

impl KeyedSymbol {
    pub fn of(db: &dyn Db, symbol: Symbol) -> KeyedSymbol {
        KeyedSymbol { project: symbol.project(db), key: symbol.key(db) }
    }

    /// As [`Symbol::of_key`].
    pub fn of_key(db: &dyn Db, project: Project, key: SymbolKey) -> KeyedSymbol {
        let (project, key) = in_whole(db, project, key);
        match key {
            // It may be a member that has merged with one of another file.
            SymbolKey::Local(..) => KeyedSymbol::of(db, Symbol::of_key(db, project, key)),
            SymbolKey::Shared(..) | SymbolKey::Builtin(_) => KeyedSymbol { project, key },
        }
    }

    /// As [`resolve_reference`](crate::resolve_reference).
    pub fn of_reference(db: &dyn Db, file: ProgramFile, id: ReferenceId) -> Option<KeyedSymbol> {
        Some(KeyedSymbol::of_key(db, file.project(db), reference_key(db, file, id)?))
    }

    /// As [`resolve_import`](crate::resolve_import).
    pub fn of_import(db: &dyn Db, file: ProgramFile, id: ImportId) -> Option<KeyedSymbol> {
        Some(KeyedSymbol { project: file.project(db), key: module_key(db, file, id)? })
    }

    /// This reads the file that declares it.
    pub fn located(self, db: &dyn Db) -> Symbol {
        Symbol::of_key(db, self.project, self.key)
    }

    /// As [`Symbol::name`].
    pub fn name(self, db: &dyn Db) -> &str {
        let SymbolKey::Shared(file, id) = self.key else { return self.located(db).name(db) };
        match &crate::summary(db, file).symbols[id] {
            symbol if symbol.traits.contains(Traits::FILE) => file.path(db),
            symbol => Names::text_of_key(&symbol.name),
        }
    }

    /// As [`Symbol::flags`].
    pub fn flags(self, db: &dyn Db) -> SymbolFlags {
        match self.key {
            SymbolKey::Local(..) => self.located(db).flags(db),
            key => View::new(db, self.project).flags(key),
        }
    }

    /// As [`Symbol::target`].
    pub fn target(self, db: &dyn Db) -> Option<KeyedSymbol> {
        self.another(db, |resolver, key| Some(resolution(resolver, key)?.target?.symbol))
    }

    /// As [`Symbol::immediate_target`].
    pub fn immediate_target(self, db: &dyn Db) -> Option<KeyedSymbol> {
        self.another(db, |resolver, key| resolution(resolver, key)?.immediate)
    }

    /// As [`Symbol::resolved_export`].
    pub fn resolved_export(self, db: &dyn Db, name: &str) -> Option<KeyedSymbol> {
        self.another(db, |resolver, key| export_key(resolver, key, name))
    }

    fn another(
        self,
        db: &dyn Db,
        ask: impl FnOnce(&mut Resolver<'_>, SymbolKey) -> Option<SymbolKey>,
    ) -> Option<KeyedSymbol> {
        let key = ask(&mut Resolver::new(db, self.project), self.key)?;
        Some(KeyedSymbol::of_key(db, self.project, key))
    }
}
