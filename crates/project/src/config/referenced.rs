//! A configuration's `references`. Unlike its other fields, they are not inherited.

use rustc_hash::FxHashSet;
use tsbind_db::{Db, File, Kind, path};

use super::config;
use crate::extension::Extension;
use crate::json::Json;
use crate::problem::{Place, Placed, Problem};
use crate::{Project, Roots, Spec};

pub(super) fn read_references(
    db: &dyn Db,
    file: File,
    json: &Json,
    problems: &mut Vec<Problem>,
) -> Vec<Placed<String>> {
    let Some(list) = json.get("references").filter(|list| !list.is_null()) else {
        return Vec::new();
    };
    let mut references = Vec::new();
    for item in list.as_array().unwrap_or(std::slice::from_ref(list)) {
        let place = Place { file: Some(file), range: item.range };
        let Some(written) = list.as_array().and_then(|_| item.get("path")?.as_str()) else {
            let message = "`references` must be a list of objects with a `path`".to_owned();
            problems.push(Problem::error(5024, message).at(place));
            continue;
        };
        let mut config = path::join(path::folder(file.path(db)), written);
        if Extension::of(&config) != Some(Extension::Json) {
            config = path::join(&config, "tsconfig.json");
        }
        if tsbind_db::kind(db, &config) == Some(Kind::File) {
            references.push(Placed { value: config, place });
        } else {
            let message = format!("the referenced project {config} does not exist");
            problems.push(Problem::error(6053, message).at(place));
        }
    }
    references
}

#[salsa::tracked(returns(deref))]
pub(crate) fn references(db: &dyn Db, project: Project) -> Vec<Project> {
    let referenced = |config: &Placed<String>| {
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
                return Some(Problem::error(6202, message).at(written.place));
            }
            if seen.insert(next) {
                pending.extend(references(db, next));
            }
        }
    }
    None
}
