//! The scope tree as users see it: without fences, and with each scope's exports among its names.

use crate::{
    BoundFile, FileFlags, Id, Name, Names, ROOT_SCOPE, ReferenceId, Scope, ScopeFlags, ScopeId,
    ScopeKind, SymbolFlags, SymbolId, TableId,
};

impl BoundFile {
    /// All scopes but the fences, each after its parent.
    pub fn visible_scopes(&self) -> impl Iterator<Item = (ScopeId, &Scope)> {
        self.scopes.iter().filter(|(_, it)| !is_fence(it))
    }

    /// `scope` itself, or for a fence, the scope around it.
    pub fn visible_scope(&self, scope: ScopeId) -> ScopeId {
        self.scopes_around(scope).find(|(_, it)| !is_fence(it)).map_or(ROOT_SCOPE, |(id, _)| id)
    }

    /// The scopes directly in `scope`, in source order.
    pub fn child_scopes(&self, scope: ScopeId) -> &[ScopeId] {
        let by_parent = self.indexes.get().child_scopes.get_or_init(|| {
            let keyed =
                |(id, it): (_, &Scope)| Some((self.visible_scope(it.parent.get()?).index(), id));
            let mut children: Vec<_> = self.visible_scopes().filter_map(keyed).collect();
            children.sort_by_key(|&(_, id)| self.scopes[id].range.start());
            children.into_iter().collect()
        });
        by_parent.get(scope.index())
    }

    /// The references that stand in `scope` and in no scope inside it, in source order.
    pub fn references_in(&self, scope: ScopeId) -> &[ReferenceId] {
        let by_scope = self.indexes.get().references_by_scope.get_or_init(|| {
            let keyed =
                |&id: &ReferenceId| (self.visible_scope(self.references[id].scope).index(), id);
            self.references_in_order().iter().map(keyed).collect()
        });
        by_scope.get(scope.index())
    }

    /// The symbols whose names a scope holds. An export comes twice: as its stub, and as itself.
    pub fn symbols_in(&self, scope: ScopeId) -> impl Iterator<Item = SymbolId> {
        let scope = &self.scopes[scope];
        let exports = self.tables.iter(self.exports_in_scope(scope));
        let exports = exports.filter(|&(name, id)| self.is_in_scope(name, id));
        self.tables.iter(scope.locals).chain(exports).map(|(_, id)| id).chain(own_name(scope))
    }

    /// The first of [`Self::symbols_in`] that the scope holds under this name.
    pub fn symbol_in(&self, scope: ScopeId, name: Name) -> Option<SymbolId> {
        let scope = &self.scopes[scope];
        let export = self.tables.get(self.exports_in_scope(scope), name);
        let export = export.filter(|&id| self.is_in_scope(name, id));
        let own = own_name(scope).filter(|&id| self.symbols[id].name == name);
        self.tables.get(scope.locals, name).or(export).or(own)
    }

    fn exports_in_scope(&self, scope: &Scope) -> Option<TableId> {
        let has_exports = match scope.kind {
            ScopeKind::Module => !self.flags.contains(FileFlags::COMMON_JS),
            kind => matches!(kind, ScopeKind::Namespace | ScopeKind::Enum),
        };
        self.symbols[scope.symbol.get().filter(|_| has_exports)?].exports
    }

    /// Whether the code beside an export can name it.
    fn is_in_scope(&self, name: Name, export: SymbolId) -> bool {
        ![Name::DEFAULT, Name::EXPORT_EQUALS].contains(&name)
            && !Names::is_hidden_key(self.names.key(name))
            && !self.symbols[export].flags.intersects(SymbolFlags::CLASS_MEMBER)
            && !self.is_only_reexport(export)
    }
}

fn is_fence(scope: &Scope) -> bool {
    matches!(scope.kind, ScopeKind::Fence(_))
}

/// The function or class expression whose name is visible only in its own scope.
fn own_name(scope: &Scope) -> Option<SymbolId> {
    scope.symbol.get().filter(|_| match scope.kind {
        ScopeKind::Class => scope.flags.contains(ScopeFlags::OWN_NAME),
        kind => kind == ScopeKind::FunctionName,
    })
}
