//! The top-level `await import()`s that never end.
//!
//! An ES module does not start until its imports have finished. So if what a module waits for imports
//! that module, directly or not, neither goes on, whichever was loaded first. Node exits with 13.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::FileFlags;
use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::graph::{Deadlock, Graph, Link, ModuleId, Wait};
use crate::lower::is_common_js;
use crate::run::Machine;

#[salsa::tracked(returns(copy))]
fn has_top_level_await(db: &dyn Db, file: ProgramFile) -> bool {
    file.bound(db).flags.contains(FileFlags::TOP_LEVEL_AWAIT)
}

pub(crate) fn deadlocks(db: &dyn Db, graph: &Graph) -> Vec<Deadlock> {
    let modules = 0..graph.len();
    let imports_later = |&it: &ModuleId| graph.edges[it].iter().any(|(edge, _)| edge.is_later());
    let may_import_later = graph.leading_to(modules.clone().filter(imports_later));
    let mut machine = Machine::new(db, graph, vec![false; graph.len()]);
    for module in modules.filter(|&it| may_import_later[it] && !graph.importers(it).is_empty()) {
        if has_top_level_await(db, graph.files[module]) {
            machine.run_module(module);
        }
    }
    let mut waits = FxHashMap::<ModuleId, Vec<&Wait>>::default();
    machine.waits.iter().for_each(|it| waits.entry(it.runner).or_default().push(it));

    let mut seen = FxHashSet::default();
    let deadlock = |wait: &Wait| {
        let search = |only_sure| way_back(db, graph, &waits, wait, only_sure);
        let (back, is_sure) =
            search(true).map(|it| (it, wait.is_sure)).or_else(|| Some((search(false)?, false)))?;
        Some(Deadlock { wait: Wait { is_sure, ..wait.clone() }, back })
    };
    let distinct = machine.waits.iter().filter(|it| seen.insert((it.runner, it.link, it.is_sure)));
    distinct.filter_map(deadlock).collect()
}

/// The last import on the shortest way by which the target of `wait` waits for its runner.
fn way_back(
    db: &dyn Db,
    graph: &Graph,
    waits: &FxHashMap<ModuleId, Vec<&Wait>>,
    wait: &Wait,
    only_sure: bool,
) -> Option<Link> {
    let (mut pending, mut seen) = (VecDeque::from([wait.link]), FxHashSet::default());
    while let Some(link) = pending.pop_front() {
        let module = graph.target(link);
        if module == wait.runner {
            return Some(link);
        }
        // A `require` waits for nothing.
        if seen.insert(module) && !is_common_js(db, graph.files[module]) {
            let links = (0..graph.edges[module].len() as u32).map(|edge| (module, edge));
            pending.extend(links.filter(|&it| graph.edge(it).is_static()));
            let own = waits.get(&module).into_iter().flatten();
            pending.extend(own.filter(|it| it.is_sure || !only_sure).map(|it| it.link));
        }
    }
    None
}
