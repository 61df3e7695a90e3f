//! [`bind`] as a salsa query. Its key is a file and the few options that binding reads, so programs
//! share what they bind alike, and a change to any other option binds nothing again.

use std::sync::Arc;

use tsbind_db::{Db, File};
use tsbind_syntax::Dialect;

use crate::{BoundFile, Options, bind};

/// A file with the options that it is bound under.
// SAFETY: without a lifetime, a handle could outlive its slot. `revisions = usize::MAX` keeps salsa
// from ever reusing one, and the facade keeps each handle beside the database that made it.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct Unit {
    #[returns(copy)]
    pub file: File,
    pub options: Options,
}

/// The one file of a database, where that was bound before the database was made.
#[salsa::input(singleton)]
pub struct Prebound {
    #[returns(clone)]
    pub bound: Arc<BoundFile>,
}

/// The result holds offsets, so nearly every edit changes it and it is never compared.
#[salsa::tracked(no_eq, returns(deref))]
pub fn bind_file(db: &dyn Db, unit: Unit) -> Arc<BoundFile> {
    if let Some(prebound) = Prebound::try_get(db) {
        return prebound.bound(db);
    }
    let file = unit.file(db);
    let mut bound = bind(file.text(db), Dialect::from_path(file.path(db)), unit.options(db));
    bound.shrink_to_fit();
    Arc::new(bound)
}
