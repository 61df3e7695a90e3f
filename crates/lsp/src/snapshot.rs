//! What a worker reads, and how it turns the facade's places into the protocol's and back.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use gen_lsp_types as lsp;
use rustc_hash::FxHashMap;
use tsbind::{Cancelled, File, Location, Programs, TextRange, TextSize, WorkspaceAnalysis};

use crate::documents::Addresses;
use crate::settings::{Capabilities, Settings};
use crate::text::LineTable;

/// The server's state at one moment, for another thread.
pub(crate) struct Snapshot {
    pub(crate) analysis: WorkspaceAnalysis,
    pub(crate) addresses: Arc<Addresses>,
    pub(crate) capabilities: Capabilities,
    pub(crate) settings: Settings,
}

impl Snapshot {
    pub(crate) fn read<T>(&self, reader: impl FnOnce(&View<'_>) -> T) -> Result<T, Cancelled> {
        let Snapshot { addresses, capabilities, settings, .. } = self;
        self.analysis.read(|programs| {
            let (files, warnings) = Default::default();
            reader(&View {
                programs,
                addresses,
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
    pub(crate) addresses: &'a Addresses,
    pub(crate) capabilities: Capabilities,
    pub(crate) settings: Settings,
    files: RefCell<FxHashMap<String, Rc<(lsp::Uri, LineTable<'a>)>>>,
    /// What the user must know about the answer, which the protocol has no field for.
    pub(crate) warnings: RefCell<Vec<String>>,
}

impl<'a> View<'a> {
    pub(crate) fn file(&self, uri: &lsp::Uri) -> Option<File<'a>> {
        self.programs
            .file(self.addresses.path(self.programs, uri).filter(|it| tsbind::is_source(it))?)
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

    fn known(&self, path: &str) -> Rc<(lsp::Uri, LineTable<'a>)> {
        // A long answer is mostly places, and asks the database nothing while it converts them.
        self.programs.stop_if_cancelled();
        if let Some(known) = self.files.borrow().get(path) {
            return known.clone();
        }
        let lines =
            LineTable::new(self.programs.text(path).unwrap_or_default(), self.capabilities.unit);
        let has_mark = self.addresses.open.get(path).is_some_and(|it| it.has_byte_order_mark);
        let known = Rc::new((
            self.addresses.uri(path),
            if has_mark { lines.after_byte_order_mark() } else { lines },
        ));
        self.files.borrow_mut().insert(path.to_owned(), known.clone());
        known
    }
}
