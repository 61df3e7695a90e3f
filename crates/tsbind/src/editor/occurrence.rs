//! The result of a search from a position.

use std::ops::Deref;

use tsbind_ide as ide;

use crate::{Location, Note, Programs};

/// The words that name one thing, by path and position. It derefs to a slice of them.
#[derive(Debug, Clone, Default)]
pub struct Occurrences {
    found: Vec<Occurrence>,
    notes: Vec<Note>,
}

impl Occurrences {
    pub(super) fn new(programs: Programs<'_>, inner: ide::Occurrences) -> Occurrences {
        let occurrence =
            |inner: ide::Occurrence| Occurrence { location: programs.location(inner.place), inner };
        Occurrences {
            found: inner.found.into_iter().map(occurrence).collect(),
            notes: inner.notes.into_iter().map(|it| Note::new(programs.db(), it)).collect(),
        }
    }

    /// Why some may be missing, such as a source file that cannot be read.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// Whether these are all, and all are certain.
    pub fn is_complete(&self) -> bool {
        self.notes.is_empty() && !self.found.iter().any(Occurrence::is_possible)
    }
}

impl Deref for Occurrences {
    type Target = [Occurrence];

    fn deref(&self) -> &[Occurrence] {
        &self.found
    }
}

impl IntoIterator for Occurrences {
    type Item = Occurrence;
    type IntoIter = std::vec::IntoIter<Occurrence>;

    fn into_iter(self) -> Self::IntoIter {
        self.found.into_iter()
    }
}

impl<'o> IntoIterator for &'o Occurrences {
    type Item = &'o Occurrence;
    type IntoIter = std::slice::Iter<'o, Occurrence>;

    fn into_iter(self) -> Self::IntoIter {
        self.found.iter()
    }
}

/// What an [`Occurrence`] does. A word that does two things, as in `export { a }`, has the earlier.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OccurrenceKind {
    /// It declares the thing.
    Declaration,
    /// It is a name or the specifier of an import.
    Import,
    /// It is a name or the specifier of an export.
    Export,
    /// `a++` or `a += 1`
    ReadWrite,
    /// It gives the thing a value, as an assignment, a key or an attribute does.
    Write,
    /// Any other use.
    Read,
}

/// A word that names something. See [`Programs::occurrences`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Occurrence {
    location: Location,
    inner: ide::Occurrence,
}

impl Occurrence {
    /// The word, with its quotes if it is a string.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// Whether it declares the thing itself. An import or a re-export of it does not.
    pub fn is_definition(&self) -> bool {
        self.inner.is_definition
    }

    /// Whether it declares the thing or gives it a value.
    pub fn is_write(&self) -> bool {
        self.inner.is_write
    }

    /// Whether it only may name the thing: it is a member of an owner that is not known, or is
    /// imported from a module that is not found.
    pub fn is_possible(&self) -> bool {
        self.inner.is_possible
    }

    /// What it does.
    pub fn kind(&self) -> OccurrenceKind {
        match self.inner.kind {
            ide::OccurrenceKind::Declaration => OccurrenceKind::Declaration,
            ide::OccurrenceKind::Import => OccurrenceKind::Import,
            ide::OccurrenceKind::Export => OccurrenceKind::Export,
            ide::OccurrenceKind::ReadWrite => OccurrenceKind::ReadWrite,
            ide::OccurrenceKind::Write => OccurrenceKind::Write,
            ide::OccurrenceKind::Read => OccurrenceKind::Read,
        }
    }

    /// Whether it names only a member that is [related](crate::Symbol::related) to the one asked about.
    pub fn is_related(&self) -> bool {
        self.inner.is_related
    }

    /// Whether it is in a doc comment.
    pub fn is_in_comment(&self) -> bool {
        self.inner.is_in_comment
    }
}
