//! Asking what exists. These inputs are more durable than source texts, so an edit never
//! makes salsa look again at a result that depends on them alone.

use std::sync::OnceLock;

use salsa::Durability;

use crate::database::Db;
use crate::file_system::{Kind, Listing, Status};
use crate::inputs::Entry;
use crate::path;

fn entry(db: &dyn Db, path: &str) -> Entry {
    db.database().inputs.entries.get_or_insert(path, |path| {
        let durability =
            if path::in_node_modules(&path) { Durability::HIGH } else { Durability::MEDIUM };
        Entry::builder(path, OnceLock::new(), OnceLock::new())
            .durability(durability)
            .path_durability(Durability::NEVER_CHANGE)
            .new(db)
    })
}

fn status<'db>(db: &'db dyn Db, path: &str) -> &'db Status {
    entry(db, path).status(db).get_or_init(|| db.database().read_status(path))
}

/// The content of a folder. Use it where many names in one folder are tried.
pub fn list<'db>(db: &'db dyn Db, folder: &str) -> &'db Listing {
    entry(db, folder).listing(db).get_or_init(|| db.database().file_system().list(folder))
}

/// What is at one path. Use it in folders that may be large, busy or closed to listing, such as
/// those above a project.
pub fn kind(db: &dyn Db, path: &str) -> Option<Kind> {
    status(db, path).kind
}

/// Why the symbolic link at `path` cannot be followed: it loops, or leads through a closed folder.
pub fn link_error<'db>(db: &'db dyn Db, path: &str) -> Option<&'db str> {
    status(db, path).link_error.as_deref()
}

/// Whether the listing of its folder has a file at `path`.
pub fn is_file(db: &dyn Db, path: &str) -> bool {
    let child = list(db, path::folder(path)).get(path::file_name(path));
    child.and_then(|child| child.kind.or_else(|| kind(db, path))) == Some(Kind::File)
}

/// `path` with its symbolic links followed. The end of the path need not exist.
pub fn real_path(db: &dyn Db, path: &str) -> String {
    // The target of a link is already real, so the deepest link decides.
    path::ancestors(path)
        .find_map(|link| {
            let target = status(db, link).link.as_ref()?;
            Some(path::join(target, path::strip_folder(path, link)?))
        })
        .unwrap_or_else(|| path.to_owned())
}
