//! Twins: files that one specifier may mean, and that must therefore offer the same names.

use tsbind_db::{Db, File, path};
use tsbind_project::is_declaration;
use tsbind_syntax::Extension;
use tsbind_tools::{MOCKS_FOLDER, governing, platforms};

/// A path without its extension, and the extensions that may stand for that.
fn split(path: &str) -> (&str, &'static [Extension]) {
    let script = Extension::split(path).filter(|it| it.1 != Extension::Json);
    let (stem, extension) = script.unwrap_or((path, Extension::Ts));
    (stem, extension.substitutes())
}

fn existing(db: &dyn Db, stem: &str, family: &[Extension]) -> Vec<File> {
    let paths = family.iter().map(|it| [stem, it.text()].concat());
    paths.filter(|it| tsbind_db::is_file(db, it)).map(|it| File::at(db, &it)).collect()
}

/// Those of the files of a family that run.
fn scripts(db: &dyn Db, stem: &str, family: &[Extension]) -> Vec<File> {
    let mut files = existing(db, stem, family);
    files.retain(|it| !is_declaration(it.path(db)));
    files
}

/// The twins of a file that its path tells: its declaration file or its JavaScript, its variants for
/// other platforms, what `browser` pairs it with, and its mock or the module that it mocks.
///
/// The branches of `exports` and `imports` are twins only for a specifier, so an
/// [edge's targets](crate::Edge::targets) have those.
pub fn twins(db: &dyn Db, file: File) -> Vec<File> {
    let path = file.path(db);
    let (stem, family) = split(path);
    let mut twins = existing(db, stem, family);
    twins.retain(|it| is_declaration(it.path(db)) != is_declaration(path));
    twins.extend(stand_ins(db, path));
    let (folder, name) = (path::folder(path), path::file_name(path));
    if path::file_name(folder) == MOCKS_FOLDER {
        twins.extend(module_at(db, &path::join(path::folder(folder), name)));
    }
    twins.extend(manual_mock(db, path));
    let replaced =
        governing(db, folder).flat_map(|it| &it.browser).filter(|it| split(&it.1).0 == stem);
    twins.extend(replaced.filter_map(|it| module_at(db, &it.0)));
    let mut seen = rustc_hash::FxHashSet::from_iter([file]);
    twins.retain(|&it| seen.insert(it));
    twins
}

/// The [stand-ins](stand_ins) of a file, which all its importers ask for.
#[salsa::tracked(returns(deref))]
pub(crate) fn stand_ins_of(db: &dyn Db, file: File) -> Vec<File> {
    stand_ins(db, file.path(db))
}

/// What a bundler may load in the place of the module at `path`, which need not exist.
pub(crate) fn stand_ins(db: &dyn Db, path: &str) -> Vec<File> {
    let (folder, (stem, family)) = (path::folder(path), split(path));
    let replaced =
        governing(db, folder).flat_map(|it| &it.browser).filter(|it| split(&it.0).0 == stem);
    let mut files: Vec<_> = replaced.filter_map(|it| module_at(db, &it.1)).collect();
    let platforms = platforms(db, folder);
    if !platforms.is_empty() {
        let plain =
            stem.rsplit_once('.').filter(|it| platforms.contains(&it.1)).map_or(stem, |it| it.0);
        let index = (stem == path).then(|| format!("{plain}/index"));
        for stem in [plain].into_iter().chain(index.as_deref()) {
            files.extend(scripts(db, stem, family));
            for platform in platforms {
                files.extend(scripts(db, &format!("{stem}.{platform}"), family));
            }
        }
    }
    files
}

/// The file in the `__mocks__` beside a module.
pub(crate) fn manual_mock(db: &dyn Db, module: &str) -> Option<File> {
    let folder = path::join(path::folder(module), MOCKS_FOLDER);
    tsbind_db::kind(db, &folder)
        .and_then(|_| module_at(db, &path::join(&folder, path::file_name(module))))
}

/// The file at `path`, or one that differs only in its extension, or the index of that folder.
pub(crate) fn module_at(db: &dyn Db, path: &str) -> Option<File> {
    let (stem, family) = split(path);
    if tsbind_db::is_file(db, path) && !is_declaration(path) {
        return Some(File::at(db, path));
    }
    [stem, &format!("{stem}/index")]
        .into_iter()
        .find_map(|it| scripts(db, it, family).first().copied())
}
