//! The three questions that tsbind asks of a file system, and their answers.

use std::io;
use std::panic::RefUnwindSafe;

use crate::source::ReadError;

/// A source of files. Every path is [normal](crate::path), and nothing is ever written.
pub trait FileSystem: Send + Sync + RefUnwindSafe {
    /// The bytes of a file. One over [`MAX_FILE_SIZE`](crate::MAX_FILE_SIZE) may be refused unread.
    fn read(&self, path: &str) -> Result<Vec<u8>, ReadError>;

    /// What is at a path.
    fn status(&self, path: &str) -> Status;

    /// What a folder holds.
    fn list(&self, folder: &str) -> Listing;

    /// What the symbolic link at `path` holds, in any form, if there is one.
    fn read_link(&self, _path: &str) -> Option<String> {
        None
    }

    /// Whether some part of it may find a file under a name other than the one that it lists: in
    /// another letter case, or another Unicode form. [`status`](Self::status) has the last word.
    fn folds_names(&self) -> bool {
        false
    }

    /// A file of any size, for reading parts of it, as of an archive.
    fn open(&self, path: &str) -> io::Result<Box<dyn Stream>> {
        Ok(Box::new(io::Cursor::new(self.read(path).map_err(io::Error::other)?)))
    }
}

/// An open file.
pub trait Stream: io::Read + io::Seek {}

impl<T: io::Read + io::Seek> Stream for T {}

/// What a path leads to, after any symbolic links. Pipes, devices and broken links are neither.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A regular file.
    File,
    /// A folder.
    Folder,
}

/// What is known of one path. The default says that nothing is there.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Status {
    /// What it leads to.
    pub kind: Option<Kind>,
    /// The real path, if the last segment is a symbolic link.
    pub link: Option<String>,
    /// Why such a link cannot be followed, unless it is only that nothing is at its end.
    pub link_error: Option<Box<str>>,
}

impl From<Option<Kind>> for Status {
    fn from(kind: Option<Kind>) -> Status {
        Status { kind, ..Status::default() }
    }
}

/// A name in a folder.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Child {
    /// The last segment of its path.
    pub name: Box<str>,
    /// `None` for a symbolic link, which is followed only when [`kind`](crate::kind) asks.
    pub kind: Option<Kind>,
}

/// The content of a folder. That of a missing folder is empty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Listing {
    pub(super) children: Vec<Child>,
    pub(super) not_unicode: Box<[Child]>,
    pub(super) error: Option<Box<str>>,
}

impl Listing {
    /// A folder with these children. Of two with one name, the first counts.
    pub fn new(mut children: Vec<Child>) -> Listing {
        children.sort_by(|a, b| a.name.cmp(&b.name));
        children.dedup_by(|a, b| a.name == b.name);
        Listing { children, ..Listing::default() }
    }

    /// A folder that exists and cannot be listed.
    pub fn failed(cause: impl Into<Box<str>>) -> Listing {
        Listing { error: Some(cause.into()), ..Listing::default() }
    }

    /// The children, sorted by name.
    pub fn children(&self) -> &[Child] {
        &self.children
    }

    /// The child with exactly this name.
    pub fn get(&self, name: &str) -> Option<&Child> {
        let index = self.children.binary_search_by(|child| (*child.name).cmp(name)).ok()?;
        Some(&self.children[index])
    }

    /// The entries that no path of ours can name. Their bad bytes show as U+FFFD.
    pub fn not_unicode(&self) -> &[Child] {
        &self.not_unicode
    }

    /// Why a folder that exists could not be listed.
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }
}
