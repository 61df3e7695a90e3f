//! What a test loads for certain, and whether it loads things in another order than before.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Db, File};
use tsbind_graph::{Edge, EdgeKind, Graph, Link, Timing};

use crate::goals::Spot;
use crate::pieces::Kind;
use crate::search::Search;
use crate::web::{Key, NodeId, Web};

/// The modules that a test loads on every run, each with the import that first leads to it.
pub(crate) struct SureLoads<'db>(FxHashMap<File, Option<Link<'db>>>);

impl<'db> SureLoads<'db> {
    /// A module that the test or its set-up mocks does not count, and neither does a `require` or an
    /// `import()`, which may be under a condition.
    pub(crate) fn of(graph: Graph<'db>, test: File) -> SureLoads<'db> {
        let all = SureLoads::avoiding(graph, test, &FxHashSet::default());
        let mocks =
            all.0.keys().flat_map(|&it| graph.edges(it)).filter(|it| it.kind == EdgeKind::Mock);
        let mocked: FxHashSet<_> = mocks.flat_map(Edge::may_run).collect();
        if mocked.is_empty() { all } else { SureLoads::avoiding(graph, test, &mocked) }
    }

    fn avoiding(graph: Graph<'db>, test: File, mocked: &FxHashSet<File>) -> SureLoads<'db> {
        let (mut came_by, mut pending) =
            (FxHashMap::from_iter([(test, None)]), VecDeque::from([test]));
        while let Some(from) = pending.pop_front() {
            for edge in graph.edges(from).filter(|it| it.is_hoisted() || it.kind == EdgeKind::SetUp)
            {
                // Which of several twins runs depends on the runner's conditions.
                let is_plain = edge.may_run().count() == edge.runs().count();
                for target in edge.runs().filter(|it| is_plain && !mocked.contains(it)) {
                    came_by.entry(target).or_insert_with(|| {
                        pending.push_back(target);
                        Some(Link { from, edge })
                    });
                }
            }
        }
        SureLoads(came_by)
    }

    pub(crate) fn has(&self, module: File) -> bool {
        self.0.contains_key(&module)
    }

    /// The imports from the test to a module.
    pub(crate) fn chain(&self, module: File) -> Vec<Spot> {
        let link = |file| self.0.get(&file).copied().flatten();
        let links = std::iter::successors(link(module), |it| link(it.from));
        let mut chain: Vec<_> = links.map(|it| (it.edge.place.file, it.edge.place.range)).collect();
        chain.reverse();
        chain
    }
}

/// A step of loading that both versions can name: a file, and how many such steps of it come before.
type StepId<'db> = (&'db str, usize);

/// All that the order of loading decides for one test.
#[derive(Default)]
pub(crate) struct Order<'db> {
    /// The effects that it reaches, and the ends of the modules whose cycles can break, in order.
    effects: Vec<StepId<'db>>,
    /// For each other statement that it reaches, how many of those come before.
    readers: FxHashMap<StepId<'db>, usize>,
}

enum Event {
    Load(File),
    Run(NodeId),
    End,
}

impl<'db> Order<'db> {
    /// `search` has run from the test to its end. What is loaded later is taken in the order of paths.
    pub(crate) fn of(db: &'db dyn Db, search: &Search<'_>, test: File) -> Order<'db> {
        let web = search.web;
        let loaded = search
            .reached()
            .iter()
            .filter_map(|&it| if let Key::Load(file) = *web.key(it) { Some(file) } else { None });
        let mut later: Vec<_> = loaded.collect();
        later.sort_unstable_by_key(|it| it.path(db));
        let (mut order, mut seen) = (Order::default(), FxHashSet::default());
        let mut stack = vec![(
            test,
            [test].into_iter().chain(later).map(Event::Load).collect::<Vec<_>>().into_iter(),
            [0, 0],
        )];
        while let Some((file, events, counts)) = stack.last_mut() {
            let is_effect = match events.next() {
                Some(Event::Load(next)) => {
                    stack.extend(
                        seen.insert(next).then(|| (next, events_of(web, next).into_iter(), [0, 0])),
                    );
                    continue;
                }
                Some(Event::Run(node)) if search.has_reached(node) => web.effects.contains(&node),
                Some(Event::End) if web.order_dependent.contains(file) => true,
                Some(_) => continue,
                None => {
                    stack.pop();
                    continue;
                }
            };
            let count = &mut counts[usize::from(is_effect)];
            let id = (file.path(db), *count);
            *count += 1;
            match is_effect {
                true => order.effects.push(id),
                false => _ = order.readers.insert(id, order.effects.len()),
            }
        }
        order
    }

    pub(crate) fn differs_from(&self, other: &Order<'_>) -> bool {
        let has_moved =
            |(id, rank): (&StepId<'_>, &usize)| other.readers.get(id).is_some_and(|it| it != rank);
        self.effects != other.effects || self.readers.iter().any(has_moved)
    }
}

/// What loading a module does, in order.
fn events_of(web: &Web<'_>, file: File) -> Vec<Event> {
    let mut events = Vec::new();
    for edge in web.graph.edges(file).filter(|it| it.timing == Timing::Load) {
        let rank = match edge.kind {
            EdgeKind::SetUp => (0, 0),
            EdgeKind::Glob => (1, 0),
            _ if edge.is_hoisted() => (2, edge.place.range.start().into()),
            _ => (3, edge.place.range.start().into()),
        };
        events.extend(edge.may_run().map(|it| (rank, Event::Load(it))));
    }
    for (id, piece) in
        web.sketches.get(&file).into_iter().flat_map(|it| it.pieces.iter().enumerate())
    {
        let rank = match piece.kind {
            Kind::BareImport => (2, piece.range.end().into()),
            Kind::Statement => (3, u32::from(piece.range.end())),
            _ => continue,
        };
        events.extend(web.get(&Key::Piece(file, id)).map(|it| (rank, Event::Run(it))));
    }
    events.sort_by_key(|it| it.0);
    events.into_iter().map(|it| it.1).chain([Event::End]).collect()
}
