//! A check of a bound file against the invariants that later layers rely on.

use rustc_hash::FxHashSet;

use crate::{
    BoundFile, DeclarationKind, FlowId, FlowNode, Id, Name, Names, ROOT_SCOPE, ReferenceTarget,
    Symbol, SymbolFacts, SymbolFlags, SymbolId, TableId,
};

impl BoundFile {
    /// Describes each broken invariant. Any text must give none, so one is a fault in the binder.
    pub fn validate(&self) -> Vec<String> {
        let mut validator = Validator { file: self, faults: Vec::new() };
        validator.symbols();
        validator.tables();
        validator.scopes();
        validator.references();
        validator.flow();
        validator.faults
    }
}

struct Validator<'f> {
    file: &'f BoundFile,
    faults: Vec<String>,
}

impl Validator<'_> {
    fn require(&mut self, holds: bool, subject: impl std::fmt::Debug, fault: &str) {
        if !holds {
            self.faults.push(format!("{subject:?} {fault}"));
        }
    }

    fn symbols(&mut self) {
        let file = self.file;
        let mut listed = 0;
        for (id, symbol) in file.symbols.iter() {
            for (_, declaration) in file.declarations_of(id).take(file.declarations.len()) {
                listed += 1;
                self.require(declaration.symbol == id, id, "lists another symbol's declaration");
                let is_alias =
                    symbol.flags.intersects(SymbolFlags::ALIAS | SymbolFlags::EXPORT_STAR);
                self.require(
                    is_alias || declaration.alias.is_none(),
                    id,
                    "has a target, but is no alias",
                );
            }
            let is_prototype = symbol.flags.contains(SymbolFlags::PROTOTYPE);
            let is_declared = symbol.first_declaration.is_some();
            self.require(
                is_declared || is_prototype || symbol.is_export_stub(),
                id,
                "has no declaration",
            );
            match symbol.value_declaration {
                Some(value) => {
                    let is_own = file.declarations[value].symbol == id;
                    self.require(is_own, id, "has another symbol's value declaration");
                }
                None => {
                    let is_value = symbol.flags.intersects(SymbolFlags::VALUE) && !is_prototype;
                    self.require(!is_value, id, "is a value, but has no value declaration");
                }
            }
            let leads_to_stub =
                symbol.export_symbol.get().is_some_and(|it| file.symbols[it].is_export_stub());
            self.require(!leads_to_stub, id, "leads to an export stub, and not to an export");
        }
        self.require(listed == file.declarations.len(), "a declaration", "is in no symbol's list");
    }

    fn tables(&mut self) {
        let file = self.file;
        let of_symbols = file.symbols.values().flat_map(|it| [it.members, it.exports]);
        let of_scopes = file.scopes.values().map(|it| it.locals);
        let mut held = FxHashSet::default();
        for table in of_symbols.chain(of_scopes).chain([file.umd_globals, file.js_globals]) {
            self.table(table, &mut held);
        }
        for (id, symbol) in file.symbols.iter() {
            self.require(
                held.contains(&id) || self.may_be_in_no_table(id, symbol),
                id,
                "is an orphan",
            );
        }
    }

    fn table(&mut self, table: Option<TableId>, held: &mut FxHashSet<SymbolId>) {
        for (name, id) in self.file.tables.iter(table) {
            self.require(self.file.symbols[id].name == name, id, "is held under another name");
            self.require(
                self.file.tables.get(table, name) == Some(id),
                id,
                "is not found by its name",
            );
            held.insert(id);
        }
    }

    /// Unnamed symbols are in no table, nor are those that lost their place in one.
    fn may_be_in_no_table(&self, id: SymbolId, symbol: &Symbol) -> bool {
        let names_itself = |kind| {
            use DeclarationKind as K;
            matches!(
                kind,
                K::FunctionExpression
                    | K::ClassExpression
                    | K::TypeParameter
                    | K::ExportedName
                    | K::ExportedValue
                    | K::Export
            )
        };
        symbol.name == Name::PROTOTYPE
            || symbol
                .facts
                .intersects(SymbolFacts::CONFLICTING | SymbolFacts::REPLACEABLE_BY_METHOD)
            || Names::is_hidden_key(self.file.names.key(symbol.name))
            || self.file.declarations_of(id).any(|(_, it)| names_itself(it.kind))
    }

    fn scopes(&mut self) {
        for (id, scope) in self.file.scopes.iter() {
            let is_in_tree = scope.parent.get().map_or(id == ROOT_SCOPE, |parent| parent < id);
            self.require(is_in_tree, id, "does not lead up to the root");
        }
        for (id, function) in self.file.functions.iter() {
            let owns_scope = self.file.scopes[function.scope].function == Some(id);
            self.require(owns_scope, id, "has another function's scope");
        }
    }

    fn references(&mut self) {
        let file = self.file;
        for (id, reference) in file.references.iter() {
            let is_stub =
                reference.symbol.get().is_some_and(|it| file.symbols[it].is_export_stub());
            self.require(!is_stub, id, "names an export stub");
            self.require(
                reference.flow.get().is_none_or(|it| self.is_flow(it)),
                id,
                "has a dangling flow",
            );
            let is_linked = match reference.target {
                ReferenceTarget::Member(qualifier) => qualifier < id,
                ReferenceTarget::Pending(it) => {
                    file.pending.get(it).is_some_and(|it| it.name == reference.name)
                }
                ReferenceTarget::ImportMember(import) => file.imports.get(import).is_some(),
                ReferenceTarget::Arguments(scope) => scope.index() < file.scopes.len(),
                ReferenceTarget::Settled => true,
            };
            self.require(is_linked, id, "has a broken target");
        }
    }

    fn flow(&mut self) {
        let graph = &self.file.flow;
        for (id, node) in graph.nodes.iter() {
            let antecedents = graph.antecedents(id);
            let is_root = matches!(node, FlowNode::Unreachable | FlowNode::Start { .. });
            let forward =
                if matches!(node, FlowNode::LoopLabel(_)) { 1 } else { antecedents.len() };
            self.require(is_root == antecedents.is_empty(), id, "has no way in");
            self.require(
                antecedents.iter().all(|&it| self.is_flow(it)),
                id,
                "has a dangling antecedent",
            );
            self.require(
                antecedents.iter().take(forward).all(|&it| it < id),
                id,
                "is in a cycle that is no loop",
            );
            if let FlowNode::ReduceLabel { target, reduced, .. } = *node {
                let all: FxHashSet<_> = graph.antecedents(target).iter().collect();
                let is_subset = graph.list(reduced).iter().all(|it| all.contains(it));
                self.require(is_subset, id, "adds antecedents to its target");
            }
        }
    }

    fn is_flow(&self, id: FlowId) -> bool {
        id.index() < self.file.flow.nodes.len()
    }
}

#[cfg(test)]
mod tests {
    use tsbind_syntax::Dialect;

    use super::*;
    use crate::{FlowList, Options, bind};

    fn faults_after(damage: impl FnOnce(&mut BoundFile)) -> Vec<String> {
        let mut file = bind("let a = 1, b = a; while (a) b++;", Dialect::Ts, &Options::default());
        assert_eq!(file.validate(), [""; 0]);
        damage(&mut file);
        file.validate()
    }

    #[test]
    fn finds_orphans() {
        let faults = faults_after(|file| file.scopes[ROOT_SCOPE].locals = None);
        assert_eq!(faults, ["Idx::<Symbol>(0) is an orphan", "Idx::<Symbol>(1) is an orphan"]);
    }

    #[test]
    fn finds_a_wrong_value_declaration() {
        let faults = faults_after(|file| {
            let [a, b] = [0, 1].map(SymbolId::from_index);
            file.symbols[a].value_declaration = file.symbols[b].value_declaration;
        });
        assert_eq!(faults, ["Idx::<Symbol>(0) has another symbol's value declaration"]);
    }

    #[test]
    fn finds_a_dangling_flow_node() {
        let faults = faults_after(|file| {
            file.flow.nodes.alloc(FlowNode::BranchLabel(FlowList::default()));
        });
        assert_eq!(faults, ["Idx::<FlowNode>(8) has no way in"]);
    }
}
