//! The files of a project in TypeScript's order, which is the order in which declarations merge.
//!
//! Threads load the files in any order first. One walk over their results then gives the order, so
//! it never depends on which thread was faster.

mod files;
mod preload;
mod start;
mod walk;

use rustc_hash::FxHashMap;
use tsbind_binder::query::Unit;
use tsbind_db::{Db, File};

use self::start::starts;
use crate::program_file::ProgramFile;
use crate::project::Project;

pub use self::files::{Origin, Program};

impl Project {
    /// All of its files. The first call reads, binds and resolves them on the database's threads.
    pub fn program(self, db: &dyn Db) -> &Program {
        program(db, self)
    }

    /// The libs of its program. A query that reads only this outlives changes to the other files.
    pub fn libs(self, db: &dyn Db) -> &[ProgramFile] {
        program_libs(db, self)
    }
}

/// Whether a package that its `types` names is missing, as before an install.
pub(crate) fn lacks_types(db: &dyn Db, project: Project) -> bool {
    !starts(db, project).problems.is_empty()
}

#[salsa::tracked]
fn program(db: &dyn Db, project: Project) -> Program {
    if let Some(lone) = project.lone(db) {
        return Program::of_one(lone.file(db), ProgramFile::new(db, project, lone.file(db)));
    }
    let starts = starts(db, project);
    let max_depth = project.options(db).max_node_module_js_depth;
    preload::run(db, project, &starts.edges, max_depth);
    walk::run(db, project, starts, max_depth)
}

/// The file that stands for each file or copy, and its unit. Unlike the program, this outlives a change of order.
#[salsa::tracked]
pub(crate) fn members(db: &dyn Db, project: Project) -> FxHashMap<File, (ProgramFile, Unit)> {
    let program = program(db, project);
    let files = program.files.iter().map(|&file| (file.file(db), file));
    files
        .chain(program.copies.iter().copied())
        .map(|(file, member)| (file, (member, member.unit(db))))
        .collect()
}

#[salsa::tracked(returns(deref))]
fn program_libs(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    program(db, project).libs().to_vec()
}
