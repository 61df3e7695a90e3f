//! Reading a file's text. One path has one `File` for the life of the database,
//! whether or not anything is there, and naming a file does not read it.

use std::sync::{Arc, OnceLock};

use salsa::Durability;

use crate::database::Db;
use crate::inputs::File;
use crate::line_index::LineIndex;
use crate::path;
use crate::source::Source;
use crate::spelling::spelling;

impl File {
    /// The file at a normal path, in any spelling that the disk takes.
    pub fn at(db: &dyn Db, path: &str) -> File {
        let create = |path| File::with(db, path, OnceLock::new());
        db.database().inputs.files.get_or_insert(&spelling(db, path), create)
    }

    /// A file whose text is compiled into the program. Its `name` must not be an absolute path.
    pub fn embedded(db: &dyn Db, name: &str, text: impl FnOnce() -> String) -> File {
        let create = |name| File::with(db, name, Source::new(text()).into());
        db.database().inputs.files.get_or_insert(name, create)
    }

    /// A file of any name and size that is in no file system. No path leads to it.
    pub fn detached(db: &dyn Db, name: &str, text: String) -> File {
        File::with(db, name.into(), Source::of_any_size(text.into()).into())
    }

    fn with(db: &dyn Db, path: Arc<str>, content: OnceLock<Source>) -> File {
        let durability = durability(&path);
        File::builder(path, content)
            .path_durability(Durability::NEVER_CHANGE)
            .content_durability(durability)
            .new(db)
    }

    /// The decoded content, or why there is none.
    pub fn source(self, db: &dyn Db) -> &Source {
        self.content(db).get_or_init(|| db.database().file_system().read(self.path(db)))
    }

    /// The text, which is empty if the file cannot be read.
    pub fn text(self, db: &dyn Db) -> &str {
        self.source(db).text()
    }

    /// The lines of the text, indexed on first use.
    pub fn line_index(self, db: &dyn Db) -> &LineIndex {
        line_index(db, self)
    }
}

#[salsa::tracked(no_eq)]
fn line_index(db: &dyn Db, file: File) -> LineIndex {
    LineIndex::new(file.text(db))
}

/// A guess at how seldom a file changes. A wrong one costs time, never correctness.
fn durability(path: &str) -> Durability {
    let name = path::file_name(path);
    if path::in_node_modules(path) || (name.starts_with("lib.") && name.ends_with(".d.ts")) {
        Durability::HIGH
    } else if name.ends_with(".json") {
        Durability::MEDIUM
    } else {
        Durability::LOW
    }
}
