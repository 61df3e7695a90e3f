//! The smallest change that mends a read. A change to an import is offered only after loading has been
//! simulated with it: the read must be gone for every entry that causes it, and no new one appear.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_erasure::Fate;

use crate::code::Mark;
use crate::cut::Cutter;
use crate::findings::{Finding, ReadKey};
use crate::graph::{Graph, Link, ModuleId};
use crate::run::Machine;
use crate::schedule::{Action, Schedule};
use crate::simulation::{Lazy, Patch, Simulation};
use crate::trace::{Doubt, Fault, Need, Origin};

/// How many steps trying changes may take, beyond twice those that the findings took.
const BUDGET: usize = 10_000_000;
/// How many changes of each kind are tried for one cause.
const MOST_TRIED: usize = 8;
/// How many of the entries that do not have the fault are loaded with a change.
const MOST_BYSTANDERS: usize = 200;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Remedy {
    /// Import each name from the file that declares it.
    ImportDirectly { link: Link, origins: Vec<Origin> },
    /// Mark an import as `type`, where it brings in no value and is kept all the same.
    ImportType { link: Link },
    /// Move the read into a function.
    PutOff,
    /// Enter the cycle at another file, by importing that before `link`.
    LoadFirst { link: Link, module: ModuleId },
    /// Do without these imports, which are all that lead from the declaration to the read.
    Cut(Vec<Link>),
    /// Give what `back` imports a file of its own, or do not wait at the top level.
    StopWaiting { back: Link },
    /// Declare the name before the call that reads it.
    DeclareFirst,
}

impl Remedy {
    /// The imports that it takes out of the cycle.
    pub(crate) fn cut(&self) -> &[Link] {
        match self {
            Remedy::ImportDirectly { link, .. }
            | Remedy::ImportType { link }
            | Remedy::StopWaiting { back: link } => std::slice::from_ref(link),
            Remedy::Cut(links) => links,
            Remedy::PutOff | Remedy::LoadFirst { .. } | Remedy::DeclareFirst => &[],
        }
    }
}

/// The kinds of [`Remedy`], which are tried in turn.
#[derive(Clone, Copy)]
enum Kind {
    Import,
    PutOff,
    OtherWayIn,
    Cut,
    /// The one remedy of a fault that no order of loading has a say in.
    ByFault,
}

/// The modules of `origins`, each once, in order.
pub(crate) fn modules_of(origins: &[Origin]) -> Vec<ModuleId> {
    let mut seen = FxHashSet::default();
    origins.iter().map(|it| it.module).filter(|&it| seen.insert(it)).collect()
}

pub(crate) struct Adviser<'a, 'db> {
    pub(crate) graph: &'a Graph,
    pub(crate) schedule: &'a Schedule<'a>,
    pub(crate) machine: &'a mut Machine<'db>,
    pub(crate) entries: &'a [ModuleId],
    pub(crate) findings: &'a [Finding<'a>],
}

impl<'a> Adviser<'a, '_> {
    /// A remedy for each finding that has one. `cost` is what the findings took.
    pub(crate) fn remedies(mut self, cost: usize) -> Vec<Option<Remedy>> {
        let findings = self.findings;
        let mut causes: Vec<Vec<usize>> = Vec::new();
        for (index, finding) in findings.iter().enumerate() {
            causes.resize_with(causes.len().max(finding.cause + 1), Vec::new);
            causes[finding.cause].push(index);
        }
        causes.sort_by_key(|cause| findings[cause[0]].doubt.map(|it| it == Doubt::NoEntry));

        let mut trial = Trial { budget: BUDGET + 2 * cost, known: FxHashMap::default() };
        for finding in findings {
            trial.known.entry(finding.key()).or_default().extend(&finding.firsts);
        }
        let mut remedies = vec![None; findings.len()];
        let mut cutter = Cutter::new(self.graph, self.schedule);
        for cause in causes {
            let first = &findings[cause[0]];
            // Where no entry is at fault there is no order to mend, and only a cut makes the cycle safe.
            let kinds: &[Kind] = match first.need.fault {
                Fault::OwnRead | Fault::Deadlock { .. } => &[Kind::ByFault],
                _ if first.doubt == Some(Doubt::NoEntry) => {
                    &[Kind::Import, Kind::Cut, Kind::PutOff]
                }
                _ => &[Kind::Import, Kind::PutOff, Kind::OtherWayIn, Kind::Cut],
            };
            for kind in kinds {
                let changes = match kind {
                    Kind::Import if trial.budget > 0 => self.changes_to_imports(first),
                    Kind::OtherWayIn => self.other_ways_in(first),
                    _ => Vec::new(),
                };
                self.choose(&mut trial, &cause, changes, &mut remedies);
                for &index in &cause {
                    if remedies[index].is_none() {
                        remedies[index] = self.by_itself(*kind, &findings[index], &mut cutter);
                    }
                }
            }
        }
        remedies
    }

    /// A remedy that takes no simulation, and is found for each read by itself.
    fn by_itself(
        &mut self,
        kind: Kind,
        finding: &Finding<'_>,
        cutter: &mut Cutter<'_>,
    ) -> Option<Remedy> {
        let Finding { read, need, .. } = finding;
        match (kind, need.fault) {
            (Kind::ByFault, Fault::Deadlock { back }) => Some(Remedy::StopWaiting { back }),
            (Kind::ByFault, _) => Some(Remedy::DeclareFirst),
            (Kind::PutOff, _) => {
                self.machine.can_put_off(read.runner, read.statement).then_some(Remedy::PutOff)
            }
            (Kind::Cut, _) => cutter.cut(finding).map(Remedy::Cut),
            (Kind::Import | Kind::OtherWayIn, _) => None,
        }
    }

    /// Gives the change that mends the most to the findings that it mends and that have none yet.
    fn choose(
        &self,
        trial: &mut Trial<'a>,
        cause: &[usize],
        changes: Vec<Remedy>,
        remedies: &mut [Option<Remedy>],
    ) {
        let open: Vec<_> = cause.iter().copied().filter(|&it| remedies[it].is_none()).collect();
        let mut best: Option<(Vec<usize>, Remedy)> = None;
        for change in changes {
            let most = best.as_ref().map_or(0, |(mended, _)| mended.len());
            if most == open.len() {
                break;
            }
            let mended = self.patch(&change).and_then(|patch| self.mended(trial, &patch, &open));
            best = mended.filter(|it| it.len() > most).map(|it| (it, change)).or(best);
        }
        if let Some((mended, change)) = best {
            mended.into_iter().for_each(|index| remedies[index] = Some(change.clone()));
        }
    }

    /// The changes to the imports that make the cycle, from the read backwards.
    fn changes_to_imports(&mut self, finding: &Finding<'_>) -> Vec<Remedy> {
        let graph = self.graph;
        let in_cycle = finding
            .chain
            .iter()
            .rev()
            .copied()
            .take_while(|&it| graph.share_a_cycle(it.0, finding.read.runner));
        let links =
            finding.read.through.into_iter().chain(finding.closing_import(graph)).chain(in_cycle);
        let mut seen = FxHashSet::default();
        let change = |link: Link| match graph.edge(link).fate {
            // An import for decorator metadata is not among these: the decorator would get `Object`.
            Fate::Verbatim => Some(Remedy::ImportType { link }),
            _ => {
                let origins = self.machine.origins(link)?;
                let is_change = origins.iter().all(|it| it.module != link.0)
                    && origins.iter().any(|it| it.module != graph.target(link));
                is_change.then_some(Remedy::ImportDirectly { link, origins })
            }
        };
        links.filter(|&it| seen.insert(it)).filter_map(change).take(MOST_TRIED).collect()
    }

    /// The other files at which the import that enters the cycle could enter it.
    fn other_ways_in(&self, finding: &Finding<'_>) -> Vec<Remedy> {
        let is_inside = |link: &Link| self.graph.share_a_cycle(link.0, finding.read.runner);
        let Some(entering) = finding.chain.iter().rposition(|it| !is_inside(it)) else {
            return Vec::new();
        };
        let (link, inside) = (finding.chain[entering], &finding.chain[entering + 1..]);
        let modules = inside.iter().rev().map(|&it| self.graph.target(it)).take(MOST_TRIED);
        modules.map(|module| Remedy::LoadFirst { link, module }).collect()
    }

    fn patch(&self, change: &Remedy) -> Option<Patch> {
        let (link, targets, removes): (_, _, fn(&Need<'_>) -> bool) = match change {
            Remedy::ImportDirectly { link, origins } => {
                (*link, modules_of(origins), |need| need.is_reexport)
            }
            Remedy::ImportType { link } => (*link, Vec::new(), |_| true),
            &Remedy::LoadFirst { link, module } => {
                (link, vec![module, self.graph.target(link)], |_| false)
            }
            _ => return None,
        };
        let mut steps = self.schedule.steps(link.0).to_vec();
        let as_import = |(index, step): (usize, &Action)| match *step {
            Action::Load { load, at, .. } if self.schedule.loads[load as usize].link == link => {
                self.schedule.is_static[load as usize].then_some((index, load, at))
            }
            _ => None,
        };
        let (index, load, at): (_, _, Mark) = steps.iter().enumerate().find_map(as_import)?;
        let loads = targets.into_iter().map(|it| Action::Load {
            load,
            target: it as u32,
            at,
            is_sure: true,
        });
        steps.splice(index..=index, loads);
        Some(Patch { link, steps, removes })
    }

    /// Those of `open` that are gone with a patch. `None` if it does harm, or is too costly to try.
    fn mended(&self, trial: &mut Trial<'a>, patch: &Patch, open: &[usize]) -> Option<Vec<usize>> {
        let mut seen = FxHashSet::default();
        let affected = open.iter().flat_map(|&it| &self.findings[it].firsts);
        let affected: Vec<_> = affected.filter(|&&it| seen.insert(it)).collect();
        let stride = self.entries.len().div_ceil(MOST_BYSTANDERS).max(1);
        let bystanders = self.entries.iter().step_by(stride).filter(|it| !seen.contains(it));

        let mut simulation =
            Simulation::new(self.schedule, self.graph.len(), Lazy::Taken, Some(patch));
        let mut gone: FxHashSet<_> = open.iter().map(|&it| self.findings[it].key()).collect();
        for &first in affected.into_iter().chain(bystanders) {
            if trial.budget == 0 || gone.is_empty() {
                return None;
            }
            simulation.run(first);
            trial.budget = trial.budget.saturating_sub(std::mem::take(&mut simulation.cost));
            // A read that no entry causes is noted only for the first file that does.
            let is_entry = self.entries.contains(&first);
            let is_known =
                |key| trial.known.get(&key).is_some_and(|it| !is_entry || it.contains(&first));
            for hit in &simulation.hits {
                let need = &self.schedule.reads[hit.read as usize].needs[hit.need];
                if !is_known((need.site, need.name)) {
                    return None;
                }
                gone.remove(&(need.site, need.name));
            }
        }
        Some(open.iter().copied().filter(|&it| gone.contains(&self.findings[it].key())).collect())
    }
}

struct Trial<'a> {
    /// The steps that are left.
    budget: usize,
    /// The files that cause each read today.
    known: FxHashMap<ReadKey<'a>, FxHashSet<ModuleId>>,
}
