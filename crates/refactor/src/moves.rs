//! Where each path goes when some files or folders move.

use tsbind_db::path;

/// Old and new paths, of files or of folders.
#[derive(Clone, Copy)]
pub(crate) struct Moves<'m>(pub(crate) &'m [(String, String)]);

impl Moves<'_> {
    pub(crate) fn apply(self, old: &str) -> String {
        self.0.iter().find_map(|(from, to)| rebase(old, from, to)).unwrap_or_else(|| old.to_owned())
    }

    pub(crate) fn undo(self, new: &str) -> String {
        self.0.iter().find_map(|(from, to)| rebase(new, to, from)).unwrap_or_else(|| new.to_owned())
    }

    pub(crate) fn has(self, old: &str) -> bool {
        self.0.iter().any(|(from, _)| path::strip_folder(old, from).is_some())
    }
}

fn rebase(file: &str, from: &str, to: &str) -> Option<String> {
    Some(path::join(to, path::strip_folder(file, from)?))
}
