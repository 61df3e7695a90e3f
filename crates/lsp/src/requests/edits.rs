//! What is wrong, and its quick fixes.

use gen_lsp_types as lsp;
use serde_json::{Value, json};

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
