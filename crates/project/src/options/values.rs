//! The compiler options that binding and resolution depend on, with every default filled in.

use crate::version::Version;

/// The effective options of a project. A field is the `compilerOptions` entry of the same name,
/// and every path is absolute.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct CompilerOptions {
    /// The TypeScript whose defaults apply.
    pub version: Version,
    /// Whether they come from a configuration file.
    pub has_config: bool,
    pub target: ScriptTarget,
    pub module: ModuleKind,
    pub module_resolution: ModuleResolution,
    pub module_detection: ModuleDetection,

    pub jsx: Option<Jsx>,
    pub jsx_import_source: Option<String>,
    /// `jsxFactory`, or else `reactNamespace`.
    pub jsx_factory: Option<String>,
    pub jsx_fragment_factory: Option<String>,

    /// In lower case. `None` stands for the default of the target.
    pub lib: Option<Vec<String>>,
    pub no_lib: bool,
    pub lib_replacement: bool,
    /// `*` stands for every package in the type roots.
    pub types: Vec<String>,
    pub type_roots: Option<Vec<String>>,

    pub base_url: Option<String>,
    pub paths: Option<Paths>,
    pub root_dirs: Vec<String>,
    pub module_suffixes: Vec<String>,
    pub custom_conditions: Vec<String>,
    pub resolve_json_module: bool,
    pub resolve_package_json_exports: bool,
    pub resolve_package_json_imports: bool,
    pub preserve_symlinks: bool,
    pub no_resolve: bool,
    pub no_dts_resolution: bool,
    pub allow_arbitrary_extensions: bool,
    pub no_unchecked_side_effect_imports: bool,
    pub import_helpers: bool,

    pub allow_js: bool,
    /// Unset differs from `false`: a JavaScript file then still gets a few errors.
    pub check_js: Option<bool>,
    pub max_node_module_js_depth: u32,
    pub skip_lib_check: bool,
    pub no_check: bool,

    pub always_strict: bool,
    pub no_implicit_any: bool,
    pub strict_null_checks: bool,
    /// Only `false` makes that an error; tsc treats an unset option as a hint for editors.
    pub allow_unreachable_code: Option<bool>,
    /// Only `false` makes that an error; tsc treats an unset option as a hint for editors.
    pub allow_unused_labels: Option<bool>,
    pub allow_umd_global_access: bool,
    pub es_module_interop: bool,
    pub allow_synthetic_default_imports: bool,
    /// Also set by `verbatimModuleSyntax`.
    pub isolated_modules: bool,
    /// Also set by `isolated_modules`.
    pub preserve_const_enums: bool,
    pub use_define_for_class_fields: bool,
    pub experimental_decorators: bool,
    pub verbatim_module_syntax: bool,
    /// The `isolatedModules` entry itself.
    pub explicit_isolated_modules: bool,
    pub erasable_syntax_only: bool,
    pub no_unused_locals: bool,
    pub no_unused_parameters: bool,
    pub no_fallthrough_cases_in_switch: bool,
    pub no_emit: bool,
    pub emit_decorator_metadata: bool,
    /// Also set by `rewriteRelativeImportExtensions`.
    pub allow_importing_ts_extensions: bool,
    /// Whether `ignoreDeprecations` is `"6.0"`.
    pub ignores_deprecations: bool,
    pub force_consistent_casing_in_file_names: bool,

    pub root_dir: Option<String>,
    pub out_dir: Option<String>,
    pub declaration_dir: Option<String>,
}

/// The `paths` option.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Paths {
    /// The folder from which substitutions are read.
    pub base: String,
    /// Each pattern with its substitutions.
    pub patterns: Vec<(String, Vec<String>)>,
}

/// The `target` option, in order of age.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ScriptTarget {
    Es5,
    /// The edition of a year from 2015 on.
    Es(u16),
    EsNext,
}

impl Default for ScriptTarget {
    fn default() -> ScriptTarget {
        ScriptTarget::Es(2025)
    }
}

/// The `module` option, in TypeScript's order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ModuleKind {
    None,
    CommonJs,
    Amd,
    Umd,
    System,
    Es2015,
    Es2020,
    #[default]
    Es2022,
    EsNext,
    Node16,
    Node18,
    Node20,
    NodeNext,
    Preserve,
}

impl ModuleKind {
    /// Whether each file's format follows Node's rules.
    pub fn is_node(self) -> bool {
        (ModuleKind::Node16..=ModuleKind::NodeNext).contains(&self)
    }

    /// Whether it is one of the editions of ECMAScript modules.
    pub fn is_es(self) -> bool {
        (ModuleKind::Es2015..=ModuleKind::EsNext).contains(&self)
    }
}

/// The `moduleResolution` option.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum ModuleResolution {
    Classic,
    Node10,
    Node16,
    NodeNext,
    #[default]
    Bundler,
}

impl ModuleResolution {
    /// Whether `import` and `require` are resolved as differently as in Node.
    pub fn is_modern_node(self) -> bool {
        matches!(self, ModuleResolution::Node16 | ModuleResolution::NodeNext)
    }
}

/// The `moduleDetection` option.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum ModuleDetection {
    Legacy,
    #[default]
    Auto,
    Force,
}

/// The `jsx` option.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Jsx {
    Preserve,
    React,
    ReactNative,
    ReactJsx,
    ReactJsxDev,
}

impl CompilerOptions {
    /// Whether `jsx` asks for the runtime that is imported implicitly.
    pub fn has_automatic_jsx(&self) -> bool {
        matches!(self.jsx, Some(Jsx::ReactJsx | Jsx::ReactJsxDev))
    }

    /// Whether `types` takes in every package of the type roots.
    pub fn has_wildcard_types(&self) -> bool {
        self.types.iter().any(|name| name == "*")
    }
}
