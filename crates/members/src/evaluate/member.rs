//! The member that a name means on a type, and how sure that is.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use tsbind_module_resolution::SymbolKey;

use super::Evaluator;
use super::memo::{Answer, Steps};
use super::signature::Invocation;
use crate::types::{At, Env, Origin, Primitive, Symbols, Text, TupleKind, Ty, Type, Tys};

#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) symbols: Symbols,
    /// Whether the name means all of `symbols`, and not just some of them.
    pub(crate) is_sure: bool,
    pub(crate) rest: Rest,
    pub(super) is_optional: bool,
    /// Some part of a union lacks it. Code that names it must have ruled that part out.
    pub(super) is_partial: bool,
    pub(super) held: Held,
}

/// What else a name may mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rest {
    Nothing,
    /// Something without a declaration, such as a member of a lib that is not at hand.
    Foreign,
    /// An entry under an index signature. That may be any member of its name, since an object fits
    /// such a signature, and a spread or an assertion makes members of entries.
    Entry,
    /// Any member of that name.
    Unknown,
}

/// How to find what a member holds, which most questions never need.
#[derive(Clone)]
pub(super) enum Held {
    Known(Ty),
    Symbol(SymbolKey, Env),
    /// The value of the mapped type at a node, for a key.
    Mapped(At, Env, Ty),
    /// What a mapped type must have been made of to have a member.
    Unmapped(Ty, Arc<Member>),
    /// That of any of several members. They are of this union.
    Any(Ty, Arc<[Member]>),
    All(Arc<[Member]>),
}

/// The names of a type's members.
#[derive(Clone)]
pub(crate) struct Names {
    pub(crate) all: Arc<[Text]>,
    pub(super) is_complete: bool,
}

impl Held {
    pub(super) const UNKNOWN: Held = Held::Known(Ty::UNKNOWN);
}

impl Member {
    pub(crate) const UNKNOWN: Member = Member::undeclared(Rest::Unknown, Ty::UNKNOWN);

    pub(super) const fn undeclared(rest: Rest, ty: Ty) -> Member {
        let (symbols, held) = (Symbols::NONE, Held::Known(ty));
        Member { symbols, is_sure: true, rest, is_optional: false, is_partial: false, held }
    }

    pub(super) fn of(symbols: Symbols, held: Held) -> Member {
        Member { symbols, rest: Rest::Nothing, held, ..Member::UNKNOWN }
    }

    pub(crate) fn is_declared(&self) -> bool {
        self.symbols != Symbols::NONE
    }

    /// Whether it is not even known that there is such a member.
    pub(crate) fn is_unknown(&self) -> bool {
        self.symbols == Symbols::NONE && self.rest == Rest::Unknown
    }
}

impl Answer for Option<Member> {
    fn unknown() -> Option<Member> {
        Some(Member::UNKNOWN)
    }
}

impl Names {
    pub(super) fn new(names: impl IntoIterator<Item = Text>, is_complete: bool) -> Names {
        let mut seen = FxHashSet::default();
        Names { all: names.into_iter().filter(|&it| seen.insert(it)).collect(), is_complete }
    }

    pub(super) fn join(all: &[Names]) -> Names {
        Names::new(
            all.iter().flat_map(|it| it.all.iter().copied()),
            all.iter().all(|it| it.is_complete),
        )
    }
}

impl Answer for Names {
    fn unknown() -> Names {
        Names::new([], false)
    }
}

impl Evaluator<'_> {
    /// The member that is declared under a name, as its owner or a base of that has it.
    pub(crate) fn member(&mut self, owner: Ty, name: Text) -> Option<Member> {
        self.member_on(owner, owner, name)
    }

    /// The same, where the type `this` stands for `receiver`.
    pub(super) fn member_on(&mut self, owner: Ty, receiver: Ty, name: Text) -> Option<Member> {
        match owner {
            Ty::UNKNOWN | Ty::ANY => Some(Member::undeclared(Rest::Unknown, owner)),
            _ if owner.is_nullish() => None,
            _ => self.remember(
                |it| &mut it.members,
                ((owner, receiver, name), Steps::Free),
                |it| it.search(owner, receiver, name),
            ),
        }
    }

    fn search(&mut self, owner: Ty, receiver: Ty, name: Text) -> Option<Member> {
        match self.types.get(owner) {
            Type::Instance(instance) => self.instance_member(instance, receiver, name),
            Type::Object(object, env) => self.export(object, env, name),
            Type::ObjectLiteral(at, env) => self.literal_member(self.node(at), env, name),
            Type::Remainder(whole, at) => {
                self.is_left_by(at, name).then(|| self.member(whole, name))?
            }
            Type::Mapped(at, env) => self.mapped_member(owner, self.node(at), env, name),
            Type::Unmapped(source, mapped) => {
                let member = self.member(source, name)?;
                Some(Member { held: Held::Unmapped(mapped, Arc::new(member.clone())), ..member })
            }
            Type::Union(_) => self.member_of_union(owner, |this, part| this.member(part, name)),
            Type::Intersection(list) => {
                let factors = self.types.items(list).into_iter();
                let members: Vec<_> =
                    factors.filter_map(|it| self.member_on(it, receiver, name)).collect();
                self.member_of_all(members)
            }
            Type::Tuple(_, kind) => {
                let array = self.array_behind(owner);
                let of_array = self.member_on(array, receiver, name);
                match self.tuple_property(owner, name).filter(|_| kind != TupleKind::Literal) {
                    Some(ty) => Some(Member {
                        held: Held::Known(ty),
                        ..of_array.unwrap_or(Member::undeclared(Rest::Foreign, ty))
                    }),
                    None => of_array,
                }
            }
            _ => {
                let apparent = self.apparent(owner);
                (apparent != owner).then(|| self.member_on(apparent, receiver, name))?
            }
        }
    }

    /// The element or the `length` of a tuple.
    fn tuple_property(&mut self, tuple: Ty, name: Text) -> Option<Ty> {
        match self.types.spelling(name) {
            "length" => {
                let elements = self.elements(tuple)?;
                let (least, most) = self.length_range(&elements);
                let lengths: Tys = (least..=most?).map(|it| self.index_literal(it)).collect();
                Some(self.types.union(&lengths))
            }
            index => self.element_at(tuple, index.parse().ok()?),
        }
    }

    /// The type that has the members of a primitive or of a generic type.
    pub(super) fn apparent(&mut self, ty: Ty) -> Ty {
        let interface = match self.types.primitive(ty) {
            Some(Primitive::String) => "String",
            Some(Primitive::Number) => "Number",
            Some(Primitive::Boolean) => "Boolean",
            Some(Primitive::BigInt) => "BigInt",
            Some(Primitive::Symbol) => "Symbol",
            None => return self.constraint(ty),
        };
        self.global_instance(interface, &[])
    }

    /// What an access means: a member, one that every function or object has, or an entry.
    pub(crate) fn property(&mut self, owner: Ty, name: Text) -> Option<Member> {
        let declared = self.member(owner, name);
        if declared.as_ref().is_some_and(|it| !it.is_partial) {
            return declared;
        }
        let owner = self.constraint(owner);
        if self.types.is_union(owner) {
            return self.member_of_union(owner, |this, part| this.property(part, name));
        }
        if owner.is_nullish() || matches!(owner, Ty::TOP | Ty::NEVER) {
            return None;
        }
        let is_callable =
            [Invocation::Call, Invocation::New].map(|it| self.has_signatures(owner, it));
        let interfaces =
            [("CallableFunction", is_callable[0]), ("Function", is_callable[1]), ("Object", true)];
        let implicit = interfaces.into_iter().filter(|it| it.1).find_map(|(interface, _)| {
            let interface = self.global_instance(interface, &[]);
            self.member_on(interface, owner, name).filter(|it| !it.is_unknown())
        });
        implicit.or_else(|| {
            let key = self.key_literal(name, Origin::Written);
            Some(Member::undeclared(Rest::Entry, self.entry(owner, key)?))
        })
    }

    pub(crate) fn property_type(&mut self, owner: Ty, name: Text) -> Option<Ty> {
        self.property(owner, name).map(|it| self.member_type(&it))
    }

    pub(crate) fn member_type(&mut self, member: &Member) -> Ty {
        let ty = match &member.held {
            &Held::Known(ty) => ty,
            &Held::Symbol(symbol, env) => {
                let value = self.value(symbol);
                self.instantiate(value, env)
            }
            &Held::Mapped(at, env, key) => self.mapped_value(self.node(at), env, key),
            Held::Unmapped(mapped, member) => {
                let value = self.member_type(member);
                self.unmapped_value(*mapped, value)
            }
            Held::Any(union, members) => {
                let types = members.iter().map(|it| self.member_type(it)).collect();
                return self.types.union_like(*union, types);
            }
            Held::All(members) => {
                let types: Tys = members.iter().map(|it| self.member_type(it)).collect();
                return self.types.intersection(&types);
            }
        };
        if member.is_optional { self.types.optional(ty) } else { ty }
    }

    pub(super) fn member_of_union(
        &mut self,
        union: Ty,
        mut of_part: impl FnMut(&mut Self, Ty) -> Option<Member>,
    ) -> Option<Member> {
        let (mut members, mut is_partial) = (Vec::new(), false);
        for part in self.types.parts(union) {
            match of_part(self, part) {
                _ if self.has_no_values(part) => {}
                Some(member) => members.push(member),
                None => is_partial |= !part.is_nullish(),
            }
        }
        let first = members.first()?;
        let agree = members.iter().all(|it| it.symbols == first.symbols);
        let is_sure = members.iter().all(|it| it.is_sure && !it.is_unknown())
            && (agree || !self.types.is_doubtful(union));
        let is_optional = members.iter().any(|it| it.is_optional);
        is_partial |= members.iter().any(|it| it.is_partial);
        let (symbols, rest) = self.declarations_of_all(&members);
        Some(Member {
            symbols,
            is_sure,
            rest,
            is_optional,
            is_partial,
            held: Held::Any(union, members.into()),
        })
    }

    pub(super) fn member_of_all(&mut self, mut members: Vec<Member>) -> Option<Member> {
        if members.len() < 2 {
            return members.pop();
        }
        let (symbols, rest) = self.declarations_of_all(&members);
        let is_sure = members.iter().all(|it| it.is_sure);
        let is_optional = members.iter().all(|it| it.is_optional);
        Some(Member {
            symbols,
            is_sure,
            rest,
            is_optional,
            is_partial: false,
            held: Held::All(members.into()),
        })
    }

    pub(super) fn declarations_of_all(&mut self, members: &[Member]) -> (Symbols, Rest) {
        let rest = members.iter().map(|it| it.rest).max().unwrap_or(Rest::Nothing);
        let mut seen = FxHashSet::default();
        let all = members.iter().flat_map(|it| self.types.keys(it.symbols)).copied();
        let all: SmallVec<[_; 4]> = all.filter(|&it| seen.insert(it)).collect();
        (self.types.symbols(&all), rest)
    }
}
