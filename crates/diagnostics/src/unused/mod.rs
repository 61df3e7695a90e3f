//! `noUnusedLocals` and `noUnusedParameters`.
//!
//! The bound file tells which names nothing reads. Only where there are some, or where a class has
//! private members, is its tree asked for, to see how the declarations are grouped.

mod members;
mod names;
mod unread;

use tsbind_binder::{ScopeFlags, SymbolFlags};
use tsbind_db::Db;
use tsbind_module_resolution::View;
use tsbind_project::ProgramFile;

use self::names::Grouping;
use crate::report::Diagnostic;

#[salsa::tracked(returns(deref))]
pub(crate) fn unused(db: &dyn Db, file: ProgramFile) -> Vec<Diagnostic> {
    let (bound, options) = (file.bound(db), file.options(db));
    if bound.dialect.is_declaration() || !bound.syntax_errors.is_empty() {
        return Vec::new();
    }
    let view = View::new(db, file.home(db));
    let unread = unread::names(bound, |symbol| view.merged(view.own(file, symbol)).is_some());
    let has_private_members = options.no_unused_locals
        && (bound.symbols.values().any(|it| it.flags.contains(SymbolFlags::PRIVATE))
            || bound.scopes.values().any(|it| it.flags.contains(ScopeFlags::PRIVATE_NAMES)));
    if unread.is_empty() && !has_private_members {
        return Vec::new();
    }
    let parse = file.parsed(db);
    let root = parse.root();
    let mut names = Grouping { unread, options, found: Vec::new() };
    root.descendants().for_each(|node| names.visit(node));
    if has_private_members {
        members::check(root, &mut names.found);
    }
    names.found
}
