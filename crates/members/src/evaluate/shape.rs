//! Shapes: as much of a value's type as it takes to find its members.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tsbind_module_resolution::{Entity, SymbolKey};
use tsbind_project::ProgramFile;

use crate::outline::{SignatureId, TermId};

/// A larger union or intersection is unknown.
pub(super) const MOST_PARTS: usize = 256;

/// A term of some file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct At {
    pub(crate) file: ProgramFile,
    pub(crate) term: TermId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Unknown,
    /// Unknown until a guard says what it is.
    Any,
    /// `null` and its kin.
    Nothing,
    /// Known, but without declared members to point at, as the built-in table of libs has none.
    Foreign,
    /// It has the members of a class, an interface or a literal.
    Instance(SymbolKey),
    Object(Object),
    Function(ProgramFile, SignatureId),
    Array(At),
    ReadonlyArray(At),
    Promise(At),
    /// A JSX component with these props.
    Component(At),
    /// A callback whose first parameter is this, as that of `then` or `forEach`.
    Callback(At),
    /// A [`crate::outline::Term::Subset`].
    Subset(At),
    Union(ListId),
    Intersection(ListId),
}

/// A module, namespace, enum, class or function itself, whose members are its exports.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Object {
    pub(crate) symbol: SymbolKey,
    /// See [`Entity::module`].
    pub(crate) module: Option<SymbolKey>,
}

impl Object {
    pub(crate) fn entity(self) -> Entity {
        Entity { module: self.module, ..self.symbol.into() }
    }
}

impl From<Entity> for Object {
    fn from(Entity { symbol, module, .. }: Entity) -> Object {
        Object { symbol, module }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ListId(u32);

/// The parts of unions and intersections. Equal lists have one id.
#[derive(Default)]
pub(super) struct Lists {
    parts: Vec<Rc<[Shape]>>,
    ids: FxHashMap<Rc<[Shape]>, ListId>,
}

impl Lists {
    pub(super) fn get(&self, id: ListId) -> Rc<[Shape]> {
        self.parts[id.0 as usize].clone()
    }

    /// The parts of a union, or any other shape alone.
    pub(super) fn alternatives(&self, shape: Shape) -> Rc<[Shape]> {
        if let Shape::Union(id) = shape { self.get(id) } else { Rc::new([shape]) }
    }

    pub(super) fn union(&mut self, shapes: &[Shape]) -> Shape {
        if let Some(&vague) = [Shape::Unknown, Shape::Any].iter().find(|it| shapes.contains(it)) {
            return vague;
        }
        let inner = |it| if let Shape::Union(id) = it { Some(id) } else { None };
        self.join(shapes, inner, Shape::Union)
    }

    pub(super) fn intersection(&mut self, shapes: &[Shape]) -> Shape {
        let inner = |it| if let Shape::Intersection(id) = it { Some(id) } else { None };
        self.join(shapes, inner, Shape::Intersection)
    }

    /// Flattens the lists that `inner` finds, and drops repeats.
    fn join(
        &mut self,
        shapes: &[Shape],
        inner: fn(Shape) -> Option<ListId>,
        whole: fn(ListId) -> Shape,
    ) -> Shape {
        let mut parts = Vec::new();
        for shape in shapes {
            let list = inner(*shape).map(|id| &self.parts[id.0 as usize][..]);
            for &part in list.unwrap_or(std::slice::from_ref(shape)) {
                if part != Shape::Nothing && !parts.contains(&part) {
                    parts.push(part);
                }
            }
            if parts.len() > MOST_PARTS {
                return Shape::Unknown;
            }
        }
        match parts[..] {
            [] => Shape::Nothing,
            [only] => only,
            _ => whole(*self.ids.entry(parts.into()).or_insert_with_key(|parts| {
                self.parts.push(parts.clone());
                ListId(self.parts.len() as u32 - 1)
            })),
        }
    }
}

/// What is asked of a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Aspect {
    /// What it is in an expression.
    Value,
    /// What it is in a type.
    Type,
    /// What its declarations as a value say, without the properties that are assigned to it.
    WrittenValue,
    /// What it stands for as a type alias, or extends as a type parameter.
    WrittenType,
}

/// The ways to invoke a value.
pub(super) type Signatures = SmallVec<[(ProgramFile, SignatureId); 2]>;
