//! Symbol tables. All tables of a file share one vector of entries, so none allocates.
//!
//! A table is a list in insertion order. A 64-bit filter answers most misses without reading it,
//! and only a table that outgrows a short scan is also entered in a hash map.

use rustc_hash::FxHashMap;

use crate::arena::{Id, IdVec, define_id};
use crate::{Name, SymbolId};

define_id! {
    /// The locals of a scope, or the members or exports of a symbol.
    pub TableId
}
define_id!(EntryId);

const LONGEST_SCAN: u32 = 8;

#[derive(Debug, Clone)]
struct Table {
    filter: u64,
    first: EntryId,
    last: EntryId,
    len: u32,
}

#[derive(Debug, Clone)]
struct Entry {
    name: Name,
    symbol: SymbolId,
    next: Option<EntryId>,
}

/// Every table of a file. An empty table is `None`, which the methods accept.
#[derive(Debug, Clone, Default)]
pub struct Tables {
    tables: IdVec<TableId, Table>,
    entries: IdVec<EntryId, Entry>,
    hashed: FxHashMap<(TableId, Name), EntryId>,
}

impl Tables {
    pub(crate) fn with_capacity(entries: usize) -> Tables {
        Tables {
            tables: IdVec::with_capacity(entries / 2),
            entries: IdVec::with_capacity(entries),
            hashed: FxHashMap::default(),
        }
    }

    #[inline(always)]
    pub fn get(&self, table: Option<TableId>, name: Name) -> Option<SymbolId> {
        self.find(table?, name).map(|entry| self.entries[entry].symbol)
    }

    /// The entries, in the order in which their names were first declared.
    pub fn iter(&self, table: Option<TableId>) -> impl Iterator<Item = (Name, SymbolId)> + '_ {
        self.entries_of(table).map(|id| (self.entries[id].name, self.entries[id].symbol))
    }

    /// Adds a name that the table does not hold. Returns the table, which may be new.
    #[inline(always)]
    pub(crate) fn add(&mut self, table: Option<TableId>, name: Name, symbol: SymbolId) -> TableId {
        let entry = self.entries.push(Entry { name, symbol, next: None });
        let Some(id) = table else {
            return self.tables.push(Table {
                filter: bit(name),
                first: entry,
                last: entry,
                len: 1,
            });
        };
        let table = &mut self.tables[id];
        self.entries[table.last].next = Some(entry);
        table.filter |= bit(name);
        table.last = entry;
        table.len += 1;
        if table.len > LONGEST_SCAN {
            let unhashed = if table.len == LONGEST_SCAN + 1 { table.first } else { entry };
            self.hash_from(id, unhashed);
        }
        id
    }

    /// Makes `name` stand for `symbol`, whatever it stood for.
    pub(crate) fn set(&mut self, table: Option<TableId>, name: Name, symbol: SymbolId) -> TableId {
        match table.and_then(|table| Some((table, self.find(table, name)?))) {
            Some((table, entry)) => {
                self.entries[entry].symbol = symbol;
                table
            }
            None => self.add(table, name, symbol),
        }
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.tables.shrink_to_fit();
        self.entries.shrink_to_fit();
        self.hashed.shrink_to_fit();
    }

    #[inline(always)]
    fn find(&self, id: TableId, name: Name) -> Option<EntryId> {
        let table = &self.tables[id];
        if table.filter & bit(name) == 0 {
            return None;
        }
        if table.len > LONGEST_SCAN {
            return self.find_hashed(id, name);
        }
        self.entries_of(Some(id)).find(|&entry| self.entries[entry].name == name)
    }

    #[inline(never)]
    fn find_hashed(&self, id: TableId, name: Name) -> Option<EntryId> {
        self.hashed.get(&(id, name)).copied()
    }

    #[inline]
    fn entries_of(&self, table: Option<TableId>) -> impl Iterator<Item = EntryId> + '_ {
        let first = table.map(|table| self.tables[table].first);
        std::iter::successors(first, |&entry| self.entries[entry].next)
    }

    #[inline(never)]
    fn hash_from(&mut self, table: TableId, first: EntryId) {
        if self.hashed.is_empty() {
            self.hashed.reserve(self.entries.capacity() / 5);
        }
        for entry in std::iter::successors(Some(first), |&entry| self.entries[entry].next) {
            self.hashed.insert((table, self.entries[entry].name), entry);
        }
    }
}

#[inline]
fn bit(name: Name) -> u64 {
    1 << (name.index() % 64)
}
