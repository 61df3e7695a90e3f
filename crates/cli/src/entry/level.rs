//! How a severity is shown outside JSON, where tsc's readers know only two.

use tsbind_answers::Level;

use crate::output::style;

/// Its word, and the style of that.
pub(super) fn label(level: Level) -> (&'static str, anstyle::Style) {
    match level {
        Level::Warning => ("warning", style::WARNING),
        Level::Error | Level::Fatal => ("error", style::ERROR),
    }
}
