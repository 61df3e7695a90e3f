//! A module's exports, taken together: each name must have one meaning.

use tsbind_binder::{
    Declaration, DeclarationFlags, DeclarationKind, ModuleDeclarationKind, Name, Reference,
    SymbolFlags, SymbolId,
};
use tsbind_module_resolution::{DeclarationKey, Entity, star};
use tsbind_rules::Rule;

use crate::checker::{Checker, declaration_range};
use crate::finding::Finding;
use crate::spelling::similar_exports;

impl Checker<'_> {
    pub(crate) fn check_exports(&mut self) {
        let bound = self.bound;
        let declared = bound.module_declarations.iter().filter_map(|it| {
            let ModuleDeclarationKind::Ambient(_) = it.kind else { return None };
            let symbol = bound.declarations[it.declaration].symbol;
            (bound.symbols[symbol].first_declaration == Some(it.declaration)).then_some(symbol)
        });
        for module in bound.module_symbol().into_iter().chain(declared) {
            self.check_stars(module);
            let exports = bound.symbols[module].exports;
            if let Some(assigned) = bound.tables.get(exports, Name::EXPORT_EQUALS) {
                self.check_assignment_is_alone(module, assigned);
            } else if Some(module) == bound.module_symbol() {
                bound.tables.iter(exports).for_each(|(_, export)| self.check_redeclared(export));
            }
        }
    }

    fn check_assignment_is_alone(&mut self, module: SymbolId, assigned: SymbolId) {
        if !self.bound.dialect.is_javascript()
            && self.resolver.view.has_several_exports(self.own(module))
            && let Some((_, assignment)) = self.bound.declarations_of(assigned).next()
        {
            let message = "a module with `export =` can export nothing else".to_owned();
            self.report(Finding::new(Rule::ExportEqualsAmongOthers, assignment.range, message));
        }
    }

    fn check_stars(&mut self, module: SymbolId) {
        let stars = self.bound.tables.get(self.bound.symbols[module].exports, Name::EXPORT_STAR);
        let stars: Vec<_> =
            stars.into_iter().flat_map(|it| self.bound.declarations_of(it)).collect();
        if stars.len() < 2 {
            return;
        }
        for clash in star::clashes(&self.resolver.view, self.own(module)) {
            let is_here = clash.star.part.file() == Some(self.file);
            if let Some((_, star)) = stars.get(clash.star.index as usize).filter(|_| is_here)
                && !self.resolver.are_same(clash.first, clash.second)
            {
                let name = &clash.name;
                let finding = Finding::new(
                    Rule::AmbiguousStar,
                    star.range,
                    format!("an earlier `export *` has brought another `{name}`"),
                );
                let help = format!("choose one with `export {{ {name} }} from …`");
                self.report(
                    finding
                        .help(help)
                        .related(DeclarationKey::Symbol(clash.first), "the earlier one"),
                );
            }
        }
    }

    /// A local `var` can be declared twice, but an exported one cannot.
    fn check_redeclared(&mut self, export: SymbolId) {
        use DeclarationKind as K;
        let symbol = &self.bound.symbols[export];
        let declarations = self.bound.declarations_of(export).map(|(_, it)| it);
        if symbol.flags.intersects(SymbolFlags::NAMESPACE | SymbolFlags::EXPORT_STAR)
            || declarations.clone().nth(1).is_none()
            || declarations.clone().all(is_commonjs_property)
        {
            return;
        }
        let is_overload = |it: &Declaration| {
            it.kind == K::Function && !it.flags.contains(DeclarationFlags::INITIALIZED)
        };
        let declarations = declarations.filter(|it| !is_overload(it));
        let counted = declarations
            .clone()
            .filter(|it| !matches!(it.kind, K::Interface | K::Getter | K::Setter));
        let allowed = if symbol.flags.contains(SymbolFlags::TYPE_ALIAS) { 2 } else { 1 };
        if counted.count() > allowed {
            let message = format!(
                "the export `{}` is declared more than once",
                self.bound.names.text(symbol.name)
            );
            self.findings.extend(declarations.map(|it| {
                Finding::new(Rule::RepeatedExport, declaration_range(it), message.clone())
            }));
        }
    }

    pub(crate) fn report_exported_global(&mut self, reference: &Reference) {
        let name = self.bound.names.text(reference.name);
        let message =
            format!("`{name}` is global, and a module can export only what it declares or imports");
        self.report(Finding::new(Rule::ExportedGlobal, reference.range, message));
    }

    /// The finding with a suggestion, if `owner` has an export that `name` may be a slip for.
    pub(crate) fn with_similar_export(
        &mut self,
        finding: &Finding,
        owner: Entity,
        name: &str,
    ) -> Option<Finding> {
        let view = &self.resolver.view;
        let search = || similar_exports(view.db, view.project, owner.symbol, name.into());
        let candidates = self.speller.may_search().then(search)?;
        let (closest, export) = candidates.iter().find_map(|name| {
            let export = self.resolver.export(owner, name)?;
            let flags = self.resolver.view.flags(export.symbol);
            flags.intersects(SymbolFlags::MODULE_MEMBER).then_some((name, export))
        })?;
        let finding = Finding { rule: Rule::MisspeltExport, ..finding.clone() };
        Some(finding.help(format!("did you mean `{closest}`?")).declared(export.symbol))
    }
}

/// `exports.a = …`, which may be assigned any number of times.
fn is_commonjs_property(declaration: &Declaration) -> bool {
    use tsbind_syntax::SyntaxKind as K;
    matches!(
        declaration.syntax,
        K::PropertyAccessExpression | K::ElementAccessExpression | K::BinaryExpression
    )
}
