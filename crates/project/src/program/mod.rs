//! The files of a project in TypeScript's order, which is the order in which declarations merge.
//!
//! Threads load the files in any order first. One walk over their results then gives the order, so
//! it never depends on which thread was faster.

mod audience;
mod files;
mod ownership;
mod preload;
mod realm;
mod walk;

use rustc_hash::FxHashMap;
use tsbind_binder::query::Unit;
use tsbind_db::{Db, File};

use self::ownership::{Member, Ownership};
use self::preload::Preload;
use crate::program_file::ProgramFile;
use crate::project::Project;
use crate::start::starts;

pub use self::audience::Audience;
pub use self::files::{Origin, Program};
pub use self::realm::RealmKey;

impl Project {
    /// All of its files, which for a member of a linked workspace are those of the [whole](Self::whole).
    /// The first call reads, binds and resolves them on the database's threads.
    pub fn program(self, db: &dyn Db) -> &Program {
        program(db, self.whole(db))
    }

    /// The files of its program but the libs. For a member of a linked workspace, those that it owns.
    pub fn files(self, db: &dyn Db) -> &[ProgramFile] {
        let program = self.program(db);
        if self.is_member(db) {
            &program.files[program.places_of(self)]
        } else {
            program.non_libs()
        }
    }
}

impl ProgramFile {
    /// Another file as its program has it, or else as its project would.
    pub fn sibling(self, db: &dyn Db, file: File) -> ProgramFile {
        let held = self.project(db).program(db).get(file);
        held.unwrap_or_else(|| ProgramFile::new(db, self.home(db), file))
    }
}

#[salsa::tracked]
fn program(db: &dyn Db, project: Project) -> Program {
    if let Some(lone) = project.lone(db) {
        let file = lone.file(db);
        return Program::of_one(project, file, ProgramFile::new(db, project, file));
    }
    if project.is_linked(db) {
        return walk::run(db, &Ownership::of(db, project));
    }
    Preload::default().run(db, &[], &[(project, &starts(db, project).edges)], |_, _, _| true);
    let members = vec![Member { project, adopted: Vec::new(), strays: Vec::new() }];
    walk::run(db, &Ownership { members, ..Ownership::default() })
}

/// The file that stands for each file, copy or link, and its unit. Unlike the program, this outlives a
/// change of order.
#[salsa::tracked]
pub(crate) fn loaded(db: &dyn Db, whole: Project) -> FxHashMap<File, (ProgramFile, Unit)> {
    let program = program(db, whole);
    let places = program.indexes.iter().chain(&program.other_names);
    places.map(|(&file, &it)| (file, (program.files[it], program.files[it].unit(db)))).collect()
}
