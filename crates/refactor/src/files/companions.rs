//! The files that are found by another's path, and so must move with it: its declaration file, its
//! variants for other platforms, its mock and its snapshots.

use tsbind_db::{Db, File, path};
use tsbind_graph::twins;
use tsbind_tools::snapshot_of;

use crate::moves::Moves;
use crate::plan::{Obstacle, ObstacleKind};
use tsbind_graph::specifier::split_extension;

/// `moves`, and then those of the companions.
pub(super) fn with_companions(
    db: &dyn Db,
    moves: &[(String, String)],
) -> Result<Vec<(String, String)>, Obstacle> {
    let mut all = moves.to_vec();
    for (from, to) in moves.iter().filter(|it| tsbind_db::is_file(db, &it.0)) {
        let twins = twins(db, File::at(db, from)).into_iter().map(|it| it.path(db));
        let twins = twins.filter_map(|twin| Some((twin.to_owned(), beside(twin, from, to)?)));
        let snapshot =
            Some((snapshot_of(from), snapshot_of(to))).filter(|it| tsbind_db::is_file(db, &it.0));
        for (old, new) in twins.chain(snapshot).filter(|(old, new)| old != new) {
            if Moves(&all).has(&old) {
                continue;
            }
            if tsbind_db::kind(db, &new).is_some() && path::fold(&old) != path::fold(&new) {
                return Err(ObstacleKind::Collision
                    .because(format!("{old} must move along, and {new} exists already"), None));
            }
            all.push((old, new));
        }
    }
    Ok(all)
}

/// Where a twin goes that lies in the folder of `from` or below it, and whose name starts with that one's.
fn beside(twin: &str, from: &str, to: &str) -> Option<String> {
    let stem = |file| split_extension(path::file_name(file)).0;
    let folder = path::strip_folder(path::folder(twin), path::folder(from))?;
    let ending = path::file_name(twin).strip_prefix(stem(from)).filter(|it| it.starts_with('.'))?;
    Some(path::join(&path::join(path::folder(to), folder), &[stem(to), ending].concat()))
}
