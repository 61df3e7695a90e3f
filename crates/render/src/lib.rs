//! Internal to tsbind: a diagnostic with its source, as text for a terminal. The command and the
//! library print with it, and it knows nothing of either.

mod excerpt;
mod layout;
mod printable;
pub mod style;

pub use crate::excerpt::Excerpt;
pub use crate::layout::{Layout, Snippet};
pub use crate::printable::{Printable, is_control};
