//! What a type name in a comment means when no type of that name is in scope: a value, or else
//! something inside the function that the comment describes.
//!
//! For a member of a prototype that function is the constructor, so methods see its `@template`s.

use la_arena::IdxRange;

use crate::{BoundFile, Meaning, Reference, ReferenceId, ScopeId, Site, SymbolFlags, SymbolId};

/// The function that a comment falls back on.
#[derive(Clone, Copy)]
pub(super) enum Inside {
    Function(ScopeId),
    Constructor(SymbolId),
}

/// The references of each comment that has a function to fall back on, in order, with its scope.
pub(crate) struct CommentScopes(pub(super) Vec<(IdxRange<Reference>, ScopeId)>);

impl CommentScopes {
    /// Answers a name in a comment that this file has no type or namespace for.
    pub(crate) fn fallback(&self, id: ReferenceId, file: &BoundFile) -> Option<SymbolId> {
        let Reference { name, scope, range, site, .. } = file.references[id];
        if !matches!(site, Site::TypeReference | Site::Heritage) {
            return None;
        }
        let value = Meaning::Value.flags();
        let mut candidates = file.candidates(scope, range.start(), name, value);
        candidates.find_map(|(_, it)| file.own_answer(it, name, value)).or_else(|| {
            let local = file.tables.get(file.scopes[self.scope_of(id)?].locals, name)?;
            let meaning = SymbolFlags::TYPE | SymbolFlags::VALUE;
            file.symbols[local].flags.intersects(meaning).then_some(local)
        })
    }

    fn scope_of(&self, reference: ReferenceId) -> Option<ScopeId> {
        let index = self.0.partition_point(|(references, _)| references.end() <= reference);
        let (references, scope) = self.0.get(index)?;
        (references.start() <= reference).then_some(*scope)
    }
}
