//! From the names in a tree to the binder's symbols, and back.

use rustc_hash::FxHashMap;
use tsbind_binder::{BoundFile, DeclarationId, ReferenceFlags, ReferenceTarget, Site, SymbolId};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{TextRange, TextSize};

pub(super) struct Symbols<'db> {
    pub(super) bound: &'db BoundFile,
    declared: FxHashMap<TextSize, DeclarationId>,
    referred: FxHashMap<TextSize, SymbolId>,
    /// By symbol, the places that use it as a value.
    uses: FxHashMap<SymbolId, Vec<TextRange>>,
    /// By where a tag starts, the variable that its element is made with.
    factories: FxHashMap<TextSize, Vec<SymbolId>>,
}

impl<'db> Symbols<'db> {
    pub(super) fn new(bound: &'db BoundFile) -> Symbols<'db> {
        let declared =
            bound.declarations.iter().map(|(id, it)| (it.name_range.start(), id)).collect();
        let (referred, uses, factories) = Default::default();
        let mut symbols = Symbols { bound, declared, referred, uses, factories };
        for reference in
            bound.references.values().filter(|it| !matches!(it.target, ReferenceTarget::Member(_)))
        {
            let (Some(symbol), start) = (reference.symbol.get(), reference.range.start()) else {
                continue;
            };
            if reference.site == Site::JsxFactory {
                symbols.factories.entry(start).or_default().push(symbol);
                continue;
            }
            symbols.referred.insert(start, symbol);
            if !reference.flags.intersects(ReferenceFlags::ERASED | ReferenceFlags::JSDOC) {
                symbols.uses.entry(symbol).or_default().push(reference.range);
            }
        }
        symbols
    }

    pub(super) fn declaration(&self, name: Node<'_>) -> Option<DeclarationId> {
        self.declared.get(&name.start()).copied()
    }

    pub(super) fn declared(&self, name: Node<'_>) -> Option<SymbolId> {
        Some(self.bound.declarations[self.declaration(name)?].symbol)
    }

    /// There is none for a global.
    pub(super) fn referred(&self, name: Node<'_>) -> Option<SymbolId> {
        self.referred.get(&name.start()).copied()
    }

    pub(super) fn uses(&self, symbol: SymbolId) -> &[TextRange] {
        self.uses.get(&symbol).map_or(&[], Vec::as_slice)
    }

    pub(super) fn factories(&self, tag: Node<'_>) -> &[SymbolId] {
        self.factories.get(&tag.start()).map_or(&[], Vec::as_slice)
    }
}
