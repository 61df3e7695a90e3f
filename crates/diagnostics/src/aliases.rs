//! Imports and re-exports: each must lead somewhere, and to no meaning that its name has already.

use rustc_hash::FxHashSet;
use tsbind_binder::summary::{Destination, Link, Wanted};
use tsbind_binder::{
    AliasTarget, Declaration, DeclarationFlags, DeclarationKind, Meaning, Reference,
    ReferenceFlags, SymbolFlags,
};
use tsbind_module_resolution::{Entity, LinkId, Miss, SymbolKey, name_key};
use tsbind_syntax::SyntaxKind;

use crate::checker::{Checker, declaration_range};
use crate::finding::Finding;
use crate::members::first_name;
use crate::spelling::similar_exports;

impl<'a> Checker<'a> {
    pub(crate) fn check_aliases(&mut self) {
        let mut dead = Vec::new();
        for declaration in self.bound.declarations.values() {
            if declaration.alias.is_none() || declaration.kind == DeclarationKind::ExportStar {
                continue;
            }
            let resolution = self.resolver.alias(self.own(declaration.symbol));
            self.check_evaluated_qualifier(declaration, resolution.target);
            match resolution.target {
                Some(target) => self.check_alias(declaration, target, resolution.type_only),
                None => dead.push(declaration),
            }
        }
        let circular = self.first_of_each_cycle();
        for declaration in dead {
            let alias = self.own(declaration.symbol);
            if circular.contains(&alias) || self.resolver.starts_long_cycle(alias) {
                let message =
                    format!("the alias `{}` leads back to itself", self.resolver.view.name(alias));
                self.report(Finding::new(2303, declaration_range(declaration), message));
            } else if let Some(finding) = self.dead_end(declaration) {
                self.report(finding);
            }
        }
    }

    fn check_alias(
        &mut self,
        declaration: &Declaration,
        target: Entity,
        type_only: Option<LinkId>,
    ) {
        // In JavaScript, an `@import` may overlap, and an alias of a type is another error.
        let may_overlap = self.bound.dialect.is_javascript()
            && (declaration.flags.contains(DeclarationFlags::TYPE_ONLY)
                || !self.resolver.flags(target).intersects(SymbolFlags::VALUE));
        if matches!(declaration.kind, DeclarationKind::Import | DeclarationKind::Export)
            && !may_overlap
        {
            self.check_overlap(declaration, target);
        }
        if declaration.syntax == SyntaxKind::ImportEqualsDeclaration {
            self.check_import_equals(declaration, target, type_only);
        }
    }

    /// A cycle is reported once: in the first of its files, where that file enters it.
    fn first_of_each_cycle(&self) -> FxHashSet<SymbolKey> {
        let view = &self.resolver.view;
        let position =
            |it: &SymbolKey| it.file().and_then(|it| view.project.program(view.db).index_of(it));
        self.resolver
            .cycles()
            .filter_map(|cycle| cycle.iter().copied().min_by_key(position))
            .collect()
    }

    fn dead_end(&mut self, declaration: &Declaration) -> Option<Finding> {
        let link = Link::of(self.bound, declaration).map(|symbol| self.own(symbol));
        let Destination::Module(request, wanted) = &link.destination else { return None };
        let specifier = request.specifier.as_str();
        let Err(Miss::NoExport(module)) = self.resolver.step(self.file, &link) else { return None };
        let Wanted::Named(name) = wanted else {
            return Some(self.missing_default(declaration, specifier, module));
        };
        let range = self.bound.aliases[declaration.alias?].range;
        let finding = Finding::new(2305, range, format!("`{specifier}` has no export `{name}`"));
        let owner = self.resolver.value_of(module).target?;
        Some(self.with_similar_export(&finding, owner, name).unwrap_or_else(|| {
            if self.resolver.view.export(module, name_key::DEFAULT).is_none() {
                return Finding { unexported: Some((module, name.clone())), ..finding };
            }
            Finding { code: 2614, ..finding }
                .help(format!("did you mean its default, `import {name}`?"))
        }))
    }

    fn missing_default(
        &self,
        declaration: &Declaration,
        specifier: &str,
        module: SymbolKey,
    ) -> Finding {
        let view = &self.resolver.view;
        let local = self.bound.names.text(self.bound.symbols[declaration.symbol].name);
        let message = format!("`{specifier}` has no default export");
        let finding = |code| Finding::new(code, declaration.name_range, message);
        if view.export(module, name_key::EXPORT_EQUALS).is_some()
            && !self.resolver.options().allow_synthetic_default_imports
        {
            finding(1259).help("turn on `esModuleInterop` to import its `export =` as the default")
        } else if view.export(module, local).is_some() {
            finding(2613).help(format!("did you mean `import {{ {local} }}`?"))
        } else {
            finding(1192)
        }
    }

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
        let finding = Finding { code: 2724, ..finding.clone() };
        Some(finding.help(format!("did you mean `{closest}`?")).declared(export.symbol))
    }

    fn check_overlap(&mut self, declaration: &Declaration, target: Entity) {
        let symbol = self.bound.symbols[declaration.symbol]
            .export_symbol
            .get()
            .unwrap_or(declaration.symbol);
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

    /// In `export = a.b`, and in a broken `export import x = a.b`, `a` is taken for an expression.
    fn check_evaluated_qualifier(&mut self, declaration: &Declaration, target: Option<Entity>) {
        let is_evaluated = match declaration.syntax {
            SyntaxKind::ExportAssignment => true,
            SyntaxKind::ImportEqualsDeclaration => {
                let flags =
                    declaration.flags & (DeclarationFlags::EXPORTED | DeclarationFlags::AMBIENT);
                target.is_none() && flags == DeclarationFlags::EXPORTED
            }
            _ => false,
        };
        let Some(last) = self.aliased_name(declaration).filter(|_| is_evaluated) else { return };
        let first = first_name(self.bound, last);
        if first.flags.contains(ReferenceFlags::QUALIFIER)
            && self.lookup(first, Meaning::Value.flags()).is_none()
            && self.lookup(first, SymbolFlags::NAMESPACE).is_some()
        {
            self.report_missing_name(&Reference { meaning: Meaning::Value, ..first.clone() });
        }
    }

    /// The last name of the `a.b.c` that an alias stands for.
    fn aliased_name(&self, declaration: &Declaration) -> Option<&'a Reference> {
        match self.bound.aliases[declaration.alias?].target {
            AliasTarget::Reference(last) => Some(&self.bound.references[last]),
            _ => None,
        }
    }

    /// `import a = b.c` is compiled to a variable, so `b` must be a value and mean the namespace.
    fn check_import_equals(
        &mut self,
        declaration: &Declaration,
        target: Entity,
        type_only: Option<LinkId>,
    ) {
        let Some(last) = self.aliased_name(declaration) else { return };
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
