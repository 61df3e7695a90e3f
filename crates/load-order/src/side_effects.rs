//! Whether a change to an import makes an entry lose a module that does something when it loads.
//!
//! A barrel may be all that loads a polyfill or registers a plug-in. Importing past it mends the
//! cycle and breaks the program, so such a change is left to a person.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::Db;
use tsbind_graph::{EdgeKind, Timing};
use tsbind_project::ProgramFile;

use crate::graph::{Graph, Link, ModuleId};
use crate::run::Machine;

/// How many imports all checks together may follow. Beyond that, a change is taken to lose its target.
const BUDGET: usize = 10_000_000;

pub(crate) struct SideEffects<'a> {
    db: &'a dyn Db,
    graph: &'a Graph,
    entries: Vec<ModuleId>,
    known: FxHashMap<Link, Option<ModuleId>>,
    budget: usize,
}

impl<'a> SideEffects<'a> {
    pub(crate) fn new(db: &'a dyn Db, graph: &'a Graph, entries: Vec<ModuleId>) -> SideEffects<'a> {
        SideEffects { db, graph, entries, known: FxHashMap::default(), budget: BUDGET }
    }

    /// A module with an effect that some entry no longer loads, if `link` leads to `targets` instead.
    pub(crate) fn lost(&mut self, link: Link, targets: &[ModuleId]) -> Option<ModuleId> {
        if !self.known.contains_key(&link) {
            let lost = self
                .dropped(link, targets)
                .map_or(Some(self.graph.target(link)), |it| self.first_with_effect(it));
            self.known.insert(link, lost);
        }
        self.known[&link]
    }

    fn dropped(&mut self, link: Link, targets: &[ModuleId]) -> Option<Vec<ModuleId>> {
        let (target, mut dropped) = (self.graph.target(link), FxHashSet::<ModuleId>::default());
        let behind = self.loaded(target, link, targets)?;
        for entry in self.entries.clone() {
            let loaded = self.loaded(entry, link, targets)?;
            if loaded.contains(&link.0) {
                dropped.extend(behind.difference(&loaded));
            }
        }
        Some(self.graph.order.iter().copied().filter(|it| dropped.contains(it)).collect())
    }

    fn loaded(
        &mut self,
        first: ModuleId,
        link: Link,
        targets: &[ModuleId],
    ) -> Option<FxHashSet<ModuleId>> {
        let (mut loaded, mut pending) = (FxHashSet::default(), vec![first]);
        while let Some(module) = pending.pop() {
            self.budget = self.budget.checked_sub(1)?;
            if !loaded.insert(module) {
                continue;
            }
            for (&(edge, target), index) in self.graph.edges[module].iter().zip(0..) {
                match (module, index) == link {
                    true => pending.extend(targets),
                    false => pending.extend((!edge.is_later()).then_some(target)),
                }
            }
        }
        Some(loaded)
    }

    fn first_with_effect(&self, modules: Vec<ModuleId>) -> Option<ModuleId> {
        let mut machine = Machine::new(self.db, self.graph, vec![false; self.graph.len()]);
        machine.record_effects();
        modules.iter().for_each(|&it| machine.run_module(it));
        let effects = machine
            .take_effects()
            .into_iter()
            .filter(|(_, it)| it.changes_world || !it.changes.is_empty());
        let with_effect: FxHashSet<_> = effects.map(|((module, _), _)| module).collect();
        modules.into_iter().find(|&it| {
            with_effect.contains(&it) || imports_for_effect(self.db, self.graph.files[it])
        })
    }
}

/// Whether a file has an `import "a"` of a package or a style sheet.
#[salsa::tracked(returns(copy))]
fn imports_for_effect(db: &dyn Db, file: ProgramFile) -> bool {
    let bound = file.bound(db);
    tsbind_graph::edges(db, file).iter().any(|edge| {
        let is_bare = edge
            .import
            .is_some_and(|it| bound.imports[it].kind == tsbind_binder::ImportKind::SideEffect);
        let is_code = edge.runs().any(|it| tsbind_project::is_source(it.path(db)));
        is_bare && !is_code && (edge.kind, edge.timing) == (EdgeKind::Import, Timing::Load)
    })
}
