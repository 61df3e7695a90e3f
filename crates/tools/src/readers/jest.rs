//! Jest.

use tsbind_db::{File, Kind, path};

use super::reader::{Config, Reader, without_token};
use crate::configuration::Topic;
use crate::evaluate::exported;
use crate::mention::Purpose;
use crate::pattern::Glob;
use crate::suite::{Matcher, Runner, Suite};
use crate::value::{Object, Value};

/// The modules that take part in running each test, beside the set-up files.
const HELPERS: [&str; 6] = [
    "snapshotSerializers",
    "testEnvironment",
    "resolver",
    "snapshotResolver",
    "transform",
    "preset",
];

pub(super) fn read(reader: &mut Reader<'_>, config: &Config<'_>) {
    let root = &reader.folder(&config.value.get("rootDir"), reader.folder_of(config));
    let listed = config.value.get("projects");
    if listed.items().iter().all(|it| matches!(it, Value::Unknown(_))) {
        return project(reader, config, root);
    }
    for value in listed.items() {
        let Some(pattern) = value.as_text() else {
            let root = &reader.folder(&value.get("rootDir"), root);
            project(reader, &Config { value, ..*config }, root);
            continue;
        };
        reader.mention(pattern, root, Purpose::Other);
        if without_token(&pattern.value).is_empty() {
            project(reader, config, root);
        }
        let glob = Glob::new(root, without_token(&pattern.value).trim_end_matches('/'));
        for file in glob.expand(reader.db, Kind::File) {
            reader.file(config.tool, &file, config.cwd);
        }
        // A folder's own configuration is read with that folder.
        for folder in glob.expand(reader.db, Kind::Folder) {
            if !tsbind_db::list(reader.db, &folder)
                .children()
                .iter()
                .any(|it| config.tool.has_file(&it.name))
            {
                project(reader, &Config { value: &Value::Absent, ..*config }, &folder);
            }
        }
    }
}

fn project(reader: &mut Reader<'_>, config: &Config<'_>, root: &str) {
    let value = &with_preset(reader, config, root);
    aliases(reader, value, root);
    let mut suite = Suite::new(Some(Runner::Jest), Some(config.file), root);
    let roots = reader.folders(&value.get("roots"), root);
    suite.mock_roots = if roots.is_empty() { vec![root.to_owned()] } else { roots };
    suite.folders = suite.mock_roots.clone();

    let by_regex = regexes(reader, &value.get("testRegex"), root);
    // A glob is matched against the whole path, so one that starts with `**` reaches any root.
    let top = suite.folders.iter().find(|it| path::strip_folder(it, root).is_none());
    let anywhere = top.and_then(|it| path::ancestors(it).last()).unwrap_or(root).to_owned();
    for glob in value.get("testMatch").items() {
        let is_open = glob.as_str().is_some_and(|it| it.trim_start_matches('!').starts_with("**"));
        if !reader.tests(&mut suite, glob, if is_open { &anywhere } else { root }) {
            suite.include_usual(Runner::Jest, &anywhere);
        }
    }
    suite.include.extend(by_regex);
    if suite.include.is_empty() {
        suite.include_usual(Runner::Jest, &anywhere);
    }
    for key in ["testPathIgnorePatterns", "modulePathIgnorePatterns"] {
        suite.exclude.extend(regexes(reader, &value.get(key), root));
    }
    for key in ["setupFiles", "setupFilesAfterEnv"] {
        suite.set_up.extend(reader.paths(&value.get(key), root, Purpose::SetUp));
    }
    for key in ["globalSetup", "globalTeardown"] {
        suite.global_set_up.extend(reader.paths(&value.get(key), root, Purpose::SetUp));
    }
    for key in HELPERS {
        suite.global_set_up.extend(reader.paths(&value.get(key), root, Purpose::Other));
    }
    reader.found.suites.push(suite);
}

/// The options on top of those of a preset that is a file. Set-up files and aliases add up.
fn with_preset(reader: &Reader<'_>, config: &Config<'_>, root: &str) -> Value {
    let preset = config.value.get("preset");
    let Some(name) = preset.as_str().filter(|it| it.starts_with(['.', '<'])) else {
        return config.value.clone();
    };
    let named = path::join(root, without_token(name));
    let mut files =
        ["", "/jest-preset.js", "/jest-preset.json"].map(|it| named.clone() + it).into_iter();
    let file = files.find(|it| tsbind_db::is_file(reader.db, it));
    let preset =
        file.map_or(Value::Absent, |it| exported(reader.db, File::at(reader.db, &it), config.cwd));
    let mut options = Object::default();
    options.spread(&preset);
    options.spread(config.value);
    for key in ["setupFiles", "setupFilesAfterEnv", "moduleNameMapper"] {
        options.update(key, |_| preset.get(key).merged(&config.value.get(key)));
    }
    Value::Object(options.into())
}

fn aliases(reader: &mut Reader<'_>, value: &Value, root: &str) {
    let mapper = value.get("moduleNameMapper");
    reader.doubt(&mapper, Topic::Aliases);
    for (source, targets) in mapper.entries() {
        for text in reader.targets(targets, root) {
            reader.mapping(
                source,
                text,
                &text.value.replacen("<rootDir>", root.trim_end_matches('/'), 1),
            );
        }
    }
    for key in ["modulePaths", "moduleDirectories"] {
        for folder in reader.folders(&value.get(key), root) {
            if path::file_name(&folder) != "node_modules" {
                reader.alias("*", &path::join(&folder, "*"));
            }
        }
    }
}

/// Strings that are regular expressions over whole paths.
fn regexes(reader: &mut Reader<'_>, value: &Value, root: &str) -> Vec<Matcher> {
    let regex = |item: &Value| {
        let (source, place) = match item {
            Value::Regex(source, place) => (source.as_str(), *place),
            _ => (item.as_str()?, item.as_text()?.literal.as_ref()?.place),
        };
        let source = source.replace("<rootDir>", &regex_lite::escape(root.trim_end_matches('/')));
        reader.regex(&source, place, Topic::Tests).map(Matcher::Regex)
    };
    value.items().into_iter().filter_map(regex).collect()
}
