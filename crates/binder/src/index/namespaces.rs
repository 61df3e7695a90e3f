//! Telling apart the five constructs that declare a symbol as a namespace does.

use crate::{
    BoundFile, DeclarationFlags, DeclarationId, DeclarationKind, ModuleDeclarationKind, Name,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NamespaceKind {
    Namespace,
    AmbientModule,
    ShorthandModule,
    ModuleAugmentation,
    GlobalAugmentation,
}

impl BoundFile {
    /// One that stands where it has no effect is still of the kind that it is written as.
    pub fn namespace_kind(&self, id: DeclarationId) -> Option<NamespaceKind> {
        use DeclarationKind::{TypeNamespace, ValueNamespace};
        let declaration = &self.declarations[id];
        let name = self.symbols[declaration.symbol].name;
        let effects = &self.module_declarations;
        let effect =
            effects.binary_search_by_key(&id, |it| it.declaration).map(|at| effects[at].kind);
        Some(match effect {
            _ if !matches!(declaration.kind, ValueNamespace | TypeNamespace) => return None,
            _ if name == Name::GLOBAL => NamespaceKind::GlobalAugmentation,
            _ if !self.names.key(name).starts_with('"') => NamespaceKind::Namespace,
            Ok(ModuleDeclarationKind::Augmentation(_)) => NamespaceKind::ModuleAugmentation,
            _ if declaration.flags.contains(DeclarationFlags::INITIALIZED) => {
                NamespaceKind::AmbientModule
            }
            _ => NamespaceKind::ShorthandModule,
        })
    }
}
