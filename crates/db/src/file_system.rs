//! What is at a path right now: the disk, seen through the overlays. Salsa does not see these
//! reads, so only the code that fills and refreshes inputs may make them.

use std::collections::BTreeSet;
use std::io::{self, Read};
use std::ops::Bound;
use std::{fs, path::Path};

use rustc_hash::FxHashSet;

use crate::path;
use crate::source::{MAX_FILE_SIZE, ReadError, Source};

/// What a path leads to, after any symbolic links. Pipes, devices and broken links are neither.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A regular file.
    File,
    /// A folder.
    Folder,
}

/// What is known of one path.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Status {
    pub(crate) kind: Option<Kind>,
    /// The real path, if the last segment is a symbolic link.
    pub(crate) link: Option<String>,
    /// Why such a link cannot be followed, unless it is only that nothing is at its end.
    pub(crate) link_error: Option<Box<str>>,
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
    children: Vec<Child>,
    error: Option<Box<str>>,
}

impl Listing {
    /// The children, sorted by name.
    pub fn children(&self) -> &[Child] {
        &self.children
    }

    /// The child with exactly this name.
    pub fn get(&self, name: &str) -> Option<&Child> {
        let index = self.children.binary_search_by(|child| (*child.name).cmp(name)).ok()?;
        Some(&self.children[index])
    }

    /// Why a folder that exists could not be listed.
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }
}

#[derive(Default)]
pub(crate) struct FileSystem {
    /// The parts of the disk that show, or `None` for all of it.
    pub(crate) mounts: Option<Vec<String>>,
    /// The files whose text was set. The text itself is in the file's input.
    pub(crate) overlays: BTreeSet<String>,
    /// The files and folders of the disk that count as deleted.
    pub(crate) hidden: FxHashSet<String>,
}

impl FileSystem {
    fn shows_disk(&self, path: &str) -> bool {
        let is_inside = |mount: &String| path::strip_folder(path, mount).is_some();
        self.mounts.as_ref().is_none_or(|mounts| mounts.iter().any(is_inside))
            && (self.hidden.is_empty() || !path::ancestors(path).any(|p| self.hidden.contains(p)))
    }

    pub(crate) fn read(&self, path: &str) -> Source {
        if !self.shows_disk(path) {
            return ReadError::NotFound.into();
        }
        read_file(path).unwrap_or_else(|error| {
            Source::from(failure(&error).map_or(ReadError::NotFound, ReadError::Io))
        })
    }

    pub(crate) fn status(&self, path: &str) -> Status {
        let mut status = if self.shows_disk(path) { disk_status(path) } else { Status::default() };
        if self.overlays.contains(path) {
            status.kind = Some(Kind::File);
        } else if self.overlay_children(path).next().is_some() {
            status.kind = Some(Kind::Folder);
        }
        status
    }

    pub(crate) fn list(&self, folder: &str) -> Listing {
        let mut children: Vec<Child> = self.overlay_children(folder).collect();
        let mut error = None;
        if self.shows_disk(folder) {
            match fs::read_dir(folder) {
                Ok(entries) => children.extend(
                    entries.filter_map(|entry| disk_child(&entry.ok()?)).filter(|child| {
                        self.hidden.is_empty() || self.shows_disk(&path::join(folder, &child.name))
                    }),
                ),
                Err(cause) => error = failure(&cause),
            }
        }
        // The sort is stable, so an overlay wins over the disk.
        children.sort_by(|a, b| a.name.cmp(&b.name));
        children.dedup_by(|a, b| a.name == b.name);
        Listing { children, error }
    }

    /// The overlays in `folder`, and the folders that deeper overlays imply.
    fn overlay_children(&self, folder: &str) -> impl Iterator<Item = Child> {
        let prefix = format!("{}/", folder.trim_end_matches('/'));
        let mut after = Bound::Excluded(prefix.clone());
        std::iter::from_fn(move || {
            let next =
                self.overlays.range::<String, _>((after.as_ref(), Bound::Unbounded)).next()?;
            let rest = next.strip_prefix(&prefix)?;
            let Some((name, _)) = rest.split_once('/') else {
                after = Bound::Excluded(next.clone());
                return Some(Child { name: rest.into(), kind: Some(Kind::File) });
            };
            // `0` is the character after `/`, so this skips the whole subfolder.
            after = Bound::Included(format!("{prefix}{name}0"));
            Some(Child { name: name.into(), kind: Some(Kind::Folder) })
        })
    }
}

/// The message of an error that is more than "nothing is there".
fn failure(error: &io::Error) -> Option<Box<str>> {
    use io::ErrorKind::{InvalidFilename, InvalidInput, NotADirectory, NotFound};
    // A specifier may be too long for a path, or hold a character that no path can.
    let is_missing =
        matches!(error.kind(), NotFound | NotADirectory | InvalidFilename | InvalidInput);
    (!is_missing).then(|| error.to_string().into())
}

fn kind_of(file_type: fs::FileType) -> Option<Kind> {
    if file_type.is_dir() { Some(Kind::Folder) } else { file_type.is_file().then_some(Kind::File) }
}

fn disk_child(entry: &fs::DirEntry) -> Option<Child> {
    let file_type = entry.file_type().ok()?;
    let kind = if file_type.is_symlink() { None } else { Some(kind_of(file_type)?) };
    Some(Child { name: entry.file_name().into_string().ok()?.into(), kind })
}

fn disk_status(path: &str) -> Status {
    match fs::symlink_metadata(path) {
        Ok(metadata) if metadata.is_symlink() => match fs::metadata(path) {
            Ok(target) => Status {
                kind: kind_of(target.file_type()),
                link: Path::new(path).canonicalize().and_then(|real| path::from_os(&real)).ok(),
                link_error: None,
            },
            Err(error) => Status { link_error: failure(&error), ..Status::default() },
        },
        Ok(metadata) => Status { kind: kind_of(metadata.file_type()), ..Status::default() },
        Err(_) => Status::default(),
    }
}

fn read_file(path: &str) -> io::Result<Source> {
    // Asked before opening, because opening a pipe would wait for a writer.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.len() > MAX_FILE_SIZE {
        return Ok(ReadError::TooLarge(metadata.len()).into());
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    fs::File::open(path)?.take(metadata.len()).read_to_end(&mut bytes)?;
    Ok(Source::decode(bytes))
}
