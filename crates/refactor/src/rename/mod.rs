//! Renaming a name.
//!
//! ```text
//! subject: what must change ─▶ doubts: what may name it unseen ─▶ spelling: the edits ─▶ verify, on a copy
//! ```
//!
//! The last step catches whatever the new name collides with or captures, so no other step needs a
//! rule of scoping.

mod conventions;
mod doubts;
mod label;
mod markup;
mod names;
mod spelling;
mod strangers;
mod subject;
mod verify;

use text_size::{TextRange, TextSize};
use tsbind_binder::SymbolFlags;
use tsbind_db::Db;
use tsbind_ide::is_built;
use tsbind_project::{ProgramFile, Workspace};

use self::subject::Subject;
use crate::data_folders;
use crate::plan::{Obstacle, Plan};

/// The range and the present name of what a rename at `offset` would change.
pub fn prepare_rename(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
) -> Result<(TextRange, &str), Obstacle> {
    let start = subject::start(db, file, offset)?;
    if file.bound(db).label_at(offset).is_none() {
        Subject::of(db, workspace, &start)?;
    }
    Ok((spelling::unquoted(file.file(db).text(db), start.range), start.name))
}

/// Gives what is named at `offset` another name.
pub fn rename(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
    new: &str,
) -> Plan {
    Plan::finish(db, plan(db, workspace, file, offset, new))
}

fn plan(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
    new: &str,
) -> Result<Plan, Obstacle> {
    if let Some(label) = file.bound(db).label_at(offset) {
        let edits = label::rename(db, file, label, &names::valid("", SymbolFlags::VARIABLE, new)?)?;
        return Ok(Plan { edits, ..Plan::default() });
    }
    let subject = Subject::of(db, workspace, &subject::start(db, file, offset)?)?;
    let new = names::valid(subject.name, subject.flags(), new)?;
    if new == subject.name {
        return Ok(Plan::default());
    }
    let certain = subject.mentions.iter().filter(|it| it.is_certain);
    let edits =
        spelling::edits(db, certain, subject.name, &new).into_iter().flat_map(|it| it.1).collect();
    let mut plan = Plan { edits, ..Plan::default() };
    doubts::add_to(&mut plan, &subject, &new);
    conventions::add_to(&mut plan, &subject, &new);
    // The copy has any built files edited too, as they will be after the next build.
    verify::add_to(&mut plan, &subject, &new)?;
    plan.edits.retain(|it| !is_built(db, workspace, it.place.file));
    data_folders::add_to(&mut plan, db, workspace);
    Ok(plan)
}
