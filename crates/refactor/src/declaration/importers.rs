//! Pointing the importers of a moved declaration at its new place.
//!
//! An import by name is rewritten, and a barrel with `export *` gets the name back. Whoever takes the
//! module in another way, as a whole or by its package's name, is served by a re-export in the source.

use text_size::TextRange;
use tsbind_binder::{AliasTarget, DeclarationKind, Imported};
use tsbind_db::{Db, path};
use tsbind_graph::{Edge, EdgeKind, edges};
use tsbind_ide::{Place, find_word, is_built, loaded_file, module_of};
use tsbind_module_resolution::Symbol;
use tsbind_project::{ProgramFile, is_source};
use tsbind_tools::{convention, governing};

use super::imports::{Addition, Clause, Head, ImportChanges, Part};
use super::routes::Routes;
use super::style::Style;
use super::transfer::Transfer;
use crate::manifest::is_offered;
use crate::plan::{Edit, Plan};
use tsbind_graph::specifier::escaped;

/// A name that a statement imports or re-exports from the source, and that moves.
pub(super) struct Taken<'a> {
    pub(super) range: TextRange,
    pub(super) export: &'a str,
    /// The alias that it declares.
    pub(super) local: Symbol,
}

/// Returns whether the source must go on exporting what moves.
pub(super) fn add_to(
    plan: &mut Plan,
    transfer: &Transfer<'_>,
    routes: &mut Routes,
    style: Style,
) -> bool {
    let (db, source) = (transfer.db, transfer.source);
    if transfer.cargo.exports().next().is_none() {
        return false;
    }
    let is_sought = convention(db, source.path(db))
        .is_some_and(|it| transfer.cargo.exports().any(|(name, _)| it.looks_up(name)));
    let is_kept = is_sought
        || is_offered(db, source)
        || transfer.links.iter().any(|it| needs_source(transfer, it.edge));
    let mut files = Vec::from_iter(transfer.links.iter().map(|it| it.from));
    files.dedup();
    files.retain(|&it| {
        it != transfer.destination && it != source.file(db) && !is_built(db, transfer.workspace, it)
    });
    for file in files.into_iter().filter_map(|it| loaded_file(db, transfer.workspace, it)) {
        plan.edits.extend(repoint(transfer, routes, file, style, is_kept));
    }
    is_kept
}

/// Whether an edge can ask the source for a moved name in a way that is not rewritten.
fn needs_source(transfer: &Transfer<'_>, edge: &Edge) -> bool {
    let (db, from) = (transfer.db, edge.place.file);
    let has_name = || {
        transfer
            .cargo
            .exports()
            .any(|(name, _)| name == "default" || find_word(from.text(db), name).next().is_some())
    };
    let file = loaded_file(db, transfer.workspace, from).filter(|_| is_source(from.path(db)));
    let (Some(file), Some(import)) = (file, edge.import) else {
        use EdgeKind::*;
        return match edge.kind {
            Mock | Unmock | AutoMock | SetUp | Asset | Url | Worker | Script | Resource
            | Config => false,
            Import | Export | Actual => has_name(),
            _ => true,
        };
    };
    let bound = file.bound(db);
    let mut own =
        bound.declarations.values().filter_map(|it| match bound.aliases[it.alias?].target {
            AliasTarget::Module(id, imported) if id == import => Some((it.kind, imported)),
            _ => None,
        });
    match edge.kind {
        _ if is_by_package(transfer, edge) => true,
        EdgeKind::Import | EdgeKind::Export | EdgeKind::Script => own.any(|(kind, imported)| {
            kind != DeclarationKind::ExportStar
                && matches!(imported, Imported::Namespace | Imported::Whole)
        }),
        // A mock's `importOriginal<typeof import("./a")>()` has the name only if it has a key for it.
        EdgeKind::Type => has_name(),
        _ => true,
    }
}

/// Whether an edge comes from another package, which can only reach what the source's package offers.
fn is_by_package(transfer: &Transfer<'_>, edge: &Edge) -> bool {
    let package = |file: &str| {
        governing(transfer.db, path::folder(file)).find_map(|it| it.package_name.as_deref())
    };
    let own = package(transfer.source.path(transfer.db));
    own.is_some_and(|it| path::strip_folder(&edge.specifier, it).is_some())
        && package(edge.place.file.path(transfer.db)) != own
}

fn is_to_source(transfer: &Transfer<'_>, edge: &Edge) -> bool {
    matches!(edge.kind, EdgeKind::Import | EdgeKind::Export | EdgeKind::Script)
        && edge.targets.iter().any(|it| it.file == transfer.source.file(transfer.db))
}

pub(super) fn taken_from_source<'a>(transfer: &Transfer<'a>, file: ProgramFile) -> Vec<Taken<'a>> {
    let (db, bound) = (transfer.db, file.bound(transfer.db));
    let imports = Vec::from_iter(
        edges(db, file).iter().filter(|it| is_to_source(transfer, it)).filter_map(|it| it.import),
    );
    let taken =
        bound.declarations_in_order().iter().map(|&id| &bound.declarations[id]).filter_map(|it| {
            let name = match bound.aliases[it.alias?].target {
                AliasTarget::Module(id, Imported::Named(name)) if imports.contains(&id) => {
                    bound.names.text(name)
                }
                AliasTarget::Module(id, Imported::Default) if imports.contains(&id) => "default",
                _ => return None,
            };
            let (export, _) = transfer.cargo.exports().find(|it| it.0 == name)?;
            Some(Taken { range: it.name_range, export, local: Symbol::of(db, file, it.symbol) })
        });
    taken.collect()
}

fn repoint(
    transfer: &Transfer<'_>,
    routes: &mut Routes,
    file: ProgramFile,
    style: Style,
    is_kept: bool,
) -> Vec<Edit> {
    let (db, taken) = (transfer.db, taken_from_source(transfer, file));
    let has_star =
        || file.bound(db).declarations.values().any(|it| it.kind == DeclarationKind::ExportStar);
    if taken.is_empty() && (is_kept || !has_star()) {
        return Vec::new();
    }
    let (parse, mut imports, mut edits) = (file.parsed(db), ImportChanges::default(), Vec::new());
    let leads_there = |edge: &Edge| {
        edge.import.is_some() && edge.targets.iter().any(|it| it.file == transfer.destination)
    };
    for edge in edges(db, file)
        .iter()
        .filter(|it| is_to_source(transfer, it) && !is_by_package(transfer, it))
    {
        let Some(clause) = Clause::around(parse.root(), edge.place.range) else { continue };
        let mut specifier = || routes.to(transfer, file.file(db), transfer.destination, Some(edge));
        let (after, parts) = (Some(clause.statement.start()), clause.parts());
        let moved = Vec::from_iter(
            parts
                .iter()
                .filter(|part| taken.iter().any(|it| part.range().contains_range(it.range))),
        );
        if parts.is_empty() && edge.kind == EdgeKind::Export && !is_kept {
            for (name, binding) in transfer.cargo.exports().filter(|it| loses(transfer, file, it.0))
            {
                let (is_type, target) =
                    (clause.is_type || binding.is_type, Some(transfer.destination));
                let head = Head {
                    is_export: true,
                    is_type,
                    specifier: specifier(),
                    target,
                    attributes: None,
                    after,
                };
                imports.add(Addition { head, part: Part::Named(name.to_owned().into()) });
            }
        } else if !moved.is_empty()
            && moved.len() == parts.len()
            && !edges(db, file).iter().any(leads_there)
        {
            let text =
                escaped(&specifier(), clause.specifier.and_then(|it| it.text().chars().next()));
            edits.extend(
                edge.spelling
                    .as_ref()
                    .map(|it| Edit { place: Place::new(db, file, it.range), text }),
            );
        } else {
            for &part in moved {
                imports.remove(parse.root(), part.range());
                let copy = clause.copy(part, specifier(), Some(transfer.destination));
                imports.add(Addition { head: Head { after, ..copy.head }, ..copy });
            }
        }
    }
    edits.extend(imports.edits(db, file, parse.root(), Style::of(parse.root(), Some(style))));
    edits
}

/// Whether a barrel has a moved name only from its `export *` of the source.
fn loses(transfer: &Transfer<'_>, barrel: ProgramFile, name: &str) -> bool {
    let export = |db: &dyn Db, file| module_of(db, file)?.resolved_export(db, name);
    let (db, bound) = (transfer.db, barrel.bound(transfer.db));
    let is_star = |import| {
        let stars = bound.declarations.values().filter(|it| it.kind == DeclarationKind::ExportStar);
        stars.filter_map(|it| it.alias).any(
            |it| matches!(bound.aliases[it].target, AliasTarget::Module(id, _) if id == import),
        )
    };
    let has_destination = edges(db, barrel).iter().any(|it| {
        it.import.is_some_and(is_star)
            && it.targets.iter().any(|it| it.file == transfer.destination)
    });
    !has_destination && export(db, barrel).is_some_and(|it| Some(it) == export(db, transfer.source))
}
