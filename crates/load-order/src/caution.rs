//! The doubts that come from an entry's [`Standing`], and not from the code that it loads.
//!
//! Many entries are guessed. A guess must not make a read certain in a project that loads.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Db, path};
use tsbind_project::ProgramFile;
use tsbind_tools::inlines_requires;

use crate::code::{Effect, Site};
use crate::edges::as_code;
use crate::entries::{Entry, set_ups};
use crate::graph::{Graph, ModuleId};
use crate::schedule::Schedule;
use crate::simulation::{Lazy, Simulation};
use crate::standing::{
    Standing, allows_undefined, has_exports, has_unknown_set_up, is_injected, is_rewritten,
    mocks_modules, standing,
};
use crate::trace::{Doubt, Fault, Need, Read};

/// It works out nothing until some read would be certain.
pub(crate) struct Caution<'a> {
    db: &'a dyn Db,
    graph: &'a Graph,
    schedule: &'a Schedule<'a>,
    /// The project's own entries, even if others are given.
    usual: &'a [Entry],
    standings: FxHashMap<ModuleId, Standing>,
    /// By the set-up files, and whether there may be others, what they load.
    loaded_in_set_up: FxHashMap<(Vec<ProgramFile>, bool), FxHashSet<ModuleId>>,
    loaded_soundly: Option<FxHashSet<ModuleId>>,
    allows_undefined: FxHashMap<Site, bool>,
}

impl<'a> Caution<'a> {
    pub(crate) fn new(
        db: &'a dyn Db,
        graph: &'a Graph,
        schedule: &'a Schedule<'a>,
        usual: &'a [Entry],
    ) -> Caution<'a> {
        let (standings, loaded_in_set_up, loaded_soundly, allows_undefined) = Default::default();
        Caution {
            db,
            graph,
            schedule,
            usual,
            standings,
            loaded_in_set_up,
            loaded_soundly,
            allows_undefined,
        }
    }

    /// Why a read that `entry` makes early on every path is not certain.
    pub(crate) fn doubt(
        &mut self,
        entry: Entry,
        read: &Read<'_>,
        need: &Need<'_>,
    ) -> Option<Doubt> {
        let db = self.db;
        let set_ups = set_ups(db, entry.file).unwrap_or_default().iter();
        let set_ups: Vec<_> =
            set_ups.filter_map(|&it| as_code(db, entry.file.project(db), it)).collect();
        if set_ups.iter().chain([&entry.file]).any(|&it| mocks_modules(db, it)) {
            return Some(Doubt::Mocked);
        }
        if need.fault == Fault::Read && inlines_requires(db, path::folder(entry.file.path(db))) {
            return Some(Doubt::Inlined);
        }
        let standing = *self
            .standings
            .entry(self.graph.id(entry.file)?)
            .or_insert_with(|| standing(db, entry));
        match standing {
            Standing::Start => None,
            Standing::Idle => Some(Doubt::Idle),
            Standing::MaybeImported => Some(Doubt::MaybeImported),
            Standing::Part => self.is_loaded_soundly(read.runner).then_some(Doubt::Part),
            Standing::Test if self.is_loaded_in_set_up(entry.file, set_ups, read.runner) => {
                Some(Doubt::SetUp)
            }
            Standing::Test | Standing::SetUp
                if need.effect == Effect::Undefined && is_injected(db, need.site) =>
            {
                Some(Doubt::NotInjected)
            }
            Standing::Test if !is_rewritten(db, entry.file) => None,
            Standing::Test | Standing::SetUp => {
                let is_import = need.effect == Effect::Throws && read.through.is_some();
                let allows = || allows_undefined(db, need.site);
                (is_import && *self.allows_undefined.entry(need.site).or_insert_with(allows))
                    .then_some(Doubt::Runner)
            }
        }
    }

    /// Then a test's own order does not count. What the set-up file breaks is reported for that file.
    fn is_loaded_in_set_up(
        &mut self,
        test: ProgramFile,
        set_ups: Vec<ProgramFile>,
        module: ModuleId,
    ) -> bool {
        let Caution { db, graph, schedule, usual, .. } = *self;
        let find = |(set_ups, is_unknown): &(Vec<ProgramFile>, bool)| {
            let mut simulation = Simulation::new(schedule, graph.len(), Lazy::Taken, None);
            // A file among the tests that has neither tests nor exports can only be there for its effects.
            let may_be_one = |it: &&Entry| {
                *is_unknown && standing(db, **it) == Standing::Idle && !has_exports(db, it.file)
            };
            let mut loaded = FxHashSet::default();
            for set_up in
                set_ups.iter().copied().chain(usual.iter().filter(may_be_one).map(|it| it.file))
            {
                graph.id(set_up).into_iter().for_each(|it| simulation.run(it));
                loaded.extend(simulation.started());
            }
            loaded
        };
        let key = (set_ups, has_unknown_set_up(db, test));
        self.loaded_in_set_up.entry(key).or_insert_with_key(find).contains(&module)
    }

    /// Whether some entry loads a module with no sure early read there, or in its cycle.
    fn is_loaded_soundly(&mut self, module: ModuleId) -> bool {
        let Caution { graph, schedule, usual, .. } = *self;
        let group = |module: ModuleId| graph.cycle_of[module].ok_or(module);
        let find = || {
            let mut simulation = Simulation::new(schedule, graph.len(), Lazy::Taken, None);
            let mut loaded = FxHashSet::default();
            for entry in usual.iter().filter_map(|it| graph.id(it.file)) {
                simulation.run(entry);
                let reads =
                    simulation.hits.iter().map(|it| (&schedule.reads[it.read as usize], it.need));
                let sure = reads.filter(|(read, need)| read.needs[*need].doubt.is_none());
                let harmed: FxHashSet<_> = sure.map(|(read, _)| group(read.runner)).collect();
                loaded.extend(simulation.started().filter(|&it| !harmed.contains(&group(it))));
            }
            loaded
        };
        self.loaded_soundly.get_or_insert_with(find).contains(&module)
    }
}
