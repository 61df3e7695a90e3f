//! From the options as written to the effective ones. A value of the wrong kind is reported and
//! counts as unset; an option that is unknown or irrelevant is never looked at.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsbind_db::{File, path};

use super::{CompilerOptions, Jsx, ModuleDetection, ModuleKind, ModuleResolution, Paths, Target};
use crate::json::{Json, Value};
use crate::problem::{Place, Placed, Problem};
use crate::typescript::Version;

const MODULES: &[(&str, ModuleKind)] = &[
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

const RESOLUTIONS: &[(&str, ModuleResolution)] = &[
    ("classic", ModuleResolution::Classic),
    ("node", ModuleResolution::Node10),
    ("node10", ModuleResolution::Node10),
    ("node16", ModuleResolution::Node16),
    ("nodenext", ModuleResolution::NodeNext),
    ("bundler", ModuleResolution::Bundler),
];

const DETECTIONS: &[(&str, ModuleDetection)] = &[
    ("legacy", ModuleDetection::Legacy),
    ("auto", ModuleDetection::Auto),
    ("force", ModuleDetection::Force),
];

const JSX: &[(&str, Jsx)] = &[
    ("preserve", Jsx::Preserve),
    ("react", Jsx::React),
    ("react-native", Jsx::ReactNative),
    ("react-jsx", Jsx::ReactJsx),
    ("react-jsxdev", Jsx::ReactJsxDev),
];

/// One value as a configuration file has it.
#[derive(Debug, Clone)]
pub(crate) struct Setting {
    pub(crate) json: Json,
    pub(crate) file: Option<File>,
    /// Relative paths start at the file that has them, not at the one that extends it.
    pub(crate) folder: SmolStr,
}

/// Named values, and the problems met while reading them.
pub(crate) struct Settings<'a> {
    pub(crate) values: &'a FxHashMap<SmolStr, Setting>,
    /// What `${configDir}` stands for.
    pub(crate) config_dir: &'a str,
    pub(crate) problems: &'a mut Vec<Problem>,
}

impl<'a> Settings<'a> {
    /// `null` undoes an inherited value.
    fn get(&self, name: &str) -> Option<&'a Setting> {
        self.values.get(name).filter(|setting| !setting.json.is_null())
    }

    fn read<T>(
        &mut self,
        name: &str,
        expected: &str,
        convert: impl FnOnce(&'a Json) -> Option<T>,
    ) -> Option<T> {
        let setting = self.get(name)?;
        let value = convert(&setting.json);
        if value.is_none() {
            self.reject(5024, name, expected);
        }
        value
    }

    fn reject(&mut self, code: u32, name: &str, expected: &str) {
        let place = self.get(name).map(|s| Place { file: s.file, range: s.json.range });
        let problem = Problem::error(code, format!("`{name}` must be {expected}"));
        self.problems.push(problem.at(place.unwrap_or_default()));
    }

    fn flag(&mut self, name: &str) -> Option<bool> {
        self.read(name, "true or false", |json| match json.value {
            Value::Bool(value) => Some(value),
            _ => None,
        })
    }

    fn is_on(&mut self, name: &str) -> bool {
        self.flag(name).unwrap_or(false)
    }

    fn number(&mut self, name: &str) -> Option<u32> {
        self.read(name, "a number", |json| match &json.value {
            Value::Number(text) => text.parse::<f64>().ok().map(|number| number as u32),
            _ => None,
        })
    }

    fn text(&mut self, name: &str) -> Option<String> {
        self.read(name, "a string", Json::as_str).map(str::to_owned)
    }

    fn choice<T: Copy>(&mut self, name: &str, choices: &[(&str, T)]) -> Option<T> {
        let text = self.text(name)?;
        let found = choices.iter().find(|(choice, _)| choice.eq_ignore_ascii_case(&text));
        if found.is_none() {
            let names: Vec<_> = choices.iter().map(|(choice, _)| *choice).collect();
            self.reject(6046, name, &format!("one of {}", names.join(", ")));
        }
        found.map(|&(_, value)| value)
    }

    /// Any year is taken, so that a later TypeScript's targets need no new release.
    fn target(&mut self) -> Option<Target> {
        match self.text("target")?.to_ascii_lowercase().as_str() {
            "es3" => None,
            "es5" => Some(Target::Es5),
            "es6" => Some(Target::Es(2015)),
            "esnext" => Some(Target::EsNext),
            text => {
                let year = text.strip_prefix("es").and_then(|year| year.parse().ok());
                let target = year.filter(|year| (2015..2100).contains(year)).map(Target::Es);
                if target.is_none() {
                    self.reject(6046, "target", "es5, esnext or an edition such as es2022");
                }
                target
            }
        }
    }

    pub(crate) fn list(&mut self, name: &str) -> Option<Vec<Placed<String>>> {
        let items = self.read(name, "a list of strings", Json::as_array)?;
        if items.iter().any(|item| item.as_str().is_none() && !item.is_null()) {
            self.reject(5024, name, "a list of strings");
        }
        let file = self.get(name)?.file;
        let placed = |item: &Json| {
            let place = Place { file, range: item.range };
            Some(Placed { value: item.as_str()?.to_owned(), place })
        };
        Some(items.iter().filter_map(placed).collect())
    }

    fn texts(&mut self, name: &str) -> Option<Vec<String>> {
        Some(self.list(name)?.into_iter().map(|item| item.value).collect())
    }

    /// The absolute form of a path in the value of `name`.
    pub(crate) fn locate(&self, name: &str, text: &str) -> String {
        let folder = self.get(name).map_or(self.config_dir, |setting| &setting.folder);
        self.in_config_dir(text).unwrap_or_else(|| path::join(folder, text))
    }

    fn in_config_dir(&self, text: &str) -> Option<String> {
        const TEMPLATE: &str = "${configDir}";
        let (head, rest) = text.split_at_checked(TEMPLATE.len())?;
        head.eq_ignore_ascii_case(TEMPLATE)
            .then(|| path::join(self.config_dir, &format!("./{rest}")))
    }

    fn path(&mut self, name: &str) -> Option<String> {
        self.text(name).map(|text| self.locate(name, &text))
    }

    fn path_list(&mut self, name: &str) -> Option<Vec<String>> {
        Some(self.texts(name)?.iter().map(|text| self.locate(name, text)).collect())
    }

    fn paths(&mut self, base_url: Option<&str>) -> Option<Paths> {
        let entries = self.read("paths", "an object", |json| match &json.value {
            Value::Object(entries) => Some(entries),
            _ => None,
        })?;
        if entries.iter().any(|(_, substitutions)| substitutions.as_array().is_none()) {
            self.reject(5063, "paths", "an object whose values are lists");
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
        let verbatim_module_syntax = self.is_on("verbatimModuleSyntax");
        let isolated_modules = self.is_on("isolatedModules") || verbatim_module_syntax;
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
            jsx_factory: self.text("jsxFactory"),
            jsx_fragment_factory: self.text("jsxFragmentFactory"),
            jsx_import_source: self.text("jsxImportSource").filter(|source| !source.is_empty()),
            react_namespace: self.text("reactNamespace"),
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
            allow_importing_ts_extensions: self.is_on("allowImportingTsExtensions")
                || self.is_on("rewriteRelativeImportExtensions"),
            no_unchecked_side_effect_imports: self
                .flag("noUncheckedSideEffectImports")
                .unwrap_or(!is_old),
            import_helpers: self.is_on("importHelpers"),
            allow_js: self.flag("allowJs").or(check_js).unwrap_or(false),
            check_js,
            max_node_module_js_depth: self.number("maxNodeModuleJsDepth").unwrap_or(0),
            skip_lib_check: self.is_on("skipLibCheck"),
            skip_default_lib_check: self.is_on("skipDefaultLibCheck"),
            no_check: self.is_on("noCheck"),
            always_strict: self.flag("alwaysStrict").unwrap_or(strict || !is_old),
            no_implicit_any: self.flag("noImplicitAny").unwrap_or(strict),
            allow_unreachable_code: self.flag("allowUnreachableCode"),
            allow_unused_labels: self.flag("allowUnusedLabels"),
            allow_umd_global_access: self.is_on("allowUmdGlobalAccess"),
            es_module_interop,
            allow_synthetic_default_imports: self.flag("allowSyntheticDefaultImports").unwrap_or(
                !is_old || es_module_interop || is_bundler || module == ModuleKind::System,
            ),
            isolated_modules,
            verbatim_module_syntax,
            preserve_const_enums: self.is_on("preserveConstEnums") || isolated_modules,
            use_define_for_class_fields: self
                .flag("useDefineForClassFields")
                .unwrap_or(target >= Target::Es(2022)),
            experimental_decorators: self.is_on("experimentalDecorators"),
            emit_decorator_metadata: self.is_on("emitDecoratorMetadata"),
            composite: self.is_on("composite"),
            root_dir: self.path("rootDir"),
            out_dir: self.path("outDir"),
            out_file: self.path("outFile"),
            declaration_dir: self.path("declarationDir"),
        }
    }
}

fn default_target(version: Version, module: Option<ModuleKind>) -> Target {
    match module {
        _ if !version.is_before_6() => Target::Es(version.latest_edition()),
        Some(ModuleKind::Node16 | ModuleKind::Node18) => Target::Es(2022),
        Some(ModuleKind::Node20) => Target::Es(2023),
        Some(ModuleKind::NodeNext) => Target::EsNext,
        _ => Target::Es5,
    }
}

fn default_module(version: Version, target: Target) -> ModuleKind {
    match target {
        Target::Es5 => ModuleKind::CommonJs,
        _ if version.is_before_6() => ModuleKind::Es2015,
        Target::Es(..2020) => ModuleKind::Es2015,
        Target::Es(..2022) => ModuleKind::Es2020,
        Target::Es(_) => ModuleKind::Es2022,
        Target::EsNext => ModuleKind::EsNext,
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
