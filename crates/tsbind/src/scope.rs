//! Scopes. The binder also has *fences*, which hold no names and which users never see.

use std::fmt;

use rustc_hash::FxHashSet;
use tsbind_binder::{self as binder, ScopeFlags, ScopeId};

use crate::identity::identity;
use crate::{File, Function, Reference, Symbol, TextRange};

/// A part of a file that holds names.
///
/// What can be seen differs within one scope, as between a function's parameters and its body, so
/// names are looked up from a position: see [`File::lookup`] and [`File::visible_names`].
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    file: File<'a>,
    id: ScopeId,
}

identity!(Scope, |it| (it.file, it.id));

/// The construct that a [`Scope`] is the inside of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScopeKind {
    /// The top of a script. Its names are globals.
    Global,
    /// The top of an ES or CommonJS module.
    Module,
    /// A namespace, an ambient module or an augmentation.
    Namespace,
    /// An enum.
    Enum,
    /// A function's type parameters, its parameters and the top of its body.
    Function,
    /// Around a function expression that has a name. It holds only that name.
    FunctionName,
    /// A class.
    Class,
    /// The initialiser of a class's property.
    Field,
    /// `static {}`
    StaticBlock,
    /// A block.
    Block,
    /// The head and body of a `for`, `for…in` or `for…of`.
    For,
    /// The clauses of a `switch`.
    Switch,
    /// A `catch` clause.
    Catch,
    /// The body of a `with`.
    With,
    /// An interface.
    Interface,
    /// A type alias.
    TypeAlias,
    /// A signature or a function type.
    Signature,
    /// A mapped type.
    MappedType,
    /// Where an `infer` type parameter is visible.
    ConditionalType,
}

impl<'a> Scope<'a> {
    pub(crate) fn new(file: File<'a>, id: ScopeId) -> Scope<'a> {
        Scope { file, id: file.bound().visible_scope(id) }
    }

    fn data(self) -> &'a binder::Scope {
        &self.file.bound().scopes[self.id]
    }

    /// The file that it is in.
    pub fn file(self) -> File<'a> {
        self.file
    }

    /// What kind of scope it is.
    pub fn kind(self) -> ScopeKind {
        use binder::ScopeKind as Inner;
        match self.data().kind {
            Inner::Global => ScopeKind::Global,
            Inner::Module => ScopeKind::Module,
            Inner::Namespace => ScopeKind::Namespace,
            Inner::Enum => ScopeKind::Enum,
            Inner::Function => ScopeKind::Function,
            Inner::FunctionName => ScopeKind::FunctionName,
            Inner::Class | Inner::Fence(_) => ScopeKind::Class,
            Inner::Field => ScopeKind::Field,
            Inner::StaticBlock => ScopeKind::StaticBlock,
            Inner::Block => ScopeKind::Block,
            Inner::For => ScopeKind::For,
            Inner::Switch => ScopeKind::Switch,
            Inner::Catch => ScopeKind::Catch,
            Inner::With => ScopeKind::With,
            Inner::Interface => ScopeKind::Interface,
            Inner::TypeAlias => ScopeKind::TypeAlias,
            Inner::Signature => ScopeKind::Signature,
            Inner::MappedType => ScopeKind::MappedType,
            Inner::ConditionalType => ScopeKind::ConditionalType,
        }
    }

    /// The text that it covers.
    pub fn range(self) -> TextRange {
        self.data().range
    }

    /// The scope around it.
    pub fn parent(self) -> Option<Scope<'a>> {
        self.data().parent.get().map(|id| Scope::new(self.file, id))
    }

    /// The number of scopes around it.
    pub fn depth(self) -> u32 {
        self.data().depth
    }

    /// The scopes directly in it, in source order.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Scope<'a>> + ExactSizeIterator {
        let children = self.file.bound().child_scopes(self.id);
        children.iter().map(move |&id| Scope { id, ..self })
    }

    /// The symbols whose names it holds, each once: what is declared in it, exported or not, what
    /// is hoisted to it, and the name of a class expression.
    pub fn symbols(self) -> impl Iterator<Item = Symbol<'a>> {
        let mut seen = FxHashSet::default();
        let symbols = self.file.bound().symbols_in(self.id).map(move |id| self.file.symbol(id));
        symbols.filter(move |symbol| seen.insert(symbol.id()))
    }

    /// The one of its [symbols](Self::symbols) that it holds under this name. The scopes around it
    /// are not searched; [`File::lookup`] does that.
    ///
    /// ```
    /// let bound = tsbind::bind("a.js", "let outer; { let inner; }");
    /// let block = bound.file().scope().children().next().unwrap();
    /// assert!(block.symbol("inner").is_some() && block.symbol("outer").is_none());
    /// ```
    pub fn symbol(self, name: &str) -> Option<Symbol<'a>> {
        let bound = self.file.bound();
        bound.symbol_in(self.id, bound.names.get(name)?).map(|id| self.file.symbol(id))
    }

    /// The references that stand in it and in none of its [children](Self::children), in source order.
    pub fn references(self) -> impl DoubleEndedIterator<Item = Reference<'a>> + ExactSizeIterator {
        self.file
            .bound()
            .references_in(self.id)
            .iter()
            .map(move |&id| Reference { file: self.file, id })
    }

    /// The module, namespace, enum, class, interface or function that it is the inside of.
    pub fn owner(self) -> Option<Symbol<'a>> {
        self.data().symbol.get().map(|id| self.file.symbol(id))
    }

    /// The innermost function that it is in, or is of.
    pub fn function(self) -> Option<Function<'a>> {
        self.data().function.map(|id| Function { file: self.file, id })
    }

    /// Whether its code is in strict mode.
    pub fn is_strict(self) -> bool {
        self.data().flags.contains(ScopeFlags::STRICT)
    }

    /// Whether its names can be reached in ways that no binder sees: it is under `with`, or it or a
    /// scope in it calls `eval` directly.
    pub fn is_dynamic(self) -> bool {
        self.data().flags.intersects(ScopeFlags::DIRECT_EVAL | ScopeFlags::IN_WITH)
    }
}

impl fmt::Debug for Scope<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Scope({:?} at {})", self.kind(), self.file.location(self.range()))
    }
}
