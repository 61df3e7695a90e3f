//! Twins: files that one specifier may mean, and that must therefore offer the same names.

use tsbind_db::{Db, File, path};
use tsbind_tools::{MOCKS_FOLDER, governing, platforms};

/// The extensions that stand for one another. Those of declaration files come first.
const FAMILIES: [&[&str]; 3] = [
    &[".d.ts", ".ts", ".tsx", ".js", ".jsx"],
    &[".d.mts", ".mts", ".mjs"],
    &[".d.cts", ".cts", ".cjs"],
];

/// A path without its extension, and the family of that.
fn split(path: &str) -> (&str, &'static [&'static str]) {
    let in_family = |family: &'static [&'static str]| {
        Some((family.iter().find_map(|it| path.strip_suffix(it))?, family))
    };
    FAMILIES.into_iter().find_map(in_family).unwrap_or((path, FAMILIES[0]))
}

fn existing<'a>(
    db: &'a dyn Db,
    stem: &'a str,
    extensions: &'a [&str],
) -> impl Iterator<Item = File> + 'a {
    let paths = extensions.iter().map(move |it| format!("{stem}{it}"));
    paths.filter(move |it| tsbind_db::is_file(db, it)).map(move |it| File::at(db, &it))
}

/// The twins of a file that its path tells: its declaration file or its JavaScript, its variants for
/// other platforms, what `browser` pairs it with, and its mock or the module that it mocks.
///
/// The branches of `exports` and `imports` are twins only for a specifier, so an
/// [edge's targets](crate::Edge::targets) have those.
pub fn twins(db: &dyn Db, file: File) -> Vec<File> {
    let path = file.path(db);
    let (stem, family) = split(path);
    let is_declaration = tsbind_project::is_declaration(path);
    let mut twins: Vec<_> =
        existing(db, stem, if is_declaration { &family[1..] } else { &family[..1] }).collect();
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
            files.extend(existing(db, stem, &family[1..]));
            for platform in platforms {
                files.extend(existing(db, &format!("{stem}.{platform}"), &family[1..]));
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
    let index = format!("{stem}/index");
    let exact = existing(db, path, &[""]).filter(|it| !tsbind_project::is_declaration(it.path(db)));
    exact.chain(existing(db, stem, &family[1..])).chain(existing(db, &index, &family[1..])).next()
}
