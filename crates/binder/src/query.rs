//! [`bind`] as a salsa query. Its key is a file and the few options that binding reads, so programs
//! share what they bind alike, and a change to any other option binds nothing again.

use std::sync::Arc;

use tsbind_db::{Db, File};
use tsbind_syntax::{Detail, Dialect};

use crate::summary::summarize;
use crate::{BoundFile, Options, bind, bind_skeleton};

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
    let (file, options) = (unit.file(db), unit.options(db));
    let mut bound = bind(file.text(db), Dialect::from_path(file.path(db)), options);
    // Other files number this one's symbols by the summary of its skeleton. The whole file gives the
    // same one, unless it is broken where the skeleton did not look. Then the skeleton stands for it.
    if options.skeleton != Detail::Full {
        let skeleton = skeleton_file(db, unit);
        if summarize(&bound).0 != summarize(skeleton).0 {
            bound = BoundFile { syntax_errors: bound.syntax_errors, ..skeleton.clone() };
        }
    }
    bound.shrink_to_fit();
    Arc::new(bound)
}

/// The least that tells how a file links to others: its directives, its imports, and all that its
/// summary is made from. For a source this is the whole file. Its ids mean nothing in [`bind_file`].
pub fn skeleton(db: &dyn Db, unit: Unit) -> &BoundFile {
    match unit.options(db).skeleton {
        Detail::Full => bind_file(db, unit),
        Detail::Skeleton | Detail::Skim => skeleton_file(db, unit),
    }
}

#[salsa::tracked(no_eq, returns(deref))]
fn skeleton_file(db: &dyn Db, unit: Unit) -> Box<BoundFile> {
    let mut bound = bind_skeleton(unit.file(db).text(db), unit.options(db));
    bound.shrink_to_fit();
    Box::new(bound)
}
