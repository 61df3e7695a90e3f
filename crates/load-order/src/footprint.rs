//! What each top-level statement does when its module loads, with positions. This is no query.

use rustc_hash::FxHashSet;
use tsbind_db::Db;
use tsbind_project::ProgramFile;
use tsbind_syntax::TextSize;

use crate::graph::{Graph, ModuleId};
use crate::lower;
use crate::run::{Effects, Home, Machine};
use crate::trace::Event;

/// Where a statement, a declaration's name or a function starts.
pub type Start = (ProgramFile, TextSize);

/// What loading some files does, beyond declaring their names.
#[derive(Debug, Default)]
pub struct Footprints {
    /// The statements that call or change something.
    pub statements: Vec<Footprint>,
    /// The files of a cycle in which some read is early under some order of loading.
    pub order_dependent: FxHashSet<ProgramFile>,
}

#[derive(Debug)]
pub struct Footprint {
    pub statement: Start,
    /// Whether it may do what code that names none of `changes` can notice.
    pub changes_world: bool,
    /// The variables that it assigns, and the declarations whose objects it changes.
    pub changes: Vec<Start>,
    /// The functions that it runs. With `changes_world`, there may be more.
    pub runs: Vec<Start>,
    /// What it loads, other than by an import statement.
    pub loads: Vec<ProgramFile>,
}

/// Those of `files`, and of all that they lead to.
pub fn footprints(db: &dyn Db, files: &[ProgramFile]) -> Footprints {
    db.database().map(files, |db, &file| _ = lower::module(db, file));
    let graph = Graph::new(db, files.iter().copied());
    let mut machine =
        Machine::new(db, &graph, graph.cycle_of.iter().map(Option::is_some).collect());
    machine.record_effects();
    graph.order.iter().for_each(|&module| machine.run_module(module));

    let mut footprints = Footprints::default();
    for event in graph.cycles.iter().flatten().flat_map(|&it| machine.take_events(it)) {
        if let Event::Read(read) = event {
            let modules = read.needs.iter().flat_map(|it| [read.runner, it.owner]);
            footprints.order_dependent.extend(modules.map(|it| graph.files[it]));
        }
    }
    let mut effects: Vec<_> = machine.take_effects().into_iter().collect();
    effects.sort_unstable_by_key(|it| it.0);
    footprints
        .statements
        .extend(effects.into_iter().map(|(statement, it)| footprint(db, &graph, statement, it)));
    footprints
}

fn footprint(
    db: &dyn Db,
    graph: &Graph,
    (module, statement): (ModuleId, u32),
    effects: Effects,
) -> Footprint {
    let starts = |module: ModuleId| lower::starts(db, graph.files[module]);
    let of_statement = |module, statement: u32| {
        (graph.files[module], starts(module).statements[statement as usize])
    };
    let of_home = |&home: &Home| match home {
        Home::Statement(module, statement) => Some(of_statement(module, statement)),
        Home::Variable(module, slot) => match starts(module).variables.get(&slot) {
            Some(&start) => Some((graph.files[module], start)),
            None => {
                let first = lower::module(db, graph.files[module]).variables[slot as usize]
                    .statements
                    .first();
                first.map(|&it| of_statement(module, it))
            }
        },
    };
    let changes: Vec<_> = effects.changes.iter().filter_map(of_home).collect();
    let of_body = |(module, body)| Some((graph.files[module], *starts(module).bodies.get(&body)?));
    Footprint {
        statement: of_statement(module, statement),
        changes_world: effects.changes_world || changes.len() < effects.changes.len(),
        changes,
        runs: effects.runs.into_iter().filter_map(of_body).collect(),
        loads: effects.loads.into_iter().map(|it| graph.files[it]).collect(),
    }
}
