//! What a module offers to its importers.

use crate::{Declaration, Symbol};

/// A name that a module offers. See [`Symbol::resolved_exports`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Export<'a> {
    name: &'a str,
    symbol: Symbol<'a>,
    is_type_only: bool,
}

impl<'a> Export<'a> {
    pub(crate) fn new(name: &str, symbol: Symbol<'a>, is_type_only: bool) -> Export<'a> {
        // An augmentation of a renamed re-export merges with the original, which keeps its own name.
        let as_declared = |it: Declaration<'a>| {
            let names = &it.file.bound.names;
            names.get(name).map(|name| names.text(name))
        };
        let name = match symbol.name() {
            own if own == name => own,
            own => symbol.declarations().find_map(as_declared).unwrap_or(own),
        };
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
