//! Sources that are data to a test, as fixtures are: nothing outside their folder imports one, and
//! the test names that folder. What it expects to find there is not known.

use tsbind_db::{Db, File, path};
use tsbind_graph::{Edge, EdgeKind, Graph, Outcome};
use tsbind_ide::{find_word, own_files};
use tsbind_project::Workspace;
use tsbind_tools::is_test;

use crate::plan::{ObstacleKind, Plan};

/// A path to a folder starts at one of these. They only save time.
const WORDS: [&str; 3] = ["__dirname", "__filename", "meta"];

/// Adds an obstacle at each place that names such a folder, if `plan` changes something in it.
pub(crate) fn add_to(plan: &mut Plan, db: &dyn Db, workspace: Workspace) {
    let edited = plan.edits.iter().map(|it| it.place.file.path(db));
    let added = plan.new_files.iter().map(|it| &*it.0);
    let moved = plan.moves.iter().flat_map(|it| [&*it.0, &*it.1]);
    let changed = Vec::from_iter(edited.chain(added).chain(moved));
    let is_in = |path: &str, folder: &str| {
        path::strip_folder(path, folder).is_some_and(|it| !it.is_empty())
    };

    let files = Vec::from_iter(workspace.projects(db).iter().flat_map(|&it| own_files(db, it)));
    let naming = db.database().map(&files, |db, &file| {
        let text = file.file(db).text(db);
        let has_word = WORDS.iter().any(|it| find_word(text, it).next().is_some());
        let edges = if has_word && is_test(db, file.path(db)) {
            tsbind_graph::edges(db, file)
        } else {
            &[]
        };
        let named = |edge: &Edge| match &edge.outcome {
            Outcome::Folder(folder) if names_only(edge) && !is_in(file.path(db), folder) => {
                changed.iter().any(|it| is_in(it, folder)).then(|| (edge.place, folder.clone()))
            }
            _ => None,
        };
        Vec::from_iter(edges.iter().filter_map(named))
    });
    let is_data = |folder: &str| {
        let graph = Graph::of(db, workspace);
        let is_inside = |it: File| is_in(it.path(db), folder);
        let mut links =
            graph.files().iter().filter(|&&it| is_inside(it)).flat_map(|&it| graph.importers(it));
        links.all(|it| is_inside(it.from) || names_only(it.edge))
    };
    let message = "this may read files that would change, by their paths or as text";
    let readers = naming.into_iter().flatten().filter(|it| is_data(&it.1));
    let obstacles = readers.map(|it| ObstacleKind::PossibleUse.because(message, Some(it.0.into())));
    plan.obstacles.extend(Vec::from_iter(obstacles));
}

fn names_only(edge: &Edge) -> bool {
    matches!(edge.kind, EdgeKind::Path | EdgeKind::Url)
}
