//! What each function captures: the variables from outside that it, or a function in it, uses.

use rustc_hash::FxHashSet;

use super::groups::Groups;
use crate::{
    BoundFile, FunctionId, Id, Meaning, Reference, ReferenceFlags, ReferenceTarget, ScopeFlags,
    SymbolId,
};

impl BoundFile {
    /// The variables of this file that a function captures, in the order of first use.
    pub fn captures(&self, function: FunctionId) -> &[SymbolId] {
        self.indexes.get().captures.get_or_init(|| by_function(self)).get(function.index())
    }
}

/// Each use climbs through the functions between it and the declaration, and stops at one that has
/// captured the variable already. That keeps the whole linear in its result.
fn by_function(file: &BoundFile) -> Groups<SymbolId> {
    let mut seen = FxHashSet::default();
    let mut captures = Vec::new();
    let mut references: Vec<_> = file.references.values().collect();
    references.sort_by_key(|it| it.range.start());
    for reference in references {
        let Some((symbol, owner)) = variable_of(file, reference) else { continue };
        let innermost = file.scopes[reference.scope].function;
        let around = std::iter::successors(innermost, |&id| file.functions[id].parent);
        let inside_owner = around
            .take_while(|&id| Some(id) > owner && !is_own_name(file, id, symbol))
            .take_while(|&id| seen.insert((id, symbol)));
        captures.extend(inside_owner.map(|id| (id.index(), symbol)));
    }
    captures.into_iter().collect()
}

/// The variable of this file that a reference uses at run time, and the function that declares it.
fn variable_of(file: &BoundFile, reference: &Reference) -> Option<(SymbolId, Option<FunctionId>)> {
    let is_bare_name =
        matches!(reference.target, ReferenceTarget::Settled | ReferenceTarget::Pending(_));
    let runs = reference.meaning == Meaning::Value
        && !reference.flags.intersects(ReferenceFlags::ERASED | ReferenceFlags::JSDOC);
    let symbol = reference.symbol.get().filter(|_| is_bare_name && runs)?;
    let (_, declaration) = file.declarations_of(symbol).find(|(_, it)| it.kind.is_variable())?;
    Some((symbol, file.scopes[declaration.scope].function))
}

fn is_own_name(file: &BoundFile, function: FunctionId, symbol: SymbolId) -> bool {
    let scope = &file.scopes[file.functions[function].scope];
    scope.flags.contains(ScopeFlags::OWN_NAME) && scope.symbol.get() == Some(symbol)
}
