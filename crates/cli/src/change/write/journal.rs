//! The record of a write, from which a later run can undo it.
//!
//! It is one line of JSON, with a version and the operations, and then the bytes of their texts. The
//! writer holds a lock on it, so a journal that is not locked was abandoned. One that is not whole
//! was cut short before any file changed.
//!
//! A journal may come with a checkout, from a stranger. So it is followed only if it is the user's
//! own file, and only to paths that are really below its folder and outside `.git`.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, bail, ensure};
use serde::{Deserialize, Serialize};

use super::disk::{self, Checkpoint};
use super::operation::Operation;

pub(super) const NAME: &str = ".tsbind-journal";
const VERSION: u32 = 1;

pub(super) struct Journal {
    path: PathBuf,
    operations: Vec<Operation>,
    _lock: File,
}

pub(super) enum Found {
    Nothing,
    InUse,
    Abandoned(Journal),
}

#[derive(Serialize, Deserialize)]
struct Header<Operations> {
    version: u32,
    operations: Operations,
}

/// An operation, with paths from the journal's folder, and the lengths of its texts.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Record {
    Folder { path: PathBuf },
    Create { path: PathBuf, new: usize },
    Edit { path: PathBuf, old: usize, new: usize },
    Move { path: PathBuf, to: PathBuf },
}

impl Journal {
    pub(super) fn begin(
        operations: Vec<Operation>,
        folder: &Path,
        checkpoint: Checkpoint<'_>,
    ) -> anyhow::Result<Journal> {
        let (path, bytes) = (folder.join(NAME), encode(&operations, folder)?);
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let file = match options.write(true).create_new(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                bail!("another write has not ended, as {} shows", path.display())
            }
            file => file.with_context(|| format!("cannot write {}", path.display()))?,
        };
        // Some network disks have no locks.
        _ = file.lock();
        ensure!(path.exists(), "another tsbind is at work on these files");
        if let Err(cause) = disk::fill(&file, &bytes, checkpoint) {
            _ = fs::remove_file(&path);
            return Err(cause).with_context(|| format!("cannot write {}", path.display()));
        }
        // This makes its name last. Windows cannot open a folder, and need not.
        _ = File::open(folder).and_then(|it| it.sync_all());
        Ok(Journal { path, operations, _lock: file })
    }

    pub(super) fn find(folder: &Path) -> anyhow::Result<Found> {
        let path = folder.join(NAME);
        let Ok(metadata) = path.symlink_metadata() else { return Ok(Found::Nothing) };
        ensure!(metadata.is_file(), "it is no regular file");
        #[cfg(unix)]
        ensure!(
            std::os::unix::fs::MetadataExt::uid(&metadata) == rustix::process::geteuid().as_raw(),
            "it belongs to another user"
        );
        let (mut file, mut bytes) =
            (File::options().read(true).write(true).open(&path)?, Vec::new());
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Ok(Found::InUse);
        }
        // Its writer may have ended it before we had the lock.
        if !path.exists() {
            return Ok(Found::Nothing);
        }
        file.read_to_end(&mut bytes)?;
        Ok(Found::Abandoned(Journal { operations: decode(&bytes, folder)?, path, _lock: file }))
    }

    /// Each with the path of its spare.
    pub(super) fn operations(&self) -> impl DoubleEndedIterator<Item = (&Operation, PathBuf)> {
        let numbered = self.operations.iter().enumerate();
        numbered.map(|(index, operation)| {
            (operation, operation.path().with_file_name(format!(".tsbind-{index}.tmp")))
        })
    }

    pub(super) fn end(self) -> anyhow::Result<()> {
        // Until their folders are on the disk, a loss of power could take back some of the swaps.
        let folders = self.operations.iter().filter_map(|it| it.path().parent());
        for folder in std::collections::BTreeSet::from_iter(folders) {
            _ = File::open(folder).and_then(|it| it.sync_all());
        }
        fs::remove_file(&self.path)
            .with_context(|| format!("cannot remove {}", self.path.display()))
    }
}

fn encode(operations: &[Operation], folder: &Path) -> io::Result<Vec<u8>> {
    let way = |path: &Path| path.strip_prefix(folder).unwrap_or(path).to_owned();
    let mut texts = Vec::new();
    let mut add = |text: &[u8]| {
        texts.extend_from_slice(text);
        text.len()
    };
    let records = operations.iter().map(|operation| match operation {
        Operation::Folder { path } => Record::Folder { path: way(path) },
        Operation::Create { path, new } => Record::Create { path: way(path), new: add(new) },
        Operation::Edit { path, old, new } => {
            Record::Edit { path: way(path), old: add(old), new: add(new) }
        }
        Operation::Move { path, to } => Record::Move { path: way(path), to: way(to) },
    });
    let header =
        serde_json::to_vec(&Header { version: VERSION, operations: Vec::from_iter(records) })?;
    Ok([&header, &b"\n"[..], &texts].concat())
}

/// One that is not whole has no operations.
fn decode(bytes: &[u8], folder: &Path) -> anyhow::Result<Vec<Operation>> {
    let Some(end) = bytes.iter().position(|&byte| byte == b'\n') else { return Ok(Vec::new()) };
    let (header, mut texts) = (&bytes[..end], &bytes[end + 1..]);
    let Header { version, operations } =
        serde_json::from_slice::<Header<serde_json::Value>>(header)?;
    ensure!(version == VERSION, "it has version {version}, which takes a newer tsbind");

    let place = |way: PathBuf| {
        let is_plain = |it: Component<'_>| matches!(it, Component::Normal(name) if !name.eq_ignore_ascii_case(".git"));
        let path = folder.join(&way);
        ensure!(
            way.file_name().is_some()
                && way.components().all(is_plain)
                && crate::paths::in_real_folder(&path) == path,
            "it names {}, which is not below its folder",
            way.display()
        );
        Ok(path)
    };
    let file = |way: PathBuf| {
        let path = place(way)?;
        ensure!(!path.is_symlink(), "it names the link {}", path.display());
        Ok(path)
    };
    let mut is_whole = true;
    let mut take = |length| {
        let text = texts.split_off(..length);
        is_whole &= text.is_some();
        text.unwrap_or_default().to_vec()
    };
    let operations = serde_json::from_value::<Vec<Record>>(operations)?.into_iter().map(|record| {
        Ok(match record {
            Record::Folder { path } => Operation::Folder { path: place(path)? },
            Record::Create { path, new } => Operation::Create { path: file(path)?, new: take(new) },
            Record::Edit { path, old, new } => {
                Operation::Edit { path: file(path)?, old: take(old), new: take(new) }
            }
            Record::Move { path, to } => Operation::Move { path: place(path)?, to: place(to)? },
        })
    });
    let operations = operations.collect::<anyhow::Result<_>>()?;
    Ok(if is_whole { operations } else { Vec::new() })
}
