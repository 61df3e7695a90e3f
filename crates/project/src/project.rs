//! A project is how it was opened, and nothing more. All else about it is a query, so it follows
//! every change to its configuration. The module of each query adds the method that asks it.

use std::sync::Arc;

use tsbind_db::{Db, File, Kind, path};

use crate::extension::is_source;
use crate::options::Configured;
use crate::workspace::Link;

/// A set of root files and the options that they are compiled with.
// SAFETY: without a lifetime, a handle could outlive its slot. `revisions = usize::MAX` keeps salsa
// from ever reusing one, and the facade keeps each handle beside the database that made it.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct Project {
    /// How it was opened.
    pub spec: Spec,
}

/// How a project is opened. All paths are normal; see [`tsbind_db::path`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Spec {
    /// Where its files come from.
    pub roots: Roots,
    /// The folder with `lib.*.d.ts`, in place of the installed TypeScript's.
    pub lib_dir: Option<String>,
    /// A JSON object of `compilerOptions` that win over the configuration's.
    pub overrides: Option<String>,
    /// What it is linked with. Without one, its program is the one that tsc sees.
    pub link: Option<Arc<Link>>,
}

/// Where a project's root files come from.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Roots {
    /// A `tsconfig.json` or `jsconfig.json` under any name.
    Config(String),
    /// The folder's `tsconfig.json` or `jsconfig.json`, or while it has none, every source below it.
    Folder(String),
    /// These files, with default options.
    Files {
        /// Where the search for TypeScript and for `@types` starts.
        folder: String,
        /// The files.
        files: Vec<String>,
    },
    /// Those of all the members of its [link](Spec::link).
    Linked,
    /// None. It is the member of a link that has default options, for the files in this folder that
    /// no configuration has.
    Defaults(String),
    /// One file that is in no file system. See [`crate::LoneFile`].
    Lone(Lone),
}

/// The file of a [`Roots::Lone`], and its options.
#[salsa::input(debug)]
pub struct Lone {
    #[returns(copy)]
    pub(crate) file: File,
    pub(crate) options: Arc<Configured>,
}

impl Roots {
    /// What a user means by naming a folder, a configuration or a source file.
    pub fn discover(db: &dyn Db, path: &str) -> Roots {
        let path = &*tsbind_db::spelling(db, path);
        if tsbind_db::kind(db, path) == Some(Kind::Folder) {
            Roots::Folder(path.to_owned())
        } else if is_source(path) {
            Roots::Files { folder: path::folder(path).to_owned(), files: vec![path.to_owned()] }
        } else {
            Roots::Config(path.to_owned())
        }
    }

    /// The nearest configuration in or above `folder`.
    pub fn enclosing(db: &dyn Db, folder: &str) -> Option<Roots> {
        let folder = &*tsbind_db::spelling(db, folder);
        path::ancestors(folder).find_map(|folder| config_in(db, folder)).map(Roots::Config)
    }
}

impl From<Roots> for Spec {
    fn from(roots: Roots) -> Spec {
        Spec { roots, lib_dir: None, overrides: None, link: None }
    }
}

impl Project {
    /// The folder of its configuration, or the one that it was opened with.
    pub fn folder(self, db: &dyn Db) -> &str {
        match &self.spec(db).roots {
            Roots::Config(file) => path::folder(file),
            Roots::Folder(folder) | Roots::Files { folder, .. } | Roots::Defaults(folder) => folder,
            Roots::Linked => {
                let first = self.workspace(db).and_then(|it| it.roots(db).first());
                first.map_or("/", String::as_str)
            }
            Roots::Lone(_) => "/",
        }
    }

    /// Its configuration file, which need not exist.
    pub fn config_file(self, db: &dyn Db) -> Option<File> {
        match &self.spec(db).roots {
            Roots::Config(file) => Some(File::at(db, file)),
            Roots::Folder(folder) => config_in(db, folder).map(|file| File::at(db, &file)),
            Roots::Files { .. } | Roots::Linked | Roots::Defaults(_) | Roots::Lone(_) => None,
        }
    }

    /// Whether it is one file without the libs and modules that the file needs. A name that is not
    /// found in such a project may well exist.
    pub fn is_lone(self, db: &dyn Db) -> bool {
        self.lone(db).is_some()
    }

    pub(crate) fn lone(self, db: &dyn Db) -> Option<Lone> {
        if let Roots::Lone(lone) = self.spec(db).roots { Some(lone) } else { None }
    }
}

/// The `tsconfig.json` of a folder, or else its `jsconfig.json`.
pub(crate) fn config_in(db: &dyn Db, folder: &str) -> Option<String> {
    ["tsconfig.json", "jsconfig.json"]
        .map(|name| path::join(folder, name))
        .into_iter()
        .find(|file| tsbind_db::kind(db, file) == Some(Kind::File))
}
