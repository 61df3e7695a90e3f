//! Giving each reference the symbol that this file has for it, and noting what follows from the use.

use tsbind_syntax::flat::Tree;

use super::answer::Answers;
use super::component::{ComponentRules, Reading};
use super::member::{exported_member, may_have_exports, member_name};
use super::search_order::link_searched_scopes;
use crate::builder::check::{DeadZones, Use, check_write};
use crate::builder::js::CommentScopes;
use crate::builder::scope_path::ScopePath;
use crate::builder::state::{DottedName, Reporter, add_member};
use crate::diagnostic::fence_rule;
use crate::function::mark_through_arrows;
use crate::{
    BoundFile, FunctionFlags, Ids, Meaning, Reference, ReferenceFlags, ReferenceId,
    ReferenceTarget, ScopeFlags, ScopeId, Site, Symbol, SymbolFacts, SymbolFlags, SymbolId,
};

const NEVER_RUNS: ReferenceFlags =
    ReferenceFlags::ERASED.union(ReferenceFlags::AMBIENT).union(ReferenceFlags::JSDOC);

pub(crate) struct Resolver<'f> {
    file: &'f mut BoundFile,
    reporter: &'f mut Reporter,
    path: ScopePath,
    answers: Answers,
    dead_zones: DeadZones,
    comment_scopes: CommentScopes,
    component: Option<ComponentRules<'f>>,
}

impl<'f> Resolver<'f> {
    pub(crate) fn new(
        file: &'f mut BoundFile,
        reporter: &'f mut Reporter,
        dead_zones: DeadZones,
        comment_scopes: CommentScopes,
        component: Option<ComponentRules<'f>>,
    ) -> Resolver<'f> {
        link_searched_scopes(file);
        let (path, answers) = (ScopePath::new(file), Answers::new(file));
        Resolver { file, reporter, path, answers, dead_zones, comment_scopes, component }
    }

    #[inline(never)]
    pub(crate) fn run(mut self, tree: &Tree<'_>, dotted_names: Vec<DottedName>) {
        for id in self.file.references.ids() {
            let reference = &self.file.references[id];
            match reference.target {
                ReferenceTarget::Member(qualifier) => self.resolve_member(id, qualifier),
                ReferenceTarget::ImportMember(_) => {}
                _ if reference.site == Site::PrivateName => self.resolve_private(id),
                _ => self.resolve_name(id),
            }
        }
        for dotted in dotted_names {
            self.record_members(tree, dotted);
        }
        self.file.pending = self.answers.pending;
        self.dead_zones.finish(self.file);
    }

    #[inline(always)]
    fn resolve_name(&mut self, id: ReferenceId) {
        let Reference { name, meaning, range, scope, flags, .. } = self.file.references[id];
        self.path.move_to(self.file, scope);
        let first = self.path.first_to_search(name);
        let answer = match self.answers.get(self.file, first, range.start(), name, meaning) {
            Ok(answer) => answer,
            Err(fence) => {
                self.file.references[id].flags |= ReferenceFlags::QUIET;
                return self.reporter.report(fence_rule(fence), range, Some(name));
            }
        };
        if let Some(rules) = &self.component
            && let Some(reading) = rules.reading(self.file, id, answer.symbol.map(|it| it.1))
        {
            return self.follow_reading(id, reading);
        }
        self.file.references[id].target = answer.target;
        if let Some((symbol, holder)) = answer.symbol {
            self.note_use(id, symbol);
            if !flags.intersects(NEVER_RUNS) {
                self.note_run_time_use(id, symbol, holder);
            }
        } else if let ReferenceTarget::Arguments(_) = answer.target {
            let function = self.file.scopes[scope].function;
            mark_through_arrows(&mut self.file.functions, function, FunctionFlags::USES_ARGUMENTS);
        } else if flags.contains(ReferenceFlags::JSDOC)
            && let Some(symbol) = self.comment_scopes.fallback(id, self.file)
        {
            self.note_use(id, symbol);
        }
    }

    #[cold]
    #[inline(never)]
    fn follow_reading(&mut self, id: ReferenceId, reading: Reading) {
        match reading {
            Reading::Store(name) => {
                // `$count = 1` sets the store's value, and leaves the variable as it is.
                let reference = &mut self.file.references[id];
                reference.name = name;
                reference.flags |= ReferenceFlags::READ | ReferenceFlags::STORE;
                reference.flags -= ReferenceFlags::WRITE;
                self.resolve_name(id);
            }
            Reading::SameAs(listed) => {
                let Reference { target, symbol, .. } = self.file.references[listed];
                let reference = &mut self.file.references[id];
                (reference.target, reference.symbol) = (target, symbol);
            }
            Reading::Property => {}
        }
    }

    fn resolve_private(&mut self, id: ReferenceId) {
        let reference = &self.file.references[id];
        self.path.move_to(self.file, reference.scope);
        if let (_, Some(member)) = self.path.declarer(reference.name) {
            self.note_use(id, member);
        }
    }

    fn resolve_member(&mut self, id: ReferenceId, qualifier: ReferenceId) {
        if let Some(member) = exported_member(self.file, id, qualifier) {
            self.note_use(id, member);
            self.dead_zones.check_member(id, member, self.file, self.reporter);
        }
    }

    /// Records the members in `a.b.c` for as long as what is left of the dot may have exports.
    fn record_members(&mut self, tree: &Tree<'_>, dotted: DottedName) {
        let mut qualifier = dotted.root;
        for access in (dotted.whole..=dotted.first).rev().map(|index| tree.node(index)) {
            if !may_have_exports(self.file, qualifier) {
                break;
            }
            let Some(name) = member_name(access) else { break };
            let name = (self.file.names.of(name), name.range());
            let flags =
                if access.index() == dotted.whole { dotted.access } else { ReferenceFlags::READ };
            let member =
                add_member(&mut self.file.references, qualifier, name, Meaning::Value, flags);
            self.resolve_member(member, qualifier);
            qualifier = member;
        }
    }

    #[inline(always)]
    fn note_use(&mut self, id: ReferenceId, symbol: SymbolId) {
        let file = &mut self.file.bindings;
        link(&mut file.references[id], symbol, &mut file.symbols[symbol]);
    }

    /// Notes captures, and checks dead zones and writes. `holder` is the scope where the lookup ended.
    #[inline(always)]
    fn note_run_time_use(&mut self, id: ReferenceId, symbol: SymbolId, holder: ScopeId) {
        let file = &mut *self.file;
        let (reference, scope) = (&file.bindings.references[id], &file.bindings.scopes[holder]);
        let flags = reference.flags;
        let mut if_captured = SymbolFacts::CAPTURED;
        if_captured
            .set(SymbolFacts::FRESH_PER_ITERATION, scope.flags.contains(ScopeFlags::IN_LOOP));
        let is_captured = scope.function != file.scopes[reference.scope].function;
        file.bindings.symbols[symbol].facts |=
            std::hint::select_unpredictable(is_captured, if_captured, SymbolFacts::empty());
        let used = |file: &BoundFile| Use {
            reference: id,
            symbol,
            holder,
            timing: self.path.timing(file, holder),
        };
        if reference.range.start() < scope.parts.body {
            self.dead_zones.check_in_parameter(used(file), file, self.reporter);
        } else if file.symbols[symbol].flags.intersects(SymbolFlags::BLOCK_SCOPED) {
            self.dead_zones.check(used(file), file, self.reporter);
        }
        if flags.contains(ReferenceFlags::WRITE) {
            check_write(id, symbol, file, self.reporter);
        }
    }
}

#[inline(always)]
fn link(reference: &mut Reference, id: SymbolId, symbol: &mut Symbol) {
    let mut facts = SymbolFacts::empty();
    facts.set(SymbolFacts::USED, reference.flags.contains(ReferenceFlags::READ));
    facts.set(SymbolFacts::REASSIGNED, reference.flags.contains(ReferenceFlags::WRITE));
    reference.symbol = id.into();
    symbol.facts |= facts;
}
