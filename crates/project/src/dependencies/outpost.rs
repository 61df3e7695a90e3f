//! A specifier that is no path takes many probes, and means the same in many folders. So it is resolved
//! once for all folders that have the same packages and configurations over them.

use smol_str::SmolStr;
use tsbind_db::{Db, File, path};

use super::viewpoint::Viewpoint;
use crate::format::Mode;
use crate::options::ModuleResolution;
use crate::problem::Problem;
use crate::resolver::{Found, Goal};

/// A folder that resolves such specifiers for itself and for the plain folders below it.
#[salsa::interned]
pub(super) struct Outpost<'db> {
    #[returns(copy)]
    viewpoint: Viewpoint,
    folder: String,
}

#[salsa::interned]
struct Search<'db> {
    #[returns(copy)]
    outpost: Outpost<'db>,
    specifier: SmolStr,
    #[returns(copy)]
    mode: Option<Mode>,
}

impl<'db> Outpost<'db> {
    pub(super) fn of(db: &'db dyn Db, viewpoint: Viewpoint, folder: &str) -> Outpost<'db> {
        nearest(db, Outpost::new(db, viewpoint, folder))
    }

    /// What TypeScript finds, and the faults that it meets on the way.
    pub(super) fn resolve(
        self,
        db: &'db dyn Db,
        specifier: &str,
        mode: Option<Mode>,
    ) -> &'db (Option<Found>, Vec<Problem>) {
        search_package(db, Search::new(db, self, SmolStr::new(specifier), mode))
    }

    pub(super) fn at_run_time(
        self,
        db: &'db dyn Db,
        specifier: &str,
        mode: Option<Mode>,
    ) -> &'db [File] {
        search_at_run_time(db, Search::new(db, self, SmolStr::new(specifier), mode))
    }

    pub(super) fn substitutions(self, db: &'db dyn Db, specifier: &str) -> &'db [String] {
        substitutions(db, Search::new(db, self, SmolStr::new(specifier), None))
    }
}

#[salsa::tracked(returns(copy))]
fn nearest<'db>(db: &'db dyn Db, start: Outpost<'db>) -> Outpost<'db> {
    let (viewpoint, folder) = (start.viewpoint(db), start.folder(db));
    match path::parent(folder).filter(|_| is_plain(db, viewpoint, folder)) {
        Some(parent) => Outpost::of(db, viewpoint, parent),
        None => start,
    }
}

/// Whether nothing in a folder makes it resolve in another way than its parent. Only those inside the
/// project or a package are listed to tell, since others may be large or busy.
fn is_plain(db: &dyn Db, viewpoint: Viewpoint, folder: &str) -> bool {
    let lacks = |matters: fn(&str) -> bool| {
        let listing = tsbind_db::list(db, folder);
        let is_usual = |name: &str| {
            ["node_modules", "package.json", ".git"].iter().any(|it| it.eq_ignore_ascii_case(name))
        };
        listing.error().is_none()
            && !listing.children().iter().any(|it| is_usual(&it.name) || matters(&it.name))
    };
    // `classic` looks for a file in each folder, and Yarn may exempt any folder from its manifest.
    if viewpoint.options(db).module_resolution == ModuleResolution::Classic
        || viewpoint.installed(db).manifest.is_some()
    {
        return false;
    }
    let inner = viewpoint.project().and_then(|it| path::strip_folder(folder, it.folder(db)));
    match inner.filter(|it| !it.contains("node_modules")) {
        Some(inner) => !inner.is_empty() && lacks(tsbind_tools::is_configuration),
        None => path::in_node_modules(path::folder(folder)) && lacks(|_| false),
    }
}

#[salsa::tracked]
fn search_package<'db>(db: &'db dyn Db, search: Search<'db>) -> (Option<Found>, Vec<Problem>) {
    let outpost = search.outpost(db);
    let mut resolver = outpost.viewpoint(db).resolver(db);
    let found =
        resolver.resolve(Goal::Module, outpost.folder(db), search.specifier(db), search.mode(db));
    (found, resolver.problems)
}

#[salsa::tracked(returns(deref))]
fn search_at_run_time<'db>(db: &'db dyn Db, search: Search<'db>) -> Vec<File> {
    let outpost = search.outpost(db);
    let mut resolver = outpost.viewpoint(db).resolver(db);
    resolver.at_run_time(outpost.folder(db), search.specifier(db), search.mode(db))
}

#[salsa::tracked(returns(deref))]
fn substitutions<'db>(db: &'db dyn Db, search: Search<'db>) -> Vec<String> {
    let outpost = search.outpost(db);
    outpost.viewpoint(db).resolver(db).substitutions(outpost.folder(db), search.specifier(db))
}
