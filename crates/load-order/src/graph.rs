//! The modules of a program, the imports between them that are left at run time, and their cycles.

use rustc_hash::FxHashMap;
use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::code::Site;
use crate::edges::{Edge, EdgeId, edges};

/// The place of a module in a [`Graph`].
pub(crate) type ModuleId = usize;

/// An import, as the module that has it and its place there.
pub(crate) type Link = (ModuleId, EdgeId);

/// An `import()` that a top level waits for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Wait {
    /// The module that waits, which need not be the one that has the `import()`.
    pub(crate) runner: ModuleId,
    pub(crate) statement: u32,
    pub(crate) link: Link,
    pub(crate) site: Site,
    /// From the runner's top level to the `import()`.
    pub(crate) calls: Box<[Site]>,
    /// Whether it happens on every path.
    pub(crate) is_sure: bool,
}

/// A wait that never ends, because what it imports waits for its runner.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Deadlock {
    pub(crate) wait: Wait,
    /// The import that comes back to the runner.
    pub(crate) back: Link,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Graph {
    pub(crate) files: Vec<ProgramFile>,
    ids: FxHashMap<ProgramFile, ModuleId>,
    /// By module, each edge with its target.
    pub(crate) edges: Vec<Vec<(Edge, ModuleId)>>,
    importers: Vec<Vec<ModuleId>>,
    /// By runner.
    deadlocks: FxHashMap<ModuleId, Vec<Deadlock>>,
    /// Each module after those that it imports, as far as cycles allow.
    pub(crate) order: Vec<ModuleId>,
    /// The largest sets of modules that all lead to each other. Only an `import()` that is a
    /// [`Deadlock`] closes one.
    pub(crate) cycles: Vec<Vec<ModuleId>>,
    pub(crate) cycle_of: Vec<Option<usize>>,
}

impl Graph {
    /// The graph of `roots`, and of all that they lead to.
    pub(crate) fn new(db: &dyn Db, roots: impl IntoIterator<Item = ProgramFile>) -> Graph {
        let mut graph = Graph::default();
        roots.into_iter().for_each(|file| _ = graph.add(file));
        while let Some(&file) = graph.files.get(graph.edges.len()) {
            let edges = edges(db, file).iter().map(|&it| (it, graph.add(it.target))).collect();
            graph.edges.push(edges);
        }
        graph.importers = vec![Vec::new(); graph.len()];
        for (module, edges) in graph.edges.iter().enumerate() {
            edges.iter().for_each(|&(_, target)| graph.importers[target].push(module));
        }
        graph.find_cycles();
        graph
    }

    fn add(&mut self, file: ProgramFile) -> ModuleId {
        *self.ids.entry(file).or_insert_with(|| {
            self.files.push(file);
            self.files.len() - 1
        })
    }

    /// Makes each of these `import()`s close a cycle, as the others do not.
    pub(crate) fn add_deadlocks(&mut self, deadlocks: Vec<Deadlock>) {
        if !deadlocks.is_empty() {
            deadlocks
                .into_iter()
                .for_each(|it| self.deadlocks.entry(it.wait.runner).or_default().push(it));
            self.find_cycles();
        }
    }

    pub(crate) fn deadlocks(&self, module: ModuleId) -> &[Deadlock] {
        self.deadlocks.get(&module).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn importers(&self, module: ModuleId) -> &[ModuleId] {
        &self.importers[module]
    }

    pub(crate) fn edge(&self, (module, edge): Link) -> Edge {
        self.edges[module][edge as usize].0
    }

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
        let imported = self.edges[module].iter().filter(|(edge, _)| !edge.is_later());
        let awaited = self.deadlocks(module).iter().map(|it| self.target(it.wait.link));
        imported.map(|&(_, target)| target).chain(awaited)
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

    /// Kosaraju's algorithm, whose second pass goes against the edges, from the module that finished last.
    fn find_cycles(&mut self) {
        (self.order, self.cycles) = (self.postorder(), Vec::new());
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
