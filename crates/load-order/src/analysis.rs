//! The one query that spans a program: its cycles and their early reads, without positions.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use crate::caution::Caution;
use crate::code::{Effect, Site};
use crate::deadlock::deadlocks;
use crate::edges::edges;
use crate::entries::{Entry, EntryKind, entries, roots, set_ups};
use crate::findings::{Collector, Finding};
use crate::graph::{Graph, Link, ModuleId};
use crate::own_reads::may_read_itself_early;
use crate::remedy::{Adviser, Remedy, modules_of};
use crate::run::Machine;
use crate::schedule::{Schedule, watched};
use crate::side_effects::SideEffects;
use crate::trace::{Doubt, Fault};

/// How much a cycle matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    Harmless,
    Fragile,
    Breaks,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Analysis {
    pub(crate) reads: Vec<Early>,
    /// The modules whose top levels were not followed to the end.
    pub(crate) cut_short: Vec<ModuleId>,
    /// For each function that is handed to code which is not followed, its module.
    pub(crate) callback_holders: Vec<ModuleId>,
    /// Whether some files that are no entries were not tried as the first.
    pub(crate) has_untried_files: bool,
}

/// A [`Finding`] that borrows nothing.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Early {
    pub(crate) site: Site,
    pub(crate) name: Option<SmolStr>,
    pub(crate) declaration: Site,
    pub(crate) fault: Fault,
    pub(crate) owner: ModuleId,
    pub(crate) is_reexport: bool,
    pub(crate) effect: Effect,
    pub(crate) doubt: Option<Doubt>,
    pub(crate) firsts: Vec<ModuleId>,
    pub(crate) chain: Vec<Link>,
    pub(crate) omitted: usize,
    pub(crate) calls: Box<[Site]>,
    pub(crate) closing: Option<Link>,
    pub(crate) cycle: Option<usize>,
    pub(crate) cause: usize,
    pub(crate) remedy: Option<Remedy>,
    /// A module with an effect that an entry would no longer load with the remedy.
    pub(crate) lost: Option<ModuleId>,
}

#[salsa::tracked]
pub(crate) fn graph(db: &dyn Db, project: Project) -> Graph {
    let mut graph = Graph::new(db, roots(db, project));
    graph.add_deadlocks(deadlocks(db, &graph));
    graph
}

/// `given` are the entries, unless the project's own are to be taken.
#[salsa::tracked]
pub(crate) fn analysis(db: &dyn Db, project: Project, given: Option<Vec<ProgramFile>>) -> Analysis {
    let graph = graph(db, project);
    let mut is_watched = watched(graph, |module| {
        let code = crate::lower::module(db, graph.files[module]);
        code.is_common_js && (code.replacement.is_some() || !code.stars.is_empty())
    });
    for (is_watched, &file) in is_watched.iter_mut().zip(&graph.files) {
        *is_watched |= may_read_itself_early(db, file);
    }
    if !is_watched.contains(&true) {
        return Analysis::default();
    }
    let mut machine = Machine::new(db, graph, is_watched.clone());
    let schedule = Schedule::new(graph, &mut machine, &is_watched);

    let usual = entries(db, project);
    let as_entry = |file| Entry { file, kind: EntryKind::Given };
    let chosen = given.map_or_else(|| usual.to_vec(), |it| it.into_iter().map(as_entry).collect());
    let (mut entries, mut distinct) = (Vec::new(), FxHashSet::default());
    let mut caution = Caution::new(db, graph, &schedule, usual);
    let mut collector = Collector::new(graph, &schedule);
    for entry in chosen {
        if let Some(module) = graph.id(entry.file).filter(|&it| distinct.insert(it)) {
            entries.push(module);
            collector.add_entry(module, |read, need| caution.doubt(entry, read, need));
        }
    }
    let has_untried_files = !collector.add_other_files(&distinct);
    let (findings, cost) = collector.finish();

    let mut cut_short: Vec<_> = machine.cut_short.iter().copied().collect();
    cut_short.sort_unstable();
    let callback_holders = machine.handed_over.iter().map(|&(module, _)| module).collect();
    let (schedule, machine, entries) = (&schedule, &mut machine, &entries);
    let remedies =
        Adviser { graph, schedule, machine, entries, findings: &findings }.remedies(cost);
    // A test imports what it needs, and relies on no barrel for that.
    let is_program = |&it: &ModuleId| set_ups(db, graph.files[it]).is_none();
    let mut effects =
        SideEffects::new(db, graph, entries.iter().copied().filter(is_program).collect());
    let reads = findings.into_iter().zip(remedies).map(|(finding, remedy)| {
        let lost = match &remedy {
            Some(Remedy::ImportDirectly { link, origins }) => {
                effects.lost(*link, &modules_of(origins))
            }
            Some(Remedy::ImportType { link }) => effects.lost(*link, &[]),
            _ => None,
        };
        Early { lost, ..Early::new(graph, finding, remedy) }
    });
    Analysis { reads: reads.collect(), cut_short, callback_holders, has_untried_files }
}

impl Early {
    fn new(graph: &Graph, finding: Finding<'_>, remedy: Option<Remedy>) -> Early {
        let (closing, cycle) = (finding.closing_import(graph), finding.cycle(graph));
        let Finding { read, need, doubt, firsts, chain, omitted, cause, .. } = finding;
        Early {
            site: need.site,
            name: need.name.map(SmolStr::new),
            declaration: need.declaration,
            fault: need.fault,
            owner: need.owner,
            is_reexport: need.is_reexport,
            effect: need.effect,
            doubt,
            firsts,
            chain,
            omitted,
            calls: read.calls.clone(),
            closing,
            cycle,
            cause,
            remedy,
            lost: None,
        }
    }
}

/// Does the work for single files on all threads, which a query cannot. It only saves time.
pub(crate) fn prepare(db: &dyn Db, project: Project) {
    let threads = db.database();
    crate::entries::prepare(db, project);
    threads.map(&roots(db, project), |db, &file| {
        edges(db, file);
        if may_read_itself_early(db, file) {
            crate::lower::module(db, file);
        }
    });
    let graph = graph(db, project);
    let files: Vec<_> = graph.cycles.iter().flatten().map(|&module| graph.files[module]).collect();
    threads.map(&files, |db, &file| _ = crate::lower::module(db, file));
}
