//! Checking the files of several programs on all threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::{FxHashMap, FxHashSet};
use tsbind_db::{Database, Db, path};
use tsbind_project::{Origin, Problem, ProgramFile, Project, Severity};
use tsbind_rules::Rule;

use crate::diagnostic::{diagnostics, prepare};
use crate::mocks::mock_warnings;
use crate::report::Diagnostic;
use crate::settings;

/// The size in bytes past which a file is checked before the others.
const LARGE: usize = 50_000;

/// What is wrong with a configuration or with a file.
pub enum Fault {
    Config(Problem),
    Code(ProgramFile, Diagnostic),
}

impl Fault {
    /// Gives it the severity that `tsbind.json` sets, and returns whether it is to be shown.
    fn obey_settings(&mut self, db: &dyn Db, project: Project) -> bool {
        let (file, rule, severity) = match self {
            Fault::Config(it) => (it.file, it.rule, &mut it.severity),
            Fault::Code(file, it) => (Some(file.file(db)), it.rule, &mut it.severity),
        };
        // Fixtures are often broken on purpose.
        let is_excluded = |name| {
            settings::excluded(db, [&*path::join(project.folder(db), name)]).next().is_some()
        };
        if *severity == Severity::Fatal && rule != Rule::InvalidSettings {
            return !(is_excluded("tsconfig.json") && is_excluded("index.ts"));
        }
        let path = file.map_or_else(
            || path::join(project.folder(db), "tsconfig.json"),
            |it| it.path(db).to_owned(),
        );
        settings::severity(db, &path, rule, *severity).map(|shown| *severity = shown).is_some()
    }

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
/// Of `excluded_tests`, only the mocks are checked.
///
/// `progress` is called from any thread after each file, with the number done and the number of all.
pub fn check_all(
    db: &dyn Db,
    projects: &[Project],
    excluded_tests: &[ProgramFile],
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
        let files = [large, small].concat();
        let is_asked = |path: &str| !is_broken && is_wanted(project.whole(db), path);
        found
            .extend(of_settings(db, project, &files, is_asked).into_iter().map(|it| (project, it)));
        to_check.insert(project, files);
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

    let of_mocks = |db: &Database, &file: &ProgramFile| {
        Vec::from_iter(mock_warnings(db, file).map(|it| (file.home(db), Fault::Code(file, it))))
    };
    found.extend(db.database().map(excluded_tests, of_mocks).into_iter().flatten());

    found.retain_mut(|(project, fault)| fault.obey_settings(db, *project));
    let mut seen = FxHashSet::default();
    let mut is_first =
        Vec::from_iter(found.iter().map(|(_, it)| seen.insert(it.key(db)))).into_iter();
    found.retain(|_| is_first.next() == Some(true));
    found.sort_by(|(_, a), (_, b)| a.key(db).0.cmp(&b.key(db).0));
    found
}

/// The mistakes in the settings over a project, and the breaches of `neverLoads` in its folder. Those
/// may be in files that no program holds, such as pages of HTML.
fn of_settings(
    db: &dyn Db,
    project: Project,
    files: &[ProgramFile],
    is_wanted: impl Fn(&str) -> bool,
) -> Vec<Fault> {
    let mut faults = Vec::new();
    let own = std::cell::LazyCell::new(|| FxHashSet::from_iter(files.iter().map(|it| it.path(db))));
    let is_own = |path| {
        own.contains(path)
            || path::strip_folder(path, project.folder(db)).is_some() && is_wanted(path)
    };
    for settings in settings::governing(db, project, files) {
        faults.extend(settings::mistakes(settings).into_iter().map(Fault::Config));
        for breaches in settings.never_loads.iter().map(|it| settings::breaches(db, project, it)) {
            let found = breaches.found.iter().filter(|it| is_own(it.0.path(db)));
            faults.extend(found.map(|(file, it)| Fault::Code(*file, it.clone())));
            // One project by itself does not show what the rule means for the others.
            faults.extend(
                breaches.doubt.iter().filter(|_| project.is_linked(db)).cloned().map(Fault::Config),
            );
        }
    }
    faults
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
