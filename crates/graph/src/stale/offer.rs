//! The names that a module has when it runs.
//!
//! Module resolution answers for the files of a program, by their types. A mock may name a file that
//! no program has, and replaces what runs, so this follows edges.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsbind_binder::{AliasTarget, BoundFile, DeclarationKind, FileFlags, ImportId, Imported, Name};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, is_source};
use tsbind_syntax::SyntaxKind as K;

use crate::code::edges;
use crate::edge::Outcome;

#[derive(Default, PartialEq, Eq)]
pub(super) struct Exports {
    /// Types too. Each has the import that it is passed on from, and its name there.
    pub(super) names: FxHashMap<SmolStr, Option<(ImportId, SmolStr)>>,
    /// The imports of `export *`.
    pub(super) stars: Vec<ImportId>,
    /// The files that those lead to, and whether one leads to a package or nowhere.
    starred: Vec<ProgramFile>,
    has_unknown_star: bool,
    /// Whether it may have any other name, as CommonJS, data and a broken file may.
    is_open: bool,
    /// Whether its default export is the module itself.
    pub(super) is_common_js: bool,
}

/// Whether a module has an export, or may have it.
pub(super) fn may_export(db: &dyn Db, file: ProgramFile, name: &str) -> bool {
    let (mut pending, mut seen) = (vec![file], FxHashSet::default());
    while let Some(next) = pending.pop() {
        let exports = exports(db, next);
        if exports.is_open
            || exports.names.contains_key(name)
            || exports.is_common_js && name == "default"
        {
            return true;
        }
        if name != "default" {
            if exports.has_unknown_star {
                return true;
            }
            pending.extend(exports.starred.iter().filter(|&&it| seen.insert(it)));
        }
    }
    false
}

#[salsa::tracked]
pub(super) fn exports(db: &dyn Db, file: ProgramFile) -> Exports {
    let bound = is_source(file.path(db)).then(|| file.bound(db));
    let bound = bound.filter(|it| it.syntax_errors.is_empty() && it.component.is_none());
    let Some(mut found) = bound.and_then(read) else {
        return Exports { is_open: true, ..Exports::default() };
    };
    let stars: FxHashSet<_> = found.stars.iter().map(|&it| Some(it)).collect();
    for edge in edges(db, file).iter().filter(|it| stars.contains(&it.import)) {
        found.has_unknown_star |= edge.outcome != Outcome::Files;
        found.starred.extend(edge.targets.iter().map(|it| file.sibling(db, it.file)));
    }
    if found.is_common_js && !found.is_open {
        let parse = file.parsed(db);
        let assignments =
            parse.root().descendants().filter_map(|it| it.operands_of(K::EqualsToken));
        let values = assignments.filter(|it| it.0.module_of_exports().is_some()).map(|it| it.1);
        let keys = values.flat_map(|it| it.children()).filter_map(|it| it.name()?.fixed_key());
        found.names.extend(keys.map(|it| (it.into(), None)));
    }
    found
}

fn read(bound: &BoundFile) -> Option<Exports> {
    let mut found = Exports::default();
    let is_common_js = !bound.flags.contains(FileFlags::MODULE_SYNTAX);
    for (name, symbol) in bound.tables.iter(bound.symbols[bound.module_symbol()?].exports) {
        for (_, declaration) in bound.declarations_of(symbol) {
            let target = declaration.alias.map(|it| bound.aliases[it].target);
            match (declaration.kind, target) {
                (DeclarationKind::ExportStar, Some(AliasTarget::Module(import, _))) => {
                    found.stars.push(import)
                }
                _ => {
                    _ = found.names.insert(
                        bound.names.text(name).into(),
                        target.and_then(|it| passed_on(bound, it)),
                    )
                }
            }
        }
        found.is_open |= name == Name::EXPORT_EQUALS;
    }
    // Only `module.exports = { … }` is sure to have no more than is written.
    let assigned = &bound.assigned_exports;
    found.is_open = if is_common_js {
        !assigned.is_complete || !assigned.forwards.is_empty()
    } else {
        found.is_open
    };
    Some(Exports { is_common_js, ..found })
}

/// The import and the name that `export { a } from` or `export { a }` of an import passes on.
fn passed_on(bound: &BoundFile, target: AliasTarget) -> Option<(ImportId, SmolStr)> {
    match target {
        AliasTarget::Module(import, Imported::Named(name)) => {
            Some((import, bound.names.text(name).into()))
        }
        AliasTarget::Module(import, Imported::Default) => Some((import, "default".into())),
        AliasTarget::Reference(reference) => {
            let (_, declaration) =
                bound.declarations_of(bound.references[reference].symbol.get()?).next()?;
            let target = bound.aliases[declaration.alias?].target;
            matches!(target, AliasTarget::Module(..)).then(|| passed_on(bound, target))?
        }
        _ => None,
    }
}
