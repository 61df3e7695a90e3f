//! The queries that merge symbols across files, one for each of the [`Layers`].
//!
//! Each reads only the files that contribute to it. So an edit to a plain module runs none of them,
//! and the last is read only by the files that see an augmented one.

mod members;
mod merger;

use rustc_hash::FxHashSet;
use tsbind_binder::summary::query::{Contribution, contribution};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use self::merger::Merger;
use crate::layers::{Augmentations, Layer, Layers};
use crate::symbol_key::Builtin;
use crate::view::View;

pub use self::members::{MergedMember, merged_members};

impl<'a> View<'a> {
    /// The view with everything merged.
    pub fn new(db: &'a dyn Db, project: Project) -> View<'a> {
        let (files, load) = (augmented_files(db, project), module_augmentations);
        let augmentations = Augmentations { db, project, files, load };
        View::over(db, project, global_layers(db, project).with_augmentations(augmentations))
    }
}

fn global_layers(db: &dyn Db, project: Project) -> Layers<'_> {
    Layers::default().with(lib_globals(db, project)).with(program_globals(db, project))
}

/// The files that add to anything. This reads every file's contribution, so only one query does.
#[salsa::tracked(returns(deref))]
fn contributors(db: &dyn Db, project: Project) -> Vec<(ProgramFile, Contribution)> {
    let files = project.program(db).non_libs().iter();
    let all = files.map(|&file| (file, contribution(db, file.unit(db))));
    all.filter(|(_, it)| it.to_globals || it.to_modules).collect()
}

#[salsa::tracked(returns(deref))]
fn global_contributors(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    contributors(db, project).iter().filter(|(_, it)| it.to_globals).map(|it| it.0).collect()
}

#[salsa::tracked(returns(deref))]
fn module_contributors(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    contributors(db, project).iter().filter(|(_, it)| it.to_modules).map(|it| it.0).collect()
}

#[salsa::tracked]
fn lib_globals(db: &dyn Db, project: Project) -> Layer {
    let mut merger = Merger::new(db, project, Layers::default());
    merger.add_builtin(Builtin::GlobalThis);
    merger.add_globals(project.libs(db));
    merger.finish()
}

#[salsa::tracked]
fn program_globals(db: &dyn Db, project: Project) -> Layer {
    let mut merger = Merger::new(db, project, Layers::default().with(lib_globals(db, project)));
    merger.add_globals(global_contributors(db, project));
    merger.add_builtin(Builtin::Undefined);
    merger.finish()
}

#[salsa::tracked]
fn module_augmentations(db: &dyn Db, project: Project) -> Layer {
    let mut merger = Merger::new(db, project, global_layers(db, project));
    merger.add_module_augmentations(module_contributors(db, project));
    merger.finish()
}

/// The files that have a symbol which module augmentations touch.
#[salsa::tracked]
fn augmented_files(db: &dyn Db, project: Project) -> FxHashSet<ProgramFile> {
    let layer = module_augmentations(db, project);
    let parts = layer.merged.values().flat_map(|merged| &merged.parts);
    parts.filter_map(|part| part.file()).chain(layer.conflicts.keys().copied()).collect()
}
