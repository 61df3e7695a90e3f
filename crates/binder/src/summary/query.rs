//! The queries between a bound file and every other file. Where their results are equal, a change stops.
//!
//! Their key is the [`Unit`], so programs that share a bound file share its summary too.

use std::sync::Arc;

use tsbind_db::Db;

use super::{Member, MemberSummary, Summary, SummaryId, SummaryMap, summarize};
use crate::query::{Unit, bind_file, digest, skeleton, skimmed};
use crate::{Digest, Extent, ModuleDeclarationKind};

/// What a file adds to, and so whether a program needs its summary though nothing imports it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Contribution {
    pub to_globals: bool,
    pub to_modules: bool,
}

#[salsa::tracked(returns(copy))]
pub fn contribution(db: &dyn Db, unit: Unit) -> Contribution {
    if skimmed(db, unit).is_some() {
        return Contribution { to_globals: false, to_modules: false };
    }
    let bound = skeleton(db, unit).bindings;
    let kinds = || bound.module_declarations.iter().map(|it| it.kind);
    Contribution {
        to_globals: bound.global_tables() != [None, None]
            || bound.umd_globals.is_some()
            || kinds().any(|kind| kind == ModuleDeclarationKind::Global),
        to_modules: kinds().any(|kind| matches!(kind, ModuleDeclarationKind::Augmentation(_))),
    }
}

#[salsa::tracked(returns(deref))]
pub fn summary(db: &dyn Db, unit: Unit) -> Arc<Summary> {
    skeleton_summary(db, unit).0.clone()
}

/// Translates to the ids of [`bind_file`]. The map changes with every edit, so no query of another
/// file may ask for it.
pub fn whole_map(db: &dyn Db, unit: Unit) -> &SummaryMap {
    if skeleton(db, unit).whole.is_some() { skeleton_map(db, unit) } else { summary_map(db, unit) }
}

/// The file's [`digest`], with the map that translates to its ids.
pub fn digest_with_map(db: &dyn Db, unit: Unit) -> Option<(&Digest, &SummaryMap)> {
    Some((digest(db, unit)?, skeleton_map(db, unit)))
}

fn skeleton_map(db: &dyn Db, unit: Unit) -> &SummaryMap {
    &skeleton_summary(db, unit).1
}

/// The members of a class or an interface of the summary. A lib or a package is not bound whole
/// for the few interfaces that others add to.
pub fn members(db: &dyn Db, unit: Unit, owner: SummaryId) -> &[Member] {
    match unit.options(db).skeleton {
        Extent::Outside | Extent::Specifiers => skimmed_members(db, unit, owner),
        Extent::Whole | Extent::Digest => member_summary(db, unit).of(owner),
    }
}

#[salsa::tracked(no_eq, returns(deref))]
fn skeleton_summary(db: &dyn Db, unit: Unit) -> Arc<(Arc<Summary>, SummaryMap)> {
    let bindings = skeleton(db, unit).bindings;
    unit.derived(db, || {
        let (summary, map) = summarize(bindings);
        (Arc::new(summary), map)
    })
}

#[salsa::tracked(no_eq)]
fn summary_map(db: &dyn Db, unit: Unit) -> SummaryMap {
    summarize(bind_file(db, unit)).1
}

#[salsa::tracked(returns(deref))]
fn skimmed_members(db: &dyn Db, unit: Unit, owner: SummaryId) -> Vec<Member> {
    let owner = skeleton_map(db, unit).symbol(owner);
    Member::behind(skeleton(db, unit).bindings, owner, unit.file(db).text(db))
}

#[salsa::tracked]
fn member_summary(db: &dyn Db, unit: Unit) -> MemberSummary {
    MemberSummary::new(skeleton(db, unit).bindings, skeleton_map(db, unit))
}
