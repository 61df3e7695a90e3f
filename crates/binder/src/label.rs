//! The labels of statements. They are no symbols: only `break` and `continue` can name one.

use text_size::TextRange;

use crate::Name;

/// The `name` of `name: statement`.
#[derive(Debug, Clone)]
pub struct StatementLabel {
    pub name: Name,
    pub range: TextRange,
    /// The name in each `break` and `continue` that goes to it, in source order.
    pub uses: Vec<TextRange>,
}
