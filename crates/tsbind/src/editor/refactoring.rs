//! What a rename or a move comes to: changes that are not made yet.

use std::ops::Deref;

use crate::Location;

/// A range of a file, and the text that is to replace it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextEdit {
    pub(crate) location: Location,
    pub(crate) text: String,
}

impl TextEdit {
    /// What to replace.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What to put there.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// The changes of a rename or a move. It derefs to its edits, which are sorted by path and position,
/// and are for the files as they lie before any move.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Refactoring {
    pub(super) edits: Vec<TextEdit>,
    pub(super) new_files: Vec<(String, String)>,
    pub(super) moves: Vec<(String, String)>,
    pub(super) leftovers: Vec<Location>,
    pub(super) caveats: Vec<String>,
}

impl Refactoring {
    /// The path and the text of each file to create.
    pub fn new_files(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.new_files.iter().map(|(path, text)| (path.as_str(), text.as_str()))
    }

    /// The old and the new path of each file or folder to move: first those that were asked for, and then
    /// those that must go along, such as a file's mock and its snapshots.
    pub fn moves(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.moves.iter().map(|(from, to)| (from.as_str(), to.as_str()))
    }

    /// Where prose, a comment or unrelated data still has the old name or path.
    pub fn leftovers(&self) -> &[Location] {
        &self.leftovers
    }

    /// What no search of the repository can settle, such as the users of a published package.
    pub fn caveats(&self) -> &[String] {
        &self.caveats
    }
}

impl Deref for Refactoring {
    type Target = [TextEdit];

    fn deref(&self) -> &[TextEdit] {
        &self.edits
    }
}

impl IntoIterator for Refactoring {
    type Item = TextEdit;
    type IntoIter = std::vec::IntoIter<TextEdit>;

    fn into_iter(self) -> Self::IntoIter {
        self.edits.into_iter()
    }
}

impl<'r> IntoIterator for &'r Refactoring {
    type Item = &'r TextEdit;
    type IntoIter = std::slice::Iter<'r, TextEdit>;

    fn into_iter(self) -> Self::IntoIter {
        self.edits.iter()
    }
}
