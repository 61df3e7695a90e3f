//! The globs of `tsbind.json`.
//!
//! A glob is read from the folder of its file, and one that names a folder takes all that is below.
//! It also names the path that it spells, so the brackets of `app/[id]` need no escape. Within a
//! list the last glob that matches decides, and one that starts with `!` leaves a path out.

use tsbind_db::{Db, path};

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
        self.0.iter().any(|list| {
            let way = path::relative(&list.folder, file);
            list.decides(|glob| takes(glob, &way))
        })
    }

    /// Whether they take in a package's specifier, such as `pg/lib/client` or `node:fs`. A glob that
    /// starts with a dot or with `**` is about files alone.
    pub fn matches_package(&self, specifier: &str) -> bool {
        let bare = specifier.strip_prefix("node:").unwrap_or(specifier);
        let is_of_files = |glob: &str| glob.starts_with('.') || glob.starts_with("**");
        self.0.iter().any(|list| {
            list.decides(|glob| {
                !is_of_files(glob) && [specifier, bare].iter().any(|it| takes(glob, it))
            })
        })
    }

    /// A glob that leads into a folder which is there, and on to a name which is not. One that starts
    /// with no folder may be a package's name.
    pub fn misspelt(&self, db: &dyn Db) -> Option<&str> {
        self.0.iter().find_map(|list| {
            let is_there = |way: &[&str]| {
                tsbind_db::kind(db, &path::join(&list.folder, &way.join("/"))).is_some()
            };
            list.globs.iter().map(String::as_str).find(|glob| {
                let fixed = Vec::from_iter(
                    glob.split('/').take_while(|it| !it.contains(['*', '?', '{', '[', '!'])),
                );
                fixed.len() > 1 && is_there(&fixed[..1]) && !is_there(&fixed)
            })
        })
    }
}

impl List {
    fn decides(&self, matches: impl Fn(&str) -> bool) -> bool {
        let deciding = self.globs.iter().rfind(|glob| matches(glob.trim_start_matches('!')));
        deciding.is_some_and(|glob| !glob.starts_with('!'))
    }
}

/// Whether a glob matches a relative path, or a folder on the way there.
fn takes(glob: &str, way: &str) -> bool {
    let glob = glob.trim_start_matches("./").trim_end_matches('/');
    let glob = if matches!(glob, "" | ".") { "**" } else { glob };
    let folders = way.match_indices('/').map(|(end, _)| &way[..end]);
    // A wildcard does not lead out of the folder.
    way.starts_with("../") == glob.starts_with("../")
        && folders.chain([way]).any(|it| it == glob || matches_glob(glob, it))
}

fn matches_glob(glob: &str, way: &str) -> bool {
    fast_glob::glob_match(glob, way)
        || glob.contains('[') && fast_glob::glob_match(glob.replace('[', "\\["), way)
}
