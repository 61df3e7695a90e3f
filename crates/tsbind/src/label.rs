//! The labels of statements.

use std::fmt;

use tsbind_binder::StatementLabel;

use crate::{File, TextRange, TextSize};

/// The `rows` of `rows: for (…)`. It is no symbol: only a `break` or a `continue` can name it.
///
/// ```
/// let bound = tsbind::bind("a.js", "rows: for (;;) { continue rows; }");
/// let label = bound.file().label_at(26.into()).unwrap();
/// assert_eq!((label.name(), u32::from(label.range().start()), label.uses().len()), ("rows", 0, 1));
/// ```
#[derive(Clone, Copy)]
pub struct Label<'a> {
    file: File<'a>,
    data: &'a StatementLabel,
}

impl<'a> Label<'a> {
    /// Its name.
    pub fn name(self) -> &'a str {
        self.file.bound().names.text(self.data.name)
    }

    /// The range of its name, before the statement.
    pub fn range(self) -> TextRange {
        self.data.range
    }

    /// The name in each `break` and `continue` that goes to it, in source order.
    pub fn uses(self) -> impl ExactSizeIterator<Item = TextRange> {
        self.data.uses.iter().copied()
    }
}

impl fmt::Debug for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Label({} at {})", self.name(), self.file.location(self.range()))
    }
}

impl<'a> File<'a> {
    /// The label that the name at `offset` declares or goes to.
    pub fn label_at(self, offset: TextSize) -> Option<Label<'a>> {
        self.bound().label_at(offset).map(|data| Label { file: self, data })
    }
}
