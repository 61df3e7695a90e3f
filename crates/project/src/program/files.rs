//! A program: its files in order, and why each is there.

use std::ops::Range;

use rustc_hash::FxHashMap;
use tsbind_db::File;

use crate::problem::Problem;
use crate::program_file::ProgramFile;
use crate::project::Project;

/// Every file that a project's roots, types and libs lead to. The members of a linked workspace have
/// one between them.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub(super) files: Vec<ProgramFile>,
    pub(super) origins: Vec<Origin>,
    pub(super) indexes: FxHashMap<File, usize>,
    /// The same as `files`, by the other key.
    pub(super) positions: FxHashMap<ProgramFile, usize>,
    pub(super) lib_count: usize,
    pub(super) copies: Vec<(File, ProgramFile)>,
    /// The places of the files for which copies and symbolic links stand.
    pub(super) other_names: FxHashMap<File, usize>,
    pub(super) members: Vec<Project>,
    pub(super) shares: FxHashMap<Project, Share>,
}

/// One member's part of a program.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Share {
    /// Those of its files among the ones that are no libs.
    pub(super) places: Range<usize>,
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
    pub(super) fn of_one(project: Project, file: File, member: ProgramFile) -> Program {
        Program {
            files: vec![member],
            origins: vec![Origin::Root],
            indexes: FxHashMap::from_iter([(file, 0)]),
            positions: FxHashMap::from_iter([(member, 0)]),
            members: vec![project],
            shares: FxHashMap::from_iter([(project, Share { places: 0..1, ..Share::default() })]),
            ..Program::default()
        }
    }

    /// The libs, then member by member each other file, after those of the member that it imports.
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

    /// The place of the file that `file` is, or is a copy of, or leads to through a symbolic link.
    pub(super) fn place_of(&self, file: File) -> Option<usize> {
        self.indexes.get(&file).or_else(|| self.other_names.get(&file)).copied()
    }

    /// The file that an import of `file` leads to: itself, or the one that it is a copy of or a
    /// symbolic link to.
    pub fn standing_for(&self, file: File) -> Option<ProgramFile> {
        Some(self.files[self.place_of(file)?])
    }

    /// The projects that own its files. Only a linked workspace has several.
    pub fn members(&self) -> impl ExactSizeIterator<Item = Project> {
        self.members.iter().copied()
    }

    pub(super) fn places_of(&self, member: Project) -> Range<usize> {
        let places = self.shares.get(&member).map_or(0..0, |it| it.places.clone());
        places.start + self.lib_count..places.end + self.lib_count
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

    pub(crate) fn problems(&self, member: Project) -> &[Problem] {
        self.shares.get(&member).map_or(&[], |it| &it.problems)
    }
}
