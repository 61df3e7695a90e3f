//! Instance properties that are compiled to assignments in the constructor, whose locals would then
//! capture the names in them.

use la_arena::IdxRange;
use text_size::TextRange;
use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;

use crate::builder::state::Reporter;
use crate::{BoundFile, Meaning, Reference, ReferenceFlags, ScopeId, SymbolFlags};

pub(crate) struct Field {
    references: IdxRange<Reference>,
    range: TextRange,
    annotation: Option<TextRange>,
}

impl Field {
    pub(crate) fn new(node: Node<'_>, references: IdxRange<Reference>) -> Field {
        Field { references, range: node.range(), annotation: node.ty().map(Node::range) }
    }

    pub(super) fn check(self, constructor: ScopeId, file: &mut BoundFile, reporter: &mut Reporter) {
        for id in self.references.clone() {
            let reference = &file.references[id];
            let Some(local) = self.capturing_local(reference, constructor, file) else { continue };
            let kind = match self.annotation {
                Some(it) if it.contains_range(reference.range) => {
                    Rule::FieldTypeSeesConstructorLocal
                }
                _ => Rule::FieldSeesConstructorLocal,
            };
            reporter.report_related(kind, reference.range, reference.name, local);
            file.references[id].flags |= ReferenceFlags::QUIET;
        }
    }

    /// Where the constructor declares the value that `reference` would come to mean.
    fn capturing_local(
        &self,
        reference: &Reference,
        constructor: ScopeId,
        file: &BoundFile,
    ) -> Option<TextRange> {
        let declared_at = |symbol| file.declarations_of(symbol).next().map(|(_, it)| it.name_range);
        let local = file.tables.get(file.scopes[constructor].locals, reference.name)?;
        let is_lookup = reference.meaning == Meaning::Value && reference.flow.get().is_some();
        let is_own = reference
            .symbol
            .get()
            .and_then(declared_at)
            .is_some_and(|it| self.range.contains_range(it));
        let is_value = file.symbols[local].flags.intersects(SymbolFlags::VALUE);
        declared_at(local).filter(|_| is_value && is_lookup && !is_own)
    }
}
