//! What an editor asks of a workspace: navigation, outlines, calls and renames.

#[cfg(feature = "refactor")]
mod edits;
mod item;
mod name;
mod navigation;
mod occurrence;
#[cfg(feature = "refactor")]
mod refactoring;
#[cfg(feature = "refactor")]
mod refusal;
#[cfg(feature = "refactor")]
mod rename;

#[cfg(feature = "refactor")]
pub use self::edits::ImportEdits;
pub use self::item::Item;
pub use self::name::Name;
pub use self::navigation::Description;
pub use self::occurrence::{Occurrence, OccurrenceKind, Occurrences};
#[cfg(feature = "refactor")]
pub use self::refactoring::{Refactoring, TextEdit};
#[cfg(feature = "refactor")]
pub use self::refusal::{Obstacle, Refusal, RefusalKind};
