//! A file's summary: all that another file may know about it.
//!
//! It holds no offset, and its ids number only the symbols that can be reached from outside, in the
//! order in which they are reached. So an edit in a body, a comment or a new local leaves it equal.

mod members;
mod route;
mod surface;
mod traits;

use std::ops::Range;

use smol_str::SmolStr;
use tsbind_syntax::Dialect;

use crate::arena::define_id;
use crate::name::hash;
use crate::{Arena, SymbolFlags};

pub use self::members::{Member, MemberSummary};
pub use self::route::{Link, Path, Place, Request, Route, Wanted};
pub use self::surface::{Surface, summarize};
pub use self::traits::Traits;

define_id! {
    /// A symbol of one file's [`Summary`].
    pub SurfaceId
}

#[derive(Debug, PartialEq, Eq)]
pub struct Summary {
    pub dialect: Dialect,
    /// Whether it has an import, an export or `import.meta`.
    pub has_module_syntax: bool,
    pub symbols: Arena<SurfaceId, SurfaceSymbol>,
    /// The file's own symbol, unless it is a script.
    pub module: Option<SurfaceId>,
    /// What it adds to the globals, ambient modules included, in the order in which they merge.
    pub globals: Vec<SurfaceId>,
    pub umd_globals: Vec<SurfaceId>,
    /// The ambient modules whose names have a `*`.
    pub patterns: Vec<(SmolStr, SurfaceId)>,
    /// Each `declare global`.
    pub global_augmentations: Vec<SurfaceId>,
    pub module_augmentations: Vec<(Request, SurfaceId)>,
    /// The `{…}` of `module.exports = {…}`. Its properties are listed as its exports.
    pub exported_literal: Option<SurfaceId>,
    /// The exports of each symbol, as a run that is sorted by the hashes of their names.
    exports: Vec<(u32, SurfaceId)>,
    links: Vec<Link<SurfaceId>>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct SurfaceSymbol {
    /// The [key](crate::Names::key) of its name.
    pub name: SmolStr,
    pub flags: SymbolFlags,
    pub traits: Traits,
    exports: Range<u32>,
    links: Range<u32>,
}

impl Summary {
    pub fn export(&self, owner: SurfaceId, name: &str) -> Option<SurfaceId> {
        let entries = run(&self.exports, &self.symbols[owner].exports);
        let wanted = hash(name);
        let from = entries.partition_point(|&(hash, _)| hash < wanted);
        let same_hash = entries[from..].iter().take_while(|&&(hash, _)| hash == wanted);
        same_hash.map(|&(_, id)| id).find(|&id| self.symbols[id].name == name)
    }

    /// A symbol's own exports, in an order that depends only on their names.
    pub fn exports(&self, owner: SurfaceId) -> impl ExactSizeIterator<Item = SurfaceId> {
        run(&self.exports, &self.symbols[owner].exports).iter().map(|&(_, id)| id)
    }

    /// See [`Link::all_of`].
    pub fn links(&self, symbol: SurfaceId) -> &[Link<SurfaceId>] {
        run(&self.links, &self.symbols[symbol].links)
    }
}

fn run<'a, T>(items: &'a [T], range: &Range<u32>) -> &'a [T] {
    &items[range.start as usize..range.end as usize]
}
