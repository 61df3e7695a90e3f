//! A source file, whether it was bound alone or is part of a program.

use std::fmt;

use rustc_hash::FxHashSet;
use tsbind_binder::{self as binder, FileFlags, FlowId, Ids, ROOT_SCOPE};
use tsbind_module_resolution as link;
use tsbind_project::{Origin, ProgramFile};
use tsbind_syntax::Dialect;

use crate::host::Host;
use crate::identity::identity;
use crate::{
    Declaration, Export, FlowGraph, FlowKind, FlowNode, Function, Import, Lines, Location, Meaning,
    Program, Reference, Scope, Symbol, TextRange,
};

/// A source file. Get one from [`BoundFile::file`](crate::BoundFile::file), [`Program::file`] or [`Program::files`].
#[derive(Clone, Copy)]
pub struct File<'a> {
    pub(crate) host: Host<'a>,
    /// The bound file, unless a program has bound only its skeleton so far, or a user's query may not
    /// want to depend on it: see [`Program::name_only`].
    pub(crate) whole: Option<&'a binder::BoundFile>,
}

identity!(File, |it| it.host.identity());

/// Why a [`File`] is in its program.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileOrigin {
    /// The configuration names or matches it, or it was [bound alone](crate::bind).
    Root,
    /// The project's own code leads to it.
    Imported,
    /// Only ways through `node_modules` lead to it.
    Package,
    /// It belongs to a referenced project.
    Referenced,
    /// It is a default library, such as `lib.dom.d.ts`.
    Lib,
}

/// What it is.
impl<'a> File<'a> {
    /// Its absolute path with `/` between the segments, or the name that it was bound under.
    ///
    /// A lib of the built-in table has a bare name, such as `lib.es5.d.ts`.
    pub fn path(self) -> &'a str {
        self.host.path()
    }

    /// Its text, without any byte-order mark. A [`TextRange`] can index it.
    pub fn text(self) -> &'a str {
        self.host.text()
    }

    /// Its lines, to convert between offsets and positions.
    pub fn lines(self) -> Lines<'a> {
        let (program, file) = self.linked();
        Lines(file.file(program.db()).line_index(program.db()))
    }

    /// A range of it, with its path, line and column.
    pub fn location(self, range: TextRange) -> Location {
        Location::new(self.path(), self.lines(), range)
    }

    /// The program that it is part of, unless it was bound alone.
    pub fn program(self) -> Option<Program<'a>> {
        self.host.key().map(|_| self.linked().0)
    }

    /// Why it is in its program.
    pub fn origin(self) -> FileOrigin {
        let (program, file) = self.linked();
        match program.data().origin(file) {
            Origin::Root => FileOrigin::Root,
            Origin::Imported => FileOrigin::Imported,
            Origin::Package => FileOrigin::Package,
            Origin::Referenced => FileOrigin::Referenced,
            Origin::Lib => FileOrigin::Lib,
        }
    }

    /// Whether it is a declaration file, such as `a.d.ts`.
    pub fn is_declaration(self) -> bool {
        self.dialect().is_declaration()
    }

    /// Whether it is JavaScript.
    pub fn is_javascript(self) -> bool {
        self.dialect().is_javascript()
    }

    /// Whether it is a JSON module.
    pub fn is_json(self) -> bool {
        self.dialect() == Dialect::Json
    }

    /// Whether it is JavaScript that uses `require`, `module.exports` or `exports`.
    pub fn is_commonjs(self) -> bool {
        self.bound().flags.contains(FileFlags::COMMON_JS)
    }

    /// Whether it has an `async` function.
    pub fn has_async_functions(self) -> bool {
        self.bound().flags.contains(FileFlags::ASYNC_FUNCTIONS)
    }

    /// Whether it awaits outside any function.
    pub fn has_top_level_await(self) -> bool {
        self.bound().flags.contains(FileFlags::TOP_LEVEL_AWAIT)
    }
}

/// What it holds.
impl<'a> File<'a> {
    /// Every symbol that it declares, members and unnamed ones included, each once. The order is
    /// that of binding; [`declarations`](Self::declarations) has that of the source.
    pub fn symbols(self) -> impl Iterator<Item = Symbol<'a>> {
        let declared = self.bound().symbols.iter().filter(|(_, it)| it.first_declaration.is_some());
        let mut seen = FxHashSet::default();
        let symbols = declared.map(move |(id, _)| self.symbol(id));
        symbols.filter(move |it| seen.insert(it.id()))
    }

    /// Its declarations, in source order.
    pub fn declarations(self) -> impl ExactSizeIterator<Item = Declaration<'a>> {
        self.bound().declarations_in_order().iter().map(move |&id| Declaration { file: self, id })
    }

    /// Its references, in source order.
    pub fn references(self) -> impl ExactSizeIterator<Item = Reference<'a>> {
        self.bound().references_in_order().iter().map(move |&id| Reference { file: self, id })
    }

    /// The references to values that nothing declares, in source order.
    pub fn implicit_globals(self) -> impl Iterator<Item = Reference<'a>> {
        self.references().filter(|it| {
            matches!(it.data().target, binder::ReferenceTarget::Pending(_))
                && it.meaning() == Meaning::Value
                && it.symbol().is_none()
        })
    }

    /// Its outermost scope.
    pub fn scope(self) -> Scope<'a> {
        Scope::new(self, ROOT_SCOPE)
    }

    /// All of its scopes, each after its parent.
    pub fn scopes(self) -> impl Iterator<Item = Scope<'a>> {
        self.bound().visible_scopes().map(move |(id, _)| Scope::new(self, id))
    }

    /// Its functions, each after the one around it.
    pub fn functions(self) -> impl ExactSizeIterator<Item = Function<'a>> {
        self.bound().functions.ids().map(move |id| Function { file: self, id })
    }

    /// Its flow graphs: its own, then one for each function, namespace and signature.
    pub fn flow_graphs(self) -> impl Iterator<Item = FlowGraph<'a>> {
        let nodes = self.bound().flow.nodes.ids().map(move |id| self.flow_node(id));
        nodes.filter(|node| node.kind() == FlowKind::Start).map(|start| FlowGraph { start })
    }

    /// The flow at its end.
    pub fn flow_end(self) -> FlowNode<'a> {
        self.flow_node(self.bound().flow.end)
    }

    /// The names that a highlighter may have to colour as a type, a namespace or an alias.
    pub fn classifiable_names(self) -> impl Iterator<Item = &'a str> {
        self.bound().classifiable_names().into_iter().map(move |name| self.bound().names.text(name))
    }

    /// Checks its tables for broken links, orphaned symbols, wrong value declarations and dangling
    /// flow nodes, and describes each fault. Any fault is a bug in tsbind.
    pub fn validate(self) -> Vec<String> {
        self.bound().validate()
    }
}

/// How it connects to other files.
impl<'a> File<'a> {
    /// Its own symbol, unless it is a script.
    pub fn module(self) -> Option<Symbol<'a>> {
        self.bound().module_symbol().map(|id| self.symbol(id))
    }

    /// What it offers to importers. See [`Symbol::resolved_exports`].
    pub fn exports(self) -> impl Iterator<Item = Export<'a>> {
        self.module().into_iter().flat_map(Symbol::resolved_exports)
    }

    /// Each module specifier in it, in source order.
    pub fn imports(self) -> impl ExactSizeIterator<Item = Import<'a>> {
        let mut imports: Vec<_> =
            self.bound().imports.ids().map(|id| Import { file: self, id }).collect();
        imports.sort_by_key(|import| import.range().start());
        imports.into_iter()
    }

    /// The imports in its program that lead to it, in the order of [`Program::files`].
    pub fn importers(self) -> impl Iterator<Item = Import<'a>> {
        let (program, file) = self.linked();
        let importers = link::importers(program.db(), file).iter();
        importers.map(move |&(file, id)| Import { file: program.wrap(file), id })
    }
}

impl<'a> File<'a> {
    #[inline]
    pub(crate) fn bound(self) -> &'a binder::BoundFile {
        self.whole.unwrap_or_else(|| {
            let (program, file) = self.linked();
            file.bound(program.db())
        })
    }

    fn dialect(self) -> Dialect {
        let of_skeleton =
            |(program, file): (Program<'_>, ProgramFile)| file.skeleton(program.db()).dialect;
        self.whole.map_or_else(|| of_skeleton(self.linked()), |it| it.dialect)
    }

    pub(crate) fn linked(self) -> (Program<'a>, ProgramFile) {
        self.host.linked()
    }

    /// The symbol that users see for one of this file's: merged, and never the stub of an export.
    pub(crate) fn symbol(self, id: binder::SymbolId) -> Symbol<'a> {
        let (program, file) = self.linked();
        program.symbol(link::Symbol::of(program.db(), file, id))
    }

    pub(crate) fn flow_node(self, id: FlowId) -> FlowNode<'a> {
        FlowNode { file: self, id }
    }
}

impl fmt::Debug for File<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("File").field(&self.path()).finish()
    }
}
