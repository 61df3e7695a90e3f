//! Remembering results, and giving up on a question that leads too far.
//!
//! A question may take [`DEEPEST`] nested steps, and a cycle takes more than any number. Each result is
//! kept with the number of steps that it took, so an answer never depends on what was asked before.

use std::collections::hash_map::Entry as Slot;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use tsbind_syntax::ensure_stack;

const DEEPEST: u16 = 256;

/// The question has no answer within [`DEEPEST`] steps.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TooDeep;

pub(crate) type Result<T> = std::result::Result<T, TooDeep>;

#[derive(Default)]
pub(super) struct Depth {
    current: u16,
    /// The greatest depth that the current step has reached.
    reached: u16,
}

pub(super) struct Memo<K, V>(FxHashMap<K, Entry<V>>);

struct Entry<V> {
    /// `None` if it takes at least `steps`, which was more than there were left.
    value: Option<V>,
    steps: u16,
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Memo<K, V> {
        Memo(FxHashMap::default())
    }
}

/// Something that keeps [`Memo`]s, all under one [`Depth`].
pub(super) trait Remembering: Sized {
    fn depth(&mut self) -> &mut Depth;

    fn remember<K: Hash + Eq + Copy, V: Clone>(
        &mut self,
        memo: impl Fn(&mut Self) -> &mut Memo<K, V>,
        key: K,
        compute: impl FnOnce(&mut Self) -> Result<V>,
    ) -> Result<V> {
        // While a result is being computed, asking for it again is a cycle.
        let in_progress = Entry { value: None, steps: DEEPEST + 1 };
        let depth = self.depth().current;
        match memo(self).0.entry(key) {
            Slot::Vacant(_) if depth == DEEPEST => return Err(TooDeep),
            Slot::Vacant(slot) => _ = slot.insert(in_progress),
            Slot::Occupied(slot) if depth + slot.get().steps > DEEPEST => return Err(TooDeep),
            Slot::Occupied(mut slot) => match slot.get() {
                Entry { value: None, .. } => _ = slot.insert(in_progress),
                Entry { value: Some(value), steps } => {
                    let (value, reached) = (value.clone(), depth + steps);
                    self.depth().reached = self.depth().reached.max(reached);
                    return Ok(value);
                }
            },
        }
        let inner = Depth { current: depth + 1, reached: depth + 1 };
        let outer = std::mem::replace(self.depth(), inner);
        let result = ensure_stack(|| compute(self));
        let reached = if result.is_ok() { self.depth().reached } else { DEEPEST + 1 };
        *self.depth() = Depth { current: depth, reached: outer.reached.max(reached) };
        memo(self).0.insert(key, Entry { value: result.clone().ok(), steps: reached - depth });
        result
    }
}
