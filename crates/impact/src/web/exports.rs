//! From what is asked of a module to the pieces that answer, through any barrels.
//!
//! Each `export … from` on the way is a piece too, so a name that now means another declaration
//! meets a change although none of its users has one.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_db::{Db, File};

use super::edges::link_demand;
use super::strands::{Key, NodeId, Web, gate};
use crate::pieces::{Kind, PieceId};
use crate::sketch::{Demand, Dotted, Sketch, word};

/// Names beyond these are dropped from a demand, which then asks for more. That ends a circle of aliases.
const LONGEST_PATH: usize = 4;

pub(super) struct Exports<'a> {
    sketches: &'a FxHashMap<File, Sketch>,
    barrels: FxHashMap<File, Barrel<'a>>,
}

/// What the `export *` statements of a module offer.
#[derive(Default)]
struct Barrel<'a> {
    offers: FxHashMap<&'a SmolStr, SmallVec<[PieceId; 1]>>,
    /// Those that may offer any name, since they lead to a package or to `module.exports = make()`.
    open: Vec<PieceId>,
}

fn stars(sketch: &Sketch) -> impl Iterator<Item = PieceId> {
    sketch.pieces.iter().enumerate().filter(|it| it.1.kind == Kind::Star).map(|it| it.0)
}

fn targets(sketch: &Sketch, star: PieceId) -> Vec<File> {
    let edge = sketch.pieces[star].forward.as_ref().and_then(|it| it.edge);
    edge.into_iter().flat_map(|it| &sketch.edges[it].targets).map(|it| it.file).collect()
}

impl<'a> Exports<'a> {
    pub(super) fn new(sketches: &'a FxHashMap<File, Sketch>) -> Exports<'a> {
        Exports { sketches, barrels: FxHashMap::default() }
    }

    /// Links each demand that the web has, and those that they lead to.
    pub(super) fn link_all(mut self, db: &dyn Db, web: &mut Web<'_>) {
        let mut next = 0;
        while let Some(key) = web.keys.get(next).cloned() {
            let node = next as NodeId;
            next += 1;
            let file = match key {
                Key::Export(file, _) | Key::Original(file) | Key::Start(file) => file,
                Key::Load(file) if !file.path(db).ends_with(".json") => file,
                _ => continue,
            };
            match (self.sketches.get(&file), key) {
                // Data, a style sheet or code that is not read is one piece, and loading it may have an effect.
                (None, _) => web.link(node, Key::Text(file), None),
                (Some(sketch), Key::Export(_, path)) if path.is_empty() => {
                    self.link_whole(db, web, node, (file, sketch))
                }
                (Some(sketch), Key::Export(_, path)) => {
                    self.link_name(db, web, node, (file, sketch), &path)
                }
                (Some(sketch), Key::Original(_)) => {
                    for name in
                        sketch.exports.keys().chain(self.barrel(file).offers.keys().copied())
                    {
                        web.link_when(
                            node,
                            Key::Export(file, Dotted::from_iter([name.clone()])),
                            Some(Key::Word(word(name))),
                            None,
                        );
                    }
                    sketch
                        .open_exports
                        .iter()
                        .for_each(|&it| web.link(node, Key::Piece(file, it), None));
                }
                _ => {}
            }
        }
    }

    fn link_whole(
        &mut self,
        db: &dyn Db,
        web: &mut Web<'_>,
        node: NodeId,
        module @ (_, sketch): (File, &Sketch),
    ) {
        let mut pieces: Vec<_> = sketch
            .exports
            .values()
            .flatten()
            .chain(&sketch.open_exports)
            .copied()
            .chain(stars(sketch))
            .collect();
        pieces.sort_unstable();
        pieces.dedup();
        pieces
            .into_iter()
            .filter(|&it| !sketch.pieces[it].is_erased)
            .for_each(|id| pass(db, web, node, module, id, &[]));
    }

    fn link_name(
        &mut self,
        db: &dyn Db,
        web: &mut Web<'_>,
        node: NodeId,
        module @ (file, sketch): (File, &Sketch),
        path: &[SmolStr],
    ) {
        let (name, rest) = (&path[0], &path[1..]);
        let own = sketch.exports.get(name);
        own.into_iter().flatten().for_each(|&id| pass(db, web, node, module, id, rest));
        if name == "default" && sketch.is_common_js {
            web.link(node, Key::Export(file, rest.into()), None);
        }
        for &id in &sketch.open_exports {
            pass(db, web, node, module, id, &[]);
            // It may be an instance, and the name that of a method.
            web.link(node, Key::Word(word(name)), None);
        }
        // Of a value and a type with one name, each may come from another module.
        let is_hidden = !sketch.is_common_js
            && own.is_some_and(|it| it.iter().any(|&it| !sketch.pieces[it].is_erased));
        if !is_hidden {
            let barrel = self.barrel(file);
            let offering = barrel.offers.get(name).into_iter().flatten();
            offering.chain(&barrel.open).for_each(|&id| pass(db, web, node, module, id, path));
        }
    }

    fn barrel(&mut self, file: File) -> &Barrel<'a> {
        let sketches = self.sketches;
        self.barrels.entry(file).or_insert_with(|| {
            let mut barrel = Barrel::default();
            for star in stars(&sketches[&file]) {
                let (mut pending, mut seen) =
                    (targets(&sketches[&file], star), FxHashSet::from_iter([file]));
                let mut is_open = pending.is_empty();
                while let Some(module) = pending.pop() {
                    let sketch = sketches.get(&module);
                    is_open |= sketch.is_none_or(|it| !it.open_exports.is_empty());
                    let Some(sketch) = sketch.filter(|_| seen.insert(module)) else { continue };
                    sketch
                        .exports
                        .keys()
                        .for_each(|name| barrel.offers.entry(name).or_default().push(star));
                    for inner in stars(sketch).map(|it| targets(sketch, it)) {
                        is_open |= inner.is_empty();
                        pending.extend(inner);
                    }
                }
                barrel.open.extend(is_open.then_some(star));
            }
            barrel
        })
    }
}

/// The demand `node` is answered by a piece. If that only passes something on, `rest` is asked of that.
fn pass(
    db: &dyn Db,
    web: &mut Web<'_>,
    node: NodeId,
    module @ (file, sketch): (File, &Sketch),
    id: PieceId,
    rest: &[SmolStr],
) {
    let piece = &sketch.pieces[id];
    web.link_when(node, Key::Piece(file, id), gate(sketch, id), None);
    if let Some(forward) = &piece.forward {
        let path = forward.path.iter().chain(rest).take(LONGEST_PATH).cloned().collect();
        link_demand(
            db,
            web,
            node,
            module,
            &Demand { edge: forward.edge, path },
            Some((file, piece.label)),
        );
    }
}
