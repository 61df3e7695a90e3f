//! Data attached to symbols, for the length of one read.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::query::Circular;
use crate::Symbol;

/// A value of type `T` for each symbol, computed when it is first needed.
///
/// It borrows what its symbols borrow, so its values may hold handles, and it cannot outlive a change
/// to the project. What should outlive one is a [query](super). Values are handed out by cloning:
/// keep a large one in an `Rc`, or store an id.
#[derive(Debug)]
pub struct SideTable<'a, T> {
    /// `None` while the value is being computed.
    values: RefCell<FxHashMap<Symbol<'a>, Option<T>>>,
}

impl<'a, T: Clone> SideTable<'a, T> {
    /// An empty table.
    pub fn new() -> Self {
        SideTable { values: RefCell::default() }
    }

    /// The symbol's value, if it has one yet.
    pub fn get(&self, symbol: Symbol<'a>) -> Option<T> {
        self.values.borrow().get(&symbol)?.clone()
    }

    /// Gives the symbol a value, and returns the one that it had.
    pub fn insert(&self, symbol: Symbol<'a>, value: T) -> Option<T> {
        self.values.borrow_mut().insert(symbol, Some(value)).flatten()
    }

    /// The symbol's value, which `compute` makes if it has none yet.
    ///
    /// `compute` may use this table. If it comes to ask for the same symbol, that inner call gives
    /// [`Circular`], as for `type A = B; type B = A`.
    pub fn get_or_compute(
        &self,
        symbol: Symbol<'a>,
        compute: impl FnOnce() -> T,
    ) -> Result<T, Circular> {
        if let Some(value) = self.values.borrow().get(&symbol) {
            return value.clone().ok_or(Circular);
        }
        self.values.borrow_mut().insert(symbol, None);
        let value = compute();
        self.insert(symbol, value.clone());
        Ok(value)
    }
}

impl<T: Clone> Default for SideTable<'_, T> {
    fn default() -> Self {
        Self::new()
    }
}
