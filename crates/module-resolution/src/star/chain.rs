//! Runs of modules that each have exactly one `export *`. A lookup has no choice of way there, so it
//! jumps to the first module of the run that has its name.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::depth_first::{depth_first, reversed};
use crate::symbol_key::{LinkId, SymbolKey};

/// The only `export *` of a module.
#[derive(Clone, Copy)]
pub(super) struct OnlyStar {
    pub(super) to: usize,
    pub(super) type_only: Option<LinkId>,
}

/// Runs that meet go on together, so they form trees, whose roots are their ends. A circular run is
/// cut somewhere. The modules are numbered in the postorder of those trees.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Chains {
    numbers: FxHashMap<SymbolKey, usize>,
    members: Vec<Member>,
}

#[derive(Debug, PartialEq, Eq)]
struct Member {
    module: SymbolKey,
    /// The modules whose runs pass this one.
    upstream: Range<usize>,
    end: usize,
    /// The first `export type *` from here on, and the module that has it.
    type_only: Option<(LinkId, usize)>,
}

/// Where a jump ends.
pub(super) struct Landing {
    pub(super) module: SymbolKey,
    /// The first `export type *` on the way.
    pub(super) type_only: Option<LinkId>,
}

impl Chains {
    pub(super) fn new(modules: &[SymbolKey], steps: &[Option<OnlyStar>]) -> Chains {
        let onward: Vec<_> = steps.iter().map(|it| it.iter().map(|it| it.to).collect()).collect();
        let ends_first = depth_first(&onward, 0..modules.len());
        let order = depth_first(&reversed(&onward), ends_first.iter().map(|it| it.vertex));
        let numbers: FxHashMap<_, _> = order.iter().map(|it| modules[it.vertex]).zip(0..).collect();
        let mut members: Vec<_> = (order.iter())
            .map(|it| Member {
                module: modules[it.vertex],
                upstream: it.subtree.clone(),
                end: numbers[&modules[it.root]],
                type_only: None,
            })
            .collect();
        for (number, it) in order.iter().enumerate().rev() {
            if let Some(step) = steps[it.vertex].filter(|_| it.vertex != it.root) {
                let later = members[numbers[&modules[step.to]]].type_only;
                members[number].type_only = step.type_only.map(|link| (link, number)).or(later);
            }
        }
        Chains { numbers, members }
    }

    /// The modules in the order that [`Chains::jump`] needs.
    pub(super) fn modules(&self) -> impl Iterator<Item = SymbolKey> {
        self.members.iter().map(|it| it.module)
    }

    /// Goes to the first of `stops` after `from`, or else to the end of its run.
    pub(super) fn jump(&self, from: SymbolKey, stops: &[SymbolKey]) -> Landing {
        let Some(&from) = self.numbers.get(&from) else {
            return Landing { module: from, type_only: None };
        };
        let Member { end, type_only, .. } = self.members[from];
        let later = &stops[stops.partition_point(|it| self.numbers[it] <= from)..];
        let mut later = later.iter().map(|it| self.numbers[it]).take_while(|&it| it <= end);
        let to = later.find(|&it| self.members[it].upstream.contains(&from)).unwrap_or(end);
        let type_only = type_only.filter(|&(_, holder)| holder < to).map(|(link, _)| link);
        Landing { module: self.members[to].module, type_only }
    }
}
