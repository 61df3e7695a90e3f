//! What is wrong, and the requests whose answers are edits.

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, ResponseError};
use serde_json::{Value, json};
use tsbind::{Refusal, TextEdit};

use super::{Answer, error};
use crate::diagnostics::{Finder, Finding};
use crate::edit;
use crate::settings::APPLY_EDIT;
use crate::snapshot::View;

fn findings(view: &View<'_>, uri: &lsp::Uri) -> Vec<Finding> {
    view.file(uri).map(|file| Finder::new(view).findings(file)).unwrap_or_default()
}

pub(super) fn diagnostics(
    view: &View<'_>,
    params: lsp::DocumentDiagnosticParams,
) -> lsp::FullDocumentDiagnosticReport {
    let items =
        findings(view, &params.text_document.uri).into_iter().map(|it| it.diagnostic).collect();
    lsp::FullDocumentDiagnosticReport { result_id: None, items }
}

/// They come from the text as it is now, and not from the diagnostics that the client holds.
pub(super) fn quick_fixes(view: &View<'_>, params: lsp::CodeActionParams) -> Vec<Value> {
    use lsp::CodeActionKind::{Empty, QuickFix};
    if params.context.only.is_some_and(|it| !it.contains(&QuickFix) && !it.contains(&Empty)) {
        return Vec::new();
    }
    let action = |Finding { diagnostic, fix }: Finding| {
        let fix = fix.filter(|_| {
            diagnostic.range.start <= params.range.end && params.range.start <= diagnostic.range.end
        })?;
        let edits = fix.edits.iter().map(|(location, text)| (location, text.as_str()));
        let edit = edit::for_client(view, edits).ok()?;
        let mut action = json!({ "title": fix.title, "kind": QuickFix, "diagnostics": [diagnostic], "isPreferred": true, "edit": edit });
        if !view.capabilities.action_literals {
            // Such a client reads it as a command, which has the server send the edit.
            (action["command"], action["arguments"]) = (json!(APPLY_EDIT), json!([edit]));
        }
        Some(action)
    };
    findings(view, &params.text_document.uri).into_iter().filter_map(action).collect()
}

pub(super) fn prepare_rename(
    view: &View<'_>,
    at: lsp::TextDocumentPositionParams,
) -> Answer<Option<lsp::PrepareRenamePlaceholder>> {
    let Some((file, offset)) = view.place(&at) else { return Ok(None) };
    let (range, name) =
        view.programs.prepare_rename(file, offset).map_err(|it| refused(view, &it))?;
    Ok(Some(lsp::PrepareRenamePlaceholder {
        range: view.range(file.path(), range),
        placeholder: name.to_owned(),
    }))
}

pub(super) fn rename(
    view: &View<'_>,
    params: lsp::RenameParams,
) -> Answer<Option<lsp::WorkspaceEdit>> {
    edit::ensure_in_step(view).map_err(failed)?;
    let Some((file, offset)) = view.place(&params.text_document_position_params) else {
        return Ok(None);
    };
    let edits =
        view.programs.rename(file, offset, &params.new_name).map_err(|it| refused(view, &it))?;
    workspace_edit(view, &edits).map(Some)
}

pub(super) fn rename_files(
    view: &View<'_>,
    params: lsp::RenameFilesParams,
) -> Answer<Option<lsp::WorkspaceEdit>> {
    let path = |uri| view.addresses.path(view.programs, uri);
    let moves = params.files.iter().filter_map(|it| Some((path(&it.old_uri)?, path(&it.new_uri)?)));
    let edits = view.programs.move_files(moves).map_err(|it| refused(view, &it));
    let answer = edits
        .and_then(|edits| Ok(Some(workspace_edit(view, &edits)?).filter(|_| !edits.is_empty())));
    // A client goes on with the move, and may keep the error to itself.
    answer.inspect_err(|error| view.warn(format!("no import was updated: {}", error.message)))
}

fn workspace_edit(view: &View<'_>, edits: &[TextEdit]) -> Answer<lsp::WorkspaceEdit> {
    edit::for_client(view, edits.iter().map(|it| (it.location(), it.text()))).map_err(failed)
}

fn failed(reason: String) -> ResponseError {
    error(ErrorCode::RequestFailed, reason)
}

fn refused(view: &View<'_>, refusal: &Refusal) -> ResponseError {
    let place = refusal.location().map(|it| format!("{}: ", view.label(it))).unwrap_or_default();
    ResponseError {
        data: refusal.location().map(|it| json!({ "location": view.location(it) })),
        ..failed(format!("{place}{}", view.shorten(refusal.message())))
    }
}
