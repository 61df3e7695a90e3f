//! Yarn's Plug'n'Play manifest, which says where each package finds each of its dependencies.
//!
//! The manifest is a script, `.pnp.cjs`, and it is never run: its data is one JSON string in it, or
//! the file `.pnp.data.json` beside it. The `pnp` crate panics on data that names a package which it
//! does not list, so that is checked first.

use std::path::Path;

use pnp::{PackageDependency, PackageInformation, Resolution};
use tsbind_db::{Db, File, Kind, path};
use tsbind_rules::Rule;

use crate::problem::Problem;

const SCRIPT: &str = ".pnp.cjs";
const DATA: &str = ".pnp.data.json";

/// What stands before the string of data, in Yarn 4 and in earlier releases.
const DATA_MARKS: [&str; 2] = ["const RAW_RUNTIME_STATE", "hydrateRuntimeState(JSON.parse("];

pub(crate) struct Manifest(pnp::Manifest);

impl Manifest {
    /// The nearest `.pnp.cjs` in or above `folder`.
    pub(crate) fn script_around(db: &dyn Db, folder: &str) -> Option<File> {
        let mut scripts = path::ancestors(folder).map(|it| path::join(it, SCRIPT));
        scripts.find(|it| tsbind_db::kind(db, it) == Some(Kind::File)).map(|it| File::at(db, &it))
    }

    pub(crate) fn of(db: &dyn Db, script: File) -> Result<&Manifest, &Problem> {
        manifest(db, script).as_deref()
    }

    /// The folder of the package that code in `folder` gets for `name`.
    ///
    /// A package of the workspace is taken at its own folder and not under a virtual name, as it is
    /// when `node_modules` links to it. So each of its files has one path.
    pub(crate) fn folder_of(&self, folder: &str, name: &str) -> Option<String> {
        if !path::is_absolute(folder) {
            return None;
        }
        let found = match pnp::resolve_to_unqualified_via_manifest(&self.0, name, folder.as_ref()) {
            Ok(Resolution::Resolved(root, _)) => normal(&root),
            Ok(Resolution::Skipped) => return None,
            Err(_) => self.peer(folder, name)?,
        };
        let physical = tsbind_db::without_virtual_folder(&found).into_owned();
        Some(if path::in_node_modules(&physical) { found } else { physical })
    }

    /// Only the virtual instances of a workspace's package have its peers. This is that of the first.
    fn peer(&self, folder: &str, name: &str) -> Option<String> {
        let locator = pnp::find_locator(&self.0, folder.as_ref())
            .filter(|_| !path::in_node_modules(folder))?;
        let home = normal(&pnp::get_package(&self.0, locator).ok()?.package_location);
        let namesakes = self.0.package_registry_data.get(&locator.name)?.values();
        let mut instances = namesakes
            .filter(|it| tsbind_db::without_virtual_folder(&normal(&it.package_location)) == home);
        let dependency = instances.find_map(|it| it.package_dependencies.get(name)?.as_ref())?;
        Some(normal(&listed(&self.0, name, dependency)?.package_location))
    }

    /// The dependencies in a scope of the package that holds `folder`, and of those around it.
    pub(crate) fn names_in_scope(&self, folder: &str, scope: &str) -> Vec<String> {
        let locators =
            path::ancestors(folder).filter_map(|it| pnp::find_locator(&self.0, it.as_ref()));
        let packages = locators.filter_map(|locator| pnp::get_package(&self.0, locator).ok());
        let names = packages.flat_map(|package| package.package_dependencies.keys());
        let mut names: Vec<_> =
            names.filter(|name| path::strip_folder(name, scope).is_some()).cloned().collect();
        names.sort();
        names.dedup();
        names
    }
}

fn normal(location: &Path) -> String {
    path::join("/", &location.to_string_lossy())
}

fn listed<'m>(
    manifest: &'m pnp::Manifest,
    name: &str,
    dependency: &PackageDependency,
) -> Option<&'m PackageInformation> {
    let (name, reference) = match dependency {
        PackageDependency::Reference(reference) => (name, reference),
        PackageDependency::Alias(name, reference) => (name.as_str(), reference),
    };
    manifest.package_registry_data.get(name)?.get(reference)
}

#[salsa::tracked(no_eq)]
fn manifest(db: &dyn Db, script: File) -> Result<Box<Manifest>, Problem> {
    let broken = |cause: &str| {
        let message = format!("this Plug'n'Play manifest is ignored: {cause}; run `yarn install`");
        Problem::warning(Rule::BrokenPlugNPlay, message).in_file(Some(script))
    };
    let data = inline_data(script.text(db)).unwrap_or_else(|| {
        File::at(db, &path::join(path::folder(script.path(db)), DATA)).text(db).to_owned()
    });
    let mut manifest: pnp::Manifest =
        serde_json::from_str(&data).map_err(|_| broken("its data is missing or malformed"))?;
    if !is_closed(&manifest) {
        return Err(broken("it names a package that it does not list"));
    }
    pnp::init_pnp_manifest(&mut manifest, script.path(db).as_ref());
    Ok(Box::new(Manifest(manifest)))
}

/// The content of the single-quoted string after the mark.
fn inline_data(script: &str) -> Option<String> {
    let (_, rest) = DATA_MARKS.iter().find_map(|mark| script.split_once(mark))?;
    let mut chars =
        rest.trim_start().trim_start_matches('=').trim_start().strip_prefix('\'')?.chars();
    let mut data = String::with_capacity(rest.len());
    loop {
        data.push(match chars.next()? {
            '\'' => return Some(data),
            '\\' => chars.next()?,
            other => other,
        });
    }
}

/// Whether the manifest lists the top-level package, and every package that it names.
fn is_closed(manifest: &pnp::Manifest) -> bool {
    let packages = manifest.package_registry_data.values().flat_map(|it| it.values());
    let mut named = packages.flat_map(|it| &it.package_dependencies).chain(&manifest.fallback_pool);
    listed(manifest, "", &PackageDependency::Reference(String::new())).is_some()
        && named.all(|(name, it)| it.as_ref().is_none_or(|it| listed(manifest, name, it).is_some()))
}
