//! Resolving the recorded references, once every declaration is known.

use rustc_hash::FxHashMap;
use tsbind_syntax::SyntaxKind as K;

use super::Builder;
use super::reference::DottedName;
use crate::{
    Arena, Candidate, FunctionFlags, Id, Meaning, Name, Pending, PendingId, Problem,
    ReferenceFlags, ReferenceId, Scope, ScopeFlags, ScopeId, ScopeKind, Site, SymbolFacts,
    SymbolFlags, SymbolId, Target,
};

/// Numbers the distinct pending lookups.
struct PendingLookups {
    all: Arena<PendingId, Pending>,
    /// By name. It is nearly always the one that is asked for, which spares the hashing.
    latest: Vec<Option<PendingId>>,
    /// Those that were once the latest of their name.
    displaced: FxHashMap<(Name, Meaning, ScopeId), PendingId>,
}

impl PendingLookups {
    #[inline]
    fn intern(&mut self, pending: Pending) -> PendingId {
        let key = |it: &Pending| (it.name, it.meaning, it.scope);
        let latest = &mut self.latest[pending.name.index()];
        let Some(previous) = *latest else { return *latest.insert(self.all.push(pending)) };
        if key(&self.all[previous]) == key(&pending) {
            return previous;
        }
        self.displaced.insert(key(&self.all[previous]), previous);
        let known = self.displaced.get(&key(&pending)).copied();
        *latest.insert(known.unwrap_or_else(|| self.all.push(pending)))
    }
}

impl Builder<'_> {
    pub(super) fn resolve_references(&mut self) {
        self.link_searched_scopes();
        let mut pending = PendingLookups {
            all: Arena::default(),
            latest: vec![None; self.file.names.count()],
            displaced: FxHashMap::default(),
        };
        for id in self.file.references.ids() {
            let reference = &self.file.references[id];
            match reference.target {
                Target::Member(qualifier) => self.resolve_member(id, qualifier),
                Target::ImportMember(_) => {}
                _ if reference.site == Site::PrivateName => self.resolve_private(id),
                _ => self.resolve_name(id, &mut pending),
            }
        }
        self.file.pending = pending.all;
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
        let scopes = &mut self.file.scopes;
        for id in scopes.ids() {
            let Some(parent) = scopes[id].parent else { continue };
            scopes[id].next_searched = if can_answer(&scopes[parent]) {
                Some(parent)
            } else {
                scopes[parent].next_searched
            };
        }
    }

    #[inline]
    fn resolve_name(&mut self, id: ReferenceId, lookups: &mut PendingLookups) {
        let file = &self.file;
        let reference = &file.references[id];
        let (name, meaning, offset) = (reference.name, reference.meaning, reference.range.start());
        let mut target = Target::Settled;
        let mut answer = None;
        for (scope, candidate) in file.candidates(reference.scope, offset, name, meaning.flags()) {
            let is_first = target == Target::Settled;
            match candidate {
                Candidate::Symbol(_) => {}
                Candidate::Arguments if is_first => return self.resolve_arguments(id, scope),
                Candidate::OutOfReach(_, fence) if is_first => {
                    let range = reference.range;
                    self.file.references[id].flags |= ReferenceFlags::QUIET;
                    return self.report(Problem::of_fence(fence), range, Some(name));
                }
                _ if is_first => {
                    target =
                        Target::Pending(lookups.intern(Pending { name, meaning, scope, offset }));
                }
                _ => {}
            }
            if let Some(symbol) = file.own_answer(candidate, name, meaning.flags()) {
                answer = Some((symbol, scope));
                break;
            }
        }
        self.file.references[id].target = target;
        if let Some((symbol, holder)) = answer {
            self.note_use(id, symbol);
            self.note_binding_use(id, symbol, holder);
        }
    }

    fn resolve_arguments(&mut self, id: ReferenceId, owner: ScopeId) {
        let reference = &mut self.file.references[id];
        reference.target = Target::Arguments(owner);
        let function = self.file.scopes[reference.scope].function;
        self.mark_through_arrows(function, FunctionFlags::USES_ARGUMENTS);
    }

    fn resolve_private(&mut self, id: ReferenceId) {
        let file = &self.file;
        let reference = &file.references[id];
        let mut classes = file
            .scopes_around(reference.scope)
            .filter_map(|(_, scope)| scope.symbol.filter(|_| scope.kind == ScopeKind::Class));
        let found = classes.find_map(|class| {
            let class = &file.symbols[class];
            [class.members, class.exports]
                .into_iter()
                .find_map(|it| file.tables.get(it, reference.name))
        });
        drop(classes);
        if let Some(symbol) = found {
            self.note_use(id, symbol);
        }
    }

    fn resolve_member(&mut self, id: ReferenceId, qualifier: ReferenceId) {
        let file = &self.file;
        let reference = &file.references[id];
        let Some(owner) = file.references[qualifier].symbol.map(|owner| &file.symbols[owner])
        else {
            return;
        };
        let meaning = reference.meaning.flags() | SymbolFlags::ALIAS;
        let member = file.tables.get(owner.exports, reference.name);
        if let Some(member) = member.filter(|&it| file.symbols[it].flags.intersects(meaning))
            && owner.flags.intersects(SymbolFlags::NAMESPACE)
        {
            self.note_use(id, member);
        }
    }

    /// Records the members in `a.b.c` for as long as what is left of the dot may have exports.
    fn record_members(&mut self, dotted: DottedName) {
        let mut qualifier = dotted.root;
        let accesses = (0..=dotted.access).rev().map(|index| self.tree.node(index));
        let accesses = accesses.take_while(|node| node.kind() == K::PropertyAccessExpression);
        for (depth, access) in accesses.enumerate() {
            if !self.may_have_exports(qualifier) {
                break;
            }
            let Some(name) = access.children().nth(1).filter(|it| it.kind() == K::MemberName)
            else {
                break;
            };
            let member = self.member_reference(qualifier, name, Meaning::Value);
            if let Some((_, access)) = dotted.assigned.filter(|&(at, _)| usize::from(at) == depth) {
                let flags = &mut self.file.references[member].flags;
                *flags = (*flags - ReferenceFlags::READ) | access;
            }
            self.resolve_member(member, qualifier);
            qualifier = member;
        }
    }

    #[inline]
    fn may_have_exports(&self, id: ReferenceId) -> bool {
        let reference = &self.file.references[id];
        let Some(symbol) = reference.symbol.map(|it| &self.file.symbols[it]) else {
            return matches!(reference.target, Target::Pending(_) | Target::Member(_));
        };
        // Another file can merge a namespace into a global or an export.
        let is_open = reference.target != Target::Settled || symbol.parent.is_some();
        symbol.flags.intersects(SymbolFlags::NAMESPACE | SymbolFlags::ALIAS)
            || is_open
                && (symbol.flags.intersects(SymbolFlags::CLASS | SymbolFlags::FUNCTION)
                    || reference.target != Target::Settled)
    }

    #[inline]
    fn note_use(&mut self, id: ReferenceId, symbol: SymbolId) {
        let reference = &mut self.file.references[id];
        reference.symbol = Some(symbol);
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
    fn note_binding_use(&mut self, id: ReferenceId, symbol: SymbolId, holder: ScopeId) {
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
        if self.file.symbols[symbol].flags.intersects(SymbolFlags::BLOCK_SCOPED) {
            self.check_dead_zone(id, symbol, holder);
        }
        if flags.contains(ReferenceFlags::WRITE) {
            self.check_write(id, symbol);
        }
    }
}
