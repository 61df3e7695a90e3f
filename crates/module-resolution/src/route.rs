//! Names for symbols that outlive edits. Ids do not, since any edit may renumber a file's symbols.
//!
//! A *route* lists the declarations around a symbol's first one, from the outside in, as in
//! `Cart.add.item`. Where several in one place have the same name, the later ones are numbered:
//! `f.i`, `f.i~1`. So a route changes only if its symbol, or one around it, is renamed or moved, or
//! gets a namesake before it.

use std::cmp::Reverse;
use std::iter;

use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};
use text_size::TextRange;
use tsbind_binder::summary::SummaryId;
use tsbind_binder::{BoundFile, DeclarationKind, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_project::ProgramFile;

use crate::summaries::summary_map;
use crate::symbol::Symbol;
use crate::symbol_key::SymbolKey;

/// Where a symbol is in its file. It never has a colon.
pub type Route = SmolStr;

impl SymbolKey {
    /// Its file and its route there, unless it is built in. A query that asks this of another file's
    /// export does not run again after an edit that keeps the route.
    pub fn route(self, db: &dyn Db) -> Option<(ProgramFile, Route)> {
        match self {
            SymbolKey::Shared(file, id) => Some((file, shared_route(db, file, id).clone())),
            SymbolKey::Local(file, id) => Some((file, routes(db, file).route(id))),
            SymbolKey::Builtin(_) => None,
        }
    }

    /// The symbol that a route leads to now.
    pub fn at_route(db: &dyn Db, file: ProgramFile, route: Route) -> Option<SymbolKey> {
        key_at_route(db, file, route)
    }
}

#[salsa::tracked]
fn shared_route(db: &dyn Db, file: ProgramFile, id: SummaryId) -> Route {
    routes(db, file).route(summary_map(db, file).symbol(id))
}

#[salsa::tracked(returns(copy))]
fn key_at_route(db: &dyn Db, file: ProgramFile, route: Route) -> Option<SymbolKey> {
    Some(Symbol::of(db, file, routes(db, file).symbol(&route)?).key(db))
}

#[salsa::tracked(no_eq)]
fn routes(db: &dyn Db, file: ProgramFile) -> Routes {
    Routes::new(file.bound(db))
}

/// The last part of a route, and the symbol that the parts before it lead to.
type Leg = (Option<SymbolId>, SmolStr);

#[derive(Default)]
struct Routes {
    legs: FxHashMap<SymbolId, Leg>,
    symbols: FxHashMap<Leg, SymbolId>,
    /// How many symbols have asked for each leg.
    namesakes: FxHashMap<Leg, u32>,
}

impl Routes {
    fn new(bound: &BoundFile) -> Routes {
        let mut routes = Routes::default();
        let mut declarations: Vec<_> = bound.declarations.values().collect();
        declarations.sort_by_key(|it| (it.range.start(), Reverse(it.range.end())));
        let mut around: Vec<(TextRange, SymbolId)> = Vec::new();
        for it in declarations {
            while around.pop_if(|(range, _)| !range.contains_range(it.range)).is_some() {}
            routes.add(bound, it.symbol, around.last().map(|&(_, symbol)| symbol));
            // A script that becomes a module keeps its routes.
            if it.kind != DeclarationKind::File {
                around.push((it.range, it.symbol));
            }
        }
        // What no code declares, such as a class's `prototype`. A parent has the lower id.
        for (id, symbol) in bound.symbols.iter().filter(|(_, it)| !it.is_export_stub()) {
            let parent = symbol.parent.get().filter(|it| routes.legs.contains_key(it));
            routes.add(bound, id, parent);
        }
        routes
    }

    fn add(&mut self, bound: &BoundFile, id: SymbolId, container: Option<SymbolId>) {
        if self.legs.contains_key(&id) {
            return;
        }
        let symbol = &bound.symbols[id];
        let side = if symbol.flags.contains(SymbolFlags::STATIC) { "static " } else { "" };
        let name = bound.names.text(symbol.name).replace(['.', ':', '~'], "_");
        let plain = format_smolstr!("{side}{name}");
        let earlier = self.namesakes.entry((container, plain.clone())).or_default();
        let name = if *earlier == 0 { plain } else { format_smolstr!("{plain}~{earlier}") };
        *earlier += 1;
        self.legs.insert(id, (container, name.clone()));
        self.symbols.insert((container, name), id);
    }

    fn route(&self, id: SymbolId) -> Route {
        let outwards = iter::successors(self.legs.get(&id), |(it, _)| self.legs.get(it.as_ref()?));
        let mut names: Vec<_> = outwards.map(|(_, name)| name.as_str()).collect();
        names.reverse();
        names.join(".").into()
    }

    fn symbol(&self, route: &str) -> Option<SymbolId> {
        let next = |container, name: &str| self.symbols.get(&(container, name.into())).copied();
        route.split('.').try_fold(None, |container, name| next(container, name).map(Some))?
    }
}
