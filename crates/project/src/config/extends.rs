//! Configuration files laid over the ones that they extend. A later value replaces an earlier one
//! whole, and each file is read once however many ways lead to it.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsbind_binder::specifier::is_path;
use tsbind_db::{Db, File, Kind, path};
use tsbind_rules::Rule;

use super::unknown;
use crate::installed::Installed;
use crate::json::{Json, Value};
use crate::options::Setting;
use crate::problem::{JsonSpan, Problem, Spanned};
use crate::resolver;

/// What the name `jsconfig.json` implies.
const JSCONFIG: &str = r#"{
    "allowJs": true, "maxNodeModuleJsDepth": 2, "allowSyntheticDefaultImports": true,
    "skipLibCheck": true
}"#;

/// Bounds the recursion. Real chains have a handful of files.
const MAX_DEPTH: usize = 200;

#[derive(Clone, Default)]
pub(super) struct Layer {
    pub(super) options: FxHashMap<SmolStr, Setting>,
    /// `files`, `include` and `exclude`.
    pub(super) lists: FxHashMap<SmolStr, Setting>,
}

impl Layer {
    /// Compiler options that come from no file.
    pub(super) fn of_options(text: &str, folder: &str, problems: &mut Vec<Problem>) -> Layer {
        let json = Json::parse_object(text).unwrap_or_else(|error| {
            let message =
                format!("the given compiler options are not valid JSON: {}", error.message);
            problems.push(Problem::fatal(Rule::BrokenConfiguration, message));
            Json::default()
        });
        Layer { options: settings(json.entries().iter(), None, folder), ..Layer::default() }
    }

    pub(super) fn cover_with(&mut self, top: Layer) {
        self.options.extend(top.options);
        self.lists.extend(top.lists);
    }

    /// Its compiler options, sorted by name.
    pub(super) fn written(&self) -> Vec<(SmolStr, Json)> {
        let mut options: Vec<_> =
            self.options.iter().map(|(name, it)| (name.clone(), it.json.clone())).collect();
        options.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        options
    }
}

fn settings<'j>(
    entries: impl Iterator<Item = &'j (SmolStr, Json)>,
    file: Option<File>,
    folder: &str,
) -> FxHashMap<SmolStr, Setting> {
    let folder = SmolStr::new(folder);
    let setting = |json: &Json| Setting { json: json.clone(), file, folder: folder.clone() };
    entries.map(|(name, json)| (name.clone(), setting(json))).collect()
}

/// A configuration file with all that it inherits.
#[derive(Default)]
pub(super) struct Loaded {
    pub(super) layer: Layer,
    /// The file's own content.
    pub(super) json: Json,
    pub(super) bases: Vec<File>,
    pub(super) missing: Vec<Spanned<String>>,
    pub(super) unknown_options: Vec<Spanned<SmolStr>>,
}

pub(super) fn load(
    db: &dyn Db,
    file: File,
    installed: Installed<'_>,
    problems: &mut Vec<Problem>,
) -> Loaded {
    let mut loader = Loader {
        db,
        installed,
        problems,
        chain: Vec::new(),
        loaded: FxHashMap::default(),
        missing: Vec::new(),
        unknown_options: Vec::new(),
    };
    let json = loader.parse(file);
    let layer = loader.layer(file, &json);
    let mut bases: Vec<_> = loader.loaded.into_keys().collect();
    bases.sort_by_key(|base| base.path(db));
    Loaded { layer, json, bases, missing: loader.missing, unknown_options: loader.unknown_options }
}

struct Loader<'a> {
    db: &'a dyn Db,
    installed: Installed<'a>,
    problems: &'a mut Vec<Problem>,
    /// The files that are being loaded, outermost first.
    chain: Vec<File>,
    loaded: FxHashMap<File, Layer>,
    missing: Vec<Spanned<String>>,
    unknown_options: Vec<Spanned<SmolStr>>,
}

impl Loader<'_> {
    fn parse(&mut self, file: File) -> Json {
        let source = file.source(self.db);
        let name = file.path(self.db);
        let parsed = match source.error() {
            Some(error) => Err(Problem::fatal(
                Rule::UnreadableConfiguration,
                format!("cannot read {name}: {error}"),
            )),
            None => Json::parse_joining(source.text(), "compilerOptions").map_err(|error| {
                let message =
                    format!("{} is not valid JSON: {}", path::file_name(name), error.message);
                Problem::fatal(Rule::BrokenConfiguration, message)
                    .at(JsonSpan { file: Some(file), range: error.range })
            }),
        };
        parsed.map_err(|problem| self.problems.push(problem)).unwrap_or_default()
    }

    fn layer(&mut self, file: File, json: &Json) -> Layer {
        let name = file.path(self.db);
        let folder = path::folder(name);
        let mut layer = Layer::default();

        self.chain.push(file);
        let bases = json.get("extends").filter(|bases| !bases.is_null());
        for base in bases.map_or(&[][..], |b| b.as_array().unwrap_or(std::slice::from_ref(b))) {
            match self.base(folder, base) {
                Ok(base) => layer.cover_with(base),
                Err(problem) => {
                    self.problems
                        .push(problem.at(JsonSpan { file: Some(file), range: base.range }));
                }
            }
        }
        self.chain.pop();

        if path::file_name(name) == "jsconfig.json" {
            layer.cover_with(Layer::of_options(JSCONFIG, folder, self.problems));
        }
        self.unknown_options.extend(unknown::unknown_options(file, json));
        self.problems.extend(unknown::misplaced_option(file, json));
        let options = json.get("compilerOptions");
        if let Some(options) =
            options.filter(|o| !matches!(o.value, Value::Object(_) | Value::Null))
        {
            let problem =
                Problem::error(Rule::OptionType, "`compilerOptions` must be an object".to_owned());
            self.problems.push(problem.at(JsonSpan { file: Some(file), range: options.range }));
        }
        let lists = json.entries().iter().filter(|(name, list)| {
            matches!(name.as_str(), "files" | "include" | "exclude") && !list.is_null()
        });
        layer.cover_with(Layer {
            options: settings(options.map_or(&[][..], Json::entries).iter(), Some(file), folder),
            lists: settings(lists, Some(file), folder),
        });
        layer
    }

    fn base(&mut self, folder: &str, written: &Json) -> Result<Layer, Problem> {
        let specifier = written.as_str().ok_or_else(|| {
            Problem::error(
                Rule::OptionType,
                "`extends` must be a string or a list of strings".to_owned(),
            )
        })?;
        let file = self.locate(folder, specifier).ok_or_else(|| {
            let value =
                if is_path(specifier) { path::join(folder, specifier) } else { specifier.into() };
            let span = JsonSpan { file: self.chain.last().copied(), range: written.range };
            self.missing.push(Spanned { value, span });
            Problem::error(
                Rule::MissingFile,
                format!("cannot find the configuration `{specifier}` to extend"),
            )
        })?;
        if let Some(start) = self.chain.iter().position(|&outer| outer == file) {
            let cycle = self.chain[start..].iter().chain([&file]);
            let names: Vec<_> =
                cycle.map(|file| path::relative(folder, file.path(self.db))).collect();
            return Err(Problem::error(
                Rule::CircularExtends,
                format!("`extends` goes in a circle: {}", names.join(" -> ")),
            ));
        }
        if self.chain.len() >= MAX_DEPTH {
            return Err(Problem::error(
                Rule::CircularExtends,
                format!("`extends` goes more than {MAX_DEPTH} files deep"),
            ));
        }
        if let Some(layer) = self.loaded.get(&file) {
            return Ok(layer.clone());
        }
        let json = self.parse(file);
        let layer = self.layer(file, &json);
        self.loaded.insert(file, layer.clone());
        Ok(layer)
    }

    fn locate(&self, folder: &str, specifier: &str) -> Option<File> {
        let specifier = specifier.replace('\\', "/");
        // A bare `.` or `..` names a folder, and the resolver finds the configuration in that.
        if !is_path(&specifier) || !specifier.contains('/') {
            return resolver::resolve_config(self.db, self.installed, folder, &specifier);
        }
        let exact = path::join(folder, &specifier);
        let completed = format!("{exact}.json");
        [exact, completed]
            .iter()
            .find(|path| tsbind_db::kind(self.db, path) == Some(Kind::File))
            .map(|path| File::at(self.db, path))
    }
}
