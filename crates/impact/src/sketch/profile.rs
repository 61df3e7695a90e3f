//! What a sketch holds.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_graph::Edge;
use tsbind_syntax::{TextRange, TextSize};
use tsbind_tools::Access;

use crate::pieces::{Kind, PieceId};

/// The names that are taken from a module, one from the other, as in `all.shapes.circle`. With none,
/// it is used whole.
pub(crate) type Dotted = SmallVec<[SmolStr; 1]>;

/// The hash of a member's name. Two names with one hash only make for a needless link.
pub(crate) type Word = u64;

/// What `Object.values` and `Object.entries` count as naming: every field.
pub(crate) const LISTING: &str = "\0listing";

pub(crate) fn word(name: &str) -> Word {
    std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, name)
}

/// The word for a name as the key of an object literal.
pub(crate) fn as_key(name: Word) -> Word {
    !name
}

#[derive(Default)]
pub(crate) struct Sketch {
    pub(crate) pieces: Vec<Profile>,
    /// Those of its code, without the ones that configurations give it.
    pub(crate) edges: Vec<Edge>,
    pub(crate) exports: FxHashMap<SmolStr, SmallVec<[PieceId; 1]>>,
    /// The pieces that may make any export.
    pub(crate) open_exports: Vec<PieceId>,
    /// Whether it is CommonJS, whose default export is all of it.
    pub(crate) is_common_js: bool,
    /// Whether it is no module, so that other files see its declarations.
    pub(crate) is_global: bool,
}

/// One piece, and all that it names.
pub(crate) struct Profile {
    pub(crate) kind: Kind,
    pub(crate) range: TextRange,
    pub(crate) label: TextRange,
    /// The piece that it lies in.
    pub(crate) outer: Option<PieceId>,
    pub(crate) name: Word,
    /// Whether it is a binding or an alias for which nothing is emitted.
    pub(crate) is_erased: bool,
    /// Who can call it without naming it, if it is a member.
    pub(crate) exposure: Exposure,
    /// Set if it is only another name for something of another module.
    pub(crate) forward: Option<Demand>,
    /// The pieces of its own file that it names, each with the first place at which it does.
    pub(crate) pieces: Vec<(PieceId, TextRange)>,
    pub(crate) demands: Vec<(Demand, TextRange)>,
    /// The edges that stand in it.
    pub(crate) edges: Vec<usize>,
    /// The members and globals that it may name.
    pub(crate) words: Vec<Word>,
    /// Its strings that may be paths.
    pub(crate) paths: Vec<Spelt>,
    pub(crate) access: Vec<(Access, TextRange)>,
    /// Its edge, if it is one call that mocks a module. That has no effect unless the module is loaded.
    pub(crate) mock: Option<usize>,
    /// Whether it has decorator metadata, which depends on what types say.
    pub(crate) reads_types: bool,
    /// Whether it calls `eval`, which sees all the names of its file.
    pub(crate) evaluates: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Exposure {
    /// A `#private` name must be written out.
    Private,
    /// A computed key may name it, or a package that is handed the object.
    Public,
    /// The same, and `Object.values` lists it.
    Field,
    /// The same as `Public`, and a matcher or `Object.assign` takes its name from the key of a literal.
    Accessor,
    /// The language, the host or a framework calls it.
    Implicit,
}

/// A string, or the fixed text of a template.
pub(crate) struct Spelt {
    pub(crate) text: SmolStr,
    pub(crate) range: TextRange,
    pub(crate) may_be_folder: bool,
}

/// Something that is asked of a module.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Demand {
    /// The edge that names the module. With none, it is the file's own `exports`.
    pub(crate) edge: Option<usize>,
    pub(crate) path: Dotted,
}

impl Sketch {
    /// The innermost piece that holds an offset.
    pub(crate) fn piece_at(&self, offset: TextSize) -> Option<PieceId> {
        let last = self.pieces.partition_point(|it| it.range.start() <= offset).checked_sub(1);
        std::iter::successors(last, |&it| self.pieces[it].outer)
            .find(|&it| self.pieces[it].range.contains(offset))
    }
}
