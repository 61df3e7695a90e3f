//! Imports and re-exports: each must lead to a symbol, and must not clash with a declaration of
//! the same name in the file.

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_binder::summary::{Destination, Link, Wanted};
use tsbind_binder::{
    AliasTarget, Declaration, DeclarationFlags, DeclarationKind, Meaning, Reference,
    ReferenceFlags, SymbolFacts, SymbolFlags,
};
use tsbind_module_resolution::{Entity, LinkId, Miss, SymbolKey, name_key};
use tsbind_rules::Rule;
use tsbind_syntax::SyntaxKind;

use crate::checker::{Checker, declaration_range};
use crate::component;
use crate::finding::Finding;
use crate::members::first_name;

impl<'a> Checker<'a> {
    pub(crate) fn check_aliases(&mut self) {
        let mut dead = Vec::new();
        for declaration in self.bound.declarations.values() {
            if declaration.alias.is_none() {
                continue;
            }
            self.check_imported(declaration);
            if declaration.kind == DeclarationKind::ExportStar {
                continue;
            }
            let resolution = self.resolver.alias(self.own(declaration.symbol));
            self.check_evaluated_qualifier(declaration, resolution.target);
            match resolution.target {
                Some(target) => self.check_alias(declaration, target, resolution.type_only),
                None => dead.push(declaration),
            }
        }
        let circular = self.first_of_each_cycle(&dead);
        for declaration in dead {
            let alias = self.own(declaration.symbol);
            if circular.contains(&alias) || self.resolver.starts_long_cycle(alias) {
                let message =
                    format!("the alias `{}` leads back to itself", self.resolver.view.name(alias));
                self.report(Finding::new(
                    Rule::CircularAlias,
                    declaration_range(declaration),
                    message,
                ));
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
        self.check_isolated_alias(declaration, target, type_only);
        if self.bound.dialect.is_javascript() {
            self.check_javascript_alias(declaration, target);
        }
        // In JavaScript, an `@import` may share its name with a declaration, and an ordinary import
        // of a type has been reported above.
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

    /// Nothing erases an import or export of JavaScript, so it must be of a value.
    fn check_javascript_alias(&mut self, declaration: &Declaration, target: Entity) {
        let (rule, help) = match declaration.syntax {
            SyntaxKind::ImportClause | SyntaxKind::ImportSpecifier => {
                (Rule::TypeImportInJavaScript, "import it in a comment, with `@import`")
            }
            SyntaxKind::ExportSpecifier => {
                (Rule::TypeExportInJavaScript, "remove it; a `@typedef` is exported as it is")
            }
            _ => return,
        };
        if !declaration.flags.contains(DeclarationFlags::TYPE_ONLY)
            && !self.resolver.meanings(target).intersects(SymbolFlags::VALUE)
            && let Some(alias) = declaration.alias
        {
            let name = self.resolver.view.name(target.symbol);
            let message = format!("`{name}` is a type, which does not exist when JavaScript runs");
            self.report(Finding::new(rule, self.bound.aliases[alias].range, message).help(help));
        }
    }

    /// The one alias at which each cycle of aliases is reported: the first in the cycle's earliest
    /// file. `dead` are those of this file that lead nowhere.
    fn first_of_each_cycle(&self, dead: &[&Declaration]) -> FxHashSet<SymbolKey> {
        let view = &self.resolver.view;
        let starts: FxHashMap<_, _> =
            dead.iter().rev().map(|it| (self.own(it.symbol), it.range.start())).collect();
        let position = |it: &SymbolKey| {
            let file = it.file().and_then(|it| view.project.program(view.db).index_of(it));
            (file, starts.get(it).copied())
        };
        self.resolver
            .cycles()
            .filter_map(|cycle| cycle.iter().copied().min_by_key(position))
            .collect()
    }

    fn dead_end(&mut self, declaration: &Declaration) -> Option<Finding> {
        // tsc resolves a JSDoc `@import` only when something uses it.
        let is_used = self.bound.symbols[declaration.symbol].facts.contains(SymbolFacts::USED);
        if declaration.flags.contains(DeclarationFlags::JSDOC) && !is_used {
            return None;
        }
        let link = Link::of(self.bound, declaration).map(|symbol| self.own(symbol));
        let Destination::Module(request, wanted) = &link.destination else { return None };
        let specifier = request.specifier.as_str();
        let Err(Miss::NoExport(module)) = self.resolver.step(self.file, &link) else { return None };
        if component::may_export_more(&self.resolver.view, module) {
            return None;
        }
        let Wanted::Named(name) = wanted else {
            return Some(self.missing_default(declaration, specifier, module));
        };
        let range = self.bound.aliases[declaration.alias?].range;
        let finding = Finding::new(
            Rule::MissingExport,
            range,
            format!("`{specifier}` has no export `{name}`"),
        );
        let owner = self.resolver.value_of(module).target?;
        Some(self.with_similar_export(&finding, owner, name).unwrap_or_else(|| {
            if self.resolver.view.export(module, name_key::DEFAULT).is_none() {
                return Finding { unexported: Some((module, name.clone())), ..finding };
            }
            Finding { rule: Rule::DefaultAsNamed, ..finding }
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
        let finding = |rule| Finding::new(rule, declaration.name_range, message);
        if view.export(module, name_key::EXPORT_EQUALS).is_some()
            && !self.resolver.options().allow_synthetic_default_imports
        {
            finding(Rule::DefaultWithoutInterop)
                .help("turn on `esModuleInterop` to import its `export =` as the default")
        } else if view.export(module, local).is_some() {
            finding(Rule::NamedAsDefault).help(format!("did you mean `import {{ {local} }}`?"))
        } else {
            finding(Rule::MissingDefault)
        }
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
        let (rule, message) = match declaration.syntax {
            SyntaxKind::ExportSpecifier => {
                (Rule::ExportedTwice, format!("`{name}` is exported already"))
            }
            _ => (
                Rule::ImportCollides,
                format!("the import `{name}` collides with a local declaration"),
            ),
        };
        self.report(Finding::new(rule, declaration_range(declaration), message));
    }

    /// In `export = a.b`, and in a broken `export import x = a.b`, tsc checks `a` as an expression,
    /// so it is an error if `a` is a namespace that holds no values.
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
            let finding =
                Finding::new(Rule::AliasOfTypeImport, first.range.cover(last.range), message);
            self.report(self.blame_type_only(finding, step, Rule::AliasOfTypeExport));
        }
        let meanings = self.resolver.meanings(target);
        let alias = self.bound.names.text(self.bound.symbols[declaration.symbol].name);
        if meanings.intersects(SymbolFlags::TYPE) && tsbind_syntax::grammar::is_built_in_type(alias)
        {
            let message = format!("`{alias}` is a built-in type");
            self.report(
                Finding::new(Rule::ReservedImportName, declaration.name_range, message)
                    .help("rename this alias"),
            );
        }
        if !meanings.intersects(SymbolFlags::VALUE) {
            return;
        }
        let meaning = SymbolFlags::VALUE | SymbolFlags::NAMESPACE;
        let Some(nearest) = self.lookup(first, meaning) else { return };
        let Some(nearest) = self.resolver.follow_to(nearest, meaning).target else { return };
        if !self.resolver.flags(nearest).intersects(SymbolFlags::NAMESPACE) {
            let message = format!("a local value hides the namespace `{name}` here");
            self.report(
                Finding::new(Rule::HiddenNamespace, first.range, message).declared(nearest.symbol),
            );
        }
    }
}
