//! Changing several files as one.
//!
//! Every new content is first written beside its file, so a full disk or a missing permission shows
//! before anything has changed. Only renames follow, and if one of those fails, the others are undone.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use tempfile::TempPath;

use super::encoding::Rewrite;

pub(super) fn all_or_none(
    files: &[Rewrite<'_>],
    moved: Option<(&Path, &Path)>,
) -> anyhow::Result<()> {
    let mut staged = Vec::new();
    for file in files {
        // A link stays a link, and the file behind it changes.
        let stage = |path: PathBuf| {
            ensure!(!path.metadata()?.permissions().readonly(), "it is read-only");
            Ok((beside(&path, &file.bytes[1])?, path))
        };
        let real = Path::new(file.path).canonicalize().map_err(anyhow::Error::from);
        staged.push((
            file,
            real.and_then(stage)
                .with_context(|| format!("no file was changed: cannot write {}", file.path))?,
        ));
    }

    let mut done = Vec::new();
    let outcome = staged.into_iter().try_for_each(|(file, (new, path))| {
        new.persist(&path).with_context(|| format!("cannot replace {}", file.path))?;
        done.push((file, path));
        Ok(())
    });
    let outcome = outcome.and_then(|()| moved.map_or(Ok(()), |(from, to)| move_to(from, to)));
    outcome.map_err(|cause| {
        let restore = |(file, path): &(&Rewrite<'_>, PathBuf)| {
            beside(path, &file.bytes[0])?.persist(path).map_err(io::Error::from)
        };
        let stuck: Vec<_> =
            done.iter().filter(|it| restore(it).is_err()).map(|it| it.0.path).collect();
        match stuck.is_empty() {
            true => cause.context("no file was changed"),
            false => {
                cause.context(format!("these files could not be put back: {}", stuck.join(", ")))
            }
        }
    })
}

/// A temporary file in the folder of `path`, with the permissions and the owner of that.
fn beside(path: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    let (folder, metadata) = (path.parent().unwrap_or(path), path.metadata()?);
    let mut file = tempfile::Builder::new().prefix(".tsbind-").tempfile_in(folder)?;
    file.write_all(bytes)?;
    // Only the superuser may give a file away, and only then does it matter.
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        _ = fchown(file.as_file(), Some(metadata.uid()), Some(metadata.gid()));
    }
    file.as_file().set_permissions(metadata.permissions())?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

fn move_to(from: &Path, to: &Path) -> anyhow::Result<()> {
    let made = to.parent().map_or(Ok(()), fs::create_dir_all);
    made.and_then(|()| fs::rename(from, to))
        .with_context(|| format!("cannot move {}", from.display()))
}
