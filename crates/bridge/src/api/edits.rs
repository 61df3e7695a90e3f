//! What the refactorings give, and the edits that a codemod makes.

use std::num::NonZeroU32;

use tsbind::{Declaration, File, Obstacle, Position, Refactoring, Refusal, TextEdit};
use tsbind_answers::Base;

use crate::failure::{Failure, Result};
use crate::give::{Relative, kind, list, record};
use crate::subject::{GivenFile, Repository};
use crate::take::{Path, object};

pub(super) struct Outcome(pub(super) Result<Refactoring, Refusal>);

impl Outcome {
    fn found(&self) -> Option<&Refactoring> {
        self.0.as_ref().map_or_else(Refusal::forced, Some)
    }
}

record! {
    /// What a rename or a move comes to. Nothing has been changed yet.
    Refactoring(it = Outcome) {
        /// It is `null` unless they are proved to keep the meaning of the code.
        changes => it.0.as_ref().ok().cloned();
        /// Why they are not.
        obstacles => it.0.as_ref().err().map_or(Vec::new(), |it| it.obstacles().to_vec());
        /// The changes that are certain, where only the obstacles are left to the user.
        forced => it.0.as_ref().err().and_then(Refusal::forced).cloned();
        /// Where prose, a comment or unrelated data still has the old name.
        leftovers => it.found().map_or(Vec::new(), |it| it.leftovers().to_vec());
        /// What no search of the repository can settle.
        caveats => it.found().map_or(Vec::new(), |it| it.caveats().to_vec());
    }
}

struct NewFile(String, String);
struct Moved(String, String);

record! {
    /// The edits are for the files as they lie before any move.
    Changes(it = Refactoring) {
        edits => it.to_vec();
        newFiles => list(it.new_files().map(|(path, text)| NewFile(path.to_owned(), text.to_owned())));
        moves => list(it.moves().map(|(from, to)| Moved(from.to_owned(), to.to_owned())));
    }
}

record! {
    NewFile(it = NewFile) {
        path => Relative(&it.0);
        text => it.1.clone();
    }
}

record! {
    Moved(it = Moved) {
        from => Relative(&it.0);
        to => Relative(&it.1);
    }
}

record! {
    /// A range of a file, and the text that is to replace it.
    Edit(it = TextEdit) {
        location => it.location().clone();
        text => it.text().to_owned();
    }
}

record! {
    /// Why a rename or a move is not known to be safe.
    Obstacle(it = Obstacle) {
        /// Such as `Collision` or `PossibleUse`.
        kind => kind(it.kind());
        message => it.message().to_owned();
        location => it.location().cloned();
        /// What to change if the place does mean the subject.
        edits => it.edits().to_vec();
    }
}

object! {
    Move = "options.Move" {
        from as from: Path,
        to as to: Path,
    }
}

object! {
    GivenLocation = "results.Location" {
        path as path: Path,
        line as line: NonZeroU32,
        column as column: NonZeroU32,
        end_line as endLine: NonZeroU32,
        end_column as endColumn: NonZeroU32,
    }
}

object! {
    GivenEdit = "Edit" {
        location as location: GivenLocation,
        text as text: String,
    }
}

object! {
    GivenChanges = "Partial<Changes>" {
        edits as edits: Option<Vec<GivenEdit>>,
        new_files as newFiles: Option<Vec<GivenFile>>,
        moves as moves: Option<Vec<Move>>,
    }
}

object! {
    ImportChanges<'a> = "options.ImportChanges" {
        add as add: Option<Vec<NewImport>>,
        remove as remove: Option<Vec<Declaration<'a>>>,
        redirect as redirect: Option<Vec<Redirection<'a>>>,
    }
}

object! {
    NewImport = "options.NewImport" {
        specifier as specifier: String,
        name as name: String,
        local as local: Option<String>,
        is_type_only as isTypeOnly: Option<bool>,
    }
}

object! {
    Redirection<'a> = "options.Redirection" {
        declaration as declaration: Declaration<'a>,
        specifier as specifier: String,
        name as name: String,
    }
}

pub(super) fn apply(repository: &mut Repository, base: &Base, changes: GivenChanges) -> Result<()> {
    let programs = repository.programs();
    let edit = |GivenEdit { location: at, text }| {
        let position =
            |line: NonZeroU32, column: NonZeroU32| Position::new(line.get() - 1, column.get() - 1);
        let (start, end) = (position(at.line, at.column), position(at.end_line, at.end_column));
        let missing =
            || Failure(format!("{} has no range from {start} to {end}", base.relative(&at.path.0)));
        Ok(TextEdit::new(
            programs.location_between(&at.path.0, start, end).ok_or_else(missing)?,
            text,
        ))
    };
    let all: Refactoring = changes.edits.into_iter().flatten().map(edit).collect::<Result<_>>()?;
    let all = changes
        .new_files
        .into_iter()
        .flatten()
        .fold(all, |all, it| all.with_new_file(it.path.0, it.text));
    let all =
        changes.moves.into_iter().flatten().fold(all, |all, it| all.with_move(it.from.0, it.to.0));
    repository.workspace.apply(&all).map_err(|it| Failure(base.shorten(&it.to_string())))
}

pub(super) fn edit_imports<'a>(
    file: File<'a>,
    base: &Base,
    changes: ImportChanges<'a>,
) -> Result<Vec<TextEdit>> {
    let mut imports = file.edit_imports();
    let explain = |error: tsbind::Error| Failure(base.shorten(&error.to_string()));
    for declaration in changes.remove.into_iter().flatten() {
        imports.remove(declaration).map_err(explain)?;
    }
    for it in changes.redirect.into_iter().flatten() {
        imports.redirect(it.declaration, &it.specifier, &it.name).map_err(explain)?;
    }
    for it in changes.add.into_iter().flatten() {
        let add = if it.is_type_only == Some(true) {
            tsbind::ImportEdits::add_type
        } else {
            tsbind::ImportEdits::add
        };
        add(&mut imports, &it.specifier, &it.name, it.local.as_ref().unwrap_or(&it.name))
            .map_err(explain)?;
    }
    Ok(imports.finish())
}
