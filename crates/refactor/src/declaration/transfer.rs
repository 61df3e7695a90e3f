//! One declaration's move, as every step sees it.

use tsbind_db::{Db, File};
use tsbind_graph::Link;
use tsbind_ide::Place;
use tsbind_project::{ProgramFile, Workspace};

use super::cargo::Cargo;

/// All that is known before any text is written.
pub(super) struct Transfer<'a> {
    pub(super) db: &'a dyn Db,
    pub(super) workspace: Workspace,
    pub(super) cargo: Cargo<'a>,
    pub(super) source: ProgramFile,
    /// It need not exist.
    pub(super) destination: File,
    /// The destination, unless it is new or empty.
    pub(super) existing: Option<ProgramFile>,
    /// The edges to the source.
    pub(super) links: Vec<Link<'a>>,
}

impl Transfer<'_> {
    /// A range of the source.
    pub(super) fn place(&self, range: text_size::TextRange) -> Place {
        Place::new(self.db, self.source, range)
    }

    pub(super) fn path(&self) -> &str {
        self.destination.path(self.db)
    }
}
