//! A file's outline: its tree, with the indexes that evaluating needs. Only files that a question
//! reaches have one, and each index is built when it is first used.

mod paths;
mod site;

use std::cmp::Reverse;
use std::sync::OnceLock;

use text_size::TextRange;
use tsbind_binder::BoundFile;
use tsbind_binder::query::Unit;
use tsbind_db::Db;
use tsbind_syntax::flat::{Node, Tree};
use tsbind_syntax::{Detached, Parse};

pub(crate) use self::paths::{PathId, Paths, constant_value, operand_of};
pub use self::site::{Access, Form};
pub(crate) use self::site::{Site, is_assignment_target, key, key_of, prop_tag, sites, sites_at};

pub(crate) struct Outline {
    /// The evaluator comes back to a file for each question, so its tree must not be evicted.
    tree: Detached,
    /// The nodes by where they start, outermost first. That is their own order but for JSDoc.
    order: OnceLock<Vec<u32>>,
    sites: OnceLock<Vec<Site>>,
    paths: OnceLock<Paths>,
}

/// The result holds offsets, so it is never compared, and no query of another file may read it.
#[salsa::tracked(no_eq)]
pub(crate) fn outline(db: &dyn Db, unit: Unit) -> Outline {
    let (order, sites, paths) = Default::default();
    Outline { tree: tsbind_binder::parsed(db, unit).detach(), order, sites, paths }
}

impl Outline {
    pub(crate) fn parse<'t>(&self, text: &'t str) -> Parse<'t> {
        self.tree.attach(text)
    }

    /// The nodes that have exactly this range, outermost first.
    pub(crate) fn nodes_at<'t>(
        &'t self,
        tree: &'t Tree<'t>,
        range: TextRange,
    ) -> impl Iterator<Item = Node<'t>> {
        let rank = |range: TextRange| (range.start(), Reverse(range.end()));
        let order = self.order.get_or_init(|| {
            let mut order: Vec<_> = (0..tree.root().size()).collect();
            order.sort_by_key(|&index| rank(tree.node(index).range()));
            order
        });
        let first = order.partition_point(|&index| rank(tree.node(index).range()) < rank(range));
        order[first..]
            .iter()
            .map(|&index| tree.node(index))
            .take_while(move |it| it.range() == range)
    }

    /// In source order.
    pub(crate) fn sites(&self, text: &str, bound: &BoundFile) -> &[Site] {
        self.sites.get_or_init(|| sites(&self.parse(text), bound))
    }

    pub(crate) fn paths<'t>(&'t self, tree: &'t Tree<'t>, bound: &BoundFile) -> &'t Paths {
        self.paths.get_or_init(|| Paths::new(self, tree, bound))
    }
}
