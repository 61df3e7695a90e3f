//! A declaration that is about to be made. It starts from a node, and gathers its name and flags.

use text_size::TextRange;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{Modifiers, SyntaxKind};

use super::context::Context;
use crate::{
    AliasId, DeclarationFlags, DeclarationKind, Name, ReferenceFlags, ScopeId, SymbolFlags,
};

#[derive(Clone, Copy)]
pub(crate) struct Declaring {
    pub(crate) kind: DeclarationKind,
    /// `None` if broken code lacks the name.
    pub(crate) name: Option<Name>,
    pub(crate) includes: SymbolFlags,
    /// Replaces what `kind` excludes.
    pub(crate) excludes: Option<SymbolFlags>,
    pub(crate) flags: DeclarationFlags,
    pub(crate) syntax: SyntaxKind,
    pub(crate) range: TextRange,
    pub(crate) name_range: TextRange,
    pub(crate) scope: ScopeId,
    pub(crate) alias: Option<AliasId>,
}

impl Declaring {
    /// Starts the declaration of `node`, so far without a name.
    #[inline]
    pub(crate) fn new(kind: DeclarationKind, node: Node<'_>, context: &Context) -> Declaring {
        let mut flags = DeclarationFlags::empty();
        flags.set(DeclarationFlags::AMBIENT, context.is_ambient());
        flags.set(DeclarationFlags::JSDOC, context.inherited.contains(ReferenceFlags::JSDOC));
        Declaring {
            kind,
            name: None,
            includes: kind.includes(),
            excludes: None,
            flags,
            syntax: node.kind(),
            range: node.range(),
            name_range: node.range(),
            scope: context.scope,
            alias: None,
        }
    }

    #[inline]
    pub(crate) fn called(self, name: Name) -> Declaring {
        Declaring { name: Some(name), ..self }
    }

    /// Adds `flags` if `holds`.
    #[inline]
    pub(crate) fn with(self, flags: DeclarationFlags, holds: bool) -> Declaring {
        Declaring { flags: if holds { self.flags | flags } else { self.flags }, ..self }
    }

    /// Adds what `export`, `default`, `static`, `?` and the like say.
    #[inline]
    pub(crate) fn modified(mut self, modifiers: Modifiers) -> Declaring {
        const ON_SYMBOL: [(Modifiers, SymbolFlags); 5] = [
            (Modifiers::OPTIONAL, SymbolFlags::OPTIONAL),
            (Modifiers::PRIVATE, SymbolFlags::PRIVATE),
            (Modifiers::PROTECTED, SymbolFlags::PROTECTED),
            (Modifiers::ABSTRACT, SymbolFlags::ABSTRACT),
            (Modifiers::STATIC, SymbolFlags::STATIC),
        ];
        if modifiers.is_empty() {
            return self;
        }
        for (modifier, flag) in ON_SYMBOL {
            self.includes.set(flag, modifiers.contains(modifier));
        }
        self.with(DeclarationFlags::EXPORTED, modifiers.contains(Modifiers::EXPORT))
            .with(DeclarationFlags::DEFAULT, modifiers.contains(Modifiers::DEFAULT))
            .with(DeclarationFlags::AMBIENT, modifiers.contains(Modifiers::DECLARE))
    }

    /// What may not already hold the name.
    pub(crate) fn excludes(&self) -> SymbolFlags {
        self.excludes.unwrap_or_else(|| self.kind.excludes())
    }
}
