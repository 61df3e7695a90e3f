//! The questions whose answers are remembered.

use std::sync::Arc;

use super::memo::Answer;
use crate::types::Ty;

/// What is asked of a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum OfNode {
    Expression,
    Written,
    /// What a variable, a parameter or a property is declared to hold.
    Declared,
    Parameters,
    Result,
    /// The functions that a function expression is expected to be.
    Context,
    /// What is expected of an object literal.
    Expected,
}

/// What is asked of a symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum OfSymbol {
    Value,
    /// What it stands for as a type, in terms of its own type parameters.
    Type,
}

/// What is asked of a type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum OfType {
    Constraint,
    Keys,
    Awaited,
    /// Itself, or `never` if it has no values.
    Inhabited,
    /// What its entries hold under a key of this type.
    Entry(Ty),
}

/// A list, unless it is unknown.
pub(super) type Shared<T> = Option<Arc<[T]>>;

impl Answer for Ty {
    fn unknown() -> Ty {
        Ty::UNKNOWN
    }
}

impl<T> Answer for Shared<T> {
    fn unknown() -> Shared<T> {
        None
    }
}
