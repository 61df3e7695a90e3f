//! What users ask of a file but binding does not need. Each index is built on first use, from the
//! file alone, and lives as long as it.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::{
    AliasId, AliasTarget, BoundFile, Declaration, DeclarationId, FlowId, FlowNode, FlowUse,
    FunctionId, Id, Ids, Meaning, Reference, ReferenceFlags, ReferenceId, ReferenceTarget,
    ScopeFlags, ScopeId, SymbolId,
};
use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::{NodePointer, SyntaxTree};

use crate::VariableKind;
use crate::groups::Groups;
use crate::scope::{is_fence, visible_scope};

#[derive(Default)]
pub(crate) struct FileIndex {
    pub(crate) syntax: OnceLock<SyntaxTree>,
    declared_nodes: OnceLock<FxHashMap<NodePointer, SymbolId>>,
    references: OnceLock<Vec<ReferenceId>>,
    references_by_symbol: OnceLock<Groups<ReferenceId>>,
    aliases: OnceLock<Groups<SymbolId>>,
    declarations: OnceLock<Vec<DeclarationId>>,
    child_scopes: OnceLock<Groups<ScopeId>>,
    captures: OnceLock<Groups<SymbolId>>,
    flow_graphs: OnceLock<FlowGraphs>,
    flow_uses: OnceLock<Vec<FlowUse>>,
}

/// The indexes of a program's file. Reading the bound file makes them start afresh with it.
#[salsa::tracked(no_eq)]
pub(crate) fn file_index(db: &dyn Db, file: ProgramFile) -> FileIndex {
    file.bound(db);
    FileIndex::default()
}

pub(crate) struct FlowGraphs {
    /// For each node, the start that it follows from.
    pub(crate) starts: Vec<Option<FlowId>>,
    /// For each start, the nodes that follow from it.
    pub(crate) nodes: Groups<FlowId>,
}

impl FileIndex {
    /// In source order.
    pub(crate) fn references(&self, file: &BoundFile) -> &[ReferenceId] {
        self.references.get_or_init(|| {
            let mut ids: Vec<_> = file.references.ids().collect();
            ids.sort_by_key(|&id| file.references[id].range.start());
            ids
        })
    }

    /// By the symbol that they name if no other file has a say.
    pub(crate) fn references_by_symbol(&self, file: &BoundFile) -> &Groups<ReferenceId> {
        self.references_by_symbol.get_or_init(|| {
            let keyed = |&id: &ReferenceId| Some((file.references[id].symbol.get()?.index(), id));
            self.references(file).iter().filter_map(keyed).collect()
        })
    }

    /// By the symbol of this file that they lead to in one step.
    pub(crate) fn aliases(&self, file: &BoundFile) -> &Groups<SymbolId> {
        self.aliases.get_or_init(|| {
            let keyed = |declaration: &Declaration| {
                let target = own_target(file, declaration.alias?)?;
                Some((target.index(), declaration.symbol))
            };
            file.declarations.values().filter_map(keyed).collect()
        })
    }

    /// In the order of their names.
    pub(crate) fn declarations(&self, file: &BoundFile) -> &[DeclarationId] {
        self.declarations.get_or_init(|| {
            let mut ids: Vec<_> = file.declarations.ids().collect();
            ids.sort_by_key(|&id| file.declarations[id].name_range.start());
            ids
        })
    }

    /// Of a node that declares two symbols, the first.
    pub(crate) fn declared_nodes(&self, file: &BoundFile) -> &FxHashMap<NodePointer, SymbolId> {
        self.declared_nodes.get_or_init(|| {
            let last_first = file.declarations.values().rev();
            last_first.map(|it| (NodePointer::new(it.syntax, it.range), it.symbol)).collect()
        })
    }

    /// By parent, in source order, looking through fences.
    pub(crate) fn child_scopes(&self, file: &BoundFile) -> &Groups<ScopeId> {
        self.child_scopes.get_or_init(|| {
            let visible = file.scopes.iter().filter(|(_, it)| !is_fence(it.kind));
            let mut children: Vec<_> = visible
                .filter_map(|(id, it)| Some((visible_scope(file, it.parent.get()?).index(), id)))
                .collect();
            children.sort_by_key(|&(_, id)| file.scopes[id].range.start());
            children.into_iter().collect()
        })
    }

    /// By function.
    pub(crate) fn captures(&self, file: &BoundFile) -> &Groups<SymbolId> {
        self.captures.get_or_init(|| {
            let mut seen = FxHashSet::default();
            let mut captures = Vec::new();
            for reference in self.references(file).iter().map(|&id| &file.references[id]) {
                let Some((symbol, owner)) = variable_of(file, reference) else { continue };
                let innermost = file.scopes[reference.scope].function;
                let around = std::iter::successors(innermost, |&id| file.functions[id].parent);
                let inside_owner = around
                    .take_while(|&id| Some(id) > owner && !is_own_name(file, id, symbol))
                    .take_while(|&id| seen.insert((id, symbol)));
                captures.extend(inside_owner.map(|id| (id.index(), symbol)));
            }
            captures.into_iter().collect()
        })
    }

    pub(crate) fn flow_graphs(&self, file: &BoundFile) -> &FlowGraphs {
        self.flow_graphs.get_or_init(|| {
            let mut starts: Vec<Option<FlowId>> = Vec::with_capacity(file.flow.nodes.len());
            for (id, node) in file.flow.nodes.iter() {
                let mut antecedents = file.flow.antecedents(id).iter();
                starts.push(match node {
                    FlowNode::Start { .. } => Some(id),
                    _ => antecedents.find_map(|it| *starts.get(it.index())?),
                });
            }
            let nodes = file.flow.nodes.ids().zip(&starts);
            let nodes = nodes.filter_map(|(id, &start)| Some((start?.index(), id))).collect();
            FlowGraphs { starts, nodes }
        })
    }

    /// By start, then by end.
    pub(crate) fn flow_uses(&self, file: &BoundFile) -> &[FlowUse] {
        self.flow_uses.get_or_init(|| {
            let names = file.references.values();
            let names =
                names.filter_map(|it| Some(FlowUse { range: it.range, flow: it.flow.get()? }));
            let mut uses: Vec<_> = names.chain(file.flow.uses.iter().copied()).collect();
            uses.sort_by_key(|it| (it.range.start(), it.range.end()));
            uses
        })
    }
}

/// The symbol that an alias leads to without leaving its file.
pub(crate) fn own_target(file: &BoundFile, alias: AliasId) -> Option<SymbolId> {
    match file.aliases[alias].target {
        AliasTarget::Reference(id) => file.references[id].symbol.get(),
        AliasTarget::Symbol(id) => Some(id),
        AliasTarget::Module(..) | AliasTarget::Unknown => None,
    }
}

/// The variable of this file that a reference uses at run time, and the function that declares it.
fn variable_of(file: &BoundFile, reference: &Reference) -> Option<(SymbolId, Option<FunctionId>)> {
    let is_bare_name =
        matches!(reference.target, ReferenceTarget::Settled | ReferenceTarget::Pending(_));
    let runs = reference.meaning == Meaning::Value
        && !reference.flags.intersects(ReferenceFlags::ERASED | ReferenceFlags::JSDOC);
    let symbol = reference.symbol.get().filter(|_| is_bare_name && runs)?;
    let (_, declaration) =
        file.declarations_of(symbol).find(|(_, it)| VariableKind::of(it.kind).is_some())?;
    Some((symbol, file.scopes[declaration.scope].function))
}

fn is_own_name(file: &BoundFile, function: FunctionId, symbol: SymbolId) -> bool {
    let scope = &file.scopes[file.functions[function].scope];
    scope.flags.contains(ScopeFlags::OWN_NAME) && scope.symbol.get() == Some(symbol)
}
