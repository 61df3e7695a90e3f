//! A file's summary: all that another file may know about it.
//!
//! It holds no offset, and its ids number only the symbols that can be reached from outside, in the
//! order in which they are reached. So an edit in a body, a comment or a new local leaves it equal.

mod link;
mod members;
pub mod query;
mod summarize;
mod traits;

use std::ops::Range;

use smol_str::SmolStr;
use tsbind_syntax::Dialect;

use crate::arena::define_id;
use crate::name::hash;
use crate::{IdVec, SymbolFlags};

pub use self::link::{Destination, Link, Path, Request, Source, Wanted};
pub use self::members::{Member, MemberSummary};
pub use self::summarize::{SummaryMap, summarize};
pub use self::traits::Traits;

define_id! {
    /// A symbol of one file's [`Summary`].
    pub SummaryId
}

#[derive(Debug, PartialEq, Eq)]
pub struct Summary {
    pub dialect: Dialect,
    /// Whether it has an import, an export or `import.meta`.
    pub has_module_syntax: bool,
    pub symbols: IdVec<SummaryId, SummarySymbol>,
    /// The file's own symbol, unless it is a script.
    pub module: Option<SummaryId>,
    /// What it adds to the globals, ambient modules included, in the order in which they merge.
    pub globals: Vec<SummaryId>,
    pub umd_globals: Vec<SummaryId>,
    /// The ambient modules whose names have a `*`.
    pub patterns: Vec<(SmolStr, SummaryId)>,
    /// Each `declare global`.
    pub global_augmentations: Vec<SummaryId>,
    pub module_augmentations: Vec<(Request, SummaryId)>,
    /// The `{…}` of `module.exports = {…}`. Its properties are listed as its exports.
    pub exported_literal: Option<SummaryId>,
    /// What `module.exports` takes over, and whether that is all; see [`crate::AssignedExports`].
    pub forwards: Vec<Link<SummaryId>>,
    pub has_complete_exports: bool,
    /// The exports of each symbol, as a run that is sorted by the hashes of their names.
    exports: Vec<(u32, SummaryId)>,
    links: Vec<Link<SummaryId>>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct SummarySymbol {
    /// The [key](crate::Names::key) of its name.
    pub name: SmolStr,
    pub flags: SymbolFlags,
    pub traits: Traits,
    exports: Range<u32>,
    links: Range<u32>,
}

impl Summary {
    pub fn export(&self, owner: SummaryId, name: &str) -> Option<SummaryId> {
        let entries = run(&self.exports, &self.symbols[owner].exports);
        let wanted = hash(name);
        let from = entries.partition_point(|&(hash, _)| hash < wanted);
        let same_hash = entries[from..].iter().take_while(|&&(hash, _)| hash == wanted);
        same_hash.map(|&(_, id)| id).find(|&id| self.symbols[id].name == name)
    }

    /// A symbol's own exports, in an order that depends only on their names.
    pub fn exports(&self, owner: SummaryId) -> impl ExactSizeIterator<Item = SummaryId> {
        run(&self.exports, &self.symbols[owner].exports).iter().map(|&(_, id)| id)
    }

    /// See [`Link::all_of`].
    pub fn links(&self, symbol: SummaryId) -> &[Link<SummaryId>] {
        run(&self.links, &self.symbols[symbol].links)
    }
}

fn run<'a, T>(items: &'a [T], range: &Range<u32>) -> &'a [T] {
    &items[range.start as usize..range.end as usize]
}
