//! Every file that belongs to the repository, of any kind.

use tsbind_db::{Db, Kind, path};

use super::ignore::Rules;
use super::survey::TOOL_NAMES;
use crate::package_json::PACKAGE_FOLDERS;

/// The paths of the files below `folder` that Git tracks or does not ignore, sorted. A symbolic link
/// is one of them, and is not followed. What a package manager has installed is left out.
pub fn repository_files<'db>(db: &'db dyn Db, folder: &str) -> &'db [String] {
    files_below(db, Start::new(db, folder))
}

#[salsa::interned]
struct Start<'db> {
    folder: String,
}

#[salsa::tracked(returns(deref))]
fn files_below<'db>(db: &'db dyn Db, start: Start<'db>) -> Vec<String> {
    let start = start.folder(db);
    let (mut files, mut pending) = (Vec::new(), vec![(start.clone(), Rules::at_start(db, start))]);
    while let Some((folder, rules)) = pending.pop() {
        for child in tsbind_db::list(db, &folder).children() {
            let (path, kind) = (path::join(&folder, &child.name), child.kind.unwrap_or(Kind::File));
            let is_of_tool =
                PACKAGE_FOLDERS.iter().chain(&TOOL_NAMES).any(|it| **it == *child.name);
            if is_of_tool || rules.hide(db, &path, kind) {
                continue;
            }
            match kind {
                Kind::File => files.push(path),
                Kind::Folder => pending.push((path.clone(), rules.enter(db, &path))),
            }
        }
    }
    files.sort_unstable();
    files
}
