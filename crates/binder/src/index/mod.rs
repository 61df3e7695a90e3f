//! What users ask of a file but binding does not need. Each index is built on first use, from the
//! file alone, and lives as long as it.

mod captures;
mod comment_name;
mod comments;
mod docs;
mod groups;
mod namespaces;
mod position;
mod scopes;
mod statements;
pub(crate) mod store;

use tsbind_syntax::{NodePointer, SyntaxTree};

pub use self::comment_name::{CommentLookup, CommentName};
pub use self::namespaces::NamespaceKind;
use self::store::FlowGraphs;
use crate::{BoundFile, DeclarationId, FlowId, FlowNode, Id, Ids, ReferenceId, Site, SymbolId};

impl BoundFile {
    /// The lossless tree, which `build` makes on the first call.
    pub fn lossless_tree(&self, build: impl FnOnce() -> SyntaxTree) -> &SyntaxTree {
        self.indexes.get().syntax.get_or_init(build)
    }

    /// The names that are written in the file, so without the factories that JSX implies.
    pub fn references_in_order(&self) -> &[ReferenceId] {
        self.indexes.get().references.get_or_init(|| {
            let mut ids: Vec<_> = self.references.ids().collect();
            ids.retain(|&id| self.references[id].site != Site::JsxFactory);
            ids.sort_by_key(|&id| self.references[id].range.start());
            ids
        })
    }

    /// The factories that the JSX of the file implies, in source order.
    pub fn factory_references(&self) -> &[ReferenceId] {
        self.indexes.get().factories.get_or_init(|| {
            let implied = |&id: &ReferenceId| self.references[id].site == Site::JsxFactory;
            let mut ids: Vec<_> = self.references.ids().filter(implied).collect();
            ids.sort_by_key(|&id| self.references[id].range.start());
            ids
        })
    }

    /// The references that name `symbol` if no other file has a say, in source order.
    pub fn references_to(&self, symbol: SymbolId) -> &[ReferenceId] {
        let by_symbol = self.indexes.get().references_by_symbol.get_or_init(|| {
            let keyed = |&id: &ReferenceId| Some((self.references[id].symbol.get()?.index(), id));
            self.references_in_order().iter().filter_map(keyed).collect()
        });
        by_symbol.get(symbol.index())
    }

    /// The declarations in the order of their names.
    pub fn declarations_in_order(&self) -> &[DeclarationId] {
        self.indexes.get().declarations.get_or_init(|| {
            let mut ids: Vec<_> = self.declarations.ids().collect();
            ids.sort_by_key(|&id| self.declarations[id].name_range.start());
            ids
        })
    }

    /// The symbol that a node declares. Of a node that declares two, it is the first.
    pub fn declared_by(&self, node: NodePointer) -> Option<SymbolId> {
        let by_node = self.indexes.get().declared_nodes.get_or_init(|| {
            let last_first = self.declarations.values().rev();
            last_first.map(|it| (NodePointer::new(it.syntax, it.range), it.symbol)).collect()
        });
        by_node.get(&node).copied()
    }

    /// The start that a flow node follows from, unless the node cannot be reached.
    pub fn flow_start_of(&self, node: FlowId) -> Option<FlowId> {
        self.flow_graphs().starts[node.index()]
    }

    /// The flow nodes that follow from a start, itself included.
    pub fn flow_nodes_from(&self, start: FlowId) -> &[FlowId] {
        self.flow_graphs().nodes.get(start.index())
    }

    fn flow_graphs(&self) -> &FlowGraphs {
        self.indexes.get().flow_graphs.get_or_init(|| {
            let mut starts: Vec<Option<FlowId>> = Vec::with_capacity(self.flow.nodes.len());
            for (id, node) in self.flow.nodes.iter() {
                let mut antecedents = self.flow.antecedents(id).iter();
                starts.push(match node {
                    FlowNode::Start { .. } => Some(id),
                    _ => antecedents.find_map(|it| *starts.get(it.index())?),
                });
            }
            let nodes = self.flow.nodes.ids().zip(&starts);
            let nodes = nodes.filter_map(|(id, &start)| Some((start?.index(), id))).collect();
            FlowGraphs { starts, nodes }
        })
    }
}
