//! Resolving the recorded references, once every declaration is known.

mod answer;
mod member;
mod path;

use self::answer::Answers;
pub(super) use self::path::{ScopePath, Timing};
use super::Builder;
use crate::{
    DiagnosticKind, FunctionFlags, Ids, Reference, ReferenceFlags, ReferenceId, ReferenceTarget,
    Scope, ScopeFlags, ScopeId, ScopeKind, Site, SymbolFacts, SymbolFlags, SymbolId,
};

impl Builder<'_> {
    pub(super) fn resolve_references(&mut self) {
        self.link_searched_scopes();
        let (mut path, mut answers) = (ScopePath::new(&self.file), Answers::new(&self.file));
        for id in self.file.references.ids() {
            let reference = &self.file.references[id];
            match reference.target {
                ReferenceTarget::Member(qualifier) => self.resolve_member(id, qualifier),
                ReferenceTarget::ImportMember(_) => {}
                _ if reference.site == Site::PrivateName => self.resolve_private(id, &mut path),
                _ => self.resolve_name(id, &mut path, &mut answers),
            }
        }
        self.file.pending = answers.pending;
        for dotted in std::mem::take(&mut self.dotted_names) {
            self.record_members(dotted);
        }
    }

    /// Lets lookups pass over the many scopes that hold nothing.
    fn link_searched_scopes(&mut self) {
        let can_answer = |scope: &Scope| {
            scope.locals.is_some()
                || scope.flags.intersects(ScopeFlags::ARGUMENTS | ScopeFlags::OWN_NAME)
                || matches!(
                    scope.kind,
                    ScopeKind::Global
                        | ScopeKind::Module
                        | ScopeKind::Namespace
                        | ScopeKind::Enum
                        | ScopeKind::Fence(_)
                )
        };
        for id in self.file.scopes.ids() {
            let scope = &self.file.scopes[id];
            if matches!(scope.kind, ScopeKind::Namespace | ScopeKind::Enum) && self.is_closed(scope)
            {
                self.file.scopes[id].flags |= ScopeFlags::CLOSED;
            }
            let scopes = &mut self.file.scopes;
            let Some(parent) = scopes[id].parent.get() else { continue };
            scopes[id].next_searched = if can_answer(&scopes[parent]) {
                parent.into()
            } else {
                scopes[parent].next_searched
            };
        }
    }

    /// Whether nothing but this one declaration can add to the exports of a namespace or enum.
    fn is_closed(&self, scope: &Scope) -> bool {
        let Some(owner) = scope.symbol.get().map(|symbol| &self.file.symbols[symbol]) else {
            return false;
        };
        let Some(declaration) = owner.first_declaration.map(|id| &self.file.declarations[id])
        else {
            return false;
        };
        owner.parent.get().is_none()
            && owner.first_declaration == owner.last_declaration
            && !scope.flags.contains(ScopeFlags::AMBIENT)
            && self.file.scopes[declaration.scope].kind != ScopeKind::Global
    }

    #[inline]
    fn resolve_name(&mut self, id: ReferenceId, path: &mut ScopePath, answers: &mut Answers) {
        let &Reference { name, meaning, range, scope, .. } = &self.file.references[id];
        path.move_to(&self.file, scope);
        let answer =
            match answers.get(&self.file, path.first_to_search(name), range.start(), name, meaning)
            {
                Ok(answer) => answer,
                Err(fence) => {
                    self.file.references[id].flags |= ReferenceFlags::QUIET;
                    return self.report(DiagnosticKind::of_fence(fence), range, Some(name));
                }
            };
        self.file.references[id].target = answer.target;
        if let Some((symbol, holder)) = answer.symbol {
            self.note_use(id, symbol);
            self.note_binding_use(id, symbol, holder, path);
        } else if let ReferenceTarget::Arguments(_) = answer.target {
            self.mark_through_arrows(
                self.file.scopes[scope].function,
                FunctionFlags::USES_ARGUMENTS,
            );
        } else if self.file.references[id].flags.contains(ReferenceFlags::JSDOC)
            && let Some(symbol) = self.comment_fallback(id)
        {
            self.note_use(id, symbol);
        }
    }

    #[inline]
    fn note_use(&mut self, id: ReferenceId, symbol: SymbolId) {
        let reference = &mut self.file.references[id];
        reference.symbol = symbol.into();
        let facts = &mut self.file.symbols[symbol].facts;
        if reference.flags.contains(ReferenceFlags::READ) {
            *facts |= SymbolFacts::USED;
        }
        if reference.flags.contains(ReferenceFlags::WRITE) {
            *facts |= SymbolFacts::REASSIGNED;
        }
    }

    /// The facts that concern a use at run time. `holder` is the scope where the lookup ended.
    #[inline]
    fn note_binding_use(
        &mut self,
        id: ReferenceId,
        symbol: SymbolId,
        holder: ScopeId,
        path: &ScopePath,
    ) {
        let reference = &self.file.references[id];
        let flags = reference.flags;
        if flags
            .intersects(ReferenceFlags::ERASED | ReferenceFlags::AMBIENT | ReferenceFlags::JSDOC)
        {
            return;
        }
        let scope = &self.file.scopes[holder];
        if scope.function != self.file.scopes[reference.scope].function {
            let facts = &mut self.file.symbols[symbol].facts;
            *facts |= SymbolFacts::CAPTURED;
            if scope.flags.contains(ScopeFlags::IN_LOOP) {
                *facts |= SymbolFacts::FRESH_PER_ITERATION;
            }
        }
        if reference.range.start() < scope.parts.body {
            self.check_use_in_parameter(id, symbol, holder, path.timing(&self.file, holder));
        } else if self.file.symbols[symbol].flags.intersects(SymbolFlags::BLOCK_SCOPED) {
            self.check_dead_zone(id, symbol, holder, path.timing(&self.file, holder));
        }
        if flags.contains(ReferenceFlags::WRITE) {
            self.check_write(id, symbol);
        }
    }
}
