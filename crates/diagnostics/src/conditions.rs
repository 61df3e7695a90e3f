//! Whether the settings of a file make a construct a mistake.

use tsbind_db::Db;
use tsbind_project::{CompilerOptions, Jsx, Mode, ModuleKind, ProgramFile, ScriptTarget};
use tsbind_rules::{Condition, Feature, Rule};
use tsbind_syntax::{Extension, Pragmas};

/// All that decides a [`Condition`].
#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub(crate) options: &'a CompilerOptions,
    pragmas: &'a Pragmas,
    extension: Option<Extension>,
    /// What the file's extension or its `package.json` makes it.
    pub(crate) format: Option<Mode>,
}

impl<'a> Settings<'a> {
    pub(crate) fn of(db: &'a dyn Db, file: ProgramFile) -> Settings<'a> {
        let (options, pragmas) = (file.options(db), &file.skeleton(db).directives.pragmas);
        Settings {
            options,
            pragmas,
            extension: Extension::of(file.path(db)),
            format: file.format(db),
        }
    }

    /// What the file is compiled to.
    fn emitted(self) -> ModuleKind {
        match self.format {
            Some(Mode::Import) => ModuleKind::EsNext,
            Some(Mode::Require) => ModuleKind::CommonJs,
            None => self.options.module,
        }
    }

    pub(crate) fn is_commonjs(self) -> bool {
        self.emitted() == ModuleKind::CommonJs
    }

    /// Of two rules for ES syntax in CommonJS, the one for a file that no option can make a module.
    pub(crate) fn rule_for_extension(self, rule: Rule) -> Rule {
        let is_es_syntax = matches!(rule, Rule::VerbatimEsSyntax | Rule::VerbatimDynamicImport);
        if is_es_syntax && matches!(self.extension, Some(Extension::Cts | Extension::Cjs)) {
            Rule::EsSyntaxInCommonJsFile
        } else {
            rule
        }
    }

    /// What the project's TypeScript reports where the newest reports `rule`.
    pub(crate) fn rule_in_release(self, rule: Rule) -> Option<Rule> {
        match rule.row().since {
            Some((major, minor)) if self.options.version.is_before(major, minor) => {
                rule.row().formerly
            }
            _ => Some(rule),
        }
    }

    pub(crate) fn hold(self, condition: Condition) -> bool {
        use Condition as C;
        let (options, pragmas) = (self.options, self.pragmas);
        let module = options.module;
        let year = match options.target {
            ScriptTarget::Es5 => 2009,
            ScriptTarget::Es(year) => year,
            ScriptTarget::EsNext => u16::MAX,
        };
        let compiles_jsx =
            matches!(options.jsx, Some(Jsx::React | Jsx::ReactJsx | Jsx::ReactJsxDev));
        let lacks_fragments = options.jsx_fragment_factory.is_none() && pragmas.jsx_frag.is_none();
        let keeps_export_equals = module < ModuleKind::Es2015 || module == ModuleKind::Preserve;
        match condition {
            C::Always => true,
            C::FormatInExtension => self
                .extension
                .is_some_and(|it| it.format().is_some() && !it.dialect().is_javascript()),
            C::TargetFrom(edition) => year >= edition,
            // Without a configuration, the options are our guess, and no mistake of the file's.
            _ if !options.has_config => false,

            C::TargetBefore(edition) => year < edition,
            C::LegacyDecorators => options.experimental_decorators,
            C::StandardDecorators => !options.experimental_decorators,
            C::IsolatedMetadata => {
                options.emit_decorator_metadata
                    && options.isolated_modules
                    && module >= ModuleKind::Es2015
            }
            C::AssignedFields => !options.use_define_for_class_fields || year < 2022,
            C::ErasableSyntaxOnly => options.erasable_syntax_only,
            C::NoFallthroughCases => options.no_fallthrough_cases_in_switch,
            C::NoAssertions => {
                (ModuleKind::Node20..=ModuleKind::NodeNext).contains(&module)
                    || !options.version.is_before(6, 0) && !options.ignores_deprecations
            }

            C::NoJsx => options.jsx.is_none(),
            C::JsxCompiled => compiles_jsx,
            C::JsxFactoryAlone => compiles_jsx && lacks_fragments && options.jsx_factory.is_some(),
            C::JsxPragmaAlone => {
                compiles_jsx
                    && lacks_fragments
                    && options.jsx_factory.is_none()
                    && pragmas.jsx.is_some()
            }

            C::NodeCommonJs => module.is_node() && self.is_commonjs(),
            C::VerbatimCommonJs => options.verbatim_module_syntax && self.is_commonjs(),
            C::VerbatimCommonJsOption => {
                options.verbatim_module_syntax && module == ModuleKind::CommonJs
            }
            C::AttributesOfRequire => {
                self.has(Feature::ImportAttributes, year) && self.is_commonjs()
            }
            C::EsModuleMarker => self.emitted() < ModuleKind::System && !options.no_emit,
            C::EsModuleOption => module.is_es(),
            C::EsModule => !keeps_export_equals && self.format != Some(Mode::Require),
            C::DeclaredEsModule => !keeps_export_equals && self.format == Some(Mode::Import),
            C::SystemModule => module == ModuleKind::System,
            C::Lacks(feature) => !self.has(feature, year),
        }
    }

    fn has(self, feature: Feature, year: u16) -> bool {
        use ModuleKind as M;
        let module = self.options.module;
        match feature {
            Feature::TopLevelAwait => year >= 2017 && (module >= M::Es2022 || module == M::System),
            Feature::ImportMeta => module >= M::Es2020 || module == M::System,
            Feature::DynamicImport => module != M::Es2015,
            Feature::ImportOptions => module >= M::EsNext,
            Feature::ImportAttributes => module >= M::EsNext && module != M::Node16,
            Feature::DeferredImport => matches!(module, M::EsNext | M::Preserve),
            Feature::QuotedNames => !matches!(module, M::Es2015 | M::Es2020),
        }
    }
}
