//! What a module offers to its importers.

use crate::Symbol;

/// A name that a module offers. See [`Symbol::resolved_exports`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Export<'a> {
    name: &'a str,
    symbol: Symbol<'a>,
    is_type_only: bool,
}

impl<'a> Export<'a> {
    pub(crate) fn new(name: &'a str, symbol: Symbol<'a>, is_type_only: bool) -> Export<'a> {
        Export { name, symbol, is_type_only }
    }

    /// The name that importers ask for.
    pub fn name(self) -> &'a str {
        self.name
    }

    /// The exported symbol, which may be an alias, and after `export *` is another module's.
    pub fn symbol(self) -> Symbol<'a> {
        self.symbol
    }

    /// Whether an `export type` on the way keeps importers from using it as a value.
    pub fn is_type_only(self) -> bool {
        self.is_type_only
    }
}
