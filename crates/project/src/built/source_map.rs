//! The files that a source map names as the sources of its output.

use tsbind_db::{Db, File, path};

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
