//! [`bind`] as a salsa query. Its key is a file and the few options that binding reads, so programs
//! share what they bind alike, and a change to any other option binds nothing again.

use std::sync::Arc;

use tsbind_db::{Db, File};
use tsbind_syntax::{Detached, Dialect};

use crate::builder::bind_parse;
use crate::summary::query::summary;
use crate::summary::summarize;
use crate::{BoundFile, Extent, Framework, Options, bind, bind_skeleton, digest, parsed};

/// A file with the options that it is bound under.
// SAFETY: without a lifetime, a handle could outlive its slot. `revisions = usize::MAX` keeps salsa
// from ever reusing one, and the facade keeps each handle beside the database that made it.
#[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX, debug)]
pub struct Unit {
    #[returns(copy)]
    pub file: File,
    pub options: Options,
}

impl Unit {
    /// A file that is read outside any program, such as the configuration of another tool.
    pub fn standalone(db: &dyn Db, file: File) -> Unit {
        let component = Framework::from_path(file.path(db));
        Unit::new(db, file, Options { component, ..Options::default() })
    }

    pub(crate) fn dialect(self, db: &dyn Db) -> Dialect {
        Dialect::from_path(self.file(db).path(db))
    }
}

/// The one file of a database, where that was bound before the database was made.
#[salsa::input(singleton)]
pub struct Prebound {
    #[returns(clone)]
    pub bound: Arc<BoundFile>,
    pub tree: Detached,
}

/// The result holds offsets, so nearly every edit changes it and it is never compared.
#[salsa::tracked(no_eq, returns(deref))]
pub fn bind_file(db: &dyn Db, unit: Unit) -> Arc<BoundFile> {
    if let Some(prebound) = Prebound::try_get(db) {
        return prebound.bound(db);
    }
    let options = unit.options(db);
    let bind = |options| bind_parse(parsed(db, unit), options);
    if options.skeleton == Extent::Whole {
        return kept(bind(options));
    }
    let skeleton = skeleton_file(db, unit);
    if is_skeleton_whole(db, unit) {
        return skeleton.clone();
    }
    let whole = bind(&Options { check_grammar: false, ..options.clone() });
    // Other files number this one's symbols by the summary of its skeleton. The whole file gives the
    // same one, unless it is broken where the skeleton did not look. Then the skeleton stands for it.
    kept(match summarize(&whole).0 == *summary(db, unit) {
        true => BoundFile { violations: skeleton.violations.clone(), ..whole },
        false => BoundFile { syntax_errors: whole.syntax_errors, ..BoundFile::clone(skeleton) },
    })
}

/// The least that tells how a file links to others: its directives, its imports, and all that its
/// summary is made from. Unless that is the whole file, its ids mean nothing in [`bind_file`].
pub fn skeleton(db: &dyn Db, unit: Unit) -> &BoundFile {
    match unit.options(db).skeleton {
        Extent::Whole => bind_file(db, unit),
        _ => skeleton_file(db, unit),
    }
}

#[salsa::tracked(no_eq)]
fn skeleton_file(db: &dyn Db, unit: Unit) -> Arc<BoundFile> {
    let (source, options) = (unit.file(db).glance(db), unit.options(db));
    if options.skeleton != Extent::Digest {
        return kept(bind_skeleton(source.text(), options));
    }
    let whole = bind(source.text(), unit.dialect(db), options);
    kept(digest(&whole).unwrap_or(whole))
}

/// Whether a file's [`skeleton`] is all of it, as it is of one that has no digest.
pub(crate) fn is_skeleton_whole(db: &dyn Db, unit: Unit) -> bool {
    match unit.options(db).skeleton {
        Extent::Whole => true,
        Extent::Digest => !skeleton_file(db, unit).is_digest(),
        Extent::Outside | Extent::Skimmed => false,
    }
}

fn kept(mut bound: BoundFile) -> Arc<BoundFile> {
    bound.shrink_to_fit();
    Arc::new(bound)
}
