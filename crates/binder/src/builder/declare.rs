//! Declaring symbols. One routine merges a declaration into a table, or reports why it cannot.

use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind};

use super::Builder;
use crate::{
    AliasId, Declaration, DeclarationFlags, DeclarationId, DeclarationKind, Name, ReferenceFlags,
    ScopeId, ScopeKind, Symbol, SymbolFacts, SymbolFlags, SymbolId, TableId,
};

/// The owner of a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holder {
    Locals(ScopeId),
    Members(SymbolId),
    Exports(SymbolId),
    UmdGlobals,
    JsGlobals,
}

/// A declaration that is about to be made.
#[derive(Clone, Copy)]
pub(super) struct Declaring {
    pub(super) kind: DeclarationKind,
    /// `None` if broken code lacks the name.
    pub(super) name: Option<Name>,
    pub(super) includes: SymbolFlags,
    /// Replaces what `kind` excludes.
    pub(super) excludes: Option<SymbolFlags>,
    pub(super) flags: DeclarationFlags,
    pub(super) syntax: SyntaxKind,
    pub(super) range: TextRange,
    pub(super) name_range: TextRange,
    pub(super) scope: ScopeId,
    pub(super) alias: Option<AliasId>,
}

impl Declaring {
    #[inline]
    pub(super) fn called(self, name: Name) -> Declaring {
        Declaring { name: Some(name), ..self }
    }

    #[inline]
    pub(super) fn with(self, flags: DeclarationFlags, holds: bool) -> Declaring {
        Declaring { flags: if holds { self.flags | flags } else { self.flags }, ..self }
    }

    /// Adds what `export`, `default`, `static`, `?` and the like say.
    #[inline]
    pub(super) fn modified(mut self, modifiers: Modifiers) -> Declaring {
        const ON_SYMBOL: [(Modifiers, SymbolFlags); 5] = [
            (Modifiers::OPTIONAL, SymbolFlags::OPTIONAL),
            (Modifiers::PRIVATE, SymbolFlags::PRIVATE),
            (Modifiers::PROTECTED, SymbolFlags::PROTECTED),
            (Modifiers::ABSTRACT, SymbolFlags::ABSTRACT),
            (Modifiers::STATIC, SymbolFlags::STATIC),
        ];
        if modifiers.is_empty() {
            return self;
        }
        for (modifier, flag) in ON_SYMBOL {
            self.includes.set(flag, modifiers.contains(modifier));
        }
        self.with(DeclarationFlags::EXPORTED, modifiers.contains(Modifiers::EXPORT))
            .with(DeclarationFlags::DEFAULT, modifiers.contains(Modifiers::DEFAULT))
            .with(DeclarationFlags::AMBIENT, modifiers.contains(Modifiers::DECLARE))
    }

    pub(super) fn excludes(&self) -> SymbolFlags {
        self.excludes.unwrap_or_else(|| self.kind.excludes())
    }
}

impl<'t> Builder<'t> {
    /// Starts the declaration of `node`, so far without a name.
    #[inline]
    pub(super) fn declaring(&self, kind: DeclarationKind, node: Node<'t>) -> Declaring {
        let mut flags = DeclarationFlags::empty();
        flags.set(DeclarationFlags::AMBIENT, self.context.is_ambient());
        flags.set(DeclarationFlags::JSDOC, self.context.inherited.contains(ReferenceFlags::JSDOC));
        Declaring {
            kind,
            name: None,
            includes: kind.includes(),
            excludes: None,
            flags,
            syntax: node.kind(),
            range: node.range(),
            name_range: node.range(),
            scope: self.context.scope,
            alias: None,
        }
    }

    /// Starts the declaration of `node`, which binds the identifier `name`.
    #[inline]
    pub(super) fn declaring_name(
        &mut self,
        kind: DeclarationKind,
        node: Node<'t>,
        name: Option<Node<'t>>,
    ) -> Declaring {
        let declaring = self.declaring(kind, node);
        let Some(name) = name else { return declaring };
        self.check_word(name);
        Declaring { name: Some(self.name(name)), name_range: name.range(), ..declaring }
    }

    /// The name that an identifier, a string or a number spells.
    pub(super) fn name(&mut self, node: Node<'t>) -> Name {
        if node.is_name() && !node.has_escape() {
            self.file.names.intern_in(self.tree.text(), node.range())
        } else {
            self.cooked_name(node)
        }
    }

    #[inline(never)]
    fn cooked_name(&mut self, node: Node<'t>) -> Name {
        self.file.names.intern_string(&node.cooked_text())
    }

    /// Declares a `var`, or anything else that blocks do not hold.
    #[inline]
    pub(super) fn declare_in_container(&mut self, declaring: Declaring) -> SymbolId {
        self.declare_in(self.context.container, declaring)
    }

    #[inline]
    pub(super) fn declare_in_block(&mut self, declaring: Declaring) -> SymbolId {
        self.declare_in(self.context.scope, declaring)
    }

    /// Declares among the locals of a scope, or among its exports if it has any and this is one.
    #[inline]
    pub(super) fn declare_in(&mut self, scope: ScopeId, declaring: Declaring) -> SymbolId {
        let is_exported =
            self.context.exports_all || declaring.flags.contains(DeclarationFlags::EXPORTED);
        if is_exported && let Some(module) = self.module_of(scope) {
            return self.declare_export(scope, module, declaring);
        }
        self.declare(Holder::Locals(scope), declaring)
    }

    /// The module or namespace that `scope` is the top of.
    pub(super) fn module_of(&self, scope: ScopeId) -> Option<SymbolId> {
        let scope = &self.file.scopes[scope];
        scope
            .symbol
            .get()
            .filter(|_| matches!(scope.kind, ScopeKind::Module | ScopeKind::Namespace))
    }

    /// An export also takes its name among the locals, where a twin leads to it. That way it
    /// conflicts with a local of the same name, and `export default class A` is in scope as `A`.
    fn declare_export(&mut self, scope: ScopeId, module: SymbolId, own: Declaring) -> SymbolId {
        let own = own.with(DeclarationFlags::EXPORTED, true);
        let is_default = own.flags.contains(DeclarationFlags::DEFAULT);
        let exported = if is_default { own.called(Name::DEFAULT) } else { own };
        let export = self.declare(Holder::Exports(module), exported);
        let Some(name) = own.name else { return export };

        let twin = match self.find(Holder::Locals(scope), name) {
            None => self.add_symbol(Holder::Locals(scope), name),
            Some(local) if self.file.symbols[local].flags.intersects(own.excludes()) => {
                self.report_conflict(local, &own);
                return export;
            }
            Some(local) => {
                self.checks.note_shared_twin(
                    local,
                    scope,
                    self.file.symbols[local].export_symbol.get(),
                );
                local
            }
        };
        let twin = &mut self.file.symbols[twin];
        twin.export_symbol = export.into();
        if own.includes.intersects(SymbolFlags::VALUE) {
            twin.flags |= SymbolFlags::EXPORT_VALUE;
        }
        export
    }

    /// Merges the declaration into the symbol of its name. If the two exclude each other, both are
    /// reported, and the declaration gets a symbol outside the table so that binding can go on.
    #[inline]
    pub(super) fn declare(&mut self, holder: Holder, declaring: Declaring) -> SymbolId {
        let symbol = match declaring.name {
            None => self.loose_symbol(holder, Name::MISSING),
            Some(name) => match self.find(holder, name) {
                None => self.add_symbol(holder, name),
                Some(existing) => self.merge_target(holder, name, existing, &declaring),
            },
        };
        self.add_declaration(symbol, declaring);
        symbol
    }

    fn merge_target(
        &mut self,
        holder: Holder,
        name: Name,
        existing: SymbolId,
        declaring: &Declaring,
    ) -> SymbolId {
        let Symbol { flags, facts, .. } = self.file.symbols[existing];
        if !flags.intersects(declaring.excludes()) {
            return existing;
        }
        if facts.contains(SymbolFacts::REPLACEABLE_BY_METHOD) {
            let symbol = self.loose_symbol(holder, name);
            self.enter(holder, name, symbol);
            return symbol;
        }
        // A variable may repeat a name that an assignment has made a namespace.
        if flags.contains(SymbolFlags::ASSIGNMENT)
            && declaring.includes.intersects(SymbolFlags::VARIABLE)
        {
            return existing;
        }
        self.report_conflict(existing, declaring);
        let symbol = self.loose_symbol(holder, name);
        self.file.symbols[symbol].facts |= SymbolFacts::CONFLICTING;
        symbol
    }

    /// Declares a symbol that is in no table. `fallback` is its name if it has none.
    #[inline]
    pub(super) fn declare_anonymous(&mut self, declaring: Declaring, fallback: Name) -> SymbolId {
        let symbol = self.file.symbols.alloc(Symbol::new(declaring.name.unwrap_or(fallback), None));
        self.add_declaration(symbol, declaring);
        symbol
    }

    #[inline]
    pub(super) fn add_declaration(&mut self, id: SymbolId, declaring: Declaring) -> DeclarationId {
        let Declaring { kind, flags, syntax, range, name_range, scope, alias, .. } = declaring;
        let declarations = &mut self.file.declarations;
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
        let symbol = &mut self.file.symbols[id];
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
        added
    }

    #[inline]
    pub(super) fn find(&mut self, holder: Holder, name: Name) -> Option<SymbolId> {
        let table = *self.table_of(holder);
        self.file.tables.get(table, name)
    }

    /// Enters an existing symbol in a table, in place of any other of that name.
    pub(super) fn enter(&mut self, holder: Holder, name: Name, symbol: SymbolId) {
        let table = *self.table_of(holder);
        *self.table_of(holder) = Some(self.file.tables.set(table, name, symbol));
    }

    #[inline]
    fn add_symbol(&mut self, holder: Holder, name: Name) -> SymbolId {
        let symbol = self.loose_symbol(holder, name);
        let table = *self.table_of(holder);
        *self.table_of(holder) = Some(self.file.tables.add(table, name, symbol));
        symbol
    }

    /// A symbol that has the holder's owner as its parent, but is not in its table.
    #[inline]
    pub(super) fn loose_symbol(&mut self, holder: Holder, name: Name) -> SymbolId {
        let parent = match holder {
            Holder::Locals(_) | Holder::JsGlobals => None,
            Holder::Members(owner) | Holder::Exports(owner) => Some(owner),
            Holder::UmdGlobals => self.file.module_symbol(),
        };
        self.file.symbols.alloc(Symbol::new(name, parent))
    }

    #[inline]
    fn table_of(&mut self, holder: Holder) -> &mut Option<TableId> {
        match holder {
            Holder::Locals(scope) => &mut self.file.scopes[scope].locals,
            Holder::Members(owner) => &mut self.file.symbols[owner].members,
            Holder::Exports(owner) => &mut self.file.symbols[owner].exports,
            Holder::UmdGlobals => &mut self.file.umd_globals,
            Holder::JsGlobals => &mut self.file.js_globals,
        }
    }
}
