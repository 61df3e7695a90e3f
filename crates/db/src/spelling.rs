//! One name for each file, on a disk that finds it under several.
//!
//! Windows ignores letter case, and macOS also whether `é` is one code point or two. There every
//! path is respelled as the folders' listings spell it before it names an input, so that a file is
//! never read or bound twice. The disk itself says which spellings it takes for the same.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::database::Db;
use crate::file_system::Child;
use crate::inputs::Entry;
use crate::path;

/// `path` as the disk spells it, as far as it exists. No link is followed.
#[inline]
pub fn spelling<'p>(db: &dyn Db, path: &'p str) -> Cow<'p, str> {
    if !db.database().inputs.folds_names {
        return path.into();
    }
    let (Some(folder), name) = (path::parent(path), path::file_name(path)) else {
        return path.into();
    };
    let own_folder = folder_spelling(db, Entry::at(db, folder));
    let own_name = child(db, Entry::at(db, own_folder), name).map_or(name, |child| &child.name);
    if (own_folder, own_name) == (folder, name) {
        return path.into();
    }
    path::join(own_folder, own_name).into()
}

#[salsa::tracked(returns(deref))]
fn folder_spelling(db: &dyn Db, folder: Entry) -> String {
    let written = folder.path(db);
    let root = path::ancestors(written).last().unwrap_or(written);
    let (mut own, mut exists) = (root.to_owned(), true);
    for name in written[root.len()..].split('/').filter(|name| !name.is_empty()) {
        let entry = exists.then(|| Entry::at(db, &own));
        let found = entry.and_then(|entry| child(db, entry, name));
        // A listing may be closed to us, and has neither short names nor what archives hold.
        own = path::join(&own, found.map_or(name, |child| &child.name));
        exists &= found.is_some() || Entry::at(db, &own).read_status(db).kind.is_some();
    }
    own
}

/// What the disk finds under `name` in a folder.
pub(crate) fn child<'db>(db: &'db dyn Db, folder: Entry, name: &str) -> Option<&'db Child> {
    let listing = folder.read_listing(db);
    listing.get(name).or_else(|| {
        let &index = db
            .database()
            .inputs
            .folds_names
            .then(|| folded_names(db, folder))?
            .get(&path::fold(name))?;
        // Which names a disk takes for the same never changes, so this needs no input.
        let status = db.database().file_system().status(&path::join(folder.path(db), name));
        status.kind.and(listing.children().get(index))
    })
}

#[salsa::tracked]
fn folded_names(db: &dyn Db, folder: Entry) -> FxHashMap<String, usize> {
    let names = folder.read_listing(db).children().iter().map(|child| path::fold(&child.name));
    names.zip(0..).collect()
}

/// Whether the disk that holds `folder` ignores letter case.
pub fn ignores_case(db: &dyn Db, folder: &str) -> bool {
    let differs = |it: &&str| path::other_case(path::file_name(it)) != path::file_name(it);
    db.database().inputs.folds_names
        && path::ancestors(folder).find(differs).is_some_and(|it| {
            let other = path::join(path::folder(it), &path::other_case(path::file_name(it)));
            spelling(db, &other) == spelling(db, it)
        })
}
