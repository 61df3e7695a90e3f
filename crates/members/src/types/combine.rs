//! Unions and intersections. Their parts keep the order in which they were written or met.

use rustc_hash::FxHashSet;
use smallvec::smallvec;

use super::{Literal, Ty, Type, Types, Tys};

/// A union with more parts is unknown.
pub(crate) const MOST_PARTS: usize = 4096;

impl Types {
    /// The parts of a union, or else the type itself.
    pub(crate) fn parts(&self, ty: Ty) -> Tys {
        match self.get(ty) {
            Type::Union(list) => {
                self.slice(list).iter().copied().filter(|&it| it != Ty::DOUBT).collect()
            }
            Type::Never => Tys::new(),
            _ => smallvec![ty],
        }
    }

    /// The parts of an intersection, or else the type itself.
    pub(crate) fn factors(&self, ty: Ty) -> Tys {
        if let Type::Intersection(list) = self.get(ty) { self.items(list) } else { smallvec![ty] }
    }

    pub(crate) fn is_union(&self, ty: Ty) -> bool {
        matches!(self.get(ty), Type::Union(_))
    }

    pub(crate) fn is_doubtful(&self, ty: Ty) -> bool {
        matches!(self.get(ty), Type::Union(list) if self.slice(list).last() == Some(&Ty::DOUBT))
    }

    pub(crate) fn union(&mut self, types: &[Ty]) -> Ty {
        if let [first, rest @ ..] = types
            && *first != Ty::DOUBT
            && rest.iter().all(|it| it == first)
        {
            return *first;
        }
        let mut parts: Tys = types.iter().flat_map(|&it| self.parts(it)).collect();
        parts.retain(|it| *it != Ty::DOUBT);
        if let Some(all) = [Ty::ANY, Ty::TOP].into_iter().find(|it| parts.contains(it)) {
            return all;
        }
        self.remove_repeats(&mut parts);
        match parts[..] {
            [] => return Ty::NEVER,
            [only] => return only,
            _ if parts.len() > MOST_PARTS => return Ty::UNKNOWN,
            _ => {}
        }
        if types.iter().any(|&it| it == Ty::DOUBT || self.is_doubtful(it)) {
            parts.push(Ty::DOUBT);
        }
        let list = self.list(&parts);
        self.add(Type::Union(list))
    }

    /// Removes each part that came before, and each literal whose primitive is there.
    fn remove_repeats(&self, parts: &mut Tys) {
        let is_primitive = |it: &Ty| matches!(self.get(*it), Type::Primitive(_));
        let primitives: Tys = parts.iter().copied().filter(is_primitive).collect();
        let is_covered = |it: Ty| {
            let primitive = self.as_literal(it).map(|it| Types::of_primitive(it.primitive));
            primitive.is_some_and(|it| primitives.contains(&it))
        };
        if parts.len() > 16 {
            let mut seen = FxHashSet::default();
            return parts.retain(|it| seen.insert(*it) && !is_covered(*it));
        }
        let mut seen = Tys::new();
        for &part in parts.iter().filter(|&&it| primitives.is_empty() || !is_covered(it)) {
            if !seen.contains(&part) {
                seen.push(part);
            }
        }
        *parts = seen;
    }

    /// One of some types, where it is not known which. A member that they all share is still certain.
    pub(crate) fn either(&mut self, guesses: &[Ty]) -> Ty {
        match guesses {
            [] => Ty::UNKNOWN,
            [first, rest @ ..] if rest.iter().all(|it| it == first) => *first,
            _ => {
                let known = |&it: &Ty| if it.is_opaque() { Ty::UNKNOWN } else { it };
                let parts: Tys = guesses.iter().map(known).chain([Ty::DOUBT]).collect();
                self.union(&parts)
            }
        }
    }

    /// The union of `parts`, which were made of those of `whole` and so share any doubt about it.
    pub(crate) fn union_like(&mut self, whole: Ty, mut parts: Tys) -> Ty {
        if self.is_doubtful(whole) {
            parts.push(Ty::DOUBT);
        }
        self.union(&parts)
    }

    pub(crate) fn filter(&mut self, ty: Ty, keeps: impl Fn(&Types, Ty) -> bool) -> Ty {
        let mut parts = self.parts(ty);
        let count = parts.len();
        parts.retain(|it| keeps(self, *it));
        if parts.len() == count { ty } else { self.union_like(ty, parts) }
    }

    pub(crate) fn non_nullish(&mut self, ty: Ty) -> Ty {
        self.filter(ty, |_, it| !it.is_nullish())
    }

    pub(crate) fn defined(&mut self, ty: Ty) -> Ty {
        self.filter(ty, |_, it| it != Ty::UNDEFINED)
    }

    pub(crate) fn optional(&mut self, ty: Ty) -> Ty {
        self.union(&[ty, Ty::UNDEFINED])
    }

    pub(crate) fn intersection(&mut self, types: &[Ty]) -> Ty {
        if let [first, rest @ ..] = types
            && rest.iter().all(|it| it == first)
        {
            return *first;
        }
        let Some(index) = types.iter().position(|&it| self.is_union(it)) else {
            return self.intersection_of_factors(types);
        };
        let size = |product: usize, &it: &Ty| product.saturating_mul(self.parts(it).len());
        if types.iter().fold(1, size) > MOST_PARTS {
            return self.common_literals(types).unwrap_or(Ty::UNKNOWN);
        }
        let (mut chosen, choices) = (Tys::from(types), self.parts(types[index]));
        let choose = |part| {
            chosen[index] = part;
            self.intersection(&chosen)
        };
        let parts = choices.into_iter().map(choose).collect();
        self.union_like(types[index], parts)
    }

    /// The intersection of two long unions of keys, without going through their product.
    fn common_literals(&mut self, types: &[Ty]) -> Option<Ty> {
        let &[left, right] = types else { return None };
        let value = |types: &Types, it: Ty| types.as_literal(it).map(|it| (it.primitive, it.text));
        let values = self.parts(right).into_iter().map(|it| value(self, it));
        let values = values.collect::<Option<FxHashSet<_>>>()?;
        self.parts(left).iter().all(|&it| value(self, it).is_some()).then(|| {
            self.filter(left, |types, it| value(types, it).is_some_and(|it| values.contains(&it)))
        })
    }

    fn intersection_of_factors(&mut self, types: &[Ty]) -> Ty {
        let mut factors = Tys::new();
        // What the factors that are primitives, literals or nullish leave.
        let mut simple: Option<Ty> = None;
        for factor in types.iter().flat_map(|&it| self.factors(it)) {
            if factor.is_nullish() || self.primitive(factor).is_some() {
                simple = Some(simple.map_or(factor, |it| self.narrower(it, factor)));
            } else if factor != Ty::TOP && !factors.contains(&factor) {
                factors.push(factor);
            }
        }
        let is_object = |&it: &Ty| it != Ty::UNKNOWN && !self.is_deferred(it);
        let is_excluded = |it: Ty| match it {
            Ty::NEVER => true,
            _ if it.is_nullish() => factors.iter().any(|it| *it != Ty::ANY && is_object(it)),
            _ => factors.contains(&Ty::NON_PRIMITIVE),
        };
        if factors.contains(&Ty::NEVER) || simple.is_some_and(is_excluded) {
            return Ty::NEVER;
        }
        if factors.contains(&Ty::ANY) {
            return Ty::ANY;
        }
        // `string & {}` is written to keep a union's literals apart from `string`.
        let keeps_empty = matches!(types, [Ty::STRING | Ty::NUMBER, Ty::EMPTY]);
        let is_implied =
            simple.is_some() || factors.iter().any(|it| *it != Ty::EMPTY && is_object(it));
        factors.retain(|it| *it != Ty::EMPTY || keeps_empty || !is_implied);
        factors.insert_many(0, simple);
        match factors[..] {
            [] => Ty::TOP,
            [only] => only,
            _ => {
                let list = self.list(&factors);
                self.add(Type::Intersection(list))
            }
        }
    }

    /// The intersection of two types that are each a primitive, a literal or nullish.
    fn narrower(&self, left: Ty, right: Ty) -> Ty {
        match (self.get(left), self.get(right)) {
            _ if left == right => left,
            (Type::Void, Type::Undefined) | (Type::Undefined, Type::Void) => Ty::UNDEFINED,
            (Type::Literal(a), Type::Literal(b)) if !a.has_value_of(b) => Ty::NEVER,
            _ if self.primitive(left).is_none_or(|it| self.primitive(right) != Some(it)) => {
                Ty::NEVER
            }
            (Type::Primitive(_), _) | (Type::Template(_), Type::Literal(_)) => right,
            _ => left,
        }
    }
}

impl Literal {
    pub(crate) fn has_value_of(self, other: Literal) -> bool {
        (self.primitive, self.text) == (other.primitive, other.text)
    }
}
