//! Declarations of one name that may not stand together.

use text_size::TextRange;
use tsbind_syntax::SyntaxKind as K;

use crate::arena::End;
use crate::builder::Builder;
use crate::builder::declare::Declaring;
use crate::builder::resolve::ScopePath;
use crate::{
    AliasId, AliasTarget, DeclarationFlags, DeclarationId, DeclarationKind, DiagnosticKind,
    ReferenceTarget, ScopeId, SymbolFlags, SymbolId,
};

impl Builder<'_> {
    /// Reports the new declaration, and those of `existing` that no earlier conflict has.
    #[cold]
    pub(in crate::builder) fn report_conflict(&mut self, existing: SymbolId, new: &Declaring) {
        let symbol = &self.file.symbols[existing];
        let (name, first) = (symbol.name, symbol.first_declaration);
        let problem = if new.flags.contains(DeclarationFlags::DEFAULT) && first.is_some() {
            DiagnosticKind::DuplicateDefaultExport
        } else {
            DiagnosticKind::of_conflict(symbol.flags, new.includes)
        };
        let new_range = self.exported_name(new.syntax, new.alias).unwrap_or(new.name_range);
        let Some(first) = first else { return self.report(problem, new_range, Some(name)) };

        let reported = self.checks.reported_conflicts.get(&existing);
        let mut next = reported.map_or(Some(first), |&last| self.file.declarations[last].next);
        while let Some(id) = next {
            self.report_related(problem, self.error_range(id), name, new_range);
            self.checks.reported_conflicts.insert(existing, id);
            next = self.file.declarations[id].next;
        }
        self.report_related(problem, new_range, name, self.error_range(first));
    }

    fn error_range(&self, id: DeclarationId) -> TextRange {
        let declaration = &self.file.declarations[id];
        self.exported_name(declaration.syntax, declaration.alias).unwrap_or(declaration.name_range)
    }

    /// The `a` of `export default a`.
    fn exported_name(&self, syntax: K, alias: Option<AliasId>) -> Option<TextRange> {
        let AliasTarget::Reference(id) = self.file.aliases[alias?].target else { return None };
        let reference = &self.file.references[id];
        let is_plain = !matches!(reference.target, ReferenceTarget::Member(_));
        (syntax == K::ExportAssignment && is_plain).then_some(reference.range)
    }

    /// A `var` may not be hoisted through a block that has a `let` of its name.
    pub(super) fn check_hoisted_var(
        &mut self,
        id: DeclarationId,
        container: ScopeId,
        path: &mut ScopePath,
    ) {
        let file = &self.file;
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
            self.report_related(DiagnosticKind::VarCrossesBlockScoped, var.name_range, name, other);
        }
    }

    pub(in crate::builder) fn check_catch_block(&mut self, clause: ScopeId, block: ScopeId) {
        let file = &self.file;
        let redeclared: Vec<_> = file
            .tables
            .iter(file.scopes[clause].locals)
            .filter_map(|(name, _)| file.tables.get(file.scopes.get(block)?.locals, name))
            .map(|symbol| &file.symbols[symbol])
            .filter(|symbol| symbol.flags.contains(SymbolFlags::BLOCK_SCOPED_VARIABLE))
            .filter_map(|symbol| {
                Some((symbol.name, file.declarations[symbol.value_declaration?].name_range))
            })
            .collect();
        for (name, range) in redeclared {
            self.report_grammar(DiagnosticKind::CatchVariableRedeclared, range, Some(name));
        }
    }
}
