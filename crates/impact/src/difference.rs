//! Which pieces of a file differ between two of its texts.

use rustc_hash::FxHashMap;
use tsbind_binder::query::Unit;
use tsbind_db::{Db, File};
use tsbind_erasure::{Metadata, emit};
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::Node;

use crate::code::Code;
use crate::fingerprint::{Fingerprint, fingerprint, loaded_specifiers, pragmas};
use crate::pieces::{Kind, Piece, PieceId, pieces};
use crate::snapshot::Snapshot;

/// How one version of a file differs from the other.
#[derive(Debug, Default)]
pub(crate) struct Difference {
    /// Its pieces that the other lacks, or has in another place among the statements.
    pub(crate) pieces: Vec<Changed>,
    /// Whether anything that loads it can tell: it has other pragmas, or either has a syntax error.
    pub(crate) is_total: bool,
    /// Whether it may load other modules, or the same in another order.
    pub(crate) loads_differ: bool,
    /// Whether more than the insides of functions differ, in either version. If not, all that the
    /// other version can reach before it meets a change, this one can too.
    pub(crate) is_structural: bool,
    /// The exports that only the other has.
    pub(crate) lost_exports: Vec<smol_str::SmolStr>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Changed {
    pub(crate) piece: PieceId,
    /// Whether it differs outside its functions.
    pub(crate) at_load: bool,
}

/// Whether a test's compiler may emit decorator metadata, which the project's own need not.
pub(crate) fn has_metadata(db: &dyn Db, file: ProgramFile) -> bool {
    file.options(db).emit_decorator_metadata || emit(db, file).metadata != Metadata::Omitted
}

/// How `file` differs from the same path in `other`, which need not be there. No program of that is loaded.
pub(crate) fn difference(db: &dyn Db, file: ProgramFile, other: Snapshot<'_>) -> Difference {
    let (bound, own) = (file.bound(db), file.parsed(db));
    let unit =
        Unit::new(other.db, File::at(other.db, file.path(db)), file.unit(db).options(db).clone());
    let (theirs, other) = (tsbind_binder::parsed(other.db, unit), other.text(file.path(db)));
    let is_broken = !bound.syntax_errors.is_empty()
        || !theirs.errors.is_empty()
        || file.file(db).error(db).is_some();
    let [own, theirs] = [own.root(), theirs.root()]
        .map(|root| Side::new(root, bound.component.is_some(), has_metadata(db, file)));

    let (changed, changed_there): (Vec<_>, Vec<_>) = (own.changed(&theirs), theirs.changed(&own));
    let is_structural = |side: &Side<'_>, changed: &[Changed]| {
        changed.iter().any(|it| it.at_load && side.pieces[it.piece].kind != Kind::Type)
    };
    let loads_differ = own.specifiers != theirs.specifiers;
    let exports = |side: &Side<'_>| {
        side.pieces.iter().flat_map(|it| it.exports.names()).cloned().collect::<Vec<_>>()
    };
    let (mut kept, mut lost_exports) = (exports(&own), exports(&theirs));
    kept.sort_unstable();
    lost_exports.retain(|it| kept.binary_search(it).is_err());
    Difference {
        is_total: is_broken || other.is_some() && pragmas(own.root) != pragmas(theirs.root),
        loads_differ,
        is_structural: other.is_none()
            || loads_differ
            || is_structural(&own, &changed)
            || is_structural(&theirs, &changed_there),
        pieces: changed,
        lost_exports,
    }
}

struct Side<'t> {
    root: Node<'t>,
    pieces: Vec<Piece<'t>>,
    prints: Vec<Fingerprint>,
    specifiers: Vec<&'t str>,
}

impl<'t> Side<'t> {
    fn new(root: Node<'t>, is_component: bool, has_metadata: bool) -> Side<'t> {
        let pieces = pieces(root, is_component);
        let code = Code { pieces: &pieces, has_metadata };
        let prints = (0..pieces.len()).map(|id| fingerprint(code, id)).collect();
        Side { root, prints, specifiers: loaded_specifiers(code), pieces }
    }

    /// By piece, whether `other` has one with the same hash that no earlier piece has been paired with.
    fn paired(&self, other: &Side<'_>, hash: fn(&Fingerprint) -> u64) -> Vec<bool> {
        let mut left = FxHashMap::<u64, usize>::default();
        other.prints.iter().for_each(|it| *left.entry(hash(it)).or_default() += 1);
        let mut take =
            |hash| left.get_mut(&hash).filter(|it| **it > 0).map(|it| *it -= 1).is_some();
        self.prints.iter().map(|it| take(hash(it))).collect()
    }

    /// The pieces that both have and whose place matters, in order. That of a function declaration
    /// does not, and that of an import is a matter of [the order of loading](crate::loading).
    fn sequence(&self, other: &Side<'_>, hash: fn(&Fingerprint) -> u64) -> Vec<(PieceId, u64)> {
        let is_placed = |it: &Piece<'_>| {
            it.kind == Kind::Statement || it.kind == Kind::Function && !it.node.is_function_like()
        };
        let paired = self.paired(other, hash).into_iter().enumerate();
        paired
            .filter(|&(id, is_paired)| is_paired && is_placed(&self.pieces[id]))
            .map(|(id, _)| (id, hash(&self.prints[id])))
            .collect()
    }

    /// Those from the first piece that is out of its place to the last.
    fn displaced(&self, other: &Side<'_>, hash: fn(&Fingerprint) -> u64) -> Vec<PieceId> {
        let (own, theirs) = (self.sequence(other, hash), other.sequence(self, hash));
        let differs = |index: &usize| own[*index].1 != theirs[*index].1;
        let (first, last) = ((0..own.len()).find(differs), (0..own.len()).rfind(differs));
        first
            .zip(last)
            .into_iter()
            .flat_map(|(first, last)| own[first..=last].iter().map(|it| it.0))
            .collect()
    }

    fn changed(&self, other: &Side<'_>) -> Vec<Changed> {
        let (mut is_same, mut loads_alike) =
            (self.paired(other, |it| it.whole), self.paired(other, |it| it.at_load));
        // Two statements may differ only inside their functions, so each hash may show a move that the other hides.
        for id in
            [self.displaced(other, |it| it.whole), self.displaced(other, |it| it.at_load)].concat()
        {
            (is_same[id], loads_alike[id]) = (false, false);
        }
        let changed = (0..self.pieces.len()).filter(|&it| !is_same[it] || !loads_alike[it]);
        changed.map(|piece| Changed { piece, at_load: !loads_alike[piece] }).collect()
    }
}
