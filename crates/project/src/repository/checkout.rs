//! A Git checkout: where Git keeps its data, and which files it tracks.

use tsbind_db::{Db, File, Kind, path};

/// Whether a folder is the top of a Git checkout.
pub(crate) fn is_repository(db: &dyn Db, folder: &str) -> bool {
    tsbind_db::kind(db, &path::join(folder, ".git")).is_some()
}

/// It is known by its `.git`: a folder, or in a submodule or an added worktree a file that names one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Checkout(File);

impl Checkout {
    pub(super) fn at(db: &dyn Db, folder: &str) -> Option<Checkout> {
        is_repository(db, folder).then(|| Checkout(File::at(db, &path::join(folder, ".git"))))
    }

    fn top(self, db: &dyn Db) -> &str {
        path::folder(self.0.path(db))
    }

    fn git_dir(self, db: &dyn Db) -> String {
        let is_file = tsbind_db::kind(db, self.0.path(db)) == Some(Kind::File);
        let named = is_file.then(|| self.0.text(db).strip_prefix("gitdir:")).flatten();
        path::join(self.top(db), named.map_or(".git", str::trim))
    }

    /// The data of the main checkout, if this one was made by `git worktree add`.
    fn common_dir(self, db: &dyn Db) -> Option<String> {
        let git_dir = self.git_dir(db);
        let named = File::at(db, &path::join(&git_dir, "commondir")).text(db).trim();
        (!named.is_empty()).then(|| path::join(&git_dir, named))
    }

    pub(super) fn is_added_worktree(self, db: &dyn Db) -> bool {
        self.common_dir(db).is_some()
    }

    /// One of the files that all worktrees of a repository share.
    fn shared_file(self, db: &dyn Db, name: &str) -> File {
        File::at(db, &path::join(&self.common_dir(db).unwrap_or_else(|| self.git_dir(db)), name))
    }

    pub(super) fn exclude_file(self, db: &dyn Db) -> File {
        self.shared_file(db, "info/exclude")
    }

    fn is_sha256(self, db: &dyn Db) -> bool {
        let mut lines = self.shared_file(db, "config").text(db).lines();
        lines.any(|it| it.trim() == "objectformat = sha256")
    }

    /// Whether Git tracks the file at `path`, or one below it, unless its index cannot be read.
    pub(super) fn tracks(self, db: &dyn Db, path: &str) -> Option<bool> {
        let (tracked, inner) =
            (tracked(db, self.0).as_ref()?, path::strip_folder(path, self.top(db))?);
        let first_from = |start: &str| tracked.get(tracked.partition_point(|it| **it < *start));
        let below = format!("{inner}/");
        Some(
            first_from(inner).is_some_and(|it| **it == *inner)
                || first_from(&below).is_some_and(|it| it.starts_with(&below)),
        )
    }
}

/// The paths in the index, from the top of the checkout, sorted.
#[salsa::tracked]
fn tracked(db: &dyn Db, dot_git: File) -> Option<Vec<Box<str>>> {
    let (git_dir, is_sha256) = (Checkout(dot_git).git_dir(db), Checkout(dot_git).is_sha256(db));
    let read = |name| paths_in_index(tsbind_db::bytes(db, &path::join(&git_dir, name))?, is_sha256);
    let mut paths = read("index")?;
    // A split index leaves most of its entries to a shared one.
    let names = tsbind_db::list(db, &git_dir).children().iter().map(|it| &*it.name);
    paths.extend(names.filter(|it| it.starts_with("sharedindex.")).filter_map(read).flatten());
    paths.sort_unstable();
    Some(paths)
}

#[cfg(all(feature = "disk", not(target_family = "wasm")))]
fn paths_in_index(bytes: &[u8], is_sha256: bool) -> Option<Vec<Box<str>>> {
    let options = gix_index::decode::Options {
        thread_limit: Some(1),
        alloc_limit_bytes: Some(tsbind_db::MAX_FILE_SIZE as usize),
        ..Default::default()
    };
    let hash = if is_sha256 { gix_index::hash::Kind::Sha256 } else { gix_index::hash::Kind::Sha1 };
    let time = std::time::UNIX_EPOCH.into();
    let (index, _) = gix_index::State::from_bytes(bytes, time, hash, options).ok()?;
    Some(index.entries().iter().map(|it| it.path(&index).to_string().into()).collect())
}

/// The reader of the index does not compile to WebAssembly, where the patterns alone decide.
#[cfg(any(not(feature = "disk"), target_family = "wasm"))]
fn paths_in_index(_: &[u8], _: bool) -> Option<Vec<Box<str>>> {
    None
}
