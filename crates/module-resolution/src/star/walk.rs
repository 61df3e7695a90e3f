//! The depth-first walk over the modules that one re-exports.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;
use tsbind_binder::summary::Destination;

use crate::symbol_key::{LinkId, SymbolKey, name_key};
use crate::view::View;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Export {
    pub symbol: SymbolKey,
    /// The `export type *` that it passed, if it passed one on every way.
    pub type_only: Option<LinkId>,
}

impl From<SymbolKey> for Export {
    fn from(symbol: SymbolKey) -> Export {
        Export { symbol, type_only: None }
    }
}

/// A module that a walk has reached.
#[derive(Clone, Copy)]
pub struct Visit {
    pub module: SymbolKey,
    /// The `export *` that names it.
    pub star: LinkId,
    pub depth: usize,
    pub(super) type_only: Option<LinkId>,
}

/// Visits what `root` re-exports in preorder. A module that was first reached as type-only is
/// visited again if it is then reached plainly.
pub fn walk<T>(
    view: &View<'_>,
    root: SymbolKey,
    mut visit: impl FnMut(Visit) -> ControlFlow<T>,
) -> Option<T> {
    let mut seen = FxHashSet::from_iter([(root, false)]);
    let mut stack: Vec<_> = targets(view, root, 1, None).rev().collect();
    while let Some(next) = stack.pop() {
        if seen.contains(&(next.module, false))
            || !seen.insert((next.module, next.type_only.is_some()))
        {
            continue;
        }
        if let ControlFlow::Break(result) = visit(next) {
            return Some(result);
        }
        stack.extend(targets(view, next.module, next.depth + 1, next.type_only).rev());
    }
    None
}

/// The modules that the `export *` of `from` name, in order.
pub(super) fn targets(
    view: &View<'_>,
    from: SymbolKey,
    depth: usize,
    type_only: Option<LinkId>,
) -> impl DoubleEndedIterator<Item = Visit> {
    view.star_links(from).into_iter().filter_map(move |(star, link)| {
        let Destination::Module(request, _) = &link.destination else { return None };
        let module = view.module(star.part.file()?, request).ok()?;
        Some(Visit { module, star, depth, type_only: type_only.or(link.type_only.then_some(star)) })
    })
}

pub(super) fn passes_star(name: &str) -> bool {
    name != name_key::DEFAULT && name != name_key::EXPORT_STAR
}

/// Finds a name that `module` does not have itself. It uses no table, so it also works while symbols are still merging.
pub fn search(view: &View<'_>, module: SymbolKey, name: &str) -> Option<Export> {
    let mut found: Option<Export> = None;
    if !passes_star(name) {
        return None;
    }
    walk(view, module, |visit| {
        let Some(symbol) = view.export(visit.module, name) else {
            return ControlFlow::Continue(());
        };
        let export = found.get_or_insert(Export { symbol, type_only: visit.type_only });
        if visit.type_only.is_some() {
            return ControlFlow::Continue(());
        }
        export.type_only = None;
        ControlFlow::Break(())
    });
    found
}
