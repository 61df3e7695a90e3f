//! Places in other files, named without offsets. They become ranges only outside queries.

use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_binder::{DeclarationId, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::summaries::summary_map;
use crate::symbol_key::{LinkId, SymbolKey};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum DeclarationKey {
    /// The first declaration of one part of a symbol.
    Symbol(SymbolKey),
    Member(SymbolKey, SmolStr),
    Link(LinkId),
}

impl DeclarationKey {
    pub fn locate(&self, db: &dyn Db) -> Option<(ProgramFile, TextRange)> {
        let first = |(file, symbol): (ProgramFile, SymbolId)| {
            Some((file, file.bound(db).symbols[symbol].first_declaration?))
        };
        let (file, declaration) = match self {
            DeclarationKey::Symbol(part) => first(part.locate(db)?)?,
            DeclarationKey::Member(owner, name) => first(owner.locate_member(db, name)?)?,
            DeclarationKey::Link(link) => link.locate(db)?,
        };
        Some((file, file.bound(db).declarations[declaration].name_range))
    }
}

impl SymbolKey {
    pub fn locate(self, db: &dyn Db) -> Option<(ProgramFile, SymbolId)> {
        match self {
            SymbolKey::Shared(file, id) => Some((file, summary_map(db, file).symbol(id))),
            SymbolKey::Local(file, symbol) => Some((file, symbol)),
            SymbolKey::Builtin(_) => None,
        }
    }

    pub fn locate_member(self, db: &dyn Db, name: &str) -> Option<(ProgramFile, SymbolId)> {
        let (file, owner) = self.locate(db)?;
        let bound = file.bound(db);
        Some((file, bound.tables.get(bound.symbols[owner].members, bound.names.get(name)?)?))
    }
}

impl LinkId {
    pub fn locate(self, db: &dyn Db) -> Option<(ProgramFile, DeclarationId)> {
        let (file, symbol) = self.part.locate(db)?;
        let bound = file.bound(db);
        let mut linked = bound.declarations_of(symbol).filter(|(_, it)| it.alias.is_some());
        let (declaration, _) = if bound.symbols[symbol].flags.contains(SymbolFlags::EXPORT_STAR) {
            linked.nth(self.index as usize)?
        } else {
            linked.last()?
        };
        Some((file, declaration))
    }
}
