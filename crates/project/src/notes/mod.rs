//! What a check leaves out, so that a clean report never looks more complete than it is.
//!
//! Some notes also name a *cause*: something missing, from which errors in the code follow.

mod causes;
mod coverage;
mod fresh;
mod gaps;
mod generated;
mod note;
mod packages;

use tsbind_db::Db;

pub(crate) use self::generated::generator_of;
pub use self::note::{Consequences, Note, NoteKind};
use crate::workspace::Selection;

impl Selection {
    /// Does the part of [`notes`](Self::notes) that needs no program: the search of the disk.
    pub fn prepare_notes(&self, db: &dyn Db) {
        coverage::prepare(db, self);
    }

    /// What checking it leaves out, the causes of errors first. This loads its programs.
    pub fn notes(&self, db: &dyn Db) -> Vec<Note> {
        let parts = self.parts(db);
        let mut notes = causes::notes(db, self, &parts);
        let of_coverage = coverage::notes(db, self, &parts, &notes);
        notes.extend(of_coverage);
        notes
    }
}
