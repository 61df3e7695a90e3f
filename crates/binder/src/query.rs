//! [`bind`] as a salsa query. Its key is a file and the few options that binding reads, so programs
//! share what they bind alike, and a change to any other option binds nothing again.

use std::sync::Arc;

use tsbind_db::{Db, File};
use tsbind_syntax::{Detached, Dialect};

use crate::builder::bind_parse;
use crate::summary::summarize;
use crate::{
    BoundFile, Digest, Extent, FileFlags, Framework, Options, Requests, Skeleton, Skimmed, bind,
    bind_skeleton, parsed,
};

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

    /// What `make` works out from its text and options alone. There is one value of each type.
    pub(crate) fn derived<V>(self, db: &dyn Db, make: impl FnOnce() -> V) -> Arc<V>
    where
        V: Send + Sync + 'static,
    {
        self.file(db).derived(db, self.options(db), make)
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
    let bind = |options: &Options| bind_parse(parsed(db, unit), options);
    if options.skeleton == Extent::Whole {
        return unit.derived(db, || kept(bind(options)));
    }
    let again = || bind(&Options { check_grammar: false, ..options.clone() });
    let finish = |mut whole: BoundFile| {
        whole.violations.clone_from(&skeleton(db, unit).bindings.violations);
        kept(whole)
    };
    match skeleton_file(db, unit) {
        Form::Whole(whole) => whole.clone(),
        Form::Digest(digest) => Arc::new(finish(match again() {
            whole if unit.file(db).error(db).is_none() => whole,
            // The text has changed since the summary was made, and only the digest still fits that.
            blank => BoundFile { bindings: digest.sample().clone(), ..blank },
        })),
        // Other files number this one's symbols by the summary of its outside. The whole file gives
        // the same one, unless it is broken where that did not look. Then the outside stands for it.
        Form::Outside(_) | Form::Skimmed(_) => unit.derived(db, || {
            let (whole, outside) = (again(), outside(db, unit));
            if summarize(&whole).0 == summarize(outside).0 {
                return finish(whole);
            }
            let mut outside = outside.clone();
            outside.syntax_errors = whole.bindings.syntax_errors;
            finish(outside)
        }),
    }
}

/// The least that tells how a file links to others. For a declaration file whose errors are not shown,
/// this costs a fraction of [`bind_file`].
pub fn skeleton(db: &dyn Db, unit: Unit) -> Skeleton<'_> {
    if unit.options(db).skeleton == Extent::Whole {
        return Skeleton::of_whole(bind_file(db, unit));
    }
    match skeleton_file(db, unit) {
        Form::Whole(whole) => Skeleton::of_whole(whole),
        Form::Digest(digest) => Skeleton::of(digest.sample()),
        Form::Outside(_) | Form::Skimmed(_) => Skeleton::of(outside(db, unit)),
    }
}

/// The file, if its [`skeleton`] is all of it. This binds no declaration file to tell.
pub fn whole_skeleton(db: &dyn Db, unit: Unit) -> Option<&BoundFile> {
    match unit.options(db).skeleton {
        Extent::Whole | Extent::Digest => skeleton(db, unit).whole,
        Extent::Outside | Extent::Specifiers => None,
    }
}

/// What the file asks its program for. For most files of a package, this parses nothing.
pub fn requests(db: &dyn Db, unit: Unit) -> Requests<'_> {
    skimmed(db, unit).map_or_else(|| skeleton(db, unit).requests(), Skimmed::requests)
}

pub(crate) fn skimmed(db: &dyn Db, unit: Unit) -> Option<&Skimmed> {
    let form =
        (unit.options(db).skeleton == Extent::Specifiers).then(|| skeleton_file(db, unit))?;
    if let Form::Skimmed(skimmed) = form { Some(skimmed) } else { None }
}

fn outside(db: &dyn Db, unit: Unit) -> &BoundFile {
    match skeleton_file(db, unit) {
        Form::Outside(outside) => outside,
        _ => &reached_file(db, unit).0,
    }
}

/// The outside of a file that was only skimmed until a question reached it.
struct Reached(BoundFile);

#[salsa::tracked(no_eq, returns(deref))]
fn reached_file(db: &dyn Db, unit: Unit) -> Arc<Reached> {
    let bind = || bind_skeleton(unit.file(db).glance(db).text(), unit.options(db));
    unit.derived(db, || Reached(kept(bind())))
}

/// The file's digest, if that is all that is kept of it.
pub fn digest(db: &dyn Db, unit: Unit) -> Option<&Digest> {
    let form = (unit.options(db).skeleton == Extent::Digest).then(|| skeleton_file(db, unit))?;
    if let Form::Digest(digest) = form { Some(digest) } else { None }
}

/// What is kept of a file before a question needs all of it.
enum Form {
    /// It proved to have no digest.
    Whole(Arc<BoundFile>),
    Digest(Box<Digest>),
    /// A declaration file without the insides of its interfaces, classes and signatures.
    Outside(Box<BoundFile>),
    Skimmed(Skimmed),
}

/// The text is only glanced at, so its tree does not go through [`parsed`], which keeps the text.
#[salsa::tracked(no_eq, returns(deref))]
fn skeleton_file(db: &dyn Db, unit: Unit) -> Arc<Form> {
    let (file, options) = (unit.file(db), unit.options(db));
    unit.derived(db, || Form::of(file.glance(db).text(), unit.dialect(db), options))
}

impl Form {
    fn of(text: &str, dialect: Dialect, options: &Options) -> Form {
        if options.skeleton == Extent::Specifiers
            && let Some(skimmed) = Skimmed::of(text)
        {
            return Form::Skimmed(skimmed);
        }
        if options.skeleton != Extent::Digest {
            return Form::Outside(Box::new(kept(bind_skeleton(text, options))));
        }
        let whole = bind(text, dialect, options);
        // The check of decorator metadata reads the types in signatures, which a digest lacks.
        let may_have_metadata = options.legacy_decorators
            && options.isolated_modules
            && whole.flags.contains(FileFlags::DECORATORS);
        match (!may_have_metadata).then(|| Digest::of(&whole)).flatten() {
            Some(digest) => Form::Digest(Box::new(digest)),
            None => Form::Whole(Arc::new(kept(whole))),
        }
    }
}

fn kept(mut bound: BoundFile) -> BoundFile {
    bound.shrink_to_fit();
    bound
}
