//! The nodes of one version's web at which it differs from the other.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsbind_db::{Db, File};
use tsbind_graph::EdgeKind;
use tsbind_syntax::TextRange;
use tsbind_tools::is_test;

use crate::difference::{Difference, difference};
use crate::pieces::Kind;
use crate::snapshot::Snapshot;
use crate::web::{Key, NodeId, Web};

/// A place in the version that the goals are of.
pub(crate) type Spot = (File, TextRange);

#[derive(Default)]
pub(crate) struct Goals {
    /// A test that gets to one of these is affected. Each has the place of its change.
    pub(crate) nodes: FxHashMap<NodeId, Spot>,
    /// The modules whose loading runs changed code, of which some test has to load each.
    pub(crate) to_load: Vec<(File, Spot)>,
    /// The modules that may load others than before, or the same in another order.
    pub(crate) reordered: Vec<File>,
    /// The first change to code that is no test's, or to data that code names, which code that is not followed may run.
    pub(crate) in_code: Option<Spot>,
    /// Whether the other version may reach a change on a way that this one lacks.
    pub(crate) needs_other_version: bool,
}

impl Goals {
    pub(crate) fn new(db: &dyn Db, web: &Web<'_>, changed: &[File], other: Snapshot<'_>) -> Goals {
        let mut goals = Goals::default();
        for &file in changed {
            let (path, start) = (file.path(db), (file, TextRange::default()));
            let is_added = other.text(path).is_none();
            goals.needs_other_version |= is_added || !tsbind_db::is_file(db, path);
            goals.add(web, Key::Text(file), start);
            let is_data = !web.sketches.contains_key(&file);
            if is_data && web.graph.importers(file).any(|it| it.edge.kind != EdgeKind::Config) {
                goals.in_code.get_or_insert(start);
            }
            let Some(source) = web.graph.program_file(file).filter(|_| !is_data) else {
                continue;
            };
            let difference = difference(db, source, other);
            let before = goals.nodes.len();
            if is_added {
                goals.add(web, Key::Start(file), start);
            }
            if difference.is_total {
                let errors = &source.bound(db).syntax_errors;
                goals.add(
                    web,
                    Key::Load(file),
                    errors.first().map_or(start, |it| (file, it.range())),
                );
            }
            let first = goals.add_pieces(web, file, &difference);
            goals.add_importers(web, start, &difference.lost_exports);
            if !is_test(db, path) && goals.nodes.len() > before {
                goals.in_code = goals.in_code.or(first).or(difference.is_total.then_some(start));
            }
            if difference.loads_differ {
                goals.reordered.push(file);
            }
            goals.needs_other_version |= difference.is_structural;
        }
        let mut seen = FxHashSet::default();
        goals.to_load.retain(|it| seen.insert(it.0));
        goals
    }

    fn add(&mut self, web: &Web<'_>, key: Key, spot: Spot) {
        self.nodes.extend(web.get(&key).map(|node| (node, spot)));
    }

    /// Returns the place of the first that is emitted.
    fn add_pieces(&mut self, web: &Web<'_>, file: File, difference: &Difference) -> Option<Spot> {
        let mut first = None;
        for changed in &difference.pieces {
            let Some(node) = web.get(&Key::Piece(file, changed.piece)) else { continue };
            let piece = &web.sketches[&file].pieces[changed.piece];
            let spot = (file, piece.label);
            self.nodes.insert(node, spot);
            let declares_only =
                matches!(piece.kind, Kind::Function | Kind::Member { .. } | Kind::Alias);
            if changed.at_load && !declares_only && !piece.is_erased {
                self.to_load.push((file, spot));
            }
            for &runner in web.run_by.get(&node).into_iter().flatten() {
                self.to_load.push((runner, spot));
                // What it did there before is not known.
                self.needs_other_version = true;
            }
            first = first.or((!piece.is_erased).then_some(spot));
        }
        first
    }

    /// An ES module that imports a name which is gone fails to load, whether or not it uses the name.
    fn add_importers(&mut self, web: &Web<'_>, spot @ (exporter, _): Spot, lost: &[SmolStr]) {
        let is_barrel = |file: &File| {
            web.sketches
                .get(file)
                .is_some_and(|it| it.pieces.iter().any(|it| it.kind == Kind::Star))
        };
        for &file in web.graph.files().iter().filter(|_| !lost.is_empty()) {
            let Some(sketch) = web.sketches.get(&file) else { continue };
            let bindings =
                sketch.pieces.iter().filter(|it| it.kind == Kind::Binding && !it.is_erased);
            let mut demands = bindings
                .filter_map(|it| it.forward.as_ref())
                .filter(|it| it.path.first().is_some_and(|it| lost.contains(it)));
            if demands.any(|it| {
                it.edge.is_some_and(|it| {
                    sketch.edges[it].may_run().any(|it| it == exporter || is_barrel(&it))
                })
            }) {
                self.to_load.push((file, spot));
            }
        }
    }
}
