//! The queries that merge symbols across files, one for each of the [`Layers`].
//!
//! Each reads only the files that contribute to it. So an edit to a plain module runs none of them,
//! and the last is read only by the files that see an augmented one.

mod members;
mod merger;

use rustc_hash::FxHashSet;
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project, RealmKey};

use self::merger::Merger;
use crate::layers::{Augmentations, Layer, Layers};
use crate::symbol_key::Builtin;
use crate::view::View;

pub use self::members::{MergedMember, merged_members};

impl<'a> View<'a> {
    /// The view with everything merged that the files of `project` see. In that of a linked workspace
    /// as a whole, symbols are one if they merge for any member.
    pub fn new(db: &'a dyn Db, project: Project) -> View<'a> {
        let realm = project.realm(db);
        let layers = match realm {
            Some(realm) => all_layers(db, realm),
            None => Layers::default().with(all_realms(db, project)),
        };
        View::over(db, project, layers).among_realms(realm.map_or(project, |it| it.all), all_layers)
    }
}

fn all_layers(db: &dyn Db, realm: RealmKey) -> Layers<'_> {
    let (project, load) = (realm.all, module_augmentations);
    let augmentations = Augmentations { db, project, files: augmented_files(db, project), load };
    global_layers(db, project).with_augmentations(augmentations)
}

fn lib_layers(db: &dyn Db, project: Project) -> Layers<'_> {
    Layers::default().with(lib_globals(db, project.realm(db).map_or(project, |it| it.libs)))
}

fn global_layers(db: &dyn Db, project: Project) -> Layers<'_> {
    lib_layers(db, project).with(program_globals(db, project))
}

#[salsa::tracked(returns(deref))]
fn global_contributors(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    project.contributors(db).iter().filter(|(_, it)| it.to_globals).map(|it| it.0).collect()
}

#[salsa::tracked(returns(deref))]
fn module_contributors(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    project.contributors(db).iter().filter(|(_, it)| it.to_modules).map(|it| it.0).collect()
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
    let mut merger = Merger::new(db, project, lib_layers(db, project));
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

/// One layer that repeats what merges in each realm of a linked workspace.
#[salsa::tracked]
fn all_realms(db: &dyn Db, whole: Project) -> Layer {
    let mut merger = Merger::new(db, whole, Layers::default());
    let (mut seen_libs, mut seen) = (FxHashSet::default(), FxHashSet::default());
    for realm in whole.program(db).members().filter_map(|it| it.realm(db)) {
        if seen_libs.insert(realm.libs) {
            merger.repeat(lib_globals(db, realm.libs));
        }
        if seen.insert(realm.all) {
            merger.repeat(program_globals(db, realm.all));
            merger.repeat(module_augmentations(db, realm.all));
        }
    }
    merger.finish()
}
