//! The tree of scopes. A scope is opened in a [`Context`], and closed by restoring that.

use la_arena::Arena;
use text_size::TextRange;

use super::context::Context;
use crate::arena::index_by;
use crate::scope::SignatureParts;
use crate::{
    OptionalId, ROOT_SCOPE, ReferenceFlags, Scope, ScopeFlags, ScopeId, ScopeKind, SymbolId,
};

pub(crate) struct ScopesBuilder {
    pub(crate) arena: Arena<Scope>,
}

impl ScopesBuilder {
    /// Starts with the file's own scope, as that of a script.
    pub(crate) fn new(nodes: usize, file: TextRange, context: &Context) -> ScopesBuilder {
        let mut arena = Arena::with_capacity(nodes / 8);
        arena.alloc(scope(ScopeKind::Global, file, context));
        ScopesBuilder { arena }
    }

    /// Adds a scope below `parent`, without entering it.
    #[inline]
    pub(crate) fn add(
        &mut self,
        context: &Context,
        kind: ScopeKind,
        range: TextRange,
        parent: ScopeId,
    ) -> ScopeId {
        let depth = self[parent].depth + u32::from(!matches!(kind, ScopeKind::Fence(_)));
        self.arena.alloc(Scope { parent: parent.into(), depth, ..scope(kind, range, context) })
    }

    /// Makes a new scope the current one.
    #[inline]
    pub(crate) fn open(
        &mut self,
        context: &mut Context,
        kind: ScopeKind,
        range: TextRange,
    ) -> ScopeId {
        context.scope = self.add(context, kind, range, context.scope);
        context.scope
    }

    /// Opens a scope that also holds the `var`s in it.
    #[inline]
    pub(crate) fn open_container(
        &mut self,
        context: &mut Context,
        kind: ScopeKind,
        range: TextRange,
    ) -> ScopeId {
        context.in_loop = false;
        context.object = OptionalId::NONE;
        context.in_ambient_module = false;
        context.container = self.open(context, kind, range);
        context.container
    }

    /// Makes the file's scope the top of `module`, which keeps its locals out of the globals.
    pub(crate) fn make_module(&mut self, module: SymbolId) {
        let root = &mut self[ROOT_SCOPE];
        root.kind = ScopeKind::Module;
        root.flags |= ScopeFlags::REEXPORTS;
        root.symbol = module.into();
    }

    /// Makes the current scope, and all that is opened in it from now on, strict.
    pub(crate) fn make_strict(&mut self, context: &mut Context) {
        context.is_strict = true;
        self[context.scope].flags |= ScopeFlags::STRICT;
    }

    /// A direct `eval` in `scope` can reach the names of every scope around it.
    pub(crate) fn note_direct_eval(&mut self, scope: ScopeId) {
        let mut next = Some(scope);
        while let Some(id) = next {
            let scope = &mut self[id];
            next = scope.parent.get().filter(|_| !scope.flags.contains(ScopeFlags::DIRECT_EVAL));
            scope.flags |= ScopeFlags::DIRECT_EVAL;
        }
    }

    /// The module or namespace that `scope` is the top of.
    pub(crate) fn module_of(&self, scope: ScopeId) -> Option<SymbolId> {
        self[scope].module()
    }

    /// The innermost scope from `scope` outwards that is of a wanted kind.
    pub(crate) fn nearest(
        &self,
        scope: ScopeId,
        is_wanted: impl Fn(ScopeKind) -> bool,
    ) -> Option<ScopeId> {
        let mut around = std::iter::successors(Some(scope), |&id| self[id].parent.get());
        around.find(|&id| is_wanted(self[id].kind))
    }

    pub(crate) fn class_around(&self, scope: ScopeId) -> Option<SymbolId> {
        self[self.nearest(scope, |kind| kind == ScopeKind::Class)?].symbol.get()
    }
}

/// A scope with no parent yet.
#[inline]
fn scope(kind: ScopeKind, range: TextRange, context: &Context) -> Scope {
    let mut flags = ScopeFlags::empty();
    flags.set(ScopeFlags::STRICT, context.is_strict);
    flags.set(ScopeFlags::AMBIENT, context.is_ambient());
    flags.set(ScopeFlags::IN_WITH, context.inherited.contains(ReferenceFlags::DYNAMIC));
    flags.set(ScopeFlags::IN_LOOP, context.in_loop);
    Scope {
        kind,
        flags,
        parent: OptionalId::NONE,
        depth: 0,
        range,
        locals: None,
        symbol: OptionalId::NONE,
        function: context.function,
        parts: SignatureParts::default(),
        next_searched: OptionalId::NONE,
    }
}

index_by!(ScopesBuilder.arena: ScopeId => Scope);
