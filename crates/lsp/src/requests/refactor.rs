//! Renames and moves.
//!
//! A client that has change annotations is given a refused one too, if it can be forced: it then asks
//! the user to confirm each doubtful edit.

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, ResponseError};
use serde_json::{Map, Value, json};
use tsbind::{Obstacle, Refactoring, Refusal};

use super::{Answer, error};
use crate::edit;
use crate::settings::MOVE;
use crate::snapshot::View;

/// How many obstacles a message spells out. The error's data has all.
const MOST_OBSTACLES: usize = 10;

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

pub(super) fn rename(view: &View<'_>, params: lsp::RenameParams) -> Answer<Option<Value>> {
    edit::ensure_in_step(view).map_err(failed)?;
    let Some((file, offset)) = view.place(&params.text_document_position_params) else {
        return Ok(None);
    };
    confirmable(view, &view.programs.rename(file, offset, &params.new_name), 0).map(Some)
}

pub(super) fn rename_files(
    view: &View<'_>,
    params: lsp::RenameFilesParams,
) -> Answer<Option<Value>> {
    let path = |uri| view.addresses.path(view.programs, uri);
    let moves = Vec::from_iter(
        params.files.iter().filter_map(|it| Some((path(&it.old_uri)?, path(&it.new_uri)?))),
    );
    let (asked, outcome) = (moves.len(), view.programs.move_files(moves));
    // A client goes on with the move whatever the answer, so the certain edits are better than none.
    let answer = match &outcome {
        Ok(changes) if changes.is_empty() && changes.moves().len() == asked => return Ok(None),
        Err(refusal)
            if !view.capabilities.change_annotations
                && let Some(changes) = refusal.forced() =>
        {
            view.warn(format!(
                "the move leaves these to you: {}",
                summary(view, refusal.obstacles())
            ));
            workspace_edit(view, changes, &[], asked)
        }
        _ => confirmable(view, &outcome, asked),
    };
    answer
        .map(Some)
        .inspect_err(|error| view.warn(format!("no import was updated: {}", error.message)))
}

/// The action that moves the declaration at the start of the range to a new file beside its own.
pub(super) fn move_action(view: &View<'_>, params: &lsp::CodeActionParams) -> Option<Value> {
    let only = params.context.only.as_ref().map(|it| json!(it));
    let is_asked = only
        .as_ref()
        .and_then(Value::as_array)
        .map(|it| it.contains(&json!("refactor")) || it.contains(&json!(MOVE)));
    // Working it out takes too long for each move of the cursor.
    let is_offered =
        view.capabilities.action_literals && is_asked.unwrap_or(view.capabilities.resolves_actions);
    let file = view
        .file(&params.text_document.uri)
        .filter(|_| is_offered && view.capabilities.creates_files)?;
    let offset = view.offset(file, params.range.start);
    let (_, name) = view
        .programs
        .prepare_move(file, offset)
        .filter(|it| it.0.contains_inclusive(offset) && it.1 != "default")?;
    let (folder, own) = file.path().rsplit_once('/')?;
    let extension = if own.ends_with(".d.ts") { "d.ts" } else { own.rsplit_once('.')?.1 };
    let new = Some(format!("{name}.{extension}")).filter(|it| !it.eq_ignore_ascii_case(own))?;
    let destination = view.addresses.uri(&format!("{folder}/{new}"));
    let data = json!({ "textDocument": params.text_document, "position": params.range.start, "destination": destination });
    let action = json!({ "title": format!("Move `{name}` to {new}"), "kind": MOVE, "data": data });
    if view.capabilities.resolves_actions {
        return Some(action);
    }
    Some(resolve_action(view, action.clone()).unwrap_or_else(|error| {
        json!({ "title": action["title"], "kind": MOVE, "disabled": { "reason": error.message } })
    }))
}

/// Gives the action of a move its edit. A client may put another `destination` in its data first.
pub(super) fn resolve_action(view: &View<'_>, mut action: Value) -> Answer<Value> {
    if action["kind"] != MOVE {
        return Ok(action);
    }
    let invalid =
        || error(ErrorCode::InvalidParams, "the action names no declaration or no destination");
    let at = serde_json::from_value(action["data"].clone()).map_err(|_| invalid())?;
    let uri =
        serde_json::from_value(action["data"]["destination"].clone()).map_err(|_| invalid())?;
    let ((file, offset), to) =
        view.place(&at).zip(view.addresses.path(view.programs, &uri)).ok_or_else(invalid)?;
    action["edit"] = confirmable(view, &view.programs.move_declaration(file, offset, to), 0)?;
    Ok(action)
}

fn confirmable(
    view: &View<'_>,
    outcome: &Result<Refactoring, Refusal>,
    asked: usize,
) -> Answer<Value> {
    match outcome {
        Ok(changes) => workspace_edit(view, changes, &[], asked),
        Err(refusal) => match refusal.forced().filter(|_| view.capabilities.change_annotations) {
            Some(changes) => workspace_edit(view, changes, refusal.obstacles(), asked),
            None => Err(refused(view, refusal)),
        },
    }
}

/// The client makes the first `asked` moves itself.
fn workspace_edit(
    view: &View<'_>,
    changes: &Refactoring,
    obstacles: &[Obstacle],
    asked: usize,
) -> Answer<Value> {
    let edits = changes.iter().chain(obstacles.iter().flat_map(Obstacle::edits));
    let mut edit =
        json!(edit::for_client(view, edits.map(|it| (it.location(), it.text()))).map_err(failed)?);
    let uri = |path| view.addresses.uri(path);
    let mut operations = Vec::new();
    for (path, text) in changes.new_files() {
        let start = json!({ "line": 0, "character": 0 });
        let edits = json!([{ "range": { "start": start, "end": start }, "newText": text }]);
        operations.push(json!({ "kind": "create", "uri": uri(path) }));
        operations
            .push(json!({ "textDocument": { "uri": uri(path), "version": null }, "edits": edits }));
    }
    for (from, to) in changes.moves().skip(asked) {
        match view.capabilities.renames_files {
            true => {
                operations.push(json!({ "kind": "rename", "oldUri": uri(from), "newUri": uri(to) }))
            }
            false => {
                view.warn(format!("move {} to {} as well", view.relative(from), view.relative(to)))
            }
        }
    }
    match edit.get_mut("documentChanges").and_then(Value::as_array_mut) {
        Some(all) => all.extend(operations),
        None if operations.is_empty() => {}
        None => {
            return Err(failed("this editor cannot create files; run `tsbind move`".to_owned()));
        }
    }
    if !obstacles.is_empty() {
        annotate(view, &mut edit, obstacles);
    }
    Ok(edit)
}

/// Marks the edits of each obstacle for confirmation. Those that have none mark all the certain edits.
fn annotate(view: &View<'_>, edit: &mut Value, obstacles: &[Obstacle]) {
    let (mut annotations, mut ids) = (Map::new(), std::collections::BTreeMap::new());
    let (doubtful, others): (Vec<_>, Vec<_>) =
        obstacles.iter().cloned().partition(|it| !it.edits().is_empty());
    for obstacle in &doubtful {
        let label = view.shorten(obstacle.message());
        annotations.insert(label.clone(), json!({ "label": label, "needsConfirmation": true }));
        for at in obstacle.edits().iter().map(|it| view.location(it.location())) {
            ids.insert(json!([at.uri, at.range]).to_string(), label.clone());
        }
    }
    let rest = (!others.is_empty()).then(|| "Some places are left to you".to_owned());
    if let Some(label) = &rest {
        let description = summary(view, &others);
        view.warn(format!("these are left to you: {description}"));
        annotations.insert(
            label.clone(),
            json!({ "label": label, "description": description, "needsConfirmation": true }),
        );
    }
    for change in edit["documentChanges"].as_array_mut().into_iter().flatten() {
        let uri = change.pointer("/textDocument/uri").cloned();
        for edit in change.get_mut("edits").and_then(Value::as_array_mut).into_iter().flatten() {
            if let Some(id) = ids.get(&json!([uri, edit["range"]]).to_string()).or(rest.as_ref()) {
                edit["annotationId"] = json!(id);
            }
        }
    }
    edit["changeAnnotations"] = annotations.into();
}

fn summary(view: &View<'_>, obstacles: &[Obstacle]) -> String {
    let line = |it: &Obstacle| {
        let place = it.location().map(|it| format!("{}: ", view.label(it))).unwrap_or_default();
        format!("{place}{}", view.shorten(it.message()))
    };
    let more = obstacles.len().checked_sub(MOST_OBSTACLES).filter(|&it| it > 0);
    let more = more.map(|it| format!("and {it} more, which the command lists"));
    Vec::from_iter(obstacles.iter().take(MOST_OBSTACLES).map(line).chain(more)).join("\n")
}

fn failed(reason: String) -> ResponseError {
    error(ErrorCode::RequestFailed, reason)
}

fn refused(view: &View<'_>, refusal: &Refusal) -> ResponseError {
    let place = |it: &Obstacle| it.location().map(|it| view.location(it));
    let all = refusal
        .obstacles()
        .iter()
        .map(|it| json!({ "message": it.message(), "location": place(it) }));
    let data =
        json!({ "location": place(&refusal.obstacles()[0]), "obstacles": Vec::from_iter(all) });
    ResponseError { data: Some(data), ..failed(summary(view, refusal.obstacles())) }
}
