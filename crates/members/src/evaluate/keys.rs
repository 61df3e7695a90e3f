//! What a type has apart from any one name: all its names, and its entries.

use super::Evaluator;
use super::member::{Held, Member, Names};
use super::memo::{Answer, Steps};
use super::question::OfType;
use crate::types::{Primitive, Ty, Type, Tys};

impl Evaluator<'_> {
    pub(crate) fn names(&mut self, ty: Ty) -> Names {
        self.remember(
            |it| &mut it.names,
            (ty, Steps::Free),
            |this| match this.types.get(ty) {
                Type::Unknown | Type::Any => Names::unknown(),
                Type::Instance(instance) => this.instance_names(instance),
                Type::Object(object, env) => this.export_names(object, env),
                Type::ObjectLiteral(at, env) => this.literal_names(this.node(at), env),
                Type::Mapped(at, env) => this.mapped_names(ty, this.node(at), env),
                Type::Unmapped(source, _) => this.names(source),
                Type::Remainder(whole, at) => {
                    let Names { all, is_complete } = this.names(whole);
                    Names::new(
                        all.iter().copied().filter(|&it| this.is_left_by(at, it)),
                        is_complete,
                    )
                }
                Type::Union(list) | Type::Intersection(list) => {
                    let all: Vec<_> =
                        this.types.items(list).into_iter().map(|it| this.names(it)).collect();
                    Names::join(&all)
                }
                Type::Tuple(list, _) => {
                    let indexes = (0..this.types.slice(list).len())
                        .map(|it| this.types.text(&it.to_string()));
                    let (indexes, array) = (Names::new(indexes, true), this.array_behind(ty));
                    Names::join(&[indexes, this.names(array)])
                }
                _ => match this.apparent(ty) {
                    same if same == ty => Names::new([], true),
                    apparent => this.names(apparent),
                },
            },
        )
    }

    /// What an index signature, or the like of one, gives under a key of this type.
    pub(super) fn entry(&mut self, owner: Ty, key: Ty) -> Option<Ty> {
        let is_number = self.types.primitive(key) == Some(Primitive::Number);
        if is_number && let Some(element) = self.element_type(owner) {
            return Some(element);
        }
        let entry = self.of_type(owner, OfType::Entry(key), |this| {
            let entry = match this.types.get(owner) {
                Type::Unknown | Type::Any => Some(owner),
                Type::Entries(value) => Some(value),
                Type::Instance(instance) => this.instance_entry(instance, key),
                Type::ObjectLiteral(at, env) => this.literal_entry(this.node(at), env, key),
                Type::Mapped(at, env) => this.mapped_entry(owner, this.node(at), env, key),
                Type::Remainder(whole, _) => this.entry(whole, key),
                Type::Unmapped(source, mapped) => {
                    this.entry(source, key).map(|it| this.unmapped_value(mapped, it))
                }
                Type::Union(_) => this.filter_map_parts(owner, |this, part| this.entry(part, key)),
                Type::Intersection(list) => {
                    let factors = this.types.items(list).into_iter();
                    let entries: Tys = factors.filter_map(|it| this.entry(it, key)).collect();
                    (!entries.is_empty()).then(|| this.types.intersection(&entries))
                }
                _ => Some(this.apparent(owner))
                    .filter(|&it| it != owner)
                    .and_then(|it| this.entry(it, key)),
            };
            entry.unwrap_or(Ty::DOUBT)
        });
        (entry != Ty::DOUBT).then_some(entry)
    }

    /// Whether it is an intersection whose factors disagree on a discriminant.
    pub(super) fn has_no_values(&mut self, ty: Ty) -> bool {
        let Type::Intersection(_) = self.types.get(ty) else { return false };
        let inhabited = self.of_type(ty, OfType::Inhabited, |this| {
            let factors = this.types.factors(ty).into_iter().map(|it| this.names(it));
            let mut lists: Vec<_> = factors.map(|it| it.all).collect();
            lists.sort_by_key(|it| it.len());
            lists.pop();
            let is_never = lists.iter().flat_map(|it| it.iter()).any(|&name| {
                let Some(Member { held: Held::All(all), is_optional: false, .. }) =
                    this.member(ty, name)
                else {
                    return false;
                };
                let types: Tys = all.iter().map(|it| this.member_type(it)).collect();
                !types.contains(&Ty::NEVER) && this.types.intersection(&types) == Ty::NEVER
            });
            if is_never { Ty::NEVER } else { ty }
        });
        inhabited == Ty::NEVER
    }
}
