//! The way between a node and what the binder made of it. A node's tree tells which file it is of.

use std::cell::{Cell, OnceCell, RefCell};
use std::ptr;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tsbind_binder::{BoundFile, DeclarationId, Id, Reference, SymbolFlags, SymbolId};
use tsbind_db::Db;
use tsbind_module_resolution::{SymbolKey, reference_keys};
use tsbind_project::ProgramFile;
use tsbind_syntax::Parse;
use tsbind_syntax::flat::{Node, View};
use typed_arena::Arena;

use super::Evaluator;
use crate::annotation::Annotations;
use crate::files::is_lib;
use crate::outline::{Outline, Paths, outline};
use crate::types::At;

pub(crate) struct Source<'a> {
    pub(crate) file: ProgramFile,
    pub(crate) bound: &'a BoundFile,
    pub(crate) outline: &'a Outline,
    parse: Parse<'a>,
    keys: OnceCell<&'a [Option<SymbolKey>]>,
    /// It is a lib of the built-in table, where `any` stands for a type that the table lacks.
    pub(super) is_built_in: bool,
}

pub(super) struct Sources<'a> {
    db: &'a dyn Db,
    arena: &'a Arena<Source<'a>>,
    by_file: RefCell<FxHashMap<ProgramFile, &'a Source<'a>>>,
    /// By the address of the tree.
    by_tree: RefCell<FxHashMap<usize, &'a Source<'a>>>,
    last: Cell<Option<&'a Source<'a>>>,
}

impl<'a> Sources<'a> {
    pub(super) fn new(db: &'a dyn Db, arena: &'a Arena<Source<'a>>) -> Sources<'a> {
        let (by_file, by_tree, last) = Default::default();
        Sources { db, arena, by_file, by_tree, last }
    }

    fn open(&self, file: ProgramFile) -> &'a Source<'a> {
        let (db, keys) = (self.db, OnceCell::new());
        let (bound, outline) = (file.bound(db), outline(db, file.unit(db)));
        let parse = outline.parse(file.file(db).text(db));
        let is_built_in = !file.path(db).contains('/') && is_lib(db, file);
        let source = &*self.arena.alloc(Source { file, bound, outline, parse, keys, is_built_in });
        self.by_tree.borrow_mut().insert(ptr::from_ref(&source.parse.tree).addr(), source);
        source
    }
}

impl<'a> Source<'a> {
    pub(crate) fn root(&'a self) -> Node<'a> {
        self.parse.root()
    }

    pub(super) fn paths(&'a self) -> &'a Paths {
        self.outline.paths(&self.parse.tree, self.bound)
    }

    pub(crate) fn declaring_node(&'a self, id: DeclarationId) -> Option<Node<'a>> {
        let declaration = &self.bound.declarations[id];
        let mut nodes = self.outline.nodes_at(&self.parse.tree, declaration.range);
        nodes.find(|it| it.kind() == declaration.syntax)
    }
}

impl<'a> Evaluator<'a> {
    pub(crate) fn source(&self, file: ProgramFile) -> &'a Source<'a> {
        let sources = &self.sources;
        if let Some(last) = sources.last.get().filter(|it| it.file == file) {
            return last;
        }
        let source =
            *sources.by_file.borrow_mut().entry(file).or_insert_with(|| sources.open(file));
        sources.last.set(Some(source));
        source
    }

    pub(crate) fn source_of(&self, node: Node<'a>) -> &'a Source<'a> {
        let sources = &self.sources;
        if let Some(last) = sources.last.get().filter(|it| ptr::eq(&it.parse.tree, node.tree())) {
            return last;
        }
        let source = sources.by_tree.borrow()[&ptr::from_ref(node.tree()).addr()];
        sources.last.set(Some(source));
        source
    }

    pub(crate) fn at(&self, node: Node<'a>) -> At {
        At { file: self.source_of(node).file, node: node.index() }
    }

    pub(crate) fn node(&self, at: At) -> Node<'a> {
        self.source(at.file).parse.tree.node(at.node)
    }

    /// Whether `null` is a type of its own at a node, and not a value of every type.
    pub(super) fn checks_null(&self, node: Node<'a>) -> bool {
        self.source_of(node).file.options(self.db).strict_null_checks
    }

    /// The binder's reference at a name, or at the last name of a dotted one, and what it names.
    pub(crate) fn reference(&self, name: Node<'a>) -> Option<(&'a Reference, Option<SymbolKey>)> {
        let name = match name.view() {
            View::QualifiedName(it) => it.right()?,
            View::PropertyAccessExpression(it) => it.name()?,
            _ => name,
        };
        let source = self.source_of(name);
        let id = source.bound.reference_at(name.start())?;
        let keys = source.keys.get_or_init(|| reference_keys(self.db, source.file));
        let reference = &source.bound.references[id];
        (reference.range.end() == name.end()).then(|| (reference, keys[id.index()]))
    }

    /// The symbol that a node declares.
    pub(crate) fn declared_by(&self, node: Node<'a>) -> Option<SymbolKey> {
        let source = self.source_of(node);
        Some(self.own(source.file, source.bound.declared_by(node.pointer())?))
    }

    pub(crate) fn own(&self, file: ProgramFile, symbol: SymbolId) -> SymbolKey {
        self.resolver.view.own(file, symbol)
    }

    pub(crate) fn flags(&self, symbol: SymbolKey) -> SymbolFlags {
        match symbol {
            SymbolKey::Local(file, id) => self.source(file).bound.symbols[id].flags,
            _ => self.resolver.view.flags(symbol),
        }
    }

    /// Whether a symbol is a property of an object literal, or an attribute of a tag.
    pub(crate) fn is_of_literal(&self, key: SymbolKey) -> bool {
        key.locate(self.db).is_some_and(|(file, id)| {
            let symbols = &self.source(file).bound.symbols;
            symbols[id]
                .parent
                .get()
                .is_some_and(|it| symbols[it].flags.contains(SymbolFlags::OBJECT_LITERAL))
        })
    }

    /// The symbols of single files that merged into one.
    pub(super) fn symbol_parts(&self, key: SymbolKey) -> SmallVec<[(ProgramFile, SymbolId); 2]> {
        self.resolver.view.parts(key).into_iter().filter_map(|part| part.locate(self.db)).collect()
    }

    /// The nodes that declare a symbol, in the order in which they merged.
    pub(crate) fn declarations(&mut self, key: SymbolKey) -> SmallVec<[Node<'a>; 2]> {
        if !self.store.declarations.contains_key(&key) {
            let places = self.find_declarations(key);
            self.store.declarations.insert(key, places);
        }
        self.store.declarations[&key].iter().map(|&at| self.node(at)).collect()
    }

    fn find_declarations(&mut self, key: SymbolKey) -> Arc<[At]> {
        // Members of one name merge only when they are asked for, which a view does not do.
        let members = SymbolFlags::CLASS_MEMBER | SymbolFlags::SIGNATURE;
        let parts = match key {
            SymbolKey::Local(..) if self.flags(key).intersects(members) => {
                self.symbol(key).parts(self.db).into()
            }
            _ => self.symbol_parts(key),
        };
        let of_part = |(file, id)| {
            let source = self.source(file);
            let nodes =
                source.bound.declarations_of(id).filter_map(|it| source.declaring_node(it.0));
            nodes.map(move |node| At { file, node: node.index() })
        };
        parts.into_iter().flat_map(of_part).collect()
    }
}

impl<'a> Annotations<'a> for Evaluator<'a> {
    fn is_javascript(&self, node: Node<'a>) -> bool {
        self.source_of(node).bound.dialect.is_javascript()
    }
}
