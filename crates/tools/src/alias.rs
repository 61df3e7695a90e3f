//! The specifiers that a bundler, a test runner, Deno or `tsbind.json` sends elsewhere.

use smol_str::SmolStr;
use tsbind_db::path;

use crate::pattern::Regex;

/// One rule. Its target is an absolute path, or another specifier.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Alias {
    /// Both may have one `*`.
    Pattern { key: SmolStr, target: String },
    /// The target takes the place of what matches, and `${1}` in it is a group.
    Regex { key: Regex, target: String },
}

impl Alias {
    pub(crate) fn apply(&self, specifier: &str) -> Option<String> {
        match self {
            Alias::Pattern { key, target } => substitute(key, target, specifier),
            Alias::Regex { key, target } => {
                key.is_match(specifier).then(|| key.0.replace(specifier, target).into_owned())
            }
        }
    }
}

pub(crate) fn substitute(key: &str, target: &str, specifier: &str) -> Option<String> {
    let Some((before, after)) = key.split_once('*') else {
        return (key == specifier).then(|| target.to_owned());
    };
    // A lone `*` is a folder in which to look for packages' names.
    let star = specifier.strip_prefix(before)?.strip_suffix(after)?;
    let applies =
        !before.is_empty() || !(specifier.starts_with('.') || path::is_absolute(specifier));
    applies.then(|| target.replacen('*', star, 1))
}
