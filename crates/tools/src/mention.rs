//! The paths that configurations hold.

use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_db::path;

use crate::settings::Place;

/// A path in a configuration.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mention {
    /// The string that holds it, with its quotes.
    pub place: Place,
    /// The path alone, without a `<rootDir>/` or the rest of a command, and where that is.
    pub text: SmolStr,
    pub range: TextRange,
    /// The folder from which it is read.
    pub base: String,
    pub purpose: Purpose,
}

/// What a configuration does with a path.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Purpose {
    /// The package offers it, as by `main`, `exports` or `bin`.
    Offer,
    /// A script runs it.
    Script,
    /// A bundler or a framework starts from it.
    Entry,
    /// It is loaded before tests, or before a script.
    SetUp,
    /// It gives types, or is a folder, a pattern or another configuration.
    Other,
}

impl Mention {
    /// What it names, which may be a pattern.
    pub fn path(&self) -> String {
        path::join(&self.base, &self.text)
    }
}
