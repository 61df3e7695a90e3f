//! Symbols. Each has exactly one representation, so handles are equal when their symbols are.

use std::fmt;

use rustc_hash::FxHashSet;
use tsbind_binder::{self as binder, Name, TableId};
use tsbind_module_resolution as link;

use crate::builtin::Builtin;
use crate::checker::Transient;
use crate::identity::identity;
use crate::{BoundFile, Declaration, Export, Program, SymbolFlags, Variable};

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
    Alone(&'a BoundFile, binder::SymbolId),
    /// `arguments` and the like, in a file that was bound alone.
    Builtin(&'a BoundFile, Builtin),
    Transient(&'a Transient<'a>),
}

identity!(Symbol, |it| it.id());

/// The identity of a [`Symbol`], as a key that borrows nothing and can go to another thread.
///
/// Ids tell apart the symbols of one [`Project`](crate::Project) until it changes, or those of one
/// [`BoundFile`] until it moves. An id kept for longer may equal that of another symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct SymbolId(Key);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Linked(link::Symbol),
    Alone(usize, binder::SymbolId),
    Builtin(Builtin),
    Transient(u64),
}

impl<'a> Symbol<'a> {
    /// Its identity.
    pub fn id(self) -> SymbolId {
        SymbolId(match self.0 {
            Repr::Linked(_, symbol) => Key::Linked(symbol),
            Repr::Alone(alone, id) => Key::Alone(std::ptr::from_ref(alone).addr(), id),
            Repr::Builtin(_, builtin) => Key::Builtin(builtin),
            Repr::Transient(transient) => Key::Transient(transient.id),
        })
    }

    /// Its name.
    ///
    /// A file's symbol is named by its path, and an ambient module's name keeps its quotes. Unnamed
    /// symbols have TypeScript's names, such as `default`, `export=`, `__function` and `__call`.
    pub fn name(self) -> &'a str {
        match self.0 {
            Repr::Linked(program, link::Symbol::Declared(file, id)) => {
                let file = program.wrap(file);
                own_name(file.bound, id).unwrap_or_else(|| file.path())
            }
            Repr::Linked(program, symbol) => symbol.name(program.db()),
            Repr::Alone(alone, id) => own_name(&alone.inner, id).unwrap_or(&alone.name),
            Repr::Builtin(_, builtin) => builtin.name(),
            Repr::Transient(transient) => &transient.name,
        }
    }

    /// What its declarations are.
    pub fn flags(self) -> SymbolFlags {
        match self.0 {
            Repr::Linked(program, symbol) => SymbolFlags::of(symbol.flags(program.db())),
            Repr::Alone(alone, id) => SymbolFlags::of(alone.inner.symbols[id].flags),
            Repr::Builtin(_, builtin) => SymbolFlags::of(builtin.flags()),
            Repr::Transient(transient) => transient.flags,
        }
    }

    /// Its declarations in all files, in the order in which they merged.
    ///
    /// `arguments`, `undefined`, `globalThis` and a class's `prototype` have none.
    pub fn declarations(self) -> impl Iterator<Item = Declaration<'a>> {
        let declarations: Vec<_> = match self.declared().map(|it| it.0) {
            Some(Repr::Linked(program, symbol)) => {
                let all = symbol.declarations(program.db()).into_iter();
                all.map(|found| program.declaration(found)).collect()
            }
            Some(Repr::Alone(alone, id)) => {
                let all = alone.inner.declarations_of(id);
                all.map(|(id, _)| Declaration { file: alone.file(), id }).collect()
            }
            _ => Vec::new(),
        };
        declarations.into_iter()
    }

    /// The declaration that gives it its value.
    pub fn value_declaration(self) -> Option<Declaration<'a>> {
        match self.declared()?.0 {
            Repr::Linked(program, symbol) => {
                symbol.value_declaration(program.db()).map(|found| program.declaration(found))
            }
            Repr::Alone(alone, id) => {
                let id = alone.inner.symbols[id].value_declaration?;
                Some(Declaration { file: alone.file(), id })
            }
            _ => None,
        }
    }

    /// The symbol whose [members](Self::members) or [exports](Self::exports) hold it.
    pub fn parent(self) -> Option<Symbol<'a>> {
        match self.declared()?.0 {
            Repr::Linked(program, symbol) => {
                symbol.parent(program.db()).map(|it| program.symbol(it))
            }
            Repr::Alone(alone, id) => {
                alone.inner.symbols[id].parent.get().map(|id| alone.file().symbol(id))
            }
            _ => None,
        }
    }

    /// The members of a class's instances, an interface, a type literal or an object literal, from
    /// all of its declarations. Inherited members take types, and are not among them.
    pub fn members(self) -> impl Iterator<Item = Symbol<'a>> {
        match self.declared().map(|it| it.0) {
            Some(Repr::Linked(program, symbol)) => program.symbols(symbol.members(program.db())),
            Some(Repr::Alone(alone, id)) => own_table(alone, alone.inner.symbols[id].members),
            _ => Vec::new(),
        }
        .into_iter()
    }

    /// What it declares for use after a dot: the exports of a module or a namespace, the members of
    /// an enum, the static members of a class. See also [`resolved_exports`](Self::resolved_exports).
    pub fn exports(self) -> impl Iterator<Item = Symbol<'a>> {
        match self.declared().map(|it| it.0) {
            Some(Repr::Linked(program, symbol)) => program.symbols(symbol.exports(program.db())),
            Some(Repr::Alone(alone, id)) => own_table(alone, alone.inner.symbols[id].exports),
            _ => Vec::new(),
        }
        .into_iter()
    }

    /// What a module offers to importers, sorted by name, with `export *` expanded.
    ///
    /// A module with `export =` or `module.exports =` has an entry named `export=`, and one for each
    /// name that the assigned value is known to have.
    pub fn resolved_exports(self) -> impl Iterator<Item = Export<'a>> {
        let mut exports: Vec<_> = match self.declared().map(|it| it.0) {
            Some(Repr::Linked(program, symbol)) => {
                let all = symbol.resolved_exports(program.db()).into_iter();
                all.map(|it| Export::new(it.name, program.symbol(it.symbol), it.type_only))
                    .collect()
            }
            _ => {
                let assigned = self.exports().find(|it| it.name() == "export=");
                let offered =
                    assigned.and_then(Symbol::target).into_iter().flat_map(Symbol::exports);
                let hidden = SymbolFlags::EXPORT_STAR | SymbolFlags::PROTOTYPE;
                let all = self.exports().chain(offered).filter(|it| !it.flags().intersects(hidden));
                all.map(|it| Export::new(it.name(), it, it.type_only_declaration().is_some()))
                    .collect()
            }
        };
        exports.sort_by_cached_key(|export| export.name());
        exports.dedup_by_key(|export| export.name());
        exports.into_iter()
    }

    /// The one of its [resolved exports](Self::resolved_exports) that has this name.
    pub fn resolved_export(self, name: &str) -> Option<Symbol<'a>> {
        match self.declared()?.0 {
            Repr::Linked(program, symbol) => {
                symbol.resolved_export(program.db(), name).map(|it| program.symbol(it))
            }
            _ => self.resolved_exports().find(|it| it.name() == name).map(Export::symbol),
        }
    }

    /// Whether it is an export of a module or a namespace.
    ///
    /// In `const a = 1; export { a }` the export is an [alias](Self::aliases) of the constant.
    pub fn is_exported(self) -> bool {
        let is_module = |it: Symbol<'_>| it.flags().intersects(SymbolFlags::MODULE);
        let is_member = |it: Declaration<'_>| {
            let owner = it.data().scope;
            matches!(
                it.file.bound.scopes[owner].kind,
                binder::ScopeKind::Class
                    | binder::ScopeKind::Interface
                    | binder::ScopeKind::Enum
                    | binder::ScopeKind::Fence(_)
            )
        };
        self.parent().is_some_and(is_module)
            && !self.flags().contains(SymbolFlags::PROTOTYPE)
            && !self.declarations().all(is_member)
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
        match self.declared()?.0 {
            Repr::Linked(program, symbol) => {
                symbol.target(program.db()).map(|it| program.symbol(it))
            }
            _ => self.chain().skip(1).find(|it| !it.is_only_alias()),
        }
    }

    /// For an import or a re-export, the next step of that chain, which may be an alias too.
    pub fn immediate_target(self) -> Option<Symbol<'a>> {
        match self.declared()?.0 {
            Repr::Linked(program, symbol) => {
                symbol.immediate_target(program.db()).map(|it| program.symbol(it))
            }
            Repr::Alone(alone, id) if self.flags().contains(SymbolFlags::ALIAS) => {
                let bound = &alone.inner;
                let alias = bound.declarations_of(id).filter_map(|(_, it)| it.alias).last()?;
                match bound.aliases[alias].target {
                    binder::AliasTarget::Reference(id) => bound.references[id].symbol.get(),
                    binder::AliasTarget::Symbol(id) => Some(id),
                    _ => None,
                }
                .map(|id| alone.file().symbol(id))
            }
            _ => None,
        }
    }

    /// Where "go to definition" leads: its [target](Self::target), or else itself.
    pub fn definition(self) -> Symbol<'a> {
        self.target().unwrap_or(self)
    }

    /// The `import type` or `export type` on its chain of aliases that keeps it from being a value.
    pub fn type_only_declaration(self) -> Option<Declaration<'a>> {
        match self.declared()?.0 {
            Repr::Linked(program, symbol) => {
                symbol.type_only_step(program.db()).map(|found| program.declaration(found))
            }
            _ => self.chain().flat_map(Symbol::declarations).find(|it| it.is_type_only()),
        }
    }

    /// Itself and each later step, once.
    pub(crate) fn chain(self) -> impl Iterator<Item = Symbol<'a>> {
        let mut seen = FxHashSet::default();
        let steps = std::iter::successors(Some(self), |it| it.immediate_target());
        steps.take_while(move |it| seen.insert(it.id()))
    }

    fn is_only_alias(self) -> bool {
        let flags = self.flags();
        flags.contains(SymbolFlags::ALIAS)
            && !flags.intersects(SymbolFlags::VALUE | SymbolFlags::TYPE | SymbolFlags::NAMESPACE)
    }

    /// Itself, or the symbol that a checker derived it from.
    pub(crate) fn declared(self) -> Option<Symbol<'a>> {
        match self.0 {
            Repr::Transient(transient) => transient.origin,
            _ => Some(self),
        }
    }

    pub(crate) fn is_builtin(self) -> bool {
        matches!(self.0, Repr::Builtin(..) | Repr::Linked(_, link::Symbol::Builtin(..)))
    }
}

/// `None` for the symbol of the file.
fn own_name(bound: &binder::BoundFile, id: binder::SymbolId) -> Option<&str> {
    let name = bound.symbols[id].name;
    (name != Name::FILE).then(|| bound.names.text(name))
}

fn own_table(alone: &BoundFile, table: Option<TableId>) -> Vec<Symbol<'_>> {
    alone.inner.tables.iter(table).map(|(_, id)| alone.file().symbol(id)).collect()
}

impl fmt::Debug for Symbol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.declarations().next() {
            Some(first) => write!(f, "Symbol({} at {})", self.name(), first.location()),
            None => write!(f, "Symbol({})", self.name()),
        }
    }
}
