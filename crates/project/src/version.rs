//! Releases of TypeScript, and the ranges of them that `typesVersions` and `types@` name.

use std::fmt;

/// A release of TypeScript.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    major: u32,
    minor: u32,
    patch: u32,
}

impl Version {
    /// The release that tsbind follows where none is installed.
    pub const REFERENCE: Version = Version { major: 6, minor: 0, patch: 3 };

    pub(crate) fn parse(text: &str) -> Option<Version> {
        let mut parts = text.split(['.', '-', '+']).map(|part| part.parse().ok());
        Some(Version { major: parts.next()??, minor: parts.next()??, patch: parts.next()?? })
    }

    /// The latest release in a range of npm's, if that is one from before 6.0.
    pub(crate) fn latest_in(range: &str) -> Option<Version> {
        let earlier =
            (0..20).rev().map(|it| Version { major: 4 + it / 10, minor: it % 10, patch: 99 });
        let mut releases =
            [Version::REFERENCE].into_iter().chain(earlier).chain(Version::parse(range));
        releases.find(|it| it.satisfies(range)).filter(|it| it.is_before_6())
    }

    /// Whether the release is older than `major.minor`.
    pub fn is_before(self, major: u32, minor: u32) -> bool {
        (self.major, self.minor) < (major, minor)
    }

    /// Whether it may have features that `other` lacks, which a patch does not bring.
    pub(crate) fn is_newer_than(self, other: Version) -> bool {
        other.is_before(self.major, self.minor)
    }

    /// Whether the release is from before the defaults changed.
    pub(crate) fn is_before_6(self) -> bool {
        self.is_before(6, 0)
    }

    /// The latest edition of ECMAScript that the release knows, if it is 6.0 or later.
    pub(crate) fn latest_edition(self) -> u16 {
        if self.is_before(7, 1) { 2025 } else { 2026 }
    }

    /// Whether the release lies in a range. Ranges mean what they mean to npm, but tsc's grammar is
    /// stricter, and one that it cannot read holds nothing.
    pub(crate) fn satisfies(self, range: &str) -> bool {
        let Ok(version) = nodejs_semver::Version::parse(self.to_string()) else { return false };
        let alternatives = || range.trim().split("||").filter(|it| !it.is_empty());
        let holds = |it| nodejs_semver::Range::parse(it).is_ok_and(|it| it.satisfies(&version));
        alternatives().all(is_well_formed)
            && (alternatives().next().is_none() || alternatives().any(holds))
    }
}

impl Default for Version {
    fn default() -> Version {
        Version::REFERENCE
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.major, self.minor, self.patch)
    }
}

/// An alternative is `A - B`, or comparators with spaces between them and none inside.
fn is_well_formed(alternative: &str) -> bool {
    let is_version = |text: &str| {
        let numbers = text.split(['-', '+']).next().unwrap_or_default().split('.');
        let is_number = |it: &str| matches!(it, "x" | "X" | "*") || it.parse::<u32>().is_ok();
        numbers.clone().count() <= 3 && numbers.clone().all(is_number)
    };
    let is_comparator = |word: &str| {
        let mut operators = ["<=", ">=", "<", ">", "=", "~", "^"].into_iter();
        is_version(operators.find_map(|it| word.strip_prefix(it)).unwrap_or(word))
    };
    match alternative.split_whitespace().collect::<Vec<_>>()[..] {
        [] => false,
        [from, "-", to] => is_version(from) && is_version(to),
        ref words => words.iter().copied().all(is_comparator),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_have_the_grammar_of_tsc() {
        for range in ["*", "", ">=3.1.0-0", "<=6.0", "6", "6.x", "5 - 6", "<5 || ^6.0.1", "6 ||"] {
            assert!(Version::REFERENCE.satisfies(range), "{range}");
        }
        for range in ["<=5.6", ">6.0", ">=10000", "~5.9", "banana"] {
            assert!(!Version::REFERENCE.satisfies(range), "{range}");
        }
        for npm_only in [">= 4.2", "v6", "~>6.0", "6 || banana", "6 banana"] {
            assert!(!Version::REFERENCE.satisfies(npm_only), "{npm_only}");
        }
    }
}
