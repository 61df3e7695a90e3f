//! The queries between a bound file and every other file. Where their results are equal, a change stops.

use std::sync::Arc;

use tsbind_binder::summary::{MemberSummary, Summary, SummaryMap, summarize};
use tsbind_db::Db;
use tsbind_project::ProgramFile;

#[salsa::tracked(no_eq)]
fn summary_with_map(db: &dyn Db, file: ProgramFile) -> (Arc<Summary>, SummaryMap) {
    let (summary, ids) = summarize(file.bound(db));
    (Arc::new(summary), ids)
}

#[salsa::tracked(returns(deref))]
pub fn summary(db: &dyn Db, file: ProgramFile) -> Arc<Summary> {
    summary_with_map(db, file).0.clone()
}

#[salsa::tracked]
pub fn member_summary(db: &dyn Db, file: ProgramFile) -> MemberSummary {
    MemberSummary::new(file.bound(db), summary_map(db, file))
}

/// Changes with every edit, so no query of another file may call it.
pub fn summary_map(db: &dyn Db, file: ProgramFile) -> &SummaryMap {
    &summary_with_map(db, file).1
}
