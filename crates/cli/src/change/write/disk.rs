//! Replacing and moving a file without losing what someone else has put there.
//!
//! On Linux a new text is written to a *twin*, and the two files swap places in one system call.
//! What comes out is then compared, so no save can slip in between a look and a write. A twin cannot
//! stand in for a file that has hard links, extended attributes or an owner that we cannot give it.
//! Such a file, and any file on another system, is compared and then written in place.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::Path;

/// Called before each thing that is done to the disk. An error stops the work there.
pub(super) type Checkpoint<'c> = &'c mut dyn FnMut() -> io::Result<()>;

/// The bytes of a file, if there is one.
pub(super) fn read(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(None)
        }
        outcome => outcome.map(Some),
    }
}

/// Makes `bytes` all that the file holds, and waits until they are on the disk.
pub(super) fn fill(mut file: &File, bytes: &[u8], checkpoint: Checkpoint<'_>) -> io::Result<()> {
    checkpoint()?;
    file.rewind()?;
    file.write_all(bytes)?;
    checkpoint()?;
    file.set_len(bytes.len() as u64)?;
    file.sync_data()
}

fn open_to_edit(path: &Path) -> io::Result<File> {
    // The superuser could open it all the same.
    if path.metadata()?.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
    }
    File::options().read(true).write(true).open(path)
}

/// Makes sure that `path` can be written, and puts `bytes` in a twin at `spare` if it can have one.
pub(super) fn stage_twin(
    path: &Path,
    spare: &Path,
    bytes: &[u8],
    checkpoint: Checkpoint<'_>,
) -> io::Result<()> {
    let twin = system::twin(&open_to_edit(path)?, spare)?;
    twin.map_or(Ok(()), |twin| fill(&twin, bytes, checkpoint))
}

/// Gives `path` the bytes `new` if it has the bytes `old`, by way of the twin at `spare` if any.
pub(super) fn replace(
    path: &Path,
    spare: &Path,
    old: &[u8],
    new: &[u8],
    checkpoint: Checkpoint<'_>,
) -> io::Result<()> {
    let changed = || io::Error::other("it has changed since it was read");
    let (mut file, mut found) = (open_to_edit(path)?, Vec::new());
    file.read_to_end(&mut found)?;
    // It has the new bytes already if it is a hard link to a file that came before.
    if found != old && found != new {
        return Err(changed());
    }
    if !spare.exists() {
        return fill(&file, new, checkpoint);
    }
    checkpoint()?;
    if !system::swap(spare, path)? {
        fill(&file, new, checkpoint)?;
    } else if checkpoint().and_then(|()| fs::read(spare))? != found {
        system::swap(spare, path)?;
        return Err(changed());
    }
    checkpoint()?;
    fs::remove_file(spare)
}

/// Whether `from` can move to `to`. On a disk that ignores case, `a.ts` may become `A.ts`.
pub(crate) fn is_free_for(from: &Path, to: &Path) -> bool {
    let is_respelt = || {
        to != from
            && !to.is_symlink()
            && !from.is_symlink()
            && to.canonicalize().ok() == from.canonicalize().ok()
    };
    to.symlink_metadata().is_err() || is_respelt()
}

/// Moves a file or a folder, and fails if something is at `to`.
pub(super) fn rename_to_free(from: &Path, to: &Path) -> io::Result<()> {
    match system::rename_to_free(from, to) {
        true => Ok(()),
        false if is_free_for(from, to) => fs::rename(from, to),
        false => Err(io::Error::new(ErrorKind::AlreadyExists, "a file has appeared there")),
    }
}

#[cfg(target_os = "linux")]
mod system {
    use std::fs::{self, File};
    use std::io;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
    use std::path::Path;

    use rustix::fs::{CWD, RenameFlags, flistxattr_query, renameat_with};
    use rustix::io::Errno;

    /// An empty file at `spare` that differs from `original` in nothing but its bytes.
    pub(super) fn twin(original: &File, spare: &Path) -> io::Result<Option<File>> {
        // Access lists are attributes too, and a new file may get one from its folder.
        let has_attributes = |file: &File| flistxattr_query(file).is_ok_and(|size| size > 0);
        let metadata = original.metadata()?;
        if metadata.nlink() > 1 || has_attributes(original) {
            return Ok(None);
        }
        let twin = match File::options().write(true).create_new(true).mode(0o600).open(spare) {
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => return Ok(None),
            twin => twin?,
        };
        let is_alike = fchown(&twin, Some(metadata.uid()), Some(metadata.gid())).is_ok()
            && twin.set_permissions(metadata.permissions()).is_ok()
            && !has_attributes(&twin);
        if is_alike { Ok(Some(twin)) } else { fs::remove_file(spare).map(|()| None) }
    }

    /// Returns false where the file system cannot do it, or the file is a mount of its own.
    pub(super) fn swap(one: &Path, other: &Path) -> io::Result<bool> {
        match renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE) {
            Err(Errno::INVAL | Errno::NOSYS | Errno::NOTSUP | Errno::XDEV | Errno::BUSY) => {
                Ok(false)
            }
            outcome => Ok(outcome.map(|()| true)?),
        }
    }

    /// Returns whether it has moved.
    pub(super) fn rename_to_free(from: &Path, to: &Path) -> bool {
        renameat_with(CWD, from, CWD, to, RenameFlags::NOREPLACE).is_ok()
    }
}

#[cfg(not(target_os = "linux"))]
mod system {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub(super) fn twin(_original: &File, _spare: &Path) -> io::Result<Option<File>> {
        Ok(None)
    }

    pub(super) fn swap(_one: &Path, _other: &Path) -> io::Result<bool> {
        Ok(false)
    }

    pub(super) fn rename_to_free(_from: &Path, _to: &Path) -> bool {
        false
    }
}
