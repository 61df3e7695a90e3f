//! Whether some files are sure to load another.
//!
//! The edges of a file take all of it and the names of others, which a check has no other need of. So
//! the program's imports first give the ways that could lead there, and only those are confirmed.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::FileFlags;
use tsbind_db::{Db, File, path};
use tsbind_project::{Import, ProgramFile, Usage, is_declaration, is_source};

use crate::code::edges;
use crate::edge::Edge;

pub(super) struct Loads<'db> {
    db: &'db dyn Db,
    /// Any file of the program.
    anchor: ProgramFile,
    starts: FxHashSet<File>,
    /// Of each source that may be loaded, those that may load it, the nearest to a start first.
    loaders: FxHashMap<File, Vec<File>>,
}

impl<'db> Loads<'db> {
    /// What `starts` load, themselves included, without passing `left_out`.
    pub(super) fn new(
        db: &'db dyn Db,
        anchor: ProgramFile,
        mut starts: Vec<File>,
        left_out: &FxHashSet<File>,
    ) -> Loads<'db> {
        starts.retain(|it| !left_out.contains(it) && is_source(it.path(db)));
        let mut loaders: FxHashMap<_, Vec<_>> = starts.iter().map(|&it| (it, Vec::new())).collect();
        let mut pending = VecDeque::from(starts.clone());
        while let Some(file) = pending.pop_front() {
            for &target in possible_loads(db, anchor.sibling(db, file)) {
                if !left_out.contains(&target) {
                    let of_target = loaders.entry(target).or_default();
                    pending.extend(of_target.is_empty().then_some(target));
                    of_target.push(file);
                }
            }
        }
        Loads { db, anchor, starts: starts.into_iter().collect(), loaders }
    }

    pub(super) fn has(&self, goal: File) -> bool {
        let loaders = |file| self.loaders.get(&file).into_iter().flatten();
        let mut pending: Vec<_> = loaders(goal).rev().map(|&it| (it, goal)).collect();
        let mut leading_there = FxHashSet::from_iter([goal]);
        while let Some((file, target)) = pending.pop() {
            let loads = || sure_loads(self.db, self.anchor.sibling(self.db, file));
            if !leading_there.contains(&file) && loads().contains(&target) {
                if self.starts.contains(&file) {
                    return true;
                }
                leading_there.insert(file);
                pending.extend(loaders(file).rev().map(|&it| (it, file)));
            }
        }
        self.starts.contains(&goal)
    }
}

/// Every source among its [`sure_loads`], and more.
#[salsa::tracked(returns(deref))]
fn possible_loads(db: &dyn Db, file: ProgramFile) -> Vec<File> {
    let of_import = |import: &Import| match import.named {
        Some(named) if path::in_node_modules(named.path(db)) => Vec::new(),
        Some(named) if !is_declaration(named.path(db)) => vec![named],
        _ => file.resolve_at_run_time(db, &import.specifier, Usage::Static),
    };
    // An eager glob is no import, and a project may itself lie in a `node_modules`.
    let is_plain = !file.skeleton(db).flags.contains(FileFlags::META_PROPERTIES)
        && !path::in_node_modules(file.path(db));
    let mut all = match is_plain {
        true => file.imports(db).all().iter().flat_map(of_import).collect(),
        false => sure_loads(db, file).to_vec(),
    };
    all.retain(|it| is_source(it.path(db)));
    all
}

#[salsa::tracked(returns(deref))]
fn sure_loads(db: &dyn Db, file: ProgramFile) -> Vec<File> {
    edges(db, file).iter().filter(|it| it.is_hoisted()).flat_map(Edge::runs).collect()
}
