//! Whether a package's name means one of the workspace's own, be that installed or not.
//!
//! | The importer asks for | It gets |
//! | --- | --- |
//! | `workspace:`, or a folder by `file:`, `link:` or `portal:` | That package, whatever is installed. |
//! | Anything else, and something is installed | What is installed. A copy that pnpm has injected is the workspace's. |
//! | A range that the workspace's version is in, or nothing | The workspace's package of that name. |
//! | Another range, a tag, an alias or a URL | None of the workspace's. |

use smol_str::SmolStr;
use tsbind_db::{Db, File, path};

use super::declared::Declared;
use crate::installed::Installed;
use crate::package_json::PackageJson;
use crate::repository::is_repository;

impl<'db> Installed<'db> {
    /// The folder of the workspace's package that code in `folder` gets for `name`.
    pub(crate) fn own_package(self, folder: &str, name: &str) -> Option<String> {
        let db = self.db;
        if !self.finds_own_packages || path::in_node_modules(folder) {
            return None;
        }
        let workspaces = || workspaces_around(db, folder);
        let named = |name: &str| {
            let folders = workspaces().find_map(|(_, it)| it.by_name.get(name));
            folders.map_or(&[][..], Vec::as_slice)
        };

        let (asker, range) = range_asked(db, folder, name).unwrap_or((folder, "*"));
        // `npm:a@^1` for `a` is just that range.
        let range = match range.strip_prefix("npm:").and_then(|it| it.strip_prefix(name)) {
            Some("") => "*",
            Some(rest) => rest.strip_prefix('@').unwrap_or(range),
            None => range,
        };
        let at = |relative: &str| {
            let folder = tsbind_db::real_path(db, &path::join(asker, relative));
            PackageJson::of(db, &folder).filter(|_| !path::in_node_modules(&folder)).map(|_| folder)
        };
        match range.split_once(':') {
            Some(("file" | "link" | "portal", relative)) => return at(relative),
            Some(("workspace", rest)) => {
                let alias = rest.rsplit_once('@').map(|it| it.0).filter(|it| !it.is_empty());
                let by_path = || rest.contains(['/', '.']).then(|| at(rest))?;
                let by_name = || named(alias.unwrap_or(name)).first().cloned();
                return if rest.starts_with('.') { by_path() } else { by_name().or_else(by_path) };
            }
            None if range.starts_with(['.', '/']) => return at(range),
            _ => {}
        }

        let candidates = Some(named(name)).filter(|it| !it.is_empty())?;
        if let Some(installed) = self.folder_of(folder, name) {
            let real = tsbind_db::real_path(db, &installed);
            let is_injected = real.contains("/.pnpm/") && real.contains("@file+");
            return candidates.iter().find(|&it| is_injected || *it == real).cloned();
        }
        let is_asked = |folder: &&String| {
            let version = PackageJson::of_member(db, folder).and_then(|it| it.version.as_deref());
            matches!(range, "*" | "") || version.is_some_and(|it| is_in_range(it, range))
        };
        candidates.iter().find(is_asked).cloned()
    }
}

/// The range of a dependency that an install would go by for code in `folder`, and where it is written.
pub(crate) fn range_asked<'db>(
    db: &'db dyn Db,
    folder: &str,
    name: &str,
) -> Option<(&'db str, &'db str)> {
    let listed = |list: fn(&Declared) -> &[(SmolStr, SmolStr)]| {
        workspaces_around(db, folder).find_map(|(root, declared)| {
            Some((root, list(declared).iter().find(|it| it.0 == name)?.1.as_str()))
        })
    };
    let scope = &PackageJson::scope(db, folder)?.folder;
    let outermost = workspaces_around(db, folder).last().map_or(scope.len(), |it| it.0.len());
    let mut above = path::ancestors(scope).take_while(|it| it.len() >= outermost);
    let written = || above.find_map(|it| Some((it, PackageJson::of(db, it)?.range_of(name)?)));
    match listed(|it| &it.overrides).or_else(written)? {
        asked @ (_, "catalog:" | "catalog:default") => listed(|it| &it.catalog).or(Some(asked)),
        asked => Some(asked),
    }
}

fn workspaces_around<'db>(
    db: &'db dyn Db,
    folder: &str,
) -> impl Iterator<Item = (&'db str, &'db Declared)> + use<'db> {
    let scope = PackageJson::scope(db, folder).map_or(folder, |it| &it.folder);
    let roots = roots_around(db, File::at(db, &path::join(scope, "package.json"))).iter();
    roots.filter_map(move |root| Some((root.as_str(), Declared::at(db, root)?)))
}

fn is_in_range(version: &str, range: &str) -> bool {
    match (nodejs_semver::Version::parse(version), nodejs_semver::Range::parse(range)) {
        (Ok(version), Ok(range)) => range.satisfies(&version),
        _ => false,
    }
}

/// The roots of the workspaces around a manifest, the nearest first. One outside its checkout counts
/// only if it lists the package.
#[salsa::tracked(returns(deref))]
fn roots_around(db: &dyn Db, manifest: File) -> Vec<String> {
    let folder = path::folder(manifest.path(db));
    let (mut roots, mut has_left_checkout) = (Vec::new(), false);
    for root in path::ancestors(folder) {
        if Declared::at(db, root).is_some_and(|it| !has_left_checkout || it.lists(folder)) {
            roots.push(root.to_owned());
        }
        has_left_checkout |= is_repository(db, root);
    }
    roots
}
