//! The [summary](tsbind_binder::summary) of a file of a program.

use tsbind_binder::summary::{Member, Summary, SummaryId, SummaryMap, query};
use tsbind_db::Db;
use tsbind_project::ProgramFile;

pub fn summary(db: &dyn Db, file: ProgramFile) -> &Summary {
    query::summary(db, file.unit(db))
}

/// The members of a class or an interface of the summary.
pub fn members_of(db: &dyn Db, file: ProgramFile, owner: SummaryId) -> &[Member] {
    query::members(db, file.unit(db), owner)
}

/// The map changes with every edit, so no query of another file may ask for it.
pub fn summary_map(db: &dyn Db, file: ProgramFile) -> &SummaryMap {
    query::whole_map(db, file.unit(db))
}
