//! An ambient `const enum` exists nowhere at run time. Its values must be written in at each use,
//! which a tool that compiles one file at a time cannot do.

use text_size::TextRange;
use tsbind_binder::{
    Declaration, DeclarationFlags, DeclarationKind, Meaning, Reference, ReferenceFlags, Site,
    SymbolFlags, SymbolId,
};
use tsbind_module_resolution::SymbolKey;
use tsbind_project::{Origin, ProgramFile};
use tsbind_rules::Rule;
use tsbind_syntax::Dialect;

use crate::checker::{Checker, declaration_range};
use crate::finding::Finding;

impl Checker<'_> {
    /// Checks the uses of such enums that are global, or that the file itself declares.
    pub(crate) fn check_const_enums(&mut self) {
        let bound = self.bound;
        if !self.resolver.options().isolated_modules || bound.dialect.is_declaration() {
            return;
        }
        for declaration in bound.declarations.values() {
            if declaration.kind == DeclarationKind::ConstEnum
                && declaration.flags.contains(DeclarationFlags::AMBIENT)
            {
                self.report_uses(declaration.symbol, self.own(declaration.symbol));
            }
        }
        for pending in bound.pending.values().filter(|it| it.meaning == Meaning::Value) {
            let global = self.resolver.view.global(bound.names.text(pending.name));
            let Some(global) = global.filter(|&it| self.is_ambient_const_enum(it)) else {
                continue;
            };
            for reference in bound.references.values() {
                if reference.name == pending.name
                    && is_inlined(reference)
                    && self.lookup(reference, SymbolFlags::VALUE) == Some(global)
                {
                    self.report_const_enum(reference.range, global);
                }
            }
        }
    }

    pub(crate) fn check_imported_const_enum(&mut self, import: &Declaration, target: SymbolKey) {
        if !self.is_ambient_const_enum(target) {
            return;
        }
        if self.resolver.options().verbatim_module_syntax {
            self.report_const_enum(declaration_range(import), target);
        }
        if self.resolver.options().explicit_isolated_modules {
            self.report_uses(import.symbol, target);
        }
    }

    fn is_ambient_const_enum(&self, symbol: SymbolKey) -> bool {
        let view = &self.resolver.view;
        // The sources of a referenced project are at hand, whatever its outputs say.
        let is_ambient = |file: ProgramFile| {
            Dialect::from_path(file.path(view.db)).is_declaration()
                && view.project.program(view.db).origin(file) != Origin::Referenced
        };
        view.flags(symbol).contains(SymbolFlags::CONST_ENUM)
            && view.parts(symbol).iter().filter_map(|it| it.file()).all(is_ambient)
    }

    fn report_uses(&mut self, name: SymbolId, target: SymbolKey) {
        let Some(bound) = self.whole().map(|it| it.bound) else { return };
        let uses = bound.references_to(name).iter().map(|&id| &bound.references[id]);
        uses.filter(|it| is_inlined(it)).for_each(|it| self.report_const_enum(it.range, target));
    }

    fn report_const_enum(&mut self, range: TextRange, symbol: SymbolKey) {
        let (name, option) = (self.resolver.view.name(symbol), self.isolating_option());
        let message =
            format!("`{name}` is an ambient `const enum`, whose values `{option}` cannot inline");
        let finding = Finding::new(Rule::AmbientConstEnum, range, message)
            .help("write the member's value in its place");
        self.report(finding.declared(symbol));
    }
}

fn is_inlined(reference: &Reference) -> bool {
    reference.site == Site::Expression
        && !reference.flags.intersects(ReferenceFlags::AMBIENT | ReferenceFlags::ERASED)
}
