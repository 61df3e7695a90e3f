//! Where a [`File`](crate::File) comes from.
//!
//! Every question that may involve another file is put to a program. A lone file is the only file of
//! a program that is made when the first such question comes, so that binding it pays for none.

use tsbind_project::ProgramFile;
use tsbind_syntax::Dialect;
use tsbind_syntax::flat::Tree;

use crate::{BoundFile, Program};

#[derive(Clone, Copy)]
pub(crate) enum Host<'a> {
    Lone(&'a BoundFile),
    Program(Program<'a>, ProgramFile),
}

impl<'a> Host<'a> {
    pub(crate) fn linked(self) -> (Program<'a>, ProgramFile) {
        match self {
            Host::Lone(lone) => lone.linked(),
            Host::Program(program, file) => (program, file),
        }
    }

    /// What tells this file from the same bound file in another program. A lone file is in no other.
    pub(crate) fn key(self) -> Option<ProgramFile> {
        match self {
            Host::Program(program, file) if !program.id.is_lone(program.db()) => Some(file),
            _ => None,
        }
    }

    /// The file's tree, which is parsed again unless it was kept.
    pub(crate) fn flat_tree(self, dialect: Dialect) -> Tree<'a> {
        let kept = if let Host::Lone(lone) = self { lone.inner.take_tree() } else { None };
        let (text, options) = self.source();
        kept.unwrap_or_else(|| tsbind_binder::parse(text, dialect, options).tree)
    }

    /// The text and the options that the file was bound from.
    pub(crate) fn source(self) -> (&'a str, &'a tsbind_binder::Options) {
        match self {
            Host::Lone(lone) => (&lone.inner.text, &lone.inner.binder_options),
            Host::Program(program, file) => {
                let db = program.db();
                (file.file(db).text(db), file.unit(db).options(db))
            }
        }
    }
}
