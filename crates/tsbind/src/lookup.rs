//! What is at a position, and what a name would mean there.

use std::collections::BTreeSet;

use tsbind_binder::{self as binder, Candidate, ScopeId};
use tsbind_module_resolution as link;

use crate::builtin::Builtin;
use crate::file::Host;
use crate::symbol::Repr;
use crate::{
    BoundFile, Declaration, File, FlowNode, Import, Meaning, Reference, Scope, Symbol, TextRange,
    TextSize,
};

/// What is at a position.
impl<'a> File<'a> {
    /// The reference whose name holds `offset` or ends there.
    pub fn reference_at(self, offset: TextSize) -> Option<Reference<'a>> {
        let ids = self.index().references(self.bound);
        let range = |id: binder::ReferenceId| self.bound.references[id].range;
        let &id = ids[..ids.partition_point(|&id| range(id).start() <= offset)].last()?;
        range(id).contains_inclusive(offset).then_some(Reference { file: self, id })
    }

    /// The declaration whose name holds `offset` or ends there.
    pub fn declaration_at(self, offset: TextSize) -> Option<Declaration<'a>> {
        let ids = self.index().declarations(self.bound);
        let before =
            ids.partition_point(|&id| self.bound.declarations[id].name_range.start() <= offset);
        let mut nearest = ids[..before].iter().rev().map(|&id| Declaration { file: self, id });
        nearest.find(|it| it.has_name()).filter(|it| it.name_range().contains_inclusive(offset))
    }

    /// The import whose specifier holds `offset`.
    pub fn import_at(self, offset: TextSize) -> Option<Import<'a>> {
        let (id, _) = self.bound.imports.iter().find(|(_, it)| it.range.contains(offset))?;
        Some(Import { file: self, id })
    }

    /// The symbol that the name or module specifier at `offset` refers to or declares.
    ///
    /// For an imported name this is the alias; [`Symbol::definition`] goes on from there. In the
    /// shorthand `{ a }` it is the variable, not the property.
    pub fn symbol_at(self, offset: TextSize) -> Option<Symbol<'a>> {
        if let Some(reference) = self.reference_at(offset) {
            return reference.symbol();
        }
        if let Some(declaration) = self.declaration_at(offset) {
            return Some(declaration.symbol());
        }
        let renamed = self.bound.declarations.iter().find(|(_, it)| {
            it.alias.is_some_and(|id| {
                let alias = self.bound.aliases[id];
                matches!(alias.target, binder::AliasTarget::Module(_, binder::Imported::Named(_)))
                    && alias.range.contains_inclusive(offset)
            })
        });
        match renamed {
            Some((_, declaration)) => self.symbol(declaration.symbol).immediate_target(),
            None => self.import_at(offset)?.module(),
        }
    }

    /// The innermost scope around `offset`.
    pub fn scope_at(self, offset: TextSize) -> Scope<'a> {
        Scope::new(self, self.bound.scope_at(offset))
    }

    /// The flow just before the name, `this` or narrowable property access with exactly this range.
    pub fn flow_at(self, range: TextRange) -> Option<FlowNode<'a>> {
        let uses = self.index().flow_uses(self.bound);
        let key = |range: TextRange| (range.start(), range.end());
        let found = uses.binary_search_by_key(&key(range), |it| key(it.range)).ok()?;
        Some(self.flow_node(uses[found].flow))
    }
}

/// Looking names up.
impl<'a> File<'a> {
    /// What `name` would mean if it were written at `offset`.
    ///
    /// ```
    /// use tsbind::{Meaning, SymbolFlags};
    ///
    /// let bound = tsbind::bind("a.ts", "type Id = string; function f(Id) {   }");
    /// let flags = |meaning| bound.file().lookup(35.into(), "Id", meaning).unwrap().flags();
    /// assert_eq!(flags(Meaning::Value), SymbolFlags::FUNCTION_SCOPED_VARIABLE);
    /// assert_eq!(flags(Meaning::Type), SymbolFlags::TYPE_ALIAS);
    /// ```
    pub fn lookup(self, offset: TextSize, name: &str, meaning: Meaning) -> Option<Symbol<'a>> {
        let scope = self.bound.scope_at(offset);
        match self.host {
            Host::Alone(alone) => lookup_alone(alone, scope, offset, name, meaning),
            Host::Program(program, file) => {
                let found =
                    link::resolve_name(program.db(), file, scope, offset, name, meaning.flags());
                found.map(|symbol| program.symbol(symbol))
            }
        }
    }

    /// Each name that has this meaning at `offset`, globals included, sorted, with its symbol.
    pub fn visible_names(
        self,
        offset: TextSize,
        meaning: Meaning,
    ) -> impl Iterator<Item = (&'a str, Symbol<'a>)> {
        let scope = self.bound.scope_at(offset);
        let visible: Vec<_> = match self.host {
            Host::Alone(alone) => {
                let around = std::iter::successors(Some(Scope::new(self, scope)), |it| it.parent());
                let declared =
                    around.flat_map(Scope::entries).map(|(name, _)| self.bound.names.text(name));
                let names: BTreeSet<_> = declared.chain(Builtin::ALL.map(Builtin::name)).collect();
                let find = |name| Some((name, lookup_alone(alone, scope, offset, name, meaning)?));
                names.into_iter().filter_map(find).collect()
            }
            Host::Program(program, file) => {
                let found = link::visible_names(program.db(), file, scope, offset, meaning.flags());
                found.into_iter().map(|(name, it)| (name, program.symbol(it))).collect()
            }
        };

        visible.into_iter()
    }
}

fn lookup_alone<'a>(
    alone: &'a BoundFile,
    scope: ScopeId,
    offset: TextSize,
    text: &str,
    meaning: Meaning,
) -> Option<Symbol<'a>> {
    let bound = &alone.inner;
    let declared = bound.names.get(text).and_then(|name| {
        let mut candidates = bound.candidates(scope, offset, name, meaning.flags());
        candidates.find_map(|(_, candidate)| match candidate {
            Candidate::Arguments => Some(Symbol(Repr::Builtin(alone, Builtin::Arguments))),
            _ => {
                bound.own_answer(candidate, name, meaning.flags()).map(|id| alone.file().symbol(id))
            }
        })
    });
    declared.or_else(|| Builtin::global(text, meaning).map(|it| Symbol(Repr::Builtin(alone, it))))
}
