//! One declaration as every program sees it.
//!
//! A linked workspace is one program, in which a declaration has one symbol. But a project that is
//! opened as tsc sees it has a program for each project that it references, and each of those that
//! holds the declaring file has a *counterpart* of the symbol. A [stand-in](crate::stand_ins) for it
//! is one too.

use rustc_hash::FxHashSet;
use tsbind_binder::DeclarationId;
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::{ProgramFile, Project, Workspace};

use crate::stand_ins::{StandIn, stand_ins};

/// The export for which a generated symbol stands in.
pub fn source_of(db: &dyn Db, workspace: Workspace, symbol: Symbol) -> Option<Symbol> {
    Some(StandIn::of(db, workspace, symbol)?.target)
}

/// The symbol's [source](source_of) first, and then every counterpart of that in `projects`. The
/// symbol itself is always among them.
pub fn counterparts(
    db: &dyn Db,
    workspace: Workspace,
    projects: &[Project],
    symbol: Symbol,
) -> Vec<Symbol> {
    let source = source_of(db, workspace, symbol).unwrap_or(symbol);
    let mut found = vec![source, symbol];
    let declarations: Vec<_> = found.iter().flat_map(|it| it.declarations(db)).collect();
    for &project in projects {
        found.extend(declarations.iter().filter_map(|&it| seen_by(db, project, it)));
    }
    let mut seen = FxHashSet::default();
    found.retain(|&it| seen.insert(it));
    let all = projects.iter().flat_map(|&project| stand_ins(db, workspace, project));
    let standing = all.filter(|it| seen.contains(&it.export) || seen.contains(&it.target));
    found.extend(standing.map(|it| it.variable).filter(|it| !seen.contains(it)));
    found
}

/// Two programs may bind one file under different options, so only positions carry over.
fn seen_by(
    db: &dyn Db,
    project: Project,
    (file, id): (ProgramFile, DeclarationId),
) -> Option<Symbol> {
    let other = project.program(db).get(file.file(db))?;
    let wanted = &file.bound(db).declarations[id];
    if other.unit(db) == file.unit(db) {
        return Some(Symbol::of(db, other, wanted.symbol));
    }
    let mut declarations = other.bound(db).declarations.values();
    let same =
        declarations.find(|it| (it.name_range, it.kind) == (wanted.name_range, wanted.kind))?;
    Some(Symbol::of(db, other, same.symbol))
}
