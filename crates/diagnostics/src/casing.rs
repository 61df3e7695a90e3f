//! Files whose paths differ only in case. On macOS and Windows they would be one file.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_db::Db;
use tsbind_project::{Origin, ProgramFile, Project};
use tsbind_rules::Rule;

use crate::finding::Finding;

/// For each file whose import is reported, the file that it clashes with and the rule. Of two, that
/// is the later one in the program, unless only the configuration brought that in.
#[salsa::tracked]
fn clashes(db: &dyn Db, project: Project) -> FxHashMap<ProgramFile, (ProgramFile, Rule)> {
    let program = project.program(db);
    let mut firsts = FxHashMap::default();
    let mut clashes = FxHashMap::default();
    for &file in program.non_libs() {
        match firsts.entry(file.path(db).to_lowercase()) {
            Entry::Vacant(entry) => _ = entry.insert(file),
            Entry::Occupied(first) => {
                let first = *first.get();
                clashes.insert(file, (first, Rule::FilesDifferInCase));
                if program.origin(file) == Origin::Root && program.origin(first) != Origin::Root {
                    clashes.insert(first, (file, Rule::MiscasedImport));
                }
            }
        }
    }
    clashes
}

/// The error for a specifier that leads to `target`, if that has a twin.
pub(crate) fn clash(db: &dyn Db, specifier: TextRange, target: ProgramFile) -> Option<Finding> {
    let &(other, rule) = clashes(db, target.project(db)).get(&target)?;
    let (path, other) = (target.path(db), other.path(db));
    let message = format!("{path} differs only in case from {other}, which is in the program too");
    Some(Finding::new(rule, specifier, message).help("rename one of them"))
}
