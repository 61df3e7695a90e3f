//! A call that puts something else in a module's place.

use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_tools::MockCall;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mock {
    /// The index of its edge among those of its file.
    pub edge: usize,
    /// Its `is_hoisted` holds only if it also stands at the top level.
    pub call: MockCall,
    /// Whether it stands outside any function, and so holds for the rest of its file.
    pub is_at_top_level: bool,
    /// Whether it says that the module need not exist.
    pub is_virtual: bool,
    pub factory: Factory,
    /// The code that gives the factory keys which are not listed: its spreads, or all of it.
    pub(crate) unlisted: Vec<TextRange>,
}

/// What takes the module's place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Factory {
    /// Its file in `__mocks__`, or else a copy that the runner makes.
    None,
    /// Something whose keys cannot be read.
    Opaque,
    /// An object. Each key stands for the export of that name.
    Keys {
        keys: Vec<Key>,
        /// Whether it has no others, as a spread or a computed key may add.
        is_complete: bool,
        /// The second argument.
        range: TextRange,
    },
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Key {
    pub name: SmolStr,
    /// With its quotes, if it has any.
    pub range: TextRange,
    /// Whether it is `{ a }`, which also names a variable.
    pub is_shorthand: bool,
}

impl Factory {
    pub(crate) fn range(&self) -> Option<TextRange> {
        if let Factory::Keys { range, .. } = self { Some(*range) } else { None }
    }

    pub fn keys(&self) -> &[Key] {
        if let Factory::Keys { keys, .. } = self { keys } else { &[] }
    }
}
