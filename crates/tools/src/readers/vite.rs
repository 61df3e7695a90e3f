//! Vite and Vitest, which share a configuration.

use tsbind_db::{Kind, path};

use super::bundlers;
use super::reader::{Config, Reader};
use crate::configuration::Topic;
use crate::evaluate::exported;
use crate::mention::Purpose;
use crate::pattern::Glob;
use crate::suite::{Runner, Suite};
use crate::value::{Text, Value};

const ENTRIES: [&str; 5] = [
    "input",
    "build.rollupOptions.input",
    "build.rolldownOptions.input",
    "build.lib.entry",
    "build.ssr",
];

pub(super) fn read(reader: &mut Reader<'_>, config: &Config<'_>) {
    let root = bundler(reader, config);
    let test = config.value.get("test");
    let listed = Value::any(["projects", "workspace"].map(|it| test.get(it)));
    let is_for_tests = path::file_name(config.file.path(reader.db)).starts_with("vitest")
        || test.entries().next().is_some();
    if listed.items().iter().any(|it| !matches!(it, Value::Unknown(_))) {
        let first = reader.found.suites.len();
        projects(reader, config, &listed, &root);
        let once = reader.paths(&test.get("globalSetup"), &root, Purpose::SetUp);
        reader.found.suites[first..]
            .iter_mut()
            .for_each(|it| it.global_set_up.extend(once.clone()));
    } else if is_for_tests {
        suite(reader, config, &root);
    }
}

/// A file that holds only the list of projects.
pub(super) fn workspace(reader: &mut Reader<'_>, config: &Config<'_>) {
    projects(reader, &Config { value: &Value::Absent, ..*config }, config.value, config.cwd);
}

/// Reads the aliases and the entries, and gives the root.
fn bundler(reader: &mut Reader<'_>, config: &Config<'_>) -> String {
    let root = reader.folder(&config.value.get("root"), config.cwd);
    for key in ["test.alias", "resolve.alias"] {
        aliases(reader, &config.value.at(key), &root);
    }
    let out_dir = path::join(&root, config.value.at("build.outDir").as_str().unwrap_or("dist"));
    let name = config.value.at("build.lib.fileName");
    for key in ENTRIES {
        bundlers::entries(reader, &config.value.at(key), &root, Some(&out_dir), name.as_str());
    }
    reader.found.roots.push(root.clone());
    root
}

fn aliases(reader: &mut Reader<'_>, value: &Value, root: &str) {
    for alternative in value.alternatives() {
        if let Value::List(_) = alternative {
            for item in alternative.items() {
                alias(reader, &item.get("find"), &item.get("replacement"), root);
            }
        } else {
            reader.doubt(alternative, Topic::Aliases);
            for (key, target) in alternative.entries() {
                let find = Value::Text(Text { value: key.to_string(), literal: None });
                alias(reader, &find, target, root);
            }
        }
    }
}

fn alias(reader: &mut Reader<'_>, find: &Value, replacement: &Value, root: &str) {
    reader.doubt(find, Topic::Aliases);
    for text in replacement.items().into_iter().filter_map(Value::as_text) {
        // A slash at the start of a plain string means the root.
        let mut text = text.clone();
        if let Some(literal) = text.literal.as_mut().filter(|it| it.base.is_none())
            && let Some(rest) = text.value.strip_prefix('/')
            && path::strip_folder(&text.value, root).is_none()
        {
            (literal.text, literal.range) =
                (rest.into(), crate::value::trimmed(literal.range, 1, 0));
            text.value = format!("{}/{rest}", root.trim_end_matches('/'));
        }
        match find {
            Value::Regex(source, place) => reader.regex_alias(source, *place, &text.value),
            Value::Text(name) => reader.prefix_alias(&name.value, &text.value),
            _ => {}
        }
        if path::is_absolute(&text.value) {
            reader.mention(&text, root, Purpose::Other);
        }
    }
    reader.doubt(replacement, Topic::Aliases);
}

fn projects(reader: &mut Reader<'_>, config: &Config<'_>, listed: &Value, root: &str) {
    for project in listed.items() {
        match project.as_text() {
            Some(pattern) => {
                reader.mention(pattern, root, Purpose::Other);
                let glob = Glob::new(root, &pattern.value);
                for file in glob.expand(reader.db, Kind::File) {
                    let name = path::file_name(&file);
                    if let Some(tool) = reader
                        .tools
                        .iter()
                        .find(|it| it.commands.contains(&"vitest") && it.has_file(name))
                    {
                        reader.file(tool, &file, path::folder(&file));
                    }
                }
                // A folder's own configuration is read with that folder.
                for folder in glob.expand(reader.db, Kind::Folder) {
                    let names = tsbind_db::list(reader.db, &folder).children();
                    if !names.iter().any(|it| it.name.starts_with("vitest.config.")) {
                        suite(reader, &Config { value: &Value::Absent, ..*config }, &folder);
                    }
                }
            }
            None => {
                let value = inherited(reader, config, &project.get("extends")).merged(project);
                let config = Config { value: &value, ..*config };
                let root = bundler(reader, &config);
                suite(reader, &config, &root);
            }
        }
    }
}

/// What a project takes from another configuration. Whether one without `extends` takes the
/// root's depends on the version of Vitest, so it takes the set-up files, and keeps its own tests.
fn inherited(reader: &mut Reader<'_>, config: &Config<'_>, extends: &Value) -> Value {
    match extends {
        Value::Bool(true) => config.value.clone(),
        Value::Text(text) => {
            reader.mention(text, config.cwd, Purpose::Other);
            let file = tsbind_db::File::at(reader.db, &path::join(config.cwd, &text.value));
            exported(reader.db, file, config.cwd)
        }
        Value::Absent => ["setupFiles", "test"]
            .into_iter()
            .fold(config.value.at("test.setupFiles"), |value, key| Value::with_one(key, value)),
        _ => Value::Absent,
    }
}

fn suite(reader: &mut Reader<'_>, config: &Config<'_>, root: &str) {
    let test = config.value.get("test");
    let root = &reader.folder(&test.get("root"), root);
    let folder = &reader.folder(&test.get("dir"), root);
    let mut suite = Suite::new(Some(Runner::Vitest), Some(config.file), root);
    if !reader.tests(&mut suite, &test.get("include"), folder) {
        suite.include_usual(Runner::Vitest, folder);
    }
    suite.exclude.extend(reader.matchers(&test.get("exclude"), folder));
    suite.in_source = reader.matchers(&test.get("includeSource"), folder);
    suite.set_up = reader.paths(&test.get("setupFiles"), root, Purpose::SetUp);
    suite.global_set_up = reader.paths(&test.get("globalSetup"), root, Purpose::SetUp);
    for key in ["snapshotSerializers", "environment", "runner"] {
        suite.set_up.extend(reader.paths(&test.get(key), root, Purpose::Other));
    }
    reader.found.suites.push(suite);
}
