//! The patterns of `include` and `exclude`: `*`, `?` and `**`, and nothing else.
//!
//! A pattern is matched one segment at a time as a walk goes down, so a file costs the same at any
//! depth and no pattern can backtrack.
//!
//! The `globset` crate cannot do this job. The wildcards of `include` must pass over hidden names,
//! package folders and minified files, and its wildcards take all three. Its `?` is one byte and not
//! one character, and it cannot say that nothing below a folder can match, which prunes the walk.

use tsbind_db::path;

use super::read::Config;
use crate::package_json::PACKAGE_FOLDERS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Include,
    Exclude,
}

pub(super) struct Globs<'p> {
    patterns: Vec<Vec<&'p str>>,
    purpose: Purpose,
    ignores_case: bool,
}

/// How far the patterns that still match have come: indexes of pattern and segment, sorted.
#[derive(Clone)]
pub(super) struct Progress(Vec<(usize, usize)>);

impl<'p> Globs<'p> {
    pub(super) fn of(config: &'p Config, purpose: Purpose) -> Globs<'p> {
        let patterns = match purpose {
            Purpose::Include => &config.include,
            Purpose::Exclude => &config.exclude,
        };
        Globs { ignores_case: config.ignores_case, ..Globs::new(patterns, purpose) }
    }

    pub(super) fn new(patterns: &'p [String], purpose: Purpose) -> Globs<'p> {
        let split = |pattern: &'p String| {
            let mut segments: Vec<_> = segments(pattern).collect();
            // A last segment that looks like no file is a folder.
            if segments.last().is_none_or(|last| !last.contains(['.', '*', '?'])) {
                segments.extend(["**", "*"]);
            }
            segments
        };
        Globs { patterns: patterns.iter().map(split).collect(), purpose, ignores_case: false }
    }

    /// The progress inside `folder`.
    pub(super) fn at(&self, folder: &str) -> Progress {
        let start = self.settle((0..self.patterns.len()).map(|pattern| (pattern, 0)));
        segments(folder).fold(start, |progress, name| self.enter(&progress, name))
    }

    pub(super) fn enter(&self, progress: &Progress, folder: &str) -> Progress {
        self.settle(progress.0.iter().filter_map(|&(pattern, index)| {
            match self.patterns[pattern].get(index) {
                // What is excluded stays so, all the way down.
                None => (self.purpose == Purpose::Exclude).then_some((pattern, index)),
                Some(&"**") => self.matches("*", folder).then_some((pattern, index)),
                Some(segment) => self.matches(segment, folder).then_some((pattern, index + 1)),
            }
        }))
    }

    /// Adds the positions after each `**`, which may match nothing.
    fn settle(&self, positions: impl Iterator<Item = (usize, usize)>) -> Progress {
        let mut settled = Vec::new();
        for (pattern, mut index) in positions {
            while settled.last() < Some(&(pattern, index)) {
                settled.push((pattern, index));
                index += usize::from(self.patterns[pattern].get(index) == Some(&"**"));
            }
        }
        Progress(settled)
    }

    /// Whether something in the folder could match.
    pub(super) fn can_match(&self, progress: &Progress) -> bool {
        progress.0.iter().any(|&(pattern, index)| index < self.patterns[pattern].len())
    }

    /// Whether the folder itself matches.
    pub(super) fn is_complete(&self, progress: &Progress) -> bool {
        progress.0.iter().any(|&(pattern, index)| index == self.patterns[pattern].len())
    }

    /// The indexes of the patterns that match a file of the folder, in order.
    pub(super) fn matching(&self, progress: &Progress, file: &str) -> impl Iterator<Item = usize> {
        let hides_minified = self.purpose == Purpose::Include && file.ends_with(".min.js");
        progress.0.iter().filter_map(move |&(pattern, index)| {
            let (segment, rest) = self.patterns[pattern][index..].split_first()?;
            let is_hidden = hides_minified && segment.contains('*') && !segment.contains(".min.");
            (rest.is_empty() && !is_hidden && self.matches(segment, file)).then_some(pattern)
        })
    }

    /// Whether a file matches, for a caller that is not walking down to it.
    pub(super) fn is_match(&self, file: &str) -> bool {
        let progress = self.at(path::folder(file));
        (self.purpose == Purpose::Exclude && self.is_complete(&progress))
            || self.matching(&progress, path::file_name(file)).next().is_some()
    }

    fn matches(&self, segment: &str, name: &str) -> bool {
        self.matches_exactly(segment, name)
            || self.ignores_case && self.matches_exactly(&path::fold(segment), &path::fold(name))
    }

    fn matches_exactly(&self, segment: &str, name: &str) -> bool {
        if !segment.contains(['*', '?']) {
            return segment == name;
        }
        let is_passed_over = PACKAGE_FOLDERS.contains(&name)
            || (name.starts_with('.') && segment.starts_with(['*', '?']));
        !(self.purpose == Purpose::Include && is_passed_over) && wildcards_match(segment, name)
    }
}

fn segments(path: &str) -> impl Iterator<Item = &str> {
    path.split('/').filter(|segment| !segment.is_empty())
}

/// On a mismatch only the latest `*` takes one more character, since it can make up for any other.
fn wildcards_match(pattern: &str, name: &str) -> bool {
    let (mut pattern, mut name) = (pattern.chars(), name.chars());
    let mut latest_star = None;
    loop {
        match pattern.next() {
            Some('*') if pattern.as_str().is_empty() => return true,
            Some('*') => latest_star = Some((pattern.clone(), name.clone())),
            expected => match (expected, name.next()) {
                (None, None) => return true,
                (Some(expected), Some(found)) if expected == '?' || expected == found => {}
                _ => {
                    let Some((after_star, rest)) = &mut latest_star else { return false };
                    if rest.next().is_none() {
                        return false;
                    }
                    (pattern, name) = (after_star.clone(), rest.clone());
                }
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matches(purpose: Purpose, pattern: &str, file: &str) -> bool {
        Globs::new(&[pattern.to_owned()], purpose).is_match(file)
    }

    #[test]
    fn wildcards_stay_within_a_segment() {
        assert!(matches(Purpose::Include, "/src/*.t?", "/src/a.b.ts"));
        assert!(!matches(Purpose::Include, "/src/*.ts", "/src/a/b.ts"));
        assert!(matches(Purpose::Include, "/**/x/**/**/é?.ts", "/a/x/x/b/éü.ts"));
        assert!(matches(Purpose::Include, "/[id]", "/[id]/a/b.ts"));
    }

    #[test]
    fn only_include_passes_over_hidden_names() {
        for file in ["/.git/a.ts", "/.a.ts", "/node_modules/a.ts", "/a.min.js"] {
            assert!(!matches(Purpose::Include, "/**/*", file), "{file}");
            assert!(matches(Purpose::Include, file, file), "{file}");
            assert!(matches(Purpose::Exclude, "/**/*", file), "{file}");
        }
    }

    #[test]
    fn an_excluded_folder_takes_all_below_it() {
        assert!(matches(Purpose::Exclude, "/**/*.test", "/a/b.test/c/d.ts"));
        assert!(matches(Purpose::Exclude, "/a/**", "/a/b.ts"));
    }
}
