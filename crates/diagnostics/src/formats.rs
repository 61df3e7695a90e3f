//! Specifiers that lead to a file which they may not name in that way, or not from this format.

use text_size::TextRange;
use tsbind_binder::summary::Request;
use tsbind_binder::{AliasTarget, Declaration, FunctionKind, Import, ImportKind, Imported, Name};
use tsbind_db::Db;
use tsbind_module_resolution::{NoModule, View, name_key};
use tsbind_project::{Mode, ModuleKind, ProgramFile, Usage};
use tsbind_rules::Rule;
use tsbind_syntax::Extension;
use tsbind_syntax::flat::Node;

use crate::casing;
use crate::checker::Checker;
use crate::finding::Finding;
use crate::report::Diagnostic;

impl Checker<'_> {
    pub(crate) fn check_formats(&mut self) {
        for import in self.bound.imports.values() {
            if !import.is_quiet && import.kind != ImportKind::Augmentation {
                self.check_format(import);
            }
        }
    }

    fn check_format(&mut self, import: &Import) {
        let (db, specifier) = (self.resolver.view.db, self.bound.names.text(import.specifier));
        if let Some(package) = specifier.strip_prefix("@types/") {
            let message = format!("`{specifier}` only describes a package");
            self.report(
                Finding::new(Rule::TypesPackageImport, import.range, message)
                    .help(format!("import `{package}`")),
            );
        }
        let found = self.resolver.view.imports(self.file).get(specifier, Usage::of(import));
        let Some((found, &Ok(target))) = found.map(|it| (it, &it.target)) else { return };
        let findings = [
            self.written_extension(import, specifier, target),
            self.needs_jsx(import, specifier, target),
            self.required_es_module(import, specifier, found),
            self.json_without_attribute(import, target),
            casing::clash(db, import.range, target),
        ];
        // An ambient module of that name takes the place of the file.
        if findings.iter().any(Option::is_some)
            && self.resolver.view.ambient_module(self.file, specifier).is_none()
        {
            self.findings.extend(findings.into_iter().flatten());
        }
    }

    /// The compiler leaves specifiers as they are, so one must name a file of its output.
    fn written_extension(
        &self,
        import: &Import,
        specifier: &str,
        target: ProgramFile,
    ) -> Option<Finding> {
        let (stem, extension) = Extension::split(specifier)?;
        let (written, emitted) = (extension.text(), extension.output().text());
        let (db, options) = (self.resolver.view.db, self.resolver.options());
        // A package's `exports`, or `paths`, may map any name to a file.
        let is_literal = tsbind_binder::specifier::is_relative(specifier)
            && !target.path(db).ends_with(&format!("{written}{written}"));
        if import.type_only || !is_literal {
            return None;
        }
        if extension.dialect().is_declaration() {
            let message = format!("`{specifier}` holds only declarations, and cannot be loaded");
            let help = format!("use `import type`, or import `{stem}{emitted}`");
            let is_loaded = !matches!(import.kind, ImportKind::SideEffect | ImportKind::Require);
            return is_loaded.then(|| {
                Finding::new(Rule::DeclarationFileImport, import.range, message).help(help)
            });
        }
        let is_allowed = options.allow_importing_ts_extensions
            || self.bound.dialect.is_declaration()
            || !options.has_config
            || !extension.is_typescript();
        let message =
            format!("`{specifier}` names a source, which the compiled code will not find");
        let help = format!("write `{stem}{emitted}`, or turn on `allowImportingTsExtensions`");
        (!is_allowed).then(|| Finding::new(Rule::SourceExtension, import.range, message).help(help))
    }

    fn needs_jsx(&self, import: &Import, specifier: &str, target: ProgramFile) -> Option<Finding> {
        let (path, options) =
            (target.path(self.resolver.view.db), target.options(self.resolver.view.db));
        let is_jsx = matches!(Extension::of(path), Some(Extension::Tsx | Extension::Jsx));
        (is_jsx && options.jsx.is_none() && options.has_config).then(|| {
            let message = format!("`{specifier}` may hold JSX, which needs the option `jsx`");
            Finding::new(Rule::JsxModuleWithoutOption, import.range, message)
                .help("set it, for example to `react-jsx` or `preserve`")
        })
    }

    /// Before Node 20, `require` cannot load an ES module. TypeScript before 5.8 knows no later Node.
    fn required_es_module(
        &self,
        import: &Import,
        specifier: &str,
        found: &tsbind_project::Import,
    ) -> Option<Finding> {
        let (db, options) = (self.resolver.view.db, self.resolver.options());
        let is_old_node = matches!(options.module, ModuleKind::Node16 | ModuleKind::Node18)
            || options.module.is_node() && options.version.is_before(5, 8);
        if !is_old_node
            || import.mode.is_some()
            || found.format(db, self.file) != Some(Mode::Import)
        {
            return None;
        }
        let by_mode = "add the attribute `\"resolution-mode\": \"import\"`";
        let (rule, help) = match import.kind {
            ImportKind::ImportEquals => (Rule::ImportEqualsOfEsModule, "load it with `import`"),
            ImportKind::Dynamic => return None,
            _ if self.file.format(db) != Some(Mode::Require) => return None,
            ImportKind::Import if import.type_only => (Rule::TypeImportOfEsModule, by_mode),
            ImportKind::Type => (Rule::ImportTypeOfEsModule, by_mode),
            _ => {
                (Rule::RequiredEsModule, "load it with `import()`, or make this file an ES module")
            }
        };
        let message =
            format!("`{specifier}` is an ES module, which this `module` cannot `require`");
        Some(Finding::new(rule, import.range, message).help(help))
    }

    /// Whether Node loads the target as a JSON module, which has a default export and no other.
    fn is_json_module(&self, target: ProgramFile) -> bool {
        let db = self.resolver.view.db;
        self.resolver.options().module.is_node()
            && [".json", ".d.json.ts"].iter().any(|it| target.path(db).ends_with(it))
            && self.file.format(db) == Some(Mode::Import)
    }

    fn json_without_attribute(&self, import: &Import, target: ProgramFile) -> Option<Finding> {
        let is_loaded = import.kind == ImportKind::Import && !import.type_only;
        if !is_loaded
            || self.resolver.options().module < ModuleKind::Node18
            || !self.is_json_module(target)
        {
            return None;
        }
        let parse = self.file.parsed(self.resolver.view.db);
        let statement = parse.tree.covering(import.range).parent()?.as_import_like()?;
        let mut attributes = statement.attributes().into_iter().flat_map(|it| it.elements());
        let has_type = attributes.any(|it| {
            it.name().is_some_and(|it| it.cooked_text() == "type")
                && it.value().and_then(Node::string_value).is_some_and(|it| it == "json")
        });
        let message = "Node loads JSON into an ES module only when it is told to".to_owned();
        (!has_type).then(|| {
            Finding::new(Rule::JsonWithoutAttribute, import.range, message)
                .help("add `with { type: \"json\" }`")
        })
    }

    /// Checks what an import or a re-export asks of its module, whether or not it finds it.
    pub(crate) fn check_imported(&mut self, declaration: &Declaration) {
        let Some(alias) = declaration.alias.map(|it| self.bound.aliases[it]) else { return };
        let AliasTarget::Module(id, imported) = alias.target else { return };
        let (view, import) = (&self.resolver.view, &self.bound.imports[id]);
        let specifier = self.bound.names.text(import.specifier);
        let finding = match (imported, import.kind) {
            (Imported::Namespace, ImportKind::Export) => {
                let module = view.module(self.file, &Request::of(self.bound, id)).ok();
                module.and_then(|it| view.export(it, name_key::EXPORT_EQUALS)).map(|_| {
                    let message =
                        format!("`{specifier}` has `export =`, so it has no names to pass on");
                    Finding::new(Rule::StarOfExportEquals, import.range, message)
                        .help("import it, and export what you need")
                })
            }
            (Imported::Named(name), ImportKind::Import | ImportKind::Export)
                if name != Name::DEFAULT && specifier.ends_with(".json") =>
            {
                let found = view.imports(self.file).get(specifier, Usage::of(import));
                let target = found.and_then(|it| it.target.ok());
                target.filter(|&it| self.is_json_module(it)).map(|_| {
                    let message = "Node gives a JSON module no named exports".to_owned();
                    Finding::new(Rule::NamedJsonImport, alias.range, message)
                        .help("import its default, and read the property")
                })
            }
            _ => None,
        };
        self.findings.extend(finding);
    }
}

/// The module that compiled JSX imports must exist. That is said once, at one of the `elements`.
pub(crate) fn missing_jsx_runtime(
    db: &dyn Db,
    file: ProgramFile,
    mut elements: impl Iterator<Item = TextRange> + Clone,
) -> Option<Diagnostic> {
    let first = elements.clone().next()?;
    let runtime = file.jsx_runtime(db).filter(|_| !file.home(db).is_lone(db))?;
    let request = Request {
        specifier: runtime.clone(),
        kind: ImportKind::Import,
        mode: None,
        type_only: false,
    };
    let view = View::new(db, file.home(db));
    let Err(NoModule::Failed(failure)) = view.module(file, &request) else { return None };
    let rule = failure
        .rule()
        .map(|it| if it == Rule::MissingClassicModule { it } else { Rule::MissingJsxRuntime })?;

    // tsc comes to the bodies of function expressions last.
    let functions = file.bound(db).functions.values();
    let late =
        functions.filter(|it| matches!(it.kind, FunctionKind::Arrow | FunctionKind::Expression));
    let mut late = late.map(|it| it.range).peekable();
    let is_early = |element: &TextRange| {
        while late.next_if(|it| it.end() <= element.start()).is_some() {}
        late.peek().is_none_or(|it| !it.contains_range(*element))
    };
    let message = format!("JSX is compiled to an import of `{runtime}`, which cannot be found");
    let help = Some("install that package and its types, or set `jsxImportSource`".to_owned());
    Some(Diagnostic {
        help,
        ..Diagnostic::error(rule, elements.find(is_early).unwrap_or(first), message)
    })
}
