//! The queries between a bound file and every other file. Where their results are equal, a change stops.

use std::sync::Arc;

use tsbind_binder::summary::{MemberSummary, Summary, Surface, summarize};
use tsbind_db::Db;
use tsbind_project::ProgramFile;

#[salsa::tracked(no_eq)]
fn summary_and_surface(db: &dyn Db, file: ProgramFile) -> (Arc<Summary>, Surface) {
    let (summary, surface) = summarize(file.bound(db));
    (Arc::new(summary), surface)
}

#[salsa::tracked(returns(deref))]
pub(crate) fn summary(db: &dyn Db, file: ProgramFile) -> Arc<Summary> {
    summary_and_surface(db, file).0.clone()
}

#[salsa::tracked]
pub(crate) fn member_summary(db: &dyn Db, file: ProgramFile) -> MemberSummary {
    MemberSummary::new(file.bound(db), surface(db, file))
}

/// Changes with every edit, so no query of another file may call it.
pub(crate) fn surface(db: &dyn Db, file: ProgramFile) -> &Surface {
    &summary_and_surface(db, file).1
}
