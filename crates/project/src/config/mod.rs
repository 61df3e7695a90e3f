//! A project's configuration, after `extends`. Each part has a query of its own, so that a change
//! to one, or to the places in the file, leaves the readers of the others alone.

mod extends;
mod glob;
mod referenced;
mod roots;

use tsbind_db::{Db, path};

use self::extends::Layer;
use self::referenced::read_references;
use crate::json::Json;
use crate::options::Settings;
use crate::problem::{Place, Placed, Problem};
use crate::{CompilerOptions, Project, Roots, typescript};

pub(crate) use self::referenced::{reference_cycle, references};
pub(crate) use self::roots::root_files;

/// The options of a project without a configuration: those that reject the least working code.
const INFERRED: &str = r#"{
    "target": "esnext", "module": "preserve", "jsx": "preserve", "types": ["*"],
    "allowJs": true, "allowArbitraryExtensions": true,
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

#[salsa::tracked]
pub(crate) fn options(db: &dyn Db, project: Project) -> CompilerOptions {
    config(db, project).options.clone()
}
