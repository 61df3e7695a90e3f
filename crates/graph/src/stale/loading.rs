//! What the code under test reads of a mocked module while it loads.
//!
//! The search starts from the module's importers, so the modules that a test loads are walked only
//! if one of those reads a name that the mock lacks.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use text_size::TextRange;
use tsbind_binder::ImportId;
use tsbind_binder::specifier::is_relative;
use tsbind_db::{Db, File, path};
use tsbind_project::{Mode, ProgramFile, Project, is_source, node_format};
use tsbind_tools::Runner;

use super::loads::Loads;
use super::offer::{exports, may_export};
use super::reads::reads_at_load;
use crate::code::{edges, mocks};
use crate::configuration::set_up_edges;
use crate::edge::{Edge, EdgeKind, Outcome, Timing};
use crate::mock::Mock;

/// A place at which a name that a mock lacks is read.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MissedRead {
    /// The export of the mocked module.
    pub name: SmolStr,
    pub file: ProgramFile,
    pub range: TextRange,
}

/// What a runner knows a module by.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Module {
    File(File),
    /// A package's specifier, or one that leads nowhere. A relative one is made absolute.
    Named(SmolStr),
}

impl Module {
    pub(super) fn of(edge: &Edge) -> Module {
        edge.runs().next().map_or_else(|| Module::named(&edge.specifier), Module::File)
    }

    fn named(specifier: &str) -> Module {
        Module::Named(specifier.trim_start_matches("node:").into())
    }
}

/// The sources of a program that import each module, as far as the program itself can tell, each with its specifier.
#[salsa::tracked]
fn importers(db: &dyn Db, project: Project) -> FxHashMap<Module, Vec<(ProgramFile, SmolStr)>> {
    let mut importers = FxHashMap::<_, Vec<_>>::default();
    for &file in
        project.program(db).non_libs().iter().filter(|it| !path::in_node_modules(it.path(db)))
    {
        for import in file.imports(db).all() {
            let own = import.named.filter(|it| !path::in_node_modules(it.path(db)));
            let module = own.map_or_else(|| unresolved(db, file, &import.specifier), Module::File);
            importers.entry(module).or_default().push((file, import.specifier.clone()));
        }
    }
    importers
}

fn unresolved(db: &dyn Db, file: ProgramFile, specifier: &str) -> Module {
    match is_relative(specifier) {
        true => Module::named(&path::join(path::folder(file.path(db)), specifier)),
        false => Module::named(specifier),
    }
}

/// Whether code imports the missing module that `edge` mocks. Then the module is yet to be generated,
/// or the import is at fault and has its own error.
pub(super) fn is_imported_anyway(db: &dyn Db, file: ProgramFile, edge: &Edge) -> bool {
    importers(db, file.project(db)).contains_key(&unresolved(db, file, &edge.specifier))
}

/// The first read of each name that `is_missing`, among the modules that `test` loads with the mock.
pub(super) fn missed_reads(
    db: &dyn Db,
    test: ProgramFile,
    mock: &Mock,
    is_missing: &dyn Fn(&str) -> bool,
) -> Vec<MissedRead> {
    let own = edges(db, test);
    let (edge, module) = (&own[mock.edge], Module::of(&own[mock.edge]));
    let changes_it = |it: &&Edge| {
        matches!(it.kind, EdgeKind::Mock | EdgeKind::Unmock) && Module::of(it) == module
    };
    if edge.outcome == Outcome::NotFound
        || !mock.is_at_top_level
        || own.iter().filter(changes_it).count() > 1
    {
        return Vec::new();
    }
    let mut found = all_reads(db, test.project(db), module, is_missing);
    if found.is_empty() {
        return Vec::new();
    }
    let gets_mock = loaded_with(db, test, mock);
    found.retain(|(read, way)| way.iter().chain([&read.file]).all(|it| gets_mock(it.file(db))));
    let mut reads: Vec<_> = found.into_iter().map(|it| it.0).collect();
    reads.sort_by(|a, b| {
        (&a.name, a.file.path(db), a.range.start()).cmp(&(
            &b.name,
            b.file.path(db),
            b.range.start(),
        ))
    });
    reads.dedup_by(|a, b| a.name == b.name);
    reads
}

/// Every read at load of such a name, with the barrels that pass the name on to it.
fn all_reads(
    db: &dyn Db,
    project: Project,
    mocked: Module,
    is_missing: &dyn Fn(&str) -> bool,
) -> Vec<(MissedRead, Vec<ProgramFile>)> {
    let mut found = Vec::new();
    let mut seen = FxHashSet::default();
    // A module, the barrels up to it, and of each name that it passes on, the mocked module's.
    let mut pending = vec![(mocked.clone(), Vec::new(), None::<FxHashMap<SmolStr, SmolStr>>)];
    while let Some((module, way, passed)) = pending.pop() {
        let original = |name: &str| match &passed {
            None => is_missing(name).then(|| name.into()),
            Some(passed) => passed.get(name).cloned(),
        };
        for &(file, ref specifier) in importers(db, project).get(&module).into_iter().flatten() {
            if !file.skeleton(db).may_take(|it| it == specifier, |it| original(it).is_some()) {
                continue;
            }
            let leads_here = |import: ImportId| {
                let mut own = edges(db, file).iter();
                own.any(|it| {
                    it.import == Some(import)
                        && it.timing == Timing::Load
                        && Module::of(it) == module
                })
            };
            for read in reads_at_load(db, file) {
                if let Some(name) = original(&read.name).filter(|_| leads_here(read.import)) {
                    found.push((MissedRead { name, file, range: read.range }, way.clone()));
                }
            }
            let exports = exports(db, file);
            let named = exports.names.iter().filter_map(|(name, from)| {
                let (import, there) = from.as_ref()?;
                Some((name.clone(), original(there).filter(|_| leads_here(*import))?))
            });
            let mut passes: FxHashMap<_, _> = named.collect();
            if exports.stars.iter().any(|&it| leads_here(it)) {
                let offered = match (&passed, &module) {
                    (Some(passed), _) => passed.keys().collect(),
                    (None, Module::File(it)) => {
                        super::offer::exports(db, file.sibling(db, *it)).names.keys().collect()
                    }
                    (None, Module::Named(_)) => Vec::new(),
                };
                let offered = offered
                    .into_iter()
                    .filter(|it| *it != "default" && !exports.names.contains_key(*it));
                passes.extend(offered.filter_map(|it| Some((it.clone(), original(it)?))));
            }
            if !passes.is_empty() && seen.insert(file) {
                pending.push((
                    Module::File(file.file(db)),
                    [&way[..], &[file]].concat(),
                    Some(passes),
                ));
            }
        }
    }
    // A name that the module itself lacks is the reader's fault.
    if let Module::File(it) = mocked {
        found.retain(|(read, _)| may_export(db, read.file.sibling(db, it), &read.name));
    }
    found
}

/// Whether a test is sure to load a file for the first time while the mock holds. It is not for a mocked
/// module, nor for one that a set-up file has loaded before.
fn loaded_with(db: &dyn Db, test: ProgramFile, mock: &Mock) -> impl Fn(File) -> bool {
    let set_up = set_up_edges(db, test).into_iter().filter(|it| it.kind == EdgeKind::SetUp);
    let set_up: Vec<_> = set_up.flat_map(|it| it.targets).map(|it| it.file).collect();
    let mocked_by = |file: ProgramFile| {
        mocks(db, file).iter().flat_map(move |it| edges(db, file)[it.edge].may_run())
    };
    let sources = set_up.iter().filter(|it| is_source(it.path(db)));
    let mut left_out: FxHashSet<_> =
        sources.flat_map(|&it| mocked_by(test.sibling(db, it))).collect();
    let before = Loads::new(db, test, set_up, &left_out);
    left_out.extend(mocked_by(test));

    let own = edges(db, test);
    let is_after = |it: &Edge| {
        mock.call.is_hoisted || it.place.range.start() > own[mock.edge].place.range.start()
    };
    // Jest may run an ES module as one, and `jest.mock` then leaves its imports alone.
    let takes_imports =
        !mock.call.is_for_require || node_format(db, test.path(db)) == Mode::Require;
    let gets_mock = |it: &&Edge| match it.kind {
        EdgeKind::Import | EdgeKind::Export => {
            takes_imports && mock.call.is_hoisted && it.timing == Timing::Load
        }
        EdgeKind::Dynamic => takes_imports && is_after(it),
        EdgeKind::Require => is_after(it) && mock.call.runner != Runner::Vitest,
        _ => false,
    };
    let starts = own.iter().filter(gets_mock).flat_map(Edge::runs).collect();
    let (loads, itself) =
        (Loads::new(db, test, starts, &left_out), takes_imports && mock.call.is_hoisted);
    move |file| itself && file == test.file(db) || loads.has(file) && !before.has(file)
}
