//! Where a bound file keeps its indexes. Until one is asked for, they cost it two words.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use tsbind_syntax::{NodePointer, SyntaxTree};

use super::groups::Groups;
use crate::{DeclarationId, FlowId, FlowUse, ReferenceId, ScopeId, SymbolId};

#[derive(Debug, Default)]
pub(crate) struct LazyIndexes(OnceLock<Box<Indexes>>);

impl LazyIndexes {
    pub(super) fn get(&self) -> &Indexes {
        self.0.get_or_init(Box::default)
    }
}

/// A copy of a file builds its own.
impl Clone for LazyIndexes {
    fn clone(&self) -> LazyIndexes {
        LazyIndexes::default()
    }
}

#[derive(Debug, Default)]
pub(super) struct Indexes {
    pub(super) syntax: OnceLock<SyntaxTree>,
    pub(super) declared_nodes: OnceLock<FxHashMap<NodePointer, SymbolId>>,
    pub(super) references: OnceLock<Vec<ReferenceId>>,
    pub(super) references_by_symbol: OnceLock<Groups<ReferenceId>>,
    pub(super) declarations: OnceLock<Vec<DeclarationId>>,
    pub(super) child_scopes: OnceLock<Groups<ScopeId>>,
    pub(super) captures: OnceLock<Groups<SymbolId>>,
    pub(super) flow_graphs: OnceLock<FlowGraphs>,
    pub(super) flow_uses: OnceLock<Vec<FlowUse>>,
}

#[derive(Debug)]
pub(super) struct FlowGraphs {
    /// For each node, the start that it follows from.
    pub(super) starts: Vec<Option<FlowId>>,
    /// For each start, the nodes that follow from it.
    pub(super) nodes: Groups<FlowId>,
}
