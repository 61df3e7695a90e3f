//! Specifiers that name no module, and modules that cannot be augmented.

use tsbind_binder::specifier::{is_path, is_relative};
use tsbind_binder::summary::Request;
use tsbind_binder::{
    AliasTarget, Id, Import, ImportId, ImportKind, ModuleDeclarationKind, ROOT_SCOPE, SymbolFlags,
};
use tsbind_module_resolution::{NoModule, SymbolKey};
use tsbind_project::{Checking, Failure, Hint, Mode, Usage, is_source, node_format};
use tsbind_rules::Rule;

use crate::checker::Checker;
use crate::finding::Finding;

impl<'a> Checker<'a> {
    pub(crate) fn check_specifiers(&mut self) {
        if !self.sees_all_files() {
            return;
        }
        let checks_side_effects = self.resolver.options().no_unchecked_side_effect_imports;
        let mut is_used = vec![false; self.bound.imports.len()];
        for alias in self.bound.aliases.values() {
            if let AliasTarget::Module(import, _) = alias.target {
                is_used[import.index()] = true;
            }
        }
        for (id, import) in self.bound.imports.iter() {
            let is_checked = match import.kind {
                ImportKind::Augmentation => false,
                ImportKind::SideEffect => checks_side_effects,
                // `export {} from "m"` names nothing, so tsc never looks for `m`.
                ImportKind::Export => is_used[id.index()],
                _ => !import.is_quiet,
            };
            if is_checked
                && let Err(cause) = self.module(id)
                && !self.may_load_anyway(import, cause)
            {
                self.findings.extend(self.no_module(import, cause));
            }
            self.findings.extend(self.miscased(import));
        }
        for module in &self.bound.module_declarations {
            let ModuleDeclarationKind::Augmentation(import) = module.kind else { continue };
            let declaration = &self.bound.declarations[module.declaration];
            if self.bound.symbols[declaration.symbol].first_declaration == Some(module.declaration)
            {
                let is_optional =
                    self.bound.dialect.is_declaration() || declaration.scope != ROOT_SCOPE;
                let finding = self.check_augmentation(import);
                self.findings.extend(finding.filter(|it| {
                    !is_optional
                        || matches!(it.rule, Rule::UntypedAugmentedModule | Rule::AugmentedValue)
                }));
            }
        }
    }

    fn module(&self, import: ImportId) -> Result<SymbolKey, NoModule<'a>> {
        self.resolver.view.module(self.file, &Request::of(self.bound, import))
    }

    /// Without a configuration, JavaScript is not faulted for what may well work: an asset, a module of
    /// Node, a package that is only tried, or a name that a browser's import map or a host provides.
    fn may_load_anyway(&self, import: &Import, cause: NoModule<'_>) -> bool {
        let (db, specifier) = (self.resolver.view.db, self.bound.names.text(import.specifier));
        if Checking::of(db, self.file) != Checking::Imports {
            return false;
        }
        let name = tsbind_db::path::file_name(specifier);
        let is_code =
            !specifier.contains(['?', '!', ':']) && (is_source(name) || !name.contains('.'));
        let is_static = matches!(import.kind, ImportKind::Import | ImportKind::Export);
        let is_certain = is_relative(specifier)
            || is_static
                && !is_path(specifier)
                && node_format(db, self.file.path(db)) == Mode::Import;
        !(matches!(cause, NoModule::Failed(Failure::NotFound(Hint::None))) && is_code && is_certain)
    }

    /// An import that works only on a disk that ignores letter case.
    fn miscased(&self, import: &Import) -> Option<Finding> {
        let (db, specifier) = (self.resolver.view.db, self.bound.names.text(import.specifier));
        let resolved = self.resolver.view.imports(self.file).get(specifier, Usage::of(import))?;
        let is_checked = self.resolver.options().force_consistent_casing_in_file_names;
        let file = resolved.named.filter(|_| resolved.is_miscased && is_checked)?;
        let message = format!("`{specifier}` differs in letter case from {}", file.path(db));
        Some(
            Finding::new(Rule::MiscasedImport, import.range, message)
                .help("on Linux it is not found"),
        )
    }

    fn no_module(&self, import: &Import, cause: NoModule<'_>) -> Option<Finding> {
        let (db, specifier) = (self.resolver.view.db, self.bound.names.text(import.specifier));
        let failure = match cause {
            NoModule::Script(_) if import.kind == ImportKind::SideEffect => return None,
            // A file that cannot be read has its own error, and may well be a module.
            NoModule::Script(file) if file.file(db).error(db).is_some() => return None,
            NoModule::Script(file) => {
                let name = tsbind_db::path::file_name(file.path(db));
                let message =
                    format!("`{specifier}` is {name}, which is a script and not a module");
                let help = "a file becomes a module by having an `import` or `export`";
                return Some(Finding::new(Rule::ScriptAsModule, import.range, message).help(help));
            }
            NoModule::Failed(&failure) => failure,
            NoModule::NotSought if import.kind == ImportKind::SideEffect => return None,
            NoModule::NotSought => {
                let finding = Finding::new(
                    Rule::MissingModule,
                    import.range,
                    format!("cannot find the module `{specifier}`"),
                );
                let help = (!specifier.is_empty())
                    .then(|| "only an import at the top of a file can name a file".to_owned());
                return Some(Finding { help, ..finding });
            }
        };
        let rule = match (failure, import.kind) {
            (Failure::Untyped(_), ImportKind::Augmentation) => Rule::UntypedAugmentedModule,
            (Failure::NotFound(_), ImportKind::Augmentation) => Rule::MissingAugmentedModule,
            (Failure::NotFound(_), ImportKind::SideEffect) => Rule::MissingSideEffectModule,
            (Failure::NotFound(Hint::NodeTypesMissing | Hint::NodeTypesUnlisted), _)
                if self.resolver.options().version.is_before(6, 0) =>
            {
                Rule::MissingModule
            }
            _ => failure.rule()?,
        };
        let finding = Finding::new(rule, import.range, failure.message(db, specifier));
        Some(Finding { help: failure.help(specifier), ..finding })
    }

    fn check_augmentation(&mut self, id: ImportId) -> Option<Finding> {
        let import = &self.bound.imports[id];
        let module = match self.module(id) {
            Ok(module) => module,
            Err(cause) => return self.no_module(import, cause),
        };
        let value = self.resolver.value_of(module).target?;
        if self.resolver.flags(value).intersects(SymbolFlags::NAMESPACE) {
            return None;
        }
        let specifier = self.bound.names.text(import.specifier);
        let message =
            format!("`{specifier}` cannot be augmented, since its `export =` is no namespace");
        Some(Finding::new(Rule::AugmentedValue, import.range, message).declared(value.symbol))
    }
}
