//! Remembering results, and giving up on a question that leads too far.
//!
//! An answer must not depend on what was asked before. So each limit is one that a result has by
//! itself, and a remembered result is charged as if it were worked out again:
//!
//! - A question may nest [`DEEPEST`] results. Each is kept with the depth that it took.
//! - One result may take [`MOST_STEPS`] instantiations, and is unknown if it takes more.
//! - Results that need each other in a circle are all unknown, from whichever the circle is entered.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use tsbind_syntax::ensure_stack;

use super::{Evaluator, Store};

const DEEPEST: usize = 400;
const MOST_STEPS: u32 = 200_000;

/// A result that can be left unknown.
pub(super) trait Answer: Clone {
    fn unknown() -> Self;
}

pub(super) struct Memo<K, V>(FxHashMap<K, Entry<V>>);

enum Entry<V> {
    /// It is being worked out, at this depth.
    Open(usize),
    Done(V, Cost),
    /// It takes at least this depth.
    Deep(u16),
}

#[derive(Clone, Copy, Default)]
struct Cost {
    depth: u16,
    steps: u32,
}

/// Whether the steps of a result count for whoever needs it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Steps {
    Counted,
    /// The program has only so many results of this kind.
    Free,
}

/// The results that are being worked out, outermost first, each with its cost so far.
#[derive(Default)]
pub(super) struct Trail {
    open: Vec<Cost>,
    retreat: Option<Retreat>,
}

/// Why the open results are being given up. Until that ends, every further one is unknown at once.
#[derive(Clone, Copy)]
enum Retreat {
    /// Those from this depth on are unknown for good, at this cost.
    To(usize, Cost),
    /// The whole question is too deep.
    Wholly,
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Memo<K, V> {
        Memo(FxHashMap::default())
    }
}

impl Trail {
    /// Adds the cost of a result to the one that needs it.
    fn charge(&mut self, cost: Cost, steps: Steps) {
        let depth = self.open.len();
        if depth + usize::from(cost.depth) > DEEPEST {
            self.retreat = Some(Retreat::Wholly);
        } else if let Some(asker) = self.open.last_mut() {
            asker.depth = asker.depth.max(cost.depth);
            asker.steps += if steps == Steps::Counted { cost.steps } else { 0 };
            if asker.steps > MOST_STEPS {
                let cost = Cost { depth: asker.depth + 1, steps: MOST_STEPS + 1 };
                self.retreat = Some(Retreat::To(depth - 1, cost));
            }
        }
    }

    fn close_circle(&mut self, start: usize) {
        let circle = &self.open[start..];
        let depth = circle.iter().map(|it| it.depth).max().unwrap_or(0) + circle.len() as u16;
        self.retreat = Some(Retreat::To(start, Cost { depth, steps: 1 }));
    }
}

impl Evaluator<'_> {
    /// Asks one question. It has no answer if it is too deep.
    pub(crate) fn ask<T>(&mut self, question: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let answer = question(self);
        self.trail.retreat.take().is_none().then_some(answer)
    }

    pub(super) fn remember<K: Hash + Eq + Copy, V: Answer>(
        &mut self,
        memo: impl Fn(&mut Store) -> &mut Memo<K, V>,
        (key, steps): (K, Steps),
        compute: impl FnOnce(&mut Self) -> V,
    ) -> V {
        let (depth, trail) = (self.trail.open.len(), &mut self.trail);
        if trail.retreat.is_some() {
            return V::unknown();
        }
        let entries = &mut memo(&mut self.store).0;
        match entries.get(&key) {
            Some(Entry::Done(value, cost)) => {
                trail.charge(*cost, steps);
                return value.clone();
            }
            Some(&Entry::Open(start)) => trail.close_circle(start),
            Some(&Entry::Deep(least)) if depth + usize::from(least) > DEEPEST => {
                trail.retreat = Some(Retreat::Wholly);
            }
            _ if depth == DEEPEST => trail.retreat = Some(Retreat::Wholly),
            _ => {}
        }
        if trail.retreat.is_some() {
            return V::unknown();
        }
        entries.insert(key, Entry::Open(depth));
        trail.open.push(Cost::default());
        let value = ensure_stack(|| compute(self));
        let own = self.trail.open.pop().unwrap_or_default();
        let (value, cost) = match self.trail.retreat {
            None => (value, Cost { depth: own.depth + 1, steps: own.steps + 1 }),
            Some(Retreat::To(end, cost)) => {
                self.trail.retreat.take_if(|_| end == depth);
                (V::unknown(), cost)
            }
            Some(Retreat::Wholly) => {
                memo(&mut self.store).0.insert(key, Entry::Deep((DEEPEST + 1 - depth) as u16));
                return V::unknown();
            }
        };
        memo(&mut self.store).0.insert(key, Entry::Done(value.clone(), cost));
        if self.trail.retreat.is_none() {
            self.trail.charge(cost, steps);
        }
        value
    }
}
