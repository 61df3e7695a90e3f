//! What a worker reads, and how it turns the facade's places into the protocol's and back.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use gen_lsp_types as lsp;
use rustc_hash::FxHashMap;
use tsbind::{Cancelled, File, Location, Programs, TextRange, TextSize, WorkspaceAnalysis};

use crate::documents::{Names, is_code};
use crate::settings::{Capabilities, Settings};
use crate::text::LineTable;

/// The server's state at one moment, for another thread.
pub(crate) struct Snapshot {
    pub(crate) analysis: WorkspaceAnalysis,
    pub(crate) names: Arc<Names>,
    pub(crate) capabilities: Capabilities,
    pub(crate) settings: Settings,
}

impl Snapshot {
    pub(crate) fn read<T>(&self, reader: impl FnOnce(&View<'_>) -> T) -> Result<T, Cancelled> {
        let Snapshot { names, capabilities, settings, .. } = self;
        self.analysis.read(|programs| {
            let (files, warnings) = Default::default();
            reader(&View {
                programs,
                names,
                capabilities: *capabilities,
                settings: *settings,
                files,
                warnings,
            })
        })
    }
}

/// A snapshot while it is being read.
pub(crate) struct View<'a> {
    pub(crate) programs: Programs<'a>,
    pub(crate) names: &'a Names,
    pub(crate) capabilities: Capabilities,
    pub(crate) settings: Settings,
    files: RefCell<FxHashMap<String, Rc<(lsp::Uri, LineTable<'a>)>>>,
    /// What the user must know about the answer, which the protocol has no field for.
    pub(crate) warnings: RefCell<Vec<String>>,
}

impl<'a> View<'a> {
    pub(crate) fn file(&self, uri: &lsp::Uri) -> Option<File<'a>> {
        self.programs.file(self.names.path(self.programs, uri).filter(|it| is_code(it))?)
    }

    pub(crate) fn place(
        &self,
        at: &lsp::TextDocumentPositionParams,
    ) -> Option<(File<'a>, TextSize)> {
        let file = self.file(&at.text_document.uri)?;
        Some((file, self.offset(file, at.position)))
    }

    pub(crate) fn offset(&self, file: File<'a>, position: lsp::Position) -> TextSize {
        TextSize::new(self.known(file.path()).1.offset(position) as u32)
    }

    pub(crate) fn range(&self, path: &str, range: TextRange) -> lsp::Range {
        self.known(path).1.range(range)
    }

    pub(crate) fn location(&self, location: &Location) -> lsp::Location {
        let (uri, lines) = &*self.known(location.path());
        lsp::Location { uri: uri.clone(), range: lines.range(location.range()) }
    }

    /// `path:line:column`, with the path from the root of the workspace.
    pub(crate) fn label(&self, location: &Location) -> String {
        format!("{}:{}", self.relative(location.path()), location.start())
    }

    pub(crate) fn relative<'p>(&self, path: &'p str) -> &'p str {
        self.programs
            .roots()
            .find_map(|root| path.strip_prefix(root)?.strip_prefix('/'))
            .unwrap_or(path)
    }

    /// A message of the library, with the paths in it made relative.
    pub(crate) fn shorten(&self, message: &str) -> String {
        self.programs
            .roots()
            .fold(message.to_owned(), |it, root| it.replace(&format!(" {root}/"), " "))
    }

    pub(crate) fn warn(&self, message: String) {
        self.warnings.borrow_mut().push(message);
    }

    /// With the version of each open document where the client takes that, so that it can turn
    /// down an edit that has been overtaken.
    pub(crate) fn workspace_edit<'e>(
        &self,
        edits: impl IntoIterator<Item = (&'e Location, &'e str)>,
    ) -> lsp::WorkspaceEdit {
        let mut by_path = std::collections::BTreeMap::<_, Vec<_>>::new();
        for (location, text) in edits {
            let edit = lsp::TextEdit {
                range: self.range(location.path(), location.range()),
                new_text: text.to_owned(),
            };
            by_path.entry(location.path()).or_default().push(edit);
        }
        if !self.capabilities.versioned_edits {
            let changes: HashMap<_, _> =
                by_path.into_iter().map(|(path, edits)| (self.names.uri(path), edits)).collect();
            return lsp::WorkspaceEdit { changes: Some(changes), ..Default::default() };
        }
        let change = |(path, edits): (&str, Vec<lsp::TextEdit>)| {
            let text_document = lsp::OptionalVersionedTextDocumentIdentifier {
                version: self.names.open.get(path).map(|it| it.version),
                text_document_identifier: lsp::TextDocumentIdentifier { uri: self.names.uri(path) },
            };
            lsp::TextDocumentEdit {
                text_document,
                edits: edits.into_iter().map(Into::into).collect(),
            }
            .into()
        };
        lsp::WorkspaceEdit {
            document_changes: Some(by_path.into_iter().map(change).collect()),
            ..Default::default()
        }
    }

    fn known(&self, path: &str) -> Rc<(lsp::Uri, LineTable<'a>)> {
        if let Some(known) = self.files.borrow().get(path) {
            return known.clone();
        }
        let lines =
            LineTable::new(self.programs.text(path).unwrap_or_default(), self.capabilities.unit);
        let has_mark = self.names.open.get(path).is_some_and(|it| it.has_byte_order_mark);
        let known = Rc::new((
            self.names.uri(path),
            if has_mark { lines.after_byte_order_mark() } else { lines },
        ));
        self.files.borrow_mut().insert(path.to_owned(), known.clone());
        known
    }
}
