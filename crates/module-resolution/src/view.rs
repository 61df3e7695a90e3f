//! The program's symbols as they are after merging. Nothing here follows an alias.
//!
//! A merged symbol is named by its *head*, the part that the others merged into. Every node that a
//! view returns is a head, and the nodes that it takes must be.

use std::cell::Cell;

use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_binder::summary::{Link, Summary, Surface, SurfaceId, Traits};
use tsbind_binder::{BoundFile, Names, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_project::{ProgramFile, Project};

use crate::merge::{Layers, Merged};
use crate::node::{Builtin, LinkId, Node, key};
use crate::summaries::{summary, surface};

pub(crate) struct View<'a> {
    pub(crate) db: &'a dyn Db,
    pub(crate) project: Project,
    pub(crate) layers: Layers<'a>,
    // Runs of questions are about one file, and asking salsa costs more than answering them.
    last_summary: Cell<Option<(ProgramFile, &'a Summary)>>,
    last_bound: Cell<Option<(ProgramFile, &'a BoundFile, &'a Surface)>>,
}

impl<'a> View<'a> {
    pub(crate) fn new(db: &'a dyn Db, project: Project) -> View<'a> {
        View::over(db, project, Layers::all(db, project))
    }

    pub(crate) fn over(db: &'a dyn Db, project: Project, layers: Layers<'a>) -> View<'a> {
        View { db, project, layers, last_summary: Cell::new(None), last_bound: Cell::new(None) }
    }

    pub(crate) fn summary(&self, file: ProgramFile) -> &'a Summary {
        match self.last_summary.get() {
            Some((last, summary)) if last == file => summary,
            _ => {
                let summary = summary(self.db, file);
                self.last_summary.set(Some((file, summary)));
                summary
            }
        }
    }

    /// Only for the file that a query is about.
    pub(crate) fn bound(&self, file: ProgramFile) -> (&'a BoundFile, &'a Surface) {
        match self.last_bound.get() {
            Some((last, bound, surface)) if last == file => (bound, surface),
            _ => {
                let (bound, surface) = (file.bound(self.db), surface(self.db, file));
                self.last_bound.set(Some((file, bound, surface)));
                (bound, surface)
            }
        }
    }

    pub(crate) fn head(&self, node: Node) -> Node {
        self.layers.head(node)
    }

    pub(crate) fn merged(&self, node: Node) -> Option<&'a Merged> {
        self.layers.merged(node)
    }

    pub(crate) fn shared(&self, file: ProgramFile, id: SurfaceId) -> Node {
        self.head(Node::Surface(file, id))
    }

    /// Only for the file that a query is about.
    pub(crate) fn own(&self, file: ProgramFile, symbol: SymbolId) -> Node {
        let (_, surface) = self.bound(file);
        surface.id(symbol).map_or(Node::Local(file, symbol), |id| self.shared(file, id))
    }

    pub(crate) fn parts(&self, node: Node) -> SmallVec<[Node; 2]> {
        self.merged(node).map_or_else(|| [node].into_iter().collect(), |it| it.parts[..].into())
    }

    pub(crate) fn key(&self, node: Node) -> &'a str {
        match node {
            Node::Surface(file, id) => &self.summary(file).symbols[id].name,
            Node::Local(file, id) => {
                let (bound, _) = self.bound(file);
                bound.names.key(bound.symbols[id].name)
            }
            Node::Builtin(builtin) => builtin.name(),
        }
    }

    /// The name to show. That of a file is the last part of its path.
    pub(crate) fn name(&self, node: Node) -> &'a str {
        match node.file().filter(|_| self.part_traits(node).contains(Traits::FILE)) {
            Some(file) => tsbind_db::path::file_name(file.path(self.db)),
            None => Names::text_of_key(self.key(node)),
        }
    }

    pub(crate) fn flags(&self, node: Node) -> SymbolFlags {
        self.merged(node).map_or_else(|| self.part_flags(node), |merged| merged.flags)
    }

    pub(crate) fn part_flags(&self, part: Node) -> SymbolFlags {
        match part {
            Node::Surface(file, id) => self.summary(file).symbols[id].flags,
            Node::Local(file, id) => self.bound(file).0.symbols[id].flags,
            Node::Builtin(Builtin::GlobalThis) => SymbolFlags::MODULE,
            Node::Builtin(_) => SymbolFlags::PROPERTY,
        }
    }

    pub(crate) fn traits(&self, node: Node) -> Traits {
        self.merged(node).map_or_else(|| self.part_traits(node), |merged| merged.traits)
    }

    pub(crate) fn part_traits(&self, part: Node) -> Traits {
        match part {
            Node::Surface(file, id) => self.summary(file).symbols[id].traits,
            Node::Local(file, id) => Traits::of(self.bound(file).0, id),
            Node::Builtin(_) => Traits::NOT_UMD,
        }
    }

    /// One of a symbol's own exports: `export *` is not followed.
    pub(crate) fn export(&self, owner: Node, name: &str) -> Option<Node> {
        if owner == Node::GLOBAL_THIS {
            return self.global(name);
        }
        if let Some(merged) = self.merged(owner) {
            return merged.exports.get(name).map(|&node| self.head(node));
        }
        match owner {
            Node::Surface(file, id) => {
                Some(self.shared(file, self.summary(file).export(id, name)?))
            }
            Node::Local(file, id) => {
                let (bound, _) = self.bound(file);
                let table = bound.symbols[id].exports?;
                Some(self.own(file, bound.tables.get(Some(table), bound.names.get(name)?)?))
            }
            Node::Builtin(_) => None,
        }
    }

    pub(crate) fn global(&self, name: &str) -> Option<Node> {
        self.layers.global(name).map(|node| self.head(node))
    }

    /// A symbol's own exports, in no particular order.
    pub(crate) fn exports(&self, owner: Node) -> Vec<(&'a str, Node)> {
        let entry = |(name, &node): (&'a SmolStr, &Node)| (name.as_str(), self.head(node));
        if owner == Node::GLOBAL_THIS {
            return self.layers.globals().map(entry).collect();
        }
        if let Some(merged) = self.merged(owner) {
            return merged.exports.iter().map(entry).collect();
        }
        match owner {
            Node::Surface(file, id) => {
                let summary = self.summary(file);
                let entry = |id| (summary.symbols[id].name.as_str(), self.shared(file, id));
                summary.exports(id).map(entry).collect()
            }
            Node::Local(file, id) => {
                let (bound, _) = self.bound(file);
                let exports = bound.tables.iter(bound.symbols[id].exports);
                exports.map(|(name, id)| (bound.names.key(name), self.own(file, id))).collect()
            }
            Node::Builtin(_) => Vec::new(),
        }
    }

    /// Whether a module has an `export =` and something else.
    pub(crate) fn has_several_exports(&self, module: Node) -> bool {
        match (self.merged(module), module) {
            (None, Node::Surface(file, id)) => self.summary(file).exports(id).len() > 1,
            _ => self.exports(module).len() > 1,
        }
    }

    /// The declaration that decides where an alias leads.
    pub(crate) fn alias_link(&self, alias: Node) -> Option<(LinkId, Link<Node>)> {
        let mut parts = self.parts(alias).into_iter().rev();
        parts.find_map(|part| self.part_links(part).pop())
    }

    /// Each `export *` of a module, in order.
    pub(crate) fn star_links(&self, module: Node) -> Vec<(LinkId, Link<Node>)> {
        let Some(stars) = self.export(module, key::EXPORT_STAR) else { return Vec::new() };
        self.parts(stars).into_iter().flat_map(|part| self.part_links(part)).collect()
    }

    fn part_links(&self, part: Node) -> SmallVec<[(LinkId, Link<Node>); 1]> {
        let ids = (0..).map(|index| LinkId { part, index });
        match part {
            Node::Surface(file, id) => {
                let links = self.summary(file).links(id).iter();
                ids.zip(links.map(|link| link.map(|id| self.shared(file, id)))).collect()
            }
            Node::Local(file, id) => {
                let links = Link::all_of(self.bound(file).0, id);
                ids.zip(links.map(|link| link.map(|id| self.own(file, id)))).collect()
            }
            Node::Builtin(_) => SmallVec::new(),
        }
    }
}
