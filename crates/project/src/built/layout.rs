//! The source of an output that nothing explains, by where packages usually keep theirs. It counts
//! only if exactly one file fits.

use tsbind_db::{Db, File, path};

use super::build::Build;
use super::stem::source_of_module;
use crate::extension::Extension;
use crate::package_json::PackageJson;

const SOURCE_FOLDERS: [&str; 3] = ["src", "source", "lib"];

/// What tells one build of a package from another, as a folder or as in `index.esm.js`. Digits may follow.
const FLAVOURS: [&str; 23] = [
    "browser",
    "bundler",
    "cjs",
    "commonjs",
    "dev",
    "development",
    "dts",
    "es",
    "esm",
    "fesm",
    "legacy",
    "lib",
    "min",
    "mjs",
    "modern",
    "module",
    "node",
    "prod",
    "production",
    "src",
    "types",
    "typings",
    "umd",
];

fn is_flavour(name: &str) -> bool {
    name.split('-').all(|it| FLAVOURS.contains(&it.trim_end_matches(|c: char| c.is_ascii_digit())))
}

/// `dist/esm/a.min` is sought as `esm/a.min`, then `esm/a`, then `a.min`, then `a`.
pub(super) fn source_by_layout(
    db: &dyn Db,
    build: &Build,
    stem: &str,
    extension: Extension,
) -> Option<File> {
    let inner = build.folders.iter().find_map(|it| path::strip_folder(stem, it))?;
    let package = PackageJson::of(db, &build.folder)?;
    let deeper = std::iter::successors(Some(inner), |it| {
        it.split_once('/').filter(|it| is_flavour(it.0)).map(|it| it.1)
    });
    let shorter = |name| {
        std::iter::successors(Some(name), |it: &&str| {
            it.rsplit_once('.').filter(|it| is_flavour(it.1)).map(|it| it.0)
        })
    };
    let names: Vec<_> = deeper.flat_map(shorter).collect();
    // A bundle of the whole package is often named after it.
    let own_name = package.name.as_deref().map(path::file_name);
    let index = names.iter().any(|&it| Some(it) == own_name).then_some("index");

    let is_source = |folder: &String| !build.folders.contains(folder);
    let homes = SOURCE_FOLDERS.iter().map(|it| path::join(&build.folder, it)).filter(is_source);
    let homes: Vec<_> = homes.chain([build.folder.clone()]).collect();
    let fitting = |name: &str| {
        let stems = homes.iter().map(|home| path::join(home, name));
        stems.filter_map(|it| source_of_module(db, &it, extension)).collect::<Vec<_>>()
    };
    // A script at the top of a package that has a folder of sources only forwards to the output.
    let is_forwarder = |it: &File| {
        path::folder(it.path(db)) == build.folder && crate::extension::is_javascript(it.path(db))
    };
    let mut found = names.into_iter().chain(index).map(fitting).find(|it| !it.is_empty())?;
    if found.len() > 1 {
        found.retain(|it| !is_forwarder(it));
    }
    if let [only] = found[..] { Some(only) } else { None }
}
