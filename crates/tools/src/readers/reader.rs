//! What the readers of all tools share: loading a file, and taking down paths, aliases and doubts.

use tsbind_db::{Db, File, path};

use crate::alias::Alias;
use crate::compiler::Compiler;
use crate::configuration::{Configuration, Topic, Unread};
use crate::evaluate::exported;
use crate::mention::{Mention, Purpose};
use crate::pattern::{Glob, Regex};
use crate::settings::Place;
use crate::suite::{Matcher, Runner, Suite};
use crate::value::{Text, Value, trimmed};

pub(crate) struct Reader<'db> {
    pub(super) db: &'db dyn Db,
    pub(super) tools: &'static [Tool],
    pub(crate) found: Configuration,
    /// The file that is being read.
    current: Option<File>,
    /// What Babel would do, if a script ran it.
    pub(super) babel: Option<Compiler>,
}

/// One configuration, of which a file may hold several.
pub(super) struct Config<'a> {
    pub(super) tool: &'a Tool,
    pub(super) file: File,
    pub(super) value: &'a Value,
    /// The folder in which its tool is started.
    pub(super) cwd: &'a str,
}

/// What Jest and tsc write for the folder from which a path is read anyway.
const BASE_TOKENS: [&str; 2] = ["<rootDir>", "${configDir}"];

/// `text` without such a token at its start.
pub(super) fn without_token(text: &str) -> &str {
    let rest = BASE_TOKENS.iter().find_map(|it| text.strip_prefix(it));
    rest.map_or(text, |it| it.trim_start_matches('/'))
}

impl<'db> Reader<'db> {
    pub(crate) fn new(db: &'db dyn Db, tools: &'static [Tool], found: Configuration) -> Self {
        Reader { db, tools, found, current: None, babel: None }
    }

    pub(crate) fn finish(mut self) -> Configuration {
        let Configuration { mentions, unread, .. } = &mut self.found;
        let db = self.db;
        mentions.sort_by_key(|it| (it.place.file.path(db), it.range.start(), it.purpose as u8));
        mentions.dedup_by_key(|it| (it.place.file, it.range, it.path()));
        unread.sort_by_key(|it| (it.place.file.path(db), it.place.range.start(), it.topic));
        unread.dedup();
        self.found
    }

    /// Reads a file, unless that has been done.
    pub(crate) fn file(&mut self, tool: &Tool, path: &str, cwd: &str) {
        let file = File::at(self.db, path);
        if tsbind_db::is_file(self.db, path) && !self.found.files.contains(&file) {
            self.found.files.push(file);
            let outer = self.current.replace(file);
            self.config(&Config { tool, file, value: &exported(self.db, file, cwd), cwd });
            self.current = outer;
        }
    }

    pub(super) fn config(&mut self, config: &Config<'_>) {
        for &(key, purpose) in config.tool.paths {
            for value in config.value.items() {
                self.paths(&value.at(key), config.cwd, purpose);
            }
        }
        (config.tool.read)(self, config);
    }

    pub(super) fn folder_of(&self, config: &Config<'_>) -> &'db str {
        path::folder(config.file.path(self.db))
    }

    pub(super) fn doubt(&mut self, value: &Value, topic: Topic) {
        self.found.unread.extend(value.doubt().map(|place| Unread { place, topic }));
    }

    /// Takes down each string at any depth of `value` as a path from `base`.
    pub(super) fn paths(&mut self, value: &Value, base: &str, purpose: Purpose) -> Vec<Mention> {
        let mut found = Vec::new();
        for item in value.items() {
            match purpose {
                Purpose::Entry => self.doubt(item, Topic::Entries),
                Purpose::SetUp => self.doubt(item, Topic::SetUp),
                _ => {}
            }
            match item {
                Value::Text(text) => found.extend(self.mention(text, base, purpose)),
                Value::List(_) => found.extend(self.paths(item, base, purpose)),
                _ => item.entries().for_each(|it| found.extend(self.paths(&it.1, base, purpose))),
            }
        }
        found
    }

    pub(super) fn mention(&mut self, text: &Text, base: &str, purpose: Purpose) -> Option<Mention> {
        let Some(literal) = &text.literal else {
            return self.unwritten(without_token(&text.value), base, purpose);
        };
        let base = match &literal.base {
            Some(joined) => path::join(base, without_token(joined)),
            None => base.to_owned(),
        };
        let path = without_token(literal.text.trim_start_matches('!'));
        let range = trimmed(literal.range, literal.text.len() - path.len(), 0);
        let mention = Mention { place: literal.place, text: path.into(), range, base, purpose };
        self.found.mentions.extend((!path.is_empty()).then(|| mention.clone()));
        Some(mention)
    }

    /// Takes down a path that is computed, or that is a tool's default. Its place is empty.
    pub(super) fn unwritten(
        &mut self,
        text: &str,
        base: &str,
        purpose: Purpose,
    ) -> Option<Mention> {
        let (file, range) =
            (self.current.filter(|_| purpose != Purpose::Other)?, Default::default());
        let mention = Mention {
            place: Place { file, range },
            text: text.into(),
            range,
            base: base.to_owned(),
            purpose,
        };
        self.found.mentions.push(mention.clone());
        Some(mention)
    }

    /// The folder that an option such as `root` names, which is `base` by default.
    pub(super) fn folder(&mut self, value: &Value, base: &str) -> String {
        self.folders(value, base).into_iter().next().unwrap_or_else(|| base.to_owned())
    }

    pub(super) fn folders(&mut self, value: &Value, base: &str) -> Vec<String> {
        self.paths(value, base, Purpose::Other);
        let texts = value.items().into_iter().filter_map(Value::as_str);
        texts.map(|it| path::join(base, without_token(it))).collect()
    }

    /// Adds globs and regular expressions to the tests of a suite, and those with a `!` to what it
    /// leaves out. Gives whether there were any, and all could be read.
    pub(super) fn tests(&mut self, suite: &mut Suite, value: &Value, base: &str) -> bool {
        let unread = self.found.unread.len();
        for item in value.items() {
            // Such as `configDefaults.include`.
            if matches!(item, Value::Foreign(it) if it.module == "vitest/config") {
                suite.include_usual(Runner::Vitest, base);
                continue;
            }
            self.doubt(item, Topic::Tests);
            let is_negated = item.as_str().is_some_and(|it| it.starts_with('!'));
            let list = if is_negated { &mut suite.exclude } else { &mut suite.include };
            list.extend(self.matchers(item, base));
        }
        !value.is_absent() && self.found.unread.len() == unread
    }

    /// What cannot be read is left out.
    pub(super) fn matchers(&mut self, value: &Value, base: &str) -> Vec<Matcher> {
        self.paths(value, base, Purpose::Other);
        let matcher = |item: &Value| match item {
            Value::Regex(source, place) => {
                self.regex(source, *place, Topic::Tests).map(Matcher::Regex)
            }
            _ => {
                let glob = without_token(item.as_str()?.trim_start_matches('!'));
                Some(Matcher::Glob(Glob::new(base, glob)))
            }
        };
        value.items().into_iter().filter_map(matcher).collect()
    }

    pub(super) fn regex(&mut self, source: &str, place: Place, topic: Topic) -> Option<Regex> {
        let regex = Regex::new(source);
        self.found.unread.extend(regex.is_none().then_some(Unread { place, topic }));
        regex
    }

    /// The texts of an alias's target. Those that are paths are taken down.
    pub(super) fn targets<'v>(&mut self, value: &'v Value, base: &str) -> Vec<&'v Text> {
        let items = value.items();
        items.iter().for_each(|it| self.doubt(it, Topic::Aliases));
        let texts: Vec<_> = items.into_iter().filter_map(Value::as_text).collect();
        for text in &texts {
            if text.value.starts_with(['.', '<']) || path::is_absolute(&text.value) {
                self.mention(text, base, Purpose::Other);
            }
        }
        texts
    }

    pub(super) fn alias(&mut self, key: &str, target: &str) {
        self.found.aliases.push(Alias::Pattern { key: key.into(), target: target.to_owned() });
    }

    /// An alias for `name` and for what lies below it.
    pub(crate) fn prefix_alias(&mut self, name: &str, target: &str) {
        if !name.ends_with('/') {
            self.alias(name, target);
        }
        let [name, target] = [name, target].map(|it| format!("{}/*", it.trim_end_matches('/')));
        self.alias(&name, &target);
    }

    /// An alias whose target has groups such as `$1`.
    pub(super) fn regex_alias(&mut self, source: &str, place: Place, target: &str) {
        let mut parts = target.split('$');
        let mut target = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            target += &match part.strip_prefix(|it: char| it.is_ascii_digit()) {
                Some(rest) => format!("${{{}}}{rest}", &part[..1]),
                None => format!("$${part}"),
            };
        }
        let alias =
            self.regex(source, place, Topic::Aliases).map(|key| Alias::Regex { key, target });
        self.found.aliases.extend(alias);
    }

    /// One whose target takes the place of the whole specifier, wherever the expression matches.
    pub(super) fn mapping(&mut self, source: &str, text: &Text, target: &str) {
        if let Some(literal) = &text.literal {
            self.regex_alias(&format!("^.*?(?:{source}).*$"), literal.place, target);
        }
    }
}

pub(crate) struct Tool {
    /// Globs for the names of its files.
    pub(super) files: &'static [&'static str],
    /// The commands that take one of its files after `--config` or `-c`.
    pub(super) commands: &'static [&'static str],
    /// The key of `package.json` that may hold the same.
    pub(super) package_key: Option<&'static str>,
    /// The keys, at any depth below which strings are paths from the configuration's folder.
    pub(super) paths: &'static [(&'static str, Purpose)],
    /// Reads all else.
    pub(super) read: fn(&mut Reader<'_>, &Config<'_>),
}

pub(super) const SCRIPT_EXTENSIONS: [&str; 6] = ["js", "ts", "mjs", "mts", "cjs", "cts"];

impl Tool {
    /// A glob that ends in a dot stands for each extension of a script.
    pub(crate) fn has_file(&self, name: &str) -> bool {
        let script = name.rsplit_once('.').filter(|it| SCRIPT_EXTENSIONS.contains(&it.1));
        let stem = script.map(|(stem, _)| &name[..=stem.len()]);
        self.files.iter().any(|glob| {
            let name = if glob.ends_with('.') { stem } else { Some(name) };
            name.is_some_and(|it| fast_glob::glob_match(glob, it))
        })
    }
}
