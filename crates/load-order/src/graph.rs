//! The modules of a program, the imports between them that are left at run time, and their cycles.

use rustc_hash::FxHashMap;
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use crate::edges::{Edge, EdgeId, edges, is_code};

/// The place of a module in a [`Graph`].
pub(crate) type ModuleId = usize;

/// An import, as the module that has it and its place there.
pub(crate) type Link = (ModuleId, EdgeId);

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Graph {
    pub(crate) files: Vec<ProgramFile>,
    ids: FxHashMap<ProgramFile, ModuleId>,
    /// By module, each edge with its target.
    pub(crate) edges: Vec<Vec<(Edge, ModuleId)>>,
    importers: Vec<Vec<ModuleId>>,
    /// Each module after those that it imports, as far as cycles allow.
    pub(crate) order: Vec<ModuleId>,
    /// The largest sets of modules that all lead to each other. `import()` closes no cycle.
    pub(crate) cycles: Vec<Vec<ModuleId>>,
    pub(crate) cycle_of: Vec<Option<usize>>,
}

pub(crate) fn code_files(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    project.program(db).non_libs().iter().copied().filter(|&it| is_code(db, it)).collect()
}

#[salsa::tracked]
pub(crate) fn graph(db: &dyn Db, project: Project) -> Graph {
    let files = code_files(db, project);
    let ids: FxHashMap<_, _> = files.iter().copied().zip(0..).collect();
    let edges_of = |&file| edges(db, file).iter().map(|&edge| (edge, ids[&edge.target])).collect();
    let edges: Vec<Vec<_>> = files.iter().map(edges_of).collect();
    let mut importers = vec![Vec::new(); files.len()];
    for (module, edges) in edges.iter().enumerate() {
        edges.iter().for_each(|&(_, target)| importers[target].push(module));
    }
    let mut graph = Graph { files, ids, edges, importers, ..Graph::default() };
    graph.order = graph.postorder();
    graph.find_cycles();
    graph
}

impl Graph {
    pub(crate) fn len(&self) -> usize {
        self.files.len()
    }

    pub(crate) fn id(&self, file: ProgramFile) -> Option<ModuleId> {
        self.ids.get(&file).copied()
    }

    pub(crate) fn target(&self, (module, edge): Link) -> ModuleId {
        self.edges[module][edge as usize].1
    }

    pub(crate) fn share_a_cycle(&self, first: ModuleId, second: ModuleId) -> bool {
        self.cycle_of[first].is_some() && self.cycle_of[first] == self.cycle_of[second]
    }

    /// What a module may load while it is itself loading.
    pub(crate) fn targets(&self, module: ModuleId) -> impl Iterator<Item = ModuleId> {
        self.edges[module].iter().filter(|(edge, _)| !edge.is_later).map(|&(_, target)| target)
    }

    /// By module, whether it is one of `goals` or leads to one.
    pub(crate) fn leading_to(&self, goals: impl Iterator<Item = ModuleId>) -> Vec<bool> {
        let mut leads = vec![false; self.len()];
        let mut pending: Vec<_> = goals.collect();
        while let Some(module) = pending.pop() {
            if !std::mem::replace(&mut leads[module], true) {
                pending.extend(&self.importers[module]);
            }
        }
        leads
    }

    fn postorder(&self) -> Vec<ModuleId> {
        let (mut order, mut stack) = (Vec::with_capacity(self.len()), Vec::new());
        let mut is_seen = vec![false; self.len()];
        let mut is_new = |module: &ModuleId| !std::mem::replace(&mut is_seen[*module], true);
        for root in (0..self.len()).rev() {
            stack.extend(is_new(&root).then(|| (root, self.targets(root))));
            while let Some((module, targets)) = stack.last_mut() {
                if let Some(next) = targets.find(&mut is_new) {
                    stack.push((next, self.targets(next)));
                } else {
                    order.push(*module);
                    stack.pop();
                }
            }
        }
        order
    }

    /// Kosaraju's second pass: against the edges, from the module that finished last.
    fn find_cycles(&mut self) {
        let mut loaders = vec![Vec::new(); self.len()];
        for module in 0..self.len() {
            self.targets(module).for_each(|target| loaders[target].push(module));
        }
        self.cycle_of = vec![None; self.len()];
        let mut is_placed = vec![false; self.len()];
        for &root in self.order.iter().rev() {
            let (mut members, mut pending) = (Vec::new(), vec![root]);
            while let Some(module) = pending.pop() {
                if !std::mem::replace(&mut is_placed[module], true) {
                    members.push(module);
                    pending.extend(&loaders[module]);
                }
            }
            if members.len() > 1 || members == [root] && loaders[root].contains(&root) {
                members.iter().for_each(|&it| self.cycle_of[it] = Some(self.cycles.len()));
                self.cycles.push(members);
            }
        }
    }
}
