//! Remembering results, and giving up on a question that leads too far.
//!
//! A question may take [`DEEPEST`] nested steps, which is also what ends every cycle. Each result is
//! kept with the number of steps that it took, so an answer never depends on what was asked before.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use tsbind_syntax::ensure_stack;

use super::Evaluator;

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

impl Evaluator<'_> {
    pub(super) fn remember<K: Hash + Eq, V: Clone>(
        &mut self,
        memo: impl Fn(&mut Self) -> &mut Memo<K, V>,
        key: K,
        compute: impl FnOnce(&mut Self) -> Result<V>,
    ) -> Result<V> {
        let depth = self.depth.current;
        let known = memo(self).0.get(&key).map(|entry| (entry.value.clone(), entry.steps));
        let (value, steps) = known.unwrap_or((None, 1));
        if depth + steps > DEEPEST {
            return Err(TooDeep);
        }
        if let Some(value) = value {
            self.depth.reached = self.depth.reached.max(depth + steps);
            return Ok(value);
        }
        let inner = Depth { current: depth + 1, reached: depth + 1 };
        let outer = std::mem::replace(&mut self.depth, inner);
        let result = ensure_stack(|| compute(self));
        let reached = if result.is_ok() { self.depth.reached } else { DEEPEST + 1 };
        self.depth = Depth { current: depth, reached: outer.reached.max(reached) };
        memo(self).0.insert(key, Entry { value: result.clone().ok(), steps: reached - depth });
        result
    }
}
