//! Why a search of a workspace for the uses of something may miss some.

use tsbind_db::{Db, File, path};

use super::causes::not_built;
use super::note::{Note, NoteKind};
use crate::extension::is_declaration;
use crate::package_json::PackageJson;
use crate::program::Origin;
use crate::workspace::Workspace;

impl Workspace {
    /// The ways by which other packages import that of `source` without reaching `source`: output
    /// that is not there, and output that nothing leads back from.
    pub fn gaps(self, db: &dyn Db, source: File) -> Vec<Note> {
        let Some(package) = PackageJson::scope(db, path::folder(source.path(db))) else {
            return Vec::new();
        };
        let (Some(name), false) = (&package.name, path::in_node_modules(source.path(db))) else {
            return Vec::new();
        };
        let programs = self.projects(db).iter().map(|project| project.program(db));
        let (mut importers, mut untraced) = (Vec::new(), Vec::new());
        for program in programs.filter(|program| program.get(source).is_none()) {
            for &file in program.non_libs().iter().filter(|it| !path::in_node_modules(it.path(db)))
            {
                let path = file.path(db);
                if file
                    .imports(db)
                    .all()
                    .iter()
                    .any(|it| path::strip_folder(&it.specifier, name).is_some())
                {
                    importers.push(file);
                }
                if program.origin(file) == Origin::Package
                    && is_declaration(path)
                    && path::strip_folder(path, &package.folder).is_some()
                    && self.provenance(db, file.file(db)).is_none()
                    && self.configured_file(db, path).is_none()
                {
                    untraced.push(path.to_owned());
                }
            }
        }
        let own = package.file(db).path(db);
        let unbuilt =
            not_built(db, importers.into_iter()).filter(|it| it.paths.iter().any(|it| it == own));
        let what = [
            "built file does not lead back to its source",
            "built files do not lead back to their sources",
        ];
        let untraced = Note::counting(NoteKind::Untraced, untraced, what);
        unbuilt
            .into_iter()
            .chain(untraced.map(|it| it.with_help("set `declarationMap` or `outDir`")))
            .collect()
    }
}
