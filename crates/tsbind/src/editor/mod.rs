//! What an editor asks of a workspace: navigation, outlines, calls and renames.

mod item;
mod navigation;
mod rename;

pub use self::item::Item;
pub use self::navigation::{Description, Occurrence};
pub use self::rename::{Refusal, RefusalKind, TextEdit};
