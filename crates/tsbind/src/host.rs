//! Where a [`File`](crate::File) comes from.
//!
//! Every question that may involve another file is put to a program. A lone file is the only file of
//! a program that is made when the first such question comes, so that binding it pays for none.

use tsbind_project::ProgramFile;
use tsbind_syntax::Parse;

use crate::session::Epoch;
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

    /// What tells this file from all others, without reading it.
    pub(crate) fn identity(self) -> (Epoch, Option<ProgramFile>) {
        match self {
            Host::Lone(lone) => (lone.epoch, None),
            Host::Program(program, _) => (program.session.epoch(), self.key()),
        }
    }

    /// The file in its program, unless it is a lone file.
    pub(crate) fn key(self) -> Option<ProgramFile> {
        match self {
            Host::Program(program, file) if !program.id.is_lone(program.db()) => Some(file),
            _ => None,
        }
    }

    pub(crate) fn parsed(self) -> Parse<'a> {
        match self {
            Host::Lone(lone) => lone.inner.parsed(),
            Host::Program(program, file) => file.parsed(program.db()),
        }
    }

    pub(crate) fn path(self) -> &'a str {
        match self {
            Host::Lone(lone) => &lone.inner.name,
            Host::Program(program, file) => file.path(program.db()),
        }
    }

    /// The text that the file was bound from.
    pub(crate) fn text(self) -> &'a str {
        match self {
            Host::Lone(lone) => &lone.inner.text,
            Host::Program(program, file) => file.file(program.db()).text(program.db()),
        }
    }
}
