//! The answer.

use tsbind_db::File;
use tsbind_syntax::TextRange;

#[derive(Debug, Default)]
pub struct Affected {
    /// By path.
    pub tests: Vec<Test>,
    /// The paths of all tests, selected or not.
    pub all_tests: Vec<String>,
    /// Those of them that load a changed file, or that an untraced one governs.
    pub tests_by_file: Vec<String>,
    /// The names of the packages whose code can reach the change, sorted.
    pub packages: Vec<String>,
    pub doubts: Vec<Doubt>,
}

#[derive(Debug)]
pub struct Test {
    pub path: String,
    pub cause: Cause,
    /// The one whose database has the files of the chain.
    pub version: Version,
    /// From the test to the change.
    pub chain: Vec<(File, TextRange)>,
}

/// The facade's type of the same name explains each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Reaches,
    Loads,
    Order,
    Unfollowed,
    Untraced,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Version {
    Old,
    New,
}

/// Why tests were selected that may not reach the change, or why some may be missing.
#[derive(Debug)]
pub struct Doubt {
    pub kind: DoubtKind,
    /// Sorted.
    pub paths: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DoubtKind {
    /// These changed files are not named by any code, or are a tool's.
    Untraced,
    /// These files load or run something that only running them would tell.
    Unfollowed,
    /// These configurations say which files are tests, or what is loaded with them, in a way that cannot be read.
    Unread,
}
