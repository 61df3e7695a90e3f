//! The globs and regular expressions that other tools take.

use tsbind_db::{Db, Kind, path};

/// A regular expression. Matching takes linear time, so one with a lookaround cannot be read.
#[derive(Debug, Clone)]
pub struct Regex(pub(crate) regex_lite::Regex);

impl Regex {
    pub fn new(source: &str) -> Option<Regex> {
        regex_lite::Regex::new(source).ok().map(Regex)
    }

    pub fn is_match(&self, text: &str) -> bool {
        self.0.is_match(text)
    }
}

impl PartialEq for Regex {
    fn eq(&self, other: &Regex) -> bool {
        self.0.as_str() == other.0.as_str()
    }
}

impl Eq for Regex {}

/// A glob over absolute paths, with the groups of Bash that Vite and Jest allow, such as `?(x)`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Glob {
    folder: String,
    /// What follows it, as written and with braces for the groups. Both count, since a folder may be
    /// called `(shop)`.
    forms: [String; 2],
    /// For `!(a)`, the form in which `a` stands in the group's place.
    unless: Option<String>,
}

/// Whether a path is a pattern.
pub fn is_glob(text: &str) -> bool {
    text.contains(['*', '?', '{']) || ["@(", "+(", "!("].iter().any(|it| text.contains(it))
}

impl Glob {
    /// `pattern` as it is read from the folder `base`.
    pub fn new(base: &str, pattern: &str) -> Glob {
        // A pattern may spell out `base`, whose characters mean themselves.
        let pattern = path::strip_folder(pattern, base).unwrap_or(pattern);
        let magic = pattern.find(['*', '?', '{', '[', '(']).unwrap_or(pattern.len());
        let (fixed, rest) = pattern.split_at(pattern[..magic].rfind('/').map_or(0, |it| it + 1));
        Glob {
            folder: path::join(base, fixed),
            forms: [with_braces(rest, false), rest.to_owned()],
            unless: rest.contains("!(").then(|| with_braces(rest, true)),
        }
    }

    /// The deepest folder that holds every match.
    pub fn folder(&self) -> &str {
        &self.folder
    }

    pub fn is_match(&self, path: &str) -> bool {
        path::strip_folder(path, &self.folder).is_some_and(|way| {
            // The commonest patterns ask only about a file's name, and would be tried at each depth.
            let matches =
                |form: &String| match form.strip_prefix("**/").filter(|it| !it.contains('/')) {
                    Some(name) if !name.starts_with('!') => {
                        fast_glob::glob_match(name, path::file_name(way))
                    }
                    _ => fast_glob::glob_match(form, way),
                };
            let [braced, written] = &self.forms;
            (matches(braced) || way.contains('(') && matches(written))
                && !self.unless.as_ref().is_some_and(matches)
        })
    }

    /// The paths of one kind that match, sorted. Wildcards pass over `node_modules` and hidden
    /// names, and follow no link to a folder.
    pub fn expand(&self, db: &dyn Db, wanted: Kind) -> Vec<String> {
        let pattern = &self.forms[0];
        let depth = if pattern.contains("**") { usize::MAX } else { pattern.matches('/').count() };
        let takes_hidden = pattern.starts_with('.') || pattern.contains("/.");
        let (mut found, mut pending) = (Vec::new(), vec![(self.folder.clone(), depth)]);
        while let Some((folder, depth)) = pending.pop() {
            for child in tsbind_db::list(db, &folder).children() {
                if &*child.name == "node_modules" || child.name.starts_with('.') && !takes_hidden {
                    continue;
                }
                let path = path::join(&folder, &child.name);
                let kind = child.kind.or_else(|| tsbind_db::kind(db, &path));
                if kind == Some(wanted) && self.is_match(&path) {
                    found.push(path.clone());
                }
                if child.kind == Some(Kind::Folder) && depth > 0 {
                    pending.push((path, depth - 1));
                }
            }
        }
        found.sort();
        found
    }
}

/// `?(a|b)` as `{,a,b}`. A group that may repeat is taken once. `!(a)` becomes `*`, or `{a}` for
/// the form that `excludes`.
fn with_braces(pattern: &str, excludes: bool) -> String {
    let mut result = String::new();
    let mut groups = Vec::new();
    let mut chars = pattern.chars().peekable();
    while let Some(next) = chars.next() {
        let is_prefix = "?*+@!".contains(next) && chars.next_if_eq(&'(').is_some();
        match next {
            '\\' => result.extend([next].into_iter().chain(chars.next())),
            _ if is_prefix || next == '(' => {
                groups.push((next, result.len()));
                result += if matches!(next, '?' | '*') { "{," } else { "{" };
            }
            '|' if !groups.is_empty() => result.push(','),
            ')' => match groups.pop() {
                Some(('!', start)) if !excludes => result.replace_range(start.., "*"),
                // A run of characters, as in `+([0-9])`.
                Some(('+' | '*', _)) if result.ends_with(']') => result += "*}",
                Some(_) => result.push('}'),
                None => result.push(next),
            },
            _ => result.push(next),
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_match_as_in_bash() {
        let matches = |pattern: &str, path: &str| {
            Glob::new("/[a]", pattern).is_match(&format!("/[a]/{path}"))
        };
        let jest = "**/?(*.)+(spec|test).?([mc])[jt]s?(x)";
        assert!(["test.js", "b/c.spec.mts", "c.test.tsx"].iter().all(|it| matches(jest, it)));
        assert!(!["contest.js", "c.test.json"].iter().any(|it| matches(jest, it)));
        assert!(matches("./b/!(c|d).ts", "b/e.ts") && !matches("./b/!(c|d).ts", "b/d.ts"));
        assert!(matches("/[a]/(shop)/*.ts", "(shop)/b.ts"));
        assert!(matches("b/c.ts", "b/c.ts"));
    }
}
