//! Typed ids, and the vectors that they index.
//!
//! Symbols, scopes, references and flow nodes live in [`la_arena::Arena`]s. Its [`Idx`] has no niche,
//! so `Option<Idx>` takes eight bytes, and the records that a file has by the thousand hold an
//! [`OptionalId`] of four. Ids that are optional nearly wherever they are stored, such as those of
//! declarations and tables, have the niche built in, and index an [`IdVec`].

use std::fmt;
use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use la_arena::{Arena, Idx, RawIdx};

/// A position in one arena or [`IdVec`] of one bound file.
pub trait Id: Copy {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

impl<T> Id for Idx<T> {
    #[inline]
    fn from_index(index: usize) -> Self {
        idx_at(index as u32)
    }

    #[inline]
    fn index(self) -> usize {
        self.into_raw().into_u32() as usize
    }
}

#[inline]
pub(crate) const fn idx_at<T>(index: u32) -> Idx<T> {
    Idx::from_raw(RawIdx::from_u32(index))
}

/// Lists the ids of an [`Arena`].
pub trait Ids<T> {
    /// The ids so far. The iterator does not borrow the arena.
    fn ids(&self) -> la_arena::IdxRange<T>;
}

impl<T> Ids<T> for Arena<T> {
    #[inline]
    fn ids(&self) -> la_arena::IdxRange<T> {
        la_arena::IdxRange::new(idx_at(0)..Idx::from_index(self.len()))
    }
}

/// An `Option<Idx<T>>` in four bytes.
pub struct OptionalId<T>(Option<NonZeroU32>, PhantomData<fn() -> T>);

impl<T> OptionalId<T> {
    pub const NONE: Self = OptionalId(None, PhantomData);

    #[inline]
    pub fn get(self) -> Option<Idx<T>> {
        self.0.map(|successor| idx_at(successor.get() - 1))
    }
}

impl<T> From<Idx<T>> for OptionalId<T> {
    #[inline]
    fn from(id: Idx<T>) -> Self {
        OptionalId(NonZeroU32::new(id.into_raw().into_u32().wrapping_add(1)), PhantomData)
    }
}

impl<T> From<Option<Idx<T>>> for OptionalId<T> {
    #[inline]
    fn from(id: Option<Idx<T>>) -> Self {
        id.map_or(Self::NONE, Self::from)
    }
}

// A derive would ask the same of `T`.
impl<T> Clone for OptionalId<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for OptionalId<T> {}

impl<T> fmt::Debug for OptionalId<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

/// Defines an id whose `Option` costs nothing.
macro_rules! define_id {
    ($(#[$attribute:meta])* $visibility:vis $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(std::num::NonZeroU32);

        impl $name {
            const fn at(index: usize) -> Self {
                Self(std::num::NonZeroU32::MIN.saturating_add(index as u32))
            }
        }

        impl $crate::arena::Id for $name {
            #[inline]
            fn from_index(index: usize) -> Self {
                Self::at(index)
            }

            #[inline]
            fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({})", stringify!($name), $crate::arena::Id::index(*self))
            }
        }
    };
}
pub(crate) use define_id;

/// A vector indexed by the ids of a `define_id!`, which are never zero.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct IdVec<I, T> {
    items: Vec<T>,
    id: PhantomData<fn(I)>,
}

impl<I: Id, T> IdVec<I, T> {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        IdVec { items: Vec::with_capacity(capacity), id: PhantomData }
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) -> I {
        let id = self.next_id();
        self.items.push(item);
        id
    }

    /// The id that the next pushed item gets.
    #[inline]
    pub(crate) fn next_id(&self) -> I {
        I::from_index(self.items.len())
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    pub(crate) fn capacity(&self) -> usize {
        self.items.capacity()
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub fn get(&self, id: I) -> Option<&T> {
        self.items.get(id.index())
    }

    /// The ids so far. The iterator does not borrow the arena.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + use<I, T> {
        (0..self.items.len()).map(I::from_index)
    }

    pub fn values(&self) -> std::slice::Iter<'_, T> {
        self.items.iter()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + ExactSizeIterator {
        self.ids().zip(&self.items)
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        IdVec { items: Vec::new(), id: PhantomData }
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        IdVec { items: Vec::from_iter(items), id: PhantomData }
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, id: I) -> &T {
        &self.items[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.items[id.index()]
    }
}

/// Lets a struct be indexed like the arena in one of its fields.
macro_rules! index_by {
    ($owner:ident.$field:ident: $id:ty => $item:ty) => {
        impl std::ops::Index<$id> for $owner {
            type Output = $item;

            #[inline]
            fn index(&self, id: $id) -> &$item {
                &self.$field[id]
            }
        }

        impl std::ops::IndexMut<$id> for $owner {
            #[inline]
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id]
            }
        }
    };
}
pub(crate) use index_by;
