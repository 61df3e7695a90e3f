//! Packages of global declarations: the `types` option, `/// <reference types>` and the type roots.

use rustc_hash::FxHashSet;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, Kind, path};

use super::candidate::{as_folder, candidate, relative_candidate};
use super::package::types_name;
use super::{Client, Found, Goal, Resolver};
use crate::extension::Kinds;
use crate::package_json::PackageJson;
use crate::{CompilerOptions, Project};

impl Resolver<'_> {
    pub(super) fn types(&mut self, goal: Goal, folder: &str, name: &str) -> Option<Found> {
        let found = self.in_type_roots(name).or_else(|| {
            if goal == Goal::TypesOption && self.options.type_roots.is_some() {
                None
            } else if is_path(name) {
                self.file_or_folder(Kinds::DECLARATION, &relative_candidate(folder, name))
            } else {
                self.nearest_package(Kinds::DECLARATION, folder, name)
            }
        })?;
        Some(self.follow_links(self.external_by_path(found)))
    }

    /// An import looks in the type roots only if the option names them.
    pub(super) fn module_in_type_roots(&mut self, kinds: Kinds, specifier: &str) -> Option<Found> {
        let applies = kinds.contains(Kinds::DECLARATION) && self.options.type_roots.is_some();
        if applies { self.in_type_roots(specifier) } else { None }
    }

    fn in_type_roots(&mut self, name: &str) -> Option<Found> {
        let Client::Program { folder, .. } = self.client else { return None };
        type_roots(self.db, self.options, folder).iter().find_map(|root| {
            let is_at_types = root.ends_with("/node_modules/@types");
            let target =
                candidate(root, &if is_at_types { types_name(name) } else { name.to_owned() });
            if self.options.type_roots.is_some()
                && let Some(found) = self.file(Kinds::DECLARATION, &target)
            {
                return Some(self.in_installed_package(found));
            }
            self.folder(Kinds::DECLARATION, as_folder(&target))
        })
    }
}

/// Those that exist.
fn type_roots(db: &dyn Db, options: &CompilerOptions, folder: &str) -> Vec<String> {
    let mut roots = options.type_roots.clone().unwrap_or_else(|| {
        path::ancestors(folder).map(|folder| path::join(folder, "node_modules/@types")).collect()
    });
    roots.retain(|root| tsbind_db::kind(db, root) == Some(Kind::Folder));
    roots
}

/// The entries of `types`, with `*` replaced by the packages in the type roots.
pub(crate) fn automatic_types(db: &dyn Db, project: Project) -> Vec<&str> {
    let options = project.options(db);
    let mut names = Vec::new();
    for name in &options.types {
        if name != "*" {
            names.push(name.as_str());
            continue;
        }
        for root in type_roots(db, options, project.folder(db)) {
            let children = tsbind_db::list(db, &root).children().iter();
            names.extend(children.map(|child| &*child.name).filter(|name| {
                let folder = path::join(&root, name);
                !name.starts_with('.')
                    && tsbind_db::kind(db, &folder) == Some(Kind::Folder)
                    && !PackageJson::of(db, &folder).is_some_and(|package| package.is_stub)
            }));
        }
    }
    let mut seen = FxHashSet::default();
    names.retain(|&name| seen.insert(name));
    names
}
