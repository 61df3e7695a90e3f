//! From a position to other places.

use gen_lsp_types as lsp;

use crate::snapshot::View;

pub(super) fn definition(
    view: &View<'_>,
    at: lsp::TextDocumentPositionParams,
) -> Option<Vec<lsp::Location>> {
    let (file, offset) = view.place(&at)?;
    Some(view.programs.definitions(file, offset).iter().map(|it| view.location(it)).collect())
}

pub(super) fn implementation(
    view: &View<'_>,
    at: lsp::TextDocumentPositionParams,
) -> Option<Vec<lsp::Location>> {
    let (file, offset) = view.place(&at)?;
    Some(view.programs.implementations(file, offset).iter().map(|it| view.location(it)).collect())
}

/// The protocol cannot mark a place as only possible, nor a list as short, so a message says both.
pub(super) fn references(
    view: &View<'_>,
    params: lsp::ReferenceParams,
) -> Option<Vec<lsp::Location>> {
    let (file, offset) = view.place(&params.text_document_position_params)?;
    let all = view.programs.occurrences(file, offset);
    let wanted = all.iter().filter(|it| params.context.include_declaration || !it.is_definition());
    let (mut listed, possible): (Vec<_>, Vec<_>) = wanted.partition(|it| !it.is_possible());
    if let Some(first) = possible.first() {
        let (count, first) = (possible.len(), view.label(first.location()));
        let verb = if view.settings.possible_references { "listed last" } else { "left out" };
        view.warn(format!("possible references, which take a type checker to confirm, are {verb}: {count}, from {first} on"));
    }
    listed.extend(possible.into_iter().filter(|_| view.settings.possible_references));
    for gap in all.notes() {
        view.warn(view.shorten(&format!("references may be missing: {gap}")));
    }
    Some(listed.into_iter().map(|it| view.location(it.location())).collect())
}

pub(super) fn highlights(
    view: &View<'_>,
    at: lsp::TextDocumentPositionParams,
) -> Option<Vec<lsp::DocumentHighlight>> {
    use lsp::DocumentHighlightKind::{Read, Write};
    let (file, offset) = view.place(&at)?;
    let all = view.programs.highlights(file, offset).into_iter().map(|it| lsp::DocumentHighlight {
        range: view.location(it.location()).range,
        kind: Some(if it.is_write() { Write } else { Read }),
    });
    Some(all.collect())
}
