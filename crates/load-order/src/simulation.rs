//! Loads one entry as Node would, and notes each read whose owner has not got far enough.
//!
//! It is a depth-first walk with a stack of its own. A module that awaits at its top level is parked,
//! and so is each that imports a parked one; they go on in that order once the walk has ended. Then
//! come the `import()`s.

use std::collections::VecDeque;

use crate::code::{Effect, Mark};
use crate::graph::{Link, ModuleId};
use crate::schedule::{Action, ReadId, Schedule};
use crate::trace::{Doubt, Need};

const NO_LOAD: u32 = u32::MAX;

/// A read that is early.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Hit {
    pub(crate) read: ReadId,
    /// The place of the need that fails among those of the read.
    pub(crate) need: usize,
    pub(crate) doubt: Option<Doubt>,
    /// Whether the need's owner had started, and so was waiting for the reader.
    pub(crate) is_owner_running: bool,
}

/// What to assume of the loads that may or may not happen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lazy {
    Taken,
    Skipped,
}

/// A change to one import, to be tried out.
pub(crate) struct Patch {
    pub(crate) link: Link,
    /// The new steps of the module that has it.
    pub(crate) steps: Vec<Action>,
    /// Whether a need of a read that comes through it is gone.
    pub(crate) removes: fn(&Need<'_>) -> bool,
}

pub(crate) struct Simulation<'s> {
    schedule: &'s Schedule<'s>,
    patch: Option<&'s Patch>,
    lazy: Lazy,
    /// By module. [`Mark::HOISTED`] until it starts.
    progress: Vec<Mark>,
    visits: Vec<Visit>,
    started: Vec<u32>,
    /// By load, how far its target had got when it returned.
    copied: Vec<Mark>,
    early_loads: Vec<u32>,
    stack: Vec<Frame<'s>>,
    parked: VecDeque<Frame<'s>>,
    later: VecDeque<(u32, u32, Option<Doubt>)>,
    is_resuming: bool,
    pub(crate) hits: Vec<Hit>,
    /// Whether a load that may not happen has started a module before the entry finished.
    pub(crate) has_guessed: bool,
    /// How many steps all runs so far have taken.
    pub(crate) cost: usize,
}

#[derive(Clone, Copy, Default)]
struct Visit {
    loaded_by: u32,
    /// How many modules started before it.
    rank: u32,
    is_parked: bool,
}

struct Frame<'s> {
    module: u32,
    rest: &'s [Action],
    doubt: Option<Doubt>,
    /// Whether one of its imports is parked.
    waits: bool,
}

impl<'s> Simulation<'s> {
    pub(crate) fn new(
        schedule: &'s Schedule<'s>,
        modules: usize,
        lazy: Lazy,
        patch: Option<&'s Patch>,
    ) -> Simulation<'s> {
        Simulation {
            schedule,
            patch,
            lazy,
            progress: vec![Mark::HOISTED; modules],
            visits: vec![Visit::default(); modules],
            started: Vec::new(),
            copied: vec![Mark::DONE; schedule.loads.len()],
            early_loads: Vec::new(),
            stack: Vec::new(),
            parked: VecDeque::new(),
            later: VecDeque::new(),
            is_resuming: false,
            hits: Vec::new(),
            has_guessed: false,
            cost: modules / 8,
        }
    }

    pub(crate) fn run(&mut self, entry: ModuleId) {
        self.started.drain(..).for_each(|module| self.progress[module as usize] = Mark::HOISTED);
        self.early_loads.drain(..).for_each(|load| self.copied[load as usize] = Mark::DONE);
        self.hits.clear();
        self.has_guessed = false;
        self.later.push_back((NO_LOAD, entry as u32, None));
        while let Some((load, module, doubt)) = self.later.pop_front() {
            if self.progress[module as usize] != Mark::HOISTED {
                continue;
            }
            self.is_resuming = false;
            let frame = self.start(module, load, doubt);
            self.walk(frame);
            self.is_resuming = true;
            while let Some(frame) = self.parked.pop_front() {
                self.walk(frame);
            }
        }
    }

    /// The modules that the last run loaded.
    pub(crate) fn started(&self) -> impl Iterator<Item = ModuleId> {
        self.started.iter().map(|&it| it as ModuleId)
    }

    /// The imports by which the last run got to `module`, from there back to the entry.
    pub(crate) fn chain(&self, module: ModuleId) -> impl Iterator<Item = Link> {
        let load_of =
            |module: ModuleId| self.schedule.loads.get(self.visits[module].loaded_by as usize);
        std::iter::successors(load_of(module), move |load| load_of(load.runner))
            .map(|load| load.link)
    }

    #[inline]
    fn start(&mut self, module: u32, load: u32, doubt: Option<Doubt>) -> Frame<'s> {
        let index = module as usize;
        self.progress[index] = Mark::STARTED;
        self.visits[index] =
            Visit { loaded_by: load, rank: self.started.len() as u32, is_parked: false };
        self.started.push(module);
        let rest = match self.patch {
            Some(patch) if patch.link.0 == index => &patch.steps,
            _ => self.schedule.steps(index),
        };
        self.cost += rest.len() + 1;
        Frame { module, rest, doubt, waits: false }
    }

    fn walk(&mut self, mut frame: Frame<'s>) {
        loop {
            let step = frame.rest.first().copied();
            if frame.waits && !self.is_import(step) {
                self.visits[frame.module as usize].is_parked = true;
                self.parked.push_back(Frame { waits: false, ..frame });
            } else if let Some(step) = step {
                frame.rest = &frame.rest[1..];
                self.step(&mut frame, step);
                continue;
            } else {
                self.progress[frame.module as usize] = Mark::DONE;
                self.visits[frame.module as usize].is_parked = false;
            }
            let Some(importer) = self.stack.pop() else { return };
            let waits = importer.waits || self.visits[frame.module as usize].is_parked;
            frame = Frame { waits, ..importer };
        }
    }

    fn is_import(&self, step: Option<Action>) -> bool {
        matches!(step, Some(Action::Load { load, .. }) if self.schedule.is_static[load as usize])
    }

    #[inline]
    fn step(&mut self, frame: &mut Frame<'s>, step: Action) {
        match step {
            Action::Check { read, owner, ready } if self.progress[owner as usize] < ready => {
                self.hit(frame, read)
            }
            Action::CheckCopy { read, load, ready } if self.copied[load as usize] < ready => {
                self.hit(frame, read)
            }
            Action::Check { .. } | Action::CheckCopy { .. } => {}
            Action::Load { is_sure: false, .. } | Action::LoadLater { is_sure: false, .. }
                if self.lazy == Lazy::Skipped => {}
            Action::Load { load, target, at, is_sure } => {
                self.progress[frame.module as usize] = at;
                match self.progress[target as usize] {
                    Mark::DONE => {}
                    Mark::HOISTED => {
                        self.has_guessed |= !is_sure && frame.doubt.is_none();
                        let doubt = frame.doubt.or((!is_sure).then_some(Doubt::LazyImport));
                        let importer = std::mem::replace(frame, self.start(target, load, doubt));
                        self.stack.push(importer);
                    }
                    progress => {
                        self.copied[load as usize] = progress;
                        self.early_loads.push(load);
                        frame.waits |= self.visits[target as usize].is_parked && !self.is_resuming;
                    }
                }
            }
            // The loads that are sure to happen come first.
            Action::LoadLater { load, target, is_sure } => {
                match frame.doubt.or((!is_sure).then_some(Doubt::LazyImport)) {
                    None => {
                        let place = self.later.partition_point(|it| it.2.is_none());
                        self.later.insert(place, (load, target, None));
                    }
                    doubt => self.later.push_back((load, target, doubt)),
                }
            }
            Action::Suspend { at } => {
                self.progress[frame.module as usize] = at;
                frame.waits = !self.is_resuming;
            }
        }
    }

    /// Of the needs that fail, the declaration itself says more than a re-export on the way to it.
    #[cold]
    fn hit(&mut self, frame: &Frame<'s>, id: ReadId) {
        if self.hits.last().is_some_and(|it| it.read == id) {
            return;
        }
        let read = &self.schedule.reads[id as usize];
        let patch = self.patch.filter(|it| Some(it.link) == read.through);
        let fails = |(_, need): &(usize, &Need<'_>)| {
            let progress =
                need.copied_by.map_or(self.progress[need.owner], |load| self.copied[load]);
            progress < need.ready && !patch.is_some_and(|it| (it.removes)(need))
        };
        let failing = read.needs.iter().enumerate().filter(fails);
        let rank = |(_, it): &(usize, &Need<'_>)| {
            (it.doubt.is_some(), it.effect != Effect::Throws, it.is_reexport)
        };
        let Some((index, need)) = failing.min_by_key(rank) else { return };
        let (owner, reader) = (self.visits[need.owner], self.visits[frame.module as usize]);
        let is_owner_running = self.progress[need.owner] != Mark::HOISTED;
        let is_race =
            self.is_resuming && is_owner_running && owner.is_parked && owner.rank > reader.rank;
        let doubt = need.doubt.or(frame.doubt).or(is_race.then_some(Doubt::Race));
        self.hits.push(Hit { read: id, need: index, doubt, is_owner_running });
    }
}
