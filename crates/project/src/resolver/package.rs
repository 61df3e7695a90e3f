//! A candidate as a folder or a package: `node_modules`, `@types`, and the fields that came before
//! `exports`.

use std::fmt::Write;

use tsbind_db::{Kind, path};

use super::candidate::{as_folder, candidate};
use super::{Found, Resolver, Step};
use crate::extension::Kinds;
use crate::json::Json;
use crate::package_json::PackageJson;

impl<'db> Resolver<'db> {
    /// What a path leads to in Node: a file, or else a folder's entry point.
    pub(super) fn file_or_folder(&mut self, kinds: Kinds, candidate: &str) -> Option<Found> {
        if let Some(found) = self.file(kinds, candidate) {
            return Some(self.in_installed_package(found));
        }
        if self.rules.exact_paths { None } else { self.folder(kinds, as_folder(candidate)) }
    }

    pub(super) fn folder(&mut self, kinds: Kinds, folder: &str) -> Option<Found> {
        let package = self.package_json(folder);
        let found = self.entry_point(kinds, folder, package)?;
        Some(self.identified(found, package))
    }

    pub(super) fn package_json(&mut self, folder: &str) -> Option<&'db PackageJson> {
        let package = PackageJson::of(self.db, folder);
        let exists = package.is_some();
        self.record(|| Step::Probe { path: path::join(folder, "package.json"), exists });
        self.checked(package)
    }

    pub(super) fn checked(
        &mut self,
        package: Option<&'db PackageJson>,
    ) -> Option<&'db PackageJson> {
        if let Some(problem) = &package?.problem {
            self.report(problem);
        }
        package
    }

    /// `package` may be that of a folder above, whose `typesVersions` then still applies.
    fn entry_point(
        &mut self,
        kinds: Kinds,
        folder: &str,
        package: Option<&'db PackageJson>,
    ) -> Option<Found> {
        let field = package.filter(|package| package.folder == folder).and_then(|package| {
            if self.is_for_config() {
                return package.tsconfig.as_ref();
            }
            let types = package.types.as_ref().filter(|_| kinds.contains(Kinds::DECLARATION));
            types.or(package.main.as_ref().filter(|_| kinds != Kinds::JSON))
        });
        let named = field.map(|field| candidate(folder, field));
        let index = path::join(folder, if self.is_for_config() { "tsconfig" } else { "index" });
        let load =
            |this: &mut Self, kinds, candidate: &str| this.field_target(kinds, candidate, package);

        if let Some(versioned) = self.types_versions(package)
            && let Some(inner) =
                path::strip_folder(as_folder(named.as_ref().unwrap_or(&index)), folder)
            && let Some(answer) = self.by_json_patterns(kinds, inner, folder, versioned, load)
        {
            return answer;
        }
        named
            .and_then(|named| load(self, kinds, &named))
            .or_else(|| if self.rules.exact_paths { None } else { self.file(kinds, &index) })
    }

    fn field_target(
        &mut self,
        kinds: Kinds,
        candidate: &str,
        package: Option<&PackageJson>,
    ) -> Option<Found> {
        if let Some(found) = self.named_file(kinds, candidate) {
            return Some(found);
        }
        // `types` may name a source, and only an ES module's fields must spell out their files.
        let kinds = if kinds == Kinds::DECLARATION { Kinds::TYPED } else { kinds };
        let outer = self.rules;
        self.rules.exact_paths &= package.is_some_and(PackageJson::is_module);
        let found = self
            .file(kinds, candidate)
            .or_else(|| self.entry_point(kinds, as_folder(candidate), None));
        self.rules = outer;
        found
    }

    /// The patterns of the first range in `typesVersions` that this TypeScript is in.
    fn types_versions(&mut self, package: Option<&'db PackageJson>) -> Option<&'db Json> {
        let ranges = package?.types_versions.as_ref()?.entries();
        let (range, patterns) =
            ranges.iter().find(|(range, _)| self.options.version.satisfies(range))?;
        self.note(|| format!("`typesVersions` has an entry for `{range}`"));
        Some(patterns)
    }

    pub(super) fn nearest_package(
        &mut self,
        kinds: Kinds,
        folder: &str,
        specifier: &str,
    ) -> Option<Found> {
        kinds.typed_first().find_map(|kinds| {
            self.in_each_node_modules(folder, |this, modules| {
                this.package(kinds, modules, specifier)
                    .or_else(|| this.types_package(kinds, modules, specifier))
            })
        })
    }

    pub(super) fn nearest_types_package(
        &mut self,
        kinds: Kinds,
        folder: &str,
        specifier: &str,
    ) -> Option<Found> {
        self.in_each_node_modules(folder, |this, modules| {
            this.types_package(kinds, modules, specifier)
        })
    }

    fn in_each_node_modules(
        &mut self,
        folder: &str,
        mut search: impl FnMut(&mut Self, &str) -> Option<Found>,
    ) -> Option<Found> {
        let mut holders = path::ancestors(folder).filter(|f| path::file_name(f) != "node_modules");
        holders.find_map(|holder| {
            let modules = path::join(holder, "node_modules");
            if self.kind(&modules) == Some(Kind::Folder) {
                return search(self, &modules);
            }
            self.record(|| Step::Probe { path: modules, exists: false });
            None
        })
    }

    fn types_package(&mut self, kinds: Kinds, modules: &str, specifier: &str) -> Option<Found> {
        if !kinds.contains(Kinds::DECLARATION) {
            return None;
        }
        self.package(Kinds::DECLARATION, &path::join(modules, "@types"), &types_name(specifier))
    }

    fn package(&mut self, kinds: Kinds, modules: &str, specifier: &str) -> Option<Found> {
        let (name, subpath) = split_package_name(specifier);
        let root = path::join(modules, name);
        let target = candidate(modules, specifier);
        let package = match self.kind(&root) {
            Some(Kind::Folder) => self.package_json(&root),
            _ => None,
        };
        let exports = package.and_then(|package| package.exports.as_ref());

        // A subfolder with a `package.json` is a package of its own, unless `exports` hides it.
        let is_sealed = self.rules.exports && exports.is_some();
        if !subpath.is_empty()
            && !is_sealed
            && let Some(inner) = self.package_json(as_folder(&target))
        {
            return self.file(kinds, &target).or_else(|| {
                let found = self.entry_point(kinds, &inner.folder, Some(inner))?;
                Some(self.identified(found, Some(inner)))
            });
        }
        if is_sealed && exports.is_some_and(Json::is_truthy) {
            return self.by_exports(kinds, package?, subpath).flatten();
        }

        let load = |this: &mut Self, kinds, candidate: &str| {
            let folder = as_folder(candidate);
            let is_bare_import = subpath.is_empty() && this.rules.exact_paths;
            let file = if is_bare_import { None } else { this.file(kinds, candidate) };
            let found =
                file.or_else(|| this.entry_point(kinds, folder, package)).or_else(|| {
                    // Even for `import`, Node falls back on the index of a package.
                    let has_index =
                        is_bare_import && package.is_some() && exports.is_none_or(Json::is_null);
                    if has_index { this.file(kinds, &path::join(folder, "index.js")) } else { None }
                })?;
            Some(this.identified(found, package))
        };
        if !subpath.is_empty()
            && let Some(versioned) = self.types_versions(package)
            && let Some(answer) = self.by_json_patterns(kinds, subpath, &root, versioned, load)
        {
            return answer;
        }
        load(self, kinds, &target)
    }

    /// Identifies a file by the package of `node_modules` that its path runs through.
    pub(super) fn in_installed_package(&mut self, found: Found) -> Found {
        let path = found.file.path(self.db);
        let Some((_, inside)) = path.rsplit_once("/node_modules/") else { return found };
        let (name, _) = split_package_name(inside);
        let package = PackageJson::of(self.db, &path[..path.len() - inside.len() + name.len()]);
        self.identified(found, package)
    }

    pub(super) fn identified(&self, found: Found, package: Option<&PackageJson>) -> Found {
        let package_id =
            package.and_then(|package| self.package_id(package, found.file.path(self.db)));
        Found { package_id: package_id.map(Into::into), ..found }
    }

    /// Copies of one version differ if they were installed with different peers.
    fn package_id(&self, package: &PackageJson, file: &str) -> Option<String> {
        let (name, version) = (package.name.as_ref()?, package.version.as_ref()?);
        let mut id = format!("{name}/{}@{version}", path::relative(&package.folder, file));
        if !package.peer_dependencies.is_empty()
            && let real = tsbind_db::real_path(self.db, &package.folder)
            && let Some(modules) =
                path::ancestors(&real).find(|f| path::file_name(f) == "node_modules")
        {
            for name in &package.peer_dependencies {
                if let Some(peer) = PackageJson::of(self.db, &path::join(modules, name)) {
                    write!(id, "+{name}@{}", peer.version.as_deref().unwrap_or_default()).ok()?;
                }
            }
        }
        Some(id)
    }
}

/// `@scope/name/a/b` as `@scope/name` and `a/b`.
fn split_package_name(specifier: &str) -> (&str, &str) {
    match specifier.match_indices('/').nth(usize::from(specifier.starts_with('@'))) {
        Some((slash, _)) => (&specifier[..slash], &specifier[slash + 1..]),
        None => (specifier, ""),
    }
}

/// The name under `@types`, where `@scope/name` is `scope__name`.
pub(super) fn types_name(specifier: &str) -> String {
    match specifier.strip_prefix('@').and_then(|scoped| scoped.split_once('/')) {
        Some((scope, rest)) => format!("{scope}__{rest}"),
        None => specifier.to_owned(),
    }
}
