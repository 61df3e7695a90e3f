//! An inference under way: its variables, and the candidates that each has got.

use smallvec::SmallVec;

use crate::types::{Env, Ty, Type, Types, Tys};

/// A candidate counts only if there is none of an earlier rank.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Direct,
    /// From a mapped type, which was undone to get it.
    Undone,
    /// From a union or a branch that the value need not be meant for.
    Loose,
    /// From a value of which nothing is known.
    Opaque,
}

pub(super) struct Slot {
    pub(super) parameter: Ty,
    variable: Ty,
    rank: Rank,
    /// What it must hold, and what it must fit into.
    pub(super) lower: Tys,
    pub(super) upper: Tys,
    pub(super) fixed: Option<Ty>,
}

#[derive(Default)]
pub(super) struct Inference {
    pub(super) slots: SmallVec<[Slot; 2]>,
    /// A limit was met, so a variable without candidates may have some.
    pub(super) is_cut_short: bool,
    /// It is that of a generic function which another inference has met.
    pub(super) is_nested: bool,
    pub(super) entered: Vec<(Ty, Ty, bool)>,
    pub(super) steps: u32,
    pub(super) matches: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) rank: Rank,
    /// Values go the other way here, as into a parameter.
    pub(super) is_reversed: bool,
    pub(super) depth: u8,
    pub(super) nesting: u8,
}

impl Place {
    pub(super) const TOP: Place =
        Place { rank: Rank::Direct, is_reversed: false, depth: 0, nesting: 0 };

    pub(super) fn reversed(self) -> Place {
        Place { is_reversed: !self.is_reversed, ..self }
    }

    pub(super) fn ranked(self, rank: Rank) -> Place {
        Place { rank: self.rank.max(rank), ..self }
    }
}

impl Slot {
    fn new(parameter: Ty, variable: Ty) -> Slot {
        Slot {
            parameter,
            variable,
            rank: Rank::Opaque,
            lower: Tys::new(),
            upper: Tys::new(),
            fixed: None,
        }
    }
}

impl Inference {
    pub(super) fn new(types: &mut Types, parameters: &[Ty]) -> Inference {
        let slots = parameters.iter().map(|&it| Slot::new(it, types.add(Type::Variable(it))));
        Inference { slots: slots.collect(), ..Inference::default() }
    }

    /// One that seeks what stands in the place of any type, such as `T[K]`.
    pub(super) fn of_variable(variable: Ty) -> Inference {
        Inference {
            slots: [Slot::new(variable, variable)].into_iter().collect(),
            ..Inference::default()
        }
    }

    pub(super) fn variables(&self) -> Tys {
        self.slots.iter().map(|it| it.variable).collect()
    }

    /// `env`, where each parameter stands for its variable.
    pub(super) fn env(&self, types: &mut Types, env: Env) -> Env {
        types.extend(env, self.slots.iter().map(|it| (it.parameter, it.variable)))
    }

    pub(super) fn has_open(&self, variables: &[Ty]) -> bool {
        self.slots.iter().any(|it| it.fixed.is_none() && variables.contains(&it.variable))
    }

    /// Settles some variables, given an argument for each of all.
    pub(super) fn fix(&mut self, variables: &[Ty], arguments: &[Ty]) {
        let slots =
            self.slots.iter_mut().zip(arguments).filter(|it| variables.contains(&it.0.variable));
        slots.for_each(|(slot, &argument)| slot.fixed = Some(argument));
    }

    pub(super) fn is_variable(&self, ty: Ty) -> bool {
        self.slots.iter().any(|it| it.variable == ty)
    }

    pub(super) fn add(&mut self, variable: Ty, candidate: Ty, place: Place) {
        let Some(slot) = self.slots.iter_mut().find(|it| it.variable == variable) else { return };
        self.matches += 1;
        if place.rank < slot.rank {
            (slot.rank, slot.lower, slot.upper) = (place.rank, Tys::new(), Tys::new());
        }
        let candidates = if place.is_reversed { &mut slot.upper } else { &mut slot.lower };
        if place.rank == slot.rank && !candidates.contains(&candidate) {
            candidates.push(candidate);
        }
    }
}
