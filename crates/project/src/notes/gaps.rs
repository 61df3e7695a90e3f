//! Why a search of a workspace for the uses of something may miss some.

use rustc_hash::FxHashSet;
use tsbind_binder::Framework;
use tsbind_binder::ImportKind;
use tsbind_db::{Db, File, path};

use super::coverage::UNREAD_CODE;
use super::generated::not_prepared;
use super::note::{Note, NoteKind};
use super::packages::not_built;
use crate::extension::is_declaration;
use crate::format::Usage;
use crate::package_json::PackageJson;
use crate::program::Origin;
use crate::program_file::ProgramFile;
use crate::project::config_in;
use crate::workspace::Workspace;

impl Workspace {
    /// Where a use of something that `source` declares could hide.
    pub fn gaps(self, db: &dyn Db, source: File) -> Vec<Note> {
        let uses = self.auto_imports_in_templates(db, |it| {
            !path::in_node_modules(it.module.path(db))
                && leads_to(db, it.module, source, Followed::Exports)
        });
        let what = [
            "template may use an export of the declaring file through an auto-import",
            "templates may use an export of the declaring file through an auto-import",
        ];
        let templates = uses.iter().map(|it| it.0.path(db).to_owned()).collect();
        let mut notes = self.gaps_in_imports(db, source);
        notes.extend(Note::counting(NoteKind::UnreadCode, templates, what));
        notes
    }

    /// Those of the [gaps](Self::gaps) in which not even the name of what is used is known.
    pub fn gaps_in_imports(self, db: &dyn Db, source: File) -> Vec<Note> {
        let programs = self.projects(db).iter().map(|project| project.program(db));
        let files = programs.filter(|it| it.get(source).is_some()).flat_map(|it| it.non_libs());
        let components = files.filter(|it| Framework::from_path(it.path(db)).is_some());
        let unread = components.filter(|&&it| {
            it.skeleton(db).component.as_ref().is_some_and(|it| it.has_foreign_code)
                && leads_to(db, it, source, Followed::Imports)
        });
        let unread = unread.map(|it| it.path(db).to_owned()).collect();
        let mut notes = self.gaps_in_output(db, source);
        // Until a framework has generated its part, its aliases and auto-imports lead nowhere.
        let is_own = !path::in_node_modules(source.path(db));
        let mut above = path::ancestors(path::folder(source.path(db))).filter(|_| is_own);
        let nearest = above.find_map(|folder| config_in(db, folder));
        notes.extend(
            nearest.and_then(|it| not_prepared(db, self.any_project(db).configured_at(db, &it))),
        );
        notes.extend(Note::counting(NoteKind::UnreadCode, unread, UNREAD_CODE));
        notes
    }

    /// The ways by which other packages import that of `source` without reaching `source`: output
    /// that nothing leads back from, be it there or not.
    fn gaps_in_output(self, db: &dyn Db, source: File) -> Vec<Note> {
        let Some(package) = PackageJson::scope(db, path::folder(source.path(db))) else {
            return Vec::new();
        };
        let (Some(name), false) = (&package.name, path::in_node_modules(source.path(db))) else {
            return Vec::new();
        };
        let programs = self.projects(db).iter().map(|project| project.program(db));
        let (mut importers, mut untraced) = (Vec::new(), Vec::new());
        for program in programs {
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
                    && file.home(db).source_of_output(db, path).is_none()
                {
                    untraced.push(path.to_owned());
                }
            }
        }
        let own = package.file(db).path(db);
        // A style sheet that is not built hides no use.
        let unbuilt = not_built(db, &importers, |it| !is_style_sheet(it))
            .filter(|it| it.paths.iter().any(|it| it == own));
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

fn is_style_sheet(specifier: &str) -> bool {
    specifier.rsplit_once('.').is_some_and(|it| ["css", "less", "sass", "scss"].contains(&it.1))
}

/// Which specifiers of a file are followed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Followed {
    Imports,
    Exports,
}

/// Whether `file` is `source` or reaches it, directly or through modules that re-export it.
fn leads_to(db: &dyn Db, file: ProgramFile, source: File, kinds: Followed) -> bool {
    let (mut pending, mut seen) = (vec![file], FxHashSet::default());
    while let Some(next) = pending.pop() {
        if next.file(db) == source {
            return true;
        }
        let bound = next.skeleton(db);
        let takes_all = next == file && kinds == Followed::Imports;
        let followed = bound.imports().filter(|(_, it)| takes_all || it.kind == ImportKind::Export);
        let targets = followed.filter_map(|(specifier, it)| {
            next.imports(db).get(specifier, Usage::of(it))?.target.ok()
        });
        pending.extend(targets.filter(|&it| seen.insert(it)));
    }
    false
}
