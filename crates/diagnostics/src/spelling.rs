//! "Did you mean": the closest name that is close enough to be a slip, by TypeScript's measure.

use smol_str::SmolStr;
use tsbind_db::Db;
use tsbind_module_resolution::{SymbolKey, View, name_key, star};
use tsbind_project::Project;

/// Each search reads every name in reach, so a file gets only so many.
const SEARCHES_PER_FILE: u32 = 10;
/// The re-exports of a larger barrel are not searched.
const LARGEST_BARREL: usize = 10_000;
const LONGEST_NAME: usize = 100;

/// The costs of edits, in tenths.
const CHANGE_CASE: usize = 1;
const ADD_OR_DROP: usize = 10;
const REPLACE: usize = 20;

#[derive(Default)]
pub(crate) struct Speller {
    searches: u32,
}

impl Speller {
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
    let view = View::new(db, project);
    let own = view.exports(owner).into_iter().map(|(name, _)| name);
    let stars = star::shallow_table(&view, owner).filter(|it| it.exports.len() <= LARGEST_BARREL);
    let reexported = stars.into_iter().flat_map(|it| it.exports.keys()).map(SmolStr::as_str);
    let names = own.chain(reexported).filter(|it| name_key::is_spellable(it));
    similar(&name, names).into_iter().map(SmolStr::from).collect()
}

/// The candidates that `name` may be a slip for, closest first.
pub(crate) fn similar<'n>(name: &str, candidates: impl Iterator<Item = &'n str>) -> Vec<&'n str> {
    let letters: Vec<char> = name.chars().collect();
    if letters.len() > LONGEST_NAME {
        return Vec::new();
    }
    let slack = (letters.len() * 34 / 100).max(2);
    let limit = (letters.len() * 2 / 5 + 1) * ADD_OR_DROP;
    let is_plausible = |candidate: &&str| {
        let length = candidate.chars().count();
        *candidate != name
            && length.abs_diff(letters.len()) <= slack
            && (length >= 3 || candidate.eq_ignore_ascii_case(name))
    };
    let mut row = Vec::new();
    let score = |candidate| Some((distance(&letters, candidate, limit, &mut row)?, candidate));
    let mut close: Vec<_> = candidates.filter(is_plausible).filter_map(score).collect();
    close.sort_unstable();
    close.into_iter().map(|(_, candidate)| candidate).collect()
}

/// The cost of the cheapest edits, if it is below `limit`.
fn distance(from: &[char], to: &str, limit: usize, row: &mut Vec<usize>) -> Option<usize> {
    row.clear();
    row.extend((0..=from.len()).map(|length| length * ADD_OR_DROP));
    for wanted in to.chars() {
        let mut diagonal = row[0];
        row[0] += ADD_OR_DROP;
        for (index, &written) in from.iter().enumerate() {
            let change = match written {
                _ if written == wanted => 0,
                _ if written.eq_ignore_ascii_case(&wanted) => CHANGE_CASE,
                _ => REPLACE,
            };
            let best = (diagonal + change).min(row[index].min(row[index + 1]) + ADD_OR_DROP);
            diagonal = std::mem::replace(&mut row[index + 1], best);
        }
        row.iter().find(|&&cost| cost < limit)?;
    }
    row.last().copied().filter(|&cost| cost < limit)
}
