//! Addresses: `Cart.add` as a way to point at a declaration of a file.
//!
//! The first name is one of the file's top level or of its exports. Each further one is a member or an
//! export of what the name before it leads to. Where none is, any declaration inside will do, such as
//! a function's local, provided that only one thing there has the name.

use rustc_hash::FxHashSet;
use tsbind_binder::{DeclarationId, ROOT_SCOPE};
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::ProgramFile;

use crate::mention::{Mention, declared_name};
use crate::navigation::end_of;
use crate::place::is_named;

/// The first declaration of each thing that `address` may mean.
pub fn resolve_address<'db>(
    db: &'db dyn Db,
    file: ProgramFile,
    address: &str,
) -> Vec<Mention<'db>> {
    let mut names = address.split('.');
    let mut found = names.next().map(|name| in_file(db, file, name)).unwrap_or_default();
    for name in names {
        found = found.into_iter().flat_map(|it| in_symbol(db, end_of(db, it), name)).collect();
    }
    let mut seen = FxHashSet::default();
    let first = |symbol: Symbol| {
        let all = symbol.declarations(db);
        let declaration = all.iter().find(|it| it.0 == file).or(all.first())?;
        Some(Mention::of_declaration(db, *declaration))
    };
    found.into_iter().filter_map(first).filter(|it| seen.insert(it.place(db))).collect()
}

fn in_file(db: &dyn Db, file: ProgramFile, name: &str) -> Vec<Symbol> {
    let bound = file.bound(db);
    let local = bound.names.get(name).and_then(|it| bound.symbol_in(ROOT_SCOPE, it));
    let export = || Symbol::of(db, file, bound.module_symbol()?).resolved_export(db, name);
    match local.map(|id| Symbol::of(db, file, id)).or_else(export) {
        Some(symbol) => vec![symbol],
        None => outermost(db, file, name, |_| true),
    }
}

fn in_symbol(db: &dyn Db, owner: Symbol, name: &str) -> Vec<Symbol> {
    let name = if name == "constructor" { "__constructor" } else { name };
    let own =
        Vec::from_iter(owner.member(db, name).into_iter().chain(owner.resolved_export(db, name)));
    if !own.is_empty() {
        return own;
    }
    let inside = |(file, outer): (ProgramFile, DeclarationId)| {
        let declarations = &file.bound(db).declarations;
        let range = declarations[outer].range;
        outermost(db, file, name, |id| id != outer && range.contains_range(declarations[id].range))
    };
    owner.declarations(db).into_iter().flat_map(inside).collect()
}

/// Of the symbols called `name` whose declarations are wanted, those with the fewest others around them.
fn outermost(
    db: &dyn Db,
    file: ProgramFile,
    name: &str,
    is_wanted: impl Fn(DeclarationId) -> bool,
) -> Vec<Symbol> {
    let bound = file.bound(db);
    let mut named =
        Vec::from_iter(bound.declarations.iter().filter(|&(id, it)| is_named(it) && is_wanted(id)));
    named.sort_by_key(|(_, it)| (it.range.start(), std::cmp::Reverse(it.range.end())));
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for (id, declaration) in named {
        while open
            .pop_if(|it: &mut text_size::TextRange| !it.contains_range(declaration.range))
            .is_some()
        {}
        if declared_name(db, file, id) == name {
            found.push((open.len(), declaration.symbol));
        }
        open.push(declaration.range);
    }
    let least = found.iter().map(|it| it.0).min();
    found
        .into_iter()
        .filter(|it| Some(it.0) == least)
        .map(|it| Symbol::of(db, file, it.1))
        .collect()
}
