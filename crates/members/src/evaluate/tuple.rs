//! Arrays and tuples. A function's parameters are a tuple too.

use super::Evaluator;
use crate::types::{Primitive, TupleKind, Ty, Type, Tys};

const ARRAYS: &[&str] = &["Array", "ReadonlyArray"];
/// A longer tuple is unknown.
const MOST_ELEMENTS: usize = 1024;

impl Evaluator<'_> {
    pub(super) fn array_of(&mut self, element: Ty) -> Ty {
        self.global_instance("Array", &[element])
    }

    /// The `T` of `T[]`.
    pub(super) fn array_element(&mut self, ty: Ty) -> Option<Ty> {
        self.global_arguments(ty, ARRAYS)?.first().copied()
    }

    pub(super) fn tuple(&mut self, elements: &[Ty], kind: TupleKind) -> Ty {
        let mut flat = Tys::new();
        for &element in elements {
            match self.types.get(element) {
                Type::Spread(inner) if let Type::Tuple(list, _) = self.types.get(inner) => {
                    flat.extend(self.types.items(list));
                }
                _ => flat.push(element),
            }
        }
        match flat[..] {
            [only]
                if let Type::Spread(inner) = self.types.get(only)
                    && !self.types.is_generic(inner) =>
            {
                inner
            }
            _ if flat.len() > MOST_ELEMENTS => Ty::UNKNOWN,
            _ => {
                let list = self.types.list(&flat);
                self.types.add(Type::Tuple(list, kind))
            }
        }
    }

    pub(super) fn spread(&mut self, list: Ty) -> Ty {
        self.types.add(Type::Spread(list))
    }

    /// The elements of a tuple, each perhaps optional or spread.
    pub(super) fn elements(&mut self, ty: Ty) -> Option<Tys> {
        let Type::Tuple(list, _) = self.types.get(ty) else { return None };
        Some(self.types.items(list).into_iter().map(|it| self.force(it)).collect())
    }

    /// The same for any list, of which one that is no tuple is a single spread.
    pub(super) fn elements_or_spread(&mut self, ty: Ty) -> Tys {
        self.elements(ty).unwrap_or_else(|| [self.spread(ty)].into_iter().collect())
    }

    pub(super) fn is_spread(&self, element: Ty) -> bool {
        matches!(self.types.get(element), Type::Spread(_))
    }

    /// How many elements a list must have, and how many it may have if there is a limit.
    pub(super) fn length_range(&self, elements: &[Ty]) -> (usize, Option<usize>) {
        let is_required =
            |it: &&Ty| !matches!(self.types.get(**it), Type::Optional(_) | Type::Spread(_));
        let is_open = elements.iter().any(|&it| self.is_spread(it));
        (elements.iter().filter(is_required).count(), (!is_open).then_some(elements.len()))
    }

    /// What an element of a tuple holds.
    pub(super) fn element_value(&mut self, element: Ty) -> Ty {
        match self.types.get(element) {
            Type::Optional(inner) => {
                let inner = self.force(inner);
                self.types.optional(inner)
            }
            Type::Spread(inner) => self.indexed(inner, Ty::NUMBER),
            _ => element,
        }
    }

    /// What an array or a tuple has at any index.
    pub(super) fn element_type(&mut self, ty: Ty) -> Option<Ty> {
        let Some(elements) = self.elements(ty) else { return self.array_element(ty) };
        let values: Tys = elements.into_iter().map(|it| self.element_value(it)).collect();
        let values = self.join(&values);
        Some(if let Type::Tuple(_, TupleKind::Literal) = self.types.get(ty) {
            self.widen(values)
        } else {
            values
        })
    }

    /// What a list has at an index, unless it ends before.
    pub(super) fn element_at(&mut self, list: Ty, index: usize) -> Option<Ty> {
        let Some(elements) = self.elements(list) else {
            return self.filter_map_parts(list, |this, part| match this.types.get(part) {
                Type::Tuple(..) => this.element_at(part, index),
                _ if this.types.is_generic(part) || this.is_generic_mapped(part) => {
                    let index = this.index_literal(index);
                    Some(this.indexed(part, index))
                }
                _ => this.entry(part, Ty::NUMBER),
            });
        };
        let Some(open) = elements.iter().take(index + 1).position(|&it| self.is_spread(it)) else {
            return elements.get(index).map(|&it| self.element_value(it));
        };
        if let [last] = elements[open..]
            && let Type::Spread(inner) = self.types.get(last)
        {
            return self.element_at(inner, index - open);
        }
        let values: Tys = elements[open..].iter().map(|&it| self.element_value(it)).collect();
        Some(self.types.union(&values))
    }

    /// A list without its first elements.
    pub(super) fn elements_from(&mut self, list: Ty, start: usize) -> Ty {
        self.map_parts(list, |this, part| {
            let Some(elements) = this.elements(part) else { return part };
            let fixed = elements.iter().take_while(|&&it| !this.is_spread(it)).count();
            this.tuple(&elements[start.min(fixed)..], TupleKind::Mutable)
        })
    }

    pub(super) fn index_literal(&mut self, index: usize) -> Ty {
        self.types.literal(Primitive::Number, &index.to_string())
    }

    /// An array or a tuple of the same form that has what `value` makes of each index.
    pub(super) fn map_elements(
        &mut self,
        ty: Ty,
        mut value: impl FnMut(&mut Self, Ty) -> Ty,
    ) -> Option<Ty> {
        let Some(mut elements) = self.elements(ty) else {
            self.array_element(ty)?;
            let element = value(self, Ty::NUMBER);
            return Some(self.array_of(element));
        };
        if self.types.is_generic(ty) {
            return None;
        }
        for (index, element) in elements.iter_mut().enumerate() {
            let index = self.index_literal(index);
            let held = value(self, index);
            *element = match self.types.get(*element) {
                Type::Optional(_) => self.types.add(Type::Optional(held)),
                Type::Spread(_) => {
                    let array = self.array_of(held);
                    self.spread(array)
                }
                _ => held,
            };
        }
        Some(self.tuple(&elements, TupleKind::Mutable))
    }

    /// The array that has the members of a tuple.
    pub(super) fn array_behind(&mut self, tuple: Ty) -> Ty {
        let element = self.element_type(tuple).unwrap_or(Ty::UNKNOWN);
        let is_readonly = matches!(self.types.get(tuple), Type::Tuple(_, TupleKind::Readonly));
        self.global_instance(ARRAYS[usize::from(is_readonly)], &[element])
    }
}
