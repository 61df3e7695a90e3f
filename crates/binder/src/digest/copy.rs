//! Copying a [`Selection`] into a file of its own. All that is kept stays in its order, under new ids.

use la_arena::{Arena, Idx};

use super::selection::Selection;
use crate::{
    Alias, AliasTarget, Bindings, BoundFile, Declaration, DeclarationId, Id, IdVec, Import,
    Imported, ModuleDeclaration, ModuleDeclarationKind, Name, Names, OptionalId, Pending,
    ROOT_SCOPE, Reference, ReferenceTarget, Scope, ScopeId, Symbol, SymbolId, TableId, Tables,
};

pub(super) fn copy(file: &BoundFile, kept: &Selection<'_>) -> Bindings {
    let is_declared = |it: &Declaration| kept.symbols[it.symbol.index()];
    let symbols = Renumbering::new(kept.symbols.iter().copied());
    let mut copier = Copier {
        file,
        kept,
        declarations: Renumbering::new(file.declarations.values().map(is_declared)),
        scopes: Renumbering::new(kept.scopes.iter().copied()),
        new_names: vec![None; file.names.count()],
        names: Names::with_capacity(file.names.count() / 2),
        tables: Tables::with_capacity(symbols.old.len()),
        symbols,
    };
    Bindings {
        dialect: file.dialect,
        flags: file.flags,
        component: None,
        symbols: copier.symbols(),
        declarations: copier.declarations(),
        scopes: copier.scopes(),
        references: kept.references.iter().map(|it| copier.reference(it)).collect(),
        pending: file.pending.values().map(|it| copier.pending(it)).collect(),
        imports: file.imports.values().map(|it| copier.import(it)).collect(),
        aliases: file.aliases.values().map(|it| copier.alias(it)).collect(),
        module_declarations: file.module_declarations.iter().map(|it| copier.module(it)).collect(),
        umd_globals: copier.table(file.umd_globals),
        js_globals: copier.table(file.js_globals),
        assigned_exports: file.assigned_exports.clone(),
        directives: file.directives.clone(),
        violations: file.violations.clone(),
        lazy_arguments: Vec::new(),
        syntax_errors: Vec::new(),
        diagnostics: Vec::new(),
        names: copier.names,
        tables: copier.tables,
    }
}

/// The new ids of what is kept, and the other way round.
struct Renumbering {
    new: Vec<u32>,
    old: Vec<u32>,
}

impl Renumbering {
    fn new(is_kept: impl ExactSizeIterator<Item = bool>) -> Renumbering {
        let (mut new, mut old) = (vec![0; is_kept.len()], vec![0; is_kept.len()]);
        let mut count = 0;
        for (index, is_kept) in is_kept.enumerate() {
            (new[index], old[count]) = (count as u32, index as u32);
            count += usize::from(is_kept);
        }
        old.truncate(count);
        Renumbering { new, old }
    }

    #[inline]
    fn of<I: Id>(&self, kept: I) -> I {
        I::from_index(self.new[kept.index()] as usize)
    }

    #[inline]
    fn of_optional<T>(&self, kept: OptionalId<T>) -> OptionalId<T> {
        kept.get().map(|it: Idx<T>| self.of(it)).into()
    }

    #[inline]
    fn old<I: Id>(&self, new: usize) -> I {
        I::from_index(self.old[new] as usize)
    }
}

struct Copier<'f> {
    file: &'f BoundFile,
    kept: &'f Selection<'f>,
    symbols: Renumbering,
    declarations: Renumbering,
    scopes: Renumbering,
    new_names: Vec<Option<Name>>,
    names: Names,
    tables: Tables,
}

impl Copier<'_> {
    #[inline]
    fn name(&mut self, name: Name) -> Name {
        *self.new_names[name.index()]
            .get_or_insert_with(|| self.names.adopt(&self.file.names, name))
    }

    fn table(&mut self, table: Option<TableId>) -> Option<TableId> {
        self.file.tables.iter(table).fold(None, |copy, (name, symbol)| {
            let name = self.name(name);
            Some(self.tables.add(copy, name, self.symbols.of(symbol)))
        })
    }

    fn symbols(&mut self) -> Arena<Symbol> {
        let count = self.symbols.old.len();
        let copy = |index| {
            let symbol = &self.file.symbols[self.symbols.old::<SymbolId>(index)];
            let declaration = |id: Option<_>| id.map(|it| self.declarations.of(it));
            Symbol {
                value_declaration: declaration(symbol.value_declaration),
                first_declaration: declaration(symbol.first_declaration),
                last_declaration: declaration(symbol.last_declaration),
                parent: self.symbols.of_optional(symbol.parent),
                export_symbol: self.symbols.of_optional(symbol.export_symbol),
                name: self.name(symbol.name),
                members: self.table(symbol.members),
                exports: self.table(symbol.exports),
                ..*symbol
            }
        };
        (0..count).map(copy).collect()
    }

    fn declarations(&self) -> IdVec<DeclarationId, Declaration> {
        let copy = |index| {
            let declaration = &self.file.declarations[self.declarations.old(index)];
            Declaration {
                symbol: self.symbols.of(declaration.symbol),
                scope: self.scopes.of(declaration.scope),
                next: declaration.next.map(|it| self.declarations.of(it)),
                ..*declaration
            }
        };
        (0..self.declarations.old.len()).map(copy).collect()
    }

    fn scopes(&mut self) -> Arena<Scope> {
        let count = self.scopes.old.len();
        let copy = |index| {
            let scope = &self.file.scopes[self.scopes.old::<ScopeId>(index)];
            Scope {
                parent: self.scopes.of_optional(scope.parent),
                next_searched: self.scopes.of_optional(scope.next_searched),
                symbol: self.symbols.of_optional(scope.symbol),
                locals: self.table(scope.locals),
                function: None,
                ..*scope
            }
        };
        (0..count).map(copy).collect()
    }

    /// A reference whose scope is gone stands in the one where its lookup became pending, or at the top.
    fn reference(&mut self, reference: &Reference) -> Reference {
        let scope = match reference.target {
            _ if self.kept.scopes[reference.scope.index()] => reference.scope,
            ReferenceTarget::Pending(pending) => self.file.pending[pending].scope,
            _ => ROOT_SCOPE,
        };
        let scope = self.scopes.of(scope);
        Reference {
            name: self.name(reference.name),
            scope,
            flow: OptionalId::NONE,
            target: match reference.target {
                ReferenceTarget::Arguments(_) => ReferenceTarget::Arguments(scope),
                target => target,
            },
            symbol: self.symbols.of_optional(reference.symbol),
            ..*reference
        }
    }

    fn pending(&mut self, pending: &Pending) -> Pending {
        Pending { name: self.name(pending.name), scope: self.scopes.of(pending.scope), ..*pending }
    }

    fn import(&mut self, import: &Import) -> Import {
        Import { specifier: self.name(import.specifier), ..*import }
    }

    fn alias(&mut self, alias: &Alias) -> Alias {
        let target = match alias.target {
            AliasTarget::Module(import, Imported::Named(name)) => {
                AliasTarget::Module(import, Imported::Named(self.name(name)))
            }
            AliasTarget::Module(import, Imported::Property(name)) => {
                AliasTarget::Module(import, Imported::Property(self.name(name)))
            }
            AliasTarget::Reference(last) => self.kept.stand_ins[last.index()]
                .get()
                .map_or(AliasTarget::Unknown, AliasTarget::Reference),
            AliasTarget::Symbol(symbol) => AliasTarget::Symbol(self.symbols.of(symbol)),
            target @ (AliasTarget::Module(..) | AliasTarget::Unknown) => target,
        };
        Alias { target, ..*alias }
    }

    fn module(&mut self, module: &ModuleDeclaration) -> ModuleDeclaration {
        let kind = match module.kind {
            ModuleDeclarationKind::Ambient(name) => ModuleDeclarationKind::Ambient(self.name(name)),
            kind => kind,
        };
        ModuleDeclaration { kind, declaration: self.declarations.of(module.declaration) }
    }
}
