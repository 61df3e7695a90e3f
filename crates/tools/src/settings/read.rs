//! From the JSON of one `tsbind.json` to settings. Nothing is passed over in silence: a key that is
//! not known, or a value of the wrong shape, is a mistake that names the key.

use text_size::TextRange;
use tsbind_db::{Db, File, path};

use super::{Alias, Boundary, Level, Mistake, Patterns, Place, Rule, Settings};
use crate::json::{Json, Value};

pub(super) const KEYS: [&str; 7] =
    ["$schema", "exclude", "rules", "entries", "tests", "aliases", "neverLoads"];

pub(super) fn add_file(db: &dyn Db, file: File, settings: &mut Settings) {
    let mut reader = Reader { file, folder: path::folder(file.path(db)), mistakes: Vec::new() };
    let source = file.source(db);
    match (source.error(), Json::parse_object(source.text())) {
        (Some(error), _) => reader.fault(TextRange::default(), format!("cannot read it: {error}")),
        (_, Err(error)) => reader.fault(error.range, format!("it is not JSON: {}", error.message)),
        (_, Ok(json)) => reader.settings(&json, settings),
    }
    settings.files.push(file);
    settings.mistakes.append(&mut reader.mistakes);
}

/// The one of `known` for which `word` is most likely a slip.
pub fn closest<'k>(word: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let distance = |it: &str| strsim::osa_distance(&word.to_lowercase(), &it.to_lowercase());
    known.into_iter().min_by_key(|it| distance(it)).filter(|it| distance(it) * 3 <= word.len())
}

struct Reader<'db> {
    file: File,
    folder: &'db str,
    mistakes: Vec<Mistake>,
}

impl Reader<'_> {
    fn settings(&mut self, json: &Json, settings: &mut Settings) {
        for (key, value) in json.entries() {
            match key.as_str() {
                "$schema" => {}
                "exclude" => self.patterns(key, value, &mut settings.exclude),
                "entries" => self.patterns(key, value, &mut settings.entries),
                "tests" => self.patterns(key, value, &mut settings.tests),
                "rules" => settings.rules.extend(self.each_entry(key, value, Self::rule)),
                "aliases" => settings.aliases.extend(self.each_entry(key, value, Self::alias)),
                "neverLoads" => settings.never_loads.extend(self.boundaries(value)),
                _ => self.unknown("", key, value, &KEYS),
            }
        }
    }

    fn patterns(&mut self, key: &str, json: &Json, patterns: &mut Patterns) {
        let items = json.as_array().unwrap_or(std::slice::from_ref(json));
        let globs = items.iter().filter_map(|item| match item.as_str() {
            None | Some("" | "!") => self.expected(key, item, "a glob or a list of globs"),
            Some(glob) if path::is_absolute(glob.trim_start_matches('!')) => {
                self.expected(key, item, "relative to the folder of this file")
            }
            Some(glob) if glob.contains('\\') => {
                self.expected(key, item, "written with `/`, on Windows too")
            }
            Some(glob) if fast_glob::validate(glob).is_err() => {
                self.expected(key, item, "a glob whose braces and brackets are closed")
            }
            Some(glob) => Some(glob.to_owned()),
        });
        let globs = globs.collect();
        patterns.add(self.folder, globs);
    }

    fn each_entry<T>(
        &mut self,
        key: &str,
        json: &Json,
        read: fn(&mut Self, &str, &Json) -> Option<T>,
    ) -> Vec<T> {
        if !matches!(json.value, Value::Object(_)) {
            self.expected::<()>(key, json, "an object");
        }
        json.entries().iter().filter_map(|(name, value)| read(self, name, value)).collect()
    }

    fn rule(&mut self, name: &str, json: &Json) -> Option<Rule> {
        let level = match json.as_str() {
            Some("off") => Level::Off,
            Some("warning") => Level::Warning,
            Some("error") => Level::Error,
            _ => self.expected(&format!("rules.{name}"), json, r#""off", "warning" or "error""#)?,
        };
        Some(Rule { name: name.into(), level, place: self.place(json.range) })
    }

    fn alias(&mut self, pattern: &str, json: &Json) -> Option<Alias> {
        let key = format!("aliases.{pattern}");
        let stars = |text: &str| text.matches('*').count();
        match json.as_str() {
            None => self.expected(&key, json, "a path"),
            Some(target) if stars(pattern) > 1 || stars(target) > stars(pattern) => {
                self.expected(&key, json, "written with at most one `*`, which the path may repeat")
            }
            Some(target) => Some(Alias {
                pattern: pattern.into(),
                target: path::join(self.folder, target),
                place: self.place(json.range),
            }),
        }
    }

    fn boundaries(&mut self, json: &Json) -> Vec<Boundary> {
        let items = json.as_array().or_else(|| self.expected("neverLoads", json, "a list"));
        let numbered = items.unwrap_or_default().iter().enumerate();
        numbered
            .filter_map(|(index, it)| self.boundary(&format!("neverLoads[{index}]"), it))
            .collect()
    }

    fn boundary(&mut self, key: &str, json: &Json) -> Option<Boundary> {
        let (mut from, mut to) = (Patterns::default(), Patterns::default());
        let mistakes_before = self.mistakes.len();
        for (name, value) in json.entries() {
            match name.as_str() {
                "from" => self.patterns(&format!("{key}.from"), value, &mut from),
                "to" => self.patterns(&format!("{key}.to"), value, &mut to),
                _ => self.unknown(&format!("{key}."), name, value, &["from", "to"]),
            }
        }
        if self.mistakes.len() > mistakes_before {
            return None;
        }
        if from.is_empty() || to.is_empty() {
            return self.expected(key, json, "an object with globs under `from` and `to`");
        }
        Some(Boundary { from, to, place: self.place(json.range) })
    }

    fn unknown(&mut self, prefix: &str, key: &str, value: &Json, known: &[&str]) {
        let help = match closest(key, known.iter().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("the keys are `{}`", known.join("`, `")),
        };
        self.fault(value.range, format!("unknown key `{prefix}{key}`; {help}"));
    }

    fn expected<T>(&mut self, key: &str, json: &Json, shape: &str) -> Option<T> {
        self.fault(json.range, format!("`{key}` must be {shape}"));
        None
    }

    fn fault(&mut self, range: TextRange, message: String) {
        self.mistakes.push(Mistake { message, place: self.place(range) });
    }

    fn place(&self, range: TextRange) -> Place {
        Place { file: self.file, range }
    }
}
