//! Places, which belong to a file and to no one program, and what sort of file holds them.

use text_size::TextRange;
use tsbind_binder::{Declaration, DeclarationId, DeclarationKind};
use tsbind_db::{Db, File, path};
use tsbind_module_resolution::Symbol;
use tsbind_project::{Origin, ProgramFile, Project, Workspace};
use tsbind_syntax::SyntaxKind;

use crate::syntax::keyword;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub file: File,
    pub range: TextRange,
}

impl From<tsbind_tools::settings::Place> for Place {
    fn from(place: tsbind_tools::settings::Place) -> Place {
        Place { file: place.file, range: place.range }
    }
}

impl Place {
    pub fn new(db: &dyn Db, file: ProgramFile, range: TextRange) -> Place {
        Place { file: file.file(db), range }
    }

    /// The name of a declaration, the keyword that stands for that, or else the point where it starts.
    pub fn of_name(db: &dyn Db, (file, id): (ProgramFile, DeclarationId)) -> Place {
        let declaration = &file.bound(db).declarations[id];
        let is_named = is_named(declaration) && declaration.kind != DeclarationKind::Constructor;
        let range = is_named.then_some(declaration.name_range).or_else(|| keyword(db, file, id));
        Place::new(db, file, range.unwrap_or(TextRange::empty(declaration.range.start())))
    }

    /// The name of a symbol's first declaration.
    pub fn of_symbol(db: &dyn Db, symbol: Symbol) -> Option<Place> {
        Some(Place::of_name(db, *symbol.declarations(db).first()?))
    }

    pub fn contains(self, other: Place) -> bool {
        self.file == other.file && self.range.contains_range(other.range)
    }

    /// Orders places by path, and then by position.
    pub fn key(self, db: &dyn Db) -> (&str, u32, u32) {
        (self.file.path(db), self.range.start().into(), self.range.end().into())
    }
}

/// Whether a declaration has a name. The `a` of `module.exports = { a }` is no more than that.
pub(crate) fn is_named(declaration: &Declaration) -> bool {
    declaration.has_name() || declaration.syntax == SyntaxKind::ShorthandPropertyAssignment
}

/// Whether a file is a lib or an installed package's, and so not the user's to change.
pub fn is_foreign(db: &dyn Db, file: ProgramFile) -> bool {
    path::in_node_modules(file.path(db)) || file.project(db).program(db).origin(file) == Origin::Lib
}

/// Whether a file is a lib of the built-in table, which no editor could open.
pub fn is_built_in(db: &dyn Db, file: ProgramFile) -> bool {
    !path::is_absolute(file.path(db)) && !file.project(db).is_lone(db)
}

/// Whether a file is the output of sources of the workspace.
pub fn is_built(db: &dyn Db, workspace: Workspace, file: File) -> bool {
    workspace.is_built(db, file)
}

/// The files of a program that are neither libs nor those of installed packages.
pub fn own_files(db: &dyn Db, project: Project) -> impl Iterator<Item = ProgramFile> {
    let files = project.program(db).non_libs().iter().copied();
    files.filter(move |it| !path::in_node_modules(it.path(db)))
}

/// The file as a program of the workspace has it, if one has.
pub fn loaded_file(db: &dyn Db, workspace: Workspace, file: File) -> Option<ProgramFile> {
    workspace.projects(db).iter().find_map(|it| it.program(db).get(file))
}
