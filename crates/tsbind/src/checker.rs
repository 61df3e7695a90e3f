//! What a type checker builds on: symbols of its own, and data attached to any symbol.
//!
//! ```
//! use tsbind::SymbolFlags;
//! use tsbind::checker::{SideTable, TransientSymbols};
//!
//! let bound = tsbind::bind("box.ts", "interface Box<T> { value: T }");
//! let value = bound.file().symbols().find(|it| it.name() == "value").unwrap();
//!
//! let symbols = TransientSymbols::new();
//! let instance = symbols.derive(value, value.flags() | SymbolFlags::OPTIONAL);
//! assert_ne!(instance.id(), value.id());
//! assert!(instance.declarations().eq(value.declarations()));
//!
//! let types = SideTable::new();
//! types.insert(instance, "number");
//! assert_eq!(types.get_or_compute(instance, || "T"), Ok("number"));
//! assert_eq!(types.get_or_compute(value, || "T"), Ok("T"));
//! ```

use std::cell::RefCell;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxHashMap;
use typed_arena::Arena;

use crate::symbol::Repr;
use crate::{Symbol, SymbolFlags};

/// Owns the symbols that a checker makes, such as the members of an instantiated or mapped type.
///
/// They are ordinary [`Symbol`]s with the flag [`SymbolFlags::TRANSIENT`]. Their
/// [ids](Symbol::id) differ from those of all other symbols, of any owner.
#[derive(Default)]
pub struct TransientSymbols<'a> {
    arena: Arena<Transient<'a>>,
}

pub(crate) struct Transient<'a> {
    pub(crate) id: u64,
    pub(crate) name: String,
    pub(crate) flags: SymbolFlags,
    /// Where its declarations, parent and tables come from. Never itself transient.
    pub(crate) origin: Option<Symbol<'a>>,
}

impl<'a> TransientSymbols<'a> {
    /// An owner of no symbols yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// A symbol that nothing declares.
    pub fn create(&self, name: impl Into<String>, flags: SymbolFlags) -> Symbol<'_> {
        self.add(name.into(), flags, None)
    }

    /// A symbol with the name, declarations, parent, members and exports of `origin`.
    pub fn derive(&self, origin: Symbol<'a>, flags: SymbolFlags) -> Symbol<'_> {
        self.add(origin.name().to_owned(), flags, origin.declared())
    }

    fn add(&self, name: String, flags: SymbolFlags, origin: Option<Symbol<'a>>) -> Symbol<'_> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
        let flags = flags | SymbolFlags::TRANSIENT;
        Symbol(Repr::Transient(self.arena.alloc(Transient { id, name, flags, origin })))
    }
}

impl fmt::Debug for TransientSymbols<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TransientSymbols").field("len", &self.arena.len()).finish()
    }
}

/// A value of type `T` for each symbol, computed when it is first needed.
///
/// It borrows what its symbols borrow, so it cannot outlive a change to the project. Values are
/// handed out by cloning: keep a large one in an `Rc`, or store an id.
#[derive(Debug)]
pub struct SideTable<'a, T> {
    /// `None` while the value is being computed.
    values: RefCell<FxHashMap<Symbol<'a>, Option<T>>>,
}

/// A value of a [`SideTable`] was asked for while it was being computed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the symbol's value depends on itself")]
#[non_exhaustive]
pub struct Circular;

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
