//! [`bind`] as a salsa query. Its key is a file and the few options that binding reads, so programs
//! share what they bind alike, and a change to any other option binds nothing again.

use tsbind_db::{Db, File};
use tsbind_syntax::Dialect;

use crate::{BoundFile, Options, bind};

/// A file with the options that it is bound under.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct Unit {
    #[returns(copy)]
    pub file: File,
    #[returns(copy)]
    pub options: Options,
}

/// The result holds offsets, so nearly every edit changes it and it is never compared.
#[salsa::tracked(no_eq, returns(deref))]
pub fn bind_file(db: &dyn Db, unit: Unit) -> Box<BoundFile> {
    let file = unit.file(db);
    let mut bound = bind(file.text(db), Dialect::from_path(file.path(db)), unit.options(db));
    bound.shrink_to_fit();
    Box::new(bound)
}
