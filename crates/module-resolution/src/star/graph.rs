//! The whole program's `export *` edges, for modules too deep to tabulate.
//!
//! It knows which modules have each name, and proves most reachability in constant time: a module
//! reaches its own cycle and all below it in one depth-first forest. Other lookups jump along
//! [`Chains`], and walk from where those branch.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsbind_db::Db;
use tsbind_project::Project;

use super::chain::{Chains, OnlyStar};
use super::depth_first::{depth_first, reversed};
use super::walk::{Export, passes_star, search, targets};
use crate::symbol_key::{SymbolKey, name_key};
use crate::view::View;

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct StarGraph {
    positions: FxHashMap<SymbolKey, Position>,
    chains: Chains,
    /// The re-exported modules that have each name, in the order of `chains`.
    providers: FxHashMap<SmolStr, Vec<SymbolKey>>,
    /// The modules that have or re-export a name which several have.
    near_repeats: FxHashSet<SymbolKey>,
}

/// Where a module is among the edges that are not type-only.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Position {
    /// The postorder numbers of its subtree. Its own is the last.
    subtree: Range<usize>,
    cycle: usize,
}

impl StarGraph {
    pub(super) fn find(&self, view: &View<'_>, module: SymbolKey, name: &str) -> Option<Export> {
        let providers = self.providers.get(name)?;
        let landing = self.chains.jump(module, providers);
        let own = view.export(landing.module, name).filter(|_| landing.module != module);
        let found = match (own, &providers[..]) {
            (Some(symbol), _) => symbol.into(),
            (None, &[only]) if self.surely_reaches(landing.module, only) => {
                view.export(only, name)?.into()
            }
            _ => search(view, landing.module, name)?,
        };
        Some(Export { type_only: landing.type_only.or(found.type_only), ..found })
    }

    /// Whether two `export *` of a module could bring one name from different modules.
    pub(super) fn may_clash(&self, view: &View<'_>, module: SymbolKey) -> bool {
        targets(view, module, 1, None)
            .filter(|it| self.near_repeats.contains(&it.module))
            .nth(1)
            .is_some()
    }

    fn surely_reaches(&self, from: SymbolKey, to: SymbolKey) -> bool {
        let (Some(from), Some(to)) = (self.positions.get(&from), self.positions.get(&to)) else {
            return false;
        };
        from.cycle == to.cycle || from.subtree.contains(&(to.subtree.end - 1))
    }
}

#[salsa::tracked]
pub(super) fn star_graph(db: &dyn Db, project: Project) -> StarGraph {
    let view = View::new(db, project);
    let modules = all_modules(&view);
    let index: FxHashMap<SymbolKey, usize> = modules.iter().copied().zip(0..).collect();
    let mut plain = vec![Vec::new(); modules.len()];
    let mut all = plain.clone();
    let mut only_steps = vec![None; modules.len()];
    for (from, &module) in modules.iter().enumerate() {
        let targets: Vec<_> = targets(&view, module, 1, None).collect();
        for target in &targets {
            let Some(&to) = index.get(&target.module) else { continue };
            only_steps[from] =
                (targets.len() == 1).then_some(OnlyStar { to, type_only: target.type_only });
            all[from].push(to);
            plain[from].extend(target.type_only.is_none().then_some(to));
        }
    }
    let reexporters = reversed(&all);
    let chains = Chains::new(&modules, &only_steps);
    let reexported =
        || chains.modules().map(|it| index[&it]).filter(|&it| !reexporters[it].is_empty());
    let names = |it: usize| {
        view.exports(modules[it]).into_iter().map(|(name, _)| name).filter(|name| passes_star(name))
    };
    let mut providers = FxHashMap::<SmolStr, Vec<SymbolKey>>::default();
    for module in reexported() {
        for name in names(module) {
            providers.entry(name.into()).or_default().push(modules[module]);
        }
    }
    let repeaters = reexported().filter(|&it| names(it).any(|name| providers[name].len() > 1));
    let near_repeats =
        depth_first(&reexporters, repeaters).iter().map(|it| modules[it.vertex]).collect();
    let positions = positions(&plain).map(|(it, position)| (modules[it], position)).collect();
    StarGraph { positions, chains, providers, near_repeats }
}

/// Finds the cycles by Kosaraju's algorithm.
fn positions(edges: &[Vec<usize>]) -> impl Iterator<Item = (usize, Position)> {
    // Importers come after their imports, so starting from the last file gives the tallest trees.
    let forest = depth_first(edges, (0..edges.len()).rev());
    let mut cycles = vec![0; edges.len()];
    for it in depth_first(&reversed(edges), forest.iter().rev().map(|it| it.vertex)) {
        cycles[it.vertex] = it.root;
    }
    forest
        .into_iter()
        .map(move |it| (it.vertex, Position { subtree: it.subtree, cycle: cycles[it.vertex] }))
}

fn all_modules(view: &View<'_>) -> Vec<SymbolKey> {
    let mut modules = Vec::new();
    for &file in view.project.program(view.db).non_libs() {
        let summary = view.summary(file);
        let ambient = summary
            .globals
            .iter()
            .filter(|&&id| name_key::is_ambient_module(&summary.symbols[id].name));
        let augmentations = summary.module_augmentations.iter().map(|(_, id)| id);
        let parts = ambient.chain(augmentations).chain(&summary.module);
        let parts = parts.map(|&id| SymbolKey::Shared(file, id));
        modules.extend(parts.filter(|&part| view.canonical(part) == part));
    }
    modules
}
