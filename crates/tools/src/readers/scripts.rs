//! The commands in a script of `package.json` or a task of Deno.

use tsbind_db::path;

use super::reader::{Config, Reader};
use crate::compiler::CompilerKind::{self, Babel, Esbuild, Node, Swc, Tsc};
use crate::configuration::BundlerEntry;
use crate::mention::{Mention, Purpose};
use crate::pattern::{Glob, is_glob};
use crate::suite::{Matcher, Runner, Suite};
use crate::value::{Literal, Value, trimmed};

/// What a command does with the sources that it is given.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Takes {
    /// It runs the first.
    Script,
    /// It bundles each.
    Entries,
    Nothing,
}

#[rustfmt::skip]
const COMMANDS: [(&str, Takes, Option<CompilerKind>); 21] = [
    ("node",        Takes::Script,  Some(Node)),
    ("tsx",         Takes::Script,  Some(Esbuild)),
    ("ts-node",     Takes::Script,  Some(Tsc)),
    ("ts-node-dev", Takes::Script,  Some(Tsc)),
    ("babel-node",  Takes::Script,  Some(Babel)),
    ("vite-node",   Takes::Script,  None),
    ("nodemon",     Takes::Script,  None),
    ("jiti",        Takes::Script,  None),
    ("bun",         Takes::Script,  None),
    ("deno",        Takes::Script,  None),
    ("electron",    Takes::Script,  None),
    ("pm2",         Takes::Script,  None),
    ("esbuild",     Takes::Entries, Some(Esbuild)),
    ("tsup",        Takes::Entries, None),
    ("tsdown",      Takes::Entries, None),
    ("rollup",      Takes::Entries, None),
    ("parcel",      Takes::Entries, None),
    ("tsc",         Takes::Nothing, Some(Tsc)),
    ("swc",         Takes::Nothing, Some(Swc)),
    ("babel",       Takes::Nothing, Some(Babel)),
    ("vite",        Takes::Nothing, None),
];

/// The options whose value is loaded before the script.
const PRELOADS: [&str; 6] =
    ["-r", "--require", "--import", "--loader", "--experimental-loader", "--preload"];
const CONFIGS: [&str; 2] = ["-c", "--config"];
/// Those whose value is a path that does not run.
const SETTINGS: [&str; 9] = [
    "-p",
    "-P",
    "-o",
    "--project",
    "--tsconfig",
    "--env-file",
    "--outfile",
    "--ignore",
    "--exclude",
];

pub(super) fn is_typescript(path: &str) -> bool {
    tsbind_syntax::Extension::of(path).is_some_and(tsbind_syntax::Extension::is_typescript)
}

/// Takes down the paths in a script, and gives the compilers that it uses. A command that may
/// compile in any way gives tsc, which is what is assumed without evidence.
pub(super) fn read(
    reader: &mut Reader<'_>,
    config: &Config<'_>,
    script: &Value,
) -> Vec<CompilerKind> {
    let mut compilers = Vec::new();
    for text in script.items().into_iter().filter_map(Value::as_text) {
        let Some(literal) = &text.literal else { continue };
        let rest = literal.place.file.text(reader.db).get(std::ops::Range::from(literal.range));
        let (rest, cwd) = (rest.unwrap_or_default(), config.cwd.to_owned());
        let mut script = Script { reader, config, literal, rest, cwd, compilers: &mut compilers };
        script.line(&text.value);
    }
    compilers
}

struct Script<'a, 'db> {
    reader: &'a mut Reader<'db>,
    config: &'a Config<'a>,
    literal: &'a Literal,
    /// The text as it is written, from the last path on.
    rest: &'a str,
    cwd: String,
    compilers: &'a mut Vec<CompilerKind>,
}

impl Script<'_, '_> {
    fn line(&mut self, line: &str) {
        let words = shlex::split(&line.replace(';', " ; ")).unwrap_or_default();
        for command in words.split(|it| matches!(&**it, "&&" | "||" | ";" | "|" | "&")) {
            match command {
                [cd, folder] if cd == "cd" => self.cwd = path::join(&self.cwd, folder),
                _ => self.command(command),
            }
        }
    }

    /// The command is the last word that names a known one, since those before it, such as `npx`
    /// or `nodemon --exec`, only start it.
    fn command(&mut self, words: &[String]) {
        let has = |wanted: &str| words.iter().any(|it| it == wanted);
        let values = words
            .iter()
            .enumerate()
            .filter(|&(at, _)| at == 0 || !PRELOADS.contains(&&*words[at - 1]));
        let names: Vec<_> =
            values.map(|(_, it)| path::file_name(it).trim_end_matches(".js")).collect();
        let known = names.iter().rev().find_map(|name| COMMANDS.iter().find(|it| it.0 == *name));
        let tool =
            self.reader.tools.iter().find(|it| it.commands.iter().any(|it| names.contains(it)));
        let runner = match known.map(|it| it.0) {
            _ if names.contains(&"mocha") => Some(Runner::Mocha),
            Some("node" | "tsx") if has("--test") => Some(Runner::Node),
            Some("bun") if words.windows(2).any(|it| it == ["bun", "test"]) => Some(Runner::Bun),
            _ => None,
        };
        let is_script = runner.is_none() && !names.contains(&"test");
        let mut takes = known.filter(|_| is_script).map_or(Takes::Nothing, |it| it.1);
        let (mut preloads, mut given, mut option) = (Vec::new(), Vec::new(), "");
        for word in words {
            let (key, value) = word.split_once('=').unwrap_or((std::mem::take(&mut option), word));
            // A quoted word with spaces is a command of its own, unless it names a file.
            if word.contains(' ')
                && word.len() < self.literal.text.len()
                && !tsbind_db::is_file(self.reader.db, &path::join(&self.cwd, value))
            {
                self.line(value);
            } else if value.starts_with('-') {
                option = value;
            } else if PRELOADS.contains(&key) {
                preloads.extend(self.mention(value, Purpose::SetUp));
            } else if CONFIGS.contains(&key) || SETTINGS.contains(&key) || word.contains('=') {
                let mention =
                    self.mention(value, Purpose::Other).filter(|_| CONFIGS.contains(&key));
                if let Some((tool, mention)) = tool.zip(mention) {
                    self.reader.file(tool, &mention.path(), &self.cwd);
                }
            } else if value.contains(['.', '/']) && !value.contains("node_modules") {
                let is_folder = tsbind_db::kind(self.reader.db, &path::join(&self.cwd, value))
                    == Some(tsbind_db::Kind::Folder);
                let purpose = match takes {
                    _ if is_folder && key == "--watch" => Purpose::Other,
                    Takes::Script => Purpose::Script,
                    Takes::Entries => Purpose::Entry,
                    Takes::Nothing => Purpose::Other,
                };
                takes = if purpose == Purpose::Script { Takes::Nothing } else { takes };
                given.extend(self.mention(value, purpose));
            }
        }
        let out_dir = words.iter().find_map(|it| it.strip_prefix("--outdir=")).unwrap_or("dist");
        for entry in given.iter().filter(|it| it.purpose == Purpose::Entry) {
            let out_dir = Some(path::join(&self.cwd, out_dir));
            self.reader.found.bundler_entries.push(BundlerEntry {
                source: entry.path(),
                name: None,
                out_dir,
            });
        }
        let runs_typescript = given.iter().any(|it| is_typescript(&it.text));
        self.compilers.extend(match known {
            Some(("node", ..)) if !runs_typescript => None,
            Some(("node", ..)) if !preloads.is_empty() => Some(Tsc),
            Some(("tsc", ..)) if has("--noEmit") || has("--emitDeclarationOnly") => None,
            _ => known.map(|it| it.2.unwrap_or(Tsc)),
        });
        if let Some(runner) = runner {
            self.suite(runner, &given, preloads);
        }
    }

    /// The tests of a runner that is configured on its command line.
    fn suite(&mut self, runner: Runner, given: &[Mention], set_up: Vec<Mention>) {
        let mut suite = Suite::new(Some(runner), Some(self.config.file), &self.cwd);
        for mention in given {
            suite.include.push(Matcher::Glob(Glob::new(&mention.base, &mention.text)));
            match runner {
                _ if is_glob(&mention.text) => {}
                Runner::Mocha => {
                    suite
                        .include
                        .push(Matcher::Glob(Glob::new(&mention.path(), "**/*.?(c|m)[jt]s")));
                }
                _ => suite.include_usual(runner, &mention.path()),
            }
        }
        if given.is_empty() {
            suite.include_usual(runner, &self.cwd);
        }
        self.reader.found.suites.push(Suite { set_up, ..suite });
    }

    fn mention(&mut self, word: &str, purpose: Purpose) -> Option<Mention> {
        self.rest = &self.rest[self.rest.find(word).filter(|_| !word.is_empty())? + word.len()..];
        let Literal { place, range, .. } = *self.literal;
        let before = usize::from(range.len()) - self.rest.len() - word.len();
        let range = trimmed(range, before, self.rest.len());
        let mention = Mention { place, text: word.into(), range, base: self.cwd.clone(), purpose };
        self.reader.found.mentions.push(mention.clone());
        Some(mention)
    }
}
