//! What the user can set, and what the client says that it can do.

use serde::Deserialize;
use serde_json::{Value, json};
use tsbind::ColumnUnit;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) diagnostics: Shown,
    /// Whether a list of references has the places that only may be ones.
    pub(crate) possible_references: bool,
    pub(crate) features: Features,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Shown {
    All,
    /// What TypeScript's own server does not report: all that has no code of tsc's.
    Own,
    EarlyReads,
    Off,
}

/// What the server tells the client that it can do. It answers every request in any case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Features {
    All,
    /// Only diagnostics and their fixes, so that nothing is listed twice beside TypeScript's server.
    Own,
}

impl Shown {
    /// Whether it takes in a finding of `check` with this code.
    pub(crate) fn has(self, code: Option<u32>) -> bool {
        self == Shown::All || self == Shown::Own && code.is_none()
    }
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { diagnostics: Shown::All, possible_references: true, features: Features::All }
    }
}

impl Settings {
    /// Takes those that `value` has, at its top or under `tsbind`.
    pub(crate) fn update(&mut self, value: &Value) -> Result<(), String> {
        fn read<T: for<'v> Deserialize<'v>>(
            value: &Value,
            name: &str,
            slot: &mut T,
        ) -> Result<(), String> {
            if let Some(value) = value.get(name).filter(|it| !it.is_null()) {
                *slot = T::deserialize(value)
                    .map_err(|cause| format!("the setting `{name}` is not valid: {cause}"))?;
            }
            Ok(())
        }
        let value = value.get("tsbind").unwrap_or(value);
        read(value, "diagnostics", &mut self.diagnostics)
            .and(read(value, "possibleReferences", &mut self.possible_references))
            .and(read(value, "features", &mut self.features))
    }
}

/// They are read one by one, so a capability that is malformed or too new spoils no other.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Capabilities {
    pub(crate) unit: ColumnUnit,
    pub(crate) markdown: bool,
    pub(crate) nested_symbols: bool,
    pub(crate) all_symbol_kinds: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) change_annotations: bool,
    pub(crate) creates_files: bool,
    pub(crate) renames_files: bool,
    pub(crate) resolves_actions: bool,
    pub(crate) prepares_renames: bool,
    pub(crate) action_literals: bool,
    pub(crate) pulls_diagnostics: bool,
    pub(crate) refreshes_diagnostics: bool,
    pub(crate) progress: bool,
    pub(crate) configuration: bool,
    pub(crate) watches_files: bool,
}

impl Capabilities {
    pub(crate) fn of(declared: &Value) -> Capabilities {
        let has =
            |pointer| declared.pointer(pointer).is_some_and(|it| it.is_object() || *it == true);
        let lists = |pointer, item: Value| {
            declared.pointer(pointer).and_then(Value::as_array).is_some_and(|it| it.contains(&item))
        };
        let operates = |kind| {
            has("/workspace/workspaceEdit/documentChanges")
                && lists("/workspace/workspaceEdit/resourceOperations", json!(kind))
        };
        Capabilities {
            unit: if lists("/general/positionEncodings", json!("utf-8")) {
                ColumnUnit::Utf8
            } else {
                ColumnUnit::Utf16
            },
            markdown: lists("/textDocument/hover/contentFormat", json!("markdown")),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            all_symbol_kinds: has("/textDocument/documentSymbol/symbolKind")
                || has("/workspace/symbol/symbolKind"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            change_annotations: has("/workspace/workspaceEdit/documentChanges")
                && has("/workspace/workspaceEdit/changeAnnotationSupport"),
            creates_files: operates("create"),
            renames_files: operates("rename"),
            resolves_actions: lists(
                "/textDocument/codeAction/resolveSupport/properties",
                json!("edit"),
            ),
            prepares_renames: has("/textDocument/rename/prepareSupport"),
            action_literals: has("/textDocument/codeAction/codeActionLiteralSupport"),
            pulls_diagnostics: has("/textDocument/diagnostic"),
            refreshes_diagnostics: has("/workspace/diagnostics/refreshSupport"),
            progress: has("/window/workDoneProgress"),
            configuration: has("/workspace/configuration"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
        }
    }

    /// The answer to `initialize`.
    pub(crate) fn offer(self, features: Features) -> Value {
        let mut offer = json!({
            "positionEncoding": if self.unit == ColumnUnit::Utf8 { "utf-8" } else { "utf-16" },
            // The text of a save puts a document that is in doubt back in step.
            "textDocumentSync": { "openClose": true, "change": 2, "save": { "includeText": true } },
            "codeActionProvider": if self.action_literals { json!({ "codeActionKinds": ["quickfix", MOVE], "resolveProvider": true }) } else { json!(true) },
            "executeCommandProvider": { "commands": [APPLY_EDIT] },
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        });
        if features == Features::All {
            for feature in NAVIGATION {
                offer[format!("{feature}Provider")] = json!(true);
            }
            offer["renameProvider"] = if self.prepares_renames {
                json!({ "prepareProvider": true })
            } else {
                json!(true)
            };
            let any_path =
                json!({ "filters": [{ "scheme": "file", "pattern": { "glob": "**/*" } }] });
            offer["workspace"]["fileOperations"] =
                json!({ "willRename": any_path, "didRename": any_path });
        }
        if self.pulls_diagnostics {
            offer["diagnosticProvider"] = json!({ "identifier": "tsbind", "interFileDependencies": true, "workspaceDiagnostics": false });
        }
        json!({ "capabilities": offer, "serverInfo": { "name": "tsbind", "version": env!("CARGO_PKG_VERSION") } })
    }
}

const NAVIGATION: [&str; 8] = [
    "definition",
    "references",
    "implementation",
    "documentHighlight",
    "documentSymbol",
    "workspaceSymbol",
    "callHierarchy",
    "hover",
];

/// The command that carries a quick fix to a client that takes no edits in actions.
pub(crate) const APPLY_EDIT: &str = "tsbind.applyEdit";

/// The kind of the action that moves a declaration.
pub(crate) const MOVE: &str = "refactor.move";
