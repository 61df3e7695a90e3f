//! The operating system's files. This is the only module that reads them.

use std::io::{self, Read};
use std::sync::LazyLock;
use std::{fs, path::Path};

use super::interface::{Child, FileSystem, Kind, Listing, Status, Stream};
use crate::path;
use crate::source::{MAX_FILE_SIZE, ReadError};

/// The disk.
#[derive(Debug, Clone, Copy)]
pub struct Disk;

impl FileSystem for Disk {
    fn read(&self, path: &str) -> Result<Vec<u8>, ReadError> {
        let refused = |error| failure(&error).map_or(ReadError::NotFound, ReadError::Io);
        let (file, size) = open_regular(path).map_err(refused)?;
        if size > MAX_FILE_SIZE {
            return Err(ReadError::TooLarge(size));
        }
        let mut bytes = Vec::with_capacity(size as usize);
        file.take(size).read_to_end(&mut bytes).map_err(refused)?;
        Ok(bytes)
    }

    fn status(&self, path: &str) -> Status {
        match fs::symlink_metadata(path) {
            Ok(metadata) if metadata.is_symlink() => match fs::metadata(path) {
                Ok(target) => Status {
                    kind: kind_of(target.file_type()),
                    link: Path::new(path).canonicalize().and_then(|real| path::from_os(&real)).ok(),
                    link_error: None,
                },
                Err(error) => Status { link_error: failure(&error), ..Status::default() },
            },
            Ok(metadata) => kind_of(metadata.file_type()).into(),
            Err(_) => Status::default(),
        }
    }

    fn list(&self, folder: &str) -> Listing {
        let entries = match fs::read_dir(folder) {
            Ok(entries) => entries,
            Err(error) => return failure(&error).map(Listing::failed).unwrap_or_default(),
        };
        let (mut children, mut not_unicode) = (Vec::new(), Vec::new());
        for entry in entries.flatten() {
            let Ok(file_type) = entry.file_type() else { continue };
            let kind = kind_of(file_type);
            if kind.is_none() && !file_type.is_symlink() {
                continue;
            }
            match entry.file_name().into_string() {
                Ok(name) => children.push(Child { name: name.into(), kind }),
                Err(name) => not_unicode.push(Child { name: name.to_string_lossy().into(), kind }),
            }
        }
        not_unicode.sort_by(|a, b| a.name.cmp(&b.name));
        Listing { not_unicode: not_unicode.into(), ..Listing::new(children) }
    }

    fn read_link(&self, path: &str) -> Option<String> {
        fs::read_link(path).ok()?.into_os_string().into_string().ok()
    }

    fn folds_names(&self) -> bool {
        static FOLDS: LazyLock<bool> = LazyLock::new(|| {
            // Linux can have such a disk too, as under WSL or in a container on macOS.
            let here = path::from_os(Path::new(".")).unwrap_or_default();
            let other = path::join(path::folder(&here), &path::other_case(path::file_name(&here)));
            other != here && Path::new(&other).is_dir()
        });
        cfg!(any(target_os = "macos", windows)) || *FOLDS
    }

    fn open(&self, path: &str) -> io::Result<Box<dyn Stream>> {
        Ok(Box::new(open_regular(path)?.0))
    }
}

/// A file and its size. Asking the open file for that is cheaper than following the path twice.
fn open_regular(path: &str) -> io::Result<(fs::File, u64)> {
    let irregular = || io::Error::other("it is not a regular file");
    let mut options = fs::OpenOptions::new();
    // Opening a pipe would otherwise wait for a writer.
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(
        &mut options,
        libc::O_NONBLOCK | libc::O_NOCTTY,
    );
    let file = options.read(true).open(path).map_err(|error| {
        // A socket cannot be opened, nor a folder on Windows.
        let is_irregular =
            failure(&error).is_some() && fs::metadata(path).is_ok_and(|it| !it.is_file());
        if is_irregular { irregular() } else { error }
    })?;
    let metadata = file.metadata()?;
    if metadata.is_file() { Ok((file, metadata.len())) } else { Err(irregular()) }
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
