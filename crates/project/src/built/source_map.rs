//! The files that a source map names as the sources of its output.

use rustc_hash::FxHashSet;
use tsbind_binder::query::{Unit, skeleton};
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, path};

use crate::extension::{is_source, stem};
use crate::json::Json;

/// Those of the map that the last line of `output` names, or else of the one beside it.
#[salsa::tracked(returns(deref))]
pub(super) fn mapped_sources(db: &dyn Db, output: File) -> Vec<String> {
    read(db, output).unwrap_or_default()
}

fn read(db: &dyn Db, output: File) -> Option<Vec<String>> {
    let code = output.glance(db);
    let last_line = code.text().trim_end().rsplit('\n').next()?;
    let path = match last_line.strip_prefix("//# sourceMappingURL=") {
        Some(url) if url.starts_with("data:") => return None,
        Some(url) => path::join(path::folder(output.path(db)), url),
        None => format!("{}.map", output.path(db)),
    };
    let map = tsbind_db::is_file(db, &path).then(|| File::at(db, &path).glance(db))?;
    let json = Json::parse_object(map.text()).ok()?;
    let root = json.get("sourceRoot").and_then(Json::as_str).unwrap_or_default();
    let root = path::join(path::folder(&path), root);
    let sources = json.get("sources")?.as_array()?.iter().filter_map(Json::as_str);
    Some(sources.map(|source| path::join(&root, source)).collect())
}

/// The one among the sources of an output that no other imports.
pub(super) fn entry_among(db: &dyn Db, sources: &[String]) -> Option<File> {
    let own = || sources.iter().filter(|it| !path::in_node_modules(it) && is_source(it));
    let files: Vec<_> =
        own().filter(|it| tsbind_db::is_file(db, it)).map(|it| File::at(db, it)).collect();
    let others = files.iter().filter(|_| files.len() > 1);
    let imported: FxHashSet<_> =
        others.flat_map(|&it| imported_modules(db, it)).map(String::as_str).collect();
    let mut entries = files.iter().filter(|it| !imported.contains(module(it.path(db))));
    entries.next().copied().filter(|_| entries.next().is_none())
}

/// Whether `file` imports the file at `other` by a path.
pub(super) fn imports(db: &dyn Db, file: File, other: &str) -> bool {
    imported_modules(db, file).iter().any(|it| it == module(other))
}

/// What is left of a path, or of a specifier for it, without the extension and `/index`.
fn module(path: &str) -> &str {
    stem(path).trim_end_matches("/index")
}

#[salsa::tracked(returns(deref))]
fn imported_modules(db: &dyn Db, file: File) -> Vec<String> {
    let (bound, folder) = (skeleton(db, Unit::standalone(db, file)), path::folder(file.path(db)));
    let paths = bound.imports().map(|it| it.0).filter(|it| is_path(it));
    paths.map(|it| module(&path::join(folder, it)).to_owned()).collect()
}
