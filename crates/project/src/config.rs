//! A project's configuration, after `extends`. Each part has a query of its own, so that a change
//! to one, or to the places in the file, leaves the readers of the others alone.

mod extends;
mod glob;
mod roots;

use rustc_hash::FxHashSet;
use tsbind_db::{Db, File, Kind, path};

use self::extends::Layer;
use crate::extension::Extension;
use crate::json::Json;
use crate::options::Settings;
use crate::problem::{Place, Placed, Problem};
use crate::{CompilerOptions, Project, Roots, Spec, typescript};

pub(crate) use self::roots::root_files;

/// The options of a project without a configuration: those that reject the least working code.
const INFERRED: &str = r#"{
    "target": "esnext", "module": "preserve", "jsx": "preserve", "types": ["*"],
    "allowJs": true, "allowArbitraryExtensions": true, "allowImportingTsExtensions": true,
    "noUncheckedSideEffectImports": false, "skipLibCheck": true, "strict": true
}"#;

/// What the name `jsconfig.json` implies.
const JSCONFIG: &str = r#"{
    "allowJs": true, "maxNodeModuleJsDepth": 2, "allowSyntheticDefaultImports": true,
    "skipLibCheck": true
}"#;

/// All paths and patterns in it are absolute.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Config {
    options: CompilerOptions,
    files: Vec<Placed<String>>,
    include: Vec<String>,
    exclude: Vec<String>,
    references: Vec<Placed<String>>,
    /// The entries of `lib`, for reports on them.
    pub(crate) lib: Vec<Placed<String>>,
    /// The entries of `types`, likewise.
    pub(crate) types: Vec<Placed<String>>,
    pub(crate) problems: Vec<Problem>,
}

#[salsa::tracked]
pub(crate) fn config(db: &dyn Db, project: Project) -> Config {
    let (spec, folder) = (project.spec(db), project.folder(db));
    let mut problems = Vec::new();
    let file = project.config_file(db);
    let (mut layer, json) = match file {
        Some(file) => extends::load(db, file, &mut problems),
        None => (Layer::of_options(INFERRED, folder, &mut problems), Json::default()),
    };
    if let Some(overrides) = &spec.overrides {
        layer.cover_with(Layer::of_options(overrides, folder, &mut problems));
    }
    let references = file.map(|file| read_references(db, file, &json, &mut problems));

    let mut settings =
        Settings { values: &layer.options, config_dir: folder, problems: &mut problems };
    let options = settings.compiler_options(typescript::installation(db, project).version, file);
    // Their faults have just been reported.
    let mut settings = Settings { problems: &mut Vec::new(), ..settings };
    let (lib, types) = (settings.list("lib"), settings.list("types"));

    let mut settings =
        Settings { values: &layer.lists, config_dir: folder, problems: &mut problems };
    let files = match &spec.roots {
        Roots::Files { files, .. } => {
            let placed = |file: &String| Placed { value: file.clone(), place: Place::default() };
            Some(files.iter().map(placed).collect())
        }
        _ => settings.list("files").map(|files| {
            let locate = |file: Placed<String>| Placed {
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
        files: files.unwrap_or_default(),
        references: references.unwrap_or_default(),
        lib: lib.unwrap_or_default(),
        types: types.unwrap_or_default(),
        options,
        problems,
    }
}

fn patterns(settings: &mut Settings<'_>, name: &str) -> Option<Vec<String>> {
    let mut patterns = Vec::new();
    for Placed { value, place } in settings.list(name)? {
        let mut from_recursion = value.split('/').skip_while(|&segment| segment != "**");
        let last = value.trim_end_matches('/').rsplit('/').next();
        if name == "include" && last == Some("**") {
            let message = format!("`{value}` matches no file; end it with `**/*`");
            settings.problems.push(Problem::error(5010, message).at(place));
        } else if from_recursion.any(|segment| segment == "..") {
            let message = format!("`{value}` has `..` after `**`");
            settings.problems.push(Problem::error(5065, message).at(place));
        } else {
            patterns.push(settings.locate(name, &value));
        }
    }
    Some(patterns)
}

/// Unlike the other fields, `references` is not inherited.
fn read_references(
    db: &dyn Db,
    file: File,
    json: &Json,
    problems: &mut Vec<Problem>,
) -> Vec<Placed<String>> {
    let Some(list) = json.get("references").filter(|list| !list.is_null()) else {
        return Vec::new();
    };
    let mut references = Vec::new();
    for item in list.as_array().unwrap_or(std::slice::from_ref(list)) {
        let place = Place { file: Some(file), range: item.range };
        let Some(written) = list.as_array().and_then(|_| item.get("path")?.as_str()) else {
            let message = "`references` must be a list of objects with a `path`".to_owned();
            problems.push(Problem::error(5024, message).at(place));
            continue;
        };
        let mut config = path::join(path::folder(file.path(db)), written);
        if Extension::of(&config) != Some(Extension::Json) {
            config = path::join(&config, "tsconfig.json");
        }
        if tsbind_db::kind(db, &config) == Some(Kind::File) {
            references.push(Placed { value: config, place });
        } else {
            let message = format!("the referenced project {config} does not exist");
            problems.push(Problem::error(6053, message).at(place));
        }
    }
    references
}

#[salsa::tracked]
pub(crate) fn options(db: &dyn Db, project: Project) -> CompilerOptions {
    config(db, project).options.clone()
}

#[salsa::tracked(returns(deref))]
pub(crate) fn references(db: &dyn Db, project: Project) -> Vec<Project> {
    let referenced = |config: &Placed<String>| {
        Project::new(
            db,
            Spec { roots: Roots::Config(config.value.clone()), ..project.spec(db).clone() },
        )
    };
    config(db, project).references.iter().map(referenced).collect()
}

/// The first reference of `project` that leads back to it.
pub(crate) fn reference_cycle(db: &dyn Db, project: Project) -> Option<Problem> {
    let own = project.config_file(db);
    let mut seen = FxHashSet::default();
    for (&first, written) in references(db, project).iter().zip(&config(db, project).references) {
        let mut pending = vec![first];
        while let Some(next) = pending.pop() {
            if next.config_file(db) == own {
                let message =
                    format!("the reference to {} leads back to this project", written.value);
                return Some(Problem::error(6202, message).at(written.place));
            }
            if seen.insert(next) {
                pending.extend(references(db, next));
            }
        }
    }
    None
}
