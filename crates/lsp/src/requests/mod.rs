//! The requests that take an analysis. Each is a function from its parameters to its result.

mod edits;
mod hover;
mod navigation;
mod refactor;
mod symbols;

use lsp_server::{ErrorCode, ResponseError};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::snapshot::View;
use crate::transport::Encoded;

pub(crate) type Answer<T = Encoded> = Result<T, ResponseError>;

pub(crate) fn error(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

/// Whether the answer is an edit to files that may not be open.
pub(crate) fn edits_files(method: &str) -> bool {
    matches!(method, "textDocument/rename" | "workspace/willRenameFiles" | "codeAction/resolve")
}

pub(crate) fn answer(view: &View<'_>, method: &str, params: Value) -> Answer {
    let call = Call { view, params };
    match method {
        "textDocument/definition" => call.ask(navigation::definition),
        "textDocument/references" => call.ask(navigation::references),
        "textDocument/implementation" => call.ask(navigation::implementation),
        "textDocument/documentHighlight" => call.ask(navigation::highlights),
        "textDocument/hover" => call.ask(hover::hover),
        "textDocument/documentSymbol" => call.ask(symbols::of_document),
        "workspace/symbol" => call.ask(symbols::of_workspace),
        "textDocument/prepareCallHierarchy" => call.ask(symbols::prepare_calls),
        "callHierarchy/incomingCalls" => call.ask(symbols::incoming_calls),
        "callHierarchy/outgoingCalls" => call.ask(symbols::outgoing_calls),
        "textDocument/diagnostic" => call.ask(edits::diagnostics),
        "textDocument/codeAction" => call.ask(code_actions),
        "codeAction/resolve" => call.try_to(refactor::resolve_action),
        "textDocument/prepareRename" => call.try_to(refactor::prepare_rename),
        "textDocument/rename" => call.try_to(refactor::rename),
        "workspace/willRenameFiles" => call.try_to(refactor::rename_files),
        _ => Err(error(ErrorCode::MethodNotFound, format!("tsbind does not answer `{method}`"))),
    }
}

fn code_actions(view: &View<'_>, params: gen_lsp_types::CodeActionParams) -> Vec<Value> {
    let movement = refactor::move_action(view, &params);
    edits::quick_fixes(view, params).into_iter().chain(movement).collect()
}

struct Call<'v, 'a> {
    view: &'v View<'a>,
    params: Value,
}

impl<'a> Call<'_, 'a> {
    fn ask<P: DeserializeOwned, R: Serialize>(self, handler: fn(&View<'a>, P) -> R) -> Answer {
        self.try_to(|view, params| Ok(handler(view, params)))
    }

    fn try_to<P: DeserializeOwned, R: Serialize>(
        self,
        handler: impl FnOnce(&View<'a>, P) -> Answer<R>,
    ) -> Answer {
        let params = serde_json::from_value(self.params)
            .map_err(|cause| error(ErrorCode::InvalidParams, cause))?;
        Encoded::of(handler(self.view, params)?)
    }
}
