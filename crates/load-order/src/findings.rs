//! From the hits of all entries to findings: one for each read and certainty, grouped by cause.

use std::mem::{Discriminant, discriminant};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::Site;
use crate::graph::{Graph, Link, ModuleId};
use crate::schedule::Schedule;
use crate::simulation::{Hit, Lazy, Simulation};
use crate::trace::{Doubt, Fault, Need, Read};

/// A longer chain of imports keeps only its two ends.
const LONGEST_CHAIN: usize = 500;
/// How many steps may go into trying files that are no entries, once each cycle has had its turn.
const SEARCH_BUDGET: usize = 10_000_000;
/// How many of those steps it is worth to report one import.
const COST_OF_LINK: usize = 500;
/// How many files of a cycle are tried whatever that costs.
const FEWEST_TRIED: usize = 8;

/// A read as a report tells it from others.
pub(crate) type ReadKey<'db> = (Site, Option<&'db str>);

pub(crate) struct Finding<'s> {
    pub(crate) read: &'s Read<'s>,
    pub(crate) need: &'s Need<'s>,
    pub(crate) doubt: Option<Doubt>,
    /// The files that cause it when they are loaded first. With [`Doubt::NoEntry`], none is an entry.
    pub(crate) firsts: Vec<ModuleId>,
    /// From the first of those to the module that is running, without `omitted` in the middle.
    pub(crate) chain: Vec<Link>,
    pub(crate) omitted: usize,
    /// The module that has not finished, and that the read should have waited for.
    pub(crate) waiting: ModuleId,
    /// Findings that one change could mend have the same number.
    pub(crate) cause: usize,
}

impl<'s> Finding<'s> {
    pub(crate) fn key(&self) -> ReadKey<'s> {
        (self.need.site, self.need.name)
    }

    pub(crate) fn cycle(&self, graph: &Graph) -> Option<usize> {
        let cycle = graph.cycle_of[self.read.runner].or(graph.cycle_of[self.need.owner]);
        cycle.filter(|_| self.need.fault != Fault::OwnRead)
    }

    /// The import that comes back to a module which has not finished.
    pub(crate) fn closing_import(&self, graph: &Graph) -> Option<Link> {
        match self.need.fault {
            Fault::OwnRead => return None,
            Fault::Deadlock { back } => return Some(back),
            Fault::Read | Fault::Reentry => {}
        }
        let reader = graph.id(self.need.site.file).unwrap_or(self.read.runner);
        let link_from = |module: ModuleId, accepts: &dyn Fn(ModuleId) -> bool| {
            let edge = graph.edges[module].iter().position(|&(_, target)| accepts(target))?;
            Some((module, edge as u32))
        };
        (self.read.through.filter(|&it| graph.share_a_cycle(it.0, graph.target(it))))
            .or_else(|| link_from(self.read.runner, &|it| it == self.waiting))
            .or_else(|| link_from(self.read.runner, &|it| it == reader))
            .or_else(|| {
                link_from(self.read.runner, &|it| graph.share_a_cycle(self.read.runner, it))
            })
    }
}

pub(crate) struct Collector<'s> {
    graph: &'s Graph,
    schedule: &'s Schedule<'s>,
    taken: Simulation<'s>,
    skipped: Simulation<'s>,
    findings: Vec<Finding<'s>>,
    /// With whether the finding is certain.
    places: FxHashMap<(ReadKey<'s>, bool), usize>,
    causes: FxHashMap<(ModuleId, ModuleId, bool, Discriminant<Fault>), usize>,
}

impl<'s> Collector<'s> {
    pub(crate) fn new(graph: &'s Graph, schedule: &'s Schedule<'s>) -> Collector<'s> {
        let [taken, skipped] =
            [Lazy::Taken, Lazy::Skipped].map(|it| Simulation::new(schedule, graph.len(), it, None));
        let (findings, places, causes) = Default::default();
        Collector { graph, schedule, taken, skipped, findings, places, causes }
    }

    /// The findings, and how many steps they took.
    pub(crate) fn finish(self) -> (Vec<Finding<'s>>, usize) {
        (self.findings, self.taken.cost)
    }

    fn need(&self, hit: Hit) -> &'s Need<'s> {
        &self.schedule.reads[hit.read as usize].needs[hit.need]
    }

    fn key(&self, hit: Hit) -> ReadKey<'s> {
        (self.need(hit).site, self.need(hit).name)
    }

    /// Each early read once. One is certain only if it is early whether or not the lazy loads happen.
    fn hits(&mut self, first: ModuleId) -> Vec<(Hit, Lazy)> {
        self.taken.run(first);
        let mut hits: Vec<_> = self.taken.hits.iter().map(|&it| (it, Lazy::Taken)).collect();
        if self.taken.has_guessed {
            self.skipped.run(first);
            let reads =
                |run: &Simulation<'_>| run.hits.iter().map(|it| it.read).collect::<FxHashSet<_>>();
            let (taken, skipped) = (reads(&self.taken), reads(&self.skipped));
            // A read that is itself in doubt may be on the very path that has the skipped load.
            let is_real = |hit: &&Hit| hit.doubt.is_none() || hit.is_owner_running;
            hits.extend(self.skipped.hits.iter().filter(is_real).map(|&it| (it, Lazy::Skipped)));
            for (hit, _) in hits
                .iter_mut()
                .filter(|(it, _)| !taken.contains(&it.read) || !skipped.contains(&it.read))
            {
                hit.doubt = hit.doubt.or(Some(Doubt::LazyImport));
            }
        }
        hits.sort_by_key(|(hit, _)| hit.doubt.is_some());
        let mut seen = FxHashSet::default();
        hits.retain(|&(hit, _)| seen.insert(self.key(hit)));
        hits
    }

    /// `doubt` is asked about each read that would be certain.
    pub(crate) fn add_entry(
        &mut self,
        entry: ModuleId,
        mut doubt: impl FnMut(&Read<'_>, &Need<'_>) -> Option<Doubt>,
    ) {
        for (hit, lazy) in self.hits(entry) {
            let read = &self.schedule.reads[hit.read as usize];
            let hit = Hit { doubt: hit.doubt.or_else(|| doubt(read, self.need(hit))), ..hit };
            match self.places.get(&(self.key(hit), hit.doubt.is_none())) {
                Some(&place) => self.findings[place].firsts.push(entry),
                None => self.add(entry, hit, lazy),
            }
        }
    }

    fn add(&mut self, first: ModuleId, hit: Hit, lazy: Lazy) {
        let (read, need) = (&self.schedule.reads[hit.read as usize], self.need(hit));
        let run = if lazy == Lazy::Taken { &self.taken } else { &self.skipped };
        let mut chain: Vec<_> = run.chain(read.runner).collect();
        let omitted = chain.len().saturating_sub(LONGEST_CHAIN);
        if omitted > 0 {
            chain.drain(LONGEST_CHAIN / 2..LONGEST_CHAIN / 2 + omitted);
            chain.shrink_to_fit();
        }
        chain.reverse();
        let through = read.through.filter(|_| !hit.is_owner_running || need.is_reexport);
        let waiting = through.map_or(need.owner, |link| self.graph.target(link));
        let count = self.causes.len();
        let cause = (waiting, first, hit.doubt.is_none(), discriminant(&need.fault));
        let cause = *self.causes.entry(cause).or_insert(count);
        self.places.insert((self.key(hit), hit.doubt.is_none()), self.findings.len());
        self.findings.push(Finding {
            read,
            need,
            doubt: hit.doubt,
            firsts: vec![first],
            chain,
            omitted,
            waiting,
            cause,
        });
    }

    /// Finds the reads that would be early if a file that is no entry were loaded first. The files
    /// worth trying are those that a read waits for.
    ///
    /// Returns whether all of them were tried.
    pub(crate) fn add_other_files(&mut self, entries: &FxHashSet<ModuleId>) -> bool {
        let graph = self.graph;
        let awaited = |read: &'s Read<'s>| {
            let owners = read.needs.iter().map(|it| it.owner);
            owners.chain(read.through.map(|it| graph.target(it))).chain([read.runner])
        };
        let mut candidates: Vec<_> = self.schedule.reads.iter().flat_map(awaited).collect();
        let mut seen = entries.clone();
        candidates.retain(|&it| graph.cycle_of[it].is_some() && seen.insert(it));

        let budget = self.taken.cost + SEARCH_BUDGET;
        let (mut tried, mut is_complete) = (vec![0; graph.cycles.len()], true);
        let mut spent = 0;
        for first in candidates {
            let tried = &mut tried[graph.cycle_of[first].unwrap_or_default()];
            *tried += 1;
            if *tried > FEWEST_TRIED && self.taken.cost + spent > budget {
                is_complete = false;
                continue;
            }
            for (hit, lazy) in self.hits(first) {
                let is_known = |is_certain| self.places.contains_key(&(self.key(hit), is_certain));
                if is_known(true) || is_known(false) {
                    continue;
                }
                self.add(first, Hit { doubt: Some(Doubt::NoEntry), ..hit }, lazy);
                spent += self.findings.last().map_or(0, |it| it.chain.len() * COST_OF_LINK);
            }
        }
        is_complete
    }
}
