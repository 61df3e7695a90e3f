//! Whether a move changes the order in which things happen while modules load.
//!
//! Within the source, the moved code must not pass a statement that it could affect, or that could affect
//! it. Across the repository, the modules that act must run in the same order from every entry.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::SymbolFlags;
use tsbind_db::{Db, File};
use tsbind_graph::{Graph, Timing, edges, entries};
use tsbind_ide::{Place, loaded_file};
use tsbind_project::{Workspace, is_source};
use tsbind_syntax::flat::Node;
use tsbind_tools::Language;

use super::cargo::Binding;
use super::effects::{Activity, activity};
use super::transfer::Transfer;
use crate::plan::{Obstacle, ObstacleKind};
use crate::trial::Trial;

pub(super) fn changes(transfer: &Transfer<'_>, trial: &Trial<'_>) -> Vec<Obstacle> {
    let mut loads = Loads::default();
    let before = loads.read(transfer.db, transfer.workspace);
    let after = loads.read(&trial.copy, trial.twin);
    let [source, destination] =
        [transfer.source.path(transfer.db), transfer.path()].map(|it| loads.number(it));
    let comes_first = after.from(source).contains(&destination);
    let comes_last = after.from(destination).contains(&source);
    let mut found = Vec::from_iter(passed(transfer, comes_first, comes_last));
    found.extend(across(transfer, &mut loads, [&before, &after], [source, destination]));
    found
}

/// How much the moved code does when it loads. Reading a variable that can change counts as a read.
fn own_activity(transfer: &Transfer<'_>, index: usize) -> Activity {
    let (cargo, node) = (&transfer.cargo, transfer.cargo.pieces[index].node);
    let is_variable = |it: &&Binding<'_>| {
        it.symbol.flags(transfer.db).intersects(SymbolFlags::VARIABLE)
            && it.uses.iter().any(|it| it.is_write)
    };
    let mut uses = cargo
        .bindings
        .iter()
        .filter(is_variable)
        .flat_map(|it| &it.uses)
        .filter(|it| it.piece == index);
    let reads =
        uses.any(|it| !node.tree().covering(it.range).ancestors().any(|it| it.is_function_like()));
    activity(node).max(if reads { Activity::Reads } else { Activity::Inert })
}

/// The first statement that stays, and with which moved code would change places to some effect.
fn passed(transfer: &Transfer<'_>, comes_first: bool, comes_last: bool) -> Option<Obstacle> {
    let cargo = &transfer.cargo;
    let activities = Vec::from_iter((0..cargo.pieces.len()).map(|it| own_activity(transfer, it)));
    let clash = |a: Activity, b: Activity| {
        a.min(b) >= Activity::Calls || (a.min(b) >= Activity::Reads && a.max(b) == Activity::Acts)
    };
    (0..cargo.pieces.len()).filter(|&it| cargo.moves[it]).find_map(|moved| {
        let mut staying = (0..cargo.pieces.len()).filter(|&it| !cargo.moves[it] && !cargo.pieces[it].statement.is_import_like());
        let other = staying.find(|&it| {
            let keeps_order = if it < moved { comes_last && !comes_first } else { comes_first && !comes_last };
            !keeps_order && clash(activities[moved], activities[it])
        })?;
        let message = format!("this and the moved code both run when the file loads, and `{}` would not keep its turn", cargo.bindings[0].name);
        Some(ObstacleKind::LoadOrder.because(message, transfer.place(cargo.pieces[other].node.first_token().range)))
    })
}

fn across(
    transfer: &Transfer<'_>,
    loads: &mut Loads,
    [before, after]: [&Imports; 2],
    [source, destination]: [usize; 2],
) -> Option<Obstacle> {
    let (db, workspace) = (transfer.db, transfer.workspace);
    let graph = Graph::of(db, workspace);
    let given = workspace.projects(db).iter().flat_map(|&it| entries(db, it)).map(|it| it.file);
    let later = graph
        .files()
        .iter()
        .flat_map(|&it| graph.edges(it))
        .filter(|it| it.timing == Timing::Later)
        .flat_map(|it| it.runs());
    let mut starts = Vec::from_iter(given.chain(later).map(|it| loads.number(it.path(db))));
    let imported: FxHashSet<_> = before.0.iter().flatten().collect();
    starts.extend((0..before.0.len()).filter(|it| !imported.contains(it)));
    starts.sort_unstable();
    starts.dedup();

    let calls = transfer.cargo.moving().any(|it| activity(it.node) >= Activity::Calls);
    let mut acts = FxHashMap::default();
    let mut action = |index: usize| {
        *acts
            .entry(index)
            .or_insert_with(|| first_action(db, workspace, File::at(db, &loads.paths[index])))
    };
    starts.into_iter().find_map(|start| {
        let ([old, new], entry) = ([before, after].map(|it| it.from(start)), &loads.paths[start]);
        if calls && old.contains(&source) && !new.contains(&destination) {
            let message = format!("the moved code calls something when it loads, and would no longer run when {entry} does");
            return Some(ObstacleKind::LoadOrder.because(message, transfer.cargo.moving().next().map(|it| transfer.place(it.node.first_token().range))));
        }
        let same_start = old.iter().zip(&new).take_while(|it| it.0 == it.1).count();
        let same_end = old[same_start..].iter().rev().zip(new[same_start..].iter().rev()).take_while(|it| it.0 == it.1).count();
        let [old, new] = [old, new].map(|all| Vec::from_iter(all[same_start..all.len() - same_end].iter().filter_map(|&it| action(it))));
        let differing = (0..old.len().max(new.len())).find(|&it| old.get(it) != new.get(it))?;
        let gained = new.iter().find(|it| !old.contains(it)).map(|it| (it, "would now run"));
        let lost = old.iter().find(|it| !new.contains(it)).map(|it| (it, "would no longer run"));
        let (&place, what) = gained.or(lost).or(old.get(differing).map(|it| (it, "would run at another time")))?;
        Some(ObstacleKind::LoadOrder.because(format!("this {what} when {entry} loads"), place))
    })
}

/// The first statement of a file that is there only for what it does. The order of style sheets matters too.
fn first_action(db: &dyn Db, workspace: Workspace, file: File) -> Option<Place> {
    if !is_source(file.path(db)) {
        return (Language::of(file.path(db)) == Language::StyleSheet)
            .then_some(Place { file, range: Default::default() });
    }
    let source = loaded_file(db, workspace, file).filter(|it| it.bound(db).component.is_none())?;
    let parse = source.parsed(db);
    // What an import of the repository's own file does, that file does.
    let is_own = |it: &Node<'_>| {
        it.is_import_like()
            && edges(db, source)
                .iter()
                .any(|edge| it.range().contains_range(edge.place.range) && edge.package().is_none())
    };
    let statement =
        parse.root().statements().find(|it| activity(*it) == Activity::Acts && !is_own(it))?;
    Some(Place { file, range: statement.first_token().range })
}

/// The files of both databases, numbered alike.
#[derive(Default)]
struct Loads {
    paths: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

/// What each file loads before it runs, in order.
struct Imports(Vec<Vec<usize>>);

impl Loads {
    fn number(&mut self, path: &str) -> usize {
        if let Some(&known) = self.numbers.get(path) {
            return known;
        }
        self.numbers.insert(path.to_owned(), self.paths.len());
        self.paths.push(path.to_owned());
        self.paths.len() - 1
    }

    fn read(&mut self, db: &dyn Db, workspace: Workspace) -> Imports {
        let (graph, mut imports) = (Graph::of(db, workspace), Vec::new());
        Graph::prepare(db.database(), workspace, graph.files());
        for &file in graph.files() {
            let own = self.number(file.path(db));
            let loaded =
                graph.edges(file).filter(|it| it.timing == Timing::Load).flat_map(|it| it.runs());
            let loaded = loaded.map(|it| self.number(it.path(db))).collect();
            imports.resize(imports.len().max(own + 1), Vec::new());
            imports[own] = loaded;
        }
        Imports(imports)
    }
}

impl Imports {
    /// The files in the order in which they run if `start` is loaded.
    fn from(&self, start: usize) -> Vec<usize> {
        let (mut seen, mut open, mut order) = (Vec::new(), vec![(start, 0)], Vec::new());
        let mut is_new = |file: usize| {
            seen.resize(seen.len().max(file + 1), false);
            !std::mem::replace(&mut seen[file], true)
        };
        is_new(start);
        while let Some((file, next)) = open.pop() {
            match self.0.get(file).and_then(|it| it.get(next)) {
                Some(&import) => open.extend(
                    [(file, next + 1)].into_iter().chain(is_new(import).then_some((import, 0))),
                ),
                None => order.push(file),
            }
        }
        order
    }
}
