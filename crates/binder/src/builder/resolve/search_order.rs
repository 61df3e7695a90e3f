//! Which scopes a lookup has to search. That is known only when the walk has ended.

use crate::{BoundFile, Ids, Scope, ScopeFlags, ScopeKind};

/// Lets lookups pass over the many scopes that hold nothing.
pub(super) fn link_searched_scopes(file: &mut BoundFile) {
    let can_answer = |scope: &Scope| {
        scope.locals.is_some()
            || scope
                .flags
                .intersects(ScopeFlags::ARGUMENTS | ScopeFlags::OWN_NAME | ScopeFlags::DETACHED)
            || matches!(
                scope.kind,
                ScopeKind::Global
                    | ScopeKind::Module
                    | ScopeKind::Namespace
                    | ScopeKind::Enum
                    | ScopeKind::Fence(_)
            )
    };
    for id in file.scopes.ids() {
        let scope = &file.scopes[id];
        if matches!(scope.kind, ScopeKind::Namespace | ScopeKind::Enum) && is_closed(file, scope) {
            file.scopes[id].flags |= ScopeFlags::CLOSED;
        }
        let scopes = &mut file.scopes;
        let is_attached = !scopes[id].flags.contains(ScopeFlags::DETACHED);
        let Some(parent) = scopes[id].parent.get().filter(|_| is_attached) else { continue };
        scopes[id].next_searched =
            if can_answer(&scopes[parent]) { parent.into() } else { scopes[parent].next_searched };
    }
}

/// Whether nothing but this one declaration can add to the exports of a namespace or enum.
fn is_closed(file: &BoundFile, scope: &Scope) -> bool {
    let Some(owner) = scope.symbol.get().map(|symbol| &file.symbols[symbol]) else {
        return false;
    };
    let Some(declaration) = owner.first_declaration.map(|id| &file.declarations[id]) else {
        return false;
    };
    owner.parent.get().is_none()
        && owner.first_declaration == owner.last_declaration
        && !scope.flags.contains(ScopeFlags::AMBIENT)
        && file.scopes[declaration.scope].kind != ScopeKind::Global
}
