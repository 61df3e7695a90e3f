//! Links the pieces of all files to each other, and to what loading does with them.

use rustc_hash::FxHashMap;
use tsbind_db::{Db, File, path};
use tsbind_graph::{Edge, EdgeKind, Graph, Timing, tails_meaning};
use tsbind_load_order::{Footprints, Start, footprints};
use tsbind_project::{ProgramFile, Workspace, is_declaration, is_source};
use tsbind_tools::{Access, imports_by_itself};

use super::edges::{link_access, link_demand, link_edge, link_load};
use super::exports::Exports;
use super::paths::Paths;
use super::strands::{Key, Web, gate};
use crate::pieces::{Kind, PieceId};
use crate::sketch::{Exposure, LISTING, Sketch, as_key, sketch, word};

/// Strings are matched only with the paths of sources, and of the files that have `changed`.
pub(crate) fn web<'db>(db: &'db dyn Db, workspace: Workspace, changed: &[File]) -> Web<'db> {
    let graph = Graph::of(db, workspace);
    let sources = graph.files().iter().filter(|it| is_source(it.path(db)));
    let sources: Vec<_> = sources.filter_map(|&it| graph.program_file(it)).collect();
    let sketches = db.database().map(&sources, |db, &file| sketch(db, file));
    let sketches: FxHashMap<_, _> = sources.iter().map(|it| it.file(db)).zip(sketches).collect();

    let (mut web, paths) = (Web::new(graph), Paths::new(db, graph, changed));
    for &file in graph.files() {
        link_file(db, &mut web, file, sketches.get(&file));
    }
    for source in &sources {
        let (file, sketch) = (source.file(db), &sketches[&source.file(db)]);
        (0..sketch.pieces.len())
            .for_each(|id| link_piece(db, &mut web, &paths, (file, sketch), id));
        for tail in tails_meaning(db, *source) {
            let unresolved = web.node(Key::Unresolved(tail.into()));
            web.link(unresolved, Key::Start(file), None);
        }
    }
    let code: Vec<ProgramFile> =
        sources.iter().copied().filter(|it| !is_declaration(it.path(db))).collect();
    link_footprints(db, &mut web, &sketches, footprints(db, &code));
    Exports::new(&sketches).link_all(db, &mut web);
    for file in sources.iter().map(|it| it.file(db)) {
        link_words(&mut web, file, &sketches[&file]);
    }
    web.sketches = sketches;
    web
}

/// A file without a sketch is a document, which runs all that it names once it is loaded.
fn link_file(db: &dyn Db, web: &mut Web<'_>, file: File, sketch: Option<&Sketch>) {
    let (start, load) = (web.node(Key::Start(file)), web.node(Key::Load(file)));
    web.link(start, Key::Load(file), None);
    for edge in web.graph.edges(file) {
        let place = Some((edge.place.file, edge.place.range));
        let is_set_up = edge.kind == EdgeKind::SetUp
            || edge.place.range.is_empty() && edge.kind == EdgeKind::AutoMock;
        match sketch {
            _ if is_set_up => edge.may_run().for_each(|it| web.link(start, Key::Start(it), place)),
            None if edge.kind != EdgeKind::Config => {
                edge.may_run().for_each(|it| web.link(load, Key::Start(it), place))
            }
            _ => {}
        }
    }
    let Some(sketch) = sketch else { return };
    // Only running the tool's configuration would tell what it imports.
    if imports_by_itself(db, path::folder(file.path(db))) {
        link_access(web, load, Access::Code, Some((file, Default::default())));
    }
    let is_mock = |edge: &Edge| matches!(edge.kind, EdgeKind::Mock | EdgeKind::AutoMock);
    sketch
        .edges
        .iter()
        .filter(|it| it.timing == Timing::Load && !is_mock(it))
        .for_each(|it| link_load(db, web, load, it));
    for (id, piece) in sketch.pieces.iter().enumerate() {
        // What loading a package or a style sheet does is not known.
        let edge = piece.forward.as_ref().and_then(|it| it.edge).map(|it| &sketch.edges[it]);
        if piece.kind == Kind::BareImport
            && edge.is_none_or(|it| !it.may_run().any(|it| is_source(it.path(db))))
        {
            link_effect(web, (file, sketch), id);
        }
        // Vitest hoists a mock out of any function, and runs its factory when the module is asked for.
        if piece.edges.iter().any(|&it| is_mock(&sketch.edges[it])) {
            link_effect(web, (file, sketch), id);
        } else if !piece.is_erased
            && !matches!(
                piece.kind,
                Kind::Member { .. } | Kind::BareImport | Kind::Star | Kind::Binding
            )
        {
            web.link(start, Key::Piece(file, id), None);
        }
    }
    web.link(start, Key::Export(file, Default::default()), None);
}

/// A piece has an effect on the world, so whatever loads its module reaches it.
fn link_effect(web: &mut Web<'_>, (file, sketch): (File, &Sketch), id: PieceId) {
    let (piece, load, node) =
        (&sketch.pieces[id], web.node(Key::Load(file)), web.node(Key::Piece(file, id)));
    let mocked = piece.mock.into_iter().flat_map(|it| sketch.edges[it].may_run());
    let mut conditions: Vec<_> = mocked.map(|it| Some(Key::Load(it))).collect();
    conditions.extend(conditions.is_empty().then_some(None));
    for when in conditions {
        web.link_when(load, Key::Piece(file, id), when, Some((file, piece.label)));
    }
    web.effects.insert(node);
}

fn link_piece(
    db: &dyn Db,
    web: &mut Web<'_>,
    paths: &Paths<'_>,
    (file, sketch): (File, &Sketch),
    id: PieceId,
) {
    let (piece, node) = (&sketch.pieces[id], web.node(Key::Piece(file, id)));
    for &(other, range) in &piece.pieces {
        web.link_when(node, Key::Piece(file, other), gate(sketch, other), Some((file, range)));
    }
    for (demand, range) in &piece.demands {
        link_demand(db, web, node, (file, sketch), demand, Some((file, *range)));
    }
    for &edge in &piece.edges {
        link_edge(db, web, paths, node, &sketch.edges[edge]);
    }
    piece.paths.iter().for_each(|it| paths.link_string(web, node, file, it));
    for &(access, range) in &piece.access {
        link_access(web, node, access, Some((file, range)));
    }
    if piece.reads_types {
        web.link(node, Key::Types, None);
    }
    if piece.evaluates {
        web.link(node, Key::Start(file), None);
    }
    let place = Some((file, piece.label));
    if let Kind::Member { class } = piece.kind {
        let (class, named) = (web.node(Key::Piece(file, class)), Some(Key::Word(piece.name)));
        let conditions: &[_] = match piece.exposure {
            Exposure::Private => &[named],
            Exposure::Public => &[named, Some(Key::AnyMethod)],
            Exposure::Accessor => {
                &[named, Some(Key::AnyMethod), Some(Key::Word(as_key(piece.name)))]
            }
            Exposure::Field => &[named, Some(Key::AnyMethod), Some(Key::Word(word(LISTING)))],
            Exposure::Implicit => &[None],
        };
        conditions
            .iter()
            .for_each(|when| web.link_when(class, Key::Piece(file, id), when.clone(), place));
    } else if let Some(outer) =
        piece.outer.filter(|_| piece.kind != Kind::Binding && !piece.is_erased)
    {
        // What a property of `module.exports = { … }` does at load counts as that statement's.
        let outer = web.node(Key::Piece(file, outer));
        web.link(outer, Key::Piece(file, id), place);
    } else if sketch.is_global && is_declaration(file.path(db)) {
        // Any file may inline a global `const enum`, or name a global type in its metadata.
        let name = web.node(Key::Word(piece.name));
        web.link_when(name, Key::Piece(file, id), gate(sketch, id), place);
    }
}

/// What a statement does at load belongs to what it changes, in a test that loads its module.
fn link_footprints(
    db: &dyn Db,
    web: &mut Web<'_>,
    sketches: &FxHashMap<File, Sketch>,
    footprints: Footprints,
) {
    let locate = |(file, offset): Start| {
        Some((file.file(db), sketches.get(&file.file(db))?.piece_at(offset)?))
    };
    for footprint in footprints.statements {
        let Some((file, id)) = locate(footprint.statement) else { continue };
        let (load, place) =
            (web.node(Key::Load(file)), Some((file, sketches[&file].pieces[id].label)));
        let changed: Vec<_> = footprint.changes.iter().filter_map(|&it| locate(it)).collect();
        let is_effect = footprint.changes_world || !footprint.changes.is_empty();
        if footprint.changes_world || changed.len() < footprint.changes.len() {
            link_effect(web, (file, &sketches[&file]), id);
        }
        for (home, piece) in changed {
            // An object in `module.exports = { … }` is reached through its property.
            let inner = sketches[&home].pieces.iter().enumerate().skip(piece + 1);
            let inner = inner.take_while(|it| it.1.outer.is_some()).map(|it| it.0);
            for piece in std::iter::once(piece).chain(inner) {
                let home = web.node(Key::Piece(home, piece));
                web.link_when(home, Key::Piece(file, id), Some(Key::Load(file)), place);
            }
        }
        for (home, piece) in footprint.runs.into_iter().filter_map(locate) {
            let function = web.node(Key::Piece(home, piece));
            web.run_by.entry(function).or_default().push(file);
        }
        footprint.loads.iter().for_each(|it| web.link(load, Key::Load(it.file(db)), place));
        let node = web.node(Key::Piece(file, id));
        web.effects.extend(is_effect.then_some(node));
    }
    web.order_dependent = footprints.order_dependent.into_iter().map(|it| it.file(db)).collect();
}

/// This comes last, since only the words that some link waits for have nodes.
fn link_words(web: &mut Web<'_>, file: File, sketch: &Sketch) {
    for (id, piece) in sketch.pieces.iter().enumerate() {
        let node = web.node(Key::Piece(file, id));
        for &word in &piece.words {
            if web.get(&Key::Word(word)).is_some() {
                web.link(node, Key::Word(word), None);
            }
        }
    }
}
