//! From a configuration's JSON to its options, its patterns and its references.

use std::sync::Arc;

use tsbind_db::{Db, File, Kind, path};
use tsbind_rules::Rule;

use super::extends::{self, Layer, Loaded};
use super::unknown;
use crate::extension::Extension;
use crate::installed::Installed;
use crate::json::Json;
use crate::options::{CompilerOptions, Configured, Settings};
use crate::problem::{JsonSpan, Problem, Spanned};
use crate::project::Project;
use crate::spec::Roots;
use crate::typescript;
use crate::version::Version;

/// The options of a project without a configuration: those that reject the least working code.
const INFERRED: &str = r#"{
    "target": "esnext", "module": "preserve", "jsx": "preserve", "types": ["*"],
    "allowJs": true, "allowArbitraryExtensions": true,
    "noUncheckedSideEffectImports": false, "skipLibCheck": true, "strict": true
}"#;

/// All paths and patterns in it are absolute.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Config {
    pub(super) options: Arc<Configured>,
    pub(crate) files: Vec<Spanned<String>>,
    pub(crate) include: Vec<String>,
    pub(super) exclude: Vec<String>,
    /// The patterns match names as the disk does.
    pub(super) ignores_case: bool,
    pub(super) references: Vec<Spanned<String>>,
    /// The configurations that it extends, at any remove.
    pub(crate) bases: Vec<File>,
    /// The configurations that it extends and that do not exist: each a path, or the specifier of a
    /// package's.
    pub(crate) missing_bases: Vec<Spanned<String>>,
    pub(crate) missing_references: Vec<Spanned<String>>,
    /// Whether it says which files it has, by `files` or `include`, and does not just take all.
    pub(crate) picks_files: bool,
    /// Whether it says that it is meant to have no files, in a way that tsc accepts.
    pub(super) may_be_empty: bool,
    /// The entries of `lib`, for reports on them.
    pub(crate) lib: Vec<Spanned<String>>,
    /// The entries of `types`, likewise.
    pub(crate) types: Vec<Spanned<String>>,
    pub(crate) problems: Vec<Problem>,
}

impl Project {
    /// Its effective compiler options.
    pub fn options(self, db: &dyn Db) -> &CompilerOptions {
        options(db, self)
    }

    /// Its options by name. Unlike [`options`](Self::options), these change with any that is written.
    pub fn configured(self, db: &dyn Db) -> Arc<Configured> {
        config(db, self).options.clone()
    }
}

#[salsa::tracked]
pub(crate) fn config(db: &dyn Db, project: Project) -> Config {
    if let Some(lone) = project.lone(db) {
        return Config { options: lone.options(db).clone(), ..Config::default() };
    }
    let (spec, folder) = (project.spec(db), project.folder(db));
    let mut problems = Vec::new();
    let file = project.config_file(db);
    let Loaded { mut layer, json, bases, missing, unknown_options } = match file {
        Some(file) => extends::load(db, file, Installed::of(db, project), &mut problems),
        None => Loaded {
            layer: Layer::of_options(INFERRED, folder, &mut problems),
            ..Loaded::default()
        },
    };
    let typescript = typescript::installation(db, project);
    problems.extend(unknown_options.iter().map(|it| unknown::problem(it, typescript)));
    if let Some(overrides) = &spec.overrides {
        layer.cover_with(Layer::of_options(overrides, folder, &mut problems));
    }
    let written = file.map(|file| read_references(db, file, &json, &mut problems));
    let (references, gone): (Vec<_>, Vec<_>) = written
        .into_iter()
        .flatten()
        .partition(|it| tsbind_db::kind(db, &it.value) == Some(Kind::File));
    problems.extend(gone.iter().map(|Spanned { value, span }| {
        Problem::error(Rule::MissingFile, format!("the referenced project {value} does not exist"))
            .at(*span)
    }));
    // An empty `files` is a mistake, unless it undoes that of a base or stands beside references.
    let may_be_empty = match layer.lists.contains_key("files") {
        true => {
            json.get("extends").is_some()
                || json.get("references").and_then(Json::as_array).is_some_and(|it| !it.is_empty())
        }
        false => json.get("references").is_some(),
    };

    // The base that is missing may well set `moduleResolution`, and the latest defaults find the most.
    let is_unknown = project.is_linked(db) && !missing.is_empty() && project.lib_dir(db).is_none();
    let version = if is_unknown { Version::REFERENCE } else { typescript.version };
    let mut settings =
        Settings { values: &layer.options, config_dir: folder, problems: &mut problems };
    let options = settings.compiler_options(version, file);
    // Reading the options has already reported the faults of these two lists.
    let mut settings = Settings { problems: &mut Vec::new(), ..settings };
    let (lib, types) = (settings.list("lib"), settings.list("types"));

    let mut settings =
        Settings { values: &layer.lists, config_dir: folder, problems: &mut problems };
    let files = match &spec.roots {
        Roots::Files { files, .. } => {
            let spanned =
                |file: &String| Spanned { value: file.clone(), span: JsonSpan::default() };
            Some(files.iter().map(spanned).collect())
        }
        Roots::Linked | Roots::Defaults(_) => Some(Vec::new()),
        _ => settings.list("files").map(|files| {
            let locate = |file: Spanned<String>| Spanned {
                value: settings.locate("files", &file.value),
                ..file
            };
            files.into_iter().map(locate).collect()
        }),
    };
    let everything = || Vec::from_iter(files.is_none().then(|| path::join(folder, "**/*")));
    let outputs = || options.out_dir.iter().chain(&options.declaration_dir).cloned().collect();
    Config {
        include: patterns(&mut settings, "include").unwrap_or_else(everything),
        exclude: patterns(&mut settings, "exclude").unwrap_or_else(outputs),
        ignores_case: tsbind_db::ignores_case(db, folder),
        files: files.unwrap_or_default(),
        picks_files: ["files", "include"].iter().any(|&name| layer.lists.contains_key(name)),
        may_be_empty,
        references,
        bases,
        missing_bases: missing,
        missing_references: gone,
        lib: lib.unwrap_or_default(),
        types: types.unwrap_or_default(),
        options: Arc::new(Configured { effective: options, written: layer.written() }),
        problems,
    }
}

fn patterns(settings: &mut Settings<'_>, name: &str) -> Option<Vec<String>> {
    let mut patterns = Vec::new();
    for Spanned { value, span } in settings.list(name)? {
        let mut from_recursion = value.split('/').skip_while(|&segment| segment != "**");
        let last = value.trim_end_matches('/').rsplit('/').next();
        if name == "include" && last == Some("**") {
            let message = format!("`{value}` matches no file; end it with `**/*`");
            settings.problems.push(Problem::error(Rule::PatternEndsInRecursion, message).at(span));
        } else if from_recursion.any(|segment| segment == "..") {
            let message = format!("`{value}` has `..` after `**`");
            settings.problems.push(Problem::error(Rule::ParentAfterRecursion, message).at(span));
        } else {
            patterns.push(settings.locate(name, &value));
        }
    }
    Some(patterns)
}

#[salsa::tracked]
fn options(db: &dyn Db, project: Project) -> CompilerOptions {
    config(db, project).options.effective.clone()
}

/// Unlike the other fields, `references` is not inherited.
fn read_references(
    db: &dyn Db,
    file: File,
    json: &Json,
    problems: &mut Vec<Problem>,
) -> Vec<Spanned<String>> {
    let Some(list) = json.get("references").filter(|list| !list.is_null()) else {
        return Vec::new();
    };
    let mut references = Vec::new();
    for item in list.as_array().unwrap_or(std::slice::from_ref(list)) {
        let span = JsonSpan { file: Some(file), range: item.range };
        let Some(written) = list.as_array().and_then(|_| item.get("path")?.as_str()) else {
            let message = "`references` must be a list of objects with a `path`".to_owned();
            problems.push(Problem::error(Rule::OptionType, message).at(span));
            continue;
        };
        let mut config = path::join(path::folder(file.path(db)), written);
        if Extension::of(&config) != Some(Extension::Json) {
            config = path::join(&config, "tsconfig.json");
        }
        references.push(Spanned { value: config, span });
    }
    references
}
