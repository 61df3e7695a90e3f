//! A project is how it was opened, and nothing more. All else about it is a query, so it follows
//! every change to its configuration. The module of each query adds the method that asks it.

use tsbind_db::{Db, File, Kind, path};

use crate::extension::is_source;
use crate::spec::{Lone, Roots, Spec};

/// A set of root files and the options that they are compiled with.
// SAFETY: without a lifetime, a handle could outlive its slot. `revisions = usize::MAX` keeps salsa
// from ever reusing one, and the facade keeps each handle beside the database that made it.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct Project {
    /// How it was opened.
    pub spec: Spec,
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
