//! Symbols and their tables. One routine merges a declaration into a table, or notes why it cannot.

use la_arena::{Arena, ArenaMap};
use text_size::TextRange;

use super::declaring::Declaring;
use crate::arena::index_by;
use crate::{
    Alias, AliasId, AliasTarget, Declaration, DeclarationFlags, DeclarationId, IdVec, Name,
    ROOT_SCOPE, ScopeId, Symbol, SymbolFacts, SymbolFlags, SymbolId, TableId, Tables,
};

/// The owner of a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holder {
    Locals(ScopeId),
    Members(SymbolId),
    Exports(SymbolId),
    UmdGlobals,
    JsGlobals,
}

/// A declaration that has been made, and the symbol that it went to.
#[derive(Clone, Copy)]
pub(crate) struct Declared {
    pub(crate) symbol: SymbolId,
    pub(crate) declaration: DeclarationId,
}

/// A declaration that could not merge with the symbol of its name.
pub(crate) struct Conflict {
    pub(crate) new: Declaring,
    pub(crate) existing: SymbolId,
    /// What `existing` was at the time. Later declarations may still merge with it.
    pub(crate) before: Symbol,
}

/// An export stub that stands for several declarations.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SharedStub {
    pub(crate) stub: SymbolId,
    pub(crate) scope: ScopeId,
    /// An export that the stub led to before a later one took its place.
    pub(crate) export: Option<SymbolId>,
}

/// The declarations of one name that may be in error, for the checks after the walk.
#[derive(Default)]
pub(crate) struct Clashes {
    pub(crate) conflicts: Vec<Conflict>,
    pub(crate) shared_stubs: Vec<SharedStub>,
}

pub(crate) struct SymbolsBuilder {
    pub(crate) arena: Arena<Symbol>,
    pub(crate) declarations: IdVec<DeclarationId, Declaration>,
    pub(crate) aliases: IdVec<AliasId, Alias>,
    pub(crate) tables: Tables,
    /// The scopes learn of their tables when the walk has ended.
    pub(crate) locals: ArenaMap<ScopeId, TableId>,
    pub(crate) umd_globals: Option<TableId>,
    pub(crate) js_globals: Option<TableId>,
    pub(crate) clashes: Clashes,
    /// The file's own symbol, once the file is known to be a module.
    pub(crate) module: Option<SymbolId>,
}

impl SymbolsBuilder {
    /// Has room for what a tree of this many nodes typically declares.
    pub(crate) fn for_nodes(nodes: usize) -> SymbolsBuilder {
        SymbolsBuilder {
            arena: Arena::with_capacity(nodes / 3),
            declarations: IdVec::with_capacity(nodes / 3),
            aliases: IdVec::default(),
            tables: Tables::with_capacity(nodes / 4),
            locals: ArenaMap::with_capacity(nodes / 8),
            umd_globals: None,
            js_globals: None,
            clashes: Clashes::default(),
            module: None,
        }
    }

    /// Merges the declaration into the symbol of its name. If the two exclude each other, that is
    /// noted, and the declaration gets a symbol outside the table so that binding can go on.
    #[inline(always)]
    pub(crate) fn declare(&mut self, holder: Holder, declaring: Declaring) -> Declared {
        let symbol = match declaring.name {
            None => self.add_outside_table(holder, Name::MISSING),
            Some(name) => match self.find(holder, name) {
                None => self.add_to_table(holder, name),
                Some(existing) => self.symbol_beside(existing, holder, &declaring),
            },
        };
        self.add_declaration(symbol, declaring)
    }

    /// The symbol for a declaration whose name `existing` already has.
    #[inline(never)]
    fn symbol_beside(&mut self, existing: SymbolId, holder: Holder, new: &Declaring) -> SymbolId {
        let Symbol { name, flags, facts, .. } = self[existing];
        if !flags.intersects(new.excludes()) {
            self.note_redeclaration(existing, new);
            return existing;
        }
        if facts.contains(SymbolFacts::REPLACEABLE_BY_METHOD) {
            let symbol = self.add_outside_table(holder, name);
            self.enter(holder, name, symbol);
            return symbol;
        }
        // A variable may repeat a name that an assignment has made a namespace.
        if flags.contains(SymbolFlags::ASSIGNMENT) && new.includes.intersects(SymbolFlags::VARIABLE)
        {
            return existing;
        }
        self.note_conflict(existing, new);
        let symbol = self.add_outside_table(holder, name);
        self[symbol].facts |= SymbolFacts::CONFLICTING;
        symbol
    }

    /// `var a = 1; var a = 2` reassigns `a`, though no reference writes it.
    fn note_redeclaration(&mut self, existing: SymbolId, new: &Declaring) {
        let symbol = &self[existing];
        if !new.kind.gives_value(new.flags) || symbol.facts.contains(SymbolFacts::REASSIGNED) {
            return;
        }
        let earlier = std::iter::successors(symbol.first_declaration, |&id| self[id].next);
        if earlier.map(|id| &self[id]).any(|it| it.kind.gives_value(it.flags)) {
            self[existing].facts |= SymbolFacts::REASSIGNED;
        }
    }

    #[cold]
    fn note_conflict(&mut self, existing: SymbolId, new: &Declaring) {
        let before = self[existing].clone();
        self.clashes.conflicts.push(Conflict { new: *new, existing, before });
    }

    /// Declares an export of `module`, whose top is `scope`.
    ///
    /// The export also takes its name among the locals, where a stub leads to it. That way it
    /// conflicts with a local of the same name, and `export default class A` is in scope as `A`.
    pub(crate) fn declare_export(
        &mut self,
        scope: ScopeId,
        module: SymbolId,
        own: Declaring,
    ) -> Declared {
        let own = own.with(DeclarationFlags::EXPORTED, true);
        let is_default = own.flags.contains(DeclarationFlags::DEFAULT);
        let exported = if is_default { own.called(Name::DEFAULT) } else { own };
        let export = self.declare(Holder::Exports(module), exported);
        let Some(name) = own.name else { return export };

        let stub = match self.find(Holder::Locals(scope), name) {
            None => self.add_to_table(Holder::Locals(scope), name),
            Some(local) if self[local].flags.intersects(own.excludes()) => {
                self.note_conflict(local, &own);
                return export;
            }
            Some(stub) => {
                let export = self[stub].export_symbol.get();
                self.clashes.shared_stubs.push(SharedStub { stub, scope, export });
                stub
            }
        };
        self[stub].export_symbol = export.symbol.into();
        if own.includes.intersects(SymbolFlags::VALUE) {
            self[stub].flags |= SymbolFlags::EXPORT_VALUE;
        }
        export
    }

    /// Declares a symbol that is in no table. `fallback` is its name if it has none.
    #[inline(always)]
    pub(crate) fn declare_anonymous(&mut self, declaring: Declaring, fallback: Name) -> Declared {
        let symbol = self.arena.alloc(Symbol::new(declaring.name.unwrap_or(fallback), None));
        self.add_declaration(symbol, declaring)
    }

    /// Declares a member whose name only a type would tell, and which is therefore in no table.
    pub(crate) fn declare_computed(
        &mut self,
        parent: Option<SymbolId>,
        declaring: Declaring,
    ) -> Declared {
        let symbol = self.arena.alloc(Symbol::new(Name::COMPUTED, parent));
        self.add_declaration(symbol, declaring)
    }

    /// Gives the file a symbol of its own.
    pub(crate) fn declare_file(&mut self, file: Declaring) -> SymbolId {
        let declared = self.declare_anonymous(Declaring { scope: ROOT_SCOPE, ..file }, Name::FILE);
        *self.module.insert(declared.symbol)
    }

    /// Gives a class its static `prototype`. Returns the name range of any export that had that name.
    pub(crate) fn declare_prototype(&mut self, class: SymbolId) -> Option<TextRange> {
        let exports = Holder::Exports(class);
        let taken = self.find(exports, Name::PROTOTYPE).and_then(|it| self[it].first_declaration);
        let prototype = self.add_outside_table(exports, Name::PROTOTYPE);
        self[prototype].flags = SymbolFlags::PROPERTY | SymbolFlags::PROTOTYPE;
        self.enter(exports, Name::PROTOTYPE, prototype);
        taken.map(|it| self[it].name_range)
    }

    #[inline(always)]
    pub(crate) fn add_declaration(&mut self, id: SymbolId, declaring: Declaring) -> Declared {
        let Declaring { kind, flags, syntax, range, name_range, scope, alias, .. } = declaring;
        let declarations = &mut self.declarations;
        let added = declarations.push(Declaration {
            symbol: id,
            kind,
            flags,
            syntax,
            range,
            name_range,
            scope,
            alias,
            next: None,
        });
        let symbol = &mut self.arena[id];
        symbol.flags |= declaring.includes;
        match symbol.last_declaration.replace(added) {
            Some(last) => declarations[last].next = Some(added),
            None => symbol.first_declaration = Some(added),
        }
        let yields = |current| declarations[added].outranks_as_value(&declarations[current]);
        if declaring.includes.intersects(SymbolFlags::VALUE)
            && symbol.value_declaration.is_none_or(yields)
        {
            symbol.value_declaration = Some(added);
        }
        Declared { symbol: id, declaration: added }
    }

    /// Makes this the symbol's value declaration if it has none, whatever the declaration's flags.
    pub(crate) fn count_as_value(&mut self, declared: Declared) {
        self[declared.symbol].value_declaration.get_or_insert(declared.declaration);
    }

    /// Makes the declaration an alias of `target`, which the code names at `range`.
    pub(crate) fn leading_to(
        &mut self,
        declaring: Declaring,
        target: AliasTarget,
        range: TextRange,
    ) -> Declaring {
        Declaring { alias: Some(self.aliases.push(Alias { target, range })), ..declaring }
    }

    #[inline(always)]
    pub(crate) fn find(&self, holder: Holder, name: Name) -> Option<SymbolId> {
        self.tables.get(self.table(holder), name)
    }

    /// Enters an existing symbol in a table, in place of any other of that name.
    pub(crate) fn enter(&mut self, holder: Holder, name: Name, symbol: SymbolId) {
        let table = self.tables.set(self.table(holder), name, symbol);
        self.set_table(holder, table);
    }

    #[inline(always)]
    fn add_to_table(&mut self, holder: Holder, name: Name) -> SymbolId {
        let symbol = self.add_outside_table(holder, name);
        let old = self.table(holder);
        let table = self.tables.add(old, name, symbol);
        if old.is_none() {
            self.set_table(holder, table);
        }
        symbol
    }

    /// Adds a symbol that has the holder's owner as its parent, but is not in its table.
    #[inline(always)]
    fn add_outside_table(&mut self, holder: Holder, name: Name) -> SymbolId {
        let parent = match holder {
            Holder::Locals(_) | Holder::JsGlobals => None,
            Holder::Members(owner) | Holder::Exports(owner) => Some(owner),
            Holder::UmdGlobals => self.module,
        };
        self.arena.alloc(Symbol::new(name, parent))
    }

    #[inline(always)]
    pub(crate) fn table(&self, holder: Holder) -> Option<TableId> {
        match holder {
            Holder::Locals(scope) => self.locals.get(scope).copied(),
            Holder::Members(owner) => self[owner].members,
            Holder::Exports(owner) => self[owner].exports,
            Holder::UmdGlobals => self.umd_globals,
            Holder::JsGlobals => self.js_globals,
        }
    }

    #[inline(always)]
    fn set_table(&mut self, holder: Holder, table: TableId) {
        match holder {
            Holder::Locals(scope) => _ = self.locals.insert(scope, table),
            Holder::Members(owner) => self[owner].members = Some(table),
            Holder::Exports(owner) => self[owner].exports = Some(table),
            Holder::UmdGlobals => self.umd_globals = Some(table),
            Holder::JsGlobals => self.js_globals = Some(table),
        }
    }
}

index_by!(SymbolsBuilder.arena: SymbolId => Symbol);
index_by!(SymbolsBuilder.declarations: DeclarationId => Declaration);
