//! Which files a search has to read. Most of a program are the files of installed packages, and those
//! know nothing of the modules of the project that uses them.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::summary::query::contribution;
use tsbind_db::{Db, path};

use super::files::Origin;
use crate::dependencies::all_dependencies;
use crate::program_file::ProgramFile;
use crate::project::Project;

/// Those who can name what some files declare.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Audience {
    /// The project's own files. A package's file counts only if its imports lead to one of those.
    Project,
    Everyone,
}

impl Audience {
    /// That of the declarations in `files`.
    pub fn of(db: &dyn Db, files: impl IntoIterator<Item = ProgramFile>) -> Audience {
        let is_private = |file: ProgramFile| file.is_of_project(db) && keeps_to_itself(db, file);
        if files.into_iter().all(is_private) { Audience::Project } else { Audience::Everyone }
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
    let (installed, own): (Vec<_>, Vec<_>) =
        program.non_libs().iter().partition(|it| it.is_in_package(db));
    let targets = |file| {
        all_dependencies(db, file).requests.iter().filter_map(|it| Some(it.found.as_ref()?.file))
    };
    let imports_project =
        |&file: &ProgramFile| targets(file).any(|it| !path::in_node_modules(it.path(db)));
    let mut waiting = Vec::from_iter(installed.iter().copied().filter(imports_project));
    if waiting.is_empty() {
        return own;
    }
    let mut importers = FxHashMap::<_, Vec<_>>::default();
    for &file in &installed {
        targets(file)
            .filter_map(|it| program.standing_for(it))
            .for_each(|it| importers.entry(it).or_default().push(file));
    }
    let mut knowing = FxHashSet::from_iter(own);
    while let Some(file) = waiting.pop() {
        if !keeps_to_itself(db, file) {
            return program.non_libs().to_vec();
        }
        knowing.insert(file);
        waiting.extend(importers.remove(&file).into_iter().flatten());
    }
    program.non_libs().iter().copied().filter(|it| knowing.contains(it)).collect()
}

/// Whether only its importers can name what it has.
fn keeps_to_itself(db: &dyn Db, file: ProgramFile) -> bool {
    let adds = contribution(db, file.unit(db));
    !adds.to_globals && !adds.to_modules
}
