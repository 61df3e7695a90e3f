//! The `exports` or `imports` of a `package.json`, as data that needs no file system.
//!
//! A map gives each key a list of *choices*, in order of preference. Nested conditions and fallback
//! arrays are flattened into that list, where a condition guards the choices that follow it:
//!
//! ```text
//! { "import": { "types": "./a.d.mts" }, "default": ["./a.js", null] }
//!
//! if import (guards 2), if types (guards 1), ./a.d.mts, if default (guards 2), ./a.js, withheld
//! ```

use std::cmp::Reverse;

use smol_str::SmolStr;
use tsbind_binder::specifier::is_path;

use crate::extension::{is_declaration, is_javascript, is_source};
use crate::json::{Json, Value};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PackageMap {
    entries: Vec<(SmolStr, Vec<Choice>)>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    /// Unless the condition holds, the next `guarded` choices are passed over.
    If { condition: SmolStr, guarded: usize },
    /// A path in the package, which starts with `./`.
    Path(SmolStr),
    /// Another package or `#import`. Only `imports` has these.
    Specifier(SmolStr),
    /// `null`, which ends the search.
    Withheld,
}

/// The entry of a map that a name falls under.
pub(crate) struct Match<'m, 'n> {
    pub(crate) key: &'m str,
    pub(crate) choices: &'m [Choice],
    /// What the key's `*` stands for, or what follows a key that ends in a slash.
    pub(crate) rest: &'n str,
}

impl PackageMap {
    /// A value without subpaths is short for the entry `.`. In one that mixes subpaths and
    /// conditions, only that entry counts.
    pub(crate) fn of_exports(json: &Json) -> PackageMap {
        let is_subpath = |(key, _): &(SmolStr, Json)| key.starts_with('.');
        let mut entries: Vec<_> =
            json.entries().iter().map(|(key, it)| (key.as_str(), it)).collect();
        if !json.entries().iter().any(is_subpath) {
            entries = vec![(".", json)];
        } else if !json.entries().iter().all(is_subpath) {
            entries.retain(|&(key, _)| key == ".");
        }
        entries.retain(|&(key, value)| key != "." || value.is_truthy());
        PackageMap::new(entries, |_| false)
    }

    pub(crate) fn of_imports(json: &Json) -> PackageMap {
        let entries = json.entries().iter().map(|(key, value)| (key.as_str(), value));
        PackageMap::new(entries.collect(), |text| !is_path(text))
    }

    fn new(entries: Vec<(&str, &Json)>, is_specifier: fn(&str) -> bool) -> PackageMap {
        let entry = |(key, value): (&str, &Json)| {
            let mut choices = Vec::new();
            flatten(value, is_specifier, &mut choices);
            (key.into(), choices)
        };
        PackageMap { entries: entries.into_iter().map(entry).collect() }
    }

    /// The most specific entry: an equal key, or else the one with the longest fixed beginning, and
    /// of those the longest pattern.
    pub(crate) fn get<'n>(&self, name: &'n str) -> Option<Match<'_, 'n>> {
        let matches = self.entries.iter().filter_map(|(key, choices)| {
            let (specificity, rest) = match key.split_once('*') {
                Some((_, after)) if after.contains('*') => return None,
                Some((before, after)) => {
                    ((before.len() + 1, key.len()), name.strip_prefix(before)?.strip_suffix(after)?)
                }
                None if key.ends_with('/') => ((key.len(), 0), name.strip_prefix(key.as_str())?),
                None => ((usize::MAX, 0), (key == name).then_some("")?),
            };
            Some((specificity, Match { key, choices, rest }))
        });
        matches.min_by_key(|(specificity, _)| Reverse(*specificity)).map(|(_, best)| best)
    }

    /// Whether these `exports` have an entry for what follows the package's name and its slash.
    pub(crate) fn has_subpath(&self, subpath: &str) -> bool {
        self.get(format!("./{subpath}").trim_end_matches('/')).is_some()
    }

    /// The outputs that it names beside a source, each with that source.
    pub(crate) fn sources(&self) -> Vec<(&str, &str)> {
        self.entries.iter().flat_map(|(_, choices)| with_sources(choices)).collect()
    }

    /// Every path that it names, under any condition.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &str> {
        let choices = self.entries.iter().flat_map(|(_, choices)| choices);
        choices
            .filter_map(|it| if let Choice::Path(path) = it { Some(path.as_str()) } else { None })
    }
}

impl Match<'_, '_> {
    /// A choice with the rest of the name put in, if it has a place for that.
    pub(crate) fn complete(&self, choice: &str) -> Option<String> {
        if self.key.contains('*') {
            return Some(choice.replace('*', self.rest));
        }
        (self.rest.is_empty() || choice.ends_with('/')).then(|| [choice, self.rest].concat())
    }
}

/// The conditions that pick a build for a platform. A path under them is no other path's source.
const PLATFORMS: [&str; 12] = [
    "browser",
    "default",
    "edge-light",
    "electron",
    "import",
    "module",
    "node",
    "react-native",
    "react-server",
    "require",
    "worker",
    "workerd",
];

/// A path is a source if a condition around it says so, or if it is TypeScript under a condition that
/// names no platform. Each other path goes with the last source before it, or else with the first.
fn with_sources(choices: &[Choice]) -> Vec<(&str, &str)> {
    let mut paths = Vec::new();
    for (index, choice) in choices.iter().enumerate() {
        let Choice::Path(path) = choice else { continue };
        let is_code = is_source(path) && !is_declaration(path);
        let mut conditions = choices[..index].iter().enumerate().filter_map(|(at, it)| match it {
            Choice::If { condition, guarded } if at + guarded >= index => Some(condition.as_str()),
            _ => None,
        });
        let marks_source =
            |it: &str| it.contains("source") || (!is_javascript(path) && !PLATFORMS.contains(&it));
        paths.push((path.as_str(), is_code && conditions.any(marks_source)));
    }
    let Some(mut source) = paths.iter().find(|it| it.1).map(|it| it.0) else { return Vec::new() };
    let mut pairs = Vec::new();
    for (path, is_source) in paths {
        if is_source { source = path } else { pairs.push((path, source)) }
    }
    pairs
}

fn flatten(json: &Json, is_specifier: fn(&str) -> bool, choices: &mut Vec<Choice>) {
    match &json.value {
        Value::String(text) if text.starts_with("./") => choices.push(Choice::Path(text.clone())),
        Value::String(text) if is_specifier(text) => choices.push(Choice::Specifier(text.clone())),
        Value::Null => choices.push(Choice::Withheld),
        Value::Array(items) => items.iter().for_each(|item| flatten(item, is_specifier, choices)),
        Value::Object(conditions) => {
            for (condition, value) in conditions {
                let start = choices.len();
                flatten(value, is_specifier, choices);
                let guarded = choices.len() - start;
                choices.insert(start, Choice::If { condition: condition.clone(), guarded });
            }
        }
        Value::String(_) | Value::Bool(_) | Value::Number(_) => {}
    }
}
