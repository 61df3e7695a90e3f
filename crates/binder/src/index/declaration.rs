//! Facts about declarations that only the indexes and their users need.

use crate::{Declaration, DeclarationKind, SymbolFlags};

impl Declaration {
    /// Whether [`Self::name_range`] is that of a name. A parameter may be no more than its name.
    pub fn has_name(&self) -> bool {
        use DeclarationKind as K;
        self.name_range != self.range
            || self.kind.includes().intersects(SymbolFlags::VARIABLE)
            || matches!(
                self.kind,
                K::TypeParameter | K::EnumMember | K::Property | K::Import | K::Export
            )
    }
}

impl DeclarationKind {
    /// Whether such a declaration binds its name to a value at run time.
    pub fn is_variable(self) -> bool {
        use SymbolFlags as F;
        let binds = F::VARIABLE | F::FUNCTION | F::CLASS | F::ENUM;
        self.includes().intersects(binds) || matches!(self, Self::ValueNamespace | Self::Import)
    }
}
