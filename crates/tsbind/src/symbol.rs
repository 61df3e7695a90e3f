//! Symbols. Each has exactly one representation, so handles are equal when their symbols are.

use std::fmt;

use tsbind_db::Db;
use tsbind_module_resolution as link;

use crate::checker::Transient;
use crate::identity::identity;
use crate::session::Epoch;
use crate::{Declaration, Export, Program, Reference, SymbolFlags, Variable};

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
    Linked(Program<'a>, link::Symbol),
    Transient(&'a Transient<'a>),
}

identity!(Symbol, |it| it.id());

/// The identity of a [`Symbol`], as a key that borrows nothing and can go to another thread.
///
/// An id stands for its symbol until the [`Project`](crate::Project) changes, and never equals that of
/// another symbol. [`Program::symbol_by_id`] and [`BoundFile::symbol_by_id`](crate::BoundFile::symbol_by_id)
/// lead back from it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct SymbolId(Key);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Linked(Epoch, link::Symbol),
    Transient(u64),
}

impl SymbolId {
    pub(crate) fn in_epoch(self, now: Epoch) -> Option<link::Symbol> {
        match self.0 {
            Key::Linked(epoch, symbol) if epoch == now => Some(symbol),
            _ => None,
        }
    }
}

impl<'a> Symbol<'a> {
    /// Its identity.
    pub fn id(self) -> SymbolId {
        SymbolId(match self.0 {
            Repr::Linked(program, symbol) => Key::Linked(program.session.epoch(), symbol),
            Repr::Transient(transient) => Key::Transient(transient.id),
        })
    }

    /// Its name.
    ///
    /// A file's symbol is named by its path, and an ambient module's name keeps its quotes. Unnamed
    /// symbols have TypeScript's names, such as `default`, `export=`, `__function` and `__call`.
    pub fn name(self) -> &'a str {
        match self.0 {
            Repr::Linked(program, symbol) => symbol.name(program.db()),
            Repr::Transient(transient) => &transient.name,
        }
    }

    /// What its declarations are.
    pub fn flags(self) -> SymbolFlags {
        match self.0 {
            Repr::Linked(program, symbol) => SymbolFlags::of(symbol.flags(program.db())),
            Repr::Transient(transient) => transient.flags,
        }
    }

    /// Its declarations in all files, in the order in which they merged.
    ///
    /// `arguments`, `undefined`, `globalThis` and a class's `prototype` have none.
    pub fn declarations(self) -> impl Iterator<Item = Declaration<'a>> {
        self.each(link::Symbol::joined_declarations, Program::declaration)
    }

    /// The declaration that gives it its value.
    pub fn value_declaration(self) -> Option<Declaration<'a>> {
        let (program, symbol) = self.linked()?;
        symbol.value_declaration(program.db()).map(|it| program.declaration(it))
    }

    /// The symbol whose [members](Self::members) or [exports](Self::exports) hold it.
    pub fn parent(self) -> Option<Symbol<'a>> {
        self.another(link::Symbol::parent)
    }

    /// The members of a class's instances, an interface, a type literal or an object literal, from
    /// all of its declarations. Inherited members take types, and are not among them.
    pub fn members(self) -> impl Iterator<Item = Symbol<'a>> {
        self.each(link::Symbol::members, Program::symbol)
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
        self.another(|symbol, db| symbol.member(db, name))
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
        self.another(|symbol, db| symbol.resolved_export(db, name))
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
        self.another(link::Symbol::target)
    }

    /// For an import or a re-export, the next step of that chain, which may be an alias too.
    pub fn immediate_target(self) -> Option<Symbol<'a>> {
        self.another(link::Symbol::immediate_target)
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
        match self.declared()?.0 {
            Repr::Linked(program, symbol) => Some((program, symbol)),
            Repr::Transient(_) => None,
        }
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
        matches!(self.0, Repr::Linked(..)).then_some(self)
    }

    /// Itself, or the symbol that a checker derived it from.
    pub(crate) fn declared(self) -> Option<Symbol<'a>> {
        match self.0 {
            Repr::Transient(transient) => transient.origin,
            _ => Some(self),
        }
    }

    pub(crate) fn is_builtin(self) -> bool {
        matches!(self.0, Repr::Linked(_, link::Symbol::Builtin(..)))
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
