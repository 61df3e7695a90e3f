//! The files that a program may be started from: those that something outside the code names, the
//! tests with their set-up files, and those that nothing imports.

use rustc_hash::FxHashSet;
use tsbind_db::{Db, File};
use tsbind_graph::{EdgeKind, Evidence, set_up_edges};
use tsbind_project::{Origin, ProgramFile, Project};
use tsbind_tools::is_test;

use crate::edges::as_code;

/// A file that is loaded first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    pub file: ProgramFile,
    pub kind: EntryKind,
}

/// Why a file is an entry. Of several, it gets the first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum EntryKind {
    Given,
    Package,
    Configured,
    Convention,
    SetUp,
    Test,
    Unimported,
}

fn code_files(db: &dyn Db, project: Project) -> impl Iterator<Item = ProgramFile> {
    project.program(db).non_libs().iter().filter_map(move |it| as_code(db, project, it.file(db)))
}

/// The files from which the graph is followed.
pub(crate) fn roots(db: &dyn Db, project: Project) -> Vec<ProgramFile> {
    code_files(db, project).chain(entries(db, project).iter().map(|it| it.file)).collect()
}

/// The work for single files that [`entries`] needs, on all threads.
pub(crate) fn prepare(db: &dyn Db, project: Project) {
    db.database().map(&code_files(db, project).collect::<Vec<_>>(), |db, &file| {
        named_by(db, file);
        set_ups(db, file);
    });
}

/// By kind, and then by path.
#[salsa::tracked(returns(deref))]
pub(crate) fn entries(db: &dyn Db, project: Project) -> Vec<Entry> {
    let entry = |file, kind| Some(Entry { file: as_code(db, project, file)?, kind });
    let evident = tsbind_graph::entries(db, project).iter();
    let mut entries: Vec<_> =
        evident.filter_map(|it| entry(it.file, kind_of(it.evidence))).collect();

    // JavaScript that the program lacks imports files too.
    let mut pending: Vec<_> =
        code_files(db, project).chain(entries.iter().map(|it| it.file)).collect();
    let (mut seen, mut named) = (FxHashSet::default(), FxHashSet::default());
    while let Some(file) = pending.pop() {
        if seen.insert(file) {
            let targets = named_by(db, file).iter().copied().filter(|&it| named.insert(it));
            pending.extend(targets.filter_map(|it| as_code(db, project, it)));
        }
    }
    let program = project.program(db);
    for file in code_files(db, project)
        .filter(|&it| matches!(program.origin(it), Origin::Root | Origin::Imported))
    {
        let is_named = named.contains(&file.file(db));
        match set_ups(db, file) {
            // A pattern such as `__tests__/**` takes in the helpers that the tests import.
            Some(set_ups) if !is_named || has_tests(db, file) => {
                entries.push(Entry { file, kind: EntryKind::Test });
                entries.extend(set_ups.iter().filter_map(|&it| entry(it, EntryKind::SetUp)));
            }
            _ => entries.extend((!is_named).then_some(Entry { file, kind: EntryKind::Unimported })),
        }
    }
    entries.sort_by_key(|it| (it.kind, it.file.path(db)));
    seen.clear();
    entries.retain(|it| seen.insert(it.file));
    entries
}

fn kind_of(evidence: Evidence) -> EntryKind {
    match evidence {
        Evidence::Package => EntryKind::Package,
        Evidence::Settings | Evidence::Script | Evidence::Html | Evidence::Config => {
            EntryKind::Configured
        }
        Evidence::Framework | Evidence::Worker | Evidence::Shebang => EntryKind::Convention,
    }
}

/// A file that is imported only for its types, or only later, is no way in either. One that is only
/// named by a path may be, as a script that another starts.
#[salsa::tracked(returns(deref))]
fn named_by(db: &dyn Db, file: ProgramFile) -> Vec<File> {
    let is_import = |kind| !matches!(kind, EdgeKind::Path | EdgeKind::Url | EdgeKind::Resolve);
    let edges = tsbind_graph::edges(db, file).iter().filter(|it| is_import(it.kind));
    edges.flat_map(|it| &it.targets).map(|it| it.file).filter(|&it| it != file.file(db)).collect()
}

/// What a runner loads before a file, if that is a test.
#[salsa::tracked(returns(as_deref))]
pub(crate) fn set_ups(db: &dyn Db, file: ProgramFile) -> Option<Vec<File>> {
    is_test(db, file.path(db)).then(|| {
        let edges = set_up_edges(db, file);
        edges.iter().filter(|it| it.kind == EdgeKind::SetUp).flat_map(|it| it.runs()).collect()
    })
}

/// Whether a file uses one of the functions that the runners declare tests with.
#[salsa::tracked(returns(copy))]
pub(crate) fn has_tests(db: &dyn Db, file: ProgramFile) -> bool {
    let bound = file.bound(db);
    let names: Vec<_> =
        ["describe", "it", "suite", "test"].iter().filter_map(|it| bound.names.get(it)).collect();
    let is_outer = |symbol| {
        bound.declarations_of(symbol).all(|(_, it)| bound.scopes[it.scope].function.is_none())
    };
    bound
        .references
        .values()
        .any(|it| names.contains(&it.name) && it.symbol.get().is_none_or(is_outer))
}
