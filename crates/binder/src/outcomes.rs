//! How lookups have ended beyond deep namespaces.
//!
//! A lookup must ask every namespace around it, since another file may add to each. What lies beyond
//! a namespace is the same from anywhere inside it. So at every few levels a lookup leaves its
//! outcome, and a later one for that name stops there. Ordinary code nests too little to leave any.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Bindings, Name, ScopeId, ScopeKind, SymbolFlags};

const LEVELS_APART: u32 = 8;

pub struct Outcomes<T>(FxHashMap<(ScopeId, Name, SymbolFlags), Option<T>>);

impl<T> Default for Outcomes<T> {
    fn default() -> Self {
        Outcomes(FxHashMap::default())
    }
}

impl<T: Copy> Outcomes<T> {
    /// The first answer that `judge` gives for the [candidates](Bindings::candidates) of a lookup.
    #[inline]
    pub fn find_map<C>(
        &mut self,
        file: &Bindings,
        (name, meaning): (Name, SymbolFlags),
        mut candidates: impl Iterator<Item = (ScopeId, C)>,
        mut judge: impl FnMut(ScopeId, C) -> Option<T>,
    ) -> Option<T> {
        let mut passed = SmallVec::<[ScopeId; 2]>::new();
        let outcome = loop {
            let Some((id, candidate)) = candidates.next() else { break None };
            let scope = &file.scopes[id];
            if scope.kind == ScopeKind::Namespace && scope.depth.is_multiple_of(LEVELS_APART) {
                match self.0.get(&(id, name, meaning)) {
                    Some(&known) => break known,
                    None => passed.push(id),
                }
            }
            if let Some(answer) = judge(id, candidate) {
                break Some(answer);
            }
        };
        self.0.extend(passed.into_iter().map(|scope| ((scope, name, meaning), outcome)));
        outcome
    }
}
