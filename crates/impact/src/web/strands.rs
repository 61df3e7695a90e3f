//! The nodes of the web, and the links between them.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::File;
use tsbind_graph::Graph;
use tsbind_syntax::TextRange;

use crate::pieces::{Kind, PieceId};
use crate::sketch::{Dotted, Profile, Sketch, Word};

pub(crate) type NodeId = u32;

/// What it means for a search to get to a node.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    /// The piece may run, or its value be read.
    Piece(File, PieceId),
    /// The file is run as a program or a test is, or some tool may call any of its exports.
    Start(File),
    /// The module is loaded.
    Load(File),
    /// The file's bytes are read.
    Text(File),
    /// Any file in the folder is read, or run.
    Folder { path: Box<str>, runs: bool },
    /// This is asked of the module.
    Export(File, Dotted),
    /// A mock has the module's exports, and takes those that it names.
    Original(File),
    /// Some code names a member or a global so.
    Word(Word),
    /// The search is from a test, and not from a configuration.
    Test,
    /// Any method may be called without being named.
    AnyMethod,
    /// Files may be read by their paths.
    AnyFile,
    /// Any code may be run.
    AnyCode,
    /// An import with this [tail](tsbind_graph::tail) leads nowhere that is known, and may be an alias.
    Unresolved(Box<str>),
    /// Decorator metadata turns types into values.
    Types,
}

impl Key {
    pub(crate) fn file(&self) -> Option<File> {
        match *self {
            Key::Piece(file, _)
            | Key::Start(file)
            | Key::Load(file)
            | Key::Text(file)
            | Key::Export(file, _)
            | Key::Original(file) => Some(file),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Strand {
    pub(crate) to: NodeId,
    /// It is followed only once the search has got to this node too.
    pub(crate) when: Option<NodeId>,
    /// The code that makes it.
    pub(crate) place: Option<(File, TextRange)>,
}

pub(crate) struct Web<'db> {
    pub(crate) graph: Graph<'db>,
    pub(crate) sketches: FxHashMap<File, Sketch>,
    pub(crate) keys: Vec<Key>,
    pub(crate) links: Vec<Vec<Strand>>,
    ids: FxHashMap<Key, NodeId>,
    /// Of each piece that has functions which run at load, the files whose loading runs them.
    pub(crate) run_by: FxHashMap<NodeId, Vec<File>>,
    /// The pieces that change something when they run at load.
    pub(crate) effects: FxHashSet<NodeId>,
    /// The files of cycles in which the order of loading decides whether a read is early.
    pub(crate) order_dependent: FxHashSet<File>,
}

impl<'db> Web<'db> {
    pub(super) fn new(graph: Graph<'db>) -> Web<'db> {
        let (sketches, keys, links, ids, run_by, effects, order_dependent) = Default::default();
        Web { graph, sketches, keys, links, ids, run_by, effects, order_dependent }
    }

    pub(crate) fn get(&self, key: &Key) -> Option<NodeId> {
        self.ids.get(key).copied()
    }

    pub(crate) fn key(&self, node: NodeId) -> &Key {
        &self.keys[node as usize]
    }

    pub(crate) fn piece(&self, node: NodeId) -> Option<&Profile> {
        let Key::Piece(file, id) = self.key(node) else { return None };
        Some(&self.sketches[file].pieces[*id])
    }

    pub(super) fn node(&mut self, key: Key) -> NodeId {
        *self.ids.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            self.links.push(Vec::new());
            self.keys.len() as NodeId - 1
        })
    }

    pub(super) fn link(&mut self, from: NodeId, to: Key, place: Option<(File, TextRange)>) {
        self.link_when(from, to, None, place);
    }

    pub(super) fn link_when(
        &mut self,
        from: NodeId,
        to: Key,
        when: Option<Key>,
        place: Option<(File, TextRange)>,
    ) {
        let link = Strand { to: self.node(to), when: when.map(|it| self.node(it)), place };
        self.links[from as usize].push(link);
    }
}

/// What a link to a piece waits for. A type matters only to decorator metadata.
pub(super) fn gate(sketch: &Sketch, id: PieceId) -> Option<Key> {
    (sketch.pieces[id].kind == Kind::Type).then_some(Key::Types)
}
