//! From the options as written to the effective ones. Defaults follow the TypeScript in use, and an
//! option that is unknown or irrelevant is never looked at.

use tsbind_db::File;
use tsbind_rules::Rule;

use super::settings::Settings;
use super::values::{
    CompilerOptions, Jsx, ModuleDetection, ModuleKind, ModuleResolution, Paths, ScriptTarget,
};
use crate::json::{Json, Value};
use crate::version::Version;

pub(super) const MODULES: &[(&str, ModuleKind)] = &[
    ("none", ModuleKind::None),
    ("commonjs", ModuleKind::CommonJs),
    ("amd", ModuleKind::Amd),
    ("umd", ModuleKind::Umd),
    ("system", ModuleKind::System),
    ("es6", ModuleKind::Es2015),
    ("es2015", ModuleKind::Es2015),
    ("es2020", ModuleKind::Es2020),
    ("es2022", ModuleKind::Es2022),
    ("esnext", ModuleKind::EsNext),
    ("node16", ModuleKind::Node16),
    ("node18", ModuleKind::Node18),
    ("node20", ModuleKind::Node20),
    ("nodenext", ModuleKind::NodeNext),
    ("preserve", ModuleKind::Preserve),
];

pub(super) const RESOLUTIONS: &[(&str, ModuleResolution)] = &[
    ("classic", ModuleResolution::Classic),
    ("node", ModuleResolution::Node10),
    ("node10", ModuleResolution::Node10),
    ("node16", ModuleResolution::Node16),
    ("nodenext", ModuleResolution::NodeNext),
    ("bundler", ModuleResolution::Bundler),
];

pub(super) const DETECTIONS: &[(&str, ModuleDetection)] = &[
    ("legacy", ModuleDetection::Legacy),
    ("auto", ModuleDetection::Auto),
    ("force", ModuleDetection::Force),
];

pub(super) const JSX: &[(&str, Jsx)] = &[
    ("preserve", Jsx::Preserve),
    ("react", Jsx::React),
    ("react-native", Jsx::ReactNative),
    ("react-jsx", Jsx::ReactJsx),
    ("react-jsxdev", Jsx::ReactJsxDev),
];

impl<'a> Settings<'a> {
    pub(crate) fn compiler_options(
        &mut self,
        version: Version,
        config: Option<File>,
    ) -> CompilerOptions {
        let is_old = version.is_before_6();
        let module = self.choice("module", MODULES);
        let target = self.target().unwrap_or_else(|| default_target(version, module));
        let module = module.unwrap_or_else(|| default_module(version, target));
        let module_resolution = self
            .choice("moduleResolution", RESOLUTIONS)
            .unwrap_or_else(|| default_resolution(version, module));
        let is_bundler = module_resolution == ModuleResolution::Bundler;
        let has_maps = is_bundler || module_resolution.is_modern_node();
        let detection =
            if module.is_node() { ModuleDetection::Force } else { ModuleDetection::Auto };

        let strict = self.flag("strict").unwrap_or(!is_old);
        let check_js = self.flag("checkJs");
        let base_url = self.path("baseUrl");
        let explicit_isolated_modules = self.is_on("isolatedModules");
        let verbatim_module_syntax = self.is_on("verbatimModuleSyntax");
        let isolated_modules = explicit_isolated_modules || verbatim_module_syntax;
        let es_module_interop =
            self.flag("esModuleInterop").unwrap_or(!is_old || module >= ModuleKind::Node16);
        let all_types = || if is_old { vec!["*".to_owned()] } else { Vec::new() };

        CompilerOptions {
            version,
            has_config: config.is_some(),
            target,
            module,
            module_resolution,
            module_detection: self.choice("moduleDetection", DETECTIONS).unwrap_or(detection),
            jsx: self.choice("jsx", JSX),
            jsx_import_source: self.text("jsxImportSource").filter(|source| !source.is_empty()),
            jsx_factory: self.text("jsxFactory").or_else(|| self.text("reactNamespace")),
            jsx_fragment_factory: self.text("jsxFragmentFactory"),
            lib: self.texts("lib").map(|names| names.iter().map(|n| n.to_lowercase()).collect()),
            no_lib: self.is_on("noLib"),
            lib_replacement: self.flag("libReplacement").unwrap_or(is_old),
            types: self.texts("types").unwrap_or_else(all_types),
            type_roots: self.path_list("typeRoots"),
            paths: self.paths(base_url.as_deref()),
            base_url,
            root_dirs: self.path_list("rootDirs").unwrap_or_default(),
            module_suffixes: self.texts("moduleSuffixes").unwrap_or_default(),
            custom_conditions: self.texts("customConditions").unwrap_or_default(),
            resolve_json_module: self.flag("resolveJsonModule").unwrap_or(
                is_bundler || matches!(module, ModuleKind::Node20 | ModuleKind::NodeNext),
            ),
            resolve_package_json_exports: self.flag("resolvePackageJsonExports") != Some(false)
                && has_maps,
            resolve_package_json_imports: self.flag("resolvePackageJsonImports") != Some(false)
                && has_maps,
            preserve_symlinks: self.is_on("preserveSymlinks"),
            no_resolve: self.is_on("noResolve"),
            no_dts_resolution: self.is_on("noDtsResolution"),
            allow_arbitrary_extensions: self.is_on("allowArbitraryExtensions"),
            no_unchecked_side_effect_imports: self
                .flag("noUncheckedSideEffectImports")
                .unwrap_or(!is_old),
            import_helpers: self.is_on("importHelpers"),
            allow_js: self.flag("allowJs").or(check_js).unwrap_or(false),
            check_js,
            max_node_module_js_depth: self.number("maxNodeModuleJsDepth").unwrap_or(0),
            skip_lib_check: self.is_on("skipLibCheck"),
            no_check: self.is_on("noCheck"),
            always_strict: self.flag("alwaysStrict").unwrap_or(strict || !is_old),
            no_implicit_any: self.flag("noImplicitAny").unwrap_or(strict),
            strict_null_checks: self.flag("strictNullChecks").unwrap_or(strict),
            allow_unreachable_code: self.flag("allowUnreachableCode"),
            allow_unused_labels: self.flag("allowUnusedLabels"),
            allow_umd_global_access: self.is_on("allowUmdGlobalAccess"),
            es_module_interop,
            allow_synthetic_default_imports: self.flag("allowSyntheticDefaultImports").unwrap_or(
                !is_old || es_module_interop || is_bundler || module == ModuleKind::System,
            ),
            isolated_modules,
            preserve_const_enums: self.is_on("preserveConstEnums") || isolated_modules,
            use_define_for_class_fields: self
                .flag("useDefineForClassFields")
                .unwrap_or(target >= ScriptTarget::Es(2022)),
            experimental_decorators: self.is_on("experimentalDecorators"),
            verbatim_module_syntax,
            explicit_isolated_modules,
            erasable_syntax_only: self.is_on("erasableSyntaxOnly"),
            no_unused_locals: self.is_on("noUnusedLocals"),
            no_unused_parameters: self.is_on("noUnusedParameters"),
            no_fallthrough_cases_in_switch: self.is_on("noFallthroughCasesInSwitch"),
            no_emit: self.is_on("noEmit"),
            emit_decorator_metadata: self.is_on("emitDecoratorMetadata"),
            allow_importing_ts_extensions: self.is_on("allowImportingTsExtensions")
                || self.is_on("rewriteRelativeImportExtensions"),
            ignores_deprecations: self.text("ignoreDeprecations").is_some_and(|it| it == "6.0"),
            force_consistent_casing_in_file_names: self.flag("forceConsistentCasingInFileNames")
                != Some(false),
            root_dir: self.path("rootDir"),
            out_dir: self.path("outDir"),
            declaration_dir: self.path("declarationDir"),
        }
    }

    /// Any year is taken, so that a later TypeScript's targets need no new release.
    fn target(&mut self) -> Option<ScriptTarget> {
        match self.text("target")?.to_ascii_lowercase().as_str() {
            "es3" => None,
            "es5" => Some(ScriptTarget::Es5),
            "es6" => Some(ScriptTarget::Es(2015)),
            "esnext" => Some(ScriptTarget::EsNext),
            text => {
                let year = text.strip_prefix("es").and_then(|year| year.parse().ok());
                let target = year.filter(|year| (2015..2100).contains(year)).map(ScriptTarget::Es);
                if target.is_none() {
                    self.reject(
                        Rule::OptionValue,
                        "target",
                        "es5, esnext or an edition such as es2022",
                    );
                }
                target
            }
        }
    }

    fn paths(&mut self, base_url: Option<&str>) -> Option<Paths> {
        let entries = self.read("paths", "an object", |json| match &json.value {
            Value::Object(entries) => Some(entries),
            _ => None,
        })?;
        if entries.iter().any(|(_, substitutions)| substitutions.as_array().is_none()) {
            self.reject(Rule::PathsValue, "paths", "an object whose values are lists");
        }
        let substitutions = |list: &Json| {
            let texts = list.as_array().unwrap_or_default().iter().filter_map(Json::as_str);
            texts.map(|text| self.in_config_dir(text).unwrap_or_else(|| text.to_owned())).collect()
        };
        Some(Paths {
            base: base_url.unwrap_or(&self.get("paths")?.folder).to_owned(),
            patterns: entries
                .iter()
                .map(|(key, list)| (key.to_string(), substitutions(list)))
                .collect(),
        })
    }
}

fn default_target(version: Version, module: Option<ModuleKind>) -> ScriptTarget {
    match module {
        _ if !version.is_before_6() => ScriptTarget::Es(version.latest_edition()),
        Some(ModuleKind::Node16 | ModuleKind::Node18) => ScriptTarget::Es(2022),
        Some(ModuleKind::Node20) => ScriptTarget::Es(2023),
        Some(ModuleKind::NodeNext) => ScriptTarget::EsNext,
        _ => ScriptTarget::Es5,
    }
}

fn default_module(version: Version, target: ScriptTarget) -> ModuleKind {
    match target {
        ScriptTarget::Es5 => ModuleKind::CommonJs,
        _ if version.is_before_6() => ModuleKind::Es2015,
        ScriptTarget::Es(..2020) => ModuleKind::Es2015,
        ScriptTarget::Es(..2022) => ModuleKind::Es2020,
        ScriptTarget::Es(_) => ModuleKind::Es2022,
        ScriptTarget::EsNext => ModuleKind::EsNext,
    }
}

fn default_resolution(version: Version, module: ModuleKind) -> ModuleResolution {
    use ModuleKind as M;
    match module {
        M::None | M::Amd | M::Umd | M::System => ModuleResolution::Classic,
        M::Node16 | M::Node18 | M::Node20 => ModuleResolution::Node16,
        M::NodeNext => ModuleResolution::NodeNext,
        M::CommonJs if version.is_before_6() => ModuleResolution::Node10,
        _ if version.is_before_6() && module.is_es() => ModuleResolution::Classic,
        _ => ModuleResolution::Bundler,
    }
}
