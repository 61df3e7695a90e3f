//! Renames, as edits that are not made yet.

use std::fmt;
use std::path::Path;

use tsbind_ide as ide;

use crate::{File, Location, Programs, TextRange, TextSize};

/// A range of a file, and the text that is to replace it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextEdit {
    location: Location,
    text: String,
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

/// Why a rename is not known to be safe.
///
/// It prints as its place and its message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Refusal {
    kind: RefusalKind,
    message: String,
    location: Option<Location>,
}

/// The sort of reason for a [`Refusal`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RefusalKind {
    /// Nothing is there that has a name of the user's choice.
    NoName,
    /// The new name is no identifier, or is reserved.
    InvalidName,
    /// A package, a lib or code out of sight has a part in the name.
    Foreign,
    /// A place may use the name, and it cannot be told whether it does.
    PossibleUse,
    /// The new name is taken, or would cause another error.
    Collision,
    /// A name would come to mean something else.
    Capture,
    /// An import would no longer reach its file.
    Unreachable,
}

impl Refusal {
    /// The sort of reason.
    pub fn kind(&self) -> RefusalKind {
        self.kind
    }

    /// The reason, which speaks of the [location](Self::location) as "this" or "here". The wording
    /// may change.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place that stands in the way.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.location.iter().try_for_each(|it| write!(f, "{it}: "))?;
        f.write_str(&self.message)
    }
}

impl std::error::Error for Refusal {}

/// Renames in all programs. None changes the workspace or the disk: each is tried on a copy, and its
/// edits are returned, sorted by path and position.
impl<'a> Programs<'a> {
    /// The edits that give what is named at `offset` another name.
    ///
    /// The name goes on through every import and export that has no `as`, and to the members that
    /// are [related](crate::Symbol::related). [Built](Self::is_built) files get no edits.
    ///
    /// ```
    /// let workspace = tsbind::Project::builder()
    ///     .in_memory()
    ///     .file("/app/cart.ts", "const total = 1, tax = 2; export default { total };")
    ///     .open_workspace(["/app"])?;
    /// let programs = workspace.programs();
    /// let cart = programs.file("/app/cart.ts").unwrap();
    ///
    /// let edits = programs.rename(cart, 6.into(), "sum")?;
    /// assert_eq!(edits.iter().map(|it| it.text()).collect::<Vec<_>>(), ["sum", "total: sum"]);
    ///
    /// let refusal = programs.rename(cart, 6.into(), "tax").unwrap_err();
    /// assert_eq!(refusal.kind(), tsbind::RefusalKind::Collision);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rename(
        self,
        file: File<'a>,
        offset: TextSize,
        name: &str,
    ) -> Result<Vec<TextEdit>, Refusal> {
        self.outcome(ide::rename(self.db(), self.id, self.file_to_edit(file)?, offset, name))
    }

    /// The range and the present name of what a [rename](Self::rename) at `offset` would change. It
    /// refuses what has no name, or is declared in a package.
    pub fn prepare_rename(
        self,
        file: File<'a>,
        offset: TextSize,
    ) -> Result<(TextRange, &'a str), Refusal> {
        ide::prepare_rename(self.db(), self.id, self.file_to_edit(file)?, offset)
            .map_err(|it| self.refusal(it))
    }

    /// The edits that keep each import leading to its file once files or folders have moved, each
    /// from the first path of a pair to the second. They are for the files as they lie before.
    pub fn move_files(
        self,
        moves: impl IntoIterator<Item = (impl AsRef<Path>, impl AsRef<Path>)>,
    ) -> Result<Vec<TextEdit>, Refusal> {
        let moves: Vec<_> =
            moves.into_iter().map(|(from, to)| (self.own_path(from), self.own_path(to))).collect();
        self.outcome(ide::move_files(self.db(), self.id, &moves))
    }

    fn file_to_edit(self, file: File<'a>) -> Result<tsbind_project::ProgramFile, Refusal> {
        let message = || format!("{} is of another workspace", file.path());
        self.own_file(file).ok_or_else(|| Refusal {
            kind: RefusalKind::NoName,
            message: message(),
            location: None,
        })
    }

    fn outcome(
        self,
        outcome: Result<Vec<ide::Edit>, ide::Refusal>,
    ) -> Result<Vec<TextEdit>, Refusal> {
        let edit = |ide::Edit { place, text }| TextEdit { location: self.location(place), text };
        outcome.map(|edits| edits.into_iter().map(edit).collect()).map_err(|it| self.refusal(it))
    }

    fn refusal(self, ide::Refusal { kind, message, place }: ide::Refusal) -> Refusal {
        let kind = match kind {
            ide::RefusalKind::NoName => RefusalKind::NoName,
            ide::RefusalKind::InvalidName => RefusalKind::InvalidName,
            ide::RefusalKind::Foreign => RefusalKind::Foreign,
            ide::RefusalKind::PossibleUse => RefusalKind::PossibleUse,
            ide::RefusalKind::Collision => RefusalKind::Collision,
            ide::RefusalKind::Capture => RefusalKind::Capture,
            ide::RefusalKind::Unreachable => RefusalKind::Unreachable,
        };
        Refusal { kind, message, location: place.map(|it| self.location(it)) }
    }
}
