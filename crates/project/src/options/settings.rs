//! Reading the values of a configuration. One of the wrong kind is reported, and counts as unset.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsbind_db::{File, path};
use tsbind_rules::Rule;

use crate::json::{Json, Value};
use crate::problem::{JsonSpan, Problem, Spanned};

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
    pub(super) fn get(&self, name: &str) -> Option<&'a Setting> {
        self.values.get(name).filter(|setting| !setting.json.is_null())
    }

    pub(super) fn read<T>(
        &mut self,
        name: &str,
        expected: &str,
        convert: impl FnOnce(&'a Json) -> Option<T>,
    ) -> Option<T> {
        let setting = self.get(name)?;
        let value = convert(&setting.json);
        if value.is_none() {
            self.reject(Rule::OptionType, name, expected);
        }
        value
    }

    pub(super) fn reject(&mut self, rule: Rule, name: &str, expected: &str) {
        let span = self.get(name).map(|s| JsonSpan { file: s.file, range: s.json.range });
        let problem = Problem::error(rule, format!("`{name}` must be {expected}"));
        self.problems.push(problem.at(span.unwrap_or_default()));
    }

    pub(super) fn flag(&mut self, name: &str) -> Option<bool> {
        self.read(name, "true or false", |json| match json.value {
            Value::Bool(value) => Some(value),
            _ => None,
        })
    }

    pub(super) fn is_on(&mut self, name: &str) -> bool {
        self.flag(name).unwrap_or(false)
    }

    pub(super) fn number(&mut self, name: &str) -> Option<u32> {
        self.read(name, "a number", |json| match &json.value {
            Value::Number(text) => text.parse::<f64>().ok().map(|number| number as u32),
            _ => None,
        })
    }

    pub(super) fn text(&mut self, name: &str) -> Option<String> {
        self.read(name, "a string", Json::as_str).map(str::to_owned)
    }

    pub(super) fn choice<T: Copy>(&mut self, name: &str, choices: &[(&str, T)]) -> Option<T> {
        let text = self.text(name)?;
        let found = choices.iter().find(|(choice, _)| choice.eq_ignore_ascii_case(&text));
        if found.is_none() {
            let names: Vec<_> = choices.iter().map(|(choice, _)| *choice).collect();
            self.reject(Rule::OptionValue, name, &format!("one of {}", names.join(", ")));
        }
        found.map(|&(_, value)| value)
    }

    pub(crate) fn list(&mut self, name: &str) -> Option<Vec<Spanned<String>>> {
        let items = self.read(name, "a list of strings", Json::as_array)?;
        if items.iter().any(|item| item.as_str().is_none() && !item.is_null()) {
            self.reject(Rule::OptionType, name, "a list of strings");
        }
        let file = self.get(name)?.file;
        let spanned = |item: &Json| {
            let span = JsonSpan { file, range: item.range };
            Some(Spanned { value: item.as_str()?.to_owned(), span })
        };
        Some(items.iter().filter_map(spanned).collect())
    }

    pub(super) fn texts(&mut self, name: &str) -> Option<Vec<String>> {
        Some(self.list(name)?.into_iter().map(|item| item.value).collect())
    }

    /// The absolute form of a path in the value of `name`.
    pub(crate) fn locate(&self, name: &str, text: &str) -> String {
        let folder = self.get(name).map_or(self.config_dir, |setting| &setting.folder);
        self.in_config_dir(text).unwrap_or_else(|| path::join(folder, text))
    }

    pub(super) fn in_config_dir(&self, text: &str) -> Option<String> {
        const TEMPLATE: &str = "${configDir}";
        let (start, rest) = text.split_at_checked(TEMPLATE.len())?;
        start
            .eq_ignore_ascii_case(TEMPLATE)
            .then(|| path::join(self.config_dir, &format!("./{rest}")))
    }

    pub(super) fn path(&mut self, name: &str) -> Option<String> {
        self.text(name).map(|text| self.locate(name, &text))
    }

    pub(super) fn path_list(&mut self, name: &str) -> Option<Vec<String>> {
        Some(self.texts(name)?.iter().map(|text| self.locate(name, text)).collect())
    }
}
