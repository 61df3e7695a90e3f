//! The whole program's `export *` edges, for modules too deep to tabulate.
//!
//! It knows which modules have each name, and proves most reachability in constant time: a module
//! reaches its own cycle and all below it in one depth-first forest. Other lookups walk.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsbind_db::Db;
use tsbind_project::Project;

use super::{Export, passes_star, push_targets, search};
use crate::node::Node;
use crate::view::View;

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct StarGraph {
    places: FxHashMap<Node, Position>,
    /// For each name that a re-exported module has, that module, or `None` if several have it.
    providers: FxHashMap<SmolStr, Option<Node>>,
    has_repeated_name: bool,
}

/// Where a module is among the edges that are not type-only.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Position {
    /// The postorder numbers of its subtree. Its own is the last.
    subtree: Range<usize>,
    cycle: usize,
}

impl StarGraph {
    pub(super) fn find(&self, view: &View<'_>, module: Node, name: &str) -> Option<Export> {
        match *self.providers.get(name)? {
            Some(only) if self.surely_reaches(module, only) => {
                view.export(only, name).map(Export::from)
            }
            _ => search(view, module, name),
        }
    }

    pub(super) fn has_repeated_name(&self) -> bool {
        self.has_repeated_name
    }

    fn surely_reaches(&self, from: Node, to: Node) -> bool {
        let (Some(from), Some(to)) = (self.places.get(&from), self.places.get(&to)) else {
            return false;
        };
        from.cycle == to.cycle || from.subtree.contains(&(to.subtree.end - 1))
    }
}

#[salsa::tracked]
pub(super) fn star_graph(db: &dyn Db, project: Project) -> StarGraph {
    let view = View::new(db, project);
    let mut graph = StarGraph::default();
    let modules = all_modules(&view);
    let index: FxHashMap<Node, usize> = modules.iter().copied().zip(0..).collect();
    let mut forward = vec![Vec::new(); modules.len()];
    let mut backward = forward.clone();
    let mut is_reexported = vec![false; modules.len()];
    for (from, &module) in modules.iter().enumerate() {
        let mut targets = Vec::new();
        push_targets(&view, module, 1, None, &mut targets);
        for target in targets {
            let Some(&to) = index.get(&target.module) else { continue };
            is_reexported[to] = true;
            if target.type_only.is_none() {
                forward[from].push(to);
                backward[to].push(from);
            }
        }
    }
    for (&module, _) in modules.iter().zip(is_reexported).filter(|&(_, it)| it) {
        for (name, _) in view.exports(module).into_iter().filter(|(name, _)| passes_star(name)) {
            graph.providers.entry(name.into()).and_modify(|it| *it = None).or_insert(Some(module));
        }
    }
    graph.has_repeated_name = graph.providers.values().any(Option::is_none);

    // Kosaraju's algorithm. Importers come after their imports, so starting from the last file
    // gives the tallest trees.
    let forest = depth_first(&forward, (0..modules.len()).rev());
    let mut cycles = vec![0; modules.len()];
    for it in depth_first(&backward, forest.iter().rev().map(|it| it.vertex)) {
        cycles[it.vertex] = it.root;
    }
    let position = |it: Finished| Position { subtree: it.subtree, cycle: cycles[it.vertex] };
    graph.places = forest.into_iter().map(|it| (modules[it.vertex], position(it))).collect();
    graph
}

fn all_modules(view: &View<'_>) -> Vec<Node> {
    let mut modules = Vec::new();
    for &file in view.project.program(view.db).non_libs() {
        let summary = view.summary(file);
        let ambient =
            summary.globals.iter().filter(|&&id| summary.symbols[id].name.starts_with('"'));
        let augmentations = summary.module_augmentations.iter().map(|(_, id)| id);
        let parts = ambient.chain(augmentations).chain(&summary.module);
        let parts = parts.map(|&id| Node::Surface(file, id));
        modules.extend(parts.filter(|&part| view.head(part) == part));
    }
    modules
}

struct Finished {
    vertex: usize,
    root: usize,
    subtree: Range<usize>,
}

/// Every vertex, in postorder.
fn depth_first(edges: &[Vec<usize>], roots: impl Iterator<Item = usize>) -> Vec<Finished> {
    let mut finished = Vec::with_capacity(edges.len());
    let mut seen = vec![false; edges.len()];
    for root in roots {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut stack = vec![(root, finished.len(), edges[root].iter())];
        while let Some((vertex, first, rest)) = stack.last_mut() {
            if let Some(&next) = rest.find(|&&next| !seen[next]) {
                seen[next] = true;
                stack.push((next, finished.len(), edges[next].iter()));
            } else {
                finished.push(Finished {
                    vertex: *vertex,
                    root,
                    subtree: *first..finished.len() + 1,
                });
                stack.pop();
            }
        }
    }
    finished
}
