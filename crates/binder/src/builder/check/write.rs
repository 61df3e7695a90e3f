//! Writes to a binding that takes none. Those that another file decides are checked across files.

use crate::builder::state::Reporter;
use crate::diagnostic::assignment_rule;
use crate::{BoundFile, ReferenceFlags, ReferenceId, SymbolFlags, SymbolId};

pub(crate) fn check_write(
    id: ReferenceId,
    symbol: SymbolId,
    file: &BoundFile,
    reporter: &mut Reporter,
) {
    let (reference, symbol) = (&file.references[id], &file.symbols[symbol]);
    let is_js_namespace =
        file.dialect.is_javascript() && symbol.flags.contains(SymbolFlags::VALUE_MODULE);
    let is_constant =
        symbol.value_declaration.is_some_and(|it| file.declarations[it].kind.is_constant());
    if let Some(kind) = assignment_rule(symbol.flags, is_constant)
        && !is_js_namespace
        && !reference.flags.intersects(ReferenceFlags::DYNAMIC | ReferenceFlags::CAST)
        && let Some(declaration) = symbol.first_declaration
    {
        let declared = file.declarations[declaration].name_range;
        reporter.report_related(kind, reference.range, reference.name, declared);
    }
}
