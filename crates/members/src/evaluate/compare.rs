//! Whether the values of one type fit another. This picks an overload, a branch or a part of a union,
//! and never reports anything, so it may give up: past a few levels or steps the verdict is `Maybe`.

use tsbind_syntax::ensure_stack;

use super::Evaluator;
use super::memo::{Answer, Steps};
use crate::types::{Origin, Primitive, Ty, Type, Types};

const DEEPEST: usize = 40;
const MOST_STEPS: u32 = 3000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    No,
    Maybe,
    Yes,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Mode {
    Assignable,
    /// Whatever the type parameters in them stand for.
    Always,
    /// `any` fits nothing, and the source lacks no optional member.
    Subtype,
    /// Assignable, where a callback without written parameters fits any function that passes enough.
    WithoutCallbacks,
    /// The same, if it returns the right thing too.
    CallbackResults,
}

pub(super) struct Comparison {
    pub(super) mode: Mode,
    /// The pairs with members that are being compared, which hold unless something else fails.
    pub(super) assumed: Vec<(Ty, Ty)>,
    depth: usize,
    steps: u32,
}

impl Answer for Verdict {
    fn unknown() -> Verdict {
        Verdict::Maybe
    }
}

impl From<bool> for Verdict {
    fn from(holds: bool) -> Verdict {
        if holds { Verdict::Yes } else { Verdict::No }
    }
}

impl Verdict {
    pub(super) fn and(self, other: impl FnOnce() -> Verdict) -> Verdict {
        if self == Verdict::No { self } else { self.min(other()) }
    }

    pub(super) fn or(self, other: impl FnOnce() -> Verdict) -> Verdict {
        if self == Verdict::Yes { self } else { self.max(other()) }
    }

    pub(super) fn all<T>(
        items: impl IntoIterator<Item = T>,
        mut of: impl FnMut(T) -> Verdict,
    ) -> Verdict {
        items.into_iter().fold(Verdict::Yes, |all, it| all.and(|| of(it)))
    }

    pub(super) fn any<T>(
        items: impl IntoIterator<Item = T>,
        mut of: impl FnMut(T) -> Verdict,
    ) -> Verdict {
        items.into_iter().fold(Verdict::No, |any, it| any.or(|| of(it)))
    }

    /// The verdict on a type that is one of some guesses.
    fn agreed<T>(items: impl IntoIterator<Item = T>, of: impl FnMut(T) -> Verdict) -> Verdict {
        items
            .into_iter()
            .map(of)
            .reduce(|a, b| if a == b { a } else { Verdict::Maybe })
            .unwrap_or(Verdict::Maybe)
    }
}

impl Evaluator<'_> {
    pub(crate) fn compare(&mut self, source: Ty, target: Ty, mode: Mode) -> Verdict {
        self.compare_simple(source, target, mode).unwrap_or_else(|| {
            self.remember(
                |it| &mut it.verdicts,
                ((source, target, mode), Steps::Free),
                |this| {
                    this.relate(
                        &mut Comparison { mode, assumed: Vec::new(), depth: 0, steps: 0 },
                        source,
                        target,
                    )
                },
            )
        })
    }

    /// The same for objects that are compared with many unions of the same parts, as in narrowing. Each pair
    /// of parts is then compared once, and has a budget of its own.
    pub(super) fn compare_by_parts(&mut self, source: Ty, target: Ty, mode: Mode) -> Verdict {
        let is_plain = |it: Ty| self.types.is_union(it) && !self.types.is_doubtful(it);
        if is_plain(source) {
            Verdict::all(self.types.parts(source), |it| self.compare_by_parts(it, target, mode))
        } else if is_plain(target) && self.is_object_type(source) && !self.types.is_generic(source)
        {
            let parts = self.types.parts(target);
            Verdict::from(parts.contains(&source))
                .or(|| Verdict::any(parts, |it| self.compare(source, it, mode)))
                .or(|| self.may_fit_by_discriminant(source, target))
        } else {
            self.compare(source, target, mode)
        }
    }

    /// The verdict, if it takes no look inside either type.
    fn compare_simple(&self, source: Ty, target: Ty, mode: Mode) -> Option<Verdict> {
        let types = &self.types;
        Some(match (types.get(source), types.get(target)) {
            (_, Type::Any | Type::Top) | (Type::Never, _) => Verdict::Yes,
            (Type::Unknown, _) | (_, Type::Unknown) => Verdict::Maybe,
            _ if source == target => Verdict::Yes,
            (Type::Any, _) => (mode != Mode::Subtype && target != Ty::NEVER).into(),
            (Type::Literal(own), Type::Literal(other)) => {
                let is_of_enum =
                    !matches!(other.origin, Origin::Enum(_)) || own.origin == other.origin;
                let is_key =
                    matches!(own.origin, Origin::Key(_)) || matches!(other.origin, Origin::Key(_));
                let is_plain_number =
                    own.primitive == Primitive::Number && !matches!(own.origin, Origin::Enum(_));
                ((own.has_value_of(other) || is_key && own.text == other.text)
                    && (is_of_enum || is_plain_number))
                    .into()
            }
            (Type::Primitive(Primitive::Number), Type::Literal(other))
                if matches!(other.origin, Origin::Enum(_)) =>
            {
                (other.primitive == Primitive::Number && mode != Mode::Subtype).into()
            }
            (Type::Literal(_) | Type::Template(_), Type::Primitive(primitive)) => {
                (types.primitive(source) == Some(primitive)).into()
            }
            (Type::Primitive(_), Type::Primitive(_) | Type::Literal(_) | Type::Template(_)) => {
                Verdict::No
            }
            _ => return None,
        })
    }

    pub(super) fn relate(
        &mut self,
        comparison: &mut Comparison,
        source: Ty,
        target: Ty,
    ) -> Verdict {
        if let Some(verdict) = self.compare_simple(source, target, comparison.mode) {
            return verdict;
        }
        comparison.steps += 1;
        if comparison.steps > MOST_STEPS || comparison.depth == DEEPEST {
            return Verdict::Maybe;
        }
        comparison.depth += 1;
        let verdict = ensure_stack(|| self.relate_parts(comparison, source, target));
        comparison.depth -= 1;
        verdict
    }

    fn relate_parts(&mut self, comparison: &mut Comparison, source: Ty, target: Ty) -> Verdict {
        let (sources, targets) = (self.types.parts(source), self.types.parts(target));
        match (self.types.get(source), self.types.get(target)) {
            _ if self.types.is_doubtful(source) => {
                Verdict::agreed(sources, |it| self.relate(comparison, it, target))
            }
            _ if self.types.is_doubtful(target) => {
                Verdict::agreed(targets, |it| self.relate(comparison, source, it))
            }
            (Type::Union(_), _) => Verdict::all(sources, |it| self.relate(comparison, it, target)),
            _ if self.differs_in_discriminant(source, target) => Verdict::No,
            (_, Type::Intersection(list)) => Verdict::all(self.types.items(list), |it| {
                self.relate_to_factor(comparison, source, it)
            }),
            (_, Type::Union(_)) if targets.contains(&source) => Verdict::Yes,
            (_, Type::Union(_)) => Verdict::any(targets, |it| self.relate(comparison, source, it))
                .or(|| match self.types.is_generic(source) {
                    true => self.relate_generic(comparison, source, target),
                    false => self.may_fit_by_discriminant(source, target),
                }),
            (Type::Intersection(list), _) if self.types.slice(list).contains(&target) => {
                Verdict::Yes
            }
            (Type::Intersection(_), Type::Never) => self.has_no_values(source).into(),
            // A factor that is not known may have any member.
            (Type::Intersection(list), _) if self.is_object_type(target) => {
                let is_open = self.types.slice(list).contains(&Ty::UNKNOWN);
                self.relate_objects(comparison, source, target)
                    .max(Verdict::from(is_open).min(Verdict::Maybe))
            }
            (Type::Intersection(list), _) => {
                Verdict::any(self.types.items(list), |it| self.relate(comparison, it, target))
                    .or(|| self.relate_generic(comparison, source, target))
            }
            (_, Type::Intrinsic(..)) if !self.types.is_deferred(source) => {
                let bound = self.nearest_constraint(target);
                self.relate(comparison, source, bound)
            }
            _ if self.types.is_deferred(source) => self.relate_generic(comparison, source, target),
            (_, Type::Parameter(_)) if comparison.mode != Mode::Always => Verdict::No,
            (_, Type::Keyof(operand)) => {
                let bound = self.constraint(operand);
                let keys = if bound == operand { Ty::UNKNOWN } else { self.key_of(bound) };
                self.relate(comparison, source, keys).max(Verdict::Maybe)
            }
            _ if self.types.is_deferred(target) => Verdict::Maybe,
            (Type::Undefined, Type::Void) => Verdict::Yes,
            _ if source.is_nullish() => Verdict::No,
            (Type::Top, _) => Verdict::No,
            (_, Type::Empty) => Verdict::Yes,
            (_, Type::NonPrimitive) => self.types.primitive(source).is_none().into(),
            (Type::Literal(literal), Type::Template(list))
                if literal.primitive == Primitive::String =>
            {
                let Some(holes) = self.split_by_template(source, list) else { return Verdict::No };
                Verdict::all(holes, |(hole, _)| {
                    if matches!(hole, Ty::STRING | Ty::ANY) { Verdict::Yes } else { Verdict::Maybe }
                })
            }
            (Type::Template(_), Type::Template(_)) => Verdict::Maybe,
            _ if self.is_object_type(target) => self.relate_objects(comparison, source, target),
            _ => Verdict::No,
        }
    }

    /// A factor whose members are all optional needs to share none with the other side.
    fn relate_to_factor(&mut self, comparison: &mut Comparison, source: Ty, target: Ty) -> Verdict {
        match self.relate(comparison, source, target) {
            Verdict::No
                if self.is_object_type(target)
                    && self.is_object_type(source)
                    && self.shares_nothing_with_weak(source, target) =>
            {
                Verdict::Yes
            }
            verdict => verdict,
        }
    }

    fn relate_generic(&mut self, comparison: &mut Comparison, source: Ty, target: Ty) -> Verdict {
        let bound = match self.types.is_deferred(source) {
            true => self.nearest_constraint(source),
            false => self.constraint(source),
        };
        let is_open = comparison.mode == Mode::Always
            || self.types.is_deferred(target)
                && !matches!(self.types.get(target), Type::Parameter(_));
        match bound == source {
            true => Verdict::No,
            false => self.relate(comparison, bound, target).max(if is_open {
                Verdict::Maybe
            } else {
                Verdict::No
            }),
        }
    }

    /// `{ kind: "a" | "b" }` fits `{ kind: "a" } | { kind: "b" }`, though it fits neither part.
    fn may_fit_by_discriminant(&mut self, source: Ty, target: Ty) -> Verdict {
        let objects =
            self.types.parts(target).into_iter().filter(|&it| self.is_object_type(it)).count();
        let names = (objects > 1 && self.is_object_type(source)).then(|| self.names(source));
        let splits = names.iter().flat_map(|it| it.all.iter()).take(16).any(|&name| {
            let own = self.property_type(source, name).filter(|&it| self.types.is_union(it));
            let is_units = |types: &Types, it: Ty| {
                types.parts(it).iter().all(|&it| types.as_literal(it).is_some())
            };
            own.is_some_and(|it| is_units(&self.types, it))
                && self.member(target, name).is_some_and(|it| !it.is_partial && !it.is_optional)
        });
        if splits { Verdict::Maybe } else { Verdict::No }
    }

    /// Whether it is a type that is told by its members or signatures.
    pub(super) fn is_object_type(&self, ty: Ty) -> bool {
        matches!(
            self.types.get(ty),
            Type::Instance(_)
                | Type::Object(..)
                | Type::ObjectLiteral(..)
                | Type::Remainder(..)
                | Type::Entries(_)
                | Type::Function(..)
                | Type::Tuple(..)
                | Type::Mapped(..)
                | Type::Unmapped(..)
                | Type::Intersection(_)
        )
    }
}
