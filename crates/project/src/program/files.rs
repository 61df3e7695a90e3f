//! A program: its files in order, and why each is there.

use rustc_hash::FxHashMap;
use tsbind_db::File;

use crate::problem::Problem;
use crate::program_file::ProgramFile;

/// Every file that a project's roots, types and libs lead to.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub(super) files: Vec<ProgramFile>,
    pub(super) origins: Vec<Origin>,
    pub(super) indexes: FxHashMap<File, usize>,
    /// The same as `files`, by the other key.
    pub(super) positions: FxHashMap<ProgramFile, usize>,
    pub(super) lib_count: usize,
    pub(super) copies: Vec<(File, ProgramFile)>,
    pub(super) problems: Vec<Problem>,
}

/// Why a file is in a program.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// It is a default library.
    Lib,
    /// It belongs to a referenced project, and is checked there.
    Referenced,
    /// The configuration names or matches it.
    Root,
    /// Only ways through `node_modules` lead to it.
    Package,
    /// The project's own code leads to it.
    Imported,
}

impl Program {
    pub(super) fn of_one(file: File, member: ProgramFile) -> Program {
        Program {
            files: vec![member],
            origins: vec![Origin::Root],
            indexes: FxHashMap::from_iter([(file, 0)]),
            positions: FxHashMap::from_iter([(member, 0)]),
            ..Program::default()
        }
    }

    /// The libs, then each other file after those that it imports.
    pub fn files(&self) -> &[ProgramFile] {
        &self.files
    }

    /// The first of [`files`](Self::files).
    pub fn libs(&self) -> &[ProgramFile] {
        &self.files[..self.lib_count]
    }

    /// The rest of [`files`](Self::files).
    pub fn non_libs(&self) -> &[ProgramFile] {
        &self.files[self.lib_count..]
    }

    /// The program's view of `file`, if it has it.
    pub fn get(&self, file: File) -> Option<ProgramFile> {
        self.indexes.get(&file).map(|&index| self.files[index])
    }

    /// The place of `file` among [`files`](Self::files).
    pub fn index_of(&self, file: ProgramFile) -> Option<usize> {
        self.positions.get(&file).copied()
    }

    /// Why `file` is in the program. One that is not counts as [`Origin::Imported`].
    pub fn origin(&self, file: ProgramFile) -> Origin {
        self.index_of(file).map_or(Origin::Imported, |index| self.origins[index])
    }

    /// The files of further copies of one package version, each with the file that stands for it.
    /// They are not read, and are not among [`files`](Self::files).
    pub fn copies(&self) -> &[(File, ProgramFile)] {
        &self.copies
    }

    pub(crate) fn problems(&self) -> &[Problem] {
        &self.problems
    }
}
