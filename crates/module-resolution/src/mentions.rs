//! Which files mention which names, so that a search for a symbol's uses visits no others.
//!
//! A file's list leaves out the names that it settles itself, and has no positions. So most edits
//! leave it equal, and the table of the whole program stands.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};
use tsbind_binder::query::{Unit, bind_file};
use tsbind_binder::{AliasTarget, Imported, ReferenceTarget};
use tsbind_db::Db;
use tsbind_project::{Audience, ProgramFile, Project};

/// How a file may reach another's symbol by its name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Mention {
    /// `a`, which may be a global or an export of the namespace around it.
    Bare,
    /// `m.a`
    Dotted,
    /// `import { a }`
    Imported,
}

impl Mention {
    /// Names that share a hash cost a needless visit, and nothing else.
    fn hash(self, name: &str) -> u64 {
        FxBuildHasher.hash_one((self, name))
    }
}

#[derive(Default)]
pub(crate) struct Mentions {
    files: FxHashMap<u64, Vec<ProgramFile>>,
    /// The place of each file in the program. The libs have none.
    ranks: FxHashMap<ProgramFile, usize>,
}

impl Mentions {
    pub(crate) fn files(&self, how: Mention, name: &str) -> &[ProgramFile] {
        self.files.get(&how.hash(name)).map_or(&[], Vec::as_slice)
    }

    /// Puts files in the program's order, without repeats and without the libs.
    pub(crate) fn sort(&self, files: &mut Vec<ProgramFile>) {
        files.retain(|file| self.ranks.contains_key(file));
        files.sort_by_key(|file| self.ranks[file]);
        files.dedup();
    }
}

#[salsa::tracked(no_eq)]
pub(crate) fn all_mentions(db: &dyn Db, project: Project, audience: Audience) -> Mentions {
    let mut all = Mentions::default();
    for (rank, &file) in audience.files(db, project).iter().enumerate() {
        all.ranks.insert(file, rank);
        for &hash in mentions(db, file.unit(db)) {
            all.files.entry(hash).or_default().push(file);
        }
    }
    all
}

#[salsa::tracked(returns(deref))]
fn mentions(db: &dyn Db, unit: Unit) -> Box<[u64]> {
    let bound = bind_file(db, unit);
    let used = bound.references.values().filter_map(|it| match it.target {
        ReferenceTarget::Settled => None,
        ReferenceTarget::Member(_) | ReferenceTarget::ImportMember(_) => {
            Some((Mention::Dotted, it.name))
        }
        _ => Some((Mention::Bare, it.name)),
    });
    let imported = bound.aliases.values().filter_map(|it| match it.target {
        AliasTarget::Module(_, Imported::Named(name) | Imported::Property(name)) => {
            Some((Mention::Imported, name))
        }
        _ => None,
    });
    let mut hashes: Vec<_> =
        used.chain(imported).map(|(how, name)| how.hash(bound.names.key(name))).collect();
    hashes.sort_unstable();
    hashes.dedup();
    hashes.into()
}
