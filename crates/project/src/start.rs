//! The files that are in a program without being imported.

use tsbind_db::Db;

use crate::dependencies::{Edge, EdgeKind};
use crate::problem::Problem;
use crate::project::Project;
use crate::resolver::{Goal, automatic_types, missing_types};
use crate::{config, libs, outputs};

/// Where loading starts.
#[derive(Default, PartialEq, Eq)]
pub(crate) struct Starts {
    /// The root files, the packages of `types` and the libs.
    pub(crate) edges: Vec<Edge>,
    pub(crate) root_count: usize,
    pub(crate) problems: Vec<Problem>,
}

#[salsa::tracked]
pub(crate) fn starts(db: &dyn Db, project: Project) -> Starts {
    let roots = project.root_files(db);
    if config::root_files(db, project).is_blank {
        return Starts::default();
    }
    let mut edges: Vec<_> = roots.iter().map(|&root| Edge::new(EdgeKind::Module, root)).collect();
    let mut resolver = outputs::resolver(db, project, project);
    for name in &automatic_types(db, project.options(db), project.folder(db)) {
        match resolver.resolve(Goal::TypesOption, project.folder(db), name, None) {
            Some(found) => edges.push(Edge::new(EdgeKind::Module, found)),
            None => {
                let written = config::config(db, project).types.iter().find(|it| it.value == *name);
                let span = written.map(|written| written.span).unwrap_or_default();
                resolver.problems.push(missing_types(name).at(span));
            }
        }
    }
    edges
        .extend(libs::of_options(db, project).into_iter().map(|lib| Edge::new(EdgeKind::Lib, lib)));
    Starts { edges, root_count: roots.len(), problems: resolver.problems }
}

/// Whether a package that its `types` names is missing, as before an install.
pub(crate) fn lacks_types(db: &dyn Db, project: Project) -> bool {
    !starts(db, project).problems.is_empty()
}
