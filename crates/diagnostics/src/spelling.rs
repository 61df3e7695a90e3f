//! The searches for a name that a missing one may be a slip for, of which a file gets only a few.

use smol_str::SmolStr;
use tsbind_db::Db;
use tsbind_module_resolution::{SymbolKey, View, name_key, star};
use tsbind_project::{Project, similar};

/// Each search reads every name in reach, so a file gets only so many.
const SEARCHES_PER_FILE: u32 = 10;
/// The re-exports of a larger barrel are not searched.
const LARGEST_BARREL: usize = 10_000;

#[derive(Default)]
pub(crate) struct Speller {
    searches: u32,
}

impl Speller {
    /// One that never searches.
    pub(crate) fn idle() -> Speller {
        Speller { searches: SEARCHES_PER_FILE }
    }

    /// Counts a search, unless the file has had its share.
    pub(crate) fn may_search(&mut self) -> bool {
        self.searches = self.searches.saturating_add(1);
        self.searches <= SEARCHES_PER_FILE
    }
}

/// [`similar`] among a symbol's exports. Many files miss one name at once, and they share this.
#[salsa::tracked(returns(deref))]
pub(crate) fn similar_exports(
    db: &dyn Db,
    project: Project,
    owner: SymbolKey,
    name: SmolStr,
) -> Vec<SmolStr> {
    let names = export_names(db, project, owner).iter().map(SmolStr::as_str);
    similar(&name, names).into_iter().map(SmolStr::from).collect()
}

/// A module that is not the version that its importers expect lacks many names.
#[salsa::tracked(returns(deref))]
fn export_names(db: &dyn Db, project: Project, owner: SymbolKey) -> Vec<SmolStr> {
    let view = View::new(db, project);
    let own = view.exports(owner).into_iter().map(|(name, _)| name);
    let stars = star::shallow_table(&view, owner).filter(|it| it.exports.len() <= LARGEST_BARREL);
    let reexported = stars.into_iter().flat_map(|it| it.exports.keys()).map(SmolStr::as_str);
    own.chain(reexported).filter(|it| name_key::is_spellable(it)).map(SmolStr::from).collect()
}
