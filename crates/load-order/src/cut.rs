//! The fewest imports without which a read cannot be early, whichever file is loaded first.
//!
//! A read is early only while the declaring module waits for the reader. So it is safe once no chain
//! of imports leads from the one to the other, and the fewest imports that end all such chains are a
//! minimum cut. Of several, the one nearest to the declaring module is taken. An import that loading
//! itself needs, or that passes names on, is never among them.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::edges::Form;
use crate::findings::Finding;
use crate::graph::{Graph, Link, ModuleId};
use crate::schedule::Schedule;

/// A cut of more imports than this is no advice.
const MOST_IMPORTS: usize = 5;
/// How many imports all searches together may look at.
const BUDGET: usize = 5_000_000;

pub(crate) struct Cutter<'a> {
    graph: &'a Graph,
    /// The imports through which something is read at load.
    needed: FxHashSet<Link>,
    known: FxHashMap<(ModuleId, ModuleId), Option<Vec<Link>>>,
    budget: usize,
}

/// How many of the chains that have been found use each import, by the module that it leads to.
type Flow = FxHashMap<ModuleId, FxHashMap<Link, u32>>;

/// For each module that a search got to, the import that it took, forwards or backwards.
type Visited = FxHashMap<ModuleId, Option<Link>>;

impl<'a> Cutter<'a> {
    pub(crate) fn new(graph: &'a Graph, schedule: &Schedule<'_>) -> Cutter<'a> {
        let needed = schedule.reads.iter().filter_map(|it| it.through).collect();
        Cutter { graph, needed, known: FxHashMap::default(), budget: BUDGET }
    }

    pub(crate) fn cut(&mut self, finding: &Finding<'_>) -> Option<Vec<Link>> {
        let (owner, reader) = (finding.need.owner, finding.read.runner);
        // Through a barrel that has not got to the owner, a read is early although the owner waits for nothing.
        if finding.need.is_reexport
            || finding.waiting != owner
            || !self.graph.share_a_cycle(owner, reader)
            || owner == reader
        {
            return None;
        }
        if !self.known.contains_key(&(owner, reader)) {
            let cut = self.between(owner, reader);
            self.known.insert((owner, reader), cut);
        }
        self.known[&(owner, reader)].clone()
    }

    /// Ford and Fulkerson's method: each turn finds one more chain that shares no import with the others.
    fn between(&mut self, owner: ModuleId, reader: ModuleId) -> Option<Vec<Link>> {
        let mut flow = Flow::default();
        for _ in 0..=MOST_IMPORTS {
            let visited = self.search(owner, &flow)?;
            if !visited.contains_key(&reader) {
                let links = visited.keys().flat_map(|&it| self.links(it));
                let mut cut: Vec<_> =
                    links.filter(|&it| !visited.contains_key(&self.graph.target(it))).collect();
                cut.sort_unstable();
                return Some(cut).filter(|it| !it.is_empty());
            }
            let mut module = reader;
            while let Some(link) = visited[&module] {
                let target = self.graph.target(link);
                let used = flow.entry(target).or_default().entry(link).or_default();
                (*used, module) =
                    if target == module { (*used + 1, link.0) } else { (*used - 1, target) };
            }
        }
        None
    }

    fn search(&mut self, start: ModuleId, flow: &Flow) -> Option<Visited> {
        let (mut visited, mut pending) =
            (Visited::from_iter([(start, None)]), VecDeque::from([start]));
        while let Some(module) = pending.pop_front() {
            self.budget = self.budget.checked_sub(self.graph.edges[module].len())?;
            let has_room = |link: &Link| {
                let used = flow.get(&self.graph.target(*link)).and_then(|it| it.get(link));
                used.is_none_or(|&it| it == 0)
                    || self.needed.contains(link)
                    || !matches!(self.graph.edge(*link).form, Form::Import | Form::Require)
            };
            let forwards =
                self.links(module).filter(has_room).map(|it| (self.graph.target(it), it));
            let used = flow.get(&module).into_iter().flatten().filter(|(_, used)| **used > 0);
            for (next, link) in forwards.chain(used.map(|(&link, _)| (link.0, link))) {
                visited.entry(next).or_insert_with(|| {
                    pending.push_back(next);
                    Some(link)
                });
            }
        }
        Some(visited)
    }

    /// The imports of a module that stay within its cycle.
    fn links(&self, module: ModuleId) -> impl Iterator<Item = Link> + use<'a> {
        let graph = self.graph;
        let links = (0..graph.edges[module].len() as u32).map(move |edge| (module, edge));
        links.filter(move |&it| {
            !graph.edge(it).is_later() && graph.share_a_cycle(module, graph.target(it))
        })
    }
}
