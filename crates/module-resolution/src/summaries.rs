//! The queries between a bound file and every other file. Where their results are equal, a change stops.
//!
//! Their key is the [`Unit`], so programs that share a bound file share its summary too.

use std::sync::Arc;

use tsbind_binder::query::{Unit, bind_file, skeleton};
use tsbind_binder::summary::{Member, MemberSummary, Summary, SummaryId, SummaryMap, summarize};
use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::Detail;

pub fn summary(db: &dyn Db, file: ProgramFile) -> &Summary {
    queries::summary(db, file.unit(db))
}

/// The members of a class or an interface of the summary. A lib is not bound whole for the few
/// interfaces that others add to.
pub fn members_of(db: &dyn Db, file: ProgramFile, owner: SummaryId) -> &[Member] {
    let unit = file.unit(db);
    match unit.options(db).skeleton {
        Detail::Skim => queries::skimmed_members(db, unit, owner),
        Detail::Full | Detail::Skeleton => queries::member_summary(db, unit).of(owner),
    }
}

/// The map changes with every edit, so no query of another file may ask for it.
pub fn summary_map(db: &dyn Db, file: ProgramFile) -> &SummaryMap {
    &queries::summary_with_map(db, file.unit(db)).1
}

mod queries {
    use super::*;

    #[salsa::tracked(no_eq)]
    pub(super) fn summary_with_map(db: &dyn Db, unit: Unit) -> (Arc<Summary>, SummaryMap) {
        let (summary, map) = summarize(bind_file(db, unit));
        (Arc::new(summary), map)
    }

    #[salsa::tracked(returns(deref))]
    pub(super) fn summary(db: &dyn Db, unit: Unit) -> Arc<Summary> {
        match unit.options(db).skeleton {
            Detail::Full => summary_with_map(db, unit).0.clone(),
            Detail::Skeleton | Detail::Skim => skeleton_summary(db, unit).0.clone(),
        }
    }

    #[salsa::tracked(no_eq)]
    fn skeleton_summary(db: &dyn Db, unit: Unit) -> (Arc<Summary>, SummaryMap) {
        let (summary, map) = summarize(skeleton(db, unit));
        (Arc::new(summary), map)
    }

    #[salsa::tracked(returns(deref))]
    pub(super) fn skimmed_members(db: &dyn Db, unit: Unit, owner: SummaryId) -> Vec<Member> {
        let owner = skeleton_summary(db, unit).1.symbol(owner);
        Member::behind(skeleton(db, unit), owner, unit.file(db).text(db))
    }

    #[salsa::tracked]
    pub(super) fn member_summary(db: &dyn Db, unit: Unit) -> MemberSummary {
        MemberSummary::new(bind_file(db, unit), &summary_with_map(db, unit).1)
    }
}
