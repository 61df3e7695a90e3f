//! Where a bound file keeps its indexes. Until one is asked for, they cost it four words.

use std::borrow::Borrow;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_syntax::{NodePointer, SyntaxTree};

use super::comment_name::CommentName;
use super::groups::Groups;
use crate::{DeclarationId, FlowId, FlowUse, ReferenceId, ScopeId, SymbolId};

/// `dyn` hides the cell from clippy, which would otherwise warn of a mutable key wherever a user of
/// the facade puts handles in a set.
pub(crate) struct LazyIndexes(Box<dyn Borrow<Cell> + Send + Sync + UnwindSafe + RefUnwindSafe>);

type Cell = OnceLock<Box<Indexes>>;

impl LazyIndexes {
    pub(super) fn get(&self) -> &Indexes {
        let cell: &Cell = (*self.0).borrow();
        cell.get_or_init(Box::default)
    }
}

impl Default for LazyIndexes {
    fn default() -> LazyIndexes {
        LazyIndexes(Box::new(Cell::new()))
    }
}

impl fmt::Debug for LazyIndexes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("LazyIndexes")
    }
}

/// A copy of a file builds its own.
impl Clone for LazyIndexes {
    fn clone(&self) -> LazyIndexes {
        LazyIndexes::default()
    }
}

#[derive(Default)]
pub(super) struct Indexes {
    pub(super) syntax: OnceLock<SyntaxTree>,
    pub(super) declared_nodes: OnceLock<FxHashMap<NodePointer, SymbolId>>,
    pub(super) references: OnceLock<Vec<ReferenceId>>,
    pub(super) factories: OnceLock<Vec<ReferenceId>>,
    pub(super) references_by_symbol: OnceLock<Groups<ReferenceId>>,
    pub(super) declarations: OnceLock<Vec<DeclarationId>>,
    pub(super) child_scopes: OnceLock<Groups<ScopeId>>,
    pub(super) captures: OnceLock<Groups<SymbolId>>,
    pub(super) flow_graphs: OnceLock<FlowGraphs>,
    pub(super) comment_names: OnceLock<Vec<CommentName>>,
    pub(super) doc_comments: OnceLock<FxHashMap<NodePointer, TextRange>>,
    pub(super) references_by_scope: OnceLock<Groups<ReferenceId>>,
    pub(super) statements: OnceLock<Vec<FlowUse>>,
    pub(super) flow_uses: OnceLock<Vec<FlowUse>>,
}

pub(super) struct FlowGraphs {
    /// For each node, the start that it follows from.
    pub(super) starts: Vec<Option<FlowId>>,
    /// For each start, the nodes that follow from it.
    pub(super) nodes: Groups<FlowId>,
}
