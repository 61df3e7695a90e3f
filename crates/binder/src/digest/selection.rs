//! Choosing what a digest keeps. With a symbol come its declarations and its tables, and with a scope
//! its locals and the scopes around it, so a lookup from any scope that is kept goes as in the whole.

use la_arena::Idx;

use crate::{
    AliasTarget, BoundFile, Id, OptionalId, ROOT_SCOPE, Reference, ReferenceFlags, ReferenceId,
    ReferenceTarget, ScopeId, Symbol, SymbolFlags, SymbolId, TableId,
};

/// What other files can see into, or lead elsewhere.
const LINKED: SymbolFlags = SymbolFlags::NAMESPACE.union(SymbolFlags::ALIAS);
/// How many of the kept references of its name a reference is compared with. One that is kept
/// twice costs only room.
const LONGEST_SEARCH: usize = 8;

pub(super) struct Selection<'f> {
    file: &'f BoundFile,
    pub(super) symbols: Vec<bool>,
    pub(super) scopes: Vec<bool>,
    /// The references that are kept. The target of a member is an index into these.
    pub(super) references: Vec<Reference>,
    /// For each reference of the whole, the one that stands for it.
    pub(super) stand_ins: Vec<OptionalId<Reference>>,
    /// The symbols whose parts are not yet kept.
    unvisited: Vec<SymbolId>,
}

impl<'f> Selection<'f> {
    pub(super) fn of(file: &'f BoundFile) -> Selection<'f> {
        let mut this = Selection {
            file,
            symbols: vec![false; file.symbols.len()],
            scopes: vec![false; file.scopes.len()],
            references: Vec::with_capacity(file.references.len() / 2),
            stand_ins: vec![OptionalId::NONE; file.references.len()],
            unvisited: Vec::with_capacity(file.symbols.len() / 2),
        };
        this.keep_scope(ROOT_SCOPE);
        for (id, symbol) in file.symbols.iter() {
            if is_checked(symbol) {
                this.keep_symbol(id);
            }
        }
        for pending in file.pending.values() {
            this.keep_scope(pending.scope);
        }
        let aliased = this.keep_alias_targets();
        this.keep_references(&aliased);
        while let Some(symbol) = this.unvisited.pop() {
            this.keep_parts(symbol);
        }
        this
    }

    #[inline]
    fn keep_symbol(&mut self, id: SymbolId) {
        if !std::mem::replace(&mut self.symbols[id.index()], true) {
            self.unvisited.push(id);
        }
    }

    fn keep_table(&mut self, table: Option<TableId>) {
        self.file.tables.iter(table).for_each(|(_, symbol)| self.keep_symbol(symbol));
    }

    fn keep_scope(&mut self, innermost: ScopeId) {
        for (id, scope) in self.file.scopes_around(innermost) {
            if std::mem::replace(&mut self.scopes[id.index()], true) {
                break;
            }
            self.keep_table(scope.locals);
            scope.symbol.get().into_iter().for_each(|owner| self.keep_symbol(owner));
        }
    }

    fn keep_parts(&mut self, id: SymbolId) {
        let symbol = &self.file.symbols[id];
        self.keep_table(symbol.exports);
        self.keep_table(symbol.members);
        for related in [symbol.parent, symbol.export_symbol] {
            related.get().into_iter().for_each(|it| self.keep_symbol(it));
        }
        self.file.declarations_of(id).for_each(|(_, it)| self.keep_scope(it.scope));
    }

    /// Returns, for each reference, whether it is a name of an alias's target. Those are looked up
    /// again with other meanings, so they keep their scopes and nothing stands for them.
    fn keep_alias_targets(&mut self) -> Vec<bool> {
        let mut aliased = vec![false; self.file.references.len()];
        for alias in self.file.aliases.values() {
            match alias.target {
                AliasTarget::Symbol(symbol) => self.keep_symbol(symbol),
                AliasTarget::Reference(last) => {
                    let qualifier = |&it: &ReferenceId| match self.file.references[it].target {
                        ReferenceTarget::Member(qualifier) => Some(qualifier),
                        _ => None,
                    };
                    for name in std::iter::successors(Some(last), qualifier) {
                        aliased[name.index()] = true;
                    }
                    self.keep_scope(self.file.references[last].scope);
                }
                AliasTarget::Module(..) | AliasTarget::Unknown => {}
            }
        }
        aliased
    }

    fn keep_references(&mut self, aliased: &[bool]) {
        let file = self.file;
        // The kept references of each name form a list, from the latest back.
        let mut latest = vec![OptionalId::<Reference>::NONE; file.names.count()];
        let mut earlier = Vec::<OptionalId<Reference>>::with_capacity(self.references.capacity());
        for (id, reference) in file.references.iter() {
            let is_aliased = aliased[id.index()];
            let target = match reference.target {
                ReferenceTarget::Member(qualifier) => match self.stand_ins[qualifier.index()].get()
                {
                    Some(qualifier) => ReferenceTarget::Member(qualifier),
                    None => continue,
                },
                ReferenceTarget::Settled | ReferenceTarget::Arguments(_)
                    if !is_aliased && !self.leads_on(reference) =>
                {
                    continue;
                }
                target => target,
            };
            let reference = Reference { target, ..*reference };
            let latest = &mut latest[reference.name.index()];
            let namesakes = std::iter::successors(latest.get(), |it| earlier[it.index()].get());
            let alike = namesakes
                .take(if is_aliased { 0 } else { LONGEST_SEARCH })
                .find(|it| are_alike(&self.references[it.index()], &reference));
            let stand_in = alike.unwrap_or_else(|| {
                let kept = Idx::from_index(self.references.len());
                earlier.push(std::mem::replace(latest, kept.into()));
                reference.symbol.get().into_iter().for_each(|it| self.keep_symbol(it));
                self.references.push(reference);
                kept
            });
            self.stand_ins[id.index()] = stand_in.into();
        }
    }

    /// Whether other files have a say in the use of a name that this file has settled.
    #[inline]
    fn leads_on(&self, reference: &Reference) -> bool {
        reference.flags.contains(ReferenceFlags::QUALIFIER)
            || reference
                .symbol
                .get()
                .is_some_and(|it| self.file.symbols[it].flags.intersects(LINKED))
    }
}

/// Whether a check looks at the symbol wherever it is declared.
#[inline]
fn is_checked(symbol: &Symbol) -> bool {
    let is_merged = symbol.first_declaration != symbol.last_declaration;
    symbol.flags.intersects(LINKED | SymbolFlags::EXPORT_STAR | SymbolFlags::ENUM_MEMBER)
        || is_merged && symbol.flags.intersects(SymbolFlags::FUNCTION | SymbolFlags::CLASS)
}

/// Whether two references of one name differ only in where they stand.
#[inline]
fn are_alike(a: &Reference, b: &Reference) -> bool {
    (a.target, a.flags, a.site, a.meaning, a.symbol.get())
        == (b.target, b.flags, b.site, b.meaning, b.symbol.get())
}
