//! What the configurations in one folder say.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsbind_db::File;

use crate::alias::Alias;
use crate::compiler::Compiler;
use crate::frameworks::Framework;
use crate::mention::Mention;
use crate::settings::Place;
use crate::suite::{Runner, Suite};

#[derive(Debug, PartialEq, Eq)]
pub struct Configuration {
    pub folder: String,
    /// The `name` in its `package.json`.
    pub package_name: Option<SmolStr>,
    /// The files that were read. A script of `package.json` may name one in another folder.
    pub files: Vec<File>,
    /// The paths in them.
    pub mentions: Vec<Mention>,
    /// The values that matter and that only running the code would tell.
    pub unread: Vec<Unread>,
    /// The folders from which a bundler reads a specifier that starts with `/`.
    pub roots: Vec<String>,
    /// Each file that `browser` in `package.json` replaces, and its replacement.
    pub browser: Vec<(String, String)>,
    pub(crate) bundler_entries: Vec<BundlerEntry>,
    pub(crate) aliases: Vec<Alias>,
    pub(crate) suites: Vec<Suite>,
    pub(crate) usual_suite: Suite,
    pub(crate) compiler: Option<Compiler>,
    pub(crate) frameworks: Vec<&'static Framework>,
    pub(crate) dependencies: FxHashSet<SmolStr>,
}

/// A source that a bundler starts from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BundlerEntry {
    /// An absolute path, which may lack its extension.
    pub source: String,
    /// The path of its output in `out_dir`, without an extension, if the configuration gives one.
    pub name: Option<String>,
    pub out_dir: Option<String>,
}

/// A value that could not be read.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Unread {
    pub place: Place,
    pub topic: Topic,
}

/// What an [`Unread`] value may hold. Each is a key of `tsbind.json`, but for `SetUp`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Aliases,
    Tests,
    SetUp,
    Entries,
}

impl Configuration {
    pub(crate) fn new(folder: &str) -> Configuration {
        let mut usual_suite = Suite::new(None, None, folder);
        for runner in [Runner::Vitest, Runner::Jest, Runner::Node] {
            usual_suite.include_usual(runner, folder);
        }
        Configuration {
            folder: folder.to_owned(),
            package_name: None,
            files: Vec::new(),
            mentions: Vec::new(),
            unread: Vec::new(),
            roots: Vec::new(),
            browser: Vec::new(),
            bundler_entries: Vec::new(),
            aliases: Vec::new(),
            suites: Vec::new(),
            usual_suite,
            compiler: None,
            frameworks: Vec::new(),
            dependencies: FxHashSet::default(),
        }
    }
}
