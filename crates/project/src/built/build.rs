//! What the manifest and the configurations in one folder say about how it is built.

use tsbind_db::{Db, Kind, path};

use super::stem::source_of_module;
use crate::extension::{Extension, is_declaration, is_source, stem};
use crate::package_json::PackageJson;
use crate::project::{Project, config_in};
use crate::repository::{is_ignored, is_repository};
use crate::workspace::is_variant;

/// The names of folders that hold output even where Git tracks them.
const OUTPUT_NAMES: [&str; 3] = ["dist", "build", "out"];

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Build {
    pub(super) folder: String,
    /// Outputs without their extensions, each with its source. Both may have a `*`.
    pub(super) entries: Vec<(String, String)>,
    /// Each `outDir` and `declarationDir`, with the project that has it.
    pub(super) out_dirs: Vec<(String, Project)>,
    /// The folders that hold nothing but output.
    pub(super) folders: Vec<String>,
}

/// A folder, and a project whose settings its configurations are opened with.
#[salsa::interned]
struct Place<'db> {
    #[returns(copy)]
    project: Project,
    folder: String,
}

/// The builds that may write into `folder`, the nearest first. A folder of sources has none.
pub(super) fn builds_into<'db>(
    db: &'db dyn Db,
    project: Project,
    folder: &str,
) -> impl Iterator<Item = &'db Build> + Clone + use<'db> {
    let project = project.whole(db);
    let homes = homes(db, Place::new(db, project, folder)).iter();
    homes.map(move |home| build(db, Place::new(db, project, home)))
}

/// The same for each folder above `folder`, wherever it writes.
pub(super) fn builds_around<'db>(
    db: &'db dyn Db,
    project: Project,
    folder: &str,
) -> Vec<&'db Build> {
    let mut builds = Vec::new();
    for home in path::ancestors(folder) {
        builds.push(build(db, Place::new(db, project.whole(db), home)));
        if is_repository(db, home) {
            break;
        }
    }
    builds
}

/// The folders of a package that hold nothing but output, be they there or not.
pub(crate) fn output_folders<'db>(
    db: &'db dyn Db,
    project: Project,
    package: &str,
) -> &'db [String] {
    &build(db, Place::new(db, project.whole(db), package)).folders
}

#[salsa::tracked(returns(deref))]
fn homes<'db>(db: &'db dyn Db, place: Place<'db>) -> Vec<String> {
    let folder = place.folder(db);
    let holds = |outer: &str| path::strip_folder(folder, outer).is_some();
    let writes_here = |build: &&Build| {
        let fixed = build.entries.iter().filter_map(|it| it.0.split_inclusive('*').next());
        fixed.map(path::folder).any(holds)
            || build.out_dirs.iter().any(|it| holds(&it.0))
            || build.folders.iter().any(|it| holds(it))
    };
    let builds = builds_around(db, place.project(db), folder).into_iter();
    builds.filter(writes_here).map(|it| it.folder.clone()).collect()
}

#[salsa::tracked]
fn build<'db>(db: &'db dyn Db, place: Place<'db>) -> Build {
    let folder = place.folder(db);
    let package = PackageJson::of(db, folder);
    if package.is_none() && config_in(db, folder).is_none() {
        return Build::default();
    }
    let names = tsbind_db::list(db, folder).children().iter().map(|child| &*child.name);
    let configs =
        names.filter(|&it| matches!(it, "tsconfig.json" | "jsconfig.json") || is_variant(it));
    let mut out_dirs = Vec::new();
    for project in configs.map(|it| place.project(db).configured_at(db, &path::join(folder, it))) {
        let options = project.options(db);
        let written = options.declaration_dir.iter().chain(&options.out_dir);
        out_dirs.extend(written.map(|it| (it.clone(), project)));
    }
    // With `"outDir": "."`, or the folder of the sources, the output lies among other files.
    let is_apart = |(out_dir, project): &&(String, Project)| {
        path::strip_folder(folder, out_dir).is_none()
            && project.options(db).root_dir.as_ref() != Some(out_dir)
            && path::file_name(out_dir) != "src"
    };
    let mut folders: Vec<_> = out_dirs.iter().filter(is_apart).map(|it| it.0.clone()).collect();
    folders.extend(package.into_iter().flat_map(|it| offered_folders(db, it)));
    folders.sort();
    folders.dedup();
    let mut entries = package.map(entries).unwrap_or_default();
    // A `types` condition may also name TypeScript that only describes a script written by hand.
    entries.retain(|(output, source)| {
        let scripts = [".js", ".mjs", ".cjs"].map(|it| format!("{output}{it}"));
        path::file_name(output) == path::file_name(stem(source))
            || folders.iter().any(|it| path::strip_folder(output, it).is_some())
            || scripts
                .iter()
                .all(|it| !tsbind_db::is_file(db, it) || is_ignored(db, it, Kind::File))
    });
    entries.extend(bundled(db, folder, &folders));
    Build { folder: folder.clone(), entries, out_dirs, folders }
}

fn entries(package: &PackageJson) -> Vec<(String, String)> {
    let maps = package.exports.iter().chain(&package.imports);
    let main = package.main_files().filter_map(|it| Some((it, package.source.as_deref()?)));
    let at = |relative| path::join(&package.folder, relative);
    let pairs = maps.flat_map(|it| it.sources()).chain(main).filter(|it| it.0 != it.1);
    pairs.map(|(output, source)| (at(stem(output)), at(source))).collect()
}

/// The outputs of a bundler's entries. One that names no folder writes to any of `folders`.
fn bundled(db: &dyn Db, package: &str, folders: &[String]) -> Vec<(String, String)> {
    let all = tsbind_tools::bundler_entries(db, package);
    // Entries without a name keep their paths below the folder that holds them all.
    let unnamed: Vec<_> =
        all.iter().filter(|it| it.name.is_none()).map(|it| it.source.clone()).collect();
    let base = path::common_folder(&unnamed).unwrap_or(package);
    let mut entries = Vec::new();
    for entry in all {
        let source = match is_source(&entry.source) {
            true => Some(entry.source.as_str()),
            false => source_of_module(db, &entry.source, Extension::Js).map(|it| it.path(db)),
        };
        let name = entry.name.as_deref().or_else(|| path::strip_folder(stem(&entry.source), base));
        let (Some(source), Some(name)) = (source, name) else { continue };
        let out_dirs = entry.out_dir.as_ref().map_or(folders, std::slice::from_ref);
        entries.extend(out_dirs.iter().map(|it| (path::join(it, name), source.to_owned())));
    }
    entries
}

/// The top folders of what a manifest offers, if they are missing, ignored or named as output.
fn offered_folders(db: &dyn Db, package: &PackageJson) -> Vec<String> {
    let tops = package.offered().filter_map(|it| it.trim_start_matches("./").split_once('/'));
    let mut names: Vec<_> = tops.map(|it| it.0).chain(["dist"]).collect();
    names.sort_unstable();
    names.dedup();
    let is_output = |folder: &String| {
        OUTPUT_NAMES.contains(&path::file_name(folder))
            || tsbind_db::kind(db, folder).is_none()
            || is_ignored(db, folder, Kind::Folder)
    };
    let plain = names.into_iter().filter(|it| !matches!(*it, "" | "..") && !it.contains('*'));
    plain.map(|name| path::join(&package.folder, name)).filter(is_output).collect()
}

/// The folders whose layout `outDir` may mirror. Without `rootDir` it is the one that holds all
/// sources or that of the configuration, according to the release and the tool that builds it.
#[salsa::tracked(returns(deref))]
pub(super) fn root_dirs(db: &dyn Db, project: Project) -> Vec<String> {
    if let Some(root_dir) = &project.options(db).root_dir {
        return vec![root_dir.clone()];
    }
    let sources =
        || project.root_files(db).iter().map(|it| it.path(db)).filter(|it| !is_declaration(it));
    let holds_all = |folder: &&str| sources().all(|it| path::strip_folder(it, folder).is_some());
    let common = sources().next().and_then(|it| path::ancestors(path::folder(it)).find(holds_all));
    common.into_iter().chain([project.folder(db)]).map(str::to_owned).collect()
}
