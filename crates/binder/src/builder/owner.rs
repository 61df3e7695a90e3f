//! The owners of members: classes, interfaces, enums and literals.

use crate::{Name, SymbolId};

/// What a list of members belongs to.
#[derive(Clone, Copy)]
pub(super) struct Owner {
    pub(super) symbol: SymbolId,
    pub(super) kind: OwnerKind,
    /// The name that a class, and so its constructor, has at run time.
    pub(super) name: Option<Name>,
}

impl Owner {
    pub(super) fn new(symbol: SymbolId, kind: OwnerKind) -> Owner {
        Owner { symbol, kind, name: None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OwnerKind {
    Class,
    ClassExpression,
    Interface,
    TypeLiteral,
    Enum,
    Object,
}

impl OwnerKind {
    pub(super) fn is_class(self) -> bool {
        matches!(self, OwnerKind::Class | OwnerKind::ClassExpression)
    }
}
