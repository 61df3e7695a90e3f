//! From two versions to the tests that their difference can reach.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{File, path};
use tsbind_graph::Graph;
use tsbind_project::is_source;
use tsbind_tools::{Topic, is_test};

use crate::goals::Spot;
use crate::loading::{Order, SureLoads};
use crate::report::{Affected, Cause, Doubt, DoubtKind, Test, Version};
use crate::search::Search;
use crate::side::Side;
use crate::snapshot::Snapshot;
use crate::untraced::{Nature, is_snapshot_of, nature, package_folder};
use crate::web::Key;

/// `changed` are the paths of the files that differ. Of the old version, only these are read unless
/// more than the insides of functions has changed.
pub fn affected(new: Snapshot<'_>, old: Snapshot<'_>, changed: &[String]) -> Affected {
    let (db, graph) = (new.db, Graph::of(new.db, new.workspace));
    let tests =
        graph.files().iter().map(|it| it.path(db)).filter(|it| is_source(it) && is_test(db, it));
    let mut selector = Selector {
        tests: tests.map(|it| (it, None)).collect(),
        packages: BTreeSet::new(),
        unfollowed: BTreeSet::new(),
    };
    let mut untraced = Vec::new();
    let mut by_file = FxHashSet::default();
    if !changed.is_empty() {
        let now = Side::new(Version::New, new, old, changed);
        let before =
            now.goals.needs_other_version.then(|| Side::new(Version::Old, old, new, changed));
        let sides: Vec<_> = [&now].into_iter().chain(&before).collect();
        sides.iter().for_each(|side| selector.select_reaching(side));
        if let Some(before) = &before {
            selector.select_reordered(&now, before);
        }
        untraced =
            changed.iter().filter(|it| is_untraced(&sides, &selector, it)).cloned().collect();
        let governed = selector.select_governed(&now, changed, &untraced);
        sides.iter().for_each(|side| selector.select_loading(side));
        by_file = sides
            .iter()
            .flat_map(|side| side.importers())
            .chain(governed)
            .map(str::to_owned)
            .collect();
    }
    let unread =
        graph.configurations().flat_map(|it| &it.unread).filter(|it| it.topic != Topic::Entries);
    let unread: BTreeSet<_> = unread.map(|it| it.place.file.path(db).to_owned()).collect();
    let doubts = [
        (DoubtKind::Untraced, untraced),
        (DoubtKind::Unfollowed, Vec::from_iter(selector.unfollowed)),
        (DoubtKind::Unread, Vec::from_iter(unread)),
    ];
    let all_tests: Vec<_> = selector.tests.iter().map(|it| it.0.to_owned()).collect();
    Affected {
        tests_by_file: all_tests.iter().filter(|&it| by_file.contains(it)).cloned().collect(),
        all_tests,
        tests: selector.tests.into_iter().filter_map(|it| it.1).collect(),
        packages: selector.packages.into_iter().collect(),
        doubts: doubts
            .into_iter()
            .filter(|it| !it.1.is_empty())
            .map(|(kind, paths)| Doubt { kind, paths })
            .collect(),
    }
}

/// Whether a changed file may matter to tests in a way that no link shows.
fn is_untraced(sides: &[&Side<'_>], selector: &Selector<'_>, path: &str) -> bool {
    let mut having = sides.iter().filter(|it| tsbind_db::is_file(it.db, path)).peekable();
    // A folder that has changed is a submodule.
    let Some(side) = having.peek() else { return true };
    match nature(side.db, side.web.graph, side.file(path)) {
        Nature::Inert => false,
        Nature::Configuration => {
            !is_source(path) || sides.iter().any(|it| it.has_changed_code(path))
        }
        Nature::Data => {
            !having.any(|it| it.is_named(path))
                && !selector.tests.iter().any(|it| is_snapshot_of(path, it.0))
        }
    }
}

struct Selector<'db> {
    /// By path, each with why it is selected once it is.
    tests: Vec<(&'db str, Option<Test>)>,
    packages: BTreeSet<String>,
    /// The files with code that is not followed, because of which a test was selected.
    unfollowed: BTreeSet<String>,
}

impl<'db> Selector<'db> {
    /// Asks about each test that is not selected yet.
    fn select(&mut self, side: &Side<'_>, mut why: impl FnMut(File) -> Option<(Cause, Vec<Spot>)>) {
        for (path, selected) in self.tests.iter_mut().filter(|it| it.1.is_none()) {
            let test = side.file(path);
            *selected = why(test).map(|(cause, mut chain)| {
                if chain.first().is_none_or(|it| it.0 != test) {
                    chain.insert(0, (test, Default::default()));
                }
                chain.dedup();
                Test { path: path.to_string(), cause, version: side.version, chain }
            });
        }
    }

    /// The tests that get to a change, by themselves or through what their runner loads.
    fn select_reaching(&mut self, side: &Side<'_>) {
        let (db, goals, mut search) = (side.db, &side.goals, Search::new(&side.web));
        self.packages.extend(side.packages(goals.nodes.keys().copied()));
        let any_code = side.web.get(&Key::AnyCode);
        let (mut of_runners, mut unfollowed) = (FxHashMap::default(), Vec::new());
        self.select(side, |test| {
            let reach = |search: &mut Search<'_>, roots: &[Key]| {
                let goal = search.run(roots, |it| goals.nodes.contains_key(&it))?;
                Some([search.chain(goal), vec![goals.nodes[&goal]]].concat())
            };
            let runner = of_runners
                .entry(side.runner_roots(test))
                .or_insert_with_key(|it| reach(&mut search, it))
                .clone();
            if let Some(chain) = reach(&mut search, &[Key::Start(test), Key::Test]).or(runner) {
                return Some((Cause::Reaches, chain));
            }
            let (node, change) =
                any_code.filter(|&it| search.has_reached(it)).zip(goals.in_code)?;
            let chain = search.chain(node);
            unfollowed.extend(chain.last().map(|it| it.0.path(db).to_owned()));
            Some((Cause::Unfollowed, [chain, vec![change]].concat()))
        });
        self.unfollowed.extend(unfollowed);
    }

    /// The tests that now load their modules in an order that matters, or fail to find one.
    fn select_reordered(&mut self, now: &Side<'_>, before: &Side<'_>) {
        let reordered: Vec<_> = now
            .web
            .graph
            .files()
            .iter()
            .copied()
            .filter(|&it| now.loads_differ(before, it))
            .collect();
        let broken: Vec<_> =
            reordered.iter().filter_map(|&it| now.lost_import(before, it)).collect();
        let (mut search, mut old_search) = (Search::new(&now.web), Search::new(&before.web));
        self.select(now, |test| {
            reordered.first()?;
            search.run(&[Key::Start(test), Key::Test], |_| false);
            if let Some((load, import)) =
                broken.iter().find_map(|&it| Some((search.has_loaded(it.0)?, it)))
            {
                return Some((Cause::Reaches, [search.chain(load), vec![import]].concat()));
            }
            let (file, load) =
                reordered.iter().find_map(|&it| Some((it, search.has_loaded(it)?)))?;
            let old_test = before.file(test.path(now.db));
            old_search.run(&[Key::Start(old_test), Key::Test], |_| false);
            let differs = Order::of(now.db, &search, test).differs_from(&Order::of(
                before.db,
                &old_search,
                old_test,
            ));
            differs.then(|| {
                (
                    Cause::Order,
                    [search.chain(load), vec![now.first_difference(before, file)]].concat(),
                )
            })
        });
    }

    /// The tests whose snapshots have changed, and those that an untraced file may govern: the ones
    /// in its package, and the ones that load code of that package. Returns all of the latter.
    fn select_governed(
        &mut self,
        side: &Side<'_>,
        changed: &[String],
        untraced: &[String],
    ) -> Vec<&'db str> {
        let (db, start) = (side.db, |path: &String| vec![(side.file(path), Default::default())]);
        self.select(side, |test| {
            changed
                .iter()
                .find(|it| is_snapshot_of(it, test.path(db)))
                .map(|it| (Cause::Reaches, start(it)))
        });
        let (mut governed, mut folders) = (Vec::new(), FxHashSet::default());
        for path in untraced {
            let folder = package_folder(db, path).unwrap_or("/");
            if !folders.insert(folder) {
                continue;
            }
            let inside = side
                .web
                .graph
                .files()
                .iter()
                .filter(|it| path::strip_folder(it.path(db), folder).is_some());
            let loading = side.importers_of(inside.copied());
            self.packages.extend(loading.iter().filter_map(|&it| side.package_of(it)));
            self.select(side, |test| {
                loading.contains(&test).then(|| (Cause::Untraced, start(path)))
            });
            governed.extend(
                self.tests.iter().map(|it| it.0).filter(|it| loading.contains(&side.file(it))),
            );
        }
        governed
    }

    /// For each module whose loading runs changed code, one test that is sure to load it, unless a
    /// selected one is. If there is none, all that may load it.
    fn select_loading(&mut self, side: &Side<'_>) {
        let (graph, mut open) = (side.web.graph, side.goals.to_load.clone());
        let may_load = side.importers_of(open.iter().map(|it| it.0));
        for (path, _) in self.tests.iter().filter(|it| it.1.is_some()) {
            if !open.is_empty() && may_load.contains(&side.file(path)) {
                let loads = SureLoads::of(graph, side.file(path));
                open.retain(|it| !loads.has(it.0));
            }
        }
        self.select(side, |test| {
            let loads = (!open.is_empty() && may_load.contains(&test))
                .then(|| SureLoads::of(graph, test))?;
            let &(module, change) = open.iter().find(|it| loads.has(it.0))?;
            open.retain(|it| !loads.has(it.0));
            Some((Cause::Loads, [loads.chain(module), vec![change]].concat()))
        });
        let mut search = Search::new(&side.web);
        self.select(side, |test| {
            open.first()?;
            search.run(&[Key::Start(test), Key::Test], |_| false);
            let (load, change) =
                open.iter().find_map(|it| Some((search.has_loaded(it.0)?, it.1)))?;
            Some((Cause::Loads, [search.chain(load), vec![change]].concat()))
        });
    }
}
