//! From a file that a package of the workspace has built back to its sources.
//!
//! Two things lead back, and nothing else is tried: a declaration map, and the `outDir` or
//! `declarationDir` of a configuration in the same package.

use tsbind_db::{Db, File, LineColumn, path};

use super::key::Workspace;
use super::source_map::SourceMap;
use super::survey::is_variant;
use crate::extension::{Extension, is_declaration};
use crate::package_json::PackageJson;
use crate::project::Project;

/// What a file was built from.
#[derive(Debug, PartialEq, Eq)]
pub struct Provenance {
    /// The source module whose exports it has, unless it is a bundle that only its map explains.
    pub module: Option<File>,
    map: Option<SourceMap>,
}

impl Provenance {
    /// Whether its map names several sources.
    pub fn is_bundle(&self) -> bool {
        self.map.as_ref().is_some_and(|map| map.sources.len() > 1)
    }

    /// Where its map says that a position comes from. Columns count UTF-16 code units.
    pub fn source_at(&self, position: LineColumn) -> Option<(File, LineColumn)> {
        self.map.as_ref()?.source_at(position)
    }
}

impl Workspace {
    /// What `file` was built from, if it is the output of sources that are still there.
    pub fn provenance(self, db: &dyn Db, file: File) -> Option<&Provenance> {
        let path = file.path(db);
        let may_be_built = path::is_absolute(path)
            && !path::in_node_modules(path)
            && Extension::of(path).is_some_and(|it| !it.sources().is_empty());
        may_be_built.then(|| provenance(db, self, file).as_ref())?
    }
}

#[salsa::tracked]
fn provenance(db: &dyn Db, workspace: Workspace, output: File) -> Option<Provenance> {
    let exists = |file: &File| *file != output && tsbind_db::is_file(db, file.path(db));
    let map = is_declaration(output.path(db)).then(|| SourceMap::of(db, output)).flatten();
    let map = map.filter(|map| map.sources.iter().any(exists));
    let by_out_dir = by_out_dir(db, workspace, output.path(db));
    // A bundle's exports are those of its entry point, which need not be among the map's sources.
    let module = by_out_dir.or(match map.as_ref().map(|map| &map.sources[..]) {
        Some(&[only]) => Some(only),
        _ => None,
    });
    (module.is_some() || map.is_some()).then_some(Provenance { module, map })
}

/// Whether two files lie in the same package, or both in none.
pub fn in_one_package(db: &dyn Db, a: &str, b: &str) -> bool {
    path::is_absolute(a) && path::is_absolute(b) && package_around(db, a) == package_around(db, b)
}

/// A `package.json` without a name only sets the module format of a folder, and does not count.
fn package_around<'db>(db: &'db dyn Db, file: &str) -> Option<&'db str> {
    let mut folders = path::ancestors(&PackageJson::scope(db, path::folder(file))?.folder);
    folders.find(|folder| PackageJson::of(db, folder).is_some_and(|it| it.name.is_some()))
}

fn by_out_dir(db: &dyn Db, workspace: Workspace, output: &str) -> Option<File> {
    let (stem, extension) = Extension::split(output)?;
    let package = package_around(db, output);
    let folders = path::ancestors(path::folder(output));
    let folders = folders.take_while(|it| package.is_none_or(|package| it.len() >= package.len()));
    let mut configs = folders.flat_map(|folder| {
        let names = tsbind_db::list(db, folder).children().iter().map(|child| &*child.name);
        let names =
            names.filter(|&it| matches!(it, "tsconfig.json" | "jsconfig.json") || is_variant(it));
        names.map(move |name| workspace.configured(db, &path::join(folder, name)))
    });
    configs.find_map(|project| {
        let options = project.options(db);
        let mut out_dirs = options.declaration_dir.iter().chain(&options.out_dir);
        let inner = out_dirs.find_map(|out_dir| path::strip_folder(stem, out_dir))?;
        // A bundler makes `.d.mts` and `.d.cts` from `.ts` as well.
        let extensions = || extension.sources().iter().chain(Extension::Dts.sources());
        let stems = root_dirs(db, project).iter().map(|root| path::join(root, inner));
        let mut sources =
            stems.flat_map(|stem| extensions().map(move |it| [&stem, it.text()].concat()));
        sources.find(|it| it != output && tsbind_db::is_file(db, it)).map(|it| File::at(db, &it))
    })
}

/// The folder whose layout `outDir` mirrors. Without `rootDir` it is the one that holds all sources
/// or that of the configuration, according to the release and the tool that built it.
#[salsa::tracked(returns(deref))]
fn root_dirs(db: &dyn Db, project: Project) -> Vec<String> {
    if let Some(root_dir) = &project.options(db).root_dir {
        return vec![root_dir.clone()];
    }
    let sources =
        || project.root_files(db).iter().map(|it| it.path(db)).filter(|it| !is_declaration(it));
    let holds_all = |folder: &&str| sources().all(|it| path::strip_folder(it, folder).is_some());
    let common = sources().next().and_then(|it| path::ancestors(path::folder(it)).find(holds_all));
    common.into_iter().chain([project.folder(db)]).map(str::to_owned).collect()
}
