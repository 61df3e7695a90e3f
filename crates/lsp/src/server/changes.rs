//! What changes the server's state: the client's notifications, and the disk.

use std::path::PathBuf;

use gen_lsp_types as lsp;
use lsp_server::Notification;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::Server;
use super::lifecycle::Phase;
use crate::client::Asked;

fn read<T: DeserializeOwned>(params: Value) -> Result<T, String> {
    serde_json::from_value(params).map_err(|cause| cause.to_string())
}

impl Server {
    pub(super) fn notification(&mut self, Notification { method, params }: Notification) {
        if method == "exit" {
            self.end();
        } else if self.phase == Phase::Serving
            && let Err(cause) = self.apply(&method, params)
        {
            self.client.log_error(&format!("`{method}` was ignored: {cause}"));
        }
    }

    fn apply(&mut self, method: &str, params: Value) -> Result<(), String> {
        match method {
            "initialized" => {
                self.ask_for_settings();
                self.load_anew();
            }
            "textDocument/didSave" if !params["text"].is_string() => {}
            "textDocument/didOpen" | "textDocument/didChange" | "textDocument/didSave" => {
                let outcome = self.documents.update(&params, self.capabilities.unit);
                self.document_changed();
                outcome?;
            }
            "textDocument/didClose" => {
                self.documents
                    .close(&read::<lsp::DidCloseTextDocumentParams>(params)?.text_document.uri);
                self.changed();
            }
            "workspace/didChangeWatchedFiles" => {
                let changes = read::<lsp::DidChangeWatchedFilesParams>(params)?.changes;
                self.reread_uris(changes.into_iter().map(|it| it.uri));
            }
            "workspace/didRenameFiles" => {
                let files = read::<lsp::RenameFilesParams>(params)?.files;
                self.reread_uris(files.into_iter().flat_map(|it| [it.old_uri, it.new_uri]));
            }
            "workspace/didChangeWorkspaceFolders" => {
                let event = read::<lsp::DidChangeWorkspaceFoldersParams>(params)?.event;
                let uris = |folders: Vec<lsp::WorkspaceFolder>| {
                    folders.iter().map(|it| it.uri.to_string()).collect::<Vec<_>>()
                };
                self.documents.change_folders(uris(event.added), &uris(event.removed));
                self.load_anew();
                self.changed();
            }
            "workspace/didChangeConfiguration" => {
                self.configure(&params["settings"]);
                self.ask_for_settings();
            }
            _ => {}
        }
        Ok(())
    }

    fn load_anew(&mut self) {
        self.background.is_loaded = false;
        self.background.restart();
        if self.capabilities.progress {
            self.client.begin_loading();
        }
    }

    fn changed(&mut self) {
        self.background.are_pulls_stale |= !self.documents.addresses.open.is_empty();
        self.background.restart();
    }

    /// A client pulls the diagnostics of that document by itself, but not those of the others.
    fn document_changed(&mut self) {
        self.background.are_pulls_stale |= self.documents.addresses.open.len() > 1;
        self.background.restart();
    }

    fn reread_uris(&mut self, uris: impl Iterator<Item = lsp::Uri>) {
        self.reread(uris.filter_map(|it| self.documents.path(&it)).map(PathBuf::from).collect());
    }

    pub(super) fn reread(&mut self, paths: Vec<PathBuf>) {
        if self.phase != Phase::Serving {
            return;
        }
        match self.documents.workspace.refresh(paths) {
            true => self.changed(),
            // Even so it has cancelled the background's work.
            false => self.background.resume(),
        }
    }

    fn ask_for_settings(&mut self) {
        if self.capabilities.configuration {
            self.client.ask(
                "workspace/configuration",
                json!({ "items": [{ "section": "tsbind" }] }),
                Asked::Configuration,
            );
        }
    }

    pub(super) fn configure(&mut self, settings: &Value) {
        let before = self.settings;
        if let Err(fault) = self.settings.update(settings) {
            self.client.warn(&fault);
        }
        if self.settings != before {
            self.changed();
        }
    }

    pub(super) fn let_client_watch(&mut self, cause: &str) {
        if !self.capabilities.watches_files {
            return self.client.warn(&format!("{cause}, so changes on disk will be missed"));
        }
        let options = json!({ "watchers": [{ "globPattern": "**/*" }] });
        let registration = json!({ "id": "files", "method": "workspace/didChangeWatchedFiles", "registerOptions": options });
        self.client.ask(
            "client/registerCapability",
            json!({ "registrations": [registration] }),
            Asked::Nothing,
        );
    }
}
