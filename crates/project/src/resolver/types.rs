//! Packages of global declarations: the `types` option, `/// <reference types>` and the type roots.

use rustc_hash::FxHashSet;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, Kind, path};
use tsbind_rules::Rule;

use super::candidate::{as_folder, candidate, relative_candidate};
use super::state::{Client, Found, Goal, Resolver};
use crate::extension::Kinds;
use crate::installed::{Installed, types_name};
use crate::options::CompilerOptions;
use crate::package_json::PackageJson;
use crate::problem::Problem;

impl Resolver<'_> {
    pub(super) fn types(&mut self, goal: Goal, folder: &str, name: &str) -> Option<Found> {
        let found = self.in_type_roots(name).or_else(|| {
            if goal == Goal::TypesOption && self.options.type_roots.is_some() {
                None
            } else if is_path(name) {
                self.file_or_folder(Kinds::DECLARATION, &relative_candidate(folder, name))
            } else {
                self.nearest_package(Kinds::DECLARATION, folder, name)
            }
        })?;
        Some(self.follow_links(self.external_by_path(found)))
    }

    /// An import looks in the type roots only if the option names them.
    pub(super) fn module_in_type_roots(&mut self, kinds: Kinds, specifier: &str) -> Option<Found> {
        let applies = kinds.contains(Kinds::DECLARATION) && self.options.type_roots.is_some();
        if applies { self.in_type_roots(specifier) } else { None }
    }

    fn in_type_roots(&mut self, name: &str) -> Option<Found> {
        let Client::Program { folder, .. } = self.client else { return None };
        type_roots(self.db, self.options, folder).iter().find_map(|root| {
            let is_at_types = root.ends_with("/node_modules/@types");
            let target =
                candidate(root, &if is_at_types { types_name(name) } else { name.to_owned() });
            if self.options.type_roots.is_some()
                && let Some(found) = self.file(Kinds::DECLARATION, &target)
            {
                return Some(self.in_installed_package(found));
            }
            self.folder(Kinds::DECLARATION, as_folder(&target))
        })
    }
}

/// The type roots that exist.
fn type_roots(db: &dyn Db, options: &CompilerOptions, folder: &str) -> Vec<String> {
    let mut roots = options.type_roots.clone().unwrap_or_else(|| {
        path::ancestors(folder).map(|folder| path::join(folder, "node_modules/@types")).collect()
    });
    roots.retain(|root| tsbind_db::kind(db, root) == Some(Kind::Folder));
    roots
}

/// The entries of `types`, with `*` replaced by the packages in the type roots.
pub(crate) fn automatic_types(db: &dyn Db, options: &CompilerOptions, folder: &str) -> Vec<String> {
    let expand = |name: &String| match name.as_str() {
        "*" => all_types(db, options, folder),
        _ => vec![name.clone()],
    };
    let mut seen = FxHashSet::default();
    options.types.iter().flat_map(expand).filter(|name| seen.insert(name.clone())).collect()
}

/// Under Plug'n'Play no folder holds the `@types` packages, so the manifest lists them.
fn all_types(db: &dyn Db, options: &CompilerOptions, folder: &str) -> Vec<String> {
    let mut packages = Vec::new();
    for root in type_roots(db, options, folder) {
        let children = tsbind_db::list(db, &root).children().iter();
        packages.extend(children.map(|it| (it.name.to_string(), path::join(&root, &it.name))));
    }
    if let Some(manifest) = Installed::around(db, folder).manifest
        && options.type_roots.is_none()
    {
        let locate = |name: String| {
            Some((path::file_name(&name).to_owned(), manifest.folder_of(folder, &name)?))
        };
        packages.extend(manifest.names_in_scope(folder, "@types").into_iter().filter_map(locate));
    }
    packages.retain(|(name, folder)| {
        !name.starts_with('.')
            && tsbind_db::kind(db, folder) == Some(Kind::Folder)
            && !PackageJson::of(db, folder).is_some_and(|package| package.is_stub)
    });
    packages.into_iter().map(|(name, _)| name).collect()
}

pub(crate) fn missing_types(name: &str) -> Problem {
    Problem::error(Rule::MissingTypes, format!("cannot find the package of types `{name}`"))
}
