//! The globs of `tsbind.json`.
//!
//! A glob is read from the folder of its file, and one that names a folder takes all that is below.
//! It also names the path that it spells, so the brackets of `app/[id]` need no escape. Within a
//! list the last glob that matches decides, and one that starts with `!` leaves a path out.

use tsbind_db::path;

/// The lists that one key has, in any number of files.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Patterns(Vec<List>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct List {
    folder: String,
    globs: Vec<String>,
}

impl Patterns {
    pub(super) fn add(&mut self, folder: &str, globs: Vec<String>) {
        if !globs.is_empty() {
            self.0.push(List { folder: folder.to_owned(), globs });
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The globs as they are written.
    pub fn globs(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flat_map(|list| &list.globs).map(String::as_str)
    }

    /// Whether they take in the file at an absolute path.
    pub fn matches(&self, file: &str) -> bool {
        self.0.iter().any(|list| list.matches(&path::relative(&list.folder, file)))
    }

    /// Whether they take in a package's specifier, such as `pg/lib/client` or `node:fs`.
    pub fn matches_package(&self, specifier: &str) -> bool {
        self.0.iter().any(|list| list.matches(specifier))
    }
}

impl List {
    fn matches(&self, way: &str) -> bool {
        let deciding = self.globs.iter().rfind(|glob| {
            let glob = glob.trim_start_matches('!').trim_start_matches("./").trim_end_matches('/');
            let glob = if matches!(glob, "" | ".") { "**" } else { glob };
            let folders = way.match_indices('/').map(|(end, _)| &way[..end]);
            // A wildcard does not lead out of the folder.
            way.starts_with("../") == glob.starts_with("../")
                && folders.chain([way]).any(|it| it == glob || matches_glob(glob, it))
        });
        deciding.is_some_and(|glob| !glob.starts_with('!'))
    }
}

fn matches_glob(glob: &str, way: &str) -> bool {
    fast_glob::glob_match(glob, way)
        || glob.contains('[') && fast_glob::glob_match(glob.replace('[', "\\["), way)
}
