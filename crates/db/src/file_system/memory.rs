//! A file system in memory, with symbolic links. It behaves as a disk does: a database sees a
//! change to it only after a [refresh](crate::Database::refresh).

use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::interface::{Child, FileSystem, Listing, Status};
use super::tree::Tree;
use crate::path;
use crate::source::ReadError;

/// How many links one path may pass before it counts as a loop, as on Linux.
const MAX_LINKS: usize = 40;
const LOOP: &str = "too many levels of symbolic links";

/// Files in memory. Its clones share them, so one can be kept to change what a database reads.
#[derive(Debug, Clone, Default)]
pub struct Memory {
    tree: Arc<RwLock<Tree<Content>>>,
    names: NameMatching,
}

/// Which spellings of a name a file system takes for the same.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum NameMatching {
    /// None, as on Linux.
    #[default]
    Exact,
    /// Those that differ in letter case, as on Windows.
    IgnoreCase,
    /// Those that differ in letter case or in Unicode form, as on macOS.
    IgnoreCaseAndForm,
}

impl NameMatching {
    fn are_same(self, a: &str, b: &str) -> bool {
        match self {
            NameMatching::Exact => a == b,
            NameMatching::IgnoreCase => a.to_lowercase() == b.to_lowercase(),
            NameMatching::IgnoreCaseAndForm => path::fold(a) == path::fold(b),
        }
    }
}

#[derive(Debug)]
enum Content {
    Bytes(Vec<u8>),
    /// The normal path that a symbolic link holds.
    Link(String),
}

impl Memory {
    /// An empty one that finds names as another system's disk does.
    pub fn with_names(names: NameMatching) -> Memory {
        Memory { names, ..Memory::default() }
    }

    /// Creates or replaces a file, and with it the folders above.
    pub fn write(&self, path: &str, bytes: impl Into<Vec<u8>>) {
        self.tree_mut().insert(path.to_owned(), Content::Bytes(bytes.into()));
    }

    /// Creates a symbolic link. A relative `target` starts at the link's folder.
    pub fn link(&self, path: &str, target: &str) {
        let target = path::join(path::folder(path), target);
        self.tree_mut().insert(path.to_owned(), Content::Link(target));
    }

    /// Removes a file, a link, or a folder with all that it holds.
    pub fn remove(&self, path: &str) {
        self.tree_mut().remove(path);
    }

    /// `path` with every link in it followed, or `None` if they go round in a loop.
    fn follow(&self, tree: &Tree<Content>, path: &str) -> Option<String> {
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            path = self.spelling(tree, path);
            let step = path::ancestors(&path).find_map(|link| match tree.get(link)? {
                Content::Link(target) => Some(path::join(target, path::strip_folder(&path, link)?)),
                Content::Bytes(_) => None,
            });
            match step {
                Some(next) => path = next,
                None => return Some(path),
            }
        }
        None
    }

    /// `path` as it is stored, as far as it leads without a link.
    fn spelling(&self, tree: &Tree<Content>, path: String) -> String {
        if self.names == NameMatching::Exact {
            return path;
        }
        let root = path::ancestors(&path).last().unwrap_or(&path);
        path[root.len()..].split('/').fold(root.to_owned(), |folder, name| {
            let own = tree.children(&folder).find(|it| self.names.are_same(&it.name, name));
            path::join(&folder, own.as_ref().map_or(name, |it| &it.name))
        })
    }

    fn tree(&self) -> RwLockReadGuard<'_, Tree<Content>> {
        self.tree.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn tree_mut(&self) -> RwLockWriteGuard<'_, Tree<Content>> {
        self.tree.write().unwrap_or_else(PoisonError::into_inner)
    }
}

impl FileSystem for Memory {
    fn read(&self, path: &str) -> Result<Vec<u8>, ReadError> {
        let tree = self.tree();
        match tree.get(&self.follow(&tree, path).ok_or(ReadError::Io(LOOP.into()))?) {
            Some(Content::Bytes(bytes)) => Ok(bytes.clone()),
            _ => Err(ReadError::NotFound),
        }
    }

    fn status(&self, path: &str) -> Status {
        let tree = self.tree();
        let Some(folder) = self.follow(&tree, path::folder(path)) else { return Status::default() };
        let is_link =
            is_link(&tree, &self.spelling(&tree, path::join(&folder, path::file_name(path))));
        let Some(real) = self.follow(&tree, path) else {
            return Status { link_error: Some(LOOP.into()), ..Status::default() };
        };
        let kind = tree.kind(&real);
        Status { link: (is_link && kind.is_some()).then_some(real), ..kind.into() }
    }

    fn list(&self, folder: &str) -> Listing {
        let tree = self.tree();
        let Some(folder) = self.follow(&tree, folder) else { return Listing::failed(LOOP) };
        let mark_link = |child: Child| match is_link(&tree, &path::join(&folder, &child.name)) {
            true => Child { kind: None, ..child },
            false => child,
        };
        Listing::new(tree.children(&folder).map(mark_link).collect())
    }

    fn read_link(&self, path: &str) -> Option<String> {
        let tree = self.tree();
        let folder = self.follow(&tree, path::folder(path))?;
        match tree.get(&path::join(&folder, path::file_name(path)))? {
            Content::Link(target) => Some(target.clone()),
            Content::Bytes(_) => None,
        }
    }

    fn folds_names(&self) -> bool {
        self.names != NameMatching::Exact
    }
}

fn is_link(tree: &Tree<Content>, path: &str) -> bool {
    matches!(tree.get(path), Some(Content::Link(_)))
}
