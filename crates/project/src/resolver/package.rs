//! A candidate as a folder, by the fields of `package.json` that came before `exports`: the file that
//! `types` or `main` names, or else `index`, and either as `typesVersions` redirects it.

use tsbind_db::{Db, File, path};

use super::candidate::{as_folder, candidate};
use super::state::{Found, Resolver};
use super::trace::ResolutionStep;
use crate::extension::Kinds;
use crate::installed::split_package_name;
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
        self.record(|| ResolutionStep::Probe { path: path::join(folder, "package.json"), exists });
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
    pub(super) fn entry_point(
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
    pub(super) fn types_versions(
        &mut self,
        package: Option<&'db PackageJson>,
    ) -> Option<&'db Json> {
        let ranges = package?.types_versions.as_ref()?.entries();
        let (range, patterns) =
            ranges.iter().find(|(range, _)| self.options.version.satisfies(range))?;
        self.note(|| format!("`typesVersions` has an entry for `{range}`"));
        Some(patterns)
    }

    /// Identifies a file by the package of `node_modules` that its path runs through.
    pub(super) fn in_installed_package(&mut self, found: Found) -> Found {
        let path = found.file.path(self.db);
        let Some(inside) = path::after_node_modules(path) else { return found };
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
        let peers = match package.peer_dependencies.is_empty() {
            true => "",
            false => installed_peers(self.db, package.file(self.db)),
        };
        Some([name, "/", &path::relative(&package.folder, file), "@", version, peers].concat())
    }
}

/// Each peer dependency of a `package.json` that is installed beside it, as `+name@version`.
#[salsa::tracked(returns(deref))]
fn installed_peers(db: &dyn Db, manifest: File) -> String {
    let folder = path::folder(manifest.path(db));
    let real = tsbind_db::real_path(db, folder);
    let modules = path::ancestors(&real).find(|it| path::file_name(it) == "node_modules");
    let describe = |name| {
        let peer = PackageJson::of(db, &path::join(modules?, name))?;
        Some(format!("+{name}@{}", peer.version.as_deref().unwrap_or_default()))
    };
    let names = PackageJson::of(db, folder).into_iter().flat_map(|it| &it.peer_dependencies);
    names.map(|name| name.as_str()).filter_map(describe).collect()
}
