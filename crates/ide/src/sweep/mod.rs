//! The sweep: a search of every file of the repository for a name as text, after the search by meaning.
//!
//! A list of the forms that we know will always be short. So each hit that the search did not find is
//! accounted for: it is bound to something else, or it is a [`Doubt`], or it is prose or unrelated data.

mod code;
mod documents;
mod doubt;
mod placeholder;
mod sought;

use rustc_hash::FxHashSet;
use tsbind_binder::{ScopeFlags, SymbolFlags};
use tsbind_db::{Db, File, path};
use tsbind_project::Workspace;
use tsbind_tools::Language;

pub use self::doubt::{Doubt, Hit};
use self::sought::Sought;
use crate::family::{Family, is_local};
use crate::mention::Mention;
use crate::offers::WholeUse;
use crate::place::{Place, is_built, loaded_file, own_files};
use crate::words::find_word;

/// The hits of `name` that are not among `mentions` and not bound to something else, by place.
pub fn sweep(family: &Family<'_>, name: &str, mentions: &[Mention<'_>]) -> Vec<Hit> {
    let (db, workspace) = (family.db, family.workspace);
    let sought = Sought::new(family, name, mentions);
    let is_local = name.starts_with('#')
        || (!sought.is_prop && family.symbols.iter().all(|&it| is_local(db, it)));
    let homes = Vec::from_iter(sought.homes.iter().copied());
    let files = if is_local { &homes[..] } else { text_files(db, workspace) };
    let of_files = db.database().map(files, |db, &file| in_file(db, &sought, file));
    let mut hits = of_files.concat();
    let is_own_name = |it: &Hit| it.doubt == Some(Doubt::OwnName);
    if hits.iter().any(is_own_name) && family.name_reads(mentions).is_empty() {
        hits.iter_mut().filter(|it| is_own_name(it)).for_each(|it| it.doubt = None);
    }
    if is_local {
        // Prose that is far from a local is about something else.
        let scopes = family.symbols.iter().flat_map(|it| it.declarations(db)).map(|(file, id)| {
            let bound = file.bound(db);
            Place::new(db, file, bound.scopes[bound.declarations[id].scope].range)
        });
        let scopes = Vec::from_iter(scopes);
        hits.retain(|hit| hit.doubt.is_some() || scopes.iter().any(|it| it.contains(hit.place)));
    }
    for whole in family.whole_uses(&sought.offers) {
        if let WholeUse::Passed(place) = whole {
            hits.push(Hit { place, doubt: Some(Doubt::PassedWhole) });
        }
    }
    let mocks = family.doubtful_mocks(name, &sought.offers);
    hits.extend(mocks.into_iter().map(|place| Hit { place, doubt: Some(Doubt::OpenMock) }));
    hits.extend(evals(family).map(|place| Hit { place, doubt: Some(Doubt::Eval) }));
    hits.sort_by_cached_key(|it| (it.place.key(db), it.doubt.is_none()));
    hits.dedup_by_key(|it| it.place);
    hits
}

/// Every file of the repository and of its programs that may be text.
#[salsa::tracked(returns(deref))]
pub fn text_files(db: &dyn Db, workspace: Workspace) -> Vec<File> {
    let tracked = workspace.tracked_files(db).iter().map(|it| File::at(db, it));
    let loaded =
        workspace.projects(db).iter().flat_map(|&it| own_files(db, it)).map(|it| it.file(db));
    let mut seen = FxHashSet::default();
    let is_wanted = |file: &File| {
        let path = file.path(db);
        Language::of(path) != Language::Opaque && !path::in_node_modules(path) && seen.insert(*file)
    };
    loaded.chain(tracked).filter(is_wanted).collect()
}

fn in_file(db: &dyn Db, sought: &Sought<'_>, file: File) -> Vec<Hit> {
    let (path, text) = (file.path(db), file.text(db));
    let is_source = tsbind_project::is_source(path);
    let mut words = Vec::from_iter(find_word(text, sought.name));
    if let Some(dashed) = &sought.dashed {
        words.extend(find_word(text, dashed));
        words.sort_by_key(|it| it.start());
    }
    words.retain(|&range| !sought.explains(Place { file, range }));
    if words.is_empty() || is_built(db, sought.workspace, file) {
        return Vec::new();
    }
    match loaded_file(db, sought.workspace, file).filter(|_| is_source) {
        Some(file) => code::hits(db, sought, file, &words),
        None => documents::hits(db, sought, file, &words),
    }
}

/// A direct `eval` can name any variable that is in scope.
fn evals<'f>(family: &'f Family<'_>) -> impl Iterator<Item = Place> + 'f {
    let db = family.db;
    let named = SymbolFlags::VARIABLE | SymbolFlags::FUNCTION | SymbolFlags::CLASS;
    let variables = family.symbols.iter().filter(move |it| it.flags(db).intersects(named));
    variables.flat_map(move |it| it.declarations(db)).filter_map(move |(file, id)| {
        let bound = file.bound(db);
        let scope = &bound.scopes[bound.declarations[id].scope];
        let mut references =
            scope.flags.contains(ScopeFlags::DIRECT_EVAL).then(|| bound.references.values())?;
        let call = references.find(|it| {
            bound.names.text(it.name) == "eval" && scope.range.contains_range(it.range)
        })?;
        Some(Place::new(db, file, call.range))
    })
}
