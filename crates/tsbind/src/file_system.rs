//! A file system that the caller supplies, and its adapter to the one that the database reads.

use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

use tsbind_db::{self as db, Child, Kind, Listing, MAX_FILE_SIZE, ReadError, Status};

/// Where a project's files come from, in place of the disk. Give one to
/// [`ProjectBuilder::file_system`](crate::ProjectBuilder::file_system).
///
/// Paths are absolute, with `/` between their segments. [`io::ErrorKind::NotFound`] says that
/// nothing is there; the message of any other error goes into a diagnostic. tsbind keeps each
/// answer until [`Workspace::refresh`](crate::Workspace::refresh), and never writes.
///
/// ```
/// use std::io::{ErrorKind, Result};
/// use tsbind::{FileSystem, PathKind, Project};
///
/// struct OneFile;
///
/// impl FileSystem for OneFile {
///     fn kind(&self, path: &str) -> Result<PathKind> {
///         match path {
///             "/" => Ok(PathKind::Folder),
///             "/main.ts" => Ok(PathKind::File),
///             _ => Err(ErrorKind::NotFound.into()),
///         }
///     }
///
///     fn list(&self, folder: &str) -> Result<Vec<(String, PathKind)>> {
///         Ok(Vec::from_iter((folder == "/").then(|| ("main.ts".into(), PathKind::File))))
///     }
///
///     fn read(&self, path: &str) -> Result<Vec<u8>> {
///         self.kind(path).map(|_| "export { missing };".into())
///     }
/// }
///
/// let project = Project::builder().file_system(OneFile).open("/")?;
/// assert_eq!(project.program().diagnostics()[0].code(), Some(2304));
/// # Ok::<(), tsbind::Error>(())
/// ```
pub trait FileSystem: Send + Sync + RefUnwindSafe + 'static {
    /// What is at a path. A symbolic link in its last segment is not followed.
    fn kind(&self, path: &str) -> io::Result<PathKind>;

    /// The names in a folder, in any order.
    fn list(&self, folder: &str) -> io::Result<Vec<(String, PathKind)>>;

    /// The bytes of a file.
    fn read(&self, path: &str) -> io::Result<Vec<u8>>;

    /// Where a [link](PathKind::Link) leads in the end: an absolute path with no link in it.
    fn real_path(&self, link: &str) -> io::Result<String> {
        Ok(link.to_owned())
    }

    /// Whether it may find a file under another letter case than the one that it lists, as macOS
    /// and Windows do.
    fn ignores_case(&self) -> bool {
        false
    }
}

/// What a name in a [`FileSystem`] is. Pipes and devices are best left out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PathKind {
    /// A regular file.
    File,
    /// A folder.
    Folder,
    /// A symbolic link.
    Link,
}

impl PathKind {
    fn unless_link(self) -> Option<Kind> {
        match self {
            PathKind::File => Some(Kind::File),
            PathKind::Folder => Some(Kind::Folder),
            PathKind::Link => None,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Supplied(pub(crate) Arc<dyn FileSystem>);

impl Supplied {
    fn follow(&self, link: &str) -> io::Result<Status> {
        let real = db::path::join("/", &self.0.real_path(link)?);
        Ok(Status { kind: self.0.kind(&real)?.unless_link(), link: Some(real), link_error: None })
    }
}

impl db::FileSystem for Supplied {
    fn read(&self, path: &str) -> Result<Vec<u8>, ReadError> {
        match self.0.read(path) {
            Ok(bytes) if bytes.len() as u64 > MAX_FILE_SIZE => {
                Err(ReadError::TooLarge(bytes.len() as u64))
            }
            Ok(bytes) => Ok(bytes),
            Err(error) => Err(failure(&error).map_or(ReadError::NotFound, ReadError::Io)),
        }
    }

    fn status(&self, path: &str) -> Status {
        let broken = |error| Status { link_error: failure(&error), ..Status::default() };
        match self.0.kind(path) {
            Ok(PathKind::Link) => self.follow(path).unwrap_or_else(broken),
            kind => kind.ok().and_then(PathKind::unless_link).into(),
        }
    }

    fn list(&self, folder: &str) -> Listing {
        let child = |(name, kind): (String, PathKind)| Child {
            name: name.into(),
            kind: kind.unless_link(),
        };
        match self.0.list(folder) {
            Ok(entries) => Listing::new(entries.into_iter().map(child).collect()),
            Err(error) => failure(&error).map(Listing::failed).unwrap_or_default(),
        }
    }

    fn folds_names(&self) -> bool {
        self.0.ignores_case()
    }
}

/// The message of an error that is more than "nothing is there".
fn failure(error: &io::Error) -> Option<Box<str>> {
    let is_missing = matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory);
    (!is_missing).then(|| error.to_string().into())
}

impl fmt::Debug for Supplied {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("FileSystem")
    }
}
