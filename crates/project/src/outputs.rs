//! The files of referenced projects. An import that would end at a declaration file which such a
//! project builds ends at its source, so nothing has to be built first.

use rustc_hash::FxHashMap;
use tsbind_db::{Db, File, path};

use crate::Project;
use crate::extension::{Extension, is_declaration};

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Outputs {
    /// By the real path of the declaration file.
    sources: FxHashMap<String, File>,
    owners: FxHashMap<File, Project>,
}

impl Outputs {
    /// Those of every project that `project` references, at any remove.
    pub(crate) fn of(db: &dyn Db, project: Project) -> &Outputs {
        outputs(db, project)
    }

    pub(crate) fn source_of(&self, db: &dyn Db, output: &str) -> Option<File> {
        if self.sources.is_empty() || !is_declaration(output) {
            return None;
        }
        self.sources.get(&tsbind_db::real_path(db, output)).copied()
    }

    /// The referenced project that has `file` among its roots.
    pub(crate) fn owner(&self, file: File) -> Option<Project> {
        self.owners.get(&file).copied()
    }
}

#[salsa::tracked]
fn outputs(db: &dyn Db, project: Project) -> Outputs {
    let mut outputs = Outputs::default();
    for referenced in project.with_references(db).into_iter().filter(|&other| other != project) {
        let options = referenced.options(db);
        let root = options.root_dir.as_deref().unwrap_or(referenced.folder(db));
        let out_dir = options.declaration_dir.as_ref().or(options.out_dir.as_ref());
        let out_dir = tsbind_db::real_path(db, out_dir.map_or(root, String::as_str));
        for &file in referenced.root_files(db) {
            outputs.owners.entry(file).or_insert(referenced);
            if let Some((stem, extension)) = Extension::split(file.path(db))
                && let Some(declaration) = extension.declaration()
            {
                let output = path::join(&out_dir, &path::relative(root, stem)) + declaration.text();
                outputs.sources.insert(output, file);
            }
        }
    }
    outputs
}
