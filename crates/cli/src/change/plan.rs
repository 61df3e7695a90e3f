//! A change as it meets the disk: with real paths, and the bytes of each file before and after.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use rustc_hash::FxHashSet;
use tsbind::{Encoding, Location, Programs, TextRange};

use super::write::Operation;
use crate::paths::{base_of, checkout_around, in_real_folder, with_slashes};

pub(super) struct Plan<'a> {
    /// The current folder.
    pub(super) here: PathBuf,
    pub(super) edited: Vec<Edited<'a>>,
    pub(super) new_files: Vec<(PathBuf, &'a str)>,
    pub(super) moves: Vec<(PathBuf, PathBuf)>,
}

/// A file and its edits.
pub(super) struct Edited<'a> {
    /// With links followed, so that a link stays one and the file behind it changes.
    pub(super) path: PathBuf,
    pub(super) encoding: Encoding,
    pub(super) text: &'a str,
    pub(super) edits: Vec<(TextRange, &'a str)>,
    pub(super) old: Vec<u8>,
    pub(super) new: Vec<u8>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        programs: Programs<'a>,
        mut edits: Vec<(&'a Location, &'a str)>,
        new_files: Vec<(PathBuf, &'a str)>,
        moves: Vec<(PathBuf, PathBuf)>,
    ) -> anyhow::Result<Plan<'a>> {
        let mut seen = FxHashSet::default();
        edits.retain(|&edit| seen.insert(edit));
        edits.sort_by_key(|(at, _)| (at.path(), at.range().start(), at.range().end()));
        let by_file = edits.chunk_by(|a, b| a.0.path() == b.0.path()).map(|edits| {
            let path = edits[0].0.path();
            let edits = edits.iter().map(|&(at, text)| (at.range(), text)).collect();
            Edited::new(programs, path, edits).with_context(|| format!("cannot edit {path}"))
        });
        let mut edited = by_file.collect::<anyhow::Result<Vec<_>>>()?;
        // A file may be in the workspace both by its own name and by way of a link.
        edited.sort_by(|a, b| a.path.cmp(&b.path));
        edited.dedup_by(|a, b| a.path == b.path && a.new == b.new);

        if let Some(legacy) = edited.iter().find(|it| it.encoding == Encoding::Legacy) {
            let mut texts = edits.iter().map(|it| it.1).chain(new_files.iter().map(|it| it.1));
            ensure!(
                !texts.any(|it| it.contains(char::REPLACEMENT_CHARACTER)),
                "cannot copy text out of {}, whose encoding is not known; save it as UTF-8",
                legacy.path.display()
            );
        }
        Ok(Plan {
            here: Path::new(".").canonicalize()?,
            edited,
            new_files: new_files
                .into_iter()
                .map(|(path, text)| (in_real_folder(&path), text))
                .collect(),
            moves: moves
                .iter()
                .map(|(from, to)| (in_real_folder(from), in_real_folder(to)))
                .collect(),
        })
    }

    /// A folder that holds all that changes: the top of the checkout, or else the current folder, or
    /// else the deepest one.
    pub(super) fn top(&self) -> &Path {
        let moved = self.moves.iter().flat_map(|(from, to)| [from, to]);
        let paths =
            self.edited.iter().map(|it| &it.path).chain(self.new_files.iter().map(|it| &it.0));
        let common = paths.chain(moved).filter_map(|it| it.parent()).reduce(|common, folder| {
            common.ancestors().find(|it| folder.starts_with(it)).unwrap_or(common)
        });
        let existing = common.and_then(|it| it.ancestors().find(|it| it.is_dir()));
        let folder = existing.filter(|it| !it.starts_with(&self.here)).unwrap_or(&self.here);
        checkout_around(folder).unwrap_or(folder)
    }

    /// The way to a path from the current folder.
    pub(super) fn shown(&self, path: &Path) -> String {
        base_of(&self.here).relative(&with_slashes(path))
    }

    /// Moves come last, since all else names the files as they lie before.
    pub(super) fn operations(&self) -> Vec<Operation> {
        let arrivals =
            self.new_files.iter().map(|it| &it.0).chain(self.moves.iter().map(|it| &it.1));
        let missing = arrivals.flat_map(|it| it.ancestors().skip(1).take_while(|it| !it.exists()));
        let folders = std::collections::BTreeSet::from_iter(missing).into_iter();
        let folders = folders.map(|path| Operation::Folder { path: path.to_owned() });
        let new_files = self.new_files.iter().map(|(path, text)| Operation::Create {
            path: path.clone(),
            new: text.as_bytes().to_vec(),
        });
        let edits = self.edited.iter().map(|Edited { path, old, new, .. }| Operation::Edit {
            path: path.clone(),
            old: old.clone(),
            new: new.clone(),
        });
        let moves = self.moves.iter().cloned().map(|(path, to)| Operation::Move { path, to });
        folders.chain(new_files).chain(edits).chain(moves).collect()
    }
}

impl<'a> Edited<'a> {
    fn new(
        programs: Programs<'a>,
        path: &str,
        edits: Vec<(TextRange, &'a str)>,
    ) -> anyhow::Result<Edited<'a>> {
        let old = std::fs::read(path)?;
        let new = programs.rewrite(path, &old, edits.iter().copied())?;
        let (encoding, text) = (programs.encoding(path), programs.text(path).unwrap_or_default());
        Ok(Edited { path: Path::new(path).canonicalize()?, encoding, text, edits, old, new })
    }
}
