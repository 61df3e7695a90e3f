//! The workspace as the client sees it: its folders, its open documents, and its names for both.
//!
//! A document that is no file, such as `untitled:1`, lies in the first folder under a name with a
//! leading dot. So it can import what the folder has, and no `include` pattern takes it in.

use std::path::PathBuf;
use std::sync::Arc;

use gen_lsp_types::{TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri};
use rustc_hash::FxHashMap;
use tsbind::{ColumnUnit, Programs, Workspace};

use crate::text::LineTable;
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

pub(crate) fn is_code(path: &str) -> bool {
    let extension = path.rsplit_once('.').map_or("", |it| it.1);
    LANGUAGES.iter().any(|it| it.1 == extension)
        || ["mts", "cts", "mjs", "cjs"].contains(&extension)
}

/// What a worker needs to know of the documents.
#[derive(Debug, Clone, Default)]
pub(crate) struct Names {
    /// The URI of each folder, and the path by which the workspace knows it.
    folders: Vec<(String, String)>,
    /// By path.
    pub(crate) open: FxHashMap<String, Document>,
}

#[derive(Debug, Clone)]
pub(crate) struct Document {
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    pub(crate) has_byte_order_mark: bool,
}

impl Names {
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
    pub(crate) names: Arc<Names>,
    /// What the workspace is found from: the folders, or while there are none, the files opened.
    pub(crate) starts: Vec<PathBuf>,
    texts: FxHashMap<String, String>,
}

impl Documents {
    pub(crate) fn new(workspace: Workspace) -> Documents {
        Documents {
            workspace,
            names: Arc::default(),
            starts: Vec::new(),
            texts: FxHashMap::default(),
        }
    }

    pub(crate) fn path(&self, uri: &Uri) -> Option<String> {
        self.names.path(self.workspace.programs(), uri)
    }

    pub(crate) fn change_folders(&mut self, added: Vec<String>, removed: &[String]) {
        let with_path =
            |uri: String| Some((uri::to_path(&uri)?.trim_end_matches('/').to_owned(), uri));
        let removed: Vec<_> =
            removed.iter().cloned().filter_map(with_path).map(|it| it.0).collect();
        let kept = self.names.folders.iter().map(|it| it.0.clone()).filter_map(with_path);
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
        Arc::make_mut(&mut self.names).folders = folders.collect();
    }

    pub(crate) fn open(&mut self, item: TextDocumentItem) {
        if let Some(path) = uri::to_path(item.uri.as_ref())
            .filter(|it| self.names.folders.is_empty() && is_code(it))
        {
            self.start_also_at(&path);
        }
        let path = self
            .path(&item.uri)
            .unwrap_or_else(|| self.path_for_untitled(&item.language_id.to_string()));
        self.set(path, item.uri, item.version, item.text);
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
        let folder =
            self.names.folders.first().map_or_else(std::env::temp_dir, |it| it.1.clone().into());
        let path = |number| {
            self.workspace
                .programs()
                .own_path(folder.join(format!(".untitled-{number}.{extension}")))
        };
        (1..=self.texts.len() + 1)
            .map(path)
            .find(|it| !self.texts.contains_key(it))
            .unwrap_or_default()
    }

    pub(crate) fn change(
        &mut self,
        uri: Uri,
        version: i32,
        changes: Vec<Change>,
        unit: ColumnUnit,
    ) -> Result<(), String> {
        let open = self.path(&uri).and_then(|path| self.texts.remove_entry(&path));
        let (path, mut text) = open.ok_or_else(|| format!("{uri} is not open"))?;
        for change in changes {
            match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => text = whole.text,
                Change::TextDocumentContentChangePartial(part) => {
                    let lines = LineTable::new(&text, unit);
                    let [start, end] =
                        [part.range.start, part.range.end].map(|it| lines.offset(it));
                    text.replace_range(start.min(end)..end.max(start), &part.text);
                }
            }
        }
        self.set(path, uri, version, text);
        Ok(())
    }

    fn set(&mut self, path: String, uri: Uri, version: i32, text: String) {
        self.workspace.set_text(&path, text.clone());
        let document = Document { uri, version, has_byte_order_mark: text.starts_with('\u{FEFF}') };
        Arc::make_mut(&mut self.names).open.insert(path.clone(), document);
        self.texts.insert(path, text);
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        if let Some(path) = self.path(uri).filter(|it| self.texts.remove(it).is_some()) {
            self.workspace.revert(&path);
            Arc::make_mut(&mut self.names).open.remove(&path);
        }
    }
}
