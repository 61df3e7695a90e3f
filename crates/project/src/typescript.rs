//! The TypeScript that a project uses. Its version sets the defaults, and its package has the libs.

use std::fmt;

use tsbind_db::{Db, Kind, path};

use crate::Project;
use crate::package_json::PackageJson;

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

    fn parse(text: &str) -> Option<Version> {
        let mut parts = text.split(['.', '-', '+']).map(|part| part.parse().ok());
        Some(Version { major: parts.next()??, minor: parts.next()??, patch: parts.next()?? })
    }

    /// Whether the release is from before the defaults changed.
    pub(crate) fn is_before_6(self) -> bool {
        self.major < 6
    }

    /// The latest edition of ECMAScript that the release knows, if it is 6.0 or later.
    pub(crate) fn latest_edition(self) -> u16 {
        if (self.major, self.minor) < (7, 1) { 2025 } else { 2026 }
    }

    /// Whether the release lies in a range as npm writes them.
    pub(crate) fn satisfies(self, range: &str) -> bool {
        let Ok(version) = nodejs_semver::Version::parse(self.to_string()) else { return false };
        range.is_empty() || nodejs_semver::Range::parse(range).is_ok_and(|r| r.satisfies(&version))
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

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Installation {
    pub(crate) version: Version,
    /// Without one, the built-in table stands in for the libs.
    pub(crate) lib_dir: Option<String>,
}

#[salsa::tracked]
pub(crate) fn installation(db: &dyn Db, project: Project) -> Installation {
    let installed = || {
        path::ancestors(project.folder(db))
            .find_map(|folder| PackageJson::of(db, &path::join(folder, "node_modules/typescript")))
    };
    let version = |package: Option<&PackageJson>| {
        package.and_then(|package| Version::parse(package.version.as_ref()?)).unwrap_or_default()
    };
    if let Some(lib_dir) = &project.spec(db).lib_dir {
        let owner = PackageJson::of(db, path::folder(lib_dir)).filter(|package| {
            let name = package.name.as_deref().unwrap_or_default();
            name == "typescript" || name.starts_with("@typescript/typescript-")
        });
        let version = version(owner.or_else(installed));
        return Installation { version, lib_dir: Some(lib_dir.clone()) };
    }
    let package = installed();
    let lib_dir = package.and_then(|package| lib_dir_of(db, &package.folder));
    Installation { version: version(package), lib_dir }
}

/// Up to 6.x the package has the libs. From 7 on, the package for the platform beside it does.
fn lib_dir_of(db: &dyn Db, package: &str) -> Option<String> {
    let package = tsbind_db::real_path(db, package);
    let scopes = path::ancestors(&package).map(|dir| path::join(dir, "node_modules/@typescript"));
    let platforms = scopes.flat_map(|scope| {
        let children = tsbind_db::list(db, &scope).children().iter();
        let platforms = children.filter(|child| child.name.starts_with("typescript-"));
        platforms.map(move |child| path::join(&scope, &child.name))
    });
    std::iter::once(package.clone())
        .chain(platforms)
        .map(|package| path::join(&package, "lib"))
        .find(|folder| has_libs(db, folder))
        .map(|folder| tsbind_db::real_path(db, &folder))
}

pub(crate) fn has_libs(db: &dyn Db, folder: &str) -> bool {
    tsbind_db::kind(db, &path::join(folder, "lib.es5.d.ts")) == Some(Kind::File)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_npms() {
        for range in ["*", "", ">=3.1.0-0", ">= 4.2", "<=6.0", "6", "5 - 6", "<5 || ^6.0.1"] {
            assert!(Version::REFERENCE.satisfies(range), "{range}");
        }
        for range in ["<=5.6", ">6.0", ">=10000", "~5.9", "banana"] {
            assert!(!Version::REFERENCE.satisfies(range), "{range}");
        }
    }
}
