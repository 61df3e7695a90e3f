//! The workspace as the client sees it: its folders, its open documents, and its names for both.
//!
//! An untitled document lies in the first folder under a name with a leading dot. So it can import
//! what the folder has, and no `include` pattern takes it in. A document of any other scheme, such
//! as a view of an old revision, is no part of the workspace.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use gen_lsp_types::Uri;
use rustc_hash::FxHashMap;
use serde_json::Value;
use tsbind::{ColumnUnit, Programs, Workspace};

use crate::buffer::Buffer;
use crate::uri;

/// The extension for each language of a document that has no name.
const LANGUAGES: [(&str, &str); 7] = [
    ("typescript", "ts"),
    ("typescriptreact", "tsx"),
    ("javascript", "js"),
    ("javascriptreact", "jsx"),
    ("vue", "vue"),
    ("svelte", "svelte"),
    ("astro", "astro"),
];

/// What a worker needs to know of the documents.
#[derive(Debug, Clone, Default)]
pub(crate) struct Addresses {
    /// The URI of each folder, and the path by which the workspace knows it.
    folders: Vec<(String, String)>,
    /// By path.
    pub(crate) open: FxHashMap<String, Document>,
    /// The path of a document whose text here may not be the client's. No edit is given out then.
    pub(crate) in_doubt: Option<String>,
}

#[derive(Debug, Clone)]
pub(crate) struct Document {
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    pub(crate) has_byte_order_mark: bool,
}

impl Addresses {
    pub(crate) fn path(&self, programs: Programs<'_>, uri: &Uri) -> Option<String> {
        let open = self.open.iter().find(|(_, it)| it.uri == *uri).map(|it| it.0.clone());
        open.or_else(|| Some(programs.own_path(uri::to_path(uri.as_ref())?)))
    }

    /// As the client has spelt the file or its folder, which may be by way of a link.
    pub(crate) fn uri(&self, path: &str) -> Uri {
        if let Some(document) = self.open.get(path) {
            return document.uri.clone();
        }
        let in_folder = self.folders.iter().find_map(|(uri, folder)| {
            let rest = path.strip_prefix(folder.as_str()).filter(|it| it.starts_with('/'))?;
            Some(uri.trim_end_matches('/').to_owned() + &uri::escape(rest))
        });
        in_folder.unwrap_or_else(|| uri::from_path(path)).into()
    }
}

pub(crate) struct Documents {
    pub(crate) workspace: Workspace,
    pub(crate) addresses: Arc<Addresses>,
    /// What the workspace is found from: the folders, or while there are none, the files opened.
    pub(crate) starts: Vec<PathBuf>,
    /// By [`key`]. Two may have one path, if a link leads from one name to the other.
    buffers: BTreeMap<String, Buffer>,
}

impl Documents {
    pub(crate) fn new(workspace: Workspace) -> Documents {
        Documents {
            workspace,
            addresses: Arc::default(),
            starts: Vec::new(),
            buffers: BTreeMap::new(),
        }
    }

    pub(crate) fn path(&self, uri: &Uri) -> Option<String> {
        self.addresses.path(self.workspace.programs(), uri)
    }

    pub(crate) fn change_folders(&mut self, added: Vec<String>, removed: &[String]) {
        let with_path =
            |uri: String| Some((uri::to_path(&uri)?.trim_end_matches('/').to_owned(), uri));
        let removed: Vec<_> =
            removed.iter().cloned().filter_map(with_path).map(|it| it.0).collect();
        let kept = self.addresses.folders.iter().map(|it| it.0.clone()).filter_map(with_path);
        let folders: Vec<_> = kept
            .filter(|it| !removed.contains(&it.0))
            .chain(added.into_iter().filter_map(with_path))
            .collect();
        self.starts = folders.iter().map(|it| PathBuf::from(format!("{}/", it.0))).collect();
        self.workspace.set_paths(&self.starts);
        let programs = self.workspace.programs();
        let folders = folders
            .into_iter()
            .zip(&self.starts)
            .map(|((_, uri), path)| (uri, programs.own_path(path)));
        Arc::make_mut(&mut self.addresses).folders = folders.collect();
    }

    /// Takes in a notification that has a document's text or changes to it. If that cannot be read,
    /// the document is in doubt until its whole text comes again.
    pub(crate) fn update(&mut self, params: &Value, unit: ColumnUnit) -> Result<(), String> {
        let Some(uri) = params["textDocument"]["uri"].as_str() else {
            self.doubt_all();
            return Err("it names no document".to_owned());
        };
        if !self.buffers.contains_key(&key(uri)) {
            let language = params["textDocument"]["languageId"].as_str().unwrap_or_default();
            let Some(path) = self.path_for_new(uri, language) else { return Ok(()) };
            self.buffers.insert(key(uri), Buffer::new(uri.to_owned().into(), path));
        }
        let Some(buffer) = self.buffers.get_mut(&key(uri)) else { return Ok(()) };
        let outcome = buffer.update(params, unit);
        self.show(&key(uri));
        outcome
    }

    /// For a message that could not be read, and that may have been about any document.
    pub(crate) fn doubt_all(&mut self) {
        self.buffers.values_mut().for_each(|it| it.is_in_doubt = true);
        self.find_doubt();
    }

    fn path_for_new(&mut self, uri: &str, language: &str) -> Option<String> {
        let Some(path) = uri::to_path(uri) else {
            return uri.starts_with("untitled:").then(|| self.path_for_untitled(language));
        };
        if self.addresses.folders.is_empty() && tsbind::is_source(&path) {
            self.start_also_at(&path);
        }
        Some(self.workspace.programs().own_path(path))
    }

    fn start_also_at(&mut self, file: &str) {
        let programs = self.workspace.programs();
        let own = PathBuf::from(programs.own_path(file));
        if !programs.roots().any(|root| own.starts_with(root)) && !self.starts.contains(&own) {
            self.starts.push(own);
            self.workspace.set_paths(&self.starts);
        }
    }

    fn path_for_untitled(&self, language: &str) -> String {
        let extension = LANGUAGES.iter().find(|it| it.0 == language).map_or("txt", |it| it.1);
        let folder = self
            .addresses
            .folders
            .first()
            .map_or_else(std::env::temp_dir, |it| it.1.clone().into());
        let path = |number| {
            self.workspace
                .programs()
                .own_path(folder.join(format!(".untitled-{number}.{extension}")))
        };
        (1..=self.buffers.len() + 1)
            .map(path)
            .find(|it| self.buffers.values().all(|buffer| buffer.path != *it))
            .unwrap_or_default()
    }

    /// Makes a buffer's text the one that the workspace has.
    fn show(&mut self, key: &str) {
        if let Some(Buffer { uri, path, version, text: Some(text), .. }) = self.buffers.get(key) {
            self.workspace.set_text(path, text.clone());
            let has_byte_order_mark = text.starts_with('\u{FEFF}');
            let document = Document { uri: uri.clone(), version: *version, has_byte_order_mark };
            Arc::make_mut(&mut self.addresses).open.insert(path.clone(), document);
        }
        self.find_doubt();
    }

    fn find_doubt(&mut self) {
        let mut texts = FxHashMap::default();
        let doubtful = self.buffers.values().find(|it| {
            it.is_in_doubt
                || texts.insert(&it.path, &it.text).is_some_and(|other| *other != it.text)
        });
        Arc::make_mut(&mut self.addresses).in_doubt = doubtful.map(|it| it.path.clone());
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        let Some(Buffer { path, .. }) = self.buffers.remove(&key(uri.as_ref())) else { return };
        self.workspace.revert(&path);
        Arc::make_mut(&mut self.addresses).open.remove(&path);
        match self.buffers.iter().find(|it| it.1.path == path).map(|it| it.0.clone()) {
            Some(twin) => self.show(&twin),
            None => self.find_doubt(),
        }
    }
}

/// What is equal for all spellings of one URI.
fn key(uri: &str) -> String {
    uri::to_path(uri).unwrap_or_else(|| uri.to_owned())
}
