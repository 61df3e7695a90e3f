//! Which files a search has to read. Most of a program are the files of installed packages, and those
//! know nothing of the modules of the project that uses them.

use tsbind_binder::summary::query::contribution;
use tsbind_db::{Db, path};

use super::files::Origin;
use crate::dependencies::all_dependencies;
use crate::program_file::ProgramFile;
use crate::project::Project;

/// Those who can name what some files declare.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Audience {
    /// The project's own files. A package counts only if one imports a file of the project.
    Project,
    Everyone,
}

impl Audience {
    /// That of the declarations in `files`.
    pub fn of(db: &dyn Db, files: impl IntoIterator<Item = ProgramFile>) -> Audience {
        let keeps_to_itself = |file: ProgramFile| {
            let adds = contribution(db, file.unit(db));
            file.is_of_project(db) && !adds.to_globals && !adds.to_modules
        };
        if files.into_iter().all(keeps_to_itself) { Audience::Project } else { Audience::Everyone }
    }

    /// Its files in a program, in that program's order. No lib is among them.
    pub fn files(self, db: &dyn Db, project: Project) -> &[ProgramFile] {
        match self {
            Audience::Project => insiders(db, project.whole(db)),
            Audience::Everyone => project.program(db).non_libs(),
        }
    }
}

impl ProgramFile {
    /// Whether it is installed. A package of the same workspace is not.
    pub fn is_in_package(self, db: &dyn Db) -> bool {
        self.project(db).program(db).origin(self) == Origin::Package
            && path::in_node_modules(self.path(db))
    }

    /// Whether it is neither a lib nor installed.
    pub fn is_of_project(self, db: &dyn Db) -> bool {
        self.project(db).program(db).origin(self) != Origin::Lib && !self.is_in_package(db)
    }
}

#[salsa::tracked(returns(deref))]
fn insiders(db: &dyn Db, whole: Project) -> Vec<ProgramFile> {
    let program = whole.program(db);
    let (installed, own): (Vec<_>, _) =
        program.non_libs().iter().partition(|it| it.is_in_package(db));
    let requests = installed.into_iter().flat_map(|it| &all_dependencies(db, it).requests);
    let mut targets = requests.filter_map(|it| it.found.as_ref());
    match targets.all(|it| path::in_node_modules(it.file.path(db))) {
        true => own,
        false => program.non_libs().to_vec(),
    }
}
