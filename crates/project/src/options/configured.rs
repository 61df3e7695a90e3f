//! Options by name, for users who want to read them: the value in effect of each that tsbind knows,
//! and any other as it was written.

use smol_str::SmolStr;

use super::effective::{DETECTIONS, JSX, MODULES, RESOLUTIONS};
use super::values::{CompilerOptions, Paths, ScriptTarget};
use crate::json::{Json, Value};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Configured {
    pub effective: CompilerOptions,
    /// After `extends`, sorted by name.
    pub(crate) written: Vec<(SmolStr, Json)>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum OptionValue {
    Bool(bool),
    Number(f64),
    Text(String),
    List(Vec<OptionValue>),
    Object(Vec<(String, OptionValue)>),
}

impl Configured {
    pub fn get(&self, name: &str) -> Option<OptionValue> {
        let written = || of_json(&self.written.iter().find(|(key, _)| key == name)?.1);
        let options = &self.effective;
        flag(options, name).map(OptionValue::Bool).or_else(|| other(options, name)).or_else(written)
    }
}

fn flag(it: &CompilerOptions, name: &str) -> Option<bool> {
    Some(match name {
        "allowArbitraryExtensions" => it.allow_arbitrary_extensions,
        "allowImportingTsExtensions" => it.allow_importing_ts_extensions,
        "allowJs" => it.allow_js,
        "allowSyntheticDefaultImports" => it.allow_synthetic_default_imports,
        "allowUmdGlobalAccess" => it.allow_umd_global_access,
        "alwaysStrict" => it.always_strict,
        "emitDecoratorMetadata" => it.emit_decorator_metadata,
        "erasableSyntaxOnly" => it.erasable_syntax_only,
        "esModuleInterop" => it.es_module_interop,
        "experimentalDecorators" => it.experimental_decorators,
        "forceConsistentCasingInFileNames" => it.force_consistent_casing_in_file_names,
        "importHelpers" => it.import_helpers,
        "isolatedModules" => it.isolated_modules,
        "libReplacement" => it.lib_replacement,
        "noCheck" => it.no_check,
        "noDtsResolution" => it.no_dts_resolution,
        "noEmit" => it.no_emit,
        "noFallthroughCasesInSwitch" => it.no_fallthrough_cases_in_switch,
        "noImplicitAny" => it.no_implicit_any,
        "strictNullChecks" => it.strict_null_checks,
        "noLib" => it.no_lib,
        "noResolve" => it.no_resolve,
        "noUncheckedSideEffectImports" => it.no_unchecked_side_effect_imports,
        "noUnusedLocals" => it.no_unused_locals,
        "noUnusedParameters" => it.no_unused_parameters,
        "preserveConstEnums" => it.preserve_const_enums,
        "preserveSymlinks" => it.preserve_symlinks,
        "resolveJsonModule" => it.resolve_json_module,
        "resolvePackageJsonExports" => it.resolve_package_json_exports,
        "resolvePackageJsonImports" => it.resolve_package_json_imports,
        "skipLibCheck" => it.skip_lib_check,
        "useDefineForClassFields" => it.use_define_for_class_fields,
        "verbatimModuleSyntax" => it.verbatim_module_syntax,
        _ => return None,
    })
}

fn other(it: &CompilerOptions, name: &str) -> Option<OptionValue> {
    let text = |text: &Option<String>| text.clone().map(OptionValue::Text);
    match name {
        "target" => Some(OptionValue::Text(match it.target {
            ScriptTarget::Es5 => "es5".to_owned(),
            ScriptTarget::Es(year) => format!("es{year}"),
            ScriptTarget::EsNext => "esnext".to_owned(),
        })),
        "module" => choice(MODULES, it.module),
        "moduleResolution" => choice(RESOLUTIONS, it.module_resolution),
        "moduleDetection" => choice(DETECTIONS, it.module_detection),
        "jsx" => choice(JSX, it.jsx?),
        "maxNodeModuleJsDepth" => Some(OptionValue::Number(it.max_node_module_js_depth.into())),
        "lib" => it.lib.as_deref().map(texts),
        "types" => Some(texts(&it.types)),
        "typeRoots" => it.type_roots.as_deref().map(texts),
        "rootDirs" => Some(texts(&it.root_dirs)),
        "baseUrl" => text(&it.base_url),
        "rootDir" => text(&it.root_dir),
        "outDir" => text(&it.out_dir),
        "declarationDir" => text(&it.declaration_dir),
        "paths" => it.paths.as_ref().map(paths),
        _ => None,
    }
}

/// Of two spellings of one choice, the tables have the current one last.
fn choice<T: PartialEq>(choices: &[(&str, T)], value: T) -> Option<OptionValue> {
    let (name, _) = choices.iter().rfind(|(_, it)| *it == value)?;
    Some(OptionValue::Text((*name).to_owned()))
}

fn texts(texts: &[String]) -> OptionValue {
    OptionValue::List(texts.iter().cloned().map(OptionValue::Text).collect())
}

fn paths(paths: &Paths) -> OptionValue {
    let absolute = |it: &String| OptionValue::Text(tsbind_db::path::join(&paths.base, it));
    let entry = |(pattern, substitutions): &(String, Vec<String>)| {
        (pattern.clone(), OptionValue::List(substitutions.iter().map(absolute).collect()))
    };
    OptionValue::Object(paths.patterns.iter().map(entry).collect())
}

fn of_json(json: &Json) -> Option<OptionValue> {
    Some(match &json.value {
        Value::Null => return None,
        &Value::Bool(value) => OptionValue::Bool(value),
        Value::Number(text) => OptionValue::Number(text.parse().ok()?),
        Value::String(text) => OptionValue::Text(text.to_string()),
        Value::Array(items) => OptionValue::List(items.iter().filter_map(of_json).collect()),
        Value::Object(entries) => {
            let entry = |(key, value): &(SmolStr, Json)| Some((key.to_string(), of_json(value)?));
            OptionValue::Object(entries.iter().filter_map(entry).collect())
        }
    })
}
