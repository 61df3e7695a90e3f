//! The input for what is at a path as it is written. It is more durable than a source text, so an
//! edit never makes salsa look again at a result that depends on such inputs alone.

use std::sync::OnceLock;

use salsa::Durability;

use crate::database::Db;
use crate::file_system::{Listing, Status};
use crate::inputs::Entry;
use crate::path;

impl Entry {
    pub(crate) fn at(db: &dyn Db, path: &str) -> Entry {
        db.database().inputs.entries.get_or_insert(path, |path| {
            let durability =
                if path::in_node_modules(&path) { Durability::HIGH } else { Durability::MEDIUM };
            Entry::builder(path, OnceLock::new(), OnceLock::new(), OnceLock::new())
                .durability(durability)
                .path_durability(Durability::NEVER_CHANGE)
                .new(db)
        })
    }

    pub(crate) fn read_status(self, db: &dyn Db) -> &Status {
        self.status(db).get_or_init(|| db.database().read_status(self.path(db)))
    }

    pub(crate) fn read_bytes(self, db: &dyn Db) -> Option<&[u8]> {
        self.bytes(db).get_or_init(|| db.database().file_system().bytes(self.path(db))).as_deref()
    }

    pub(crate) fn read_listing(self, db: &dyn Db) -> &Listing {
        self.listing(db).get_or_init(|| db.database().file_system().list(self.path(db)))
    }
}
