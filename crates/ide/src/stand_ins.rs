//! A *stand-in* is the variable that a build tool declares for an export which it
//! [imports by itself](Workspace::auto_imports). Scripts name the stand-in, and mean the export.

use tsbind_binder::SymbolFlags;
use tsbind_db::Db;
use tsbind_module_resolution::Symbol;
use tsbind_project::{AutoImport, Project, Workspace};

#[derive(PartialEq, Eq)]
pub struct StandIn {
    pub variable: Symbol,
    /// What the module exports, which may be an alias.
    pub export: Symbol,
    /// Where that leads.
    pub target: Symbol,
    /// Whether the variable is named after the export, and not after a file or by a setting.
    pub keeps_name: bool,
}

impl StandIn {
    /// The one that `symbol` is the variable of.
    pub fn of(db: &dyn Db, workspace: Workspace, symbol: Symbol) -> Option<&StandIn> {
        symbol.flags(db).intersects(SymbolFlags::VARIABLE).then_some(())?;
        stand_ins(db, workspace, symbol.project(db)).iter().find(|it| it.variable == symbol)
    }
}

/// What the build tool's file declares for an auto-import.
pub fn declared_by(db: &dyn Db, import: &AutoImport) -> Symbol {
    Symbol::of(db, import.file, import.file.bound(db).declarations[import.declaration].symbol)
}

#[salsa::tracked(returns(deref))]
pub(crate) fn stand_ins(db: &dyn Db, workspace: Workspace, project: Project) -> Vec<StandIn> {
    let all = workspace.auto_imports(db, project).iter().filter_map(|it| {
        let variable = declared_by(db, it);
        variable.flags(db).intersects(SymbolFlags::VARIABLE).then_some(())?;
        let module = Symbol::of(db, it.module, it.module.bound(db).module_symbol()?);
        let export = module.resolved_export(db, &it.export)?;
        let target = export.target(db).unwrap_or(export);
        Some(StandIn { variable, export, target, keeps_name: it.name == it.export })
    });
    all.collect()
}
