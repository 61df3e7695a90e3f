//! The options that send a specifier elsewhere: `paths`, `baseUrl` and `rootDirs`. A package's
//! `typesVersions` has patterns of the same form.

use tsbind_binder::specifier::{is_path, is_relative};
use tsbind_db::path;

use super::candidate::candidate;
use super::state::{Found, Resolver};
use crate::extension::{Extension, Kinds};
use crate::json::Json;
use crate::options::Paths;

/// `None` if a rule does not apply; else its result, which stands even if that is no file.
pub(super) type Answer = Option<Option<Found>>;

impl Paths {
    /// The pattern that matches the specifier best, and what it stands for.
    pub(crate) fn pattern_for(&self, specifier: &str) -> Option<(&str, &[String])> {
        best_pattern(&self.patterns, specifier).map(|(key, _, targets)| (key, &targets[..]))
    }
}

impl Resolver<'_> {
    pub(super) fn by_options(
        &mut self,
        kinds: Kinds,
        folder: &str,
        specifier: &str,
        load: impl Fn(&mut Self, Kinds, &str) -> Option<Found>,
    ) -> Option<Found> {
        if let Some(paths) = &self.options.paths
            && !is_relative(specifier)
            && let Some((key, star, list)) = best_pattern(&paths.patterns, specifier)
        {
            self.note(|| format!("`paths` has the pattern `{key}`"));
            return list
                .iter()
                .find_map(|text| self.substitute(kinds, &paths.base, text, star, &load));
        }
        if is_path(specifier) {
            return self.by_root_dirs(kinds, folder, specifier, load);
        }
        let base_url = self.options.base_url.as_ref()?;
        self.note(|| format!("`baseUrl` is {base_url}"));
        load(self, kinds, &candidate(base_url, specifier))
    }

    pub(super) fn by_json_patterns(
        &mut self,
        kinds: Kinds,
        specifier: &str,
        base: &str,
        patterns: &Json,
        load: impl Fn(&mut Self, Kinds, &str) -> Option<Found>,
    ) -> Answer {
        let (key, star, list) = best_pattern(patterns.entries(), specifier)?;
        self.note(|| format!("`{specifier}` matches its pattern `{key}`"));
        let mut texts = list.as_array().unwrap_or_default().iter().filter_map(Json::as_str);
        Some(texts.find_map(|text| self.substitute(kinds, base, text, star, &load)))
    }

    fn substitute(
        &mut self,
        kinds: Kinds,
        base: &str,
        substitution: &str,
        star: &str,
        load: &impl Fn(&mut Self, Kinds, &str) -> Option<Found>,
    ) -> Option<Found> {
        let target =
            candidate(base, &substitution.replacen('*', star, usize::from(!star.is_empty())));
        // A substitution with an extension means that very file, if it is there.
        Extension::of(substitution)
            .and_then(|_| self.exact_file(&target))
            .or_else(|| load(self, kinds, &target))
    }

    fn by_root_dirs(
        &mut self,
        kinds: Kinds,
        folder: &str,
        specifier: &str,
        load: impl Fn(&mut Self, Kinds, &str) -> Option<Found>,
    ) -> Option<Found> {
        let roots = &self.options.root_dirs;
        if roots.is_empty() {
            return None;
        }
        let target = candidate(folder, specifier);
        let holders = roots.iter().filter(|&root| *root != target);
        let (own, inner) = holders
            .filter_map(|root| Some((root, path::strip_folder(&target, root)?)))
            .min_by_key(|(_, inner)| inner.len())?;
        self.note(|| format!("`rootDirs` merges {own} with other folders"));
        let mut others = roots.iter().filter(|&root| root != own);
        load(self, kinds, &target)
            .or_else(|| others.find_map(|root| load(self, kinds, &candidate(root, inner))))
    }
}

/// The key that equals `name`, or else the first with the longest text before its `*`. With it come
/// what the `*` stands for, and its value.
pub(super) fn best_pattern<'p, 'n, V>(
    patterns: &'p [(impl AsRef<str>, V)],
    name: &'n str,
) -> Option<(&'p str, &'n str, &'p V)> {
    let matches = patterns.iter().filter_map(|(key, value)| {
        let key = key.as_ref();
        let Some((prefix, suffix)) = key.split_once('*') else {
            return (key == name).then_some((usize::MAX, (key, "", value)));
        };
        let star = name.strip_prefix(prefix)?.strip_suffix(suffix)?;
        (!suffix.contains('*')).then_some((prefix.len(), (key, star, value)))
    });
    matches.min_by_key(|&(rank, _)| std::cmp::Reverse(rank)).map(|(_, best)| best)
}
