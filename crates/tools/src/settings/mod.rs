//! `tsbind.json`.
//!
//! A file is governed by each `tsbind.json` in its folder and above it, up to the top of the
//! checkout. Their lists add up, and where two set one rule or one alias the nearer decides.

mod patterns;
mod read;
#[cfg(test)]
mod tests;

use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_db::{Db, File, Kind, path};

pub use self::patterns::Patterns;
pub use self::read::closest;

/// The name of the file.
pub const FILE_NAME: &str = "tsbind.json";

/// What the `tsbind.json` files over a folder say. Without any, every list is empty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Settings {
    /// The files that were read, the nearest first.
    pub files: Vec<File>,
    /// Files that are still read, and in which nothing is reported.
    pub exclude: Patterns,
    /// The nearest first.
    pub rules: Vec<Rule>,
    /// Files that are loaded first, beside those that tsbind finds.
    pub entries: Patterns,
    /// Files that are tests, beside those that tsbind finds.
    pub tests: Patterns,
    /// The nearest first.
    pub aliases: Vec<Alias>,
    pub never_loads: Vec<Boundary>,
    /// What could not be read. The rest still holds.
    pub mistakes: Vec<Mistake>,
}

/// Where something is written in a `tsbind.json`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub file: File,
    pub range: TextRange,
}

/// One key of `rules`. Only the table of diagnostics can tell whether the name is one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rule {
    /// A code such as `TS6133`, or the name of a finding that has none.
    pub name: SmolStr,
    pub level: Level,
    pub place: Place,
}

/// What becomes of a rule's findings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Off,
    Warning,
    Error,
}

/// One key of `aliases`, as in `"@/*": "./src/*"`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Alias {
    /// A specifier, with at most one `*`.
    pub pattern: SmolStr,
    /// An absolute path. It has a `*` only if the pattern has.
    pub target: String,
    pub place: Place,
}

/// One item of `neverLoads`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Boundary {
    /// The files that are held to it.
    pub from: Patterns,
    /// The files and packages that they must not load.
    pub to: Patterns,
    pub place: Place,
}

/// A fault in a `tsbind.json`. Its message names the key.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mistake {
    pub message: String,
    pub place: Place,
}

impl Settings {
    /// Those that govern the files in `folder`.
    pub fn of<'db>(db: &'db dyn Db, folder: &str) -> &'db Settings {
        static NONE: std::sync::LazyLock<Settings> = std::sync::LazyLock::new(Settings::default);
        files_over(db, folder).next().map_or(&NONE, |nearest| settings(db, nearest))
    }

    /// The level that is set for a code or a name.
    pub fn level(&self, rule: &str) -> Option<Level> {
        self.rules.iter().find(|it| it.name == rule).map(|it| it.level)
    }
}

#[salsa::tracked]
fn settings(db: &dyn Db, nearest: File) -> Settings {
    let mut settings = Settings::default();
    for file in files_over(db, path::folder(nearest.path(db))) {
        read::add_file(db, file, &mut settings);
    }
    settings
}

/// The nearest first. An installed package's own file has no say.
fn files_over<'a>(db: &'a dyn Db, folder: &'a str) -> impl Iterator<Item = File> + 'a {
    let kind = move |folder, name| tsbind_db::kind(db, &path::join(folder, name));
    let upwards =
        move |&folder: &&'a str| path::parent(folder).filter(|_| kind(folder, ".git").is_none());
    std::iter::successors(Some(folder), upwards)
        .filter(move |&folder| {
            !path::in_node_modules(folder) && kind(folder, FILE_NAME) == Some(Kind::File)
        })
        .map(move |folder| File::at(db, &path::join(folder, FILE_NAME)))
}
