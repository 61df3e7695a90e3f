//! Moving files and folders.
//!
//! ```text
//! companions: what goes along ─▶ links: each edge, respelt until it holds on a copy ─▶ roles, sweep, errors, load order
//! ```

mod companions;
mod links;
mod respell;
mod roles;
mod sweep;

use tsbind_db::Db;
use tsbind_project::Workspace;

use crate::data_folders;
use crate::plan::{Obstacle, ObstacleKind, Plan};
use crate::trial::Trial;

/// Moves each file or folder from the first path of its pair to the second.
pub fn move_files(db: &dyn Db, workspace: Workspace, moves: &[(String, String)]) -> Plan {
    Plan::finish(db, plan(db, workspace, moves))
}

fn plan(db: &dyn Db, workspace: Workspace, moves: &[(String, String)]) -> Result<Plan, Obstacle> {
    let mut plan = Plan { moves: companions::with_companions(db, moves)?, ..Plan::default() };
    let mut trial = Trial::new(db, workspace, &plan)?;
    sweep::add_to(&mut plan, &trial);
    roles::respell_own_tags(&mut plan, &trial);
    links::follow(&mut plan, &mut trial);
    roles::add_to(&mut plan, &trial);
    data_folders::add_to(&mut plan, db, workspace);
    plan.obstacles.extend(trial.new_errors(ObstacleKind::Unreachable, |_| true));
    plan.obstacles.extend(trial.new_early_reads());
    Ok(plan)
}
