//! A bare specifier as a package: where to look for it, and how a package that is found is entered.
//!
//! Each place is asked for the package and then for its `@types`. All places are asked for types
//! before any is asked for JavaScript.

use tsbind_db::{Kind, path};

use super::candidate::{as_folder, candidate};
use super::state::{Found, Resolver};
use super::trace::ResolutionStep;
use crate::extension::Kinds;
use crate::installed::{node_modules_above, split_package_name, types_name};
use crate::package_json::PackageJson;

/// A package that may answer a specifier.
#[derive(Clone, Copy)]
enum Provider {
    Itself,
    AtTypes,
}

/// Who decides what a subpath of a package names.
enum Authority<'db> {
    Exports(&'db PackageJson),
    /// The subpath is a folder with a `package.json` of its own.
    Subfolder(&'db PackageJson),
    /// The package's files, as its `typesVersions` redirects them.
    Files(Option<&'db PackageJson>),
}

impl<'db> Resolver<'db> {
    pub(super) fn nearest_package(
        &mut self,
        kinds: Kinds,
        folder: &str,
        specifier: &str,
    ) -> Option<Found> {
        let providers = [Provider::Itself, Provider::AtTypes];
        kinds.typed_first().find_map(|kinds| self.search(kinds, &providers, folder, specifier))
    }

    pub(super) fn nearest_types_package(
        &mut self,
        kinds: Kinds,
        folder: &str,
        specifier: &str,
    ) -> Option<Found> {
        self.search(kinds, &[Provider::AtTypes], folder, specifier)
    }

    fn search(
        &mut self,
        kinds: Kinds,
        providers: &[Provider],
        folder: &str,
        specifier: &str,
    ) -> Option<Found> {
        let request = |provider: &Provider| match provider {
            Provider::Itself => Some((kinds, specifier.to_owned())),
            Provider::AtTypes => kinds
                .contains(Kinds::DECLARATION)
                .then(|| (Kinds::DECLARATION, format!("@types/{}", types_name(specifier)))),
        };
        let mut requests: Vec<_> = providers.iter().filter_map(request).collect();
        // A package of the workspace hides every installed one of its name.
        let mut own = None;
        requests.retain(|(kinds, specifier)| {
            let (name, _) = split_package_name(specifier);
            let Some(root) = self.installed.own_package(folder, name) else { return true };
            own = own.take().or_else(|| self.enter_own(*kinds, &root, &specifier[name.len()..]));
            false
        });
        if own.is_some() {
            return own;
        }
        let listed = requests.iter().find_map(|(kinds, it)| self.by_manifest(*kinds, folder, it));
        listed.or_else(|| {
            node_modules_above(folder).find_map(|modules| {
                if self.kind(&modules) != Some(Kind::Folder) {
                    self.record(|| ResolutionStep::Probe { path: modules, exists: false });
                    return None;
                }
                requests.iter().find_map(|(kinds, specifier)| {
                    let (name, _) = split_package_name(specifier);
                    self.enter(*kinds, &path::join(&modules, name), &specifier[name.len()..])
                })
            })
        })
    }

    fn enter_own(&mut self, kinds: Kinds, root: &str, rest: &str) -> Option<Found> {
        self.note(|| format!("the workspace has this package at {root}"));
        let found = match PackageJson::of_deno(self.db, root) {
            Some(deno) => self.by_exports(kinds, deno, rest.trim_start_matches('/')).flatten(),
            // For `node10`, a build may add a folder for each entry of `exports`.
            None => self.enter(kinds, root, rest).or_else(|| {
                let package = PackageJson::of(self.db, root).filter(|_| !self.rules.exports)?;
                self.by_exports(kinds, package, rest.trim_start_matches('/')).flatten()
            }),
        };
        Some(Found { is_linked: true, package_id: None, ..found? })
    }

    fn by_manifest(&mut self, kinds: Kinds, folder: &str, specifier: &str) -> Option<Found> {
        let (name, _) = split_package_name(specifier);
        let Some(root) = self.installed.manifest?.folder_of(folder, name) else {
            self.note(|| format!("Plug'n'Play gives this package no dependency `{name}`"));
            return None;
        };
        self.note(|| format!("Plug'n'Play has `{name}` at {root}"));
        let found = self.enter(kinds, &root, &specifier[name.len()..])?;
        Some(Found { is_linked: !path::in_node_modules(&root), ..found })
    }

    /// `rest` is what follows the package's name in the specifier, with its slash.
    fn enter(&mut self, kinds: Kinds, root: &str, rest: &str) -> Option<Found> {
        let subpath = rest.strip_prefix('/').unwrap_or(rest);
        let target = candidate(root, &format!(".{rest}"));
        match self.authority(root, subpath, &target) {
            Authority::Exports(package) => self.by_exports(kinds, package, subpath).flatten(),
            Authority::Subfolder(inner) => self.file(kinds, &target).or_else(|| {
                let found = self.entry_point(kinds, &inner.folder, Some(inner))?;
                Some(self.identified(found, Some(inner)))
            }),
            Authority::Files(package) if subpath.is_empty() => self.main(kinds, &target, package),
            Authority::Files(package) => {
                let load = |this: &mut Self, kinds, it: &str| this.part_of(kinds, it, package);
                let redirected = self.types_versions(package).and_then(|patterns| {
                    self.by_json_patterns(kinds, subpath, root, patterns, load)
                });
                redirected.unwrap_or_else(|| load(self, kinds, &target))
            }
        }
    }

    fn authority(&mut self, root: &str, subpath: &str, target: &str) -> Authority<'db> {
        let exists = self.kind(root) == Some(Kind::Folder);
        let package = if exists { self.package_json(root) } else { None };
        match package.filter(|it| self.rules.exports && it.mentions_exports) {
            Some(sealed) if sealed.exports.is_some() => Authority::Exports(sealed),
            None if !subpath.is_empty() => self
                .package_json(as_folder(target))
                .map_or(Authority::Files(package), Authority::Subfolder),
            _ => Authority::Files(package),
        }
    }

    /// What a package's bare name leads to. Under Node's rules for `import` it cannot be a file, and
    /// its index is the one thing that need not be spelt out.
    fn main(
        &mut self,
        kinds: Kinds,
        root: &str,
        package: Option<&'db PackageJson>,
    ) -> Option<Found> {
        if !self.rules.exact_paths {
            return self.part_of(kinds, root, package);
        }
        let root = as_folder(root);
        let found = self.entry_point(kinds, root, package).or_else(|| {
            package.filter(|it| it.exports.is_none())?;
            self.file(kinds, &path::join(root, "index.js"))
        })?;
        Some(self.identified(found, package))
    }

    fn part_of(
        &mut self,
        kinds: Kinds,
        target: &str,
        package: Option<&'db PackageJson>,
    ) -> Option<Found> {
        let found = self
            .file(kinds, target)
            .or_else(|| self.entry_point(kinds, as_folder(target), package))?;
        Some(self.identified(found, package))
    }
}
