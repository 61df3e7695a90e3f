//! Moving a top-level declaration to another file.
//!
//! ```text
//! cargo: what goes ─▶ hazards ─▶ both files, importers and mocks, until every new specifier holds ─▶ trial
//! ```

mod braces;
mod cargo;
mod editor;
mod effects;
mod ends;
mod hazards;
mod importers;
mod imports;
mod mocks;
mod order;
mod pieces;
mod routes;
mod style;
mod transfer;

use text_size::{TextRange, TextSize};
use tsbind_db::{Db, File};
use tsbind_graph::Graph;
use tsbind_project::{ProgramFile, Workspace};

use self::cargo::Cargo;
pub use self::editor::ImportEditor;
use self::routes::Routes;
use self::transfer::Transfer;
use crate::data_folders;
use crate::plan::{Obstacle, ObstacleKind, Plan};
use crate::trial::Trial;

/// The range and the name of the top-level declaration whose name is at `offset`, if it is one that can move.
pub fn movable_at(db: &dyn Db, file: ProgramFile, offset: TextSize) -> Option<(TextRange, &str)> {
    let name = cargo::subject(db, file, offset).ok()?;
    Some((name.range, name.name))
}

/// Moves the top-level declaration whose name is at `offset` to the file at `destination`, new or not.
pub fn move_declaration(
    db: &dyn Db,
    workspace: Workspace,
    file: ProgramFile,
    offset: TextSize,
    destination: &str,
) -> Plan {
    Plan::finish(db, plan(db, workspace, file, offset, destination))
}

fn plan(
    db: &dyn Db,
    workspace: Workspace,
    source: ProgramFile,
    offset: TextSize,
    to: &str,
) -> Result<Plan, Obstacle> {
    let parse = source.parsed(db);
    let cargo = Cargo::of(db, source, parse.root(), &cargo::subject(db, source, offset)?)?;
    let (destination, graph) = (File::at(db, to), Graph::of(db, workspace));
    let existing = hazards::destination(db, workspace, source, destination)?;
    Graph::prepare(db.database(), workspace, graph.files());
    let links = graph.importers(source.file(db)).collect();
    let transfer = Transfer { db, workspace, cargo, source, destination, existing, links };
    hazards::collisions(&transfer)?;

    let mut routes = Routes::default();
    let mut trial = Trial::new(db, workspace, &Plan::default())?;
    trial.transfer = Some((to.to_owned(), source.file(db)));
    let mut plan = loop {
        let mut plan = ends::plan(&transfer, &mut routes);
        plan.sort_edits(db);
        trial.retry(&plan);
        if routes.hold(&trial)? {
            break plan;
        }
    };
    hazards::add_to(&mut plan, &transfer);
    data_folders::add_to(&mut plan, db, workspace);
    plan.obstacles.extend(trial.new_early_reads());
    plan.obstacles.extend(order::changes(&transfer, &trial));
    plan.obstacles.extend(trial.new_errors(ObstacleKind::Unreachable, |_| true));
    Ok(plan)
}
