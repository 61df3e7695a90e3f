//! Which diagnostics hold for a Vue, Svelte or Astro component, and for what imports one.

use std::ops::ControlFlow;

use tsbind_binder::{BoundFile, Declaration};
use tsbind_db::Db;
use tsbind_module_resolution::{SymbolKey, View, star};
use tsbind_project::{Origin, ProgramFile};
use tsbind_rules::Rule;

use crate::report::Diagnostic;

/// Whether the file is a component of which nothing more than a syntax error is reported. A broken
/// one is misread from there on. One in a package is not the user's, and needs the package's options.
pub(crate) fn is_unchecked(db: &dyn Db, file: ProgramFile) -> bool {
    let bound = file.skeleton(db);
    bound.component.is_some()
        && (!bound.syntax_errors.is_empty()
            || file.project(db).program(db).origin(file) == Origin::Package)
}

/// Drops the diagnostics that a component's framework does not share.
pub(crate) fn keep_what_holds(db: &dyn Db, file: ProgramFile, all: &mut Vec<Diagnostic>) {
    let Some(component) = &file.skeleton(db).component else { return };
    // `<script src="./a.ts">` names a file for the bundler.
    let is_source = |range| file.parsed(db).tree.covering(range).is_attribute_string();
    all.retain(|it| match it.rule {
        Rule::SourceExtension if is_source(it.range) => false,
        // The other rules are the framework's, which may write to a constant.
        rule => rule.row().is_in_markup || !component.is_markup(it.range.start()),
    });
}

/// Whether a framework reads what a component declares, though no name in the file does.
pub(crate) fn is_read_by_framework(bound: &BoundFile, it: &Declaration) -> bool {
    let Some(component) = &bound.component else { return false };
    let references = bound.references_in_order();
    let first =
        references.partition_point(|&id| bound.references[id].range.start() < it.range.start());
    let inside = references[first..].iter().map(|&id| &bound.references[id]);
    let mut inside = inside.take_while(|name| it.range.contains_range(name.range));
    component.has_foreign_code
        || component.framework.reads(bound.names.text(bound.symbols[it.symbol].name))
        || inside.any(|it| component.framework.reads_result_of(bound.names.text(it.name)))
}

/// Whether `module` is a component whose exports are not all known, or re-exports one.
pub(crate) fn may_export_more(view: &View<'_>, module: SymbolKey) -> bool {
    let is_open =
        |module: SymbolKey| module.file().is_some_and(|it| has_unread_exports(view.db, it));
    let visit = |it: star::Visit| match is_open(it.module) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    is_open(module) || star::walk(view, module, visit).is_some()
}

/// A query of its own, so that importers do no work when an edit leaves the answer as it is.
#[salsa::tracked(returns(copy))]
fn has_unread_exports(db: &dyn Db, file: ProgramFile) -> bool {
    file.skeleton(db).component.as_ref().is_some_and(|it| it.may_export_more)
}
