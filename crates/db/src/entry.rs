//! Asking what exists.

use crate::database::Db;
use crate::file_system::{Child, Kind, Listing, Status};
use crate::inputs::Entry;
use crate::path;
use crate::spelling::{self, spelling};

fn entry(db: &dyn Db, path: &str) -> Entry {
    Entry::at(db, &spelling(db, path))
}

fn status<'db>(db: &'db dyn Db, path: &str) -> &'db Status {
    entry(db, path).read_status(db)
}

/// The content of a folder. Use it where many names in one folder are tried.
pub fn list<'db>(db: &'db dyn Db, folder: &str) -> &'db Listing {
    entry(db, folder).read_listing(db)
}

/// The entry of its folder's listing that the disk takes `path` for, in whatever spelling. Where
/// names must match exactly, it is `None` at no cost: ask the [listing](list) first.
#[inline]
pub fn namesake<'db>(db: &'db dyn Db, path: &str) -> Option<&'db Child> {
    db.database().inputs.folds_names.then(|| child(db, path))?
}

fn child<'db>(db: &'db dyn Db, path: &str) -> Option<&'db Child> {
    spelling::child(db, entry(db, path::folder(path)), path::file_name(path))
}

/// What is at one path. Use it in folders that may be large, busy or closed to listing, such as
/// those above a project.
pub fn kind(db: &dyn Db, path: &str) -> Option<Kind> {
    status(db, path).kind
}

/// The content of a file that is no text, if it can be read. A text that was set does not cover it.
pub fn bytes<'db>(db: &'db dyn Db, path: &str) -> Option<&'db [u8]> {
    (kind(db, path)? == Kind::File).then(|| entry(db, path).read_bytes(db))?
}

/// Why the symbolic link at `path` cannot be followed: it loops, or leads through a closed folder.
pub fn link_error<'db>(db: &'db dyn Db, path: &str) -> Option<&'db str> {
    status(db, path).link_error.as_deref()
}

/// Whether the listing of its folder has a file at `path`.
pub fn is_file(db: &dyn Db, path: &str) -> bool {
    child(db, path).and_then(|child| child.kind.or_else(|| kind(db, path))) == Some(Kind::File)
}

/// `path` with its symbolic links followed. The end of the path need not exist.
pub fn real_path(db: &dyn Db, path: &str) -> String {
    let path = &*spelling(db, path);
    // The target of a link is already real, so the deepest link decides.
    path::ancestors(path)
        .find_map(|link| {
            let target = status(db, link).link.as_ref()?;
            Some(path::join(target, path::strip_folder(path, link)?))
        })
        .unwrap_or_else(|| path.to_owned())
}
