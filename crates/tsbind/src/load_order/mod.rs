//! Which import cycles break when the program is loaded.

mod early_read;
mod omission;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tsbind_load_order as inner;
use tsbind_project::ProgramFile;

pub use self::early_read::{Certainty, EarlyRead, ReadEffect, SuggestedEdit};
pub use self::omission::{Omission, OmissionKind};
use crate::{File, Program};

/// A program's import cycles, and the reads in them that come too early.
///
/// The order is Node's, and the imports are those that are left once TypeScript has compiled the
/// code. Like a [`Diagnostic`](crate::Diagnostic), it borrows nothing.
///
/// ```
/// use tsbind::{Certainty, Project, Verdict};
///
/// let project = Project::builder()
///     .in_memory()
///     .file("/app/main.ts", "import './shape';")
///     .file("/app/shape.ts", "import { Circle } from './circle';
///         export class Shape { round() { return new Circle(); } }")
///     .file("/app/circle.ts", "import { Shape } from './shape';
///         export class Circle extends Shape {}")
///     .open("/app")?;
///
/// let order = project.program().load_order();
/// assert_eq!(order.cycles()[0].verdict(), Verdict::Breaks);
///
/// let read = &order.early_reads()[0];
/// assert_eq!((read.name(), read.certainty()), ("Shape", Certainty::Certain));
/// assert_eq!(read.read().path(), "/app/circle.ts");
/// assert_eq!(read.entries().collect::<Vec<_>>(), ["/app/main.ts"]);
/// # Ok::<(), tsbind::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LoadOrder {
    files: Vec<Arc<str>>,
    entries: Vec<EntryPoint>,
    cycles: Vec<Cycle>,
    early_reads: Vec<EarlyRead>,
    omissions: Vec<Omission>,
}

/// A file that is loaded first.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct EntryPoint {
    path: Arc<str>,
    kind: EntryKind,
}

/// Why a file is an [`EntryPoint`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EntryKind {
    /// The caller named it.
    Given,
    /// It is the source of a `main`, `module`, `exports` or `bin` of a `package.json`.
    Package,
    /// A script of a `package.json`, a page's `<script>`, a bundler's configuration or `tsbind.json` names it.
    Configured,
    /// A framework loads the file at its path, it is started as a worker, or it begins with `#!`.
    Convention,
    /// A test runner loads it, as a test or before one.
    Test,
    /// No file of the program imports it.
    Unimported,
}

/// A largest set of files that all import each other, directly or not.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cycle {
    files: Vec<Arc<str>>,
    imports: Vec<(usize, usize)>,
    verdict: Verdict,
}

/// How much a [`Cycle`] matters. A later one is worse.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// No early read was found, whichever file is loaded first.
    Harmless,
    /// A read may be early, or is early only if a file that is no entry is loaded first.
    Fragile,
    /// An entry makes a read early on every path.
    Breaks,
}

impl LoadOrder {
    /// The paths of the files that were followed. JavaScript runs whether or not `allowJs` is on, so
    /// the program may lack some of them.
    pub fn files(&self) -> impl ExactSizeIterator<Item = &str> {
        self.files.iter().map(|path| &**path)
    }

    /// The files that were loaded first, one at a time.
    pub fn entries(&self) -> &[EntryPoint] {
        &self.entries
    }

    /// The cycles, the worst first.
    pub fn cycles(&self) -> &[Cycle] {
        &self.cycles
    }

    /// The certain reads, then the possible ones. Those of one [cause](EarlyRead::cause) are together.
    /// Those that `tsbind.json` turns off or excludes are not among them.
    pub fn early_reads(&self) -> &[EarlyRead] {
        &self.early_reads
    }

    /// What was not followed, and so may hide a cycle or a read.
    pub fn omissions(&self) -> &[Omission] {
        &self.omissions
    }
}

impl EntryPoint {
    /// The file's [path](File::path).
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Why it is an entry.
    pub fn kind(&self) -> EntryKind {
        self.kind
    }
}

impl Cycle {
    /// The paths of its files, sorted.
    pub fn files(&self) -> impl ExactSizeIterator<Item = &str> {
        self.files.iter().map(|path| &**path)
    }

    /// The imports between its files, each as the places of the importer and of the imported among
    /// [`files`](Self::files).
    pub fn imports(&self) -> impl ExactSizeIterator<Item = (usize, usize)> {
        self.imports.iter().copied()
    }

    /// How much it matters.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }
}

/// What happens when it is loaded.
impl<'a> Program<'a> {
    /// Its cycles and early reads, from [each kind](EntryKind) of entry that it has.
    ///
    /// After an edit inside a function that loading does not run, only that file is looked at again.
    pub fn load_order(self) -> LoadOrder {
        self.load_order_of(None)
    }

    /// Like [`load_order`](Self::load_order), from these entries. Files of other programs are ignored.
    pub fn load_order_from(self, entries: impl IntoIterator<Item = File<'a>>) -> LoadOrder {
        self.load_order_from_paths(entries.into_iter().map(File::path))
    }

    /// The same for the [paths](File::path) of the entries, which may also be JavaScript that the program
    /// loads but does not have. [`LoadOrder::entries`] lacks those that it does not know.
    pub fn load_order_from_paths<'p>(
        self,
        entries: impl IntoIterator<Item = &'p str>,
    ) -> LoadOrder {
        let files = entries.into_iter().map(|path| tsbind_db::File::at(self.db(), path));
        self.load_order_of(Some(files.collect()))
    }

    fn load_order_of(self, given: Option<Vec<tsbind_db::File>>) -> LoadOrder {
        let report = inner::report(self.db(), self.id.whole(self.db()), given);
        let paths = &mut Paths { program: self, paths: FxHashMap::default() };
        let files = paths.all(&report.files);
        let entry = |it: inner::Entry| EntryPoint {
            path: paths.of(it.file),
            kind: match it.kind {
                inner::EntryKind::Given => EntryKind::Given,
                inner::EntryKind::Package => EntryKind::Package,
                inner::EntryKind::Configured => EntryKind::Configured,
                inner::EntryKind::Convention => EntryKind::Convention,
                inner::EntryKind::SetUp | inner::EntryKind::Test => EntryKind::Test,
                inner::EntryKind::Unimported => EntryKind::Unimported,
            },
        };
        let entries = report.entries.into_iter().map(entry).collect();
        let cycle = |it: inner::Cycle| Cycle {
            files: paths.all(&it.files),
            imports: it.imports,
            verdict: match it.verdict {
                inner::Verdict::Harmless => Verdict::Harmless,
                inner::Verdict::Fragile => Verdict::Fragile,
                inner::Verdict::Breaks => Verdict::Breaks,
            },
        };
        LoadOrder {
            files,
            entries,
            cycles: report.cycles.into_iter().map(cycle).collect(),
            early_reads: report
                .reads
                .into_iter()
                .filter_map(|it| EarlyRead::new(paths, it))
                .collect(),
            omissions: report.omissions.into_iter().map(Omission::new).collect(),
        }
    }
}

/// Shares each path among the many reads that name it.
struct Paths<'a> {
    program: Program<'a>,
    paths: FxHashMap<ProgramFile, Arc<str>>,
}

impl Paths<'_> {
    fn of(&mut self, file: ProgramFile) -> Arc<str> {
        self.paths.entry(file).or_insert_with(|| file.path(self.program.db()).into()).clone()
    }

    fn all(&mut self, files: &[ProgramFile]) -> Vec<Arc<str>> {
        files.iter().map(|&file| self.of(file)).collect()
    }
}
