//! Where a package is installed: where Yarn's Plug'n'Play manifest says, or else in the nearest
//! `node_modules` that has it.

use tsbind_db::{Db, File, Kind, path};

use crate::package_json::PackageJson;
use crate::plug_n_play::Manifest;
use crate::problem::Problem;
use crate::project::Project;

/// The packages that one project can reach.
#[derive(Clone, Copy)]
pub(crate) struct Installed<'db> {
    pub(crate) db: &'db dyn Db,
    /// Whether a workspace's packages are found by their manifests, which tsc does not do.
    pub(crate) finds_own_packages: bool,
    pub(crate) manifest: Option<&'db Manifest>,
    /// Why a manifest that is there cannot be used.
    pub(crate) problem: Option<&'db Problem>,
}

impl<'db> Installed<'db> {
    /// Those of the project in `folder`. Its manifest also serves the packages themselves, whose
    /// archives may lie anywhere.
    pub(crate) fn around(db: &'db dyn Db, folder: &str) -> Installed<'db> {
        Installed::with(db, Manifest::script_around(db, folder))
    }

    pub(crate) fn of(db: &'db dyn Db, project: Project) -> Installed<'db> {
        let finds_own_packages = project.is_linked(db);
        Installed { finds_own_packages, ..Installed::with(db, manifest_script(db, project)) }
    }

    pub(crate) fn with(db: &'db dyn Db, script: Option<File>) -> Installed<'db> {
        let nearest = script.map(|script| Manifest::of(db, script));
        let manifest = nearest.and_then(Result::ok);
        Installed {
            db,
            finds_own_packages: false,
            manifest,
            problem: nearest.and_then(Result::err),
        }
    }

    /// The folder of the package that code in `folder` gets for `name`.
    pub(crate) fn folder_of(self, folder: &str, name: &str) -> Option<String> {
        let listed = self.manifest.and_then(|manifest| manifest.folder_of(folder, name));
        let is_folder = |path: &String| tsbind_db::kind(self.db, path) == Some(Kind::Folder);
        let searched = node_modules_above(folder).filter(is_folder).map(|it| path::join(&it, name));
        listed.into_iter().chain(searched).find(is_folder)
    }

    pub(crate) fn package(self, folder: &str, name: &str) -> Option<&'db PackageJson> {
        PackageJson::of(self.db, &self.folder_of(folder, name)?)
    }

    /// The names of the packages in a scope, such as `@types`, that code in `folder` can reach.
    pub(crate) fn names_in_scope(self, folder: &str, scope: &str) -> Vec<String> {
        let listed = self.manifest.map(|manifest| manifest.names_in_scope(folder, scope));
        let mut names = listed.unwrap_or_default();
        for modules in node_modules_above(folder) {
            let children = tsbind_db::list(self.db, &path::join(&modules, scope)).children();
            names.extend(children.iter().map(|child| format!("{scope}/{}", child.name)));
        }
        names
    }
}

#[salsa::tracked(returns(copy))]
pub(crate) fn manifest_script(db: &dyn Db, project: Project) -> Option<File> {
    Manifest::script_around(db, project.folder(db))
}

/// The places where Node looks for a package from `folder`, nearest first.
pub(crate) fn node_modules_above(folder: &str) -> impl Iterator<Item = String> {
    let holders = path::ancestors(folder).filter(|it| path::file_name(it) != "node_modules");
    holders.map(|holder| path::join(holder, "node_modules"))
}

/// `@scope/name/a/b` as `@scope/name` and `a/b`.
pub fn split_package_name(specifier: &str) -> (&str, &str) {
    match specifier.match_indices('/').nth(usize::from(specifier.starts_with('@'))) {
        Some((slash, _)) => (&specifier[..slash], &specifier[slash + 1..]),
        None => (specifier, ""),
    }
}

/// The name under `@types`, where `@scope/name` is `scope__name`.
pub(crate) fn types_name(specifier: &str) -> String {
    match specifier.strip_prefix('@').and_then(|scoped| scoped.split_once('/')) {
        Some((scope, rest)) => format!("{scope}__{rest}"),
        None => specifier.to_owned(),
    }
}
