//! What an editor asks of a workspace: navigation, outlines, calls and renames.

mod edits;
mod item;
mod name;
mod navigation;
mod occurrence;
mod refactoring;
mod refusal;
mod rename;

pub use self::edits::ImportEdits;
pub use self::item::Item;
pub use self::name::Name;
pub use self::navigation::Description;
pub use self::occurrence::{Occurrence, OccurrenceKind, Occurrences};
pub use self::refactoring::{Refactoring, TextEdit};
pub use self::refusal::{Obstacle, Refusal, RefusalKind};
