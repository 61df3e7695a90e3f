//! What is left of a type after a test.

use super::Evaluator;
use super::compare::{Mode, Verdict};
use super::signature::Invocation;
use crate::types::{Primitive, Symbols, Text, Ty, Type, Types, Tys};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Test {
    Truthy,
    /// `a == null`
    Nullish,
    Equals(Ty),
    /// `typeof a === "…"`
    TypeOf(Text),
    /// `"…" in a`
    Has(Text),
    InstanceOf(Ty),
    /// A guard or an assertion.
    Is(Ty),
}

impl Evaluator<'_> {
    pub(super) fn refine(&mut self, ty: Ty, test: Test, holds: bool) -> Ty {
        match test {
            Test::Is(candidate) | Test::InstanceOf(candidate) => {
                let [ty, candidate] = [ty, candidate].map(|it| self.inhabited(it));
                match holds {
                    true => self.narrow_to(ty, candidate, test),
                    false => self.narrow_from(ty, candidate, test),
                }
            }
            Test::Has(name) if holds && self.member(ty, name).is_none() => self.with_entries(ty),
            _ => self.map_parts(ty, |this, part| this.refine_part(part, test, holds)),
        }
    }

    /// A union without the parts that no value has. `T & Shape` for a union `T` is mostly of those, and
    /// each further guard would multiply them.
    fn inhabited(&mut self, ty: Ty) -> Ty {
        match self.types.is_union(ty) {
            true => self.retain_parts(ty, |this, it| !this.has_no_values(it)),
            false => ty,
        }
    }

    /// A value that has turned out to have a member which its type does not declare.
    fn with_entries(&mut self, ty: Ty) -> Ty {
        let is_bare =
            self.types.parts(ty).iter().all(|it| matches!(*it, Ty::NON_PRIMITIVE | Ty::EMPTY));
        if is_bare { Ty::UNKNOWN } else { ty }
    }

    fn refine_part(&mut self, part: Ty, test: Test, holds: bool) -> Ty {
        if self.types.is_generic(part) {
            let bound = self.constraint(part);
            // A tuple that spreads a type parameter is its own constraint.
            if self.types.is_generic(bound) {
                return part;
            }
            return match self.refine(bound, test, holds) {
                Ty::NEVER => Ty::NEVER,
                left if left != bound
                    && !matches!(test, Test::Truthy | Test::Nullish | Test::Equals(_)) =>
                {
                    self.types.intersection(&[part, left])
                }
                _ => part,
            };
        }
        let verdict = match test {
            Test::TypeOf(name) => return self.refine_by_type_of(part, name, holds),
            Test::Equals(value) if holds && part == Ty::TOP => return value,
            _ if part.is_opaque() => Verdict::Maybe,
            Test::Truthy => self.truthiness(part),
            Test::Nullish => part.is_nullish().into(),
            Test::Equals(value) => {
                let is_literal = self.types.as_literal(value).is_some();
                if holds
                    && is_literal
                    && matches!(self.types.get(part), Type::Primitive(it) if self.types.primitive(value) == Some(it))
                {
                    return self.types.with_freshness(value, false);
                }
                let values = self.constraint(value);
                let values = self.types.parts(values);
                let verdict = Verdict::any(values.iter().copied(), |it| self.equality(part, it));
                if values.len() == 1 { verdict } else { verdict.min(Verdict::Maybe) }
            }
            Test::Has(name) => match self.property(part, name) {
                Some(member) if member.is_optional || member.symbols == Symbols::NONE => {
                    Verdict::Maybe
                }
                member => member.is_some().into(),
            },
            Test::Is(_) | Test::InstanceOf(_) => Verdict::Maybe,
        };
        if verdict == (!holds).into() { Ty::NEVER } else { part }
    }

    fn truthiness(&self, part: Ty) -> Verdict {
        match self.types.get(self.types.factors(part)[0]) {
            Type::Literal(literal) => {
                let falsy = match literal.primitive {
                    Primitive::Boolean => "false",
                    Primitive::Number => "0",
                    Primitive::BigInt => "0n",
                    Primitive::String | Primitive::Symbol => "",
                };
                (self.types.spelling(literal.text) != falsy).into()
            }
            Type::Primitive(_) | Type::Template(_) | Type::Empty | Type::Unknown => Verdict::Maybe,
            _ => (!part.is_nullish()).into(),
        }
    }

    /// Whether a value of one type is equal to one of another. Neither is a union.
    fn equality(&mut self, left: Ty, right: Ty) -> Verdict {
        let [left, right] = [left, right].map(|it| self.types.factors(it)[0]);
        let primitives = (self.types.primitive(left), self.types.primitive(right));
        match (self.types.as_literal(left), self.types.as_literal(right)) {
            (Some(left), Some(right)) => left.has_value_of(right).into(),
            (Some(_), None) if let Type::Template(list) = self.types.get(right) => {
                if self.split_by_template(left, list).is_some() {
                    Verdict::Maybe
                } else {
                    Verdict::No
                }
            }
            (None, Some(_)) => self.equality(right, left),
            _ if left.is_opaque() || right.is_opaque() => Verdict::Maybe,
            _ if left.is_nullish() || right.is_nullish() => (left.is_nullish()
                && right.is_nullish()
                && (left == Ty::NULL) == (right == Ty::NULL))
                .into(),
            _ if primitives.0 == primitives.1 || left == Ty::EMPTY || right == Ty::EMPTY => {
                Verdict::Maybe
            }
            _ => Verdict::No,
        }
    }

    fn refine_by_type_of(&mut self, part: Ty, name: Text, holds: bool) -> Ty {
        let named = match self.types.spelling(name) {
            "string" => Ty::STRING,
            "number" => Ty::NUMBER,
            "boolean" => Ty::BOOLEAN,
            "bigint" => Ty::BIG_INT,
            "symbol" => Ty::SYMBOL,
            "undefined" => Ty::UNDEFINED,
            "object" => Ty::NON_PRIMITIVE,
            _ => self.global_instance("Function", &[]),
        };
        let is_primitive = named != Ty::NON_PRIMITIVE && self.types.spelling(name) != "function";
        let own = match self.types.primitive(self.types.factors(part)[0]) {
            _ if part.is_opaque() || part == Ty::EMPTY => {
                return if holds && (is_primitive || !matches!(part, Ty::ANY | Ty::UNKNOWN)) {
                    named
                } else {
                    part
                };
            }
            Some(primitive) => Types::of_primitive(primitive),
            None if part == Ty::NULL => Ty::NON_PRIMITIVE,
            None if part.is_nullish() => Ty::UNDEFINED,
            None if is_primitive => Ty::NON_PRIMITIVE,
            None if part == Ty::NON_PRIMITIVE && named != part => {
                return if holds { named } else { part };
            }
            None => {
                let function = self.global_instance("Function", &[]);
                let signatures =
                    [Invocation::Call, Invocation::New].map(|it| self.signatures(part, it));
                match signatures.iter().flatten().any(|it| !it.is_empty()) || part == function {
                    true => function,
                    false if signatures.iter().any(Option::is_none) => return part,
                    false => Ty::NON_PRIMITIVE,
                }
            }
        };
        if (own == named) == holds { part } else { Ty::NEVER }
    }

    /// Whether every value of `ty` passes a test for `candidate`.
    fn passes(&mut self, ty: Ty, candidate: Ty, test: Test) -> Verdict {
        match (test, self.types.get(candidate)) {
            (Test::InstanceOf(_), _) if ty.is_nullish() || self.types.primitive(ty).is_some() => {
                Verdict::No
            }
            (Test::InstanceOf(_), Type::Instance(class))
                if self.global("Object") != Some(class.symbol)
                    && self.global("Function") != Some(class.symbol) =>
            {
                self.as_base(ty, class.symbol).is_some().into()
            }
            _ => self.compare_by_parts(ty, candidate, Mode::Subtype),
        }
    }

    fn narrow_to(&mut self, ty: Ty, candidate: Ty, test: Test) -> Ty {
        match (ty, candidate) {
            (_, Ty::ANY) => return ty,
            (_, Ty::UNKNOWN) => return self.types.either(&[ty, candidate]),
            (Ty::ANY | Ty::TOP, _) => return candidate,
            // It may be known to be more than the test asks.
            (Ty::UNKNOWN, _) => return self.types.intersection(&[candidate, ty]),
            _ => {}
        }
        let mut is_unsure = false;
        let narrowed = self.map_parts(ty, |this, part| {
            let own = this.passes(part, candidate, test);
            if own == Verdict::Yes {
                // Of two types that fit each other, a guard gives its own.
                let is_same = matches!(test, Test::Is(_))
                    && this.passes(candidate, part, test) == Verdict::Yes;
                return if is_same { candidate } else { part };
            }
            let narrower = this
                .retain_parts(candidate, |this, it| this.passes(it, part, test) == Verdict::Yes);
            is_unsure |=
                narrower == Ty::NEVER && own == Verdict::Maybe && !this.types.is_generic(part);
            match narrower {
                Ty::NEVER if own == Verdict::Maybe || this.types.is_generic(part) => {
                    let both = this.types.intersection(&[candidate, part]);
                    this.inhabited(both)
                }
                narrower => narrower,
            }
        });
        match narrowed {
            Ty::NEVER => {
                let fitting = self.retain_parts(ty, |this, it| {
                    this.compare(it, candidate, Mode::Assignable) == Verdict::Yes
                });
                match self.compare(candidate, ty, Mode::Assignable) {
                    Verdict::Yes => candidate,
                    _ if fitting != Ty::NEVER => fitting,
                    _ => self.types.intersection(&[candidate, ty]),
                }
            }
            _ if is_unsure => self.types.union(&[narrowed, Ty::DOUBT]),
            _ => narrowed,
        }
    }

    fn narrow_from(&mut self, ty: Ty, candidate: Ty, test: Test) -> Ty {
        if ty.is_opaque() || candidate == Ty::ANY {
            return ty;
        }
        let mut parts = Tys::new();
        let mut is_unsure = self.types.is_doubtful(ty);
        for part in self.types.parts(ty) {
            let verdict = match test {
                Test::Is(_) if part != Ty::ANY => self
                    .compare_by_parts(part, candidate, Mode::Assignable)
                    .min(self.passes(part, candidate, test).max(if self.types.is_union(ty) {
                        Verdict::Maybe
                    } else {
                        Verdict::No
                    })),
                _ => self.passes(part, candidate, test),
            };
            is_unsure |= verdict == Verdict::Maybe;
            parts.extend((verdict != Verdict::Yes).then_some(part));
        }
        parts.extend(is_unsure.then_some(Ty::DOUBT));
        self.types.union(&parts)
    }

    /// The type where two paths meet. What one has narrowed a part to adds nothing if the other has
    /// that part whole, and the parts are back in their declared order.
    pub(super) fn rejoin(&mut self, declared: Ty, is_untyped: bool, both: [Ty; 2]) -> Ty {
        if is_untyped || both[0] == both[1] {
            return self.join(&both);
        }
        if both.contains(&declared) {
            return declared;
        }
        let all = self.types.union(&both);
        let (parts, own) = (self.types.parts(all), self.types.parts(declared));
        let mut joined: Tys = own.iter().copied().filter(|it| parts.contains(it)).collect();
        let whole = self.types.union(&joined);
        let is_new = |&it: &Ty| {
            !own.contains(&it)
                && (whole == Ty::NEVER
                    || self.compare_by_parts(it, whole, Mode::Assignable) != Verdict::Yes)
        };
        joined.extend(parts.into_iter().filter(is_new));
        self.types.union_like(all, joined)
    }
}
