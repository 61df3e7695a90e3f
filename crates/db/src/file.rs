//! Reading a file's text. One path has one `File` for the life of the database,
//! whether or not anything is there, and naming a file does not read it.

use std::borrow::Cow;
use std::sync::Arc;

use salsa::Durability;

use crate::content::Content;
use crate::database::{Db, Purpose};
use crate::inputs::File;
use crate::line_index::LineIndex;
use crate::path;
use crate::source::{ReadError, Source};
use crate::spelling::spelling;

impl File {
    /// The file at a normal path, in any spelling that the disk takes.
    pub fn at(db: &dyn Db, path: &str) -> File {
        let create = |path| File::with(db, path, Arc::default());
        db.database().inputs.files.get_or_insert(&spelling(db, path), create)
    }

    /// A file whose text is compiled into the program. Its `name` must not be an absolute path.
    pub fn embedded(db: &dyn Db, name: &str, text: impl FnOnce() -> String) -> File {
        let create = |name| File::with(db, name, Content::of(Source::new(text())));
        db.database().inputs.files.get_or_insert(name, create)
    }

    /// A file of any name and size that is in no file system. No path leads to it.
    pub fn detached(db: &dyn Db, name: &str, text: String) -> File {
        File::with(db, name.into(), Content::of(Source::of_any_size(text.into())))
    }

    pub(crate) fn with(db: &dyn Db, path: Arc<str>, content: Arc<Content>) -> File {
        let durability = durability(&path);
        File::builder(path, content)
            .path_durability(Durability::NEVER_CHANGE)
            .content_durability(durability)
            .new(db)
    }

    /// The decoded content, or why there is none.
    pub fn source(self, db: &dyn Db) -> &Source {
        self.content(db).keep(|| self.read(db))
    }

    /// The same, for the one reader that most files have. A database that serves one question
    /// does not keep it.
    pub fn glance(self, db: &dyn Db) -> Cow<'_, Source> {
        match db.database().purpose {
            Purpose::OneCheck | Purpose::RunTime => self.content(db).glance(|| self.read(db)),
            _ => Cow::Borrowed(self.source(db)),
        }
    }

    /// What `make` works out from nothing but the text and `key`. A [fork](crate::Database::fork) in
    /// which the text is the same gets the same value, and does not work it out again.
    pub fn derived<K, V>(self, db: &dyn Db, key: &K, make: impl FnOnce() -> V) -> Arc<V>
    where
        K: Clone + Eq + Send + 'static,
        V: Send + Sync + 'static,
    {
        match db.database().purpose {
            Purpose::OneCheck => Arc::new(make()),
            _ => self.content(db).derived(key, make),
        }
    }

    fn read(self, db: &dyn Db) -> Source {
        db.database().file_system().read(self.path(db))
    }

    /// Why it has no text. This does not read it a second time.
    pub fn error(self, db: &dyn Db) -> Option<&ReadError> {
        self.content(db).dropped_size().is_none().then(|| self.source(db).error())?
    }

    /// The size of the text in bytes. This does not read it a second time.
    pub fn size(self, db: &dyn Db) -> usize {
        self.content(db).size().unwrap_or_else(|| self.text(db).len())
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
