//! Renames that are refused unless they are known to be safe.
//!
//! ```text
//! subject: what must change ─▶ doubts: what may name it unseen ─▶ spelling: the edits ─▶ verify, on a copy
//! ```
//!
//! The last step catches whatever the new name collides with or captures, so no other step needs a
//! rule of scoping.

mod doubts;
mod escapes;
mod label;
mod lookalikes;
mod markup;
mod moves;
mod outcome;
mod spelling;
mod subject;
mod verify;

use text_size::{TextRange, TextSize};
use tsbind_binder::SymbolFlags;
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Workspace};

pub use self::moves::move_files;
use self::outcome::Patch;
pub use self::outcome::{Edit, Refusal, RefusalKind};
use self::subject::Subject;
use crate::place::is_built;

/// The range and the present name of what a rename at `offset` would change.
pub fn prepare_rename(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
) -> Result<(TextRange, &str), Refusal> {
    if let Some(label) = file.bound(db).label_at(offset) {
        let word =
            label.uses.iter().find(|it| it.contains_inclusive(offset)).unwrap_or(&label.range);
        return Ok((*word, file.bound(db).names.text(label.name)));
    }
    let subject = Subject::at(db, workspace, file, offset)?;
    Ok((spelling::unquoted(file.file(db).text(db), subject.range), subject.name))
}

/// The edits that give what is named at `offset` another name, sorted by place.
pub fn rename(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
    new: &str,
) -> Result<Vec<Edit>, Refusal> {
    if let Some(label) = file.bound(db).label_at(offset) {
        return label::rename(
            db,
            file,
            label,
            &spelling::new_name("", SymbolFlags::VARIABLE, new)?,
        );
    }
    let subject = Subject::at(db, workspace, file, offset)?;
    let new = spelling::new_name(subject.name, subject.flags(), new)?;
    if new == subject.name {
        return Ok(Vec::new());
    }
    doubts::check(&subject)?;
    let mut edits = spelling::edits(&subject, &new);
    // The copy has the built files edited too, as they will be after the next build.
    verify::verify(&subject, &new, &Patch::new(db, &edits))?;
    edits.retain(|it| !is_built(db, workspace, it.place.file));
    Ok(edits)
}
