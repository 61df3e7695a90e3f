//! One thing that a write does to the disk, and how it is taken back.
//!
//! An operation never writes over bytes that it does not know. Undoing one reads the disk to see how far
//! it came, so that is safe at any moment and any number of times. Each operation has a *spare*: a path
//! beside its file, for a text on its way in or out.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::disk::{self, Checkpoint};
use crate::change::hunks::lines;

#[derive(Debug, Clone)]
pub(in crate::change) enum Operation {
    Folder { path: PathBuf },
    Create { path: PathBuf, new: Vec<u8> },
    Edit { path: PathBuf, old: Vec<u8>, new: Vec<u8> },
    Move { path: PathBuf, to: PathBuf },
}

impl Operation {
    pub(super) fn path(&self) -> &Path {
        let (Operation::Folder { path }
        | Operation::Create { path, .. }
        | Operation::Edit { path, .. }
        | Operation::Move { path, .. }) = self;
        path
    }

    pub(super) fn failure(&self) -> String {
        match self {
            Operation::Move { path, to } => {
                format!("cannot move {} to {}", path.display(), to.display())
            }
            _ => format!("cannot write {}", self.path().display()),
        }
    }

    /// Does all that changes no file of the user's.
    pub(super) fn stage(&self, spare: &Path, checkpoint: Checkpoint<'_>) -> io::Result<()> {
        checkpoint()?;
        match self {
            Operation::Folder { path } => fs::create_dir(path),
            Operation::Create { new, .. } => {
                disk::fill(&fs::File::create_new(spare)?, new, checkpoint)
            }
            Operation::Edit { path, new, .. } => disk::stage_twin(path, spare, new, checkpoint),
            Operation::Move { .. } => Ok(()),
        }
    }

    pub(super) fn make(&self, spare: &Path, checkpoint: Checkpoint<'_>) -> io::Result<()> {
        checkpoint()?;
        match self {
            Operation::Folder { .. } => Ok(()),
            Operation::Create { path, .. } => disk::rename_to_free(spare, path),
            Operation::Edit { path, old, new } => disk::replace(path, spare, old, new, checkpoint),
            Operation::Move { path, to } => disk::rename_to_free(path, to),
        }
    }

    pub(super) fn is_made(&self, spare: &Path) -> bool {
        let is_at = |path: &Path| path.symlink_metadata().is_ok();
        match self {
            Operation::Folder { path } => is_at(path),
            Operation::Create { path, new } | Operation::Edit { path, new, .. } => {
                !is_at(spare) && fs::read(path).is_ok_and(|it| it == *new)
            }
            Operation::Move { path, to } => !is_at(path) && is_at(to),
        }
    }

    /// Removes the spare, unless that holds a save which came in just before a swap. Such a save
    /// goes back to its place, or else this says where it is.
    pub(super) fn clear(
        &self,
        spare: &Path,
        checkpoint: Checkpoint<'_>,
    ) -> io::Result<Option<String>> {
        let Some(held) = disk::read(spare)? else { return Ok(None) };
        checkpoint()?;
        match self {
            Operation::Edit { path, old, new }
                if !old.starts_with(&held) && !new.starts_with(&held) =>
            {
                if disk::read(path)?.is_some_and(|it| it != *old && it != *new) {
                    return Ok(Some(format!(
                        "a save of {} is in {}",
                        path.display(),
                        spare.display()
                    )));
                }
                fs::rename(spare, path)?;
            }
            _ => fs::remove_file(spare)?,
        }
        Ok(None)
    }

    /// Returns a remark if someone else has built on the operation, so that it cannot be taken back.
    pub(super) fn undo(
        &self,
        spare: &Path,
        checkpoint: Checkpoint<'_>,
    ) -> io::Result<Option<String>> {
        checkpoint()?;
        let is_left = match self {
            Operation::Folder { path } => {
                // It stays if it holds a file of someone else's.
                _ = fs::remove_dir(path);
                false
            }
            Operation::Create { path, new } => match disk::read(path)? {
                Some(found) if found == *new => fs::remove_file(path).map(|()| false)?,
                found => found.is_some_and(|it| it.starts_with(new)),
            },
            Operation::Edit { path, old, new } => {
                let Some(found) = disk::read(path)?.filter(|it| it != old) else { return Ok(None) };
                let restored = is_between(&found, old, new)
                    .then(|| old.clone())
                    .or_else(|| without_edit(&found, old, new));
                if let Some(restored) = &restored {
                    // On a full disk there is no twin, and the file is written in place.
                    if disk::stage_twin(path, spare, restored, checkpoint).is_err() {
                        _ = fs::remove_file(spare);
                    }
                    disk::replace(path, spare, &found, restored, checkpoint)?;
                }
                restored.is_none() && may_have_edit(&found, old, new)
            }
            Operation::Move { path, to } => {
                if to.symlink_metadata().is_ok() && disk::is_free_for(to, path) {
                    disk::rename_to_free(to, path)?;
                }
                false
            }
        };
        let path = self.path().display();
        Ok(is_left.then(|| format!("{path} was saved meanwhile and may keep its part")))
    }
}

/// Whether `found` is what writing either text over the other leaves, if it stops at any byte.
fn is_between(found: &[u8], old: &[u8], new: &[u8]) -> bool {
    let is_known = |(at, byte)| old.get(at) == Some(byte) || new.get(at) == Some(byte);
    found.len() >= old.len().min(new.len()) && found.iter().enumerate().all(is_known)
}

/// A text that someone has saved on top of `new`, with the lines of `old` back in it. That takes all
/// from the first changed line to the last to be in it, once and untouched.
fn without_edit(found: &[u8], old: &[u8], new: &[u8]) -> Option<Vec<u8>> {
    let [found, old, new] = [found, old, new].map(lines);
    let before = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let after = old[before..]
        .iter()
        .rev()
        .zip(new[before..].iter().rev())
        .take_while(|(a, b)| a == b)
        .count();
    let (removed, added) = (&old[before..old.len() - after], &new[before..new.len() - after]);
    let places = |text: &[&[u8]]| {
        Vec::from_iter((0..text.len()).filter(|&at| text[at..].starts_with(added)))
    };
    // Lines that the old text had as well are no sign of the edit.
    let ([at], []) = (&places(&found)[..], &places(&old)[..]) else { return None };
    Some([&found[..*at], removed, &found[at + added.len()..]].concat().concat())
}

/// Whether a text that someone else has saved has a line that only the new text had.
fn may_have_edit(found: &[u8], old: &[u8], new: &[u8]) -> bool {
    let [found, old, new] = [found, old, new].map(|it| rustc_hash::FxHashSet::from_iter(lines(it)));
    new.difference(&old).any(|line| found.contains(line))
}
