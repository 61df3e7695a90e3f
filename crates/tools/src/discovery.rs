//! Which configurations govern a file: those in its folder and in the folders above, up to the top
//! of the checkout.

use tsbind_db::{Db, Kind, path};

use crate::configuration::{BundlerEntry, Configuration};
use crate::frameworks::FRAMEWORKS;
use crate::readers::Reader;
use crate::readers::table::{self, TOOLS};

#[salsa::interned]
struct Folder<'db> {
    path: String,
}

/// Those that govern the files in `folder`, the nearest first. The last is that of the top, even if
/// it has nothing.
pub fn governing<'db>(
    db: &'db dyn Db,
    folder: &str,
) -> impl Iterator<Item = &'db Configuration> + use<'db> {
    homes(db, Folder::new(db, folder)).iter().map(move |it| read(db, Folder::new(db, it)))
}

/// What the bundlers that are configured in `folder` itself build.
pub fn bundler_entries<'db>(db: &'db dyn Db, folder: &str) -> &'db [BundlerEntry] {
    &read(db, Folder::new(db, folder)).bundler_entries
}

#[salsa::tracked(returns(deref))]
fn homes<'db>(db: &'db dyn Db, folder: Folder<'db>) -> Vec<String> {
    let folder = folder.path(db);
    match path::parent(folder).filter(|_| top(db, folder) != folder) {
        None => vec![folder.clone()],
        Some(parent) => {
            let names = || tsbind_db::list(db, folder).children().iter().map(|it| &*it.name);
            let is_home = names().any(is_configuration).then(|| folder.clone());
            is_home.into_iter().chain(homes(db, Folder::new(db, parent)).to_vec()).collect()
        }
    }
}

/// The top of the checkout. Outside one, the outermost package, or else the nearest folder with a
/// usual configuration, or else the outermost project. No folder above it is listed, since those may be large or busy.
fn top<'p>(db: &dyn Db, folder: &'p str) -> &'p str {
    let has = |folder: &str, name: &str| tsbind_db::kind(db, &path::join(folder, name)).is_some();
    let is_package = |it: &&str| table::MANIFESTS.iter().any(|name| has(it, name));
    let is_configured = |it: &&str| table::usual_names().any(|name| has(it, &name));
    let projects = ["tsconfig.json", "jsconfig.json", "tsconfig.base.json"];
    let is_project = |it: &&str| projects.iter().any(|name| has(it, name));
    (path::ancestors(folder).find(|it| has(it, ".git")))
        .or_else(|| path::ancestors(folder).filter(is_package).last())
        .or_else(|| path::ancestors(folder).find(is_configured))
        .or_else(|| path::ancestors(folder).filter(is_project).last())
        .unwrap_or(folder)
}

/// Whether some tool reads a file of this name. A `package.json` and a `tsbind.json` count.
pub fn is_configuration(name: &str) -> bool {
    // Nearly every name fails this first test, which is far quicker than the globs.
    (name.starts_with('.') || name.contains(".json") || name.matches('.').count() > 1)
        && ![".d.ts", ".map"].iter().any(|it| name.ends_with(it))
        && (TOOLS.iter().any(|it| it.has_file(name))
            || FRAMEWORKS.iter().any(|it| fast_glob::glob_match(it.config, name)))
}

#[salsa::tracked]
fn read<'db>(db: &'db dyn Db, folder: Folder<'db>) -> Configuration {
    let folder = folder.path(db);
    let mut reader = Reader::new(db, &TOOLS, Configuration::new(folder));
    let children = tsbind_db::list(db, folder).children().iter();
    let files = children.filter(|it| it.kind != Some(Kind::Folder)).map(|it| &*it.name);
    let names: Vec<_> = files.filter(|it| is_configuration(it)).collect();
    for tool in &TOOLS {
        for name in names.iter().filter(|it| tool.has_file(it)) {
            reader.file(tool, &path::join(folder, name), folder);
        }
    }
    for framework in &FRAMEWORKS {
        if framework.packages.iter().any(|&it| reader.found.dependencies.contains(it))
            || names.iter().any(|it| fast_glob::glob_match(framework.config, it))
        {
            reader.found.frameworks.push(framework);
            for (name, target) in framework.aliases {
                reader.prefix_alias(name, &path::join(folder, target));
            }
        }
    }
    reader.finish()
}
