//! Writes to a binding that takes none. Module resolution checks those that another file decides.

use crate::builder::Builder;
use crate::{DiagnosticKind, ReferenceFlags, ReferenceId, SymbolFlags, SymbolId};

impl Builder<'_> {
    pub(in crate::builder) fn check_write(&mut self, id: ReferenceId, symbol: SymbolId) {
        let (reference, symbol) = (&self.file.references[id], &self.file.symbols[symbol]);
        let is_js_namespace =
            self.file.dialect.is_javascript() && symbol.flags.contains(SymbolFlags::VALUE_MODULE);
        let is_constant = symbol
            .value_declaration
            .is_some_and(|it| self.file.declarations[it].kind.is_constant());
        if let Some(problem) = DiagnosticKind::of_assignment(symbol.flags, is_constant)
            && !is_js_namespace
            && !reference.flags.intersects(ReferenceFlags::DYNAMIC | ReferenceFlags::CAST)
            && let Some(declaration) = symbol.first_declaration
        {
            let declared = self.file.declarations[declaration].name_range;
            self.report_related(problem, reference.range, reference.name, declared);
        }
    }
}
