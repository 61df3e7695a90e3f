//! Changing several files as one.
//!
//! A [journal](journal) with the old and the new bytes reaches the disk first. Then every new text
//! is staged, so that a full disk or a missing permission shows before anything has changed. Then
//! the [operations](operation) are made, each only if its file is still as it was read. After a failure or a
//! signal they are undone. After a kill the journal is left, and the next run undoes them.

mod disk;
mod journal;
mod operation;
mod signals;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow};

use tsbind_answers::words;

use self::disk::Checkpoint;
pub(crate) use self::disk::is_free_for;
use self::journal::{Found, Journal};
pub(super) use self::operation::Operation;
use self::signals::Signals;
use crate::output::Console;
use crate::paths::{absolute, in_real_folder};

/// How many files a message names.
const MOST_NAMED: usize = 10;

/// The journal is kept in `folder`, which holds every path of the operations.
pub(super) fn all_or_none(operations: Vec<Operation>, folder: &Path) -> anyhow::Result<()> {
    if operations.is_empty() {
        return Ok(());
    }
    let signals = Signals::hold()?;
    let outcome = make_or_undo(operations, folder, &mut || signals.check());
    signals.release();
    outcome
}

fn make_or_undo(
    operations: Vec<Operation>,
    folder: &Path,
    checkpoint: Checkpoint<'_>,
) -> anyhow::Result<()> {
    let journal = Journal::begin(operations, folder, checkpoint).context("no file was changed")?;
    let Err(cause) = make(&journal, checkpoint) else { return journal.end() };
    Err(match undo(journal, &mut || Ok(())) {
        Ok(left) if left.is_empty() => cause.context("no file was changed"),
        Ok(left) => {
            anyhow!("{cause:#}; the change was undone, but {}", words::some_of(&left, MOST_NAMED))
        }
        Err(stuck) => anyhow!("{cause:#}; then {stuck:#}; the next run will try again"),
    })
}

fn make(journal: &Journal, checkpoint: Checkpoint<'_>) -> anyhow::Result<()> {
    for (operation, spare) in journal.operations() {
        operation.stage(&spare, checkpoint).with_context(|| operation.failure())?;
    }
    for (operation, spare) in journal.operations() {
        operation.make(&spare, checkpoint).with_context(|| operation.failure())?;
    }
    Ok(())
}

/// Returns what it had to leave as it is, because someone else has written there.
fn undo(journal: Journal, checkpoint: Checkpoint<'_>) -> anyhow::Result<Vec<String>> {
    let cannot =
        |operation: &Operation| format!("{} could not be put back", operation.path().display());
    let mut left = Vec::new();
    // This comes first since it frees room on a full disk.
    for (operation, spare) in journal.operations() {
        left.extend(operation.clear(&spare, checkpoint).with_context(|| cannot(operation))?);
    }
    for (operation, spare) in journal.operations().rev() {
        left.extend(operation.undo(&spare, checkpoint).with_context(|| cannot(operation))?);
    }
    journal.end()?;
    Ok(left)
}

/// Deals with each write that was cut short in or above the current folder or one of `paths`.
pub(crate) fn mend_unfinished(paths: &[PathBuf], console: &mut Console) {
    let starts = paths.iter().map(PathBuf::as_path).chain([Path::new(".")]);
    let journals =
        starts.filter_map(|it| Some(in_real_folder(&absolute(it).ok()?.join(journal::NAME))));
    let journals: Vec<_> = journals.collect();
    let folders = journals.iter().flat_map(|it| it.ancestors().skip(1));
    for folder in std::collections::BTreeSet::from_iter(folders) {
        match mend(folder, &mut || Ok(())) {
            Ok(None) => {}
            Ok(Some(story)) => console.warning(&story),
            Err(cause) => {
                let journal = folder.join(journal::NAME);
                console.warning(&format!(
                    "cannot mend the write that {} records: {cause:#}",
                    journal.display()
                ));
            }
        }
    }
}

/// Returns what has happened, if `folder` has a journal.
fn mend(folder: &Path, checkpoint: Checkpoint<'_>) -> anyhow::Result<Option<String>> {
    let journal = match Journal::find(folder)? {
        Found::Nothing => return Ok(None),
        Found::InUse => {
            return Ok(Some("another tsbind is changing these files right now".to_owned()));
        }
        Found::Abandoned(journal) => journal,
    };
    let is_whole =
        journal.operations().next_back().is_some_and(|(last, spare)| last.is_made(&spare));
    let outcome = if is_whole {
        journal.end()?;
        "it had made its whole change, which stays".to_owned()
    } else {
        match undo(journal, checkpoint)? {
            left if left.is_empty() => {
                "its change is undone, and the files are restored".to_owned()
            }
            left => format!("its change is undone, but {}", words::some_of(&left, MOST_NAMED)),
        }
    };
    Ok(Some(format!("an earlier run was interrupted while it wrote files; {outcome}")))
}
