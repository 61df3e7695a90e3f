//! The code that gives an object a property.

use tsbind_syntax::flat::Node;

use super::path::Key;
use crate::SymbolId;
use crate::builder::state::Holder;

/// Code that gives an object a property.
#[derive(Clone, Copy)]
pub(super) struct Definition<'t> {
    /// The assignment or the call, or the bare `a.b` under a `@type`.
    pub(super) whole: Node<'t>,
    /// The node that stands for the declaration: the left side, or else `whole`.
    pub(super) target: Node<'t>,
    pub(super) key: Key<'t>,
    pub(super) value: Option<Node<'t>>,
    /// The third argument of `Object.defineProperty`.
    pub(super) descriptor: Option<Node<'t>>,
}

impl<'t> Definition<'t> {
    /// What a descriptor that is written out says of `value`, `get` or `set`.
    pub(super) fn described(descriptor: Node<'t>, key: &str) -> Option<Node<'t>> {
        descriptor.as_object_literal_expression()?.property_named(key)
    }
}

/// Whether a property is on a function or class itself, or on its instances.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Static,
    Instance,
}

impl Side {
    pub(super) fn of(self, owner: SymbolId) -> Holder {
        match self {
            Side::Static => Holder::Exports(owner),
            Side::Instance => Holder::Members(owner),
        }
    }
}
