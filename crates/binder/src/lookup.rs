//! Looking a name up: which scopes are searched, in which order, and what each lets a use see.
//!
//! A lookup is a sequence of [`Candidate`]s, from the inside out. The binder follows it as far as
//! one file can tell, and module resolution follows the same sequence to its end, where it judges
//! each candidate by what the other files have added. Two kinds of name have rules beyond these: a
//! `#private` one is found on the builder's path of scopes, and a type name in a JSDoc comment falls
//! back on values (`builder/js/fallback.rs`).

use text_size::TextSize;

use crate::{
    Bindings, DeclarationKind, Fence, FileFlags, Name, ROOT_SCOPE, Scope, ScopeFlags, ScopeId,
    ScopeKind, SymbolFlags, SymbolId,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Candidate {
    /// The answer. It ends the lookup.
    Symbol(SymbolId),
    /// The answer if its target has the meaning, or is unknown.
    Alias(SymbolId),
    /// The answer may be among the exports of this symbol, once other files have added to them.
    /// An export counts if it, or its target, has one of the flags `meaning`; in a scope with
    /// [`ScopeFlags::REEXPORTS`], not if it is only a [`DeclarationKind::Export`].
    Exports { container: SymbolId, meaning: SymbolFlags },
    /// The function's `arguments`. It ends the lookup.
    Arguments,
    /// A type parameter that may not be used from here. It ends the lookup, with no answer.
    OutOfReach(SymbolId, Fence),
    /// The program's globals, which include the locals of this file if it is a script.
    Globals,
}

/// See [`Bindings::candidates`].
pub struct Candidates<'f> {
    file: &'f Bindings,
    offset: TextSize,
    name: Name,
    meaning: SymbolFlags,
    scope: Option<ScopeId>,
    stage: Stage,
}

/// What to search next in the current scope.
#[derive(Clone, Copy)]
enum Stage {
    Locals,
    Owner,
    Outside,
}

impl Bindings {
    /// The places that may answer for `name` at `offset` in `scope`, each with its scope.
    #[inline]
    pub fn candidates(
        &self,
        scope: ScopeId,
        offset: TextSize,
        name: Name,
        meaning: SymbolFlags,
    ) -> Candidates<'_> {
        Candidates { file: self, offset, name, meaning, scope: Some(scope), stage: Stage::Locals }
    }

    /// What a candidate gives if no other file has a say.
    pub fn own_answer(
        &self,
        candidate: Candidate,
        name: Name,
        meaning: SymbolFlags,
    ) -> Option<SymbolId> {
        let find = |table, meaning: SymbolFlags| {
            let symbol = self.tables.get(table, name)?;
            self.symbols[symbol].flags.intersects(meaning | SymbolFlags::ALIAS).then_some(symbol)
        };
        match candidate {
            Candidate::Symbol(symbol) | Candidate::Alias(symbol) => Some(symbol),
            Candidate::Exports { container, meaning } => {
                find(self.symbols[container].exports, meaning)
            }
            Candidate::Globals => {
                self.global_tables().into_iter().find_map(|table| find(table, meaning))
            }
            Candidate::Arguments | Candidate::OutOfReach(..) => None,
        }
    }

    /// The innermost scope around `offset`. This reads every scope.
    pub fn scope_at(&self, offset: TextSize) -> ScopeId {
        let around = self.scopes.iter().rev().find(|(_, scope)| scope.range.contains(offset));
        around.map_or(ROOT_SCOPE, |(id, _)| id)
    }
}

impl Iterator for Candidates<'_> {
    type Item = (ScopeId, Candidate);

    #[inline]
    fn next(&mut self) -> Option<(ScopeId, Candidate)> {
        loop {
            let id = self.scope?;
            let scope = &self.file.scopes[id];
            let found = match self.stage {
                Stage::Locals => {
                    self.stage = Stage::Owner;
                    self.in_locals(scope)
                }
                Stage::Owner => {
                    self.stage = Stage::Outside;
                    self.in_owner(scope)
                }
                Stage::Outside => {
                    self.stage = Stage::Locals;
                    self.scope = scope.next_searched.get();
                    self.scope.is_none().then(|| self.outside_file())
                }
            };
            let Some(candidate) = found else { continue };
            if !matches!(candidate, Candidate::Alias(_) | Candidate::Exports { .. }) {
                self.scope = None;
            }
            return Some((id, candidate));
        }
    }
}

impl Candidates<'_> {
    #[inline]
    fn in_locals(&self, scope: &Scope) -> Option<Candidate> {
        self.local(scope, self.file.tables.get(scope.locals, self.name)?)
    }

    /// What `id`, the local of `scope` that has the name, gives the lookup.
    #[inline(always)]
    pub(crate) fn local(&self, scope: &Scope, id: SymbolId) -> Option<Candidate> {
        let symbol = &self.file.symbols[id];
        let matched = symbol.flags & self.meaning;
        let is_visible = match scope.kind {
            ScopeKind::Global => false,
            // A type parameter shares its symbol with a member of the same name.
            ScopeKind::Class | ScopeKind::Interface => matched.intersects(SymbolFlags::TYPE),
            ScopeKind::Function | ScopeKind::Signature if self.offset < scope.parts.body => {
                self.is_visible_in_signature(scope, id, matched)
            }
            _ => true,
        };
        if !is_visible {
            None
        } else if matched.is_empty() {
            symbol.flags.contains(SymbolFlags::ALIAS).then_some(Candidate::Alias(id))
        } else if matched.contains(SymbolFlags::EXPORT_VALUE) {
            Some(Candidate::Symbol(symbol.export_symbol.get().unwrap_or(id)))
        } else {
            Some(Candidate::Symbol(id))
        }
    }

    /// A function keeps all its locals in one table, but its signature sees only some of them.
    #[inline(always)]
    fn is_visible_in_signature(&self, scope: &Scope, id: SymbolId, matched: SymbolFlags) -> bool {
        let symbol = &self.file.symbols[id];
        let in_comment = self.offset < scope.range.start();
        // Only a name in a comment's prose may be a variable or a namespace alike. It sees every local.
        if in_comment && self.meaning.contains(SymbolFlags::VARIABLE | SymbolFlags::NAMESPACE) {
            return true;
        }
        let in_return_type = self.offset >= scope.parts.return_type;
        let in_parameters = self.offset >= scope.parts.parameters && !in_return_type;
        if matched.intersects(SymbolFlags::VARIABLE) {
            let declaration = symbol.value_declaration.map(|id| &self.file.declarations[id]);
            let is_parameter = declaration.is_some_and(|it| it.kind == DeclarationKind::Parameter);
            if in_parameters {
                return is_parameter || scope.flags.contains(ScopeFlags::PARAMETERS_SEE_BODY);
            }
            if symbol.flags.contains(SymbolFlags::FUNCTION_SCOPED_VARIABLE) {
                return in_return_type && is_parameter;
            }
        }
        !matched.intersects(SymbolFlags::TYPE)
            || symbol.flags.contains(SymbolFlags::TYPE_PARAMETER)
            || in_comment
    }

    /// Searches what the scope's own declaration brings: exports, `arguments`, its own name.
    #[inline]
    fn in_owner(&self, scope: &Scope) -> Option<Candidate> {
        match scope.kind {
            ScopeKind::Function
                if self.name == Name::ARGUMENTS
                    && scope.flags.contains(ScopeFlags::ARGUMENTS)
                    && self.meaning.intersects(SymbolFlags::VARIABLE) =>
            {
                Some(Candidate::Arguments)
            }
            ScopeKind::Function | ScopeKind::Class
                if scope.flags.contains(ScopeFlags::OWN_NAME) =>
            {
                let symbol = &self.file.symbols[scope.symbol.get()?];
                let own = match scope.kind {
                    ScopeKind::Class => SymbolFlags::CLASS,
                    _ => SymbolFlags::FUNCTION,
                };
                let is_match = symbol.name == self.name && self.meaning.contains(own);
                scope.symbol.get().filter(|_| is_match).map(Candidate::Symbol)
            }
            ScopeKind::Module | ScopeKind::Namespace => self.in_module(scope),
            ScopeKind::Enum => self.in_exports(scope, SymbolFlags::ENUM_MEMBER),
            ScopeKind::Fence(fence) => {
                let owner = &self.file.scopes[scope.parent.get()?];
                let symbol = self.file.tables.get(owner.locals, self.name)?;
                let is_match = self.meaning.contains(SymbolFlags::TYPE_PARAMETER);
                is_match.then_some(Candidate::OutOfReach(symbol, fence))
            }
            _ => None,
        }
    }

    fn in_module(&self, scope: &Scope) -> Option<Candidate> {
        let file = self.file;
        let container = scope.symbol.get()?;
        let export = file.tables.get(file.symbols[container].exports, self.name);
        if scope.flags.contains(ScopeFlags::REEXPORTS) {
            if let Some(default) = self.default_export_by_local_name(scope) {
                return Some(Candidate::Symbol(default));
            }
            if export.is_some_and(|export| file.is_only_reexport(export)) {
                return None;
            }
        }
        if self.name == Name::DEFAULT {
            return None;
        }
        // `exports.a = …` puts no `a` in scope, but a `@typedef` is exported and in scope.
        if scope.kind == ScopeKind::Module
            && file.flags.contains(FileFlags::COMMON_JS)
            && !file.symbols[export?].flags.contains(SymbolFlags::TYPE_ALIAS)
        {
            return None;
        }
        self.in_exports(scope, SymbolFlags::MODULE_MEMBER)
    }

    /// The export of `export default class A {}` is called `default`, and is in scope as `A`.
    fn default_export_by_local_name(&self, scope: &Scope) -> Option<SymbolId> {
        let stub = self.file.tables.get(scope.locals, self.name)?;
        let id = self.file.symbols[stub].export_symbol.get()?;
        let export = &self.file.symbols[id];
        (export.name == Name::DEFAULT && export.flags.intersects(self.meaning)).then_some(id)
    }

    fn in_exports(&self, scope: &Scope, exportable: SymbolFlags) -> Option<Candidate> {
        let container = scope.symbol.get()?;
        let meaning = self.meaning & exportable;
        if meaning.is_empty() {
            return None;
        }
        Some(match self.file.tables.get(self.file.symbols[container].exports, self.name) {
            Some(id) if self.file.symbols[id].flags.intersects(meaning) => Candidate::Symbol(id),
            None if scope.flags.contains(ScopeFlags::CLOSED) => return None,
            _ => Candidate::Exports { container, meaning },
        })
    }

    fn outside_file(&self) -> Candidate {
        let is_own_exports = self.name == Name::EXPORTS
            && self.file.flags.contains(FileFlags::COMMON_JS)
            && self.meaning.contains(SymbolFlags::VALUE_MODULE);
        match self.file.module_symbol() {
            Some(module) if is_own_exports => Candidate::Symbol(module),
            _ => Candidate::Globals,
        }
    }
}
