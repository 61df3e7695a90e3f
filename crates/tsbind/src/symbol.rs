//! Symbols. Each has exactly one id, so handles are equal when their symbols are.

use std::fmt;

use tsbind_db::Db;
use tsbind_module_resolution::{self as link, KeyedSymbol, LoneSymbol};

use crate::checker::Transient;
use crate::identity::identity;
use crate::session::Epoch;
use crate::{BoundFile, Declaration, Export, Program, Reference, SymbolFlags, Variable};

/// What a name stands for, after all its declarations in all files have merged.
///
/// ```
/// use tsbind::SymbolFlags;
///
/// let bound = tsbind::bind("a.ts", "class Cart { add() {} } interface Cart { size: number }");
/// let cart = bound.file().symbol_at(6.into()).unwrap();
/// assert_eq!(cart.flags(), SymbolFlags::CLASS | SymbolFlags::INTERFACE);
/// assert_eq!(cart.declarations().count(), 2);
/// assert_eq!(cart.members().map(|it| it.name()).collect::<Vec<_>>(), ["add", "size"]);
/// ```
#[derive(Clone, Copy)]
pub struct Symbol<'a>(pub(crate) Repr<'a>);

#[derive(Clone, Copy)]
pub(crate) enum Repr<'a> {
    Linked(Program<'a>, KeyedSymbol),
    /// Named without making the file's program, which any other question about it does.
    Lone(&'a BoundFile, LoneSymbol),
    Transient(Transient<'a>),
}

identity!(Symbol, |it| it.id());

/// The identity of a [`Symbol`], as a key that borrows nothing and can go to another thread.
///
/// An id stands for its symbol until the [`Project`](crate::Project) changes, and never equals that of
/// another symbol. [`Program::symbol_by_id`] and [`BoundFile::symbol_by_id`](crate::BoundFile::symbol_by_id)
/// lead back from it. A [key](Symbol::key) outlives changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct SymbolId(Key);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Linked(Epoch, KeyedSymbol),
    Lone(Epoch, LoneSymbol),
    Transient(u64),
}

impl SymbolId {
    pub(crate) fn find(self, program: Program<'_>) -> Option<Symbol<'_>> {
        let now = program.session.epoch();
        match self.0 {
            Key::Linked(epoch, it) if epoch == now => {
                Some(Program { id: it.project, ..program }.keyed(it))
            }
            Key::Lone(epoch, it) if epoch == now => program.lone_symbol(it),
            _ => None,
        }
    }
}

impl<'a> Symbol<'a> {
    /// Its identity.
    pub fn id(self) -> SymbolId {
        SymbolId(match self.0 {
            Repr::Lone(lone, symbol) => Key::Lone(lone.epoch, symbol),
            Repr::Linked(program, symbol) if program.id.is_lone(program.db()) => {
                Key::Lone(program.session.epoch(), symbol.located(program.db()).into())
            }
            Repr::Linked(program, symbol) => Key::Linked(program.session.epoch(), symbol),
            Repr::Transient(transient) => Key::Transient(transient.id()),
        })
    }

    /// Its name.
    ///
    /// A file's symbol is named by its path, and an ambient module's name keeps its quotes. Unnamed
    /// symbols have TypeScript's names, such as `default`, `export=`, `__function` and `__call`.
    pub fn name(self) -> &'a str {
        match self.0 {
            Repr::Linked(program, symbol) => symbol.name(program.db()),
            Repr::Lone(lone, symbol) => symbol.name(&lone.inner.bound),
            Repr::Transient(transient) => transient.name(),
        }
    }

    /// What its declarations are.
    pub fn flags(self) -> SymbolFlags {
        let declared = || self.keyed().map(|(program, it)| SymbolFlags::of(it.flags(program.db())));
        self.transient().map(Transient::flags).or_else(declared).unwrap_or_default()
    }

    /// Whether the language provides it: `arguments`, `undefined`, `globalThis`, or the `require` that
    /// JavaScript calls without declaring it.
    pub fn is_builtin(self) -> bool {
        match self.0 {
            Repr::Linked(_, symbol) => symbol.key.file().is_none(),
            Repr::Lone(_, symbol) => matches!(symbol, LoneSymbol::Builtin(_)),
            Repr::Transient(_) => false,
        }
    }

    /// Its declarations in all files, in the order in which they merged.
    ///
    /// `arguments`, `undefined`, `globalThis` and a class's `prototype` have none.
    pub fn declarations(self) -> impl Iterator<Item = Declaration<'a>> {
        let declared = || self.each(link::Symbol::joined_declarations, Program::declaration);
        self.drafted(Transient::declarations).map_or_else(declared, Vec::into_iter)
    }

    /// The declaration that gives it its value.
    pub fn value_declaration(self) -> Option<Declaration<'a>> {
        if let Some(drafted) = self.drafted(Transient::declarations) {
            return drafted.into_iter().find(|it| it.symbol().value_declaration() == Some(*it));
        }
        let (program, symbol) = self.linked()?;
        symbol.value_declaration(program.db()).map(|it| program.declaration(it))
    }

    /// The symbol whose [members](Self::members) or [exports](Self::exports) hold it.
    pub fn parent(self) -> Option<Symbol<'a>> {
        self.drafted(Transient::parent).or_else(|| self.another(link::Symbol::parent))
    }

    /// The members of a class's instances, an interface, a type literal or an object literal, from
    /// all of its declarations. Inherited members take types, and are not among them.
    pub fn members(self) -> impl Iterator<Item = Symbol<'a>> {
        let declared = || self.each(link::Symbol::members, Program::symbol);
        self.drafted(Transient::members).map_or_else(declared, Vec::into_iter)
    }

    /// The one of its [members](Self::members) that has this name. A static member is a
    /// [resolved export](Self::resolved_export).
    ///
    /// ```
    /// let bound = tsbind::bind("a.ts", "class Cart { #items; add() {} static empty() {} }");
    /// let cart = bound.file().scope().symbol("Cart").unwrap();
    /// assert!(cart.member("add").is_some() && cart.member("#items").is_some());
    /// assert!(cart.member("empty").is_none() && cart.resolved_export("empty").is_some());
    /// ```
    pub fn member(self, name: &str) -> Option<Symbol<'a>> {
        match self.drafted(Transient::members) {
            Some(drafted) => drafted.into_iter().find(|it| it.name() == name),
            None => self.another(|symbol, db| symbol.member(db, name)),
        }
    }

    /// What it declares for use after a dot: the exports of a module or a namespace, the members of
    /// an enum, the static members of a class. They are sorted by name. See also
    /// [`resolved_exports`](Self::resolved_exports).
    pub fn exports(self) -> impl Iterator<Item = Symbol<'a>> {
        self.each(link::Symbol::exports, Program::symbol)
    }

    /// What a module offers to importers, sorted by name, with `export *` expanded.
    ///
    /// A module with `export =` or `module.exports =` has an entry named `export=`, and one for each
    /// name that the assigned value is known to have.
    pub fn resolved_exports(self) -> impl Iterator<Item = Export<'a>> {
        self.each(link::Symbol::resolved_exports, |program, it| {
            Export::new(it.name, program.symbol(it.symbol), it.type_only)
        })
    }

    /// The one of its [resolved exports](Self::resolved_exports) that has this name.
    pub fn resolved_export(self, name: &str) -> Option<Symbol<'a>> {
        self.another_by_key(|symbol, db| symbol.resolved_export(db, name))
    }

    /// Whether it is an export of a module or a namespace.
    ///
    /// In `const a = 1; export { a }` the export is an [alias](Self::aliases) of the constant.
    pub fn is_exported(self) -> bool {
        self.linked().is_some_and(|(program, symbol)| symbol.is_exported(program.db()))
    }

    /// What compilers need to know about it, if a name is bound to it at run time.
    pub fn variable(self) -> Option<Variable<'a>> {
        Variable::new(self)
    }
}

/// Aliases.
impl<'a> Symbol<'a> {
    /// For an import or a re-export, the symbol at the end of the chain of aliases.
    ///
    /// It is `None` for any other symbol, and where the chain is broken or circular.
    pub fn target(self) -> Option<Symbol<'a>> {
        self.another_by_key(KeyedSymbol::target)
    }

    /// For an import or a re-export, the next step of that chain, which may be an alias too.
    pub fn immediate_target(self) -> Option<Symbol<'a>> {
        self.another_by_key(KeyedSymbol::immediate_target)
    }

    /// Where "go to definition" leads: its [target](Self::target), or else itself.
    pub fn definition(self) -> Symbol<'a> {
        self.target().unwrap_or(self)
    }

    /// The `import type` or `export type` on its chain of aliases that keeps it from being a value.
    pub fn type_only_declaration(self) -> Option<Declaration<'a>> {
        let (program, symbol) = self.linked()?;
        symbol.type_only_step(program.db()).map(|it| program.declaration(it))
    }
}

/// Its uses.
impl<'a> Symbol<'a> {
    /// The references that name this very symbol, by file and then in source order.
    ///
    /// This is the binder's view: a use of an import names the import, and a property access is a
    /// reference only where it takes no type to resolve it. For every use, ask [`uses`](Self::uses).
    pub fn references(self) -> impl Iterator<Item = Reference<'a>> {
        let reference =
            |program: Program<'a>, (file, id)| Reference { file: program.wrap(file), id };
        self.each_own(link::Symbol::references, reference)
    }

    /// The imports and exports that lead to it, under any name and through any number of steps,
    /// nearest first.
    pub fn aliases(self) -> impl Iterator<Item = Symbol<'a>> {
        self.each_own(link::Symbol::aliases, Program::symbol)
    }
}

impl<'a> Symbol<'a> {
    /// The symbol as module resolution knows it. A transient one answers for its origin.
    pub(crate) fn linked(self) -> Option<(Program<'a>, link::Symbol)> {
        self.keyed().map(|(program, symbol)| (program, symbol.located(program.db())))
    }

    /// The same, without reading the file that declares it.
    pub(crate) fn keyed(self) -> Option<(Program<'a>, KeyedSymbol)> {
        match self.0 {
            Repr::Linked(program, symbol) => Some((program, symbol)),
            Repr::Lone(lone, symbol) => lone.linked().0.lone_symbol(symbol)?.keyed(),
            Repr::Transient(transient) => transient.lineage().last()?.origin()?.keyed(),
        }
    }

    /// What a checker's draft says of it, or of a symbol that it was derived from.
    fn drafted<T>(self, ask: impl FnMut(Transient<'a>) -> Option<T>) -> Option<T> {
        self.transient()?.lineage().find_map(ask)
    }

    fn another_by_key(
        self,
        ask: impl FnOnce(KeyedSymbol, &'a dyn Db) -> Option<KeyedSymbol>,
    ) -> Option<Symbol<'a>> {
        let (program, symbol) = self.keyed()?;
        ask(symbol, program.db()).map(|it| program.keyed(it))
    }

    /// Asks module resolution for another symbol.
    fn another(
        self,
        ask: impl FnOnce(link::Symbol, &'a dyn Db) -> Option<link::Symbol>,
    ) -> Option<Symbol<'a>> {
        let (program, symbol) = self.linked()?;
        ask(symbol, program.db()).map(|it| program.symbol(it))
    }

    /// Asks module resolution for a list, and makes a handle of each item.
    fn each<I, T>(
        self,
        ask: impl FnOnce(link::Symbol, &'a dyn Db) -> Vec<I>,
        handle: impl Fn(Program<'a>, I) -> T,
    ) -> std::vec::IntoIter<T> {
        let Some((program, symbol)) = self.linked() else { return Default::default() };
        let found = ask(symbol, program.db()).into_iter();
        found.map(|it| handle(program, it)).collect::<Vec<_>>().into_iter()
    }

    /// As [`each`](Self::each), but a transient symbol does not answer for its origin.
    pub(crate) fn each_own<I, T>(
        self,
        ask: impl FnOnce(link::Symbol, &'a dyn Db) -> Vec<I>,
        handle: impl Fn(Program<'a>, I) -> T,
    ) -> std::vec::IntoIter<T> {
        self.unless_transient().map(|it| it.each(ask, handle)).unwrap_or_default()
    }

    /// No file uses a symbol that a checker made.
    pub(crate) fn unless_transient(self) -> Option<Symbol<'a>> {
        self.transient().is_none().then_some(self)
    }

    pub(crate) fn transient(self) -> Option<Transient<'a>> {
        match self.0 {
            Repr::Transient(transient) => Some(transient),
            Repr::Linked(..) | Repr::Lone(..) => None,
        }
    }
}

impl fmt::Debug for Symbol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.declarations().next() {
            Some(first) => write!(f, "Symbol({} at {})", self.name(), first.location()),
            None => write!(f, "Symbol({})", self.name()),
        }
    }
}
