//! Renaming the label of a statement, which is no symbol and never leaves its file.

use tsbind_binder::{BoundFile, StatementLabel};
use tsbind_db::Db;
use tsbind_ide::Place;
use tsbind_project::ProgramFile;

use crate::patch::Patch;
use crate::plan::{Edit, Obstacle, ObstacleKind};

pub(super) fn rename(
    db: &dyn Db,
    file: ProgramFile,
    label: &StatementLabel,
    new: &str,
) -> Result<Vec<Edit>, Obstacle> {
    let words = [&label.range].into_iter().chain(&label.uses);
    let edits: Vec<_> = words
        .map(|&range| Edit { place: Place::new(db, file, range), text: new.to_owned() })
        .collect();
    let text = Patch::new(db, &edits).texts.pop().map(|it| it.1).unwrap_or_default();
    let (before, options) = (file.bound(db), file.unit(db).options(db));
    let jumps = |it: &BoundFile| {
        (it.labels.iter().map(|it| it.uses.len()).collect::<Vec<_>>(), it.diagnostics.len())
    };
    if jumps(before) == jumps(&tsbind_binder::bind(&text, before.dialect, options)) {
        return Ok(edits);
    }
    let others = before.labels.iter().filter(|it| before.names.text(it.name) == new);
    let nearest =
        others.min_by_key(|it| u32::from(it.range.start()).abs_diff(label.range.start().into()));
    Err(ObstacleKind::Collision.because(
        format!("`{new}` is already a label here"),
        nearest.map(|it| Place::new(db, file, it.range)),
    ))
}
