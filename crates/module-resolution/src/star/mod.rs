//! `export *`. A name belongs to the first module that has it in a depth-first walk.
//!
//! A barrel gets a table of all that it re-exports. In a long chain or cycle those tables would be
//! quadratic, so past `DEEPEST_TABLE` levels lookups go through the program's `graph` instead.

mod chain;
mod depth_first;
mod graph;
mod walk;

use std::collections::hash_map::Entry;
use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsbind_db::Db;
use tsbind_project::Project;

use self::graph::star_graph;
use self::walk::passes_star;
pub use self::walk::{Export, Visit, search, walk};
use crate::symbol_key::{LinkId, SymbolKey, name_key};
use crate::view::View;

const DEEPEST_TABLE: usize = 16;

/// The names that a module has only by `export *`.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct StarTable {
    pub exports: FxHashMap<SmolStr, Export>,
    /// Sorted by name.
    clashes: Vec<Clash>,
}

/// Two `export *` of one module that bring different symbols, which may yet be aliases of one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Clash {
    pub name: SmolStr,
    pub first: SymbolKey,
    pub second: SymbolKey,
    /// The one that brings `second`.
    pub star: LinkId,
}

/// Finds a name that `module` does not have itself.
pub fn find(view: &View<'_>, module: SymbolKey, name: &str) -> Option<Export> {
    match shallow_table(view, module) {
        Some(table) => table.exports.get(name).copied(),
        None if view.export(module, name_key::EXPORT_STAR).is_none() => None,
        None => star_graph(view.db, view.project.whole(view.db)).find(view, module, name),
    }
}

/// The clashes over one name, in a module that has a table.
pub fn clashes_over<'a>(view: &View<'a>, module: SymbolKey, name: &str) -> &'a [Clash] {
    let clashes = shallow_table(view, module).map_or(&[][..], |table| &table.clashes);
    let rest = &clashes[clashes.partition_point(|clash| clash.name.as_str() < name)..];
    &rest[..rest.partition_point(|clash| clash.name == name)]
}

pub fn clashes(view: &View<'_>, module: SymbolKey) -> Vec<Clash> {
    match shallow_table(view, module) {
        Some(table) => table.clashes.clone(),
        None if star_graph(view.db, view.project.whole(view.db)).may_clash(view, module) => {
            all(view, module).clashes
        }
        None => Vec::new(),
    }
}

/// The table of a module of any depth. It is not kept.
pub fn all(view: &View<'_>, module: SymbolKey) -> StarTable {
    tabulate(view, module, usize::MAX).unwrap_or_default()
}

/// The table of a module that has an `export *`, unless it is too deep to keep one.
pub fn shallow_table<'a>(view: &View<'a>, module: SymbolKey) -> Option<&'a StarTable> {
    view.export(module, name_key::EXPORT_STAR)?;
    star_table(view.db, view.realm, module).as_ref()
}

#[salsa::tracked]
fn star_table(db: &dyn Db, project: Project, module: SymbolKey) -> Option<StarTable> {
    tabulate(&View::new(db, project), module, DEEPEST_TABLE)
}

fn tabulate(view: &View<'_>, root: SymbolKey, deepest: usize) -> Option<StarTable> {
    let mut table = StarTable::default();
    // The root's `export *` under which the walk is, and the symbols that have come through it.
    let mut branch = None;
    let mut in_branch = FxHashSet::default();
    let too_deep = walk(view, root, |visit| {
        if visit.depth > deepest {
            return ControlFlow::Break(());
        }
        if visit.depth == 1 {
            branch = Some(visit.star);
            in_branch = FxHashSet::default();
        }
        for (name, symbol) in view.exports(visit.module) {
            if !passes_star(name) || view.export(root, name).is_some() {
                continue;
            }
            let mut entry = match table.exports.entry(name.into()) {
                Entry::Occupied(entry) => entry,
                Entry::Vacant(entry) => {
                    entry.insert(Export { symbol, type_only: visit.type_only });
                    in_branch.insert(symbol);
                    continue;
                }
            };
            if visit.type_only.is_none() {
                entry.get_mut().type_only = None;
            }
            let first = entry.get().symbol;
            if in_branch.insert(first) && first != symbol && name != name_key::EXPORT_EQUALS {
                let star = branch.unwrap_or(visit.star);
                table.clashes.push(Clash { name: name.into(), first, second: symbol, star });
            }
        }
        ControlFlow::Continue(())
    });
    table.clashes.sort_by(|a, b| a.name.cmp(&b.name));
    too_deep.is_none().then_some(table)
}
