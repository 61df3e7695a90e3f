//! Checking the files of several programs on all threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Database, Db};
use tsbind_project::{Origin, Problem, ProgramFile, Project, Severity};

use crate::diagnostic::{diagnostics, prepare};
use crate::report::Diagnostic;

/// The size in bytes past which a file is checked before the others.
const LARGE: usize = 50_000;

/// What is wrong with a configuration or with a file.
pub enum Fault {
    Config(Problem),
    Code(ProgramFile, Diagnostic),
}

impl Fault {
    /// What is equal where two programs find the same. It starts with the path and the position.
    fn key<'a>(&'a self, db: &'a dyn Db) -> (Option<(&'a str, u32)>, u32, Option<u32>, &'a str) {
        let (file, range, code, message) = match self {
            Fault::Config(it) => {
                (it.file, it.range.unwrap_or_default(), it.rule.code(), &it.message)
            }
            Fault::Code(file, it) => (Some(file.file(db)), it.range, it.rule.code(), &it.message),
        };
        (file.map(|it| (it.path(db), range.start().into())), range.end().into(), code, message)
    }
}

/// Loads the programs of `projects` together, which is quicker than each at its first use.
pub fn load_all(db: &dyn Db, projects: &[Project]) {
    let mut wholes: Vec<_> = projects.iter().map(|it| it.whole(db)).collect();
    wholes.dedup();
    map_projects(db, &wholes, |db, it| _ = it.program(db));
}

/// The faults of each project's configuration and of those of its files that `is_wanted` takes,
/// sorted by path and position. One that several programs find is given once, with the first.
///
/// `progress` is called from any thread after each file, with the number done and the number of all.
pub fn check_all(
    db: &dyn Db,
    projects: &[Project],
    is_wanted: impl Fn(Project, &str) -> bool,
    progress: impl Fn(usize, usize) + Sync,
) -> Vec<(Project, Fault)> {
    load_all(db, projects);
    let (mut found, mut to_check) = (Vec::new(), FxHashMap::default());
    for &project in projects {
        let (program, problems) = (project.program(db), project.problems(db));
        let is_broken = problems.iter().any(|it| it.severity == Severity::Fatal);
        let is_own = |&it: &ProgramFile| {
            !is_broken
                && program.origin(it) != Origin::Referenced
                && is_wanted(project, it.path(db))
        };
        let files = project.files(db).iter().copied().filter(is_own);
        // A large file that came last would leave the other threads idle.
        let (large, small): (Vec<_>, _) = files.partition(|it| it.file(db).size(db) > LARGE);
        to_check.insert(project, [large, small].concat());
        found.extend(problems.into_iter().map(|it| (project, Fault::Config(it))));
    }

    let (total, done) = (to_check.values().map(Vec::len).sum(), AtomicUsize::new(0));
    let check = |db: &Database, &file: &ProgramFile| {
        let faults = diagnostics(db, file).into_iter().map(|it| Fault::Code(file, it));
        progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        faults.collect::<Vec<_>>()
    };
    let of_projects = map_projects(db, projects, |db, project| match &to_check[&project][..] {
        [] => Vec::new(),
        files => {
            prepare(db, project);
            db.map(files, check)
        }
    });
    for (&project, of_files) in projects.iter().zip(of_projects) {
        found.extend(of_files.into_iter().flatten().map(|it| (project, it)));
    }

    let mut seen = FxHashSet::default();
    let mut is_first =
        Vec::from_iter(found.iter().map(|(_, it)| seen.insert(it.key(db)))).into_iter();
    found.retain(|_| is_first.next() == Some(true));
    found.sort_by(|(_, a), (_, b)| a.key(db).0.cmp(&b.key(db).0));
    found
}

/// Maps whole projects in parallel. The work on each may itself be parallel.
fn map_projects<T: Send>(
    db: &dyn Db,
    projects: &[Project],
    work: impl Fn(&Database, Project) -> T + Sync,
) -> Vec<T> {
    let size = |it: &Project| it.root_files(db).len();
    db.database().map_jobs(projects, size, |db, &it| work(db, it))
}
