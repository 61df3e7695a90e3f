//! Matching the members of two declarations of one thing, such as a class and its `.d.ts` form.
//!
//! A member is known by the names of the declarations around it, so `const api = { get() {} }` and
//! `declare const api: { get(): void }` both have an `api.get`. Where two members of one side have
//! the same names, neither is matched.

use tsbind_binder::{Declaration, DeclarationId};
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::ProgramFile;

/// Deeper members count as lying at this depth, which keeps an outline linear in size.
const MAX_DEPTH: usize = 16;

/// The names that lead from a symbol to one inside it, each with whether it is an instance's member.
type Way<'db> = Vec<(&'db str, bool)>;

/// The symbol that is to `to` what `symbol` is to `from`: the same, or a member at any depth.
pub(crate) fn translate(db: &dyn Db, symbol: Symbol, from: Symbol, to: Symbol) -> Option<Symbol> {
    let (Symbol::Declared(file, id), Symbol::Declared(outer_file, outer)) = (symbol, from) else {
        return None;
    };
    if file.file(db) != outer_file.file(db) {
        return None;
    }
    // The two may be of different programs, so they are compared by position.
    let start = |file: ProgramFile, id| {
        file.bound(db).declarations_of(id).next().map(|(_, it)| (it.name_range, it.kind))
    };
    let (range, kind) = start(file, id)?;
    if start(outer_file, outer) == Some((range, kind)) {
        return Some(to);
    }
    let bound = outer_file.bound(db);
    let is_inside = bound.declarations_of(outer).any(|(_, it)| it.range.contains_range(range));
    if !is_inside || bound.module_symbol() == Some(outer) {
        return None;
    }
    let members = outline(db, from);
    let (way, _) = members.iter().find(|(_, it)| matches!(*it, Symbol::Declared(file, id) if start(file, id) == Some((range, kind))))?;
    only(&members, way).and_then(|_| only(&outline(db, to), way))
}

fn only(members: &[(Way<'_>, Symbol)], way: &Way<'_>) -> Option<Symbol> {
    let mut matching = members.iter().filter(|it| it.0 == *way).map(|it| it.1);
    matching.next().filter(|&first| matching.all(|other| other == first))
}

/// The named members and exports within a symbol's declarations.
fn outline(db: &dyn Db, symbol: Symbol) -> Vec<(Way<'_>, Symbol)> {
    symbol.declarations(db).into_iter().flat_map(|outer| members_within(db, outer)).collect()
}

fn members_within(
    db: &dyn Db,
    (file, outer): (ProgramFile, DeclarationId),
) -> Vec<(Way<'_>, Symbol)> {
    let bound = file.bound(db);
    let outer = &bound.declarations[outer];
    let is_member = |it: &&Declaration| {
        outer.range.contains_range(it.range)
            && it.symbol != outer.symbol
            && it.has_name()
            && bound.symbols[it.symbol].parent.get().is_some()
    };
    let mut members: Vec<_> = bound.declarations.values().filter(is_member).collect();
    members.sort_by_key(|it| (it.range.start(), std::cmp::Reverse(it.range.end())));

    let (mut found, mut open, mut way) = (Vec::new(), Vec::<&Declaration>::new(), Way::new());
    for member in members {
        while open.pop_if(|it| !it.range.contains_range(member.range)).is_some() {
            way.pop();
        }
        let symbol = &bound.symbols[member.symbol];
        let table = symbol.parent.get().and_then(|parent| bound.symbols[parent].members);
        way.push((
            bound.names.text(symbol.name),
            bound.tables.get(table, symbol.name).is_some_and(|it| it == member.symbol),
        ));
        found.push((way.clone(), Symbol::of(db, file, member.symbol)));
        if open.len() < MAX_DEPTH {
            open.push(member);
        } else {
            way.pop();
        }
    }
    found
}
