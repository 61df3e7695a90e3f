//! What an alias ends at, and the objects from which such a value takes properties.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::symbol_key::SymbolKey;

/// A symbol, with what it gained from the way by which it was reached.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Entity {
    pub symbol: SymbolKey,
    /// A module that has `export =` of the symbol and further exports, which count as the symbol's.
    pub module: Option<SymbolKey>,
    /// It is a type of a namespace that is also a value, which may have a property of this name.
    pub may_be_value: bool,
}

impl From<SymbolKey> for Entity {
    fn from(symbol: SymbolKey) -> Entity {
        Entity { symbol, module: None, may_be_value: false }
    }
}

#[derive(Default)]
pub(super) struct Forwarding {
    pub(super) known: FxHashMap<SymbolKey, Rc<Sources>>,
    pub(super) depth: usize,
}

/// The objects that a value takes properties from at any remove, the strongest first.
#[derive(Default)]
pub(super) struct Sources {
    pub(super) objects: Vec<Entity>,
    /// Whether the value has no property that it and they do not declare.
    pub(super) is_complete: bool,
}
