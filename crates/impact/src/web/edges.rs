//! The links that the edges of the graph make.

use tsbind_db::{Db, File, path};
use tsbind_graph::{Edge, EdgeKind, Outcome, Timing, tail};
use tsbind_syntax::TextRange;
use tsbind_tools::{Access, depends_on, package_access};

use super::paths::Paths;
use super::strands::{Key, NodeId, Web};
use crate::sketch::{Demand, Sketch};

type Place = Option<(File, TextRange)>;

fn place_of(edge: &Edge) -> Place {
    Some((edge.place.file, edge.place.range))
}

/// `from` loads what the edge leads to.
pub(super) fn link_load(db: &dyn Db, web: &mut Web<'_>, from: NodeId, edge: &Edge) {
    let place = place_of(edge);
    edge.may_run()
        .filter(|_| edge.kind != EdgeKind::Asset)
        .for_each(|it| web.link(from, Key::Load(it), place));
    let folder = path::folder(edge.place.file.path(db));
    let is_unresolved = match &edge.outcome {
        Outcome::Computed => return link_access(web, from, Access::Code, place),
        Outcome::NotFound => true,
        Outcome::Package(name) => !name.starts_with("node:") && !depends_on(db, folder, name),
        Outcome::Files | Outcome::Folder(_) => false,
    };
    if let Some(tail) = tail(edge).filter(|_| is_unresolved) {
        web.link(from, Key::Unresolved(tail.into()), place);
    }
}

/// An edge that stands in the piece `from`. What is asked of a module there is a [`Demand`].
pub(super) fn link_edge(
    db: &dyn Db,
    web: &mut Web<'_>,
    paths: &Paths<'_>,
    from: NodeId,
    edge: &Edge,
) {
    use EdgeKind::*;
    let place = place_of(edge);
    match edge.kind {
        Import | Export | Type | Unmock | SetUp | Config => {}
        Deferred | Require | Dynamic | Glob | Context | Template | Actual | AutoMock => {
            link_load(db, web, from, edge)
        }
        Mock if edge.timing == Timing::Never => {}
        Mock => edge.may_run().for_each(|it| web.link(from, Key::Original(it), place)),
        Asset | Resource => edge.may_run().for_each(|it| web.link(from, Key::Text(it), place)),
        Worker | Script => edge.may_run().for_each(|it| web.link(from, Key::Start(it), place)),
        // In a configuration, such a path is an alias or a root, and nothing reads all that it holds.
        Url | Resolve | Path => {
            edge.may_run().for_each(|it| paths.link_file(web, from, it, Key::Test, place));
            if let Outcome::Folder(folder) = &edge.outcome {
                paths.link_folder(web, from, folder, Key::Test, place);
            }
        }
    }
}

pub(super) fn link_demand(
    db: &dyn Db,
    web: &mut Web<'_>,
    from: NodeId,
    (file, sketch): (File, &Sketch),
    demand: &Demand,
    place: Place,
) {
    let Some(edge) = demand.edge.map(|it| &sketch.edges[it]) else {
        return web.link(from, Key::Export(file, demand.path.clone()), place);
    };
    if edge.kind == EdgeKind::Deferred {
        link_load(db, web, from, edge);
    }
    for target in edge.targets.iter().map(|it| it.file) {
        let key = match edge.kind {
            EdgeKind::Asset => Key::Text(target),
            EdgeKind::Worker => Key::Start(target),
            // `{ ...original }` in a mock's factory only passes the exports on, to code that names them.
            EdgeKind::Actual if demand.path.is_empty() && is_mocked(sketch, edge) => {
                Key::Original(target)
            }
            _ => Key::Export(target, demand.path.clone()),
        };
        web.link(from, key, place);
    }
    match &edge.outcome {
        Outcome::Package(name) => link_access(web, from, package_access(name), place),
        Outcome::NotFound | Outcome::Computed => link_access(web, from, Access::Methods, place),
        Outcome::Files | Outcome::Folder(_) => {}
    }
}

/// Whether the piece that an edge stands in also mocks its module.
fn is_mocked(sketch: &Sketch, edge: &Edge) -> bool {
    let piece = sketch.piece_at(edge.place.range.start()).map(|it| &sketch.pieces[it]);
    let mut siblings = piece.into_iter().flat_map(|it| &it.edges).map(|&it| &sketch.edges[it]);
    siblings.any(|it| it.kind == EdgeKind::Mock && it.specifier == edge.specifier)
}

/// What a configuration starts or reads is none of a test's doing.
pub(super) fn link_access(web: &mut Web<'_>, from: NodeId, access: Access, place: Place) {
    match access {
        Access::Nothing => {}
        Access::Methods => web.link(from, Key::AnyMethod, place),
        Access::Files => web.link_when(from, Key::AnyFile, Some(Key::Test), place),
        Access::Code => {
            web.link_when(from, Key::AnyFile, Some(Key::Test), place);
            web.link_when(from, Key::AnyCode, Some(Key::Test), place);
        }
    }
}
