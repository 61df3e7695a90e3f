//! The edges that TypeScript knows: imports, re-exports and references.

use tsbind_binder::{Import, ImportId, ImportKind};
use tsbind_db::path;
use tsbind_erasure::{Fate, erasure};
use tsbind_project::Usage;
use tsbind_syntax::{ReferenceKind, SyntaxKind as K};
use tsbind_tools::value::Literal;

use super::context::Context;
use crate::edge::{Edge, EdgeKind, Outcome, TargetRole, Timing};

pub(super) fn read(context: &mut Context<'_>) {
    let (site, bound) = (context.site, context.bound);
    for (id, import) in bound.imports.iter() {
        let literal =
            Literal::quoted(bound.names.text(import.specifier), context.place(import.range));
        let (kind, timing) = nature(context, id, import);
        let edge =
            Edge { import: Some(id), ..Edge::new(kind, timing, &literal.text, literal.place) };
        let usage = Usage::of(import);
        let typed = |specifier: &str| {
            let known = site.file.imports(site.db).get(specifier, usage).and_then(|it| it.named);
            known.or_else(|| site.file.resolve(site.db, specifier, usage))
        };
        context.edges.push(site.module_with(edge, &literal, usage, typed));
    }
    for reference in bound.directives.references.iter().filter(|it| it.kind == ReferenceKind::Path)
    {
        let (place, text) = (context.place(reference.range), reference.value.as_str().into());
        let literal = Literal { place, text, range: reference.range, base: None };
        let mut edge = site.path(EdgeKind::Type, Timing::Never, &literal, site.folder);
        edge.targets.iter_mut().for_each(|it| it.role = TargetRole::Types);
        context.edges.push(edge);
    }
    let runtime = jsx_runtime(context);
    context.edges.extend(runtime);
}

fn nature(context: &Context<'_>, id: ImportId, import: &Import) -> (EdgeKind, Timing) {
    let (db, file) = (context.site.db, context.site.file);
    let is_client_script = context
        .bound
        .component
        .as_ref()
        .is_some_and(|it| it.is_client_script(import.range.start()));
    let (kind, timing) = match import.kind {
        ImportKind::Type | ImportKind::JsDoc | ImportKind::Augmentation => {
            (EdgeKind::Type, Timing::Never)
        }
        _ if is_client_script => (EdgeKind::Script, Timing::Later),
        ImportKind::Import if is_deferred(context, import) => (EdgeKind::Deferred, Timing::Later),
        ImportKind::Import | ImportKind::SideEffect | ImportKind::ImportEquals => {
            (EdgeKind::Import, Timing::Load)
        }
        ImportKind::Export => (EdgeKind::Export, Timing::Load),
        ImportKind::Dynamic => (EdgeKind::Dynamic, Timing::Later),
        ImportKind::Require => (EdgeKind::Require, context.timing(import.range.start())),
    };
    (kind, if erasure(db, file).fate(id) == Fate::Erased { Timing::Never } else { timing })
}

fn is_deferred(context: &Context<'_>, import: &Import) -> bool {
    let (db, file) = (context.site.db, context.site.file);
    // Only a file with the word before the specifier is parsed again to tell.
    let before = file.file(db).text(db).get(..import.range.start().into()).unwrap_or_default();
    let near = &before[before.floor_char_boundary(before.len().saturating_sub(200))..];
    near.contains("defer") && {
        let parse = file.parsed(db);
        let statement = parse.root().tree().covering(import.range).parent();
        let clause = statement.and_then(|it| it.as_import_declaration()?.import_clause());
        clause.is_some_and(|it| it.own_token(K::DeferKeyword).is_some())
    }
}

/// What the first element of JSX imports, if that is a file of the repository.
fn jsx_runtime(context: &Context<'_>) -> Option<Edge> {
    let (db, file) = (context.site.db, context.site.file);
    let specifier =
        file.jsx_runtime(db).filter(|_| path::file_name(file.path(db)).ends_with('x'))?;
    let literal = Literal::quoted(&specifier, context.place(Default::default()));
    let edge = context.site.module(EdgeKind::Import, Timing::Load, &literal, Usage::Static);
    (edge.outcome == Outcome::Files).then_some(())?;
    let parse = file.parsed(db);
    let is_element = |kind| {
        matches!(kind, K::JsxOpeningElement | K::JsxSelfClosingElement | K::JsxOpeningFragment)
    };
    let element = parse.root().descendants().find(|it| is_element(it.kind()))?;
    Some(Edge { place: context.place(element.range()), spelling: None, ..edge })
}
