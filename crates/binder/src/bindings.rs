//! What every form of a bound file has: its names, and what declares and uses them.
//!
//! Module resolution asks for no more, and so works on a [digest](crate::Digest) as on a
//! [whole file](crate::BoundFile).

use bitflags::bitflags;
use la_arena::Arena;
use tsbind_syntax::grammar::Violation;
use tsbind_syntax::{Dialect, Directives, SyntaxError};

use crate::{
    Alias, AliasId, AssignedExports, Component, Declaration, DeclarationId, DeclarationKind,
    Diagnostic, IdVec, Import, ImportId, LazyArguments, ModuleDeclaration, Names, Pending,
    PendingId, ROOT_SCOPE, Reference, Scope, ScopeId, ScopeKind, Symbol, SymbolFlags, SymbolId,
    TableId, Tables,
};

#[derive(Debug, Clone)]
pub struct Bindings {
    /// The language of the file, or of a component's scripts.
    pub dialect: Dialect,
    pub flags: FileFlags,
    pub component: Option<Box<Component>>,
    pub names: Names,
    pub tables: Tables,
    pub symbols: Arena<Symbol>,
    pub declarations: IdVec<DeclarationId, Declaration>,
    pub scopes: Arena<Scope>,
    pub references: Arena<Reference>,
    pub pending: IdVec<PendingId, Pending>,
    pub imports: IdVec<ImportId, Import>,
    pub aliases: IdVec<AliasId, Alias>,
    pub module_declarations: Vec<ModuleDeclaration>,
    /// The globals that `export as namespace` declares.
    pub umd_globals: Option<TableId>,
    /// The global namespaces that `A.b = …` declares in JavaScript, where nothing declares `A`.
    pub js_globals: Option<TableId>,
    pub assigned_exports: AssignedExports,
    pub lazy_arguments: Vec<LazyArguments>,
    pub directives: Directives,
    pub syntax_errors: Vec<SyntaxError>,
    /// The rules of grammar that the file breaks, if its options asked for them.
    pub violations: Option<Box<[Violation]>>,
    /// The diagnostics in source order. `@ts-ignore`, `checkJs` and the like have not been applied.
    pub diagnostics: Vec<Diagnostic>,
}

bitflags! {
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
    pub struct FileFlags: u8 {
        /// An ES module, by its syntax or by [`crate::Options::module_detection`].
        const ES_MODULE = 1 << 0;
        /// The file has an import, an export or `import.meta`.
        const MODULE_SYNTAX = 1 << 1;
        /// JavaScript that uses `require`, `module.exports` or `exports`.
        const COMMON_JS = 1 << 2;
        const ASYNC_FUNCTIONS = 1 << 3;
        const TOP_LEVEL_AWAIT = 1 << 4;
        const DECORATORS = 1 << 5;
        /// The file has `import.meta` or `new.target`.
        const META_PROPERTIES = 1 << 6;
    }
}

impl Bindings {
    /// The file's own symbol, named [`Name::FILE`](crate::Name::FILE), unless it is a script.
    pub fn module_symbol(&self) -> Option<SymbolId> {
        self.scopes[ROOT_SCOPE].symbol.get()
    }

    /// The declarations of a symbol, in the order in which they merged.
    pub fn declarations_of(
        &self,
        symbol: SymbolId,
    ) -> impl Iterator<Item = (DeclarationId, &Declaration)> + Clone {
        let first = self.symbols[symbol].first_declaration;
        std::iter::successors(first, |&id| self.declarations[id].next)
            .map(|id| (id, &self.declarations[id]))
    }

    /// A scope and those above it, from the inside out.
    pub fn scopes_around(&self, scope: ScopeId) -> impl Iterator<Item = (ScopeId, &Scope)> {
        std::iter::successors(Some(scope), |&id| self.scopes[id].parent.get())
            .map(|id| (id, &self.scopes[id]))
    }

    /// What the top of the file adds to the globals: a script's locals, then [`Self::js_globals`].
    pub fn global_tables(&self) -> [Option<TableId>; 2] {
        let root = &self.scopes[ROOT_SCOPE];
        [root.locals.filter(|_| root.kind == ScopeKind::Global), self.js_globals]
    }

    /// Whether only `export { a }` or `export * as a` declares this export, which is then not in scope.
    pub fn is_only_reexport(&self, symbol: SymbolId) -> bool {
        self.symbols[symbol].flags == SymbolFlags::ALIAS
            && self
                .declarations_of(symbol)
                .next()
                .is_some_and(|(_, it)| it.kind == DeclarationKind::Export)
    }

    /// Gives back spare capacity, for a file that is kept.
    pub(crate) fn shrink_to_fit(&mut self) {
        self.names.shrink_to_fit();
        self.tables.shrink_to_fit();
        self.symbols.shrink_to_fit();
        self.declarations.shrink_to_fit();
        self.scopes.shrink_to_fit();
        self.references.shrink_to_fit();
        self.pending.shrink_to_fit();
    }
}
