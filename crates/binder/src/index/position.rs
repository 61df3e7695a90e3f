//! What is at a position. A name counts from its first character up to just after its last, where
//! an editor's cursor stands once the name is typed.

use text_size::{TextRange, TextSize};
use tsbind_syntax::{SyntaxKind, SyntaxNode};

use crate::{
    AliasTarget, BoundFile, DeclarationId, FlowId, FlowUse, ImportId, Imported, Name, ReferenceId,
    StatementLabel, SymbolId,
};

impl BoundFile {
    pub fn reference_at(&self, offset: TextSize) -> Option<ReferenceId> {
        let ids = self.references_in_order();
        let range = |id: ReferenceId| self.references[id].range;
        let &id = ids[..ids.partition_point(|&id| range(id).start() <= offset)].last()?;
        range(id).contains_inclusive(offset).then_some(id)
    }

    pub fn declaration_at(&self, offset: TextSize) -> Option<DeclarationId> {
        let ids = self.declarations_in_order();
        let range = |id| self.declarations[id].name_range;
        let before = &ids[..ids.partition_point(|&id| range(id).start() <= offset)];
        let &id = before.iter().rfind(|&&id| self.declarations[id].has_name())?;
        range(id).contains_inclusive(offset).then_some(id)
    }

    /// The import or re-export that asks for the name at `offset`, the `a` of `{ a as b }`.
    pub fn imported_name_at(&self, offset: TextSize) -> Option<DeclarationId> {
        let (id, _) = self.declarations.iter().find(|(_, declaration)| {
            declaration.alias.map(|id| self.aliases[id]).is_some_and(|alias| {
                matches!(alias.target, AliasTarget::Module(_, Imported::Named(_)))
                    && alias.range.contains_inclusive(offset)
            })
        })?;
        Some(id)
    }

    /// The label that is declared or named at `offset`.
    pub fn label_at(&self, offset: TextSize) -> Option<&StatementLabel> {
        self.labels.iter().find(|label| {
            label.uses.iter().chain([&label.range]).any(|range| range.contains_inclusive(offset))
        })
    }

    /// The export whose `default` keyword is at `offset` in `text`. `tree` is asked only for that word.
    pub fn default_export_at(
        &self,
        offset: TextSize,
        text: &str,
        tree: impl FnOnce() -> SyntaxNode,
    ) -> Option<SymbolId> {
        let before = text.get(..offset.into())?.trim_end_matches(|c: char| c.is_ascii_lowercase());
        let start = text[before.len()..].starts_with("default").then(|| TextSize::of(before))?;
        let keyword =
            tree().token_at(start).filter(|it| it.kind() == SyntaxKind::DefaultKeyword)?;
        let symbol = self.declared_by(keyword.parent().pointer())?;
        (self.symbols[symbol].name == Name::DEFAULT).then_some(symbol)
    }

    /// The import whose specifier holds `offset`.
    pub fn import_at(&self, offset: TextSize) -> Option<ImportId> {
        self.imports.iter().find(|(_, it)| it.range.contains(offset)).map(|(id, _)| id)
    }

    /// The flow just before the name, `this` or narrowable property access with exactly this range.
    pub fn flow_at(&self, range: TextRange) -> Option<FlowId> {
        let key = |range: TextRange| (range.start(), range.end());
        let uses = self.indexes.get().flow_uses.get_or_init(|| {
            let names = self.references.values();
            let names =
                names.filter_map(|it| Some(FlowUse { range: it.range, flow: it.flow.get()? }));
            let mut uses: Vec<_> = names.chain(self.flow.uses.iter().copied()).collect();
            uses.sort_by_key(|it| key(it.range));
            uses
        });
        let found = uses.binary_search_by_key(&key(range), |it| key(it.range)).ok()?;
        Some(uses[found].flow)
    }
}
