//! References: each must name something of its meaning, which may be used where it stands.

use tsbind_binder::summary::Traits;
use tsbind_binder::{
    Id, Pending, Reference, ReferenceFlags, ReferenceTarget, Site, SymbolFlags, assignment_rule,
};
use tsbind_module_resolution::{Builtin, DeclarationKey, LinkId, References, SymbolKey};
use tsbind_rules::Rule;

use crate::checker::Checker;
use crate::finding::Finding;
use crate::members::has_checked_members;

/// Why a symbol that a name resolves to may not be used as a value.
#[derive(Clone, Copy)]
enum Restriction {
    TypeOnly(LinkId),
    Umd(SymbolKey),
}

impl<'a> Checker<'a> {
    pub(crate) fn check_uses(&mut self) {
        let bound = self.bound;
        let mut references = References::new(&mut self.resolver, self.file);
        let restriction = |(id, it): (_, &Pending)| {
            let is_value = it.meaning.flags().contains(SymbolFlags::VALUE);
            self.restriction(references.pending(id).filter(|_| is_value)?)
        };
        let restrictions: Vec<_> = bound.pending.iter().map(restriction).collect();
        let unchecked = ReferenceFlags::QUIET | ReferenceFlags::DYNAMIC;
        let unread = self.unread_arguments(&mut references);
        for (id, reference) in bound.references.iter() {
            if reference.flags.intersects(unchecked)
                || reference.site == Site::Link
                || unread.get(id.index()) == Some(&true)
            {
                continue;
            }
            if reference.flags.contains(ReferenceFlags::QUALIFIER) && has_checked_members(reference)
            {
                references.resolve(&mut self.resolver, id);
            }
            match reference.target {
                ReferenceTarget::Pending(pending) => match references.pending(pending) {
                    Some(symbol) => {
                        self.check_use(reference, symbol, restrictions[pending.index()])
                    }
                    None if references.resolve(&mut self.resolver, id).is_some() => {}
                    None => self.report_missing_name(reference),
                },
                ReferenceTarget::Member(_) | ReferenceTarget::ImportMember(_)
                    if has_checked_members(reference) =>
                {
                    self.check_member(&mut references, id);
                }
                _ => {}
            }
        }
        self.check_missing_members(&mut references);
    }

    fn restriction(&mut self, symbol: SymbolKey) -> Option<Restriction> {
        let flags = self.resolver.view.flags(symbol);
        if !flags.intersects(SymbolFlags::ALIAS | SymbolFlags::VALUE_MODULE) {
            return None;
        }
        if !matches!(symbol, SymbolKey::Local(..))
            && !self.resolver.view.traits(symbol).contains(Traits::NOT_UMD)
            && self.bound.module_symbol().is_some()
            && !self.resolver.options().allow_umd_global_access
        {
            return Some(Restriction::Umd(symbol));
        }
        if flags.intersects(SymbolFlags::VALUE) {
            return None;
        }
        let step = self.resolver.alias(symbol).type_only?;
        // `import type` restricts the name only if what it imports is a value. If that is a type, a
        // value of the same name comes from elsewhere, and is free to use.
        let is_star = self.resolver.view.part_flags(step.part).contains(SymbolFlags::EXPORT_STAR);
        let marked = if is_star { symbol } else { self.resolver.view.canonical(step.part) };
        let target = self.resolver.alias(marked).target;
        let is_value =
            target.is_none_or(|it| self.resolver.meanings(it).intersects(SymbolFlags::VALUE));
        is_value.then_some(Restriction::TypeOnly(step))
    }

    #[inline]
    fn check_use(
        &mut self,
        reference: &Reference,
        symbol: SymbolKey,
        restriction: Option<Restriction>,
    ) {
        if let Some(restriction) = restriction {
            self.check_restricted(reference, restriction);
        }
        let access = reference.flags & (ReferenceFlags::WRITE | ReferenceFlags::CAST);
        if access == ReferenceFlags::WRITE && reference.symbol.get().is_none() {
            self.check_assignment(reference, symbol);
        }
        if reference.site == Site::ExportSpecifier {
            self.check_exported(reference, symbol);
        }
    }

    fn check_restricted(&mut self, reference: &Reference, restriction: Restriction) {
        let name = self.bound.names.text(reference.name);
        let finding = match restriction {
            _ if reference.flags.contains(ReferenceFlags::JSDOC) => return,
            Restriction::Umd(symbol) => {
                let message = format!("`{name}` is a UMD global, which a module must import");
                Finding::new(Rule::UmdGlobalInModule, reference.range, message).declared(symbol)
            }
            Restriction::TypeOnly(step) if is_evaluated(reference) => {
                let message = format!("`{name}` is type-only, but a value is needed here");
                self.blame_type_only(
                    Finding::new(Rule::TypeImportAsValue, reference.range, message),
                    step,
                    Rule::TypeExportAsValue,
                )
            }
            Restriction::TypeOnly(_) => return,
        };
        self.report(finding);
    }

    /// Adds the import or export that is marked `type` to a finding. An export changes its rule.
    pub(crate) fn blame_type_only(
        &self,
        finding: Finding,
        step: LinkId,
        of_export: Rule,
    ) -> Finding {
        let view = &self.resolver.view;
        let is_export = view.part_flags(step.part).contains(SymbolFlags::EXPORT_STAR)
            || view.part_traits(step.part).contains(Traits::REEXPORT);
        if !is_export {
            return finding.related(DeclarationKey::Link(step), "imported as a type here");
        }
        Finding { rule: of_export, ..finding }
            .related(DeclarationKey::Link(step), "exported as a type here")
    }

    fn check_assignment(&mut self, reference: &Reference, symbol: SymbolKey) {
        let view = &self.resolver.view;
        let flags = view.flags(symbol);
        // JavaScript may replace a namespace that its assignments declare.
        if self.bound.dialect.is_javascript() && flags.contains(SymbolFlags::VALUE_MODULE) {
            return;
        }
        if let Some(rule) = assignment_rule(flags, view.traits(symbol).contains(Traits::CONSTANT)) {
            let message = rule.message(self.bound.names.text(reference.name), "");
            self.report(Finding::new(rule, reference.range, message).declared(symbol));
        }
    }

    fn check_exported(&mut self, reference: &Reference, symbol: SymbolKey) {
        let is_global =
            matches!(symbol, SymbolKey::Builtin(Builtin::Undefined | Builtin::GlobalThis))
                || self.resolver.view.part_traits(symbol).contains(Traits::SCRIPT_LEVEL);
        if is_global {
            self.report_exported_global(reference);
        }
    }
}

fn is_evaluated(reference: &Reference) -> bool {
    let is_expression = match reference.site {
        Site::Expression
        | Site::Shorthand
        | Site::JsxTag
        | Site::JsxFactory
        | Site::BaseClass
        | Site::RequireCall => true,
        Site::ExportAssignment => reference.flags.contains(ReferenceFlags::QUALIFIER),
        _ => false,
    };
    is_expression && !reference.flags.intersects(ReferenceFlags::AMBIENT | ReferenceFlags::ERASED)
}
