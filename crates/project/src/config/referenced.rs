//! The projects that a project references.

use rustc_hash::FxHashSet;
use tsbind_db::Db;
use tsbind_rules::Rule;

use super::read::config;
use crate::problem::{Problem, Spanned};
use crate::project::Project;
use crate::spec::{Roots, Spec};

impl Project {
    /// The projects that its configuration lists under `references`.
    pub fn references(self, db: &dyn Db) -> &[Project] {
        references(db, self)
    }

    /// Every project that it references at any remove, each after its own references, then itself.
    pub fn with_references(self, db: &dyn Db) -> Vec<Project> {
        let mut ordered = Vec::new();
        let mut seen = FxHashSet::from_iter([self.config_file(db)]);
        let mut stack = vec![(self, self.references(db).iter())];
        while let Some((project, references)) = stack.last_mut() {
            if let Some(&next) = references.find(|next| seen.insert(next.config_file(db))) {
                stack.push((next, next.references(db).iter()));
            } else {
                ordered.push(*project);
                stack.pop();
            }
        }
        ordered
    }
}

#[salsa::tracked(returns(deref))]
fn references(db: &dyn Db, project: Project) -> Vec<Project> {
    let referenced = |config: &Spanned<String>| {
        Project::new(
            db,
            Spec { roots: Roots::Config(config.value.clone()), ..project.spec(db).clone() },
        )
    };
    config(db, project).references.iter().map(referenced).collect()
}

/// The first reference of `project` that leads back to it.
pub(crate) fn reference_cycle(db: &dyn Db, project: Project) -> Option<Problem> {
    let own = project.config_file(db);
    let mut seen = FxHashSet::default();
    for (&first, written) in references(db, project).iter().zip(&config(db, project).references) {
        let mut pending = vec![first];
        while let Some(next) = pending.pop() {
            if next.config_file(db) == own {
                let message =
                    format!("the reference to {} leads back to this project", written.value);
                return Some(Problem::error(Rule::CircularReferences, message).at(written.span));
            }
            if seen.insert(next) {
                pending.extend(references(db, next));
            }
        }
    }
    None
}
