//! The `exports` and `imports` of a `package.json`. A target that is no file lets the next one be
//! tried, as it does not in Node; only `null` ends the search.

use std::cmp::Reverse;

use tsbind_db::path;

use super::candidate::{candidate, has_segment};
use super::paths::Answer;
use super::{Client, Found, Resolver};
use crate::ModuleResolution;
use crate::extension::{Extension, Kinds};
use crate::format::Mode;
use crate::json::{Json, Value};
use crate::package_json::PackageJson;

/// How many `#imports` one lookup may follow from one to another, which also ends a circle of them.
pub(super) const MAX_REDIRECTIONS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Exports,
    Imports,
}

/// What a key left over of the specifier.
#[derive(Clone, Copy)]
enum Capture<'s> {
    /// Goes in the place of each `*`.
    Star(&'s str),
    /// Goes at the end. An exact key leaves nothing.
    Rest(&'s str),
}

#[derive(Clone, Copy)]
struct Lookup<'a> {
    kinds: Kinds,
    package: &'a PackageJson,
    field: Field,
}

impl Resolver<'_> {
    /// What the package that holds `folder` offers to itself: `#imports`, and its own name.
    pub(super) fn own_package(&mut self, kinds: Kinds, folder: &str, specifier: &str) -> Answer {
        if !self.rules.imports && !self.rules.self_name {
            return None;
        }
        let package = self.checked(PackageJson::scope(self.db, folder))?;
        self.by_imports(kinds, package, specifier)
            .or_else(|| self.by_own_name(kinds, package, folder, specifier))
    }

    fn by_imports(&mut self, kinds: Kinds, package: &PackageJson, specifier: &str) -> Answer {
        let name = specifier.strip_prefix('#').filter(|_| self.rules.imports)?;
        if name.is_empty() || (name.starts_with('/') && !self.rules.hash_slash) {
            self.note(|| format!("`{specifier}` is no valid name for `imports`"));
            return None;
        }
        let lookup = Lookup { kinds, package, field: Field::Imports };
        self.by_key(lookup, package.imports.as_ref()?, specifier)
    }

    fn by_own_name(
        &mut self,
        kinds: Kinds,
        package: &PackageJson,
        folder: &str,
        specifier: &str,
    ) -> Answer {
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
        let lookup = Lookup { kinds, package, field: Field::Exports };
        let subpaths = exports.entries().iter().filter(|(key, _)| key.starts_with('.')).count();
        if subpath.is_empty() {
            let main = if subpaths == 0 { exports } else { exports.get(".")? };
            if main.is_truthy() { self.target(lookup, main, Capture::Rest("")) } else { None }
        } else if subpaths == exports.entries().len() {
            self.by_key(lookup, exports, &format!("./{subpath}"))
        } else {
            None
        }
    }

    fn by_key(&mut self, lookup: Lookup<'_>, map: &Json, name: &str) -> Answer {
        let field = if lookup.field == Field::Exports { "exports" } else { "imports" };
        let Some((key, target, capture)) = best_key(map, name) else {
            self.note(|| format!("`{field}` has no entry for `{name}`"));
            return None;
        };
        self.note(|| format!("`{field}` has the entry `{key}`"));
        self.target(lookup, target, capture)
    }

    fn target(&mut self, lookup: Lookup<'_>, target: &Json, capture: Capture<'_>) -> Answer {
        match &target.value {
            Value::String(text) => self.text_target(lookup, text, capture).map(Some),
            Value::Array(targets) => {
                targets.iter().find_map(|target| self.target(lookup, target, capture))
            }
            Value::Object(conditions) => conditions.iter().find_map(|(condition, target)| {
                let holds = self.holds(condition);
                let verb = if holds { "holds" } else { "does not hold" };
                self.note(|| format!("the condition `{condition}` {verb}"));
                if holds { self.target(lookup, target, capture) } else { None }
            }),
            Value::Null => {
                self.note(|| "the package withholds it with `null`".to_owned());
                Some(None)
            }
            Value::Bool(_) | Value::Number(_) => None,
        }
    }

    fn holds(&self, condition: &str) -> bool {
        let options = self.options;
        let is_standard = match condition {
            "default" => true,
            "import" => self.rules.mode == Mode::Import,
            "require" => self.rules.mode == Mode::Require,
            "node" => options.module_resolution != ModuleResolution::Bundler,
            "types" => !options.no_dts_resolution,
            _ => condition.strip_prefix("types@").is_some_and(|range| {
                !options.no_dts_resolution && options.version.satisfies(range)
            }),
        };
        is_standard || options.custom_conditions.iter().any(|custom| custom == condition)
    }

    fn text_target(
        &mut self,
        lookup: Lookup<'_>,
        target: &str,
        capture: Capture<'_>,
    ) -> Option<Found> {
        let Lookup { kinds, package, field } = lookup;
        let (captured, completed) = match capture {
            Capture::Star(text) => (text, target.replace('*', text)),
            Capture::Rest(text) if text.is_empty() || target.ends_with('/') => {
                (text, [target, text].concat())
            }
            Capture::Rest(_) => return None,
        };
        let Some(inner) = target.strip_prefix("./") else {
            let is_package = !target.starts_with("../") && !path::is_absolute(target);
            return if field == Field::Imports && is_package {
                self.redirect(lookup, completed)
            } else {
                None
            };
        };
        let leaves_package =
            |path| ["..", ".", "node_modules"].iter().any(|bad| has_segment(path, bad));
        if leaves_package(inner) || leaves_package(captured) {
            self.note(|| format!("`{completed}` is no valid target"));
            return None;
        }
        let path = candidate(&package.folder, &completed);
        let path = self.own_source(lookup, &path).unwrap_or(path);
        let found = self.named_file(kinds, &path)?;
        Some(self.identified(found, Some(package)))
    }

    /// An entry of `imports` may name another package, or another entry.
    fn redirect(&mut self, lookup: Lookup<'_>, specifier: String) -> Option<Found> {
        if self.redirections_left == 0 && specifier.starts_with('#') {
            return None;
        }
        self.redirections_left -= usize::from(specifier.starts_with('#'));
        self.note(|| format!("it stands for `{specifier}`"));
        self.module(lookup.kinds, &lookup.package.folder, &specifier)
    }

    /// A project's own `package.json` names its output, which stands for the source.
    fn own_source(&mut self, lookup: Lookup<'_>, output: &str) -> Option<String> {
        let Client::Program { config_dir: Some(config_dir), .. } = self.client else { return None };
        path::strip_folder(config_dir, &lookup.package.folder)
            .filter(|_| !path::in_node_modules(output))?;
        let options = self.options;
        let root = options.root_dir.as_deref().unwrap_or(config_dir);
        let (stem, extension) = Extension::split(output)?;
        let sources: &[Extension] = match extension {
            Extension::Mjs | Extension::Dmts => &[Extension::Mts, Extension::Mjs],
            Extension::Cjs | Extension::Dcts => &[Extension::Cts, Extension::Cjs],
            Extension::Js | Extension::Dts | Extension::Json => {
                &[Extension::Tsx, Extension::Ts, Extension::Jsx, Extension::Js]
            }
            _ => return None,
        };
        let out_dirs = options.declaration_dir.iter().chain(&options.out_dir);
        out_dirs.filter_map(|out_dir| path::strip_folder(stem, out_dir)).find_map(|inner| {
            let accepted = sources.iter().filter(|source| lookup.kinds.contains(source.kind()));
            accepted
                .map(|source| path::join(root, inner) + source.text())
                .find(|path| self.is_file(path))
        })
    }
}

/// The exact key, or else the pattern or folder key with the longest fixed beginning.
fn best_key<'m, 'n>(map: &'m Json, name: &'n str) -> Option<(&'m str, &'m Json, Capture<'n>)> {
    let can_be_exact = !name.ends_with('/') && !name.contains('*');
    let matches = map.entries().iter().filter_map(|(key, target)| {
        let (rank, capture) = match key.split_once('*') {
            None if can_be_exact && key == name => ((usize::MAX, 0), Capture::Rest("")),
            None if key.ends_with('/') => {
                ((key.len(), 0), Capture::Rest(name.strip_prefix(key.as_str())?))
            }
            Some((prefix, suffix)) if !suffix.contains('*') => {
                let star = name.strip_prefix(prefix)?.strip_suffix(suffix)?;
                ((prefix.len() + 1, key.len()), Capture::Star(star))
            }
            _ => return None,
        };
        Some((rank, (key.as_str(), target, capture)))
    });
    matches.min_by_key(|&(rank, _)| Reverse(rank)).map(|(_, best)| best)
}
