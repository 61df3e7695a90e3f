//! The files of a project in TypeScript's order, which is the order in which declarations merge.
//!
//! Threads load the files in any order first. One walk over their results then gives the order, so
//! it never depends on which thread was faster.

mod preload;
mod walk;

use rustc_hash::FxHashMap;
use tsbind_db::{Db, File};

use crate::dependencies::{Edge, EdgeKind, missing_types};
use crate::resolver::{Goal, Resolver, automatic_types};
use crate::{Problem, ProgramFile, Project, config, libs};

/// Every file that a project's roots, types and libs lead to.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Program {
    files: Vec<ProgramFile>,
    origins: Vec<Origin>,
    indexes: FxHashMap<File, usize>,
    /// The same as `files`, by the other key.
    positions: FxHashMap<ProgramFile, usize>,
    lib_count: usize,
    copies: Vec<(File, ProgramFile)>,
    problems: Vec<Problem>,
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

/// Where loading starts.
#[derive(Default, PartialEq, Eq)]
struct Starts {
    /// The root files, the packages of `types` and the libs.
    edges: Vec<Edge>,
    root_count: usize,
    problems: Vec<Problem>,
}

#[salsa::tracked]
fn starts(db: &dyn Db, project: Project) -> Starts {
    let roots = project.root_files(db);
    if config::root_files(db, project).is_blank {
        return Starts::default();
    }
    let mut edges: Vec<_> =
        roots.iter().map(|&root| Edge::new(db, project, EdgeKind::Module, root)).collect();
    let mut resolver = Resolver::new(db, project, project);
    for name in automatic_types(db, project) {
        match resolver.resolve(Goal::TypesOption, project.folder(db), name, None) {
            Some(found) => edges.push(Edge::new(db, project, EdgeKind::Module, found)),
            None => {
                let written = config::config(db, project).types.iter().find(|it| it.value == name);
                let place = written.map(|written| written.place).unwrap_or_default();
                resolver.problems.push(missing_types(name).at(place));
            }
        }
    }
    edges.extend(
        libs::of_options(db, project)
            .into_iter()
            .map(|lib| Edge::new(db, project, EdgeKind::Lib, lib)),
    );
    Starts { edges, root_count: roots.len(), problems: resolver.problems }
}

#[salsa::tracked]
pub(crate) fn program(db: &dyn Db, project: Project) -> Program {
    let starts = starts(db, project);
    let max_depth = project.options(db).max_node_module_js_depth;
    preload::run(db, &starts.edges, max_depth);
    walk::run(db, project, starts, max_depth)
}

/// The file that stands for each file or copy. Unlike the program, this outlives a change of order.
#[salsa::tracked]
pub(crate) fn members(db: &dyn Db, project: Project) -> FxHashMap<File, ProgramFile> {
    let program = program(db, project);
    let files = program.files.iter().map(|&file| (file.file(db), file));
    files.chain(program.copies.iter().copied()).collect()
}

#[salsa::tracked(returns(deref))]
pub(crate) fn program_libs(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    program(db, project).libs().to_vec()
}
