//! A breadth-first search of the web, in which a link may wait for another node to be reached.

use rustc_hash::FxHashMap;
use tsbind_db::File;
use tsbind_syntax::TextRange;

use crate::web::{Key, NodeId, Strand, Web};

/// How a node was reached.
#[derive(Clone, Copy)]
struct Arrival {
    from: Option<NodeId>,
    place: Option<(File, TextRange)>,
}

/// It keeps its buffers from one search to the next.
pub(crate) struct Search<'a> {
    pub(crate) web: &'a Web<'a>,
    arrivals: Vec<Option<Arrival>>,
    /// In the order of arrival.
    reached: Vec<NodeId>,
    /// The links that wait for each node, with where they start.
    waiting: FxHashMap<NodeId, Vec<(NodeId, Strand)>>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(web: &'a Web<'a>) -> Search<'a> {
        Search {
            web,
            arrivals: vec![None; web.keys.len()],
            reached: Vec::new(),
            waiting: FxHashMap::default(),
        }
    }

    /// The nearest node that `is_goal`. If there is none, all that `roots` lead to has been reached.
    pub(crate) fn run(
        &mut self,
        roots: &[Key],
        is_goal: impl Fn(NodeId) -> bool,
    ) -> Option<NodeId> {
        let web = self.web;
        self.reached.drain(..).for_each(|it| self.arrivals[it as usize] = None);
        self.waiting.clear();
        roots
            .iter()
            .filter_map(|it| web.get(it))
            .for_each(|it| self.arrive(it, Arrival { from: None, place: None }));
        let mut next = 0;
        while let Some(&node) = self.reached.get(next) {
            next += 1;
            if is_goal(node) {
                return Some(node);
            }
            let own = web.links[node as usize].iter().map(|&it| (node, it));
            for (from, link) in self.waiting.remove(&node).into_iter().flatten().chain(own) {
                match link.when.filter(|&it| !self.has_reached(it)) {
                    Some(when) => self.waiting.entry(when).or_default().push((from, link)),
                    None => self.arrive(link.to, Arrival { from: Some(from), place: link.place }),
                }
            }
        }
        None
    }

    fn arrive(&mut self, node: NodeId, arrival: Arrival) {
        if !self.has_reached(node) {
            self.arrivals[node as usize] = Some(arrival);
            self.reached.push(node);
        }
    }

    pub(crate) fn has_reached(&self, node: NodeId) -> bool {
        self.arrivals[node as usize].is_some()
    }

    pub(crate) fn has_loaded(&self, file: File) -> Option<NodeId> {
        self.web.get(&Key::Load(file)).filter(|&it| self.has_reached(it))
    }

    pub(crate) fn reached(&self) -> &[NodeId] {
        &self.reached
    }

    /// The places by which the last search got to `node`, from its root on.
    pub(crate) fn chain(&self, node: NodeId) -> Vec<(File, TextRange)> {
        let arrival = |node: NodeId| self.arrivals[node as usize];
        let arrivals = std::iter::successors(arrival(node), |it| arrival(it.from?));
        let mut chain: Vec<_> = arrivals.filter_map(|it| it.place).collect();
        chain.reverse();
        chain
    }
}

/// By node, whether some links lead from it to one of `goals`, whatever they wait for.
pub(crate) fn leading_to(web: &Web<'_>, goals: impl IntoIterator<Item = NodeId>) -> Vec<bool> {
    let mut sources = vec![Vec::new(); web.keys.len()];
    for (from, links) in web.links.iter().enumerate() {
        links.iter().for_each(|it| sources[it.to as usize].push(from as NodeId));
    }
    let (mut leads, mut pending) = (vec![false; web.keys.len()], Vec::from_iter(goals));
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut leads[node as usize], true) {
            pending.extend(&sources[node as usize]);
        }
    }
    leads
}
