//! The one mapping between output and sources, in both directions.

use tsbind_db::{Db, File, Kind, path};

use super::build::{Build, builds_around, builds_into, root_dirs};
use super::layout::source_by_layout;
use super::source_map::{entry_among, imports, mapped_sources};
use super::stem::source_with_stem;
use crate::extension::{Extension, is_declaration, is_javascript, stem};
use crate::package_json::PackageJson;
use crate::project::Project;

impl Project {
    /// The source from which the JavaScript or the declarations at `output` are built, whether or
    /// not they have been. What lies in `node_modules` has none.
    pub fn source_of_output(self, db: &dyn Db, output: &str) -> Option<File> {
        let (stem, extension) = Extension::split(output).filter(|_| may_be_built(output))?;
        let builds = builds_into(db, self, path::folder(output));
        let is_other = |source: &File| source.path(db) != output;
        let by_map =
            || entry_among(db, mapped(db, output).filter(|_| builds.clone().next().is_some())?);
        let by_layout = || builds.clone().find_map(|it| source_by_layout(db, it, stem, extension));
        let by_entry = |it| source_by_entry(db, it, stem).filter(is_other);
        let by_out_dir = |it| source_by_out_dir(db, it, stem, extension).filter(is_other);
        (builds.clone().find_map(by_entry))
            .or_else(|| builds.clone().find_map(by_out_dir))
            .or_else(|| {
                // The map of a bundle lacks an entry that only re-exports, which the layout may find.
                let source = by_map().filter(is_other)?;
                let entry =
                    by_layout().filter(|&it| it != source && imports(db, it, source.path(db)));
                entry.or(Some(source))
            })
            .or_else(|| source_beside(db, stem, extension))
            .or_else(by_layout)
    }

    /// The paths, without extensions, of the outputs whose [source](Self::source_of_output) this is.
    /// They are sought among what its package offers and below each folder of output.
    pub fn outputs_of_source(self, db: &dyn Db, source: File) -> Vec<String> {
        let own = stem(source.path(db));
        let mut stems = Vec::new();
        for build in builds_around(db, self, path::folder(own)) {
            let Some(inner) = path::strip_folder(own, &build.folder) else { continue };
            let offered =
                PackageJson::of(db, &build.folder).into_iter().flat_map(|it| it.offered());
            let offered = offered.map(|it| path::join(&build.folder, stem(it)));
            let folders = build.folders.iter().chain(build.out_dirs.iter().map(|it| &it.0));
            let patterns = offered
                .chain(build.entries.iter().map(|it| it.0.clone()))
                .chain(folders.map(|it| path::join(it, "*")));
            let tails = std::iter::successors(Some(inner), |it| Some(it.split_once('/')?.1));
            let tails = tails.flat_map(|it| [it, it.strip_suffix("/index").unwrap_or(it)]);
            for pattern in patterns {
                stems.extend(tails.clone().map(|tail| pattern.replace('*', tail)));
            }
        }
        stems.sort();
        stems.dedup();
        let leads_back = |stem: &String| {
            let outputs = [".js", ".mjs", ".cjs", ".d.ts"].map(|it| [stem, it].concat());
            outputs.iter().any(|it| self.source_of_output(db, it) == Some(source))
        };
        stems.retain(|it| it != own && leads_back(it));
        stems
    }

    /// What a path in a manifest stands for: its source, or else the file itself. As in `main`, it
    /// may lack its extension or name a folder.
    pub fn offered_file(self, db: &dyn Db, path: &str) -> Option<File> {
        let paths = [path.to_owned(), format!("{path}.js"), path::join(path, "index.js")];
        paths.iter().find_map(|it| self.source_of_output(db, it).or_else(|| existing(db, it)))
    }
}

/// Whether a file is built: it has a source, or it lies in a folder of output.
pub(crate) fn is_output(db: &dyn Db, project: Project, file: &str) -> bool {
    let is_in =
        |build: &Build| build.folders.iter().any(|it| path::strip_folder(file, it).is_some());
    may_be_built(file)
        && (builds_into(db, project, path::folder(file)).any(is_in)
            || project.source_of_output(db, file).is_some())
}

/// Whether an output is left over from a source that is gone, as its map shows.
pub(crate) fn is_stale(db: &dyn Db, project: Project, output: &str) -> bool {
    let is_gone = |source: &String| {
        let mut builds = builds_into(db, project, path::folder(output));
        let is_source_of = |build: &Build| {
            let mut roots = build.out_dirs.iter().flat_map(|it| root_dirs(db, it.1));
            roots.any(|root| path::strip_folder(source, root).is_some())
        };
        // A generator may remove what it compiled, and its output is then all that there is.
        existing(db, source).is_none()
            && builds.any(is_source_of)
            && !crate::repository::is_ignored(db, source, Kind::File)
    };
    is_output(db, project, output) && matches!(mapped(db, output), Some([only]) if is_gone(only))
}

fn may_be_built(file: &str) -> bool {
    (is_javascript(file) || is_declaration(file))
        && path::is_absolute(file)
        && !path::in_node_modules(file)
}

fn existing(db: &dyn Db, path: &str) -> Option<File> {
    tsbind_db::is_file(db, path).then(|| File::at(db, path))
}

fn mapped<'db>(db: &'db dyn Db, output: &str) -> Option<&'db [String]> {
    Some(mapped_sources(db, existing(db, output)?))
}

fn source_by_entry(db: &dyn Db, build: &Build, stem: &str) -> Option<File> {
    build.entries.iter().find_map(|(output, source)| match output.split_once('*') {
        Some((before, after)) => {
            existing(db, &source.replace('*', stem.strip_prefix(before)?.strip_suffix(after)?))
        }
        None => existing(db, Some(source).filter(|_| output == stem)?),
    })
}

fn source_by_out_dir(db: &dyn Db, build: &Build, stem: &str, extension: Extension) -> Option<File> {
    build.out_dirs.iter().find_map(|(out_dir, project)| {
        let inner = path::strip_folder(stem, out_dir)?;
        let mut roots = root_dirs(db, *project).iter().filter(|&root| root != out_dir);
        roots.find_map(|root| source_with_stem(db, &path::join(root, inner), extension))
    })
}

/// Without `outDir`, tsc writes beside each source.
fn source_beside(db: &dyn Db, stem: &str, extension: Extension) -> Option<File> {
    let typed = extension.sources().iter().filter(|it| !is_javascript(it.text()));
    typed.into_iter().find_map(|it| existing(db, &[stem, it.text()].concat()))
}
