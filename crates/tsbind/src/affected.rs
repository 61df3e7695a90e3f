//! Which tests a change can reach.

use std::path::Path;
use std::sync::Arc;

use tsbind_db::{Database, Db, Source};
use tsbind_impact as inner;

use crate::file_system::Supplied;
use crate::path::normal;
use crate::{FileSystem, Lines, Location, Programs};

/// The version of a workspace that [`Programs::affected`] compares with. It has the same paths.
#[derive(Debug, Clone)]
pub struct OldVersion(Origin);

#[derive(Debug, Clone)]
enum Origin {
    FileSystem(Supplied),
    Differences(Vec<(String, Option<Source>)>),
}

impl OldVersion {
    /// The one in a file system, such as a tree of a version control system. Every file of both
    /// versions is read, to find those that differ.
    pub fn in_file_system(file_system: impl FileSystem) -> OldVersion {
        OldVersion(Origin::FileSystem(Supplied(Arc::new(file_system))))
    }

    /// The one that differs from the present in these files alone. Each has its old bytes, or `None`
    /// if it was not there.
    pub fn differing_in(
        files: impl IntoIterator<Item = (impl AsRef<Path>, Option<Vec<u8>>)>,
    ) -> OldVersion {
        let files = files
            .into_iter()
            .map(|(path, bytes)| (normal(path.as_ref()), bytes.map(Source::decode)));
        OldVersion(Origin::Differences(files.collect()))
    }
}

/// The tests that a change can reach. It borrows nothing.
///
/// Every test that can run changed code, or read a value that changed code made, is among them. Where
/// changed code only runs at load, at least one test that loads it is.
///
/// ```
/// use tsbind::{OldVersion, Project};
///
/// let workspace = Project::builder()
///     .in_memory()
///     .file("/shop/tax.ts", "export const vat = () => 21; export const fee = () => 2;")
///     .file("/shop/vat.test.ts", "import { vat } from './tax'; vat();")
///     .file("/shop/fee.test.ts", "import { fee } from './tax'; fee();")
///     .open_workspace(["/shop"])?;
///
/// let before = "export const vat = () => 19; export const fee = () => 2;";
/// let old = OldVersion::differing_in([("/shop/tax.ts", Some(before.into()))]);
/// let affected = workspace.programs().affected(&old);
/// assert_eq!(affected.tests().iter().map(|it| it.path()).collect::<Vec<_>>(), ["/shop/vat.test.ts"]);
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Affected {
    tests: Vec<AffectedTest>,
    all_tests: Vec<String>,
    tests_by_file: Vec<String>,
    packages: Vec<String>,
    doubts: Vec<(DoubtKind, Vec<String>)>,
}

/// A test file that is selected, and why.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AffectedTest {
    path: String,
    cause: Cause,
    chain: Vec<Location>,
    is_in_old_version: bool,
}

/// Why a test is selected.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// It can run or read what has changed.
    Reaches,
    /// Changed code runs when a module loads, and this test loads that module.
    Loads,
    /// What it loads runs in another order, in which that can make a difference.
    Order,
    /// It starts a process, or imports what only running it would tell.
    Unfollowed,
    /// A file has changed that no code is seen to read, and that may govern it.
    Untraced,
}

/// What an [`Affected`] could not follow.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DoubtKind {
    /// These changed files cannot be traced, so every test that they may govern is selected.
    Untraced,
    /// These files run code that cannot be followed, so the tests that reach them are selected.
    Unfollowed,
    /// Only running these configurations would tell all their tests, set-up files or aliases.
    Unread,
}

impl Affected {
    /// The selected tests, by path.
    pub fn tests(&self) -> &[AffectedTest] {
        &self.tests
    }

    /// The paths of all tests of the workspace, selected or not.
    pub fn all_tests(&self) -> impl ExactSizeIterator<Item = &str> {
        self.all_tests.iter().map(String::as_str)
    }

    /// The paths of the tests that a tool would select which follows files and not names.
    pub fn tests_by_file(&self) -> impl ExactSizeIterator<Item = &str> {
        self.tests_by_file.iter().map(String::as_str)
    }

    /// The names of the packages whose code can reach the change, sorted.
    pub fn packages(&self) -> impl ExactSizeIterator<Item = &str> {
        self.packages.iter().map(String::as_str)
    }

    /// What was not followed, each with the paths that it is about.
    pub fn doubts(&self) -> impl ExactSizeIterator<Item = (DoubtKind, &[String])> {
        self.doubts.iter().map(|(kind, paths)| (*kind, &paths[..]))
    }
}

impl AffectedTest {
    /// The file's [path](crate::File::path).
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Why it is selected.
    pub fn cause(&self) -> Cause {
        self.cause
    }

    /// The places that lead from the test to the change.
    pub fn chain(&self) -> &[Location] {
        &self.chain
    }

    /// Whether those are places of the old version, as they are for something that was deleted.
    pub fn is_in_old_version(&self) -> bool {
        self.is_in_old_version
    }
}

/// What a change does.
impl Programs<'_> {
    /// The tests that can reach what differs from an old version.
    pub fn affected(self, old: &OldVersion) -> Affected {
        let db = self.db();
        let new = inner::Snapshot { db, workspace: self.id };
        let (mut old_db, changed) = match &old.0 {
            Origin::FileSystem(file_system) => (Database::new(Arc::new(file_system.clone())), None),
            Origin::Differences(files) => {
                let files: Vec<_> = files
                    .iter()
                    .map(|(path, source)| (self.own_path(path), source.as_ref()))
                    .collect();
                (
                    inner::database_with(new, &files),
                    Some(files.into_iter().map(|it| it.0).collect()),
                )
            }
        };
        old_db.set_threads(db.database().threads());
        let old = inner::Snapshot {
            db: &old_db,
            workspace: tsbind_project::Workspace::new(&old_db, self.id.spec(db).clone()),
        };
        let changed = changed.unwrap_or_else(|| new.files_differing_from(old));
        Affected::new(inner::affected(new, old, &changed), db, &old_db)
    }
}

impl Affected {
    fn new(affected: inner::Affected, new: &dyn Db, old: &dyn Db) -> Affected {
        let test = |test: inner::Test| {
            let is_in_old_version = test.version == inner::Version::Old;
            let db = if is_in_old_version { old } else { new };
            let locate = |(file, range): (tsbind_db::File, _)| {
                Location::new(file.path(db), Lines(file.line_index(db)), range)
            };
            let cause = match test.cause {
                inner::Cause::Reaches => Cause::Reaches,
                inner::Cause::Loads => Cause::Loads,
                inner::Cause::Order => Cause::Order,
                inner::Cause::Unfollowed => Cause::Unfollowed,
                inner::Cause::Untraced => Cause::Untraced,
            };
            AffectedTest {
                path: test.path,
                cause,
                chain: test.chain.into_iter().map(locate).collect(),
                is_in_old_version,
            }
        };
        let doubt = |doubt: inner::Doubt| match doubt.kind {
            inner::DoubtKind::Untraced => (DoubtKind::Untraced, doubt.paths),
            inner::DoubtKind::Unfollowed => (DoubtKind::Unfollowed, doubt.paths),
            inner::DoubtKind::Unread => (DoubtKind::Unread, doubt.paths),
        };
        Affected {
            tests: affected.tests.into_iter().map(test).collect(),
            all_tests: affected.all_tests,
            tests_by_file: affected.tests_by_file,
            packages: affected.packages,
            doubts: affected.doubts.into_iter().map(doubt).collect(),
        }
    }
}
