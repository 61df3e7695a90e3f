//! Runs top levels on abstract values, and writes down their [`trace`](crate::trace).
//!
//! It runs as if every name were ready, so one trace serves every entry. Each top-level statement
//! runs once: in its turn, or sooner if another needs its value. A module outside the cycles runs
//! only those statements that something asks for.
//!
//! State that depends on the order of modules is never trusted. A variable that is reassigned, and a
//! primitive in an object from an earlier statement, decide no condition.

mod activation;
mod builtin;
mod call;
mod collection;
mod control;
mod effects;
mod export;
mod expression;
mod iteration;
mod object;
mod pattern;
mod promise;
mod record;
mod value;
mod variable;

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::Db;

use self::activation::{Activation, Reached};
pub(crate) use self::effects::Effects;
use self::effects::Ledger;
use self::export::Stars;
pub(crate) use self::value::Home;
use self::value::{FrameId, Heap, ObjectId, Value};
use crate::code::{Body, BodyId, Mark, Module, Site};
use crate::graph::{Graph, ModuleId, Wait};
use crate::lower;
use crate::trace::{Doubt, Event, Load};

pub(crate) struct Machine<'db> {
    db: &'db dyn Db,
    graph: &'db Graph,
    /// By module, whether its reads are written down.
    is_watched: Vec<bool>,
    modules: Vec<Option<Box<Instance<'db>>>>,
    bodies: FxHashMap<(ModuleId, BodyId), &'db Body>,
    heap: Heap<'db>,
    frames: Vec<Frame<'db>>,
    epochs: u32,
    run: Run<'db>,
    pub(crate) loads: Vec<Load>,
    /// The `import()`s that a top level waits for.
    pub(crate) waits: Vec<Wait>,
    /// The modules with a statement that was not followed to its end.
    pub(crate) cut_short: FxHashSet<ModuleId>,
    /// The functions that were handed to code which is not followed.
    pub(crate) handed_over: FxHashSet<(ModuleId, BodyId)>,
    /// The objects that have been searched for such functions.
    searched: FxHashSet<ObjectId<'db>>,
    /// Set where it is asked what statements change.
    ledger: Option<Ledger<'db>>,
}

/// A module that some statement has needed.
struct Instance<'db> {
    code: &'db Module,
    frame: FrameId,
    /// By statement, its events once it has started.
    events: Vec<Option<Vec<Event<'db>>>>,
    /// By slot, how many of the variable's statements have been asked for.
    demanded: Vec<u32>,
    has_run_additions: bool,
    /// The statements whose variables another statement reads.
    depended_on: FxHashSet<u32>,
    /// The modules outside its cycle that it imports, which have finished before it reads them.
    finished: FxHashSet<ModuleId>,
    stars: Stars<'db>,
}

/// The variables of one call, or of a top level.
struct Frame<'db> {
    parent: Option<FrameId>,
    id: BodyId,
    body: &'db Body,
    slots: Vec<Option<Value<'db>>>,
    /// Whether a closure keeps it alive.
    is_kept: bool,
    /// The statement that made the call.
    home: Option<Home>,
}

/// The top-level statement that is running.
#[derive(Default)]
struct Run<'db> {
    module: ModuleId,
    statement: u32,
    progress: Mark,
    epoch: u32,
    /// How many other statements wait for it.
    nesting: u32,
    events: Vec<Event<'db>>,
    calls: Vec<Site>,
    callees: Vec<ObjectId<'db>>,
    spent: call::Spent<'db>,
    recorded: FxHashSet<(Site, ModuleId, Mark, bool)>,
}

impl<'db> Machine<'db> {
    pub(crate) fn new(db: &'db dyn Db, graph: &'db Graph, is_watched: Vec<bool>) -> Machine<'db> {
        Machine {
            db,
            graph,
            is_watched,
            modules: (0..graph.len()).map(|_| None).collect(),
            bodies: FxHashMap::default(),
            heap: Heap::default(),
            frames: Vec::new(),
            epochs: 0,
            run: Run::default(),
            loads: Vec::new(),
            waits: Vec::new(),
            cut_short: FxHashSet::default(),
            handed_over: FxHashSet::default(),
            searched: FxHashSet::default(),
            ledger: None,
        }
    }

    pub(crate) fn run_module(&mut self, module: ModuleId) {
        for statement in 0..self.code(module).statements.len() {
            self.run_statement(module, statement as u32);
        }
    }

    /// The events of a module that has [run](Self::run_module), in order.
    pub(crate) fn take_events(&mut self, module: ModuleId) -> Vec<Event<'db>> {
        let statements = self.instance(module).events.iter_mut().flatten();
        let mut events: Vec<_> = statements.flat_map(std::mem::take).collect();
        let after_exit = events.iter_mut().skip_while(|it| !matches!(it, Event::Exit));
        after_exit.for_each(|event| event.cast_doubt(Doubt::Conditional));
        events
    }

    /// Whether loading could do without a statement: nothing that runs then reads what it declares.
    pub(crate) fn can_put_off(&mut self, module: ModuleId, statement: u32) -> bool {
        let instance = self.instance(module);
        instance.code.statements[statement as usize].is_movable
            && !instance.depended_on.contains(&statement)
    }

    fn code(&mut self, module: ModuleId) -> &'db Module {
        self.instance(module).code
    }

    fn instance(&mut self, module: ModuleId) -> &mut Instance<'db> {
        let Machine { db, graph, frames, .. } = self;
        self.modules[module].get_or_insert_with(|| {
            let code: &Module = lower::module(*db, graph.files[module]);
            let slots = vec![None; code.body.slots.len()];
            frames.push(Frame {
                parent: None,
                id: BodyId::TOP,
                body: &code.body,
                slots,
                is_kept: true,
                home: None,
            });
            let imported = graph.edges[module].iter().filter(|(edge, _)| edge.is_static());
            let imported = imported.map(|&(_, target)| target);
            Box::new(Instance {
                code,
                frame: frames.len() - 1,
                events: code.statements.iter().map(|_| None).collect(),
                demanded: vec![0; code.variables.len()],
                has_run_additions: false,
                depended_on: FxHashSet::default(),
                finished: imported.filter(|&it| !graph.share_a_cycle(module, it)).collect(),
                stars: Stars::default(),
            })
        })
    }

    fn run_statement(&mut self, module: ModuleId, statement: u32) {
        let instance = self.instance(module);
        let (code, frame, index) = (instance.code, instance.frame, statement as usize);
        if instance.events[index].is_some() {
            return;
        }
        instance.events[index] = Some(Vec::new());
        let (progress, nesting) = (code.statements[index].start, self.run.nesting + 1);
        let run = Run { module, statement, progress, nesting, ..Run::default() };
        let waiting = std::mem::replace(&mut self.run, run);
        self.next_epoch();

        let mut top = Activation::of_top_level(module, &code.body, frame);
        self.evaluate(&mut top, code.body.list(code.body.statements)[index]);
        if top.reach != Reached::Always {
            self.run.events.push(Event::Exit);
        }
        let run = std::mem::replace(&mut self.run, waiting);
        self.instance(module).events[index] = Some(run.events);
    }

    /// From here on, no object that exists is fresh.
    fn next_epoch(&mut self) {
        self.epochs += 1;
        self.run.epoch = self.epochs;
    }

    /// Gives up on a value, because a limit has been reached.
    fn give_up(&mut self) -> Value<'db> {
        self.cut_short.insert(self.run.module);
        self.change_world();
        Value::Unknown
    }
}
