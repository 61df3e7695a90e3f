//! Imports and re-exports: each must lead somewhere, and to no meaning that its name has already.

use tsbind_binder::summary::{Link, Route, Wanted};
use tsbind_binder::{AliasTarget, Declaration, DeclarationKind, SymbolFlags};
use tsbind_syntax::SyntaxKind;

use super::spelling::similar;
use super::uses::first_name;
use super::{Checker, Finding, declaration_range};
use crate::node::{LinkId, Node, key};
use crate::resolver::{Entity, Miss};

impl Checker<'_> {
    pub(super) fn check_aliases(&mut self) {
        for declaration in self.bound.declarations.values() {
            if declaration.alias.is_some() && declaration.kind != DeclarationKind::ExportStar {
                self.check_alias(declaration);
            }
        }
    }

    fn check_alias(&mut self, declaration: &Declaration) {
        let alias = self.own(declaration.symbol);
        let resolution = self.resolver.alias(alias);
        let Some(target) = resolution.target else {
            let finding = self.cycle(declaration, alias).or_else(|| self.dead_end(declaration));
            return self.findings.extend(finding);
        };
        if matches!(declaration.kind, DeclarationKind::Import | DeclarationKind::Export) {
            self.check_overlap(declaration, target);
        }
        if declaration.syntax == SyntaxKind::ImportEqualsDeclaration {
            self.check_import_equals(declaration, target, resolution.type_only);
        }
    }

    /// A cycle is reported once: in the first of its files, where that file enters it.
    fn cycle(&self, declaration: &Declaration, alias: Node) -> Option<Finding> {
        let view = &self.resolver.view;
        let position =
            |it: &&Node| it.file().and_then(|it| view.project.program(view.db).index_of(it));
        let mut cycles = self.resolver.cycles().filter(|cycle| cycle.contains(&alias));
        let is_blamed = self.resolver.starts_long_cycle(alias)
            || cycles.any(|cycle| cycle.iter().min_by_key(position) == Some(&alias));
        let message = || format!("the alias `{}` leads back to itself", view.name(alias));
        is_blamed.then(|| Finding::new(2303, declaration_range(declaration), message()))
    }

    fn dead_end(&mut self, declaration: &Declaration) -> Option<Finding> {
        let link = Link::of(self.bound, declaration).map(|symbol| self.own(symbol));
        let Route::Module(request, wanted) = &link.route else { return None };
        let specifier = request.specifier.as_str();
        let Err(Miss::NoExport(module)) = self.resolver.step(self.file, &link) else { return None };
        let Wanted::Named(name) = wanted else {
            return Some(self.missing_default(declaration, specifier, module));
        };
        let range = self.bound.aliases[declaration.alias?].range;
        let finding = Finding::new(2305, range, format!("`{specifier}` has no export `{name}`"));
        let owner = self.resolver.value_of(module).target?;
        Some(self.with_similar_export(&finding, owner, name).unwrap_or_else(|| {
            if self.resolver.view.export(module, key::DEFAULT).is_none() {
                return Finding { unexported: Some((module, name.clone())), ..finding };
            }
            Finding { code: 2614, ..finding }
                .help(format!("did you mean its default, `import {name}`?"))
        }))
    }

    fn missing_default(&self, declaration: &Declaration, specifier: &str, module: Node) -> Finding {
        let view = &self.resolver.view;
        let local = self.bound.names.text(self.bound.symbols[declaration.symbol].name);
        let message = format!("`{specifier}` has no default export");
        let finding = |code| Finding::new(code, declaration.name_range, message);
        if view.export(module, key::EXPORT_EQUALS).is_some()
            && !self.resolver.options().allow_synthetic_default_imports
        {
            finding(1259).help("turn on `esModuleInterop` to import its `export =` as the default")
        } else if view.export(module, local).is_some() {
            finding(2613).help(format!("did you mean `import {{ {local} }}`?"))
        } else {
            finding(1192)
        }
    }

    pub(super) fn with_similar_export(
        &mut self,
        finding: &Finding,
        owner: Entity,
        name: &str,
    ) -> Option<Finding> {
        let mut exports = self.speller.may_search().then(|| self.resolver.exports(owner))?;
        exports.retain(|(_, it)| {
            self.resolver.view.flags(it.symbol).intersects(SymbolFlags::MODULE_MEMBER)
        });
        let closest = *similar(name, exports.iter().map(|(name, _)| name.as_str())).first()?;
        let (_, export) = exports.iter().find(|(name, _)| name == closest)?;
        let finding = Finding { code: 2724, ..finding.clone() };
        Some(finding.help(format!("did you mean `{closest}`?")).declared(export.symbol))
    }

    fn check_overlap(&mut self, declaration: &Declaration, target: Entity) {
        let symbol =
            self.bound.symbols[declaration.symbol].export_symbol.unwrap_or(declaration.symbol);
        let symbol = self.own(symbol);
        let flags = self.resolver.view.flags(symbol);
        let meanings = [SymbolFlags::VALUE, SymbolFlags::TYPE, SymbolFlags::NAMESPACE];
        let taken: SymbolFlags = meanings.into_iter().filter(|&it| flags.intersects(it)).collect();
        if taken.is_empty() || !self.resolver.meanings(target).intersects(taken) {
            return;
        }
        let name = self.resolver.view.name(symbol);
        let (code, message) = match declaration.syntax {
            SyntaxKind::ExportSpecifier => (2484, format!("`{name}` is exported already")),
            _ => (2440, format!("the import `{name}` collides with a local declaration")),
        };
        self.report(Finding::new(code, declaration_range(declaration), message));
    }

    /// `import a = b.c` is compiled to a variable, so `b` must be a value and mean the namespace.
    fn check_import_equals(
        &mut self,
        declaration: &Declaration,
        target: Entity,
        type_only: Option<LinkId>,
    ) {
        let alias = declaration.alias.map(|id| self.bound.aliases[id].target);
        let Some(AliasTarget::Reference(last)) = alias else { return };
        let last = &self.bound.references[last];
        let first = first_name(self.bound, last);
        let name = self.bound.names.text(first.name);
        if let Some(step) = type_only.filter(|step| step.part != self.own(declaration.symbol)) {
            let message = "an import alias cannot name something that is type-only".to_owned();
            let finding = Finding::new(1380, first.range.cover(last.range), message);
            self.report(self.blame_type_only(finding, step, 1379));
        }
        if !self.resolver.meanings(target).intersects(SymbolFlags::VALUE) {
            return;
        }
        let meaning = SymbolFlags::VALUE | SymbolFlags::NAMESPACE;
        let Some(nearest) = self.lookup(first, meaning) else { return };
        let Some(nearest) = self.resolver.follow_to(nearest, meaning).target else { return };
        if !self.resolver.flags(nearest).intersects(SymbolFlags::NAMESPACE) {
            let message = format!("a local value hides the namespace `{name}` here");
            self.report(Finding::new(2437, first.range, message).declared(nearest.symbol));
        }
    }
}
