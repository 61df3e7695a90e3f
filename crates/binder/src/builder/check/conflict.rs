//! Declarations of one name that may not stand together.

use rustc_hash::FxHashMap;
use text_size::TextRange;
use tsbind_rules::Rule;
use tsbind_syntax::SyntaxKind as K;

use crate::builder::scope_path::ScopePath;
use crate::builder::state::{Conflict, Holder, Reporter, SymbolsBuilder};
use crate::diagnostic::conflict_rule;
use crate::{
    AliasId, AliasTarget, BoundFile, DeclarationFlags, DeclarationId, DeclarationKind,
    ReferenceTarget, ScopeId, SymbolFlags, SymbolId,
};

/// Reports each declaration that could not merge, and once each of those that it ran into.
pub(super) fn report_conflicts(conflicts: &[Conflict], file: &BoundFile, reporter: &mut Reporter) {
    let mut last_reported = FxHashMap::<SymbolId, DeclarationId>::default();
    let range_of = |id: DeclarationId| {
        let declaration = &file.declarations[id];
        exported_name(file, declaration.syntax, declaration.alias).unwrap_or(declaration.name_range)
    };
    for Conflict { new, existing, before } in conflicts {
        let (name, first) = (before.name, before.first_declaration);
        let kind = if new.flags.contains(DeclarationFlags::DEFAULT) && first.is_some() {
            Rule::DuplicateDefaultExport
        } else {
            conflict_rule(before.flags, new.includes)
        };
        let new_range = exported_name(file, new.syntax, new.alias).unwrap_or(new.name_range);
        let Some(first) = first else {
            reporter.report(kind, new_range, Some(name));
            continue;
        };
        let unreported =
            last_reported.get(existing).map_or(Some(first), |&it| file.declarations[it].next);
        let unreported = std::iter::successors(unreported, |&id| file.declarations[id].next);
        for id in unreported.take_while(|&id| Some(id) <= before.last_declaration) {
            reporter.report_related(kind, range_of(id), name, new_range);
            last_reported.insert(*existing, id);
        }
        reporter.report_related(kind, new_range, name, range_of(first));
    }
}

/// The `a` of `export default a`.
fn exported_name(file: &BoundFile, syntax: K, alias: Option<AliasId>) -> Option<TextRange> {
    let AliasTarget::Reference(id) = file.aliases[alias?].target else { return None };
    let reference = &file.references[id];
    let is_plain = !matches!(reference.target, ReferenceTarget::Member(_));
    (syntax == K::ExportAssignment && is_plain).then_some(reference.range)
}

/// A `var` may not be hoisted through a block that has a `let` of its name.
pub(super) fn check_hoisted_var(
    id: DeclarationId,
    container: ScopeId,
    path: &mut ScopePath,
    file: &BoundFile,
    reporter: &mut Reporter,
) {
    let var = &file.declarations[id];
    let name = file.symbols[var.symbol].name;
    path.move_to(file, var.scope);
    let nearest = file
        .scopes_around(path.declarer(name).0)
        .take_while(|&(scope, _)| scope > container)
        .filter_map(|(_, scope)| file.tables.get(scope.locals, name))
        .find(|&symbol| file.symbols[symbol].flags.intersects(SymbolFlags::VARIABLE));
    if let Some(other) = nearest.and_then(|symbol| file.symbols[symbol].value_declaration)
        && file.declarations[other].kind != DeclarationKind::CatchVariable
    {
        let other = file.declarations[other].name_range;
        reporter.report_related(Rule::VarCrossesBlockScoped, var.name_range, name, other);
    }
}

/// The block of a `catch` may not have a `let` that is named like a variable of the clause.
pub(crate) fn check_catch_block(
    clause: ScopeId,
    block: ScopeId,
    symbols: &SymbolsBuilder,
    reporter: &mut Reporter,
) {
    for (name, _) in symbols.tables.iter(symbols.table(Holder::Locals(clause))) {
        if let Some(inner) = symbols.find(Holder::Locals(block), name).map(|it| &symbols[it])
            && inner.flags.contains(SymbolFlags::BLOCK_SCOPED_VARIABLE)
            && let Some(declaration) = inner.value_declaration
        {
            let range = symbols[declaration].name_range;
            reporter.report_grammar(Rule::CatchVariableRedeclared, range, Some(name));
        }
    }
}
