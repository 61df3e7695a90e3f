//! A whole bound file: immutable arenas that hold all that later layers need, so that few read a tree.

use std::ops::{Deref, DerefMut};

use crate::index::store::LazyIndexes;
use crate::{
    Bindings, FlowGraph, Function, FunctionId, IdVec, Name, Names, StatementLabel, Symbol,
    SymbolFlags,
};

/// It has every local and every reference, and it alone has functions, flow and indexes.
#[derive(Debug, Clone)]
pub struct BoundFile {
    pub(crate) bindings: Bindings,
    pub functions: IdVec<FunctionId, Function>,
    pub flow: FlowGraph,
    pub labels: Vec<StatementLabel>,
    pub(crate) indexes: LazyIndexes,
}

impl Deref for BoundFile {
    type Target = Bindings;

    #[inline]
    fn deref(&self) -> &Bindings {
        &self.bindings
    }
}

impl DerefMut for BoundFile {
    #[inline]
    fn deref_mut(&mut self) -> &mut Bindings {
        &mut self.bindings
    }
}

impl BoundFile {
    /// The names that a highlighter may have to colour as a type, a namespace or an alias.
    pub fn classifiable_names(&self) -> Vec<Name> {
        let is_classifiable = |symbol: &&Symbol| {
            symbol.flags.intersects(SymbolFlags::CLASSIFIABLE)
                && !Names::is_hidden_key(self.names.key(symbol.name))
        };
        let mut names: Vec<_> =
            self.symbols.values().filter(is_classifiable).map(|symbol| symbol.name).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Gives back spare capacity, for a file that is kept.
    pub fn shrink_to_fit(&mut self) {
        self.bindings.shrink_to_fit();
        self.functions.shrink_to_fit();
        self.flow.nodes.shrink_to_fit();
        self.flow.uses.shrink_to_fit();
        self.flow.exits.shrink_to_fit();
    }
}
