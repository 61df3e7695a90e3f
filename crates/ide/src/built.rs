//! Which symbol of a built declaration file is which symbol of the sources.
//!
//! Top-level symbols are paired by name, so a build that is older than the last edit still leads to
//! the right place: by the names that both modules export, which sees through a bundler's renaming,
//! and by the names that they declare. Only in a bundle does a position in the map decide. What lies
//! inside a pair is matched by its [outline](crate::outline).

use rustc_hash::FxHashSet;
use tsbind_binder::{ROOT_SCOPE, SymbolId};
use tsbind_db::{ColumnUnit, Db, File};
use tsbind_module_resolution::Symbol;
use tsbind_project::{ProgramFile, Project, Provenance, Workspace, in_one_package};

use crate::outline::translate;
use crate::stand_ins::StandIn;

#[derive(Clone, Copy)]
struct Pair {
    built: Symbol,
    source: Symbol,
}

/// The symbol of the sources that a symbol of a built declaration file was made from, or that a
/// generated one stands in for.
pub fn source_of(db: &dyn Db, workspace: Workspace, symbol: Symbol) -> Option<Symbol> {
    match StandIn::of(db, workspace, symbol) {
        Some(it) => built_source(db, workspace, it.target).or(Some(it.target)),
        None => built_source(db, workspace, symbol),
    }
}

fn built_source(db: &dyn Db, workspace: Workspace, symbol: Symbol) -> Option<Symbol> {
    let Symbol::Declared(file, _) = symbol else { return None };
    // A chunk of a bundle may have no way back itself, and is reached through the entry point.
    let outputs = outputs(db, workspace, file.project(db)).iter();
    let near = outputs.filter(|it| {
        file.bound(db).dialect.is_declaration() && in_one_package(db, it.path(db), file.path(db))
    });
    let mut pairs = near.flat_map(|&output| pairs(db, workspace, output));
    pairs.find_map(|pair| translate(db, symbol, pair.built, pair.source))
}

/// The symbols that were built from one of the sources, each in the first program that has its file.
pub(crate) fn built_from(
    db: &dyn Db,
    workspace: Workspace,
    projects: &[Project],
    symbol: Symbol,
) -> Vec<Symbol> {
    let Symbol::Declared(file, _) = symbol else { return Vec::new() };
    let mut seen = FxHashSet::default();
    let outputs = projects.iter().flat_map(|&project| outputs(db, workspace, project));
    let near = outputs
        .filter(|it| seen.insert(it.file(db)) && in_one_package(db, it.path(db), file.path(db)));
    let pairs = near.flat_map(|&output| pairs(db, workspace, output));
    pairs.filter_map(|pair| translate(db, symbol, pair.source, pair.built)).collect()
}

/// The declaration files of a program that lead back to sources.
#[salsa::tracked(returns(deref))]
fn outputs(db: &dyn Db, workspace: Workspace, project: Project) -> Vec<ProgramFile> {
    let files = project.program(db).non_libs().iter().copied();
    let declarations = files.filter(|it| tsbind_project::is_declaration(it.path(db)));
    declarations.filter(|it| workspace.provenance(db, it.file(db)).is_some()).collect()
}

fn pairs(db: &dyn Db, workspace: Workspace, output: ProgramFile) -> Vec<Pair> {
    let Some(provenance) = workspace.provenance(db, output.file(db)) else { return Vec::new() };
    let module = provenance.module.and_then(|source| workspace.file(db, source.path(db)));
    let mut pairs = module.and_then(|source| by_export(db, output, source)).unwrap_or_default();
    let bound = output.bound(db);
    for id in bound.symbols_in(ROOT_SCOPE) {
        let name = bound.names.text(bound.symbols[id].name);
        let source = match by_map(db, provenance, output, id).filter(|_| provenance.is_bundle()) {
            Some((file, offset)) => workspace.file(db, file.path(db)).and_then(|file| {
                declared(db, file, name).or_else(|| declared_at(db, file, offset))
            }),
            None => module.and_then(|file| declared(db, file, name)),
        };
        pairs.extend(source.map(|source| Pair { built: Symbol::of(db, output, id), source }));
    }
    pairs
}

/// The two modules, what they export under each name, and what those exports lead to.
fn by_export(db: &dyn Db, output: ProgramFile, source: ProgramFile) -> Option<Vec<Pair>> {
    let module = |file: ProgramFile| Some(Symbol::of(db, file, file.bound(db).module_symbol()?));
    let modules = Pair { built: module(output)?, source: module(source)? };
    let mut pairs = vec![modules];
    for export in modules.built.resolved_exports(db) {
        let Some(source) = modules.source.resolved_export(db, export.name) else { continue };
        let [built_target, source_target] = [export.symbol, source].map(|it| it.target(db));
        pairs.push(Pair {
            built: built_target.unwrap_or(export.symbol),
            source: source_target.unwrap_or(source),
        });
        if built_target.is_some() && source_target.is_some() {
            pairs.push(Pair { built: export.symbol, source });
        }
    }
    Some(pairs)
}

/// The source file and the offset in it from which the map says that a symbol's name comes.
fn by_map(
    db: &dyn Db,
    provenance: &Provenance,
    output: ProgramFile,
    id: SymbolId,
) -> Option<(File, Option<u32>)> {
    let (_, declaration) = output.bound(db).declarations_of(id).next()?;
    let lines = output.file(db).line_index(db);
    let position = lines.line_column(declaration.name_range.start().into(), ColumnUnit::Utf16);
    let (file, position) = provenance.source_at(position)?;
    Some((file, file.line_index(db).offset(position, ColumnUnit::Utf16)))
}

fn declared(db: &dyn Db, file: ProgramFile, name: &str) -> Option<Symbol> {
    let bound = file.bound(db);
    Some(Symbol::of(db, file, bound.symbol_in(ROOT_SCOPE, bound.names.get(name)?)?))
}

fn declared_at(db: &dyn Db, file: ProgramFile, offset: Option<u32>) -> Option<Symbol> {
    let bound = file.bound(db);
    Some(Symbol::of(db, file, bound.declarations[bound.declaration_at(offset?.into())?].symbol))
}
