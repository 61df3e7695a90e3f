//! Each module's trace, cut down to the steps that a simulation takes.
//!
//! Only the modules of cycles are run, and those above them that can change what happens there. A
//! load that leads to none of them, and to nothing that they read, is dropped.

use crate::code::Mark;
use crate::edges::EdgeId;
use crate::graph::{Graph, ModuleId};
use crate::run::Machine;
use crate::trace::{Event, Load, LoadId, Read};

/// The place of a read among those of a [`Schedule`].
pub(crate) type ReadId = u32;

#[derive(Debug, Clone, Copy)]
pub(crate) enum Action {
    /// Something of `read` is early unless `owner` has passed `ready`.
    Check {
        read: ReadId,
        owner: u32,
        ready: Mark,
    },
    /// The same for a need that is about the time at which `load` returned.
    CheckCopy {
        read: ReadId,
        load: u32,
        ready: Mark,
    },
    Load {
        load: u32,
        target: u32,
        at: Mark,
        is_sure: bool,
    },
    /// A load that starts once the entry has finished.
    LoadLater {
        load: u32,
        target: u32,
        is_sure: bool,
    },
    Suspend {
        at: Mark,
    },
}

pub(crate) struct Schedule<'db> {
    steps: Vec<Action>,
    /// By module, where its steps start, and last where they all end.
    starts: Vec<u32>,
    pub(crate) reads: Vec<Read<'db>>,
    pub(crate) loads: Vec<Load>,
    /// By load, whether it is an import statement, whose module waits for an `await` in the target.
    pub(crate) is_static: Vec<bool>,
}

/// By module, whether its top level has to be run.
///
/// What CommonJS copies from a module that is half loaded stays wrong, so there the modules above a
/// cycle can read too early as well.
pub(crate) fn watched(graph: &Graph, copies: impl Fn(ModuleId) -> bool) -> Vec<bool> {
    let members = || graph.cycles.iter().flatten().copied();
    let above_cycle = graph.leading_to(members());
    let above_copy = graph.leading_to(members().filter(|&it| copies(it)));
    let loads_lazily = |it: ModuleId| graph.edges[it].iter().any(|(edge, _)| !edge.is_static());
    let is_watched = |it: ModuleId| {
        graph.cycle_of[it].is_some() || above_copy[it] || above_cycle[it] && loads_lazily(it)
    };
    (0..graph.len()).map(is_watched).collect()
}

impl<'db> Schedule<'db> {
    pub(crate) fn new(
        graph: &Graph,
        machine: &mut Machine<'db>,
        is_watched: &[bool],
    ) -> Schedule<'db> {
        let watched = || graph.order.iter().copied().filter(|&it| is_watched[it]);
        watched().for_each(|module| machine.run_module(module));
        let mut events: Vec<Option<Vec<Event<'db>>>> = (0..graph.len()).map(|_| None).collect();
        watched().for_each(|module| {
            let deadlocks =
                graph.deadlocks(module).iter().map(|it| Event::Read(Read::of_deadlock(it)));
            events[module] =
                Some(machine.take_events(module).into_iter().chain(deadlocks).collect());
        });

        let reads = events.iter().flatten().flatten().filter_map(|event| match event {
            Event::Read(read) => Some(read),
            _ => None,
        });
        let involved =
            reads.flat_map(|read| read.needs.iter().flat_map(|it| [read.runner, it.owner]));
        let matters = graph.leading_to(involved);
        // What a module outside the cycles requires decides when the rest of them start.
        for module in (0..graph.len()).filter(|&it| matters[it] && !is_watched[it]) {
            if graph.edges[module]
                .iter()
                .any(|&(edge, target)| !edge.is_static() && matters[target])
            {
                machine.run_module(module);
                events[module] = Some(machine.take_events(module));
            }
        }

        let (steps, starts, reads, is_static) = Default::default();
        let mut schedule =
            Schedule { steps, starts, reads, loads: machine.loads.clone(), is_static };
        for (module, events) in events.into_iter().enumerate() {
            schedule.starts.push(schedule.steps.len() as u32);
            if matters[module] {
                schedule.add_module(graph, module, events, &matters);
            }
        }
        schedule.starts.push(schedule.steps.len() as u32);
        schedule.is_static =
            schedule.loads.iter().map(|it| graph.edge(it.link).is_static()).collect();
        schedule
    }

    pub(crate) fn steps(&self, module: ModuleId) -> &[Action] {
        &self.steps[self.starts[module] as usize..self.starts[module + 1] as usize]
    }

    /// `events` is `None` for a module that has not been run, which just loads its imports.
    fn add_module(
        &mut self,
        graph: &Graph,
        module: ModuleId,
        events: Option<Vec<Event<'db>>>,
        matters: &[bool],
    ) {
        let mut has_run = vec![false; graph.edges[module].len()];
        for event in events.into_iter().flatten() {
            match event {
                Event::Read(read) => self.add_read(read),
                Event::Load { load, at, is_sure, is_later } => {
                    let Load { link: (holder, edge), target, .. } = self.loads[load];
                    if holder == module {
                        has_run[edge as usize] = true;
                    }
                    let never_ends =
                        graph.deadlocks(module).iter().any(|it| it.wait.link == (holder, edge));
                    if matters[target] && !never_ends {
                        self.add_load(load, (!is_later).then_some(at), is_sure);
                    }
                }
                Event::Suspend { at } => self.steps.push(Action::Suspend { at }),
                Event::Exit => {}
            }
        }
        // A lazy import that loading does not run may run at any time after it.
        for (index, &(edge, target)) in graph.edges[module].iter().enumerate() {
            if !has_run[index] && matters[target] {
                self.loads.push(Load { link: (module, index as EdgeId), target, runner: module });
                self.add_load(
                    self.loads.len() - 1,
                    edge.is_static().then_some(Mark::STARTED),
                    edge.is_static() && !edge.may_be_erased,
                );
            }
        }
    }

    fn add_load(&mut self, load: LoadId, at: Option<Mark>, is_sure: bool) {
        let (target, load) = (self.loads[load].target as u32, load as u32);
        self.steps.push(match at {
            Some(at) => Action::Load { load, target, at, is_sure },
            None => Action::LoadLater { load, target, is_sure },
        });
    }

    fn add_read(&mut self, whole: Read<'db>) {
        let read = self.reads.len() as ReadId;
        self.steps.extend(whole.needs.iter().map(|need| match need.copied_by {
            Some(load) => Action::CheckCopy { read, load: load as u32, ready: need.ready },
            None => Action::Check { read, owner: need.owner as u32, ready: need.ready },
        }));
        self.reads.push(whole);
    }
}
