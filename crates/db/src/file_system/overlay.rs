//! What a database sees: its file system, with the texts that were set laid over it and without the
//! paths that were deleted.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::disk::Disk;
use super::interface::{FileSystem, Kind, Listing, Status};
use super::mount::Mount;
use super::tree::Tree;
use super::yarn::Yarn;
use crate::path;
use crate::source::{ReadError, Source};

pub(crate) struct Overlay {
    below: Yarn,
    /// The files whose text was set. The text itself is in the file's input.
    texts: Tree<()>,
    /// The files and folders that count as deleted.
    hidden: FxHashSet<String>,
}

impl Overlay {
    pub(crate) fn new(base: Arc<dyn FileSystem>) -> Overlay {
        Overlay { below: Yarn::new(base), texts: Tree::default(), hidden: FxHashSet::default() }
    }

    /// The same texts and deletions over the same file system, with nothing cached.
    pub(crate) fn fork(&self) -> Overlay {
        let (texts, hidden) = (self.texts.clone(), self.hidden.clone());
        Overlay { texts, hidden, ..Overlay::new(self.base().clone()) }
    }

    /// The file system itself, without texts and archives.
    pub(crate) fn base(&self) -> &Arc<dyn FileSystem> {
        &self.below.base
    }

    pub(crate) fn mount_disk(&mut self, folder: &str) {
        let (folder, outside) = (folder.to_owned(), self.base().clone());
        self.below.base = Arc::new(Mount { folder, inside: Arc::new(Disk), outside });
    }

    pub(crate) fn has_text(&self, path: &str) -> bool {
        self.texts.get(path).is_some()
    }

    /// Returns whether the file had no text before.
    pub(crate) fn add_text(&mut self, path: &str) -> bool {
        self.texts.insert(path.to_owned(), ()).is_none()
    }

    /// Drops the texts at and below `path`.
    pub(crate) fn drop_texts(&mut self, path: &str) {
        self.texts.remove(path);
    }

    pub(crate) fn hide(&mut self, path: &str) {
        self.hidden.insert(path.to_owned());
    }

    /// Lets the file system show afresh at the paths that have changed: neither hidden nor cached.
    pub(crate) fn uncover(&mut self, has_changed: impl Fn(&str) -> bool) {
        self.hidden.retain(|path| !has_changed(path));
        self.below.forget(has_changed);
    }

    fn is_hidden(&self, path: &str) -> bool {
        !self.hidden.is_empty() && path::ancestors(path).any(|it| self.hidden.contains(it))
    }

    pub(crate) fn read(&self, path: &str) -> Source {
        if self.is_hidden(path) {
            return ReadError::NotFound.into();
        }
        self.below.read(path).map_or_else(Source::from, Source::decode)
    }

    pub(crate) fn bytes(&self, path: &str) -> Option<Box<[u8]>> {
        (!self.is_hidden(path)).then(|| self.below.read(path).ok().map(Box::from))?
    }

    pub(crate) fn status(&self, path: &str) -> Status {
        let status = if self.is_hidden(path) { Status::default() } else { self.below.status(path) };
        Status { kind: self.texts.kind(path).or(status.kind), ..status }
    }

    pub(crate) fn list(&self, folder: &str) -> Listing {
        let mut listing =
            if self.is_hidden(folder) { Listing::default() } else { self.below.list(folder) };
        if !self.hidden.is_empty() {
            listing.children.retain(|child| !self.is_hidden(&path::join(folder, &child.name)));
        }
        if self.texts.kind(folder) == Some(Kind::Folder) {
            let children = self.texts.children(folder).chain(listing.children);
            listing.children = Listing::new(children.collect()).children;
        }
        listing
    }
}
