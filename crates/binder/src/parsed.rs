//! The one door to a file's tree.
//!
//! Trees would take more memory than all that is bound from them, so a database keeps only the newest
//! few. That is enough for an edited file to be parsed once, however many questions follow. A tree
//! that has been evicted is parsed again behind the same door.
//!
//! Salsa's own eviction waits for the next write, which a command that only reads never makes.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use tsbind_db::{Db, Purpose};
use tsbind_syntax::{Detached, Parse};

use crate::builder::parse;
use crate::query::{Prebound, Unit};

/// How many nodes the kept trees may have in all, at 16 bytes each.
fn kept_nodes(purpose: Purpose) -> usize {
    match purpose {
        // One check asks next for a tree when all the others have been parsed, and so would find none.
        Purpose::OneCheck => 0,
        // What runs is read from the tree of nearly every file, in several rounds.
        Purpose::RunTime => 1 << 21,
        Purpose::General | Purpose::FewChecks => 1 << 19,
    }
}

/// The tree of a file. It stays in memory as long as the result does, so a query takes what it needs
/// from it and lets it go.
pub fn parsed(db: &dyn Db, unit: Unit) -> Parse<'_> {
    let text = unit.file(db).text(db);
    if let Some(prebound) = Prebound::try_get(db) {
        return prebound.tree(db).attach(text);
    }
    let slot = tree_slot(db, unit);
    let mut state = lock(slot);
    if let Some(tree) = &state.tree {
        return tree.attach(text);
    }
    let parse = parse(text, unit.dialect(db), unit.options(db));
    state.parses += 1;
    let room = kept_nodes(db.database().purpose);
    if room > 0 {
        state.tree = Some(parse.detach());
        drop(state);
        lock(kept_trees(db)).admit(slot, parse.tree.node_count(), room);
    }
    parse
}

/// How often the present text of a file has been parsed. The query log cannot tell, since evicting a
/// tree is no event of salsa's.
pub fn parse_count(db: &dyn Db, unit: Unit) -> usize {
    lock(tree_slot(db, unit)).parses
}

#[derive(Default)]
struct Slot {
    tree: Option<Detached>,
    parses: usize,
}

/// Where the tree of a text is kept. An edit gives a new slot, and drops the old one with its tree.
#[salsa::tracked(no_eq)]
fn tree_slot(db: &dyn Db, unit: Unit) -> Arc<Mutex<Slot>> {
    unit.file(db).text(db);
    Arc::default()
}

#[derive(Default)]
struct KeptTrees {
    /// Oldest first, each with the number of its nodes.
    slots: VecDeque<(Weak<Mutex<Slot>>, usize)>,
    nodes: usize,
}

#[salsa::tracked(no_eq)]
fn kept_trees(_db: &dyn Db) -> Mutex<KeptTrees> {
    Mutex::default()
}

impl KeptTrees {
    /// Evicts the oldest trees until the new one fits, or is the only one.
    fn admit(&mut self, slot: &Arc<Mutex<Slot>>, nodes: usize, room: usize) {
        // Each edit leaves a slot that is gone. Forgetting those only when the queue is full keeps
        // the cost of an admission constant.
        if self.slots.len() == self.slots.capacity() {
            self.slots.retain(|(slot, _)| slot.strong_count() > 0);
            self.slots.reserve(self.slots.len());
            self.nodes = self.slots.iter().map(|(_, nodes)| nodes).sum();
        }
        self.nodes += nodes;
        while self.nodes > room
            && let Some((oldest, nodes)) = self.slots.pop_front()
        {
            self.nodes -= nodes;
            if let Some(oldest) = oldest.upgrade() {
                lock(&oldest).tree = None;
            }
        }
        self.slots.push_back((Arc::downgrade(slot), nodes));
    }
}

/// Neither lock guards an update that can be left half done.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
