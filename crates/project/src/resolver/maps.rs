//! Looking a name up in a package's `exports` or `imports`.
//!
//! The rule: of the entry's [choices](crate::package_map) whose conditions hold, the first that is
//! a file wins. So one that is no file lets the next be tried, as it does not in Node, and only
//! `null` ends the search.

use tsbind_db::path;

use super::candidate::{candidate, has_segment};
use super::paths::Answer;
use super::state::{Client, Found, Resolver};
use crate::extension::{Extension, Kinds};
use crate::format::Mode;
use crate::options::ModuleResolution;
use crate::package_json::PackageJson;
use crate::package_map::{Choice, Match};

/// The segments by which a path could leave its package.
const ESCAPES: [&str; 3] = ["..", ".", "node_modules"];

impl Resolver<'_> {
    /// What the package that holds `folder` offers to itself: `#imports`, and its own name.
    pub(super) fn own_package(&mut self, kinds: Kinds, folder: &str, specifier: &str) -> Answer {
        if !self.rules.imports && !self.rules.self_name {
            return None;
        }
        let package = self.checked(PackageJson::scope(self.db, folder))?;
        if let Some(name) = specifier.strip_prefix('#').filter(|_| self.rules.imports) {
            if name.is_empty() || (name.starts_with('/') && !self.rules.hash_slash) {
                self.note(|| format!("`{specifier}` is no valid name for `imports`"));
                return None;
            }
            let entry =
                self.noted("imports", specifier, package.imports.as_ref()?.get(specifier))?;
            return self.choose(kinds, package, &entry);
        }
        let name = package.name.as_ref().filter(|_| self.rules.self_name)?;
        let subpath = path::strip_folder(specifier, name)?.trim_end_matches('/');
        // A project's own JavaScript comes before the declarations that are built from it.
        if self.options.allow_js && !path::in_node_modules(folder) {
            return self.by_exports(kinds, package, subpath);
        }
        kinds.typed_first().find_map(|kinds| self.by_exports(kinds, package, subpath))
    }

    pub(super) fn by_exports(
        &mut self,
        kinds: Kinds,
        package: &PackageJson,
        subpath: &str,
    ) -> Answer {
        let exports = package.exports.as_ref()?;
        let name = format!("./{subpath}");
        let entry = match subpath {
            "" => exports.get(".").filter(|entry| entry.key == "."),
            _ => self.noted("exports", &name, exports.get(&name)),
        };
        self.choose(kinds, package, &entry?)
    }

    fn noted<'m, 'n>(
        &mut self,
        field: &str,
        name: &str,
        entry: Option<Match<'m, 'n>>,
    ) -> Option<Match<'m, 'n>> {
        self.note(|| match &entry {
            Some(Match { key, .. }) => format!("`{field}` has the entry `{key}`"),
            None => format!("`{field}` has no entry for `{name}`"),
        });
        entry
    }

    fn choose(&mut self, kinds: Kinds, package: &PackageJson, entry: &Match<'_, '_>) -> Answer {
        let load = |this: &mut Self, choice: &Choice| match choice {
            Choice::Path(path) => this.in_package(kinds, package, entry, path),
            Choice::Specifier(text) => {
                entry.complete(text).and_then(|it| this.redirect(kinds, package, &it))
            }
            Choice::If { .. } | Choice::Withheld => None,
        };
        let mut choices = entry.choices;
        if self.is_at_run_time() {
            self.keep_branches(choices, load);
        }
        while let Some(choice) = choices.split_off_first() {
            let found = match choice {
                Choice::If { condition, guarded } => {
                    choices = if self.holds(condition) { choices } else { &choices[*guarded..] };
                    None
                }
                Choice::Path(_) | Choice::Specifier(_) => load(self, choice),
                Choice::Withheld => {
                    self.note(|| "the package withholds it with `null`".to_owned());
                    return Some(None);
                }
            };
            if found.is_some() {
                return Some(found);
            }
        }
        None
    }

    fn holds(&mut self, condition: &str) -> bool {
        let options = self.options;
        let wants_types = !options.no_dts_resolution && !self.is_at_run_time();
        let is_standard = match condition {
            "default" => true,
            "import" => self.rules.mode == Mode::Import,
            "require" => self.rules.mode == Mode::Require,
            "node" => options.module_resolution != ModuleResolution::Bundler,
            "types" => wants_types,
            _ => condition
                .strip_prefix("types@")
                .is_some_and(|range| wants_types && options.version.satisfies(range)),
        };
        let holds = is_standard || options.custom_conditions.iter().any(|it| it == condition);
        let verb = if holds { "holds" } else { "does not hold" };
        self.note(|| format!("the condition `{condition}` {verb}"));
        holds
    }

    fn in_package(
        &mut self,
        kinds: Kinds,
        package: &PackageJson,
        entry: &Match<'_, '_>,
        choice: &str,
    ) -> Option<Found> {
        let completed = entry.complete(choice)?;
        let parts = [&choice["./".len()..], entry.rest];
        if parts.iter().any(|part| ESCAPES.iter().any(|segment| has_segment(part, segment))) {
            self.note(|| format!("`{completed}` is no valid target"));
            return None;
        }
        let path = candidate(&package.folder, &completed);
        let path = self.own_source(kinds, package, &path).unwrap_or(path);
        let found = self.named_file(kinds, &path)?;
        Some(self.identified(found, Some(package)))
    }

    fn redirect(&mut self, kinds: Kinds, package: &PackageJson, specifier: &str) -> Option<Found> {
        let cost = usize::from(specifier.starts_with('#'));
        self.redirections_left = self.redirections_left.checked_sub(cost)?;
        self.note(|| format!("it stands for `{specifier}`"));
        self.module(kinds, &package.folder, specifier)
    }

    /// A project's own `package.json` names its output, which stands for the source.
    fn own_source(&mut self, kinds: Kinds, package: &PackageJson, output: &str) -> Option<String> {
        let Client::Program { config_dir: Some(config_dir), .. } = self.client else { return None };
        path::strip_folder(config_dir, &package.folder)
            .filter(|_| !path::in_node_modules(output))?;
        let options = self.options;
        let root = options.root_dir.as_deref().unwrap_or(config_dir);
        let (stem, extension) = Extension::split(output)?;
        let out_dirs = options.declaration_dir.iter().chain(&options.out_dir);
        let stems = out_dirs.filter_map(|out_dir| path::strip_folder(stem, out_dir));
        let mut sources = stems.flat_map(|stem| {
            let accepted =
                extension.sources().iter().filter(|it| kinds.contains(Kinds::from(**it)));
            accepted.map(|source| path::join(root, stem) + source.text())
        });
        sources.find(|path| self.is_file(path))
    }
}
